//! What every lock must do: exclusion and progress. Each module adds one task's own rule.

pub mod contention;
pub mod masks;
pub mod order;
pub mod priorities;
mod rule;
pub mod waste;

use machine::{
    interrupts::{self, State},
    thread,
};
use synclab_checks::{
    FailureKind, MAX_THREADS, Reply, Rest, Rules, Turn, Verdict, Violation, Waiter, Who,
};

use super::{
    answer::Guarded,
    call::{Call, LOCKS},
};
use rule::{Extra, Rule};

#[derive(Clone, Default, Hash)]
pub struct Locks {
    usage: Usage,
    extra: Extra,
}

/// Who holds each lock, and who has asked for one.
#[derive(Clone, Default, Hash)]
struct Usage {
    /// A hold lasts from the return of `acquire` to the call of the matching `release`.
    holders: [Option<Who>; LOCKS],
    /// How many releases each holder owes. Only a reentrant lock gets past 1.
    depths: [u16; LOCKS],
    /// Each thread that is inside `acquire`, and its lock.
    requests: [Option<(Who, usize)>; MAX_THREADS],
}

impl Rules for Locks {
    type Subject = Vec<Guarded>;
    type Call = Call;

    fn perform(locks: &Vec<Guarded>, call: &Call, turn: &Turn<'_, Self>) {
        match *call {
            Call::Acquire(lock) => turn.call(|| locks[lock].lock.acquire()),
            Call::Release(lock) => turn.call(|| locks[lock].lock.release()),
            Call::StrayRelease => turn.call_that_may_panic(|| locks[0].lock.release()),
            Call::Priority => turn.call(|| thread::priority(thread::current())),
            Call::Interrupts(true) => return interrupts::restore(State::ON),
            Call::Interrupts(false) => return interrupts::restore(State::OFF),
        };
        turn.judge(|rules| rules.extra.rule().spent(turn.who(), *call, turn.costs()));
        if let Call::Acquire(lock) = *call {
            locks[lock].data.set(());
        }
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        self.extra.rule().called(&self.usage, who, *call)?;
        match *call {
            Call::Acquire(lock) => self.usage.requests[who.index()] = Some((who, lock)),
            Call::Release(lock) => self.usage.leave(lock),
            _ => {}
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, reply: Reply) -> Verdict {
        match *call {
            Call::Acquire(lock) => self.usage.enter(who, lock)?,
            Call::StrayRelease if reply != Reply::Panicked => {
                let message = format!("{who} releases a lock that it does not hold, with no panic");
                return Err(Violation::new(FailureKind::WrongResult, message)
                    .blame(who, "this call should have panicked"));
            }
            _ => {}
        }
        self.extra.rule().returned(&self.usage, who, *call)
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A holder that cannot leave explains every other wait, so it is looked for first.
        let is_leaving =
            |waiter: &&Waiter<Call>| matches!(waiter.call, Call::Release(_) | Call::StrayRelease);
        if let Some(waiter) = rest.waiters.iter().find(is_leaving) {
            return Err(waiter.stuck("giving up a lock never has to wait"));
        }
        for waiter in &rest.waiters {
            let Call::Acquire(lock) = waiter.call else {
                continue;
            };
            match self.usage.holders[lock] {
                None => return Err(waiter.stuck("nobody holds that lock")),
                Some(holder) if holder == waiter.who => {
                    return Err(waiter.stuck("it holds that lock already"));
                }
                Some(_) => {}
            }
        }
        self.extra.rule().at_rest(rest)
    }
}

impl Usage {
    fn enter(&mut self, who: Who, lock: usize) -> Verdict {
        self.requests[who.index()] = None;
        self.depths[lock] += 1;
        match self.holders[lock].replace(who) {
            Some(holder) if holder != who => {
                let message = format!("{holder} and {who} hold the lock at the same time");
                Err(Violation::new(FailureKind::MutualExclusion, message)
                    .blame(holder, format!("{holder} has the lock"))
                    .blame(who, format!("now {who} has it too")))
            }
            _ => Ok(()),
        }
    }

    fn leave(&mut self, lock: usize) {
        self.depths[lock] -= 1;
        if self.depths[lock] == 0 {
            self.holders[lock] = None;
        }
    }
}
