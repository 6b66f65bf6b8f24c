//! What every semaphore must do.
//!
//! A signal counts from its call and a wait from its return, which are the moments that favour the
//! answer most. So the order in which waiters go on is free.

use std::{collections::BTreeSet, fmt};

use machine::interrupts;
use synclab_checks::{FailureKind, Reply, Rest, Rules, Turn, Verdict, Violation, Who};

use super::answer::Subject;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    Wait(usize),
    Signal(usize),
    /// The caller turns its own interrupts on or off.
    Interrupts(bool),
}

pub const WAIT: Call = Call::Wait(0);
pub const SIGNAL: Call = Call::Signal(0);
/// Borrows a permit and gives it back.
pub const VISIT: [Call; 2] = [WAIT, SIGNAL];

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Wait(0) => "wait()",
            Self::Signal(0) => "signal()",
            Self::Wait(_) => "other.wait()",
            Self::Signal(_) => "other.signal()",
            Self::Interrupts(true) => "interrupts::enable()",
            Self::Interrupts(false) => "interrupts::disable()",
        })
    }
}

/// The race-checked data that the threads rely on a scenario's one semaphore for.
#[derive(Clone, Copy, Default, Hash, PartialEq, Eq)]
pub enum Data {
    #[default]
    None,
    /// The semaphore is a mutex, and whoever has the permit writes.
    Protected,
    /// The semaphore starts at 0. A thread writes a note before its first signal, and a waiter
    /// reads the notes of those from whom it must have had a permit.
    Notes,
}

#[derive(Clone, Default, Hash)]
pub struct Permits {
    counts: Vec<Count>,
    pub data: Data,
    /// Who has signalled and who has taken a permit. Kept only for [`Data::Notes`].
    signallers: BTreeSet<Who>,
    takers: BTreeSet<Who>,
    /// How many threads waited at the last rest.
    waiters: usize,
}

impl Permits {
    pub fn new(permits: &[usize]) -> Self {
        let count = |&initial| Count {
            initial,
            signals: 0,
            taken: 0,
        };
        Self {
            counts: permits.iter().map(count).collect(),
            ..Self::default()
        }
    }

    /// The threads whose signals are certain to be among those that the latest taker has used.
    fn known_signallers(&self) -> Vec<Who> {
        let took_all = self.takers.len() == 1 && self.counts[0].free() == 0;
        let is_certain = took_all || self.signallers.len() == 1;
        let signallers = self.signallers.iter().copied();
        signallers.filter(|_| is_certain).collect()
    }
}

impl Rules for Permits {
    type Subject = Subject;
    type Call = Call;

    fn perform(subject: &Subject, call: &Call, turn: &Turn<'_, Self>) {
        let (who, data) = (turn.who(), look(turn, |rules| rules.data));
        match *call {
            Call::Wait(index) => {
                turn.call(|| subject.semaphores[index].wait());
                if data == Data::Protected {
                    subject.protected.set(());
                }
                for signaller in look(turn, Self::known_signallers) {
                    subject.notes[signaller.index()].get();
                }
            }
            Call::Signal(index) => {
                if data == Data::Notes && look(turn, |rules| !rules.signallers.contains(&who)) {
                    subject.notes[who.index()].set(());
                }
                turn.call(|| subject.semaphores[index].signal());
            }
            Call::Interrupts(true) => interrupts::enable(),
            Call::Interrupts(false) => _ = interrupts::disable(),
        }
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        if let Call::Signal(index) = *call {
            self.counts[index].signals += 1;
            (self.signallers).extend((self.data == Data::Notes).then_some(who));
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        let Call::Wait(index) = *call else {
            return Ok(());
        };
        let count = &mut self.counts[index];
        if count.free() == 0 {
            let kind = match count.initial {
                0 => FailureKind::WrongResult,
                _ => FailureKind::MutualExclusion,
            };
            let message = format!("{who} returns from {call} with no permit to take ({count})");
            return Err(Violation::new(kind, message).blame(who, "there is no permit for this"));
        }
        count.taken += 1;
        (self.takers).extend((self.data == Data::Notes).then_some(who));
        Ok(())
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A signal that cannot finish explains every other wait, so it is looked for first.
        let mut waiters = rest.waiters.iter();
        if let Some(waiter) = waiters.find(|waiter| matches!(waiter.call, Call::Signal(_))) {
            return Err(waiter.stuck("adding a permit never has to wait"));
        }
        for waiter in &rest.waiters {
            if let Call::Wait(index) = waiter.call
                && let count = &self.counts[index]
                && count.free() > 0
            {
                return Err(waiter.stuck(format!("a permit is free ({count})")));
            }
        }
        self.waiters = rest.waiters.len();
        Ok(())
    }

    fn remark(&mut self) -> Option<String> {
        let value = self.counts[0].free() as isize - self.waiters as isize;
        Some(format!("permits less waiters: {value}"))
    }
}

/// What `read` finds in the rules' state.
fn look<T: Default>(turn: &Turn<'_, Permits>, read: impl FnOnce(&Permits) -> T) -> T {
    let mut found = T::default();
    turn.judge(|rules| {
        found = read(rules);
        Ok(())
    });
    found
}

/// The books of one semaphore.
#[derive(Clone, Hash)]
struct Count {
    initial: usize,
    signals: usize,
    taken: usize,
}

impl Count {
    fn free(&self) -> usize {
        self.initial + self.signals - self.taken
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (initial, signals, taken) = (self.initial, self.signals, self.taken);
        write!(
            f,
            "{initial} at the start, {signals} signalled, {taken} taken"
        )
    }
}
