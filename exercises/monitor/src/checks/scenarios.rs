//! Scenarios that the monitor tasks share. A wait that no signal follows rightly lasts for ever.

use synclab_checks::{at, round, rounds};

use super::{
    answer::{Answer, Lab},
    call::{Call, ENTER, EXIT, on_other, signal, visit, wait},
};

const NAMES: [&str; 7] = ["A", "B", "C", "D", "E", "F", "G"];

/// The most conditions that the statements promise.
const MAX_CONDITIONS: usize = 100;

/// Later than any other stage.
const AFTERWARDS: u32 = 9;

/// Once all is over, Z signals and then waits. That shows a signal that was left lying about, or a
/// waiter that was forgotten.
pub fn audit(lab: Lab) -> Lab {
    lab.thread("Z", at(AFTERWARDS).round(visit([signal(0), wait(0)])))
}

/// The monitor is a plain lock, with a thread for each number of `visits`.
pub fn contend(answer: Answer, visits: &[usize]) -> Lab {
    let visitors = NAMES.into_iter().zip(visits);
    visitors.fold(answer.monitor(0), |lab, (name, &visits)| {
        lab.thread(name, rounds(visits, visit([])))
    })
}

/// `waiters` threads wait and S makes `calls`, in any order.
pub fn race(answer: Answer, waiters: usize, calls: &[Call]) -> Lab {
    (answer.monitor(1))
        .threads(NAMES.into_iter().take(waiters), round(visit([wait(0)])))
        .thread("S", round(visit(calls.to_vec())))
}

/// `count` threads go to sleep, one after the other. Then S makes `calls`, at stage `count`.
pub fn sleepers(answer: Answer, count: u32, calls: &[Call]) -> Lab {
    let arrivals = NAMES.into_iter().zip(0..count);
    let asleep = arrivals.fold(answer.monitor(1), |lab, (name, stage)| {
        lab.thread(name, at(stage).round(visit([wait(0)])))
    });
    asleep.thread("S", at(count).round(visit(calls.to_vec())))
}

/// S does `wake` with nobody waiting. Only its second one is for A.
pub fn too_early(answer: Answer, wake: Call) -> Lab {
    (answer.monitor(1))
        .thread("A", at(1).round(visit([wait(0)])))
        .thread("S", round(visit([wake])).at(2).round(visit([wake])))
}

/// A waits twice in one visit, and S does `wake` in each of two.
pub fn wait_again(answer: Answer, wake: Call) -> Lab {
    (answer.monitor(1))
        .thread("A", round(visit([wait(0); 2])))
        .thread("S", rounds(2, visit([wake])))
}

/// A and B each do `wake` and then wait, so each could take what it meant for the other.
pub fn ping_pong(answer: Answer, wake: Call, times: usize) -> Lab {
    let calls = [wake, wait(0)].repeat(times);
    answer.monitor(1).threads(["A", "B"], round(visit(calls)))
}

/// A stays inside for as long as B is willing to wait.
pub fn shut_out(answer: Answer) -> Lab {
    (answer.monitor(0))
        .thread("A", round([ENTER]).at(2).then([EXIT]))
        .thread("B", at(1).round(visit([])))
}

/// A waits, and S signals and then stays inside while B arrives.
pub fn long_stay(answer: Answer) -> Lab {
    (answer.monitor(1))
        .thread("A", round(visit([wait(0)])))
        .thread("S", at(1).round([ENTER, signal(0)]).at(3).then([EXIT]))
        .thread("B", at(2).round(visit([])))
}

/// A sleeps, and B arrives to make `calls` just as S signals.
pub fn newcomer(answer: Answer, calls: &[Call]) -> Lab {
    sleepers(answer, 1, &[signal(0)]).thread("B", at(1).round(visit(calls.to_vec())))
}

/// S signals one of three sleepers, and each that wakes signals the next.
pub fn chain(answer: Answer) -> Lab {
    let link = |stage| at(stage).round(visit([wait(0), signal(0)]));
    (answer.monitor(1))
        .thread("A", link(0))
        .thread("B", link(1))
        .thread("C", link(2))
        .thread("S", at(3).round(visit([signal(0)])))
}

/// A and B wait on conditions of their own, and S does `wake` on the later one's first.
pub fn two_conditions(answer: Answer, wake: fn(usize) -> Call, [a, b]: [usize; 2]) -> Lab {
    let wakes = at(2).round(visit([wake(b); 2]));
    (answer.monitor(a.max(b) + 1))
        .thread("A", round(visit([wait(a)])))
        .thread("B", at(1).round(visit([wait(b)])))
        .thread("S", wakes.at(3).round(visit([wake(a)])))
}

/// As [`two_conditions`], with numbers that a table of 64 or a power of two less would confuse.
pub fn many_conditions(answer: Answer) -> Lab {
    let last = MAX_CONDITIONS - 1;
    two_conditions(answer, signal, [last, last - 64])
}

/// A and B wait on a condition each, and answer each other while S starts them off.
pub fn relay(answer: Answer) -> Lab {
    (answer.monitor(2))
        .thread("A", round(visit([wait(0), signal(1), wait(0)])))
        .thread("B", round(visit([wait(1), signal(0)])))
        .thread("S", round(visit([signal(0)])))
}

/// A and B wait in different monitors. S signals B from inside both, and A later.
pub fn two_monitors(answer: Answer) -> Lab {
    let nested = visit(on_other(visit([signal(0)])));
    (answer.monitors(2, 1))
        .thread("A", round(visit([wait(0)])))
        .thread("B", at(1).round(on_other(visit([wait(0)]))))
        .thread("S", at(2).round(nested).at(3).round(visit([signal(0)])))
}

/// Six threads wait and signal on two conditions, and S does `wake` on both.
pub fn bustle(answer: Answer, wake: fn(usize) -> Call) -> Lab {
    (answer.monitor(2))
        .threads(["A", "B"], rounds(2, visit([signal(1), wait(0)])))
        .threads(["C", "D"], rounds(2, visit([wait(1), signal(0)])))
        .threads(["E", "F"], round(visit([signal(0), wait(0), signal(0)])))
        .thread("S", rounds(3, visit([wake(0), wake(1)])))
}

/// As many threads sleep as there can be. S sends some `signals`, and later makes the `last` calls.
pub fn full_house(answer: Answer, signals: usize, last: &[Call]) -> Lab {
    let first = at(1).round(visit(vec![signal(0); signals]));
    (answer.monitor(1))
        .thread("S", first.at(2).round(visit(last.to_vec())))
        .threads(NAMES, round(visit([wait(0)])))
}
