//! The checks: one function for each task, named after its file.

mod call;
mod room;
mod rules;
mod scenarios;

use call::Kind::{Reader, Writer};
use room::Policy;
use rules::Answer;
use scenarios::{
    Lab, alone, change_sides, contend, line_up, long_life, orders, story, stream_of_readers,
    stream_of_writers, traffic, two_locks,
};
use synclab_checks::Suite;

use crate::RwLock;

/// The checks of `readers-first`.
pub fn readers_first<L: RwLock>() -> Suite {
    any_rwlock(Answer::of::<L>(), Policy::ReadersFirst)
}

/// The checks of `writers-first`.
pub fn writers_first<L: RwLock>() -> Suite {
    any_rwlock(Answer::of::<L>(), Policy::WritersFirst)
}

/// The checks of `fair-rwlock`.
pub fn fair_rwlock<L: RwLock>() -> Suite {
    any_rwlock(Answer::of::<L>(), Policy::Fair)
}

fn any_rwlock(answer: Answer, policy: Policy) -> Suite {
    let lock = || answer.lock(Policy::Exclusion);
    let shared = || answer.lock(Policy::Sharing);
    Suite::new()
        .loom("exclusion", few_threads(answer))
        .loom("many-threads", many_threads(answer))
        .loom(
            "readers-share",
            ["RR", "WRR", "WRRR"].map(|order| line_up(shared(), order, "")),
        )
        .loom("who-goes-next", queues(answer, policy))
        .loom("spurious-wake-ups", spurious(answer, policy))
        .loom(
            "waiters-sleep",
            orders(3).map(|order| line_up(lock().waiters_sleep(), &order, "")),
        )
        .shuttle("stress", stress(answer, policy))
        .snapshot("story", story(lock()))
}

fn few_threads(answer: Answer) -> [Lab; 10] {
    let lock = || answer.lock(Policy::Exclusion);
    [
        contend(lock(), "RW", 1),
        contend(lock(), "WW", 1),
        contend(lock(), "RR", 1),
        alone(lock()),
        line_up(lock(), "WR", "").patient(),
        line_up(lock(), "RW", "").patient(),
        line_up(lock(), "WW", "").patient(),
        change_sides(lock()),
        contend(lock(), "RRW", 1),
        contend(lock(), "RWW", 1),
    ]
}

fn many_threads(answer: Answer) -> [Lab; 6] {
    let lock = || answer.lock(Policy::Exclusion);
    [
        contend(lock(), "WWW", 1),
        contend(lock(), "RW", 2),
        contend(lock(), "RRWW", 1).preemptions(1),
        line_up(lock(), "WRRW", "").preemptions(2),
        line_up(lock(), "RWWR", "").preemptions(2),
        two_locks(answer.locks(2, Policy::Exclusion)),
    ]
}

/// Every way for four threads to line up, and for a newcomer to meet a line of two or three.
fn queues(answer: Answer, policy: Policy) -> Vec<Lab> {
    let lock = || answer.lock(policy);
    let mut queues = Vec::new();
    queues.extend(orders(3).map(|order| line_up(lock(), &order, "")));
    for late in ["R", "W"] {
        queues.extend(orders(2).map(|order| line_up(lock(), &order, late)));
    }
    queues.extend(orders(4).map(|order| line_up(lock(), &order, "").preemptions(2)));
    for late in ["R", "W"] {
        queues.extend(orders(3).map(|order| line_up(lock(), &order, late).preemptions(2)));
    }
    queues
}

fn spurious(answer: Answer, policy: Policy) -> impl Iterator<Item = Lab> {
    let lock = move || answer.lock(policy).spurious();
    let lines = (orders(2).chain(orders(3))).map(move |order| line_up(lock(), &order, ""));
    lines.chain([contend(lock(), "RRW", 1).preemptions(2)])
}

fn stress(answer: Answer, policy: Policy) -> Vec<Lab> {
    let lock = || answer.lock(policy).spurious();
    let long = ["RRRRRRRR", "RRRRRRRW", "WRRRRRRR", "WWWWWWWR", "RWWWWWWR"];
    let mixed = ["RWRWRWRW", "WRRWWRRW", "RRWRWWRR", "WWRWRRWR"];
    let mut all = vec![
        contend(lock(), "RRWW", 3).schedules(200),
        contend(lock(), "RWRWRWRR", 1).schedules(100),
        long_life(lock(), Reader).schedules(4),
        long_life(lock(), Writer).schedules(4),
        stream_of_readers(lock()).schedules(2),
        stream_of_writers(lock()).schedules(4),
    ];
    all.extend(orders(5).map(|order| line_up(lock(), &order, "RW").schedules(12)));
    all.extend((long.iter().chain(&mixed)).map(|order| line_up(lock(), order, "").schedules(12)));
    for hold in [1, 2, 3] {
        all.extend(mixed.map(|order| traffic(lock(), order, hold).schedules(12)));
    }
    all
}
