//! The lists of scenarios behind the checks that most lock tasks have.

use super::{
    answer::{Answer, Lab},
    scenarios::{
        alone, come_back, contend, crowd, long_hold, long_life, rush, two_locks, two_queues,
    },
};

/// Exclusion and progress at their simplest. Every other check waits for this one.
pub fn two_threads(answer: Answer) -> [Lab; 4] {
    [
        contend(answer.lock(), 2, 1),
        alone(answer.lock()),
        contend(answer.lock(), 2, 2),
        long_hold(answer.lock()).patient(),
    ]
}

/// What takes a third thread or a second lock to go wrong.
pub fn three_threads(answer: Answer) -> [Lab; 3] {
    [
        contend(answer.lock(), 3, 1),
        two_locks(answer.locks(2)),
        two_queues(answer.locks(2)),
    ]
}

/// Every way to end up waiting: on arrival, after a lost race, and after a hand-over to another.
pub fn waiters_sleep(answer: Answer) -> [Lab; 3] {
    [long_hold, rush, crowd].map(|scenario| scenario(answer.lock().waiters_sleep()))
}

pub fn memory_ordering(answer: Answer) -> [Lab; 2] {
    [contend(answer.real(), 2, 1), come_back(answer.real())]
}

pub fn stress(answer: Answer) -> [Lab; 3] {
    [
        contend(answer.real(), 4, 3).schedules(600),
        contend(answer.real(), 8, 1).schedules(200),
        long_life(answer.real()),
    ]
}
