//! A lock that lends priorities. A thread called `P5` has base priority 5.

use std::cmp::Reverse;

use synclab_checks::{Script, Suite, at, round, rounds};

use super::{
    answer::{Answer, Lab},
    call::{ACQUIRE, ACQUIRE_OTHER, Call, LOCKS, RELEASE, RELEASE_OTHER, VISIT, VISIT_OTHER},
    common::{stress, three_threads, two_threads, waiters_sleep},
    masking::uniprocessor,
    rules::priorities::{donates, highest_first},
    scenarios::hold,
};
use crate::Lock;

/// Takes both locks, and first lets go of the one that it took first.
const CROSS: [Call; 4] = [ACQUIRE_OTHER, ACQUIRE, RELEASE_OTHER, RELEASE];

/// The checks of `donation-lock`.
pub fn donation_lock<L: Lock>() -> Suite {
    priority_lock(Answer::of::<L>())
}

fn priority_lock(answer: Answer) -> Suite {
    let locks = |count| uniprocessor(answer.locks(count));
    let lending = |count| donates(locks(count));
    let pair = ranked(locks(1), ["P1", "P9"].map(|name| (name, rounds(2, VISIT))));
    let two = two_threads(answer)
        .map(uniprocessor)
        .into_iter()
        .chain([pair]);
    let three = three_threads(answer)
        .into_iter()
        .chain(waiters_sleep(answer));
    let one_lock = [two_donors, next_holder, free_for_all].map(|scenario| scenario(lending(1)));
    let several = [
        both_wanted(lending(2), [RELEASE, RELEASE_OTHER]),
        both_wanted(lending(2), [RELEASE_OTHER, RELEASE]),
        takes_another(lending(2)),
        all_wanted(lending(3), &["P3", "P9", "P5"]),
        all_wanted(lending(LOCKS), &["P4", "P7", "P2", "P9", "P5", "P8", "P3"]),
    ];
    let chains = [chain, late_link, promoted, old_link, tangle]
        .map(|scenario| scenario(lending(2)))
        .into_iter()
        .chain([longest_chain(lending(LOCKS))]);
    let stress = stress(answer)
        .map(uniprocessor)
        .into_iter()
        .chain([melee(lending(3))]);
    Suite::new()
        .loom("two-threads", two)
        .loom("three-threads", three.map(uniprocessor))
        .loom("highest-first", [mixed_queue(highest_first(locks(1)))])
        .loom("donation", one_lock)
        .loom("several-locks", several)
        .loom("chains", chains)
        .shuttle("stress", stress)
        .snapshot("story", loan_story(locks(2)))
}

