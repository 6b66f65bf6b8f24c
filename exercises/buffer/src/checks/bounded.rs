//! The two first-in, first-out buffers.

mod contents;
mod rules;
mod scenarios;

use rules::Answer;
pub use rules::Item;
use scenarios::{
    Lab, consumers_first, fill_and_drain, long_life, producers_first, story, take_back, take_turns,
    trade, two_buffers,
};
use synclab_checks::Suite;

use super::LARGEST;
use crate::BoundedBuffer;

/// The checks of `monitor-buffer`.
pub fn monitor_buffer<B: BoundedBuffer<Item>>() -> Suite {
    with_condvars(Answer::of::<B>())
}

/// The checks of `semaphore-buffer`.
pub fn semaphore_buffer<B: BoundedBuffer<Item>>() -> Suite {
    any_buffer(Answer::of::<B>())
}

fn with_condvars(answer: Answer) -> Suite {
    let buffer = |capacity| answer.buffer(capacity).spurious();
    any_buffer(answer).loom(
        "spurious-wake-ups",
        [
            trade(buffer(1), &[2], &[2]),
            consumers_first(buffer(1), 2, &[2]),
            producers_first(buffer(1), 2, &[2]),
        ],
    )
}

fn any_buffer(answer: Answer) -> Suite {
    let buffer = |capacity| answer.buffer(capacity);
    let sleepy = |capacity| buffer(capacity).waiters_sleep();
    Suite::new()
        .loom(
            "in-order",
            [
                trade(buffer(1), &[1], &[1]),
                trade(buffer(3), &[3], &[3]),
                take_turns(buffer(3)),
                consumers_first(buffer(1), 1, &[1]).patient(),
            ],
        )
        .loom(
            "capacity",
            [
                producers_first(buffer(1), 1, &[1]).patient(),
                trade(buffer(1), &[3], &[2]),
                trade(buffer(2), &[4], &[3]).preemptions(2),
                fill_and_drain(buffer(3)),
                fill_and_drain(buffer(5)),
                fill_and_drain(buffer(LARGEST)),
            ],
        )
        .loom("many-threads", crowds(answer))
        .loom(
            "waiters-sleep",
            [
                consumers_first(sleepy(1), 1, &[1]),
                producers_first(sleepy(1), 1, &[1]),
                consumers_first(sleepy(2), 2, &[1]),
                producers_first(sleepy(2), 2, &[1]),
            ],
        )
        .shuttle("stress", stress(answer))
        .snapshot("story", story(buffer(2)))
}

fn crowds(answer: Answer) -> [Lab; 14] {
    let buffer = |capacity| answer.buffer(capacity);
    [
        trade(buffer(1), &[2], &[1, 1]),
        trade(buffer(1), &[2, 1], &[2]),
        trade(buffer(2), &[2], &[1, 1]),
        trade(buffer(2), &[1, 1], &[2]),
        consumers_first(buffer(2), 2, &[2]),
        producers_first(buffer(2), 2, &[2]),
        take_back(buffer(1)),
        trade(buffer(1), &[1, 1], &[1, 1]).preemptions(2),
        trade(buffer(2), &[2, 1], &[2, 1]).preemptions(1),
        two_buffers(answer.buffers(2, 1)),
        // A wake-up that is passed from waiter to waiter has to get beyond the second.
        consumers_first(buffer(3), 3, &[3]).preemptions(1),
        producers_first(buffer(3), 3, &[3]).preemptions(1),
        // One call too many, which must wait although another is stalled half-way in.
        trade(buffer(2), &[3, 1], &[1]).preemptions(2),
        trade(buffer(2), &[2], &[2, 1]).preemptions(2),
    ]
}

fn stress(answer: Answer) -> [Lab; 9] {
    let buffer = |capacity| answer.buffer(capacity).waiters_sleep().spurious();
    [
        trade(buffer(2), &[3, 3], &[3, 3]).schedules(300),
        trade(buffer(1), &[1; 4], &[1; 4]).schedules(200),
        trade(buffer(3), &[3; 3], &[2; 4]).schedules(150),
        trade(buffer(2), &[2; 4], &[3; 3]).schedules(150),
        consumers_first(buffer(4), 6, &[3, 2]).schedules(80),
        producers_first(buffer(4), 6, &[3, 2]).schedules(80),
        consumers_first(buffer(1), 7, &[7]).schedules(60),
        producers_first(buffer(1), 7, &[7]).schedules(60),
        long_life(buffer(3)).schedules(10),
    ]
}
