//! The rules of one monitor: who is inside, and who may be next.

use std::collections::BTreeSet;

use synclab_checks::{FailureKind, Verdict, Violation, Waiter, Who};

use super::{
    call::{Call, Method},
    rules::Demands,
    signals::{Signals, Unsignalled},
};

#[derive(Clone, Hash)]
pub struct Room {
    demands: Demands,
    inside: Option<Who>,
    /// Whether the thread inside is in the middle of a signal or a broadcast.
    is_signalling: bool,
    signals: Signals,
    /// Hoare: the threads that left by signalling, and are not back yet.
    signallers: BTreeSet<Who>,
    /// Hoare: a signaller and its condition, until a waiter has taken the monitor over.
    offer: Option<(Who, usize)>,
}

impl Room {
    pub fn new(demands: Demands) -> Self {
        Self {
            demands,
            inside: None,
            is_signalling: false,
            signals: Signals::new(),
            signallers: BTreeSet::new(),
            offer: None,
        }
    }

    pub fn inside(&self) -> Option<Who> {
        self.inside
    }

    pub fn called(&mut self, who: Who, method: Method) {
        match method {
            Method::Enter => {}
            Method::Exit => self.inside = None,
            Method::Wait(condition) => {
                self.inside = None;
                self.signals.wait(who, condition);
            }
            Method::Signal(condition) => self.signal(who, condition),
            Method::Broadcast(condition) => {
                self.is_signalling = true;
                self.signals.broadcast(condition);
            }
        }
    }

    pub fn returned(&mut self, who: Who, call: Call) -> Verdict {
        match call.method {
            Method::Exit => return Ok(()),
            Method::Enter => {}
            Method::Wait(_) => {
                (self.signals.resume(who)).map_err(|why| woke_unsignalled(who, call, why))?;
            }
            Method::Signal(_) if self.signallers.remove(&who) => {}
            Method::Signal(_) | Method::Broadcast(_) => {
                self.is_signalling = false;
                return Ok(());
            }
        }
        self.judge_exclusion(who, call)?;
        self.judge_order(who, call)?;
        self.inside = Some(who);
        Ok(())
    }

    pub fn at_rest(&mut self, waiters: &[&Waiter<Call>]) -> Verdict {
        // A thread that cannot leave explains every other wait, so it is looked for first.
        for waiter in waiters {
            if waiter.call.method == Method::Exit {
                return Err(waiter.stuck("leaving a monitor never has to wait"));
            }
            if self.inside == Some(waiter.who) {
                return Err(waiter.stuck(match self.demands.signaller_may_leave {
                    true => "a signal with nobody waiting does nothing",
                    false => "in a Mesa monitor the signaller goes on",
                }));
            }
        }
        self.signals.settle();
        match self.inside {
            Some(_) => Ok(()),
            None => self.judge_idle(waiters),
        }
    }

    fn signal(&mut self, who: Who, condition: usize) {
        let demands = self.demands;
        if demands.signaller_may_leave && self.signals.has_waiter(condition) {
            self.inside = None;
            self.signallers.insert(who);
            self.offer = demands.waiter_first.then_some((who, condition));
        } else {
            self.is_signalling = true;
        }
        if demands.waiter_first {
            // A monitor can be handed to one thread only, whether or not the others sleep yet.
            self.signals.settle();
        }
        (self.signals).signal(condition, demands.wakes_one || demands.waiter_first);
    }

    fn judge_exclusion(&self, who: Who, call: Call) -> Verdict {
        let Some(other) = self.inside else {
            return Ok(());
        };
        let message = format!("{who} returns from {call} while {other} is inside the monitor");
        let violation = Violation::new(FailureKind::MutualExclusion, message)
            .blame(other, format!("{other} is inside"))
            .blame(who, format!("now {who} is inside too"));
        Err(match call.method {
            _ if self.is_signalling && !self.demands.signaller_may_leave => {
                violation.help("in a Mesa monitor the signaller stays inside while it signals")
            }
            Method::Enter => violation,
            _ => violation.help("a thread has to have the monitor again before it returns"),
        })
    }

    fn judge_order(&mut self, who: Who, call: Call) -> Verdict {
        if let Some((signaller, condition)) = self.offer.take()
            && call.method != Method::Wait(condition)
        {
            let message = format!(
                "{who} returns from {call} before the thread that {signaller} signalled has run"
            );
            return Err(Violation::new(FailureKind::WrongResult, message)
                .blame(who, format!("{who} is inside ahead of the waiter"))
                .help("in a Hoare monitor a signal hands the monitor straight to the waiter"));
        }
        if let Some(&signaller) = self.signallers.first()
            && self.demands.signallers_next
            && call.method == Method::Enter
        {
            let message = format!("{who} enters before {signaller} is back from its signal");
            return Err(Violation::new(FailureKind::Unfair, message)
                .blame(signaller, format!("{signaller} only lends the monitor"))
                .blame(who, format!("{who} goes ahead of {signaller}")));
        }
        Ok(())
    }

    /// With nobody inside, a thread may wait only for a signal.
    fn judge_idle(&mut self, waiters: &[&Waiter<Call>]) -> Verdict {
        if let Err(who) = self.signals.expect_none_left()
            && let Some(waiter) = waiters.iter().find(|waiter| waiter.who == who)
        {
            return Err(waiter.stuck("it has been signalled and nobody is inside the monitor"));
        }
        let (on_condition, others): (Vec<&Waiter<Call>>, Vec<_>) =
            (waiters.iter()).partition(|waiter| matches!(waiter.call.method, Method::Wait(_)));
        if let Some(waiter) = others.first() {
            return Err(waiter.stuck(match on_condition.first() {
                Some(it) => format!("nobody is inside: {} left by calling {}", it.who, it.call),
                None => "nobody is inside the monitor".into(),
            }));
        }
        match on_condition.iter().find(|waiter| waiter.is_spinning) {
            Some(spinner) if self.demands.waiters_sleep => {
                let (who, call) = (spinner.who, spinner.call);
                let message = format!("{who} keeps running while it waits in {call}");
                Err((spinner.breaks(FailureKind::BusyWait, message))
                    .help("a thread that waits for a signal goes to sleep, and is woken by it"))
            }
            _ => Ok(()),
        }
    }
}

fn woke_unsignalled(who: Who, call: Call, why: Unsignalled) -> Violation {
    let (although, help) = match why {
        Unsignalled::NoSignal => (
            "that condition has had no signal since it began to wait",
            "a signal is only for a thread that already waits on its condition",
        ),
        Unsignalled::UsedUp => (
            "each signal has let another thread go already",
            "one signal lets one sleeper go on, and the others sleep on",
        ),
    };
    let message = format!("{who} returns from {call}, although {although}");
    Violation::new(FailureKind::WrongResult, message)
        .blame(who, format!("no signal was for {who}"))
        .help(help)
}
