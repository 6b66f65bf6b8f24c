//! The three uses of a semaphore. Each story starts as textbooks trace it, and goes on to two
//! waiters. Those are let go in one step, because their order is free.

use super::{
    answer::{Answer, Lab},
    rules::{SIGNAL, VISIT, WAIT},
};

/// Two permits, and a third request that has to wait.
pub fn pool_story(answer: Answer) -> Lab {
    (answer.starting_at(2))
        .step("A", [WAIT])
        .step("B", [WAIT])
        .step("A", [WAIT])
        .step("B", [SIGNAL])
        .step("A", [SIGNAL])
        .step("A", [SIGNAL])
        .step("C", [WAIT; 2])
        .step("A", [WAIT])
        .step("B", [WAIT])
        .step("C", [SIGNAL; 2])
}

/// One permit makes a mutex.
pub fn mutex_story(answer: Answer) -> Lab {
    (answer.starting_at(1))
        .step("T0", [WAIT])
        .step("T1", [WAIT])
        .step("T0", [SIGNAL])
        .step("T1", [SIGNAL])
        .step("T0", [WAIT])
        .step("T1", VISIT)
        .step("T2", VISIT)
        .step("T0", [SIGNAL])
}

/// No permit makes a parent wait for its child. First the parent is early, then the child.
pub fn ordering_story(answer: Answer) -> Lab {
    (answer.starting_at(0))
        .step("Parent", [WAIT])
        .step("Child", [SIGNAL])
        .step("Child", [SIGNAL])
        .step("Parent", [WAIT])
        .step("Parent", [WAIT])
        .step("Sibling", [WAIT])
        .step("Child", [SIGNAL; 2])
}
