//! The checks of a [`Barrier`].

mod rules;

use rules::{Answer, Barriers, Wait, barriers};
use synclab_checks::{Scenario, Suite, at, round, rounds};

use super::{MANY_ROUNDS, NAMES};
use crate::Barrier;

type Lab = Scenario<Barriers>;

const WAIT: [Wait; 1] = [Wait(0)];

/// The checks of `reusable-barrier`.
pub fn reusable_barrier<B: Barrier>() -> Suite {
    suite(|threads| Box::new(B::new(threads)))
}

fn suite(answer: Answer) -> Suite {
    // Turnstiles take many more steps than a monitor does, so loom turns to a bound early.
    let of = |threads| barriers(answer, [threads]).schedules(1_500);
    let meet = |threads, count| of(threads).threads(names(threads), rounds(count, WAIT));
    let late = |threads, count| one_is_late(of(threads), threads, count);
    let once = [late(2, 1).patient(), meet(2, 1), meet(3, 1), meet(1, 1)];
    let again = [
        meet(2, 2),
        meet(2, 4).preemptions(2),
        meet(1, 3),
        late(3, 3).preemptions(0),
    ];
    let crowds = [meet(3, 2).preemptions(2), late(4, 2).preemptions(0)];
    let queues = (5..=NAMES.len()).map(|threads| one_by_one(of(threads), threads).preemptions(0));
    let stress = [
        meet(3, 4).spurious().schedules(200),
        meet(4, 3).schedules(150),
        late(5, 3).waiters_sleep().schedules(30),
        meet(6, 2).schedules(30),
        meet(7, 2).schedules(30),
        meet(8, 3).schedules(30),
        two_barriers(barriers(answer, [3, 2])).schedules(50),
        long_life(of(3)).schedules(2),
    ];
    Suite::new()
        .loom("one-round", once)
        .loom("many-rounds", again)
        .loom("more-threads", crowds.into_iter().chain(queues))
        .loom(
            "waiters-sleep",
            [late(2, 2), late(3, 1).preemptions(0)].map(Lab::waiters_sleep),
        )
        .loom(
            "spurious-wake-ups",
            [meet(2, 2).preemptions(2), late(3, 1).preemptions(1)].map(Lab::spurious),
        )
        .shuttle("stress", stress)
        .snapshot("story", story(of(3)))
}

fn names(threads: usize) -> impl Iterator<Item = &'static str> {
    NAMES.into_iter().take(threads)
}

/// In each round, one thread comes long after the others: first A, then B, and so on.
fn one_is_late(barrier: Lab, threads: usize, count: usize) -> Lab {
    (0..threads).fold(barrier, |barrier, thread| {
        let script = (0..count).fold(at(0), |script, round| {
            let is_late = round % threads == thread;
            script.at(round as u32 + u32::from(is_late)).round(WAIT)
        });
        barrier.thread(NAMES[thread], script)
    })
}

/// Each thread comes once the one before it waits.
fn one_by_one(barrier: Lab, threads: usize) -> Lab {
    (names(threads).zip(0..)).fold(barrier, |barrier, (name, stage)| {
        barrier.thread(name, at(stage).round(WAIT))
    })
}

/// A and B meet at a barrier of their own between their meetings with C.
fn two_barriers(barriers: Lab) -> Lab {
    barriers
        .threads(["A", "B"], rounds(2, [Wait(1), Wait(0)]))
        .thread("C", rounds(2, WAIT))
}

/// Three threads, because a count of arrivals that wraps around is still right modulo 2 or 4.
fn long_life(barrier: Lab) -> Lab {
    barrier.threads(names(3), round(WAIT.repeat(MANY_ROUNDS)))
}

/// Two rounds, and the last to reach the first is the first to reach the second.
fn story(barrier: Lab) -> Lab {
    ["A", "B", "C", "C", "A", "B"]
        .into_iter()
        .fold(barrier, |barrier, name| barrier.step(name, WAIT))
}
