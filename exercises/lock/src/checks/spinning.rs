//! Locks whose waiters spin.

use synclab_checks::{Suite, at, round, rounds};

use super::{
    answer::{Answer, Lab},
    call::{ACQUIRE, VISIT},
    common::{memory_ordering, stress, three_threads, two_threads},
    rules::{
        order::{first_come, passed_at_most},
        waste::{MAX_SPINS, only_reads, yields},
    },
    scenarios::{
        NAMES, barge, contend, full_queue, hand_over_story, hold, long_life, queue_story, queue_up,
        snatch_back, two_locks,
    },
};
use crate::Lock;

/// The checks of `spin-lock`.
pub fn spin_lock<L: Lock>() -> Suite {
    any_spin_lock(Answer::of::<L>())
}

/// The checks of `peterson-lock`.
pub fn peterson_lock<L: Lock>() -> Suite {
    two_thread_lock(Answer::of::<L>())
}

/// The checks of `ttas-lock`.
pub fn ttas_lock<L: Lock>() -> Suite {
    reading_spin_lock(Answer::of::<L>())
}

/// The checks of `ticket-lock`.
pub fn ticket_lock<L: Lock>() -> Suite {
    fifo_spin_lock(Answer::of::<L>())
}

/// The checks of `yield-lock`.
pub fn yield_lock<L: Lock>() -> Suite {
    yielding_spin_lock(Answer::of::<L>())
}

fn any_spin_lock(answer: Answer) -> Suite {
    Suite::new()
        .loom("two-threads", two_threads(answer))
        .loom("three-threads", three_threads(answer))
        .loom("memory-ordering", memory_ordering(answer))
        .shuttle("stress", stress(answer))
        .snapshot("story", hand_over_story(answer.locks(2)))
}

fn two_thread_lock(answer: Answer) -> Suite {
    let overtaking = [(true, 0), (true, 1), (false, 0), (false, 1)]
        .map(|(a_holds, before)| passed_at_most(2, overtake(answer.lock(), a_holds, before)));
    let stress = [
        contend(answer.real(), 2, 3),
        two_locks(answer.locks(2)).schedules(50),
        long_life(answer.real()),
    ];
    Suite::new()
        .loom("two-threads", two_threads(answer))
        .loom("memory-ordering", memory_ordering(answer))
        .loom("bounded-waiting", overtaking)
        .shuttle("stress", stress)
        .snapshot("story", hand_over_story(answer.locks(2)))
}

fn reading_spin_lock(answer: Answer) -> Suite {
    // A lone waiter keeps the line to itself whatever it does, so each of these has two.
    let waiting = [
        only_reads(100, line_up(answer.lock(), 3)),
        only_reads(100, one_winner(answer.lock(), 3)),
        only_reads(100, hand_over(answer.lock(), 4)),
        only_reads(2_500, line_up(answer.lock(), 3)),
        only_reads(100, lost_races(answer.lock())),
    ];
    any_spin_lock(answer).loom("waiters-read", waiting)
}

fn fifo_spin_lock(answer: Answer) -> Suite {
    let in_order = [barge, queue_up].map(|scenario| first_come(scenario(answer.lock())));
    let long_queue = first_come(full_queue(answer.lock()));
    Suite::new()
        .loom("two-threads", two_threads(answer))
        .loom("three-threads", three_threads(answer))
        .loom("first-come", in_order)
        .loom("memory-ordering", memory_ordering(answer))
        .shuttle("stress", stress(answer).into_iter().chain([long_queue]))
        .snapshot("story", queue_story(answer.lock()))
}

fn yielding_spin_lock(answer: Answer) -> Suite {
    let lock = || yields(answer.lock().one_cpu());
    let waiting = [
        line_up(lock(), 2),
        line_up(lock(), 2).watch_spinners(5 * MAX_SPINS),
        one_winner(lock(), 2).watch_spinners(2 * MAX_SPINS),
        hand_over(lock(), 3).watch_spinners(2 * MAX_SPINS),
    ];
    Suite::new()
        .loom("two-threads", two_threads(answer).map(Lab::one_cpu))
        .loom("three-threads", three_threads(answer).map(Lab::one_cpu))
        .loom("waiters-yield", waiting)
        .loom("memory-ordering", memory_ordering(answer).map(Lab::one_cpu))
        .shuttle("stress", stress(answer).map(Lab::one_cpu))
        .snapshot("story", hand_over_story(answer.locks(2).one_cpu()))
}

/// A keeps the lock for good, and the other threads come one after another.
fn line_up(lock: Lab, threads: usize) -> Lab {
    behind(lock.thread("A", round([ACQUIRE])), threads)
}

/// As [`line_up`], but then A leaves. One waiter gets the lock for good, and the rest wait on.
fn hand_over(lock: Lab, threads: usize) -> Lab {
    behind(lock.thread("A", hold(0, threads as u32)), threads)
}

/// B and C can see the lock come free twice, and lose it to A each time.
fn lost_races(lock: Lab) -> Lab {
    behind(lock.thread("A", snatch_back(3..5)), 3)
}

fn behind(lock: Lab, threads: usize) -> Lab {
    let waiters = NAMES[1..threads].iter().zip(1..);
    waiters.fold(lock, |lock, (name, stage)| {
        lock.thread(name, at(stage).round([ACQUIRE]))
    })
}

/// All race for a free lock, and the winner keeps it for good.
fn one_winner(lock: Lab, threads: usize) -> Lab {
    lock.threads(NAMES.into_iter().take(threads), round([ACQUIRE]))
}

/// The holder leaves and keeps asking again while the other thread waits. Who held the lock before
/// can decide who is favoured, so the waiter first has `before` visits of its own.
fn overtake(lock: Lab, a_holds: bool, before: usize) -> Lab {
    let holder = hold(1, 3).rounds(3, VISIT);
    let waiter = rounds(before, VISIT).at(2).round(VISIT);
    let [a, b] = if a_holds {
        [holder, waiter]
    } else {
        [waiter, holder]
    };
    lock.thread("A", a).thread("B", b)
}