/// Adds threads, each with the priority in its name.
fn ranked(lab: Lab, threads: impl IntoIterator<Item = (&'static str, Script<Call>)>) -> Lab {
    threads.into_iter().fold(lab, |lab, (name, script)| {
        lab.thread(name, script).priority(priority_of(name))
    })
}

fn priority_of(name: &str) -> u8 {
    name[1..].parse().expect("the name ends in a priority")
}

fn visit(stage: u32) -> Script<Call> {
    at(stage).round(VISIT)
}

fn visit_other(stage: u32) -> Script<Call> {
    at(stage).round(VISIT_OTHER)
}

/// Four threads line up in no order of priority or index, and a fifth comes as the lock moves on.
fn mixed_queue(lock: Lab) -> Lab {
    let waiters = [("P5", 1), ("P9", 3), ("P3", 2), ("P7", 4), ("P4", 5)];
    let lock = ranked(lock, [("P1", hold(0, 5))]);
    ranked(lock, waiters.map(|(name, stage)| (name, visit(stage))))
}

/// A smaller donation follows a larger one. Later the smaller one is the only one.
fn two_donors(lock: Lab) -> Lab {
    let holder = hold(0, 3).at(4).round([ACQUIRE]).at(6).then([RELEASE]);
    let middle = visit(2).at(5).round(VISIT);
    ranked(lock, [("P1", holder), ("P5", middle), ("P9", visit(1))])
}

/// The lock passes down from P9 to P1, and only then does P5 ask for it.
fn next_holder(lock: Lab) -> Lab {
    ranked(
        lock,
        [("P9", hold(0, 2)), ("P1", hold(1, 4)), ("P5", visit(3))],
    )
}

/// Three threads arrive at any moment.
fn free_for_all(lock: Lab) -> Lab {
    ranked(
        lock,
        [("P1", visit(0)), ("P5", visit(0)), ("P9", rounds(2, VISIT))],
    )
}

/// P1 holds two locks that each have a waiter, and lets go of them in this order.
fn both_wanted(locks: Lab, releases: [Call; 2]) -> Lab {
    let holder = round([ACQUIRE_OTHER, ACQUIRE]).at(4).then(releases);
    let waiters = [("P3", visit(1)), ("P9", visit(2)), ("P5", visit_other(3))];
    ranked(ranked(locks, [("P1", holder)]), waiters)
}

/// P1 holds a lock for each of `waiters`, and lets the most urgent one go first. Each release so
/// leaves it to find the largest of the remaining loans.
fn all_wanted(locks: Lab, waiters: &[&'static str]) -> Lab {
    let mut by_urgency: Vec<_> = (0..waiters.len()).collect();
    by_urgency.sort_by_key(|&lock| Reverse(priority_of(waiters[lock])));
    let holder = round((0..waiters.len()).map(Call::Acquire))
        .at(waiters.len() as u32 + 1)
        .then(by_urgency.into_iter().map(Call::Release));
    let waiters = waiters.iter().enumerate().map(|(lock, &name)| {
        let calls = [Call::Acquire(lock), Call::Release(lock)];
        (name, at(lock as u32 + 1).round(calls))
    });
    ranked(ranked(locks, [("P1", holder)]), waiters)
}

/// P1 takes a second lock at a borrowed priority, and still has it when the loan ends.
fn takes_another(locks: Lab) -> Lab {
    let holder = round([ACQUIRE_OTHER]).at(2).then(VISIT);
    let holder = holder.then([ACQUIRE, RELEASE_OTHER, RELEASE]);
    ranked(locks, [("P1", holder), ("P9", visit_other(1))])
}

/// P9 waits for P5, which already waits for P1.
fn chain(locks: Lab) -> Lab {
    let link = at(1).round(CROSS);
    ranked(
        locks,
        [("P1", hold(0, 3)), ("P5", link), ("P9", visit_other(2))],
    )
}

/// P5 has its donation from P9 before it starts to wait for P1.
fn late_link(locks: Lab) -> Lab {
    let link = round([ACQUIRE_OTHER])
        .at(2)
        .then(VISIT)
        .then([RELEASE_OTHER]);
    ranked(
        locks,
        [("P1", hold(0, 3)), ("P5", link), ("P9", visit_other(1))],
    )
}

/// A donation takes P3 past P5 in the queue. When that loan ends, P5 is the one that waits for P3.
fn promoted(locks: Lab) -> Lab {
    let waiters = [
        ("P5", visit(1)),
        ("P3", at(2).round(CROSS)),
        ("P9", visit_other(3)),
    ];
    ranked(ranked(locks, [("P1", hold(0, 4))]), waiters)
}

/// P5 once waited for the lock that P1 holds, and no longer does: P9's donation stops at P5.
fn old_link(locks: Lab) -> Lab {
    let holder = hold(0, 2).at(3).round([ACQUIRE]).at(5).then([RELEASE]);
    let link = visit(1).round([ACQUIRE_OTHER]).at(6).then([RELEASE_OTHER]);
    ranked(
        locks,
        [("P1", holder), ("P5", link), ("P9", visit_other(4))],
    )
}

/// A chain whose threads arrive at any moment, also while a lock is changing hands.
fn tangle(locks: Lab) -> Lab {
    ranked(
        locks,
        [
            ("P1", visit(0)),
            ("P5", round(CROSS)),
            ("P9", visit_other(0)),
        ],
    )
}

/// Each thread holds one lock and waits for the one before it.
fn longest_chain(locks: Lab) -> Lab {
    let links = ["P2", "P3", "P4", "P5", "P6", "P7"].into_iter().zip(1..);
    let links = links.map(|(name, own)| {
        let [take, give] = [Call::Acquire, Call::Release];
        let calls = [take(own), take(own - 1), give(own - 1), give(own)];
        (name, at(own as u32).round(calls))
    });
    let last = at(7).round([Call::Acquire(LOCKS - 1), Call::Release(LOCKS - 1)]);
    let locks = ranked(ranked(locks, [("P1", hold(0, 8))]), links);
    ranked(locks, [("P255", last)])
}

/// Six threads on three locks, two of them at the same priority.
fn melee(locks: Lab) -> Lab {
    let [take, give] = [Call::Acquire(2), Call::Release(2)];
    let all = [take, ACQUIRE_OTHER, ACQUIRE, RELEASE_OTHER, give, RELEASE];
    let threads = [
        ("P1", round(VISIT).round(all)),
        ("P3", rounds(2, CROSS)),
        (
            "P5",
            round([take, ACQUIRE_OTHER, give, RELEASE_OTHER]).round(VISIT),
        ),
        ("Q5", round(VISIT).round(VISIT_OTHER)),
        ("P7", round(VISIT_OTHER).round(CROSS)),
        ("P9", round([take, give]).round(VISIT)),
    ];
    ranked(locks, threads).schedules(600)
}

/// P1 borrows from P5, then from P9 through P5, and gives it all back.
fn loan_story(locks: Lab) -> Lab {
    ranked(locks, ["P1", "P5", "P9"].map(|name| (name, at(0))))
        .step("P1", [ACQUIRE, Call::Priority])
        .step("P5", [ACQUIRE_OTHER, ACQUIRE])
        .step("P1", [Call::Priority])
        .step("P9", [ACQUIRE_OTHER])
        .step("P1", [Call::Priority])
        .step("P1", [RELEASE, Call::Priority])
        .step("P5", [Call::Priority])
        .step("P5", [RELEASE, RELEASE_OTHER, Call::Priority])
        .step("P9", [RELEASE_OTHER])
}
