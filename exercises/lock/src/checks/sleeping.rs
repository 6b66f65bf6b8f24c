//! Locks whose waiters sleep.

use synclab_checks::{Suite, at, round};

use super::{
    rules::{ACQUIRE, Answer, Call, RELEASE, VISIT},
    scenarios::{
        Lab, alone, barge, come_back, contend, hand_over_story, long_hold, long_life, queue_story,
        queue_up, two_locks,
    },
};
use crate::Lock;

/// The checks of `interrupt-lock`.
pub fn interrupt_lock<L: Lock>() -> Suite {
    uniprocessor_lock(Answer::of::<L>())
}

/// The checks of `queue-lock`.
pub fn queue_lock<L: Lock>() -> Suite {
    fifo_sleeping_lock(Answer::of::<L>())
}

fn uniprocessor_lock(answer: Answer) -> Suite {
    let lock = || answer.lock().one_cpu();
    let strict = || lock().keeps_interrupts().waiters_sleep();
    let polite = || lock().keeps_interrupts();
    Suite::new()
        // Interrupts that stay off would hide every other mistake, so this check looks at them too.
        .loom(
            "two-threads",
            [
                contend(polite(), 2, 1),
                alone(polite()),
                contend(polite(), 2, 2),
                long_hold(polite()).patient(),
            ],
        )
        .loom(
            "three-threads",
            [contend(lock(), 3, 1), two_locks(answer.locks(2).one_cpu())],
        )
        .loom("waiters-sleep", [long_hold(strict()), crowd(strict())])
        .loom("interrupt-state", [masked_callers(polite())])
        .shuttle(
            "stress",
            [
                contend(strict(), 4, 2),
                contend(strict(), 8, 1).schedules(300),
                long_life(strict()),
            ],
        )
        .snapshot("story", hand_over_story(lock()))
}

fn fifo_sleeping_lock(answer: Answer) -> Suite {
    let lock = || answer.lock();
    let real = || lock().weak_memory().spurious();
    let sleepy = || lock().waiters_sleep();
    Suite::new()
        .loom(
            "two-threads",
            [
                contend(lock(), 2, 1),
                alone(lock()),
                come_back(lock()),
                long_hold(lock()).patient(),
            ],
        )
        .loom(
            "three-threads",
            [
                contend(lock(), 3, 1).preemptions(2),
                two_locks(answer.locks(2)),
            ],
        )
        .loom(
            "waiters-sleep",
            [long_hold(sleepy()), crowd(sleepy()).preemptions(2)],
        )
        .loom(
            "first-come",
            [barge(lock()), queue_up(lock()).preemptions(1)],
        )
        .loom("memory-ordering", [contend(real(), 2, 1)])
        .shuttle(
            "stress",
            [
                contend(real(), 3, 2),
                contend(real(), 8, 1).schedules(200),
                long_life(real()),
            ],
        )
        .snapshot("story", queue_story(lock()))
}

/// B and C arrive together while A holds the lock, and each then holds it for a while.
fn crowd(lock: Lab) -> Lab {
    let waiter = at(1).round([ACQUIRE]).at(3).then([RELEASE]);
    lock.thread("A", round([ACQUIRE]).at(2).then([RELEASE]))
        .threads(["B", "C"], waiter)
}

/// B calls with interrupts off, and A and C with them on.
fn masked_callers(lock: Lab) -> Lab {
    let [off, on] = [false, true].map(Call::Interrupts);
    lock.thread("A", round(VISIT))
        .thread(
            "B",
            round([off, ACQUIRE, on, RELEASE]).round([ACQUIRE, off, RELEASE, on]),
        )
        .thread("C", round(VISIT))
}
