//! Which scenarios make up each task's checks.

use synclab_checks::{Suite, each, round, rounds};

use super::{
    answer::{Answer, Lab},
    rules::{Call, SIGNAL, WAIT},
    scenarios::{
        all_at_once, audit, barge, burst, full_house, hand_off, lapped, long_life, long_wait,
        market, mutex, one_short, pool, saved_up, scramble, sleepers, two_semaphores,
        two_signallers, with_notes,
    },
    stories::{mutex_story, ordering_story, pool_story},
};
use crate::Semaphore;

/// The checks of `interrupt-semaphore`.
pub fn interrupt_semaphore<S: Semaphore>() -> Suite {
    from_interrupts(Answer::of::<S>())
}

/// The checks of `queue-semaphore`.
pub fn queue_semaphore<S: Semaphore>() -> Suite {
    from_atomics(Answer::of::<S>())
}

/// The checks of `condvar-semaphore`.
pub fn condvar_semaphore<S: Semaphore>() -> Suite {
    from_condvar(Answer::of::<S>())
}

/// The checks of `counting-from-binary`.
pub fn counting_from_binary<S: Semaphore>() -> Suite {
    from_binary(Answer::of::<S>())
}

fn from_interrupts(answer: Answer) -> Suite {
    // Interrupts that stay off would hide every other mistake, so every check looks at them.
    let answer = answer.on(|lab| lab.one_cpu().keeps_interrupts());
    let strict = answer.on(|lab| lab.one_cpu().keeps_interrupts().waiters_sleep());
    let busy_device = market(strict, 2).handler("Device", "A", each([SIGNAL; 3]));
    common(answer, [])
        .loom("handler", [device(answer, 1), device(answer, 2)])
        .loom("interrupt-state", [masked_callers(answer)])
        .shuttle("stress", stress(strict).chain([busy_device.schedules(200)]))
        .snapshot("story", ordering_story(answer))
}

fn from_atomics(answer: Answer) -> Suite {
    let real = answer.on(|lab| lab.weak_memory().spurious());
    let strict = answer.on(|lab| lab.weak_memory().spurious().waiters_sleep());
    let two_notes = (real.starting_at(0))
        .thread("A", each([WAIT; 2]))
        .threads(["S", "T"], round([SIGNAL]));
    let ordering = [
        with_notes(hand_off(real, 1)),
        with_notes(hand_off(real, 2)),
        audit(mutex(real, &[1, 1]), 1),
        with_notes(burst(real, 2, 2)).preemptions(2),
        with_notes(two_notes).preemptions(2),
    ];
    common(answer, [])
        .loom("memory-ordering", ordering)
        .shuttle("stress", stress(strict))
        .snapshot("story", pool_story(answer))
}

fn from_condvar(answer: Answer) -> Suite {
    let real = answer.on(Lab::spurious);
    let strict = answer.on(|lab| lab.spurious().waiters_sleep());
    let spurious = [
        audit(long_wait(real), 0),
        audit(burst(real, 2, 2), 0),
        audit(barge(real), 0),
    ];
    common(answer, [])
        .loom("spurious-wakeups", spurious)
        .shuttle("stress", stress(strict))
        .snapshot("story", mutex_story(answer))
}

fn from_binary(answer: Answer) -> Suite {
    // A gate forgets a second signal, so it matters here how far one waiter can fall behind.
    common(answer, [lapped(answer)])
        .shuttle("stress", stress(answer.on(Lab::waiters_sleep)))
        .snapshot("story", pool_story(answer))
}

/// The checks that every task starts with. `crowds` are its own additions to `more-threads`.
fn common(answer: Answer, crowds: impl IntoIterator<Item = Lab>) -> Suite {
    let two_threads = [
        audit(hand_off(answer, 1), 0),
        saved_up(answer, 0),
        saved_up(answer, 3),
        scramble(answer, 1, 2),
        audit(mutex(answer, &[2, 1]), 1),
        audit(hand_off(answer, 2), 0),
        audit(pool(answer, 2, &[1, 1]), 2),
        long_wait(answer).patient(),
    ];
    let more_threads = [
        audit(burst(answer, 2, 2), 0),
        audit(barge(answer), 0),
        audit(one_short(answer), 0),
        audit(two_signallers(answer, 1), 1),
        audit(two_signallers(answer, 2), 0),
        audit(mutex(answer, &[1, 1, 1]), 1).preemptions(2),
        audit(pool(answer, 2, &[1, 1, 1]), 2).preemptions(2),
        burst(answer, 3, 2).preemptions(2),
        two_semaphores(answer),
        all_at_once(answer),
    ];
    let waits = [
        sleepers(answer, 1),
        scramble(answer, 1, 3),
        barge(answer),
        one_short(answer),
    ];
    Suite::new()
        .loom("two-threads", two_threads)
        .loom("more-threads", more_threads.into_iter().chain(crowds))
        .loom("waiters-sleep", waits.map(Lab::waiters_sleep))
}

fn stress(answer: Answer) -> impl Iterator<Item = Lab> {
    let crowds = [
        audit(mutex(answer, &[2; 4]), 1),
        audit(pool(answer, 3, &[2; 7]), 3),
        market(answer, 2),
        audit(market(answer, 3), 1),
        full_house(answer),
    ];
    let crowds = crowds.into_iter().map(|lab| lab.schedules(200));
    crowds.chain([long_life(answer)])
}

/// A device's handler signals twice, at any moment, for `waiters` threads. B signals too.
fn device(answer: Answer, waiters: usize) -> Lab {
    let lab = (answer.starting_at(0))
        .threads(["A", "C"].into_iter().take(waiters), round([WAIT]))
        .thread("B", rounds(waiters - 1, [SIGNAL, WAIT]))
        .handler("Device", "A", each([SIGNAL; 2]));
    audit(lab, 2 - waiters)
}

/// A and B call with interrupts off, and C with them on.
fn masked_callers(answer: Answer) -> Lab {
    let [off, on] = [false, true].map(Call::Interrupts);
    (answer.starting_at(0))
        .thread("A", round([off, WAIT, on]))
        .thread("B", round([off, SIGNAL, on]))
        .thread("C", each([SIGNAL, WAIT]))
}
