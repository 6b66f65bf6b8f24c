//! Locks whose waiters spin.

use synclab_checks::{Suite, at, rounds};

use super::{
    rules::{ACQUIRE, Answer, RELEASE, VISIT},
    scenarios::{Lab, alone, come_back, contend, hand_over_story, long_hold, long_life, two_locks},
};
use crate::Lock;

/// The checks of `spin-lock`.
pub fn spin_lock<L: Lock>() -> Suite {
    any_spin_lock(Answer::of::<L>())
}

/// The checks of `peterson-lock`.
pub fn peterson_lock<L: Lock>() -> Suite {
    two_thread_lock(Answer::of::<L>())
}

fn any_spin_lock(answer: Answer) -> Suite {
    let lock = || answer.lock();
    let real = || lock().weak_memory().spurious();
    Suite::new()
        .loom(
            "two-threads",
            [
                contend(lock(), 2, 1),
                alone(lock()),
                contend(lock(), 2, 2),
                long_hold(lock()).patient(),
            ],
        )
        .loom(
            "three-threads",
            [contend(lock(), 3, 1), two_locks(answer.locks(2))],
        )
        .loom(
            "memory-ordering",
            [contend(real(), 2, 1), come_back(real())],
        )
        .shuttle(
            "stress",
            [
                contend(real(), 3, 3),
                contend(real(), 8, 1).schedules(300),
                long_life(real()),
            ],
        )
        .snapshot("story", hand_over_story(lock()))
}

fn two_thread_lock(answer: Answer) -> Suite {
    let lock = || answer.lock();
    let real = || lock().weak_memory();
    let overtaking = [(true, 0), (true, 1), (false, 0), (false, 1)]
        .map(|(a_holds, before)| overtake(lock(), a_holds, before));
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
            "memory-ordering",
            [contend(real(), 2, 1), come_back(real()).preemptions(2)],
        )
        .loom("bounded-waiting", overtaking)
        .shuttle(
            "stress",
            [
                contend(real(), 2, 3),
                two_locks(answer.locks(2)).schedules(50),
                long_life(real()),
            ],
        )
        .snapshot("story", hand_over_story(lock()))
}

/// The holder leaves and keeps asking again while the other thread waits. Who held the lock before
/// can decide who is favoured, so the waiter first has `before` visits of its own.
fn overtake(lock: Lab, a_holds: bool, before: usize) -> Lab {
    let holder = at(1)
        .round([ACQUIRE])
        .at(3)
        .then([RELEASE])
        .rounds(3, VISIT);
    let waiter = rounds(before, VISIT).at(2).round(VISIT);
    let [a, b] = if a_holds {
        [holder, waiter]
    } else {
        [waiter, holder]
    };
    lock.thread("A", a)
        .thread("B", b)
        .with_rules(|rules| rules.max_passes = Some(2))
}
