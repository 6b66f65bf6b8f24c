//! A release keeps the loan through the first other lock that has a waiter, and not the largest.
//! fails: wrong-result; keeps some marks

use std::collections::BTreeMap;

use machine::thread::{self, Priority, ThreadId};
use machine::{Global, Shared, interrupts};

use crate::Lock;

#[derive(Clone, Default)]
struct Table {
    holders: Vec<Option<ThreadId>>,
    /// The lock that each sleeping thread waits for.
    wanted: BTreeMap<ThreadId, usize>,
}

static TABLE: Global<Shared<Table>> = Global::new(Shared::default);

impl Table {
    fn most_urgent_waiter(&self, lock: usize) -> Option<ThreadId> {
        let waiters = self.wanted.keys().filter(|it| self.wanted[it] == lock);
        waiters.copied().max_by_key(|&it| thread::priority(it))
    }

    fn lend(&self, priority: Priority, lock: usize) {
        let holder = self.holders[lock].expect("a wanted lock is held");
        thread::set_priority(holder, priority.max(thread::priority(holder)));
        if let Some(&next) = self.wanted.get(&holder) {
            self.lend(priority, next);
        }
    }

    fn remaining_loan(&self, holder: ThreadId) -> Priority {
        (0..self.holders.len())
            .filter(|&lock| self.holders[lock] == Some(holder))
            .find_map(|lock| self.most_urgent_waiter(lock))
            .map_or(0, thread::priority)
    }
}

pub struct DonationLock {
    id: usize,
}

impl Lock for DonationLock {
    fn new() -> Self {
        let id = TABLE.with(|table| table.holders.len());
        TABLE.with_mut(|table| table.holders.push(None));
        Self { id }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        if TABLE.with(|table| table.holders[self.id].is_none()) {
            TABLE.with_mut(|table| table.holders[self.id] = Some(me));
        } else {
            TABLE.with_mut(|table| table.wanted.insert(me, self.id));
            TABLE.get().lend(thread::priority(me), self.id);
            thread::sleep();
        }
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        let heir = TABLE.get().most_urgent_waiter(self.id);
        TABLE.with_mut(|table| table.holders[self.id] = heir);
        if let Some(heir) = heir {
            TABLE.with_mut(|table| table.wanted.remove(&heir));
            let loan = TABLE.get().remaining_loan(me);
            thread::set_priority(me, loan.max(thread::base_priority(me)));
            thread::wake(heir);
        }
        interrupts::restore(before);
    }
}
