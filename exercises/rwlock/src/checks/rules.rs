//! How a readers-writers lock is called, and judged.

use machine::Shared;
use synclab_checks::{Reply, Rest, Rules, Scenario, Turn, Verdict, Who, scene};

use super::{
    call::{Call, Kind},
    room::{Policy, Room},
};
use crate::RwLock;

/// [`RwLock`] as an object, so that the checks are compiled once and not for each answer.
trait AnyRwLock {
    fn acquire(&self, kind: Kind);
    fn release(&self, kind: Kind);
}

impl<L: RwLock> AnyRwLock for L {
    fn acquire(&self, kind: Kind) {
        match kind {
            Kind::Reader => self.acquire_read(),
            Kind::Writer => self.acquire_write(),
        }
    }

    fn release(&self, kind: Kind) {
        match kind {
            Kind::Reader => self.release_read(),
            Kind::Writer => self.release_write(),
        }
    }
}

/// A lock and the data that it protects.
pub struct Guarded {
    lock: Box<dyn AnyRwLock>,
    data: Shared<()>,
}

/// Makes the answer's lock.
#[derive(Clone, Copy)]
pub struct Answer(fn() -> Box<dyn AnyRwLock>);

impl Answer {
    pub fn of<L: RwLock>() -> Self {
        Self(|| Box::new(L::new()))
    }

    /// A scenario on one lock.
    pub fn lock(self, policy: Policy) -> Scenario<RwLocks> {
        self.locks(1, policy)
    }

    /// A scenario on `count` locks.
    pub fn locks(self, count: usize, policy: Policy) -> Scenario<RwLocks> {
        let guarded = move |_| Guarded {
            lock: self.0(),
            data: scene::shared("protected data", ()),
        };
        let rules = RwLocks(vec![Room::new(policy); count]);
        Scenario::new(rules, move || (0..count).map(guarded).collect())
    }
}

#[derive(Clone, Hash)]
pub struct RwLocks(Vec<Room>);

impl Rules for RwLocks {
    type Subject = Vec<Guarded>;
    type Call = Call;

    fn perform(locks: &Vec<Guarded>, call: &Call, turn: &Turn<'_, Self>) {
        match *call {
            Call::Acquire(lock, kind) => {
                let Guarded { lock, data } = &locks[lock];
                turn.call(|| lock.acquire(kind));
                match kind {
                    Kind::Reader => data.get(),
                    Kind::Writer => data.set(()),
                }
            }
            Call::Release(lock, kind) => _ = turn.call(|| locks[lock].lock.release(kind)),
            Call::Linger => scene::pause_until_rest(),
        }
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        match *call {
            Call::Acquire(lock, kind) => self.0[lock].ask(who, kind),
            Call::Release(lock, _) => self.0[lock].leave(who),
            Call::Linger => {}
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        match *call {
            Call::Acquire(lock, kind) => self.0[lock].enter(who, kind),
            _ => Ok(()),
        }
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A holder that cannot leave explains every other wait, and a stuck writer explains why
        // readers wait. So they are judged in that order.
        let mut waiters: Vec<_> = rest.waiters.iter().collect();
        waiters.sort_by_key(|waiter| match waiter.call {
            Call::Acquire(_, Kind::Reader) => 2,
            Call::Acquire(_, Kind::Writer) => 1,
            _ => 0,
        });
        for waiter in waiters {
            match waiter.call {
                Call::Acquire(lock, kind) => self.0[lock].wait(waiter, kind)?,
                _ => return Err(waiter.stuck("giving up a lock never has to wait")),
            }
        }
        Ok(())
    }

    fn remark(&mut self) -> Option<String> {
        Some(self.0[0].occupancy())
    }
}
