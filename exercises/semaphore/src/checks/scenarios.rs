//! Scenarios that the semaphore tasks share.

use synclab_checks::{at, each, round, rounds};

use super::{
    answer::{Answer, Lab},
    rules::{Call, Data, SIGNAL, VISIT, WAIT},
};

const NAMES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "H"];

/// Later than any other stage.
const AFTERWARDS: u32 = 9;

/// Once all is over, Z takes the permits that should be `left` and waits for one more. That shows a
/// count which went wrong without holding anybody up.
pub fn audit(lab: Lab, left: usize) -> Lab {
    lab.thread("Z", at(AFTERWARDS).rounds(left + 1, [WAIT]))
}

/// Makes waiters read what signallers wrote. The semaphore has to start at 0.
pub fn with_notes(lab: Lab) -> Lab {
    lab.with_rules(|rules| rules.data = Data::Notes)
}

/// A waits and B signals, `times` times, in any order.
pub fn hand_off(answer: Answer, times: usize) -> Lab {
    (answer.starting_at(0))
        .thread("A", rounds(times, [WAIT]))
        .thread("B", rounds(times, [SIGNAL]))
}

/// A waits for as long as it is willing to, and only then does B signal.
pub fn long_wait(answer: Answer) -> Lab {
    (answer.starting_at(0))
        .thread("A", round([WAIT]))
        .thread("B", at(1).round([SIGNAL]))
}

/// Two signals come early and raise the count above its start. A takes one permit too many, twice.
pub fn saved_up(answer: Answer, permits: usize) -> Lab {
    (answer.starting_at(permits))
        .thread("A", at(1).rounds(permits + 4, [WAIT]))
        .thread("B", each([SIGNAL; 2]).at(2).round([SIGNAL]))
}

/// The semaphore is a mutex, with a thread for each number of `visits`.
pub fn mutex(answer: Answer, visits: &[usize]) -> Lab {
    pool(answer, 1, visits).with_rules(|rules| rules.data = Data::Protected)
}

/// Threads borrow from a pool of `permits`, one thread for each number of `visits`.
pub fn pool(answer: Answer, permits: usize, visits: &[usize]) -> Lab {
    let visitors = NAMES.into_iter().zip(visits);
    visitors.fold(answer.starting_at(permits), |lab, (name, &visits)| {
        lab.thread(name, rounds(visits, VISIT))
    })
}

/// `threads` threads reach for `permits` permits at once, and keep them.
pub fn scramble(answer: Answer, permits: usize, threads: usize) -> Lab {
    (answer.starting_at(permits)).threads(NAMES.into_iter().take(threads), round([WAIT]))
}

/// `waiters` threads wait while S signals `signals` times, in any order.
pub fn burst(answer: Answer, waiters: usize, signals: usize) -> Lab {
    scramble(answer, 0, waiters).thread("S", rounds(signals, [SIGNAL]))
}

/// `count` threads go to sleep, one after the other. Stage `count` is the first one after that.
pub fn sleepers(answer: Answer, count: u32) -> Lab {
    let arrivals = NAMES.into_iter().zip(0..count);
    arrivals.fold(answer.starting_at(0), |lab, (name, stage)| {
        lab.thread(name, at(stage).round([WAIT]))
    })
}

/// Three sleepers get two signals in a row, and later the third.
pub fn one_short(answer: Answer) -> Lab {
    sleepers(answer, 3).thread("S", at(3).each([SIGNAL; 2]).at(4).round([SIGNAL]))
}

/// Four sleepers get all their signals before the first of them has to run.
pub fn all_at_once(answer: Answer) -> Lab {
    sleepers(answer, 4)
        .thread("S", at(4).each([SIGNAL; 4]))
        .preemptions(2)
}

/// A can stall on its way to sleep while B and C wait eight times between them. That takes a ring
/// with a place for every thread right round to the place that A has yet to use.
pub fn lapped(answer: Answer) -> Lab {
    (answer.starting_at(0))
        .thread("A", round([WAIT]))
        .threads(["B", "C"], round([SIGNAL]).rounds(4, VISIT))
        .preemptions(2)
}

/// S and T signal at the same time, to `count` sleepers.
pub fn two_signallers(answer: Answer, count: u32) -> Lab {
    sleepers(answer, count).threads(["S", "T"], at(count).round([SIGNAL]))
}

/// A sleeps, and B arrives just as S signals. A later signal serves whoever lost.
pub fn barge(answer: Answer) -> Lab {
    sleepers(answer, 1)
        .thread("B", at(1).round([WAIT]))
        .thread("S", at(1).round([SIGNAL]).at(2).round([SIGNAL]))
}

/// A and B sleep on different semaphores, and a permit of one is no use for the other.
pub fn two_semaphores(answer: Answer) -> Lab {
    let (wait_other, signal_other) = (Call::Wait(1), Call::Signal(1));
    let signals = at(2).each([signal_other; 2]).at(3).round([SIGNAL]);
    (answer.several([0, 1]))
        .thread("A", round([WAIT]))
        .thread("B", at(1).each([wait_other; 2]))
        .thread("S", signals)
}

/// Four threads wait twice each, and three signal `signals` times each.
pub fn market(answer: Answer, signals: usize) -> Lab {
    (answer.starting_at(0))
        .threads(["A", "B", "C", "D"], rounds(2, [WAIT]))
        .threads(["S", "T", "U"], rounds(signals, [SIGNAL]))
}

/// As many threads sleep as there can be, and are let go in two batches.
pub fn full_house(answer: Answer) -> Lab {
    (answer.starting_at(0))
        .thread("S", at(1).each([SIGNAL; 4]).at(2).each([SIGNAL; 3]))
        .threads(NAMES.into_iter().take(7), round([WAIT]))
}

/// More permits, and more signals, than a counter of eight bits can hold.
pub fn long_life(answer: Answer) -> Lab {
    (answer.starting_at(260))
        .thread("A", round([WAIT; 260]).at(2).round([WAIT; 263]))
        .thread("B", at(1).round([SIGNAL; 260]).at(3).each([SIGNAL; 2]))
        .schedules(10)
}
