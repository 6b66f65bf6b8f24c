//! What orders plain memory, and what does not.

use machine::{
    Shared,
    atomic::{
        AtomicBool,
        Ordering::{self, Acquire, Relaxed, Release},
    },
    sync::{Mutex, Semaphore},
};

use crate::{harness::Test, nothing};

#[test]
fn two_accesses_race_unless_both_read() {
    let reader = || Test::new(|| Shared::new(7)).thread(|data| [data.get()]);
    reader().thread(|data| [data.get()]).ends_in(&["7 7"]);
    reader()
        .thread(|data| nothing(data.set(7)))
        .ends_in(&["data-race"]);
    reader()
        .later(|data| nothing(data.set(7)))
        .ends_in(&["data-race"]);
}

#[test]
fn a_flag_orders_plain_memory_only_with_a_release_and_an_acquire() {
    let published = |store: Ordering, load: Ordering| {
        Test::new(|| (Shared::new(0), AtomicBool::new(false)))
            .thread(move |(data, flag)| nothing((data.set(100), flag.store(true, store))))
            .thread(move |(data, flag)| Vec::from_iter(flag.load(load).then(|| data.get())))
    };
    published(Release, Acquire).ends_in(&["", "100"]);
    published(Relaxed, Acquire).ends_in(&["", "data-race"]);
    published(Release, Relaxed).ends_in(&["", "data-race"]);
}

#[test]
fn an_access_lasts_until_its_closure_ends() {
    Test::new(|| (Shared::new(0), AtomicBool::new(false)))
        .thread(|(data, flag)| nothing(data.with_mut(|_| flag.store(true, Release))))
        .thread(|(data, flag)| Vec::from_iter(flag.load(Acquire).then(|| data.get())))
        .ends_in(&["", "data-race"]);
}

#[test]
fn a_mutex_and_a_semaphore_order_plain_memory() {
    let increment = |(data, mutex): &(Shared<usize>, Mutex<()>)| {
        let _guard = mutex.lock();
        [data.replace(data.get() + 1)]
    };
    (Test::new(Default::default)
        .thread(increment)
        .thread(increment))
    .ends_in(&["0 1", "1 0"]);
    Test::new(|| (Shared::new(0), Semaphore::new(0)))
        .thread(|(data, ready)| nothing((data.set(100), ready.signal())))
        .thread(|(data, ready)| {
            ready.wait();
            [data.get()]
        })
        .ends_in(&["100"]);
}
