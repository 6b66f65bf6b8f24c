//! Locks that turn interrupts off.

use synclab_checks::{Suite, at, round, rounds};

use super::{
    answer::{Answer, Lab},
    call::{ACQUIRE, ACQUIRE_OTHER, MASK, RELEASE, RELEASE_OTHER, UNMASK, VISIT, VISIT_OTHER},
    common::{memory_ordering, stress, three_threads, two_threads, waiters_sleep},
    rules::masks::restores_interrupts,
    scenarios::{contend, hand_over_story, hold, two_locks},
};
use crate::Lock;

/// The checks of `interrupt-lock`.
pub fn interrupt_lock<L: Lock>() -> Suite {
    uniprocessor_lock(Answer::of::<L>())
}

/// The checks of `irq-spin-lock`.
pub fn irq_spin_lock<L: Lock>() -> Suite {
    handler_safe_lock(Answer::of::<L>())
}

/// One CPU, and calls that leave interrupts as they found them. Interrupts that stay off would hide
/// every other mistake, so even the first check looks at them.
pub fn uniprocessor(lock: Lab) -> Lab {
    lock.one_cpu().keeps_interrupts()
}

fn uniprocessor_lock(answer: Answer) -> Suite {
    let strict = |lock| uniprocessor(lock).waiters_sleep();
    Suite::new()
        .loom("two-threads", two_threads(answer).map(uniprocessor))
        .loom("three-threads", three_threads(answer).map(Lab::one_cpu))
        .loom("waiters-sleep", waiters_sleep(answer).map(uniprocessor))
        .loom(
            "interrupt-state",
            [masked_callers(uniprocessor(answer.lock()))],
        )
        .shuttle("stress", stress(answer).map(strict))
        .snapshot("story", hand_over_story(answer.locks(2).one_cpu()))
}

fn handler_safe_lock(answer: Answer) -> Suite {
    let interrupted = [
        interrupted(answer.lock()),
        interrupted_waiter(answer.lock()),
        interrupted_rival(answer.lock()),
    ];
    let states = [
        masked_rival(answer.lock()),
        nested(answer.locks(2)),
        two_locks(answer.locks(2)),
        handler_next_door(answer.locks(2)),
    ];
    let stress = [storm(answer.real())].into_iter().chain(stress(answer));
    Suite::new()
        .loom("two-threads", two_threads(answer).map(restores_interrupts))
        .loom("handlers", interrupted.map(restores_interrupts))
        .loom("interrupt-state", states.map(restores_interrupts))
        .loom("memory-ordering", memory_ordering(answer))
        .shuttle("stress", stress.map(restores_interrupts))
        .snapshot("story", pending_story(answer.lock()))
}

/// B calls with interrupts off, and A and C with them on.
fn masked_callers(lock: Lab) -> Lab {
    let masked = round([MASK, ACQUIRE, UNMASK, RELEASE]).round([ACQUIRE, MASK, RELEASE, UNMASK]);
    lock.thread("A", round(VISIT))
        .thread("B", masked)
        .thread("C", round(VISIT))
}

/// A handler that takes the lock can come at any point of A's visits.
fn interrupted(lock: Lab) -> Lab {
    lock.thread("A", rounds(2, VISIT))
        .handler("IRQ", "A", rounds(2, VISIT))
}

/// The handler comes while A waits for B, which is on another CPU.
fn interrupted_waiter(lock: Lab) -> Lab {
    lock.thread("A", at(1).round(VISIT))
        .thread("B", hold(0, 3))
        .handler("IRQ", "A", at(2).round(VISIT))
}

/// A, its handler and B all go for the lock at once.
fn interrupted_rival(lock: Lab) -> Lab {
    contend(lock, 2, 1).handler("IRQ", "A", round(VISIT))
}

/// Each of A and B comes once with interrupts off and once with them on.
fn masked_rival(lock: Lab) -> Lab {
    let masked = [MASK, ACQUIRE, RELEASE, UNMASK];
    lock.thread("A", round(VISIT).round(masked))
        .thread("B", round(masked).round(VISIT))
}

/// Letting go of the inner lock must not let the handler in, which wants the outer one.
fn nested(locks: Lab) -> Lab {
    let both = [ACQUIRE, ACQUIRE_OTHER, RELEASE_OTHER, RELEASE];
    locks
        .thread("A", round(both).round(VISIT_OTHER))
        .handler("IRQ", "A", round(VISIT))
}

/// A and B's handler use different locks at the same time.
fn handler_next_door(locks: Lab) -> Lab {
    contend(locks, 2, 1).handler("IRQ", "B", round(VISIT_OTHER))
}

/// Three CPUs, each with interrupts that keep coming.
fn storm(lock: Lab) -> Lab {
    let handlers = [("IRQ-A", "A"), ("IRQ-B", "B"), ("IRQ-C", "C")].into_iter();
    let lock = contend(lock, 3, 2).schedules(400);
    handlers.fold(lock, |lock, (name, on)| {
        lock.handler(name, on, rounds(2, VISIT))
    })
}

/// An interrupt stays pending while its CPU holds the lock, and waits while another CPU does.
fn pending_story(lock: Lab) -> Lab {
    lock.step("A", [ACQUIRE])
        .handler("IRQ", "A", at(0))
        .step("IRQ", VISIT)
        .step("A", [RELEASE])
        .step("B", [ACQUIRE])
        .step("IRQ", VISIT)
        .step("B", [RELEASE])
}
