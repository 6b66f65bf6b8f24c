//! Scenarios that several lock tasks share. Each adds threads to a scenario that has none.

use synclab_checks::{Scenario, at, round, rounds};

use super::rules::{ACQUIRE, Call, Locks, RELEASE, VISIT};

pub type Lab = Scenario<Locks>;

const NAMES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "H"];

/// `threads` threads, each with `visits` visits.
pub fn contend(lock: Lab, threads: usize, visits: usize) -> Lab {
    lock.threads(NAMES.into_iter().take(threads), rounds(visits, VISIT))
}

/// A comes back for more while B visits once.
pub fn come_back(lock: Lab) -> Lab {
    lock.thread("A", rounds(2, VISIT)).thread("B", round(VISIT))
}

/// Each of two threads has the lock to itself for a while.
pub fn alone(lock: Lab) -> Lab {
    lock.thread("A", rounds(2, VISIT).at(2).round(VISIT))
        .thread("B", at(1).rounds(2, VISIT))
}

/// A keeps the lock for as long as B is willing to wait.
pub fn long_hold(lock: Lab) -> Lab {
    lock.thread("A", round([ACQUIRE]).at(2).then([RELEASE]))
        .thread("B", at(1).round(VISIT))
}

/// Enough visits for a counter of eight bits to wrap around, and then some contention.
pub fn long_life(lock: Lab) -> Lab {
    let many = VISIT.repeat(254);
    lock.thread("A", round(many).at(1).rounds(2, VISIT))
        .thread("B", at(1).rounds(2, VISIT))
        .schedules(40)
}

/// A nests two locks while B uses them one at a time.
pub fn two_locks(locks: Lab) -> Lab {
    let other = [Call::Acquire(1), Call::Release(1)];
    locks
        .thread("A", round([ACQUIRE]).at(2).then(other).then([RELEASE]))
        .thread("B", at(1).round(other).round(VISIT))
}

/// C, B and D start to wait in that order. Then A leaves, and asks again.
pub fn queue_up(lock: Lab) -> Lab {
    lock.thread("A", round([ACQUIRE]).at(4).then([RELEASE]).round(VISIT))
        .thread("B", at(2).round(VISIT))
        .thread("C", at(1).round(VISIT))
        .thread("D", at(3).round(VISIT))
        .with_rules(|rules| rules.max_passes = Some(0))
}

/// B waits, and C arrives just as A leaves.
pub fn barge(lock: Lab) -> Lab {
    lock.thread("A", round([ACQUIRE]).at(2).then([RELEASE]))
        .thread("B", at(1).round(VISIT))
        .thread("C", at(2).round(VISIT))
        .with_rules(|rules| rules.max_passes = Some(0))
}

/// The lock goes from A to a waiting B, and back.
pub fn hand_over_story(lock: Lab) -> Lab {
    lock.step("A", [ACQUIRE])
        .step("B", [ACQUIRE])
        .step("A", [RELEASE])
        .step("A", [ACQUIRE])
        .step("B", [RELEASE])
        .step("A", [RELEASE])
}

/// Two waiters get the lock in the order in which they came.
pub fn queue_story(lock: Lab) -> Lab {
    lock.step("A", [ACQUIRE])
        .step("B", [ACQUIRE])
        .step("C", [ACQUIRE])
        .step("A", [RELEASE])
        .step("B", [RELEASE])
        .step("C", [RELEASE])
}
