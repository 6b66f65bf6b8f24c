//! The buffer whose slots are filled and used in place.

mod rules;
mod slot;

use rules::{Answer, Call, Pace, Pools};
use slot::Role::{self, Consumer, Producer};
use synclab_checks::{Scenario, Suite, at, each, round};

use super::{CONSUMERS, LARGEST, PRODUCERS};
use crate::SlotPool;

type Lab = Scenario<Pools>;

const PRODUCE: Call = Call::new(Producer, Pace::Quick);
const CONSUME: Call = Call::new(Consumer, Pace::Quick);

/// The checks of `slot-buffer`.
pub fn slot_buffer<P: SlotPool>() -> Suite {
    any_pool(Answer::of::<P>())
}

fn any_pool(answer: Answer) -> Suite {
    let pool = |slots| answer.pool(slots);
    let sleepy = |slots| pool(slots).waiters_sleep();
    Suite::new()
        .loom(
            "two-threads",
            [
                trade(pool(1), &[2], &[2], Pace::Quick),
                trade(pool(2), &[2], &[2], Pace::Quick),
                trade(pool(2), &[3], &[3], Pace::Quick).preemptions(2),
                trade(pool(1), &[2], &[2], Pace::Slow).patient(),
                fill_and_drain(pool(3), 3),
                fill_and_drain(pool(LARGEST), LARGEST),
            ],
        )
        .loom(
            "many-threads",
            [
                trade(pool(2), &[1, 1], &[], Pace::Quick),
                trade(pool(2), &[1, 1], &[2], Pace::Quick).preemptions(2),
                trade(pool(2), &[3], &[1, 1], Pace::Quick).preemptions(1),
                trade(pool(1), &[1, 1], &[1, 1], Pace::Quick).preemptions(1),
                trade(pool(2), &[1, 1], &[1, 1], Pace::Quick).preemptions(1),
                two_pools(answer.pools(2, 1)),
            ],
        )
        .loom("side-by-side", side_by_side(answer))
        .loom(
            "waiters-sleep",
            [
                trade(sleepy(1), &[2], &[2], Pace::Slow),
                trade(sleepy(1), &[], &[1, 1], Pace::Quick),
                trade(sleepy(1), &[2, 1], &[], Pace::Quick),
            ],
        )
        .shuttle("stress", stress(answer))
        .snapshot("story", story(pool(2)))
}

fn side_by_side(answer: Answer) -> [Lab; 5] {
    let pool = |slots| eager(answer.pool(slots));
    [
        trade(pool(2), &[1, 1], &[], Pace::Slow),
        trade(pool(2), &[3], &[2], Pace::Slow),
        overtake(pool(2), Producer),
        overtake(pool(2), Consumer),
        trade(pool(2), &[1, 1], &[1, 1], Pace::Slow).preemptions(1),
    ]
}

fn stress(answer: Answer) -> [Lab; 6] {
    let pool = |slots| eager(answer.pool(slots)).waiters_sleep();
    [
        trade(pool(2), &[3, 3], &[3, 3], Pace::Quick).schedules(250),
        trade(pool(3), &[2; 4], &[2; 4], Pace::Quick).schedules(150),
        trade(pool(3), &[2; 4], &[3; 3], Pace::Slow).schedules(100),
        trade(pool(8), &[2; 7], &[7], Pace::Slow).schedules(30),
        all_consume(pool(8)).schedules(30),
        long_life(pool(3)).schedules(10),
    ]
}

fn eager(pool: Lab) -> Lab {
    pool.with_rules(|rules| rules.is_eager = true)
}

/// Producers and consumers start together. Each makes as many calls as its number says.
fn trade(pool: Lab, fills: &[usize], uses: &[usize], pace: Pace) -> Lab {
    let producers = PRODUCERS.iter().zip(fills).map(|it| (it, Producer));
    let consumers = CONSUMERS.iter().zip(uses).map(|it| (it, Consumer));
    (producers.chain(consumers)).fold(pool, |pool, ((name, &count), role)| {
        pool.thread(name, each(vec![Call::new(role, pace); count]))
    })
}

/// One call more than there are slots, and then one more than there are full ones.
fn fill_and_drain(pool: Lab, slots: usize) -> Lab {
    let drain = at(1).round([CONSUME]).at(2).round(vec![CONSUME; slots]);
    pool.thread("P1", round(vec![PRODUCE; slots]).round([PRODUCE]))
        .thread("C1", drain.round([CONSUME]))
}

/// One thread stays in its slot, while the other slot goes round three times.
fn overtake(pool: Lab, slow: Role) -> Lab {
    let stay = [Call::new(slow, Pace::Until(2))];
    let pool = match slow {
        Producer => pool.thread("P2", round(stay)),
        Consumer => pool.thread("C2", round([PRODUCE]).then(stay)),
    };
    pool.thread("P1", at(1).each([PRODUCE; 3]).at(3).each([PRODUCE; 2]))
        .thread("C1", at(1).each([CONSUME; 3]).at(4).each([CONSUME; 3]))
}

/// Seven consumers have a slot each, all at once.
fn all_consume(pool: Lab) -> Lab {
    pool.thread("P1", each([PRODUCE; 8]))
        .threads(CONSUMERS, each([Call::new(Consumer, Pace::Slow)]))
}

/// Enough calls for a counter of eight bits to wrap around, and then some contention.
fn long_life(pool: Lab) -> Lab {
    pool.thread("A", round([PRODUCE, CONSUME].repeat(254)))
        .thread("P1", at(1).each([PRODUCE; 6]))
        .thread("C1", at(1).each([CONSUME; 6]))
}

/// A consumer waits at each of two pools, and P1 serves both.
fn two_pools(pools: Lab) -> Lab {
    let first = [PRODUCE.on_other(); 2];
    pools
        .thread("C1", each([CONSUME]))
        .thread("C2", each([CONSUME.on_other()]))
        .thread("P1", at(1).each(first).at(2).each([PRODUCE; 2]))
}

/// P2 starts after P1 and finishes before it, so its slot is used first.
fn story(pool: Lab) -> Lab {
    pool.step("P1", [Call::new(Producer, Pace::Until(5))])
        .step("C", [CONSUME])
        .step("P2", [PRODUCE])
        .step("C", [CONSUME])
        .step("P1", [Call::Finish])
}
