//! `release` leaves interrupts as the matching `acquire` found them.

use machine::interrupts;
use synclab_checks::{FailureKind, MAX_THREADS, Verdict, Violation, Who};

use super::{Extra, Rule, Usage};
use crate::checks::{
    answer::Lab,
    call::{Call, LOCKS},
};

/// A whole visit leaves interrupts as they were.
pub fn restores_interrupts(lab: Lab) -> Lab {
    Extra::Masks(Masks::default()).govern(lab)
}

#[derive(Clone, Default, Hash)]
pub(super) struct Masks {
    /// For each thread and each lock that it is visiting, whether it came with interrupts on.
    were_on: [[bool; LOCKS]; MAX_THREADS],
}

impl Rule for Masks {
    fn called(&mut self, _: &Usage, who: Who, call: Call) -> Verdict {
        if let Call::Acquire(lock) = call {
            self.were_on[who.index()][lock] = interrupts::are_enabled();
        }
        Ok(())
    }

    fn returned(&mut self, _: &Usage, who: Who, call: Call) -> Verdict {
        let Call::Release(lock) = call else {
            return Ok(());
        };
        let were_on = std::mem::take(&mut self.were_on[who.index()][lock]);
        if interrupts::are_enabled() == were_on {
            return Ok(());
        }
        let (are, were) = if were_on {
            ("off", "on")
        } else {
            ("on", "off")
        };
        let message = format!(
            "{who} returns from {call} with interrupts {are}, although they were {were} when it \
             called {}",
            Call::Acquire(lock)
        );
        Err(Violation::new(FailureKind::Interrupts, message)
            .blame(who, format!("interrupts are {are} here")))
    }
}
