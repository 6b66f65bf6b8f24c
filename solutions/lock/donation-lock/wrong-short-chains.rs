//! A donation goes through four holders at most.
//! fails: wrong-result; keeps some marks

use std::sync::Arc;

use machine::thread::{self, Priority, ThreadId};
use machine::{Global, Shared, interrupts};

use crate::Lock;

#[derive(Default)]
struct State {
    holder: Option<ThreadId>,
    waiters: Vec<ThreadId>,
}

#[derive(Default)]
struct Record {
    holds: Vec<Arc<Shared<State>>>,
    wants: Option<Arc<Shared<State>>>,
}

static RECORDS: Global<[Shared<Record>; thread::MAX]> = Global::new(Default::default);

fn record(thread: ThreadId) -> &'static Shared<Record> {
    &RECORDS[thread.index()]
}

fn donate(mut donor: ThreadId) {
    let gift = thread::priority(donor);
    for _ in 0..4 {
        let holder = record(donor).with(|record| record.wants.as_ref()?.with(|state| state.holder));
        let Some(holder) = holder else { return };
        thread::set_priority(holder, gift.max(thread::priority(holder)));
        donor = holder;
    }
}

fn refresh(me: ThreadId) {
    let holds = record(me).with(|record| record.holds.clone());
    let donors = holds
        .iter()
        .flat_map(|held| held.with(|state| state.waiters.clone()));
    thread::set_priority(
        me,
        donors
            .map(thread::priority)
            .fold(thread::base_priority(me), Priority::max),
    );
}

pub struct DonationLock {
    state: Arc<Shared<State>>,
}

impl Lock for DonationLock {
    fn new() -> Self {
        Self {
            state: Arc::default(),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        while self.state.with(|state| state.holder.is_some()) {
            self.state.with_mut(|state| state.waiters.push(me));
            record(me).with_mut(|record| record.wants = Some(Arc::clone(&self.state)));
            donate(me);
            thread::sleep();
        }
        self.state.with_mut(|state| state.holder = Some(me));
        record(me).with_mut(|record| {
            record.wants = None;
            record.holds.push(Arc::clone(&self.state));
        });
        refresh(me);
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        record(me).with_mut(|record| record.holds.retain(|held| !Arc::ptr_eq(held, &self.state)));
        self.state.with_mut(|state| {
            state.holder = None;
            state
                .waiters
                .sort_by_key(|&waiter| thread::priority(waiter));
            state.waiters.pop().map(thread::wake)
        });
        refresh(me);
        interrupts::restore(before);
    }
}
