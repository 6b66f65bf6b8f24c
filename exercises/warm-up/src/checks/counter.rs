//! The counter that loses no update.

mod rules;

use rules::{Answer, Call, Counters};
use synclab_checks::{Scenario, Suite, at, each};

use crate::Counter;

type Lab = Scenario<Counters>;

const NAMES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "H"];
const INCREMENT: Call = Call::Increment(0);
const GET: Call = Call::Get(0);

/// The checks of `cas-counter`.
pub fn cas_counter<C: Counter>() -> Suite {
    any_counter(Answer::of::<C>())
}

fn any_counter(answer: Answer) -> Suite {
    let counter = |start| answer.counters(1, start);
    let real = |start| counter(start).weak_memory().spurious();
    Suite::new()
        .snapshot("story", story(counter(5)))
        .loom(
            "two-threads",
            [
                contend(counter(5), &[1, 1]),
                contend(counter(0), &[2, 2]),
                contend(counter(5), &[1, 6]),
            ],
        )
        .loom(
            "three-threads",
            [
                contend(counter(5), &[1, 1, 1]),
                look_on(counter(5)),
                two_counters(answer.counters(2, 5)),
            ],
        )
        .loom(
            "real-hardware",
            [contend(real(5), &[1, 1]), contend(real(0), &[2, 1])],
        )
        .shuttle(
            "stress",
            [
                contend(real(254), &[3; 3]).schedules(500),
                contend(real(65_530), &[2; 8]).schedules(300),
                contend(real(0), &[40; 8]).schedules(20),
            ],
        )
}

/// Each thread increments as often as its number says. Afterwards A reads the total.
fn contend(counter: Lab, increments: &[usize]) -> Lab {
    (NAMES.into_iter().zip(increments)).fold(counter, |counter, (name, &count)| {
        let script = each(vec![INCREMENT; count]);
        counter.thread(name, script.at(1).each((name == "A").then_some(GET)))
    })
}

/// C reads the counter while A and B add to it.
fn look_on(counter: Lab) -> Lab {
    contend(counter, &[1, 1]).thread("C", each([GET, GET]))
}

fn two_counters(counters: Lab) -> Lab {
    let other = [Call::Increment(1), Call::Get(1)];
    counters
        .thread("A", each([INCREMENT, INCREMENT]).at(2).each([GET]))
        .thread("B", at(1).each(other))
}

fn story(counter: Lab) -> Lab {
    counter
        .step("A", [GET])
        .step("A", [INCREMENT])
        .step("B", [INCREMENT])
        .step("A", [GET])
}
