//! Scenarios for bounded buffers. Each adds threads to a scenario that has none.

use synclab_checks::{Scenario, at, each, round};

use super::rules::{Buffers, Call};
use crate::checks::{CONSUMERS, PRODUCERS};

pub type Lab = Scenario<Buffers>;

/// Producers and consumers start together. Each makes as many calls as its number says.
pub fn trade(buffer: Lab, puts: &[u32], takes: &[u32]) -> Lab {
    consumers(producers(buffer, 0, 1, puts), 0, takes)
}

/// `waiting` consumers find the buffer empty. Then the producers come.
pub fn consumers_first(buffer: Lab, waiting: usize, puts: &[u32]) -> Lab {
    producers(consumers(buffer, 0, &vec![1; waiting]), 1, 1, puts)
}

/// `waiting` producers find the buffer full. Then the consumers come.
pub fn producers_first(buffer: Lab, waiting: usize, takes: &[u32]) -> Lab {
    let (buffer, capacity) = with_capacity(buffer);
    let mut puts = vec![1; waiting];
    puts[0] += capacity;
    consumers(producers(buffer, 0, 1, &puts), 1, takes)
}

/// P1 and C1 alternate, and go round a ring of three slots more than once.
pub fn take_turns(buffer: Lab) -> Lab {
    let (first, second, third) = (puts(1, 2), puts(3, 2), puts(5, 3));
    buffer
        .thread("P1", each(first).at(2).each(second).at(4).each(third))
        .thread(
            "C1",
            (at(1).each(takes(1)).at(3).each(takes(3)).at(5)).each(takes(3)),
        )
}

/// One put more than fits, and then one take more than there are items.
pub fn fill_and_drain(buffer: Lab) -> Lab {
    let (buffer, capacity) = with_capacity(buffer);
    let first = round(puts(1, capacity)).round(puts(capacity + 1, 1));
    let drain = at(1).round(takes(1)).at(2).round(takes(capacity));
    buffer
        .thread("P1", first)
        .thread("C1", drain.round(takes(1)))
}

/// P1 may take its own item back, ahead of the consumer that it has woken.
pub fn take_back(buffer: Lab) -> Lab {
    let calls = [Call::put(1), Call::TAKE, Call::put(2)];
    consumers(buffer, 0, &[1]).thread("P1", at(1).each(calls))
}

/// Enough items for a counter of eight bits to wrap around, and then some contention.
pub fn long_life(buffer: Lab) -> Lab {
    let many = (1..=254).flat_map(|item| [Call::put(item), Call::TAKE]);
    let buffer = producers(buffer.thread("A", round(many)), 1, 255, &[6]);
    consumers(buffer, 1, &[6])
}

/// A consumer waits at each of two buffers, and P1 serves both.
pub fn two_buffers(buffers: Lab) -> Lab {
    let first = [Call::put(1).on_other(), Call::put(2).on_other()];
    buffers
        .thread("C1", each([Call::TAKE]))
        .thread("C2", each([Call::TAKE.on_other()]))
        .thread("P1", at(1).each(first).at(2).each(puts(3, 2)))
}

/// A consumer waits for the first item, and a producer for room.
pub fn story(buffer: Lab) -> Lab {
    buffer
        .step("C", takes(1))
        .step("P", puts(1, 1))
        .step("P", puts(2, 1))
        .step("P", puts(3, 1))
        .step("P", puts(4, 1))
        .step("C", takes(1))
        .step("C", takes(2))
}

fn producers(mut buffer: Lab, stage: u32, mut first: u32, counts: &[u32]) -> Lab {
    for (name, &count) in PRODUCERS.into_iter().zip(counts) {
        buffer = buffer.thread(name, at(stage).each(puts(first, count)));
        first += count;
    }
    buffer
}

fn consumers(buffer: Lab, stage: u32, counts: &[u32]) -> Lab {
    (CONSUMERS.into_iter().zip(counts)).fold(buffer, |buffer, (name, &count)| {
        buffer.thread(name, at(stage).each(takes(count)))
    })
}

fn puts(first: u32, count: u32) -> impl Iterator<Item = Call> {
    (first..first + count).map(Call::put)
}

fn takes(count: u32) -> impl Iterator<Item = Call> {
    (0..count).map(|_| Call::TAKE)
}

fn with_capacity(buffer: Lab) -> (Lab, u32) {
    let mut capacity = 0;
    let buffer = buffer.with_rules(|rules| capacity = rules.capacity() as u32);
    (buffer, capacity)
}
