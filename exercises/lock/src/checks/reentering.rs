//! A lock that knows its holder.

use synclab_checks::{Suite, at, round, rounds};

use super::{
    answer::{Answer, Lab},
    call::{ACQUIRE, ACQUIRE_OTHER, Call, RELEASE, RELEASE_OTHER, VISIT, VISIT_OTHER},
    common::{memory_ordering, stress, three_threads, two_threads},
    scenarios::hold,
};
use crate::Lock;

const STRAY: Call = Call::StrayRelease;

/// The checks of `reentrant-lock`.
pub fn reentrant_lock<L: Lock>() -> Suite {
    owned_lock(Answer::of::<L>())
}

fn owned_lock(answer: Answer) -> Suite {
    let reentry = [
        peel(answer.lock()),
        nest_together(answer.lock()),
        up_and_down(answer.lock()),
        interlaced(answer.locks(2)),
    ];
    let strays = [
        intruder(answer.lock()),
        once_too_often(answer.lock()),
        meddler(answer.lock()),
        wrong_lock(answer.locks(2)),
        nested_meddler(answer.lock()),
    ];
    let ordering = memory_ordering(answer)
        .into_iter()
        .chain([nest_together(answer.real())]);
    let stress = stress(answer)
        .into_iter()
        .chain([nesting_crowd(answer.real()), deep(answer.real())]);
    Suite::new()
        .loom("two-threads", two_threads(answer))
        .loom("reentry", reentry)
        .loom("three-threads", three_threads(answer))
        .loom("stray-release", strays)
        .loom("memory-ordering", ordering)
        .shuttle("stress", stress)
        .snapshot("story", nesting_story(answer.lock()))
}

/// A visit that goes `depth` deep.
fn nest(depth: usize) -> Vec<Call> {
    VISIT.map(|call| vec![call; depth]).concat()
}

/// A holds the lock twice over, and B has to wait for the second release.
fn peel(lock: Lab) -> Lab {
    let holder = round([ACQUIRE, ACQUIRE]).at(2).then([RELEASE]);
    lock.thread("A", holder.at(3).then([RELEASE]))
        .thread("B", at(1).round(nest(2)))
}

/// Both nest, and A comes back just as B takes over.
fn nest_together(lock: Lab) -> Lab {
    lock.thread("A", round(nest(2)).round(VISIT))
        .thread("B", round(nest(2)))
}

/// A goes in and out of the inner levels while B is waiting already.
fn up_and_down(lock: Lab) -> Lab {
    let holder = round([ACQUIRE]).at(2).then(nest(2)).then(VISIT);
    lock.thread("A", holder.at(3).then([RELEASE]))
        .thread("B", at(1).round(nest(3)))
}

/// Each of two locks keeps its own holder and count.
fn interlaced(locks: Lab) -> Lab {
    let holder = round([ACQUIRE, ACQUIRE_OTHER, ACQUIRE, RELEASE_OTHER, RELEASE]);
    locks
        .thread("A", holder.at(2).then([RELEASE]))
        .thread("B", at(1).round(VISIT_OTHER).round(VISIT))
}

/// B releases what A holds, at one level and at two, and then waits its turn.
fn intruder(lock: Lab) -> Lab {
    let holder = round([ACQUIRE])
        .at(2)
        .then([ACQUIRE])
        .at(4)
        .then([RELEASE; 2]);
    lock.thread("A", holder)
        .thread("B", at(1).round([STRAY]).at(3).round([STRAY]).round(VISIT))
}

/// A releases a lock that was never taken, and one that it has just given up.
fn once_too_often(lock: Lab) -> Lab {
    lock.thread("A", round([STRAY]).round(VISIT).round([STRAY]).round(VISIT))
        .thread("B", at(1).round(VISIT))
}

/// A stray release by the last holder comes at any point of B's visit.
fn meddler(lock: Lab) -> Lab {
    lock.thread("A", round(VISIT).round([STRAY]))
        .thread("B", hold(0, 1))
}

/// A stray release comes at any point of a nested visit, where a count that is off even for a
/// moment frees the lock too early.
fn nested_meddler(lock: Lab) -> Lab {
    lock.thread("A", round([STRAY]))
        .thread("B", round(nest(2)).round(VISIT))
}

/// Holding one lock gives no right to release another.
fn wrong_lock(locks: Lab) -> Lab {
    locks
        .thread("A", hold(0, 2))
        .thread("B", at(1).round([ACQUIRE_OTHER, STRAY, RELEASE_OTHER]))
}

fn nesting_crowd(lock: Lab) -> Lab {
    lock.threads(["A", "B", "C"], rounds(2, nest(2)))
        .thread("D", round([STRAY]).round(nest(3)).round([STRAY]))
        .schedules(300)
}

/// Deeper than a count of eight bits goes, while B waits.
fn deep(lock: Lab) -> Lab {
    lock.thread(
        "A",
        round([ACQUIRE]).at(2).then(nest(299)).at(3).then([RELEASE]),
    )
    .thread("B", at(1).round(VISIT))
    .schedules(4)
}

/// B gets the lock only at A's last release, and cannot hurry that along.
fn nesting_story(lock: Lab) -> Lab {
    lock.step("A", [ACQUIRE])
        .step("A", [ACQUIRE])
        .step("B", [STRAY])
        .step("B", [ACQUIRE])
        .step("A", [RELEASE])
        .step("A", [RELEASE])
        .step("B", [RELEASE])
}
