//! One table says who waits for whom, and priorities are worked out from it. The lock is handed to
//! its most urgent waiter.

use std::collections::BTreeMap;

use machine::thread::{self, Priority, ThreadId};
use machine::{Global, Shared, interrupts};

use crate::Lock;

/// For each sleeping thread, the holder that it waits for. All locks share this, since a chain
/// runs through several.
static WAITS_FOR: Global<Shared<BTreeMap<ThreadId, ThreadId>>> = Global::new(Shared::default);

/// Works out afresh what `holder` is owed, and passes the change on to whoever it waits for.
fn settle(holder: ThreadId) {
    let waits_for = WAITS_FOR.get();
    let donors = waits_for.keys().filter(|donor| waits_for[donor] == holder);
    let donations = donors.map(|&donor| thread::priority(donor));
    thread::set_priority(
        holder,
        donations.fold(thread::base_priority(holder), Priority::max),
    );
    if let Some(&next) = waits_for.get(&holder) {
        settle(next);
    }
}

pub struct DonationLock {
    holder: Shared<Option<ThreadId>>,
    waiters: Shared<Vec<ThreadId>>,
}

impl Lock for DonationLock {
    fn new() -> Self {
        Self {
            holder: Shared::new(None),
            waiters: Shared::new(Vec::new()),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        match self.holder.get() {
            None => self.holder.set(Some(me)),
            Some(holder) => {
                self.waiters.with_mut(|waiters| waiters.push(me));
                WAITS_FOR.with_mut(|waits_for| waits_for.insert(me, holder));
                settle(holder);
                // `release` makes us the holder before it wakes us.
                thread::sleep();
            }
        }
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        let mut waiters = self.waiters.take();
        waiters.sort_by_cached_key(|&waiter| thread::priority(waiter));
        let heir = waiters.pop();
        self.holder.set(heir);
        if let Some(heir) = heir {
            // No other waiter is more urgent than the heir, so its priority is right already.
            WAITS_FOR.with_mut(|waits_for| {
                waits_for.remove(&heir);
                waits_for.extend(waiters.iter().map(|&waiter| (waiter, heir)));
            });
            self.waiters.set(waiters);
            thread::wake(heir);
            settle(thread::current());
        }
        interrupts::restore(before);
    }
}
