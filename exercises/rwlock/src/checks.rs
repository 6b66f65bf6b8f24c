//! The checks: one function for each task, named after its file.

mod scenarios;
mod spec;

use scenarios::*;
use spec::{Order, Room};
use synclab_checks::{Generator, Nesting, Suite};

use crate::RwLock;

type Answer = synclab_checks::Answer<Room>;

/// The checks of `readers-first`.
pub fn readers_first<L: RwLock>() -> Suite {
    starving(Answer::of(|_| L::new()), Order::ReadersFirst, "RRW", "W1")
}

/// The checks of `writers-first`.
pub fn writers_first<L: RwLock>() -> Suite {
    starving(Answer::of(|_| L::new()), Order::WritersFirst, "WWR", "R1")
}

/// The checks of `fair-rwlock`.
pub fn fair_rwlock<L: RwLock>() -> Suite {
    any_rwlock(Answer::of(|_| L::new()), Order::Fair)
}

fn any_rwlock(answer: Answer, rule: Order) -> Suite {
    let lock = || answer.one(Room::default());
    let shared = |order| line_up(answer.one(Room::new(Order::Sharing)), order, "");
    let sleepy = |order: String| line_up(lock().waiters_sleep(), &order, "");
    let visits = |answer| Generator::new(answer, |_, _| vec![READ.into(), WRITE.into()]);
    let strict = visits(answer.on(|lock| lock.spurious().waiters_sleep()));
    let strict = strict.objects(4).nested(Nesting::AnyOrder);
    Suite::new()
        .loom("exclusion", few_threads(answer))
        .loom("many-threads", many_threads(answer))
        .loom("readers-share", ["RR", "WRR", "WRRR"].map(shared))
        .loom("who-goes-next", queues(answer, rule))
        .loom("spurious-wake-ups", spurious(answer, rule))
        .loom("waiters-sleep", orders(3).map(sleepy))
        .shuttle("stress", stress(answer, rule))
        .snapshot("story", story(lock()))
        .more("many-threads", visits(answer).races(Room::default(), 2, 1))
        .more("stress", strict.mixes([Room::new(rule)], 40))
        .more("stress", strict.soak(Room::new(rule)))
}

/// The checks of a `rule` under which threads of these `kinds` can starve `victim`.
fn starving(answer: Answer, rule: Order, kinds: &str, victim: &str) -> Suite {
    let lesson = contend(answer.one(Room::default()), kinds, 1).no_starvation(&[&[victim]]);
    any_rwlock(answer, rule).shows_starvation([lesson])
}

fn few_threads(answer: Answer) -> Vec<Case> {
    let lock = || answer.one(Room::default());
    let mut all = Vec::from(["RW", "WW", "RR"].map(|kinds| contend(lock(), kinds, 1)));
    all.push(alone(lock()));
    all.extend(["WR", "RW", "WW"].map(|order| line_up(lock(), order, "").patient()));
    all.push(change_sides(lock()));
    all.extend(["RRW", "RWW"].map(|kinds| contend(lock(), kinds, 1)));
    all
}

fn many_threads(answer: Answer) -> impl Iterator<Item = Case> {
    let lock = || answer.one(Room::default());
    let rushes = [("WWW", 1), ("RW", 2), ("RRWW", 1)].map(|it| contend(lock(), it.0, it.1));
    let lines = ["WRRW", "RWWR"].map(|order| line_up(lock(), order, ""));
    let nested = two_locks(answer.several(vec![Room::default(); 2]));
    rushes.into_iter().chain(lines).chain([nested])
}

/// Every way for four threads to line up, and for a newcomer to meet a line of two or three.
fn queues(answer: Answer, rule: Order) -> impl Iterator<Item = Case> {
    let lines = [(3, ""), (2, "R"), (2, "W"), (4, ""), (3, "R"), (3, "W")];
    lines.into_iter().flat_map(move |(length, late)| {
        orders(length).map(move |order| line_up(answer.one(Room::new(rule)), &order, late))
    })
}

fn spurious(answer: Answer, rule: Order) -> impl Iterator<Item = Case> {
    let lock = move || answer.one(Room::new(rule)).spurious();
    let lines = (orders(2).chain(orders(3))).map(move |order| line_up(lock(), &order, ""));
    lines.chain([contend(lock(), "RRW", 1)])
}

fn stress(answer: Answer, rule: Order) -> Vec<Case> {
    let lock = || answer.one(Room::new(rule)).spurious();
    let long = ["RRRRRRRR", "RRRRRRRW", "WRRRRRRR", "WWWWWWWR", "RWWWWWWR"];
    let mixed = ["RWRWRWRW", "WRRWWRRW", "RRWRWWRR", "WWRWRRWR"];
    let mut all = vec![
        contend(lock(), "RRWW", 3).schedules(200),
        contend(lock(), "RWRWRWRR", 1).schedules(100),
        long_life(lock(), READ).schedules(4),
        long_life(lock(), WRITE).schedules(4),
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
