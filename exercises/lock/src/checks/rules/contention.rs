//! A thread that has a lock to itself makes no futex call.

use synclab_checks::{Costs, FailureKind, Verdict, Violation, Who};

use super::{Extra, Rule, Usage};
use crate::checks::{
    answer::Lab,
    call::{Call, LOCKS},
};

/// Only contention, and the one visit after it, may cost futex calls.
pub fn cheap_alone(lab: Lab) -> Lab {
    Extra::Contention(Contention::default()).govern(lab)
}

#[derive(Clone, Default, Hash)]
pub(super) struct Contention {
    /// For each lock, the threads between the call of `acquire` and the return of `release`.
    users: [u8; LOCKS],
    phases: [Phase; LOCKS],
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Phase {
    #[default]
    Quiet,
    /// Two users have met, and the lock has not been without one since.
    Contended,
    /// The visit after that, which may be the first to learn that the waiters are gone.
    Settling,
}

impl Rule for Contention {
    fn called(&mut self, _: &Usage, _: Who, call: Call) -> Verdict {
        if let Call::Acquire(lock) = call {
            self.users[lock] += 1;
            if self.users[lock] > 1 {
                self.phases[lock] = Phase::Contended;
            }
        }
        Ok(())
    }

    fn spent(&mut self, who: Who, call: Call, costs: Costs) -> Verdict {
        let (Call::Acquire(lock) | Call::Release(lock)) = call else {
            return Ok(());
        };
        if self.phases[lock] == Phase::Quiet && costs.futex_calls > 0 {
            let message = format!(
                "{who} makes a futex call in {call}, although no other thread holds or wants \
                 that lock"
            );
            return Err(Violation::new(FailureKind::TooCostly, message)
                .blame(who, "this call went into the kernel for nothing")
                .help("the lock's own state has to tell whether anybody may be asleep"));
        }
        self.users[lock] -= u8::from(matches!(call, Call::Release(_)));
        if self.users[lock] == 0 {
            self.phases[lock] = match self.phases[lock] {
                Phase::Contended => Phase::Settling,
                Phase::Settling | Phase::Quiet => Phase::Quiet,
            };
        }
        Ok(())
    }
}
