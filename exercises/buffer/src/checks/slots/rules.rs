//! How a pool of slots is called, and judged.

use std::fmt;

use machine::Shared;
use synclab_checks::{
    FailureKind, MAX_THREADS, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who, scene,
};

use super::slot::{Role, Slots};
use crate::SlotPool;

/// How long a closure takes.
#[derive(Clone, Copy)]
pub enum Pace {
    Quick,
    /// Until no other thread can get any further.
    Slow,
    /// Until this stage opens.
    Until(u32),
}

#[derive(Clone, Copy)]
pub enum Call {
    Borrow {
        pool: usize,
        role: Role,
        pace: Pace,
    },
    /// Does nothing. In a story, it heads the step at which a closure ends.
    Finish,
}

impl Call {
    pub const fn new(role: Role, pace: Pace) -> Self {
        Self::Borrow {
            pool: 0,
            role,
            pace,
        }
    }

    /// The same call on the second pool.
    pub fn on_other(mut self) -> Self {
        if let Self::Borrow { pool, .. } = &mut self {
            *pool = 1;
        }
        self
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Borrow { pool, role, pace } = *self else {
            return f.write_str("the slow closure ends");
        };
        let pool = if pool == 0 { "" } else { "other." };
        let slow = if matches!(pace, Pace::Quick) {
            ""
        } else {
            "_slowly"
        };
        match role {
            Role::Producer => write!(f, "{pool}produce(fill{slow})"),
            Role::Consumer => write!(f, "{pool}consume(use_up{slow})"),
        }
    }
}

/// [`SlotPool`] as an object, so that the checks are compiled once and not for each answer.
trait AnyPool {
    fn lend(&self, role: Role, closure: &dyn Fn(usize));
}

impl<P: SlotPool> AnyPool for P {
    fn lend(&self, role: Role, closure: &dyn Fn(usize)) {
        match role {
            Role::Producer => self.produce(closure),
            Role::Consumer => self.consume(closure),
        }
    }
}

/// A pool and the memory of its slots.
pub struct Stocked {
    pool: Box<dyn AnyPool>,
    memory: Vec<Shared<()>>,
}

/// Makes the answer's pool.
#[derive(Clone, Copy)]
pub struct Answer(fn(usize) -> Box<dyn AnyPool>);

impl Answer {
    pub fn of<P: SlotPool>() -> Self {
        Self(|slots| Box::new(P::new(slots)))
    }

    /// A scenario on one pool.
    pub fn pool(self, slots: usize) -> Scenario<Pools> {
        self.pools(1, slots)
    }

    /// A scenario on `count` pools.
    pub fn pools(self, count: usize, slots: usize) -> Scenario<Pools> {
        let rules = Pools {
            is_eager: false,
            pools: vec![Slots::new(slots); count],
            was_served: [false; MAX_THREADS],
        };
        let stocked = move |_| Stocked {
            pool: self.0(slots),
            memory: (0..slots).map(|_| scene::shared("slot", ())).collect(),
        };
        Scenario::new(rules, move || (0..count).map(stocked).collect())
    }
}

#[derive(Clone, Hash)]
pub struct Pools {
    /// Whether it is wrong to wait for another thread's closure while a slot could be had.
    pub is_eager: bool,
    pools: Vec<Slots>,
    /// Whether the closure of each thread's current call has run.
    was_served: [bool; MAX_THREADS],
}

impl Rules for Pools {
    type Subject = Vec<Stocked>;
    type Call = Call;

    fn perform(pools: &Vec<Stocked>, call: &Call, turn: &Turn<'_, Self>) {
        let Call::Borrow { pool, role, pace } = *call else {
            return;
        };
        let (who, activity) = (turn.who(), role.activity());
        let closure = |slot: usize| {
            scene::remark(format_args!("starts {activity} slot {slot}"));
            turn.judge(|rules| rules.pools[pool].lend(slot, who, role));
            pools[pool].memory[slot].set(());
            match pace {
                Pace::Quick => {}
                Pace::Slow => scene::pause_until_rest(),
                Pace::Until(stage) => scene::pause_until(stage),
            }
            scene::interleave(format_args!("finishes {activity} slot {slot}"));
            turn.judge(|rules| {
                rules.pools[pool].give_back(slot, role);
                rules.was_served[who.index()] = true;
                Ok(())
            });
        };
        turn.call(|| pools[pool].pool.lend(role, &closure));
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        if std::mem::take(&mut self.was_served[who.index()]) {
            return Ok(());
        }
        let message = format!("{who} returns from {call} without having called the closure");
        Err(Violation::new(FailureKind::WrongResult, message))
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        for waiter in &rest.waiters {
            let Call::Borrow { pool, role, .. } = waiter.call else {
                continue;
            };
            let slots = &self.pools[pool];
            let although = match (slots.available_to(role), role) {
                _ if self.was_served[waiter.who.index()] => "it is done with its slot".into(),
                (Some(slot), Role::Producer) => format!("slot {slot} is empty"),
                (Some(slot), Role::Consumer) => format!("slot {slot} is full"),
                (None, _) => continue,
            };
            if !slots.is_any_lent() {
                return Err(waiter.stuck(although));
            }
            if self.is_eager {
                let help = "a closure may take long, so it must hold up no slot but its own";
                return Err(waiter.needless(although).help(help));
            }
        }
        Ok(())
    }

    fn remark(&mut self) -> Option<String> {
        Some(self.pools[0].census())
    }
}
