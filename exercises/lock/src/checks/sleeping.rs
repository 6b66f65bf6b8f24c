//! Locks for several CPUs whose waiters sleep.

use synclab_checks::{Suite, at};

use super::{
    answer::{Answer, Lab},
    call::{RELEASE, VISIT, VISIT_OTHER},
    common::{memory_ordering, stress, three_threads, two_threads, waiters_sleep},
    rules::{contention::cheap_alone, order::first_come},
    scenarios::{
        alone, barge, contend, crowd, full_queue, hand_over_story, hold, queue_story, queue_up,
        snatch_back,
    },
};
use crate::Lock;

/// The checks of `queue-lock`.
pub fn queue_lock<L: Lock>() -> Suite {
    fifo_sleeping_lock(Answer::of::<L>())
}

/// The checks of `semaphore-lock`.
pub fn semaphore_lock<L: Lock>() -> Suite {
    any_sleeping_lock(Answer::of::<L>())
}

/// The checks of `futex-lock`.
pub fn futex_lock<L: Lock>() -> Suite {
    fast_path_lock(Answer::of::<L>())
}

fn any_sleeping_lock(answer: Answer) -> Suite {
    let three = three_threads(answer)
        .into_iter()
        .chain([woken_in_vain(answer.lock())]);
    Suite::new()
        .loom("two-threads", two_threads(answer))
        .loom("three-threads", three)
        .loom("waiters-sleep", waiters_sleep(answer))
        .shuttle("stress", stress(answer))
        .snapshot("story", hand_over_story(answer.locks(2)))
}

fn fifo_sleeping_lock(answer: Answer) -> Suite {
    let in_order = [barge, queue_up].map(|scenario| first_come(scenario(answer.lock())));
    let long_queue = first_come(full_queue(answer.lock()));
    Suite::new()
        .loom("two-threads", two_threads(answer))
        .loom("three-threads", three_threads(answer))
        .loom("waiters-sleep", waiters_sleep(answer))
        .loom("first-come", in_order)
        .loom("memory-ordering", memory_ordering(answer))
        .shuttle("stress", stress(answer).into_iter().chain([long_queue]))
        .snapshot("story", queue_story(answer.lock()))
}

fn fast_path_lock(answer: Answer) -> Suite {
    let uncontended = [
        alone(answer.lock()),
        afterwards(contend(answer.lock(), 2, 1)),
        afterwards(crowd(answer.lock())),
        next_door(answer.locks(2)),
    ];
    any_sleeping_lock(answer)
        .loom("fast-path", uncontended.map(cheap_alone))
        .loom("memory-ordering", memory_ordering(answer))
}

/// B and C sleep, and the one that is woken can lose the lock to A twice before it gets it.
fn woken_in_vain(lock: Lab) -> Lab {
    lock.thread("A", snatch_back(3..5).at(5).then([RELEASE]))
        .thread("B", at(1).round(VISIT))
        .thread("C", at(2).round(VISIT))
}

/// When the other threads are done, Z has the lock to itself.
fn afterwards(contended: Lab) -> Lab {
    contended.thread("Z", at(9).rounds(3, VISIT))
}

/// C has the other lock to itself while B waits for the first.
fn next_door(locks: Lab) -> Lab {
    locks
        .thread("A", hold(0, 3))
        .thread("B", at(1).round(VISIT))
        .thread("C", at(2).rounds(2, VISIT_OTHER))
}
