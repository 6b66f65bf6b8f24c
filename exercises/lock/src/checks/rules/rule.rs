//! The one rule that a scenario can add to exclusion and progress.

use synclab_checks::{Costs, Rest, Verdict, Who};

use super::{
    Usage,
    contention::Contention,
    masks::Masks,
    order::Order,
    priorities::Priorities,
    waste::{Reads, Yields},
};
use crate::checks::{answer::Lab, call::Call};

/// As [`Rules`](synclab_checks::Rules). `usage` is as before a call, and as after a return.
pub(super) trait Rule {
    fn called(&mut self, _usage: &Usage, _who: Who, _call: Call) -> Verdict {
        Ok(())
    }

    fn returned(&mut self, _usage: &Usage, _who: Who, _call: Call) -> Verdict {
        Ok(())
    }

    /// Judges what a call has cost, right after its return.
    fn spent(&mut self, _who: Who, _call: Call, _costs: Costs) -> Verdict {
        Ok(())
    }

    /// Every waiter is inside `acquire`, and another thread holds its lock.
    fn at_rest(&mut self, _rest: &Rest<'_, Call>) -> Verdict {
        Ok(())
    }
}

/// Any [`Rule`]. A `Box<dyn Rule>` could be neither cloned nor hashed.
#[derive(Clone, Default, Hash)]
pub(super) enum Extra {
    #[default]
    None,
    Contention(Contention),
    Masks(Masks),
    Order(Order),
    Priorities(Priorities),
    Reads(Reads),
    Yields(Yields),
}

/// What [`Extra::None`] stands for.
impl Rule for Extra {}

impl Extra {
    pub fn rule(&mut self) -> &mut dyn Rule {
        match self {
            Self::None => self,
            Self::Contention(rule) => rule,
            Self::Masks(rule) => rule,
            Self::Order(rule) => rule,
            Self::Priorities(rule) => rule,
            Self::Reads(rule) => rule,
            Self::Yields(rule) => rule,
        }
    }

    pub fn govern(self, lab: Lab) -> Lab {
        lab.with_rules(|rules| {
            assert!(
                matches!(rules.extra, Self::None),
                "a scenario has one extra rule"
            );
            rules.extra = self;
        })
    }
}
