//! The answer with its type erased, so that the checks are compiled once and not for each answer.

use machine::Shared;
use synclab_checks::{Scenario, scene};

use super::{
    call::Method,
    rules::{Demands, Monitors},
};
use crate::{Broadcast, Monitor};

pub type Lab = Scenario<Monitors>;

type AnyMonitor = Box<dyn Fn(Method)>;

/// A monitor and the data that it protects.
pub struct Guarded {
    pub monitor: AnyMonitor,
    pub data: Shared<()>,
}

/// Makes the answer's monitors, and scenarios that judge them.
#[derive(Clone, Copy)]
pub struct Answer {
    new: fn(usize) -> AnyMonitor,
    demands: Demands,
}

impl Answer {
    pub fn mesa<M: Broadcast>() -> Self {
        Self {
            new: |conditions| erase(M::new(conditions), M::broadcast),
            demands: Demands::default(),
        }
    }

    pub fn hoare<M: Monitor>() -> Self {
        Self {
            new: |conditions| erase(M::new(conditions), |_, _| unreachable!("only Mesa has it")),
            demands: Demands {
                signaller_may_leave: true,
                ..Demands::default()
            },
        }
    }

    /// The same answer, held to more rules.
    pub fn demanding(mut self, add: fn(&mut Demands)) -> Self {
        add(&mut self.demands);
        self
    }

    /// A scenario on one monitor with this many conditions.
    pub fn monitor(self, conditions: usize) -> Lab {
        self.monitors(1, conditions)
    }

    /// A scenario on `count` such monitors.
    pub fn monitors(self, count: usize, conditions: usize) -> Lab {
        let guarded = move |_| Guarded {
            monitor: (self.new)(conditions),
            data: scene::shared("protected data", ()),
        };
        let rules = Monitors::new(count, self.demands);
        Scenario::new(rules, move || (0..count).map(guarded).collect())
    }
}

fn erase<M: Monitor>(monitor: M, broadcast: fn(&M, usize)) -> AnyMonitor {
    Box::new(move |method| match method {
        Method::Enter => monitor.enter(),
        Method::Exit => monitor.exit(),
        Method::Wait(condition) => monitor.wait(condition),
        Method::Signal(condition) => monitor.signal(condition),
        Method::Broadcast(condition) => broadcast(&monitor, condition),
    })
}
