//! A holder runs at the priority of its most urgent waiter, and that waiter goes next.
//!
//! A thread's priority is judged only while it runs, at a call or a return. On one CPU nothing more
//! urgent is ready then. So a more urgent thread inside `acquire` is asleep, and has had its chance
//! to donate. What a sleeping thread's priority is set to, and when, is up to the answer.

use machine::thread::{self, Priority};
use synclab_checks::{FailureKind, MAX_THREADS, Rest, Verdict, Violation, Who, scene};

use super::{Extra, Rule, Usage};
use crate::checks::{
    answer::Lab,
    call::{Call, LOCKS},
};

/// A lock goes to its most urgent waiter.
pub fn highest_first(lab: Lab) -> Lab {
    Extra::Priorities(Priorities::default()).govern(lab)
}

/// As [`highest_first`], and every thread runs at just the priority that it is owed.
pub fn donates(lab: Lab) -> Lab {
    let priorities = Priorities {
        judges_donation: true,
        ..Priorities::default()
    };
    Extra::Priorities(priorities).govern(lab)
}

#[derive(Clone, Default, Hash)]
pub(super) struct Priorities {
    judges_donation: bool,
    bases: [Priority; MAX_THREADS],
    /// The threads that have been seen waiting. Any other in `acquire` may not have got that far.
    is_waiting: [bool; MAX_THREADS],
    /// For each lock that is changing hands, its most urgent waiter at the release.
    heirs: [Option<(Who, Priority)>; LOCKS],
}

/// The priority that a thread is owed, and whose base priority that is.
struct Claim {
    priority: Priority,
    donor: Who,
    /// The waiter through which it comes: the donor, or the last link of a chain.
    through: Who,
}

impl Rule for Priorities {
    fn called(&mut self, usage: &Usage, who: Who, call: Call) -> Verdict {
        self.bases[who.index()] = thread::base_priority(thread::current());
        if let Call::Release(lock) = call {
            let is_waiting = |waiter: Who| self.is_waiting[waiter.index()];
            self.heirs[lock] = (usage.requests.iter().flatten())
                .filter(|&&(waiter, wanted)| wanted == lock && is_waiting(waiter))
                .map(|&(waiter, _)| (waiter, self.claim(usage, waiter, &is_waiting).priority))
                .max_by_key(|&(_, priority)| priority);
        }
        self.judge_priority(usage, who)
    }

    fn returned(&mut self, usage: &Usage, who: Who, call: Call) -> Verdict {
        self.is_waiting[who.index()] = false;
        if let Call::Acquire(lock) = call {
            self.judge_succession(usage, who, lock)?;
        }
        self.judge_priority(usage, who)
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        for waiter in &rest.waiters {
            self.is_waiting[waiter.who.index()] = true;
        }
        Ok(())
    }
}

impl Priorities {
    /// What `who` is owed by the requests that `count`. Scenarios take their locks in one order, so
    /// no chain is a cycle.
    fn claim(&self, usage: &Usage, who: Who, counts: &dyn Fn(Who) -> bool) -> Claim {
        let mut best = Claim {
            priority: self.bases[who.index()],
            donor: who,
            through: who,
        };
        for &(waiter, lock) in usage.requests.iter().flatten() {
            if usage.holders[lock] == Some(who) && counts(waiter) {
                let claim = self.claim(usage, waiter, counts);
                if claim.priority > best.priority {
                    best = Claim {
                        through: waiter,
                        ..claim
                    };
                }
            }
        }
        best
    }

    fn judge_succession(&mut self, usage: &Usage, who: Who, lock: usize) -> Verdict {
        // Those whom it has just beaten to the lock lend to it only from now on.
        let is_no_rival = |other: Who| usage.requests[other.index()] != Some((other, lock));
        let own = self.claim(usage, who, &is_no_rival).priority;
        let Some((heir, priority)) = self.heirs[lock].take().filter(|&(_, it)| it > own) else {
            return Ok(());
        };
        let is_donated = priority > self.bases[heir.index()];
        let message = format!(
            "{who} gets the lock at priority {own}, although {heir} was waiting for it at {}priority {priority}",
            if is_donated { "the donated " } else { "" }
        );
        Err(Violation::new(FailureKind::Unfair, message)
            .blame(heir, format!("{heir} is the most urgent waiter"))
            .blame(who, format!("{who} goes ahead of {heir}")))
    }

    fn judge_priority(&self, usage: &Usage, who: Who) -> Verdict {
        let Claim {
            priority: owed,
            donor,
            through,
        } = self.claim(usage, who, &|_| true);
        let actual = scene::priority();
        if !self.judges_donation || actual == owed {
            return Ok(());
        }
        let although = if donor == who {
            format!("its own is {owed} and nobody more urgent waits for a lock that it holds")
        } else if actual > owed {
            format!("the most that any waiter still donates to it is {owed}, from {donor}")
        } else if donor == through {
            format!("{donor} waits at priority {owed} for a lock that {who} holds")
        } else {
            format!("{donor} at priority {owed} waits behind {through}, which waits for {who}")
        };
        let message = format!("{who} runs at priority {actual}, although {although}");
        let violation = Violation::new(FailureKind::WrongResult, message)
            .blame(who, format!("{who} should be at priority {owed} here"));
        Err(if donor == who {
            violation
        } else {
            violation.blame(donor, format!("{donor} starts to wait"))
        })
    }
}
