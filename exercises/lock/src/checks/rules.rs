//! What every lock must do.

use std::fmt;

use machine::{Shared, interrupts};
use synclab_checks::{
    FailureKind, MAX_THREADS, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who, scene,
};

use crate::Lock;

/// A scenario has this many locks, and most use only the first.
const LOCKS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    Acquire(usize),
    Release(usize),
    /// The caller turns its own interrupts on or off.
    Interrupts(bool),
}

pub const ACQUIRE: Call = Call::Acquire(0);
pub const RELEASE: Call = Call::Release(0);
/// One visit to the critical section.
pub const VISIT: [Call; 2] = [ACQUIRE, RELEASE];

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Acquire(0) => "acquire()",
            Self::Release(0) => "release()",
            Self::Acquire(_) => "other.acquire()",
            Self::Release(_) => "other.release()",
            Self::Interrupts(true) => "interrupts::enable()",
            Self::Interrupts(false) => "interrupts::disable()",
        })
    }
}

/// [`Lock`] as an object, so that the checks are compiled once and not for each answer.
trait AnyLock {
    fn acquire(&self);
    fn release(&self);
}

impl<L: Lock> AnyLock for L {
    fn acquire(&self) {
        Lock::acquire(self);
    }

    fn release(&self) {
        Lock::release(self);
    }
}

/// A lock and the data that it protects.
pub struct Guarded {
    lock: Box<dyn AnyLock>,
    data: Shared<()>,
}

/// Makes the answer's lock.
#[derive(Clone, Copy)]
pub struct Answer(fn() -> Box<dyn AnyLock>);

impl Answer {
    pub fn of<L: Lock>() -> Self {
        Self(|| Box::new(L::new()))
    }

    /// A scenario on one lock.
    pub fn lock(self) -> Scenario<Locks> {
        self.locks(1)
    }

    /// A scenario on `count` locks.
    pub fn locks(self, count: usize) -> Scenario<Locks> {
        let guarded = move |_| Guarded {
            lock: self.0(),
            data: scene::shared("protected data", ()),
        };
        Scenario::new(Locks::default(), move || (0..count).map(guarded).collect())
    }
}

#[derive(Clone, Default, Hash)]
pub struct Locks {
    holders: [Option<Who>; LOCKS],
    /// How often later callers may enter before a waiter. `None` if the order is free.
    pub max_passes: Option<u8>,
    /// The threads that have been seen waiting, and how often each has been passed since.
    waiting: Vec<(Who, u8)>,
    /// For each thread in `acquire`, those who were waiting already when it called.
    ahead: [Vec<Who>; MAX_THREADS],
}

impl Rules for Locks {
    type Subject = Vec<Guarded>;
    type Call = Call;

    fn perform(locks: &Vec<Guarded>, call: &Call, turn: &Turn<'_, Self>) {
        match *call {
            Call::Acquire(lock) => {
                turn.call(|| locks[lock].lock.acquire());
                locks[lock].data.set(());
            }
            Call::Release(lock) => _ = turn.call(|| locks[lock].lock.release()),
            Call::Interrupts(true) => interrupts::enable(),
            Call::Interrupts(false) => _ = interrupts::disable(),
        }
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        match *call {
            ACQUIRE => {
                self.ahead[who.index()] = self.waiting.iter().map(|&(waiter, _)| waiter).collect()
            }
            Call::Release(lock) => self.holders[lock] = None,
            _ => {}
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        let Call::Acquire(lock) = *call else {
            return Ok(());
        };
        if let Some(holder) = self.holders[lock].replace(who) {
            let message = format!("{holder} and {who} hold the lock at the same time");
            return Err(Violation::new(FailureKind::MutualExclusion, message)
                .blame(holder, format!("{holder} has the lock"))
                .blame(who, format!("now {who} has it too")));
        }
        if lock == 0 {
            self.judge_order(who)
        } else {
            Ok(())
        }
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A holder that cannot leave explains every other wait, so it is looked for first.
        if let Some(waiter) = rest
            .waiters
            .iter()
            .find(|waiter| matches!(waiter.call, Call::Release(_)))
        {
            return Err(waiter.stuck("giving up a lock never has to wait"));
        }
        for waiter in &rest.waiters {
            if matches!(waiter.call, Call::Acquire(lock) if self.holders[lock].is_none()) {
                return Err(waiter.stuck("nobody holds that lock"));
            }
            let is_new = self.waiting.iter().all(|&(known, _)| known != waiter.who);
            if waiter.call == ACQUIRE && is_new && self.max_passes.is_some() {
                self.waiting.push((waiter.who, 0));
            }
        }
        Ok(())
    }
}

impl Locks {
    fn judge_order(&mut self, who: Who) -> Verdict {
        let passed = std::mem::take(&mut self.ahead[who.index()]);
        self.waiting.retain(|&(waiter, _)| waiter != who);
        self.ahead
            .iter_mut()
            .for_each(|ahead| ahead.retain(|&waiter| waiter != who));
        for (waiter, passes) in self
            .waiting
            .iter_mut()
            .filter(|(waiter, _)| passed.contains(waiter))
        {
            *passes += 1;
            let message = match self.max_passes {
                Some(0) => format!(
                    "{who} gets the lock before {waiter}, which was already waiting when {who} asked"
                ),
                Some(most) if *passes > most => format!(
                    "{waiter} is passed {passes} times while it waits, and the bound is {most}"
                ),
                _ => continue,
            };
            return Err(Violation::new(FailureKind::Unfair, message)
                .blame(*waiter, format!("{waiter} asks first"))
                .blame(who, format!("{who} goes ahead of {waiter}")));
        }
        Ok(())
    }
}
