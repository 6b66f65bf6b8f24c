//! The life of one slot: empty, being filled, full, in use, and empty again.

use synclab_checks::{FailureKind, Verdict, Violation, Who};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Producer,
    Consumer,
}

impl Role {
    /// The state of the slots that it can take.
    pub fn needs(self) -> Slot {
        match self {
            Self::Producer => Slot::Empty,
            Self::Consumer => Slot::Full,
        }
    }

    /// What it does to a slot, after "starts" or "is still".
    pub fn activity(self) -> &'static str {
        match self {
            Self::Producer => "filling",
            Self::Consumer => "using",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot {
    Empty,
    Full,
    /// This thread's closure runs on it.
    Lent(Who, Role),
}

/// The slots of one pool, by number.
#[derive(Clone, Hash)]
pub struct Slots(Vec<Slot>);

impl Slots {
    pub fn new(count: usize) -> Self {
        Self(vec![Slot::Empty; count])
    }

    pub fn lend(&mut self, number: usize, who: Who, role: Role) -> Verdict {
        let (last, activity) = (self.0.len() - 1, role.activity());
        let starts = format!("{who} starts {activity} slot {number}");
        let wrong =
            |why: &str| Violation::new(FailureKind::WrongResult, format!("{starts}, {why}"));
        let violation = match self.0.get(number) {
            Some(&slot) if slot == role.needs() => {
                self.0[number] = Slot::Lent(who, role);
                return Ok(());
            }
            None => wrong(&format!("but the last slot is {last}")),
            Some(Slot::Empty) => wrong("which is empty"),
            Some(Slot::Full) => wrong("which is full: what it held is lost"),
            Some(&Slot::Lent(other, other_role)) => {
                let message = format!(
                    "{starts} while {other} is still {} it",
                    other_role.activity()
                );
                Violation::new(FailureKind::MutualExclusion, message)
                    .blame(other, format!("slot {number} is {other}'s"))
            }
        };
        Err(violation.blame(who, format!("{who} is given slot {number}")))
    }

    pub fn give_back(&mut self, number: usize, role: Role) {
        self.0[number] = match role {
            Role::Producer => Slot::Full,
            Role::Consumer => Slot::Empty,
        };
    }

    /// A slot that `role` could take now.
    pub fn available_to(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&slot| slot == role.needs())
    }

    pub fn is_any_lent(&self) -> bool {
        self.0.iter().any(|slot| matches!(slot, Slot::Lent(..)))
    }

    /// How many slots are in each state. Which ones is the answer's choice.
    pub fn census(&self) -> String {
        let count = |state| self.0.iter().filter(|&&slot| slot == state).count();
        let (empty, full) = (count(Slot::Empty), count(Slot::Full));
        let lent = self.0.len() - empty - full;
        format!("slots: {empty} empty, {full} full, {lent} in a closure")
    }
}
