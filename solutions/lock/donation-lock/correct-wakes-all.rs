//! `release` wakes every waiter, and leaves it to the scheduler to run the most urgent first.

use machine::thread::{self, Priority, ThreadId};
use machine::{Global, Shared, interrupts};

use crate::Lock;

#[derive(Clone, Default)]
struct State {
    holder: Option<ThreadId>,
    waiters: Vec<ThreadId>,
}

static LOCKS: Global<Shared<Vec<State>>> = Global::new(Shared::default);

fn owed(holder: ThreadId) -> Priority {
    let held = LOCKS
        .get()
        .into_iter()
        .filter(|lock| lock.holder == Some(holder));
    held.flat_map(|lock| lock.waiters)
        .map(owed)
        .fold(thread::base_priority(holder), Priority::max)
}

fn settle_all() {
    for holder in LOCKS.get().into_iter().filter_map(|lock| lock.holder) {
        thread::set_priority(holder, owed(holder));
    }
}

pub struct DonationLock {
    id: usize,
}

impl Lock for DonationLock {
    fn new() -> Self {
        Self {
            id: LOCKS.with_mut(|locks| {
                locks.push(State::default());
                locks.len() - 1
            }),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        while LOCKS.with(|locks| locks[self.id].holder.is_some()) {
            LOCKS.with_mut(|locks| locks[self.id].waiters.push(me));
            settle_all();
            thread::sleep();
        }
        LOCKS.with_mut(|locks| locks[self.id].holder = Some(me));
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        let state = LOCKS.with_mut(|locks| std::mem::take(&mut locks[self.id]));
        state.waiters.into_iter().for_each(thread::wake);
        thread::set_priority(thread::current(), owed(thread::current()));
        interrupts::restore(before);
    }
}
