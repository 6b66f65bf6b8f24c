//! One thread making one call.

use std::fmt;

use synclab_report::FailureKind;
use synclab_sim::{Action, Costs, Violation, digest_of, inside};

use crate::{Reply, Rules, Verdict, Who, rest, scene, stage::Stage};

/// One thread making one call, as [`Rules::perform`] sees it.
pub struct Turn<'a, R: Rules> {
    pub(crate) stage: &'a Stage<R>,
    pub(crate) who: Who,
    pub(crate) call: &'a R::Call,
}

impl<R: Rules> Turn<'_, R> {
    /// The thread.
    pub fn who(&self) -> Who {
        self.who
    }

    /// Calls the answer, between [`Rules::called`] and [`Rules::returned`].
    pub fn call<T: Into<Reply>>(&self, method: impl FnOnce() -> T) -> Reply {
        let interrupts_were_on = machine::interrupts::are_enabled();
        inside::announce(Action::Call, self.call);
        self.stage.run.borrow_mut().calls[self.who.index] = Some(self.call.clone());
        self.judge(|rules| rules.called(self.who, self.call));

        let reply = inside::as_answer(true, method).into();

        let told = fmt::from_fn(|f| f.write_str(&reply.told(self.call)));
        inside::announce(Action::Return(digest_of(&reply)), &told);
        let mut run = self.stage.run.borrow_mut();
        run.calls[self.who.index] = None;
        if let Some(transcript) = &mut run.transcript {
            transcript.returned(self.who, reply.told(self.call));
        }
        drop(run);
        self.judge(|rules| rules.returned(self.who, self.call, reply));
        if self.stage.scenario.options.keeps_interrupts {
            self.require_interrupts(interrupts_were_on, "its caller had them");
        }
        reply
    }

    /// As [`call`](Self::call), for a method whose right response may be a panic.
    pub fn call_that_may_panic<T: Into<Reply>>(&self, method: impl FnOnce() -> T) -> Reply {
        self.call(|| inside::catch(method).map_or(Reply::Panicked, Into::into))
    }

    /// Lets the rules judge something that is neither a call nor a return. This is no step.
    pub fn judge(&self, judge: impl FnOnce(&mut R) -> Verdict) {
        let verdict = scene::trusted(|| judge(&mut self.stage.run.borrow_mut().rules));
        if let Err(violation) = verdict {
            scene::fail(violation);
        }
    }

    /// Fails the run unless interrupts are as `on` says. `reason` goes before "on" or "off" in the
    /// message, as in "although *its caller had them* on".
    pub fn require_interrupts(&self, on: bool, reason: &str) {
        if machine::interrupts::are_enabled() != on {
            let (who, call) = (self.who, self.call);
            let (is, should) = if on { ("off", "on") } else { ("on", "off") };
            let message = format!(
                "{who} returns from {call} with interrupts {is}, although {reason} {should}"
            );
            scene::fail(
                Violation::new(FailureKind::Interrupts, message)
                    .blame(who, format!("interrupts are {is} here")),
            );
        }
    }

    /// What the thread's latest call has cost.
    pub fn costs(&self) -> Costs {
        inside::inspect(|machine, thread| machine.costs(thread))
    }

    /// Shows `value` in the check's report, if no run has a higher one under that name.
    pub fn measure(&self, name: &str, value: u64) {
        rest::keep_highest(&self.stage.measures, name, value);
    }
}
