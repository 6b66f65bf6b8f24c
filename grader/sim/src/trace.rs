//! The record of a run, from which a failure is told.

use std::{collections::BTreeSet, ops::Range};

use crate::{Blueprint, ObjectId, Op, Outcome, Site, Status, ids::SLOTS};

/// Everything that happened in a run.
#[derive(Debug, Default)]
pub struct Trace {
    /// The steps, in order.
    pub events: Vec<Event>,
    /// Where each object came from, by id.
    pub origins: Vec<Origin>,
    /// Where each dropped object was made, in the order of the drops, with its id if it was ever
    /// used. Arrays drop in order, so this numbers their elements.
    pub dropped: Vec<(Site, Option<ObjectId>)>,
    /// The times that the answer's code came to a point that can be edited, in order.
    pub passages: Vec<Passage>,
    /// The names of the objects in the answer's arrays: `flags[1][0]`.
    pub elements: Vec<(ObjectId, String)>,
    /// Where those are. An object learns its name when it is dropped.
    pub(crate) element_addresses: Vec<(Range<usize>, String)>,
    /// The addresses of the answer's values whose arrays have been gone through.
    pub(crate) named_wholes: BTreeSet<usize>,
    /// The call of `drop` that each thread is in.
    pub(crate) dropping: [Option<Site>; SLOTS],
}

/// One time that a thread comes to a [point](synclab_protocol::Point).
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    /// Its position among the answer's points.
    pub point: usize,
    /// The thread.
    pub thread: usize,
    /// How many events there were before.
    pub events: usize,
    /// How many asides the last of them had by then.
    pub asides: usize,
}

/// Where an object came from.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// What it is.
    pub blueprint: Blueprint,
    /// Where it was made.
    pub created: Site,
    /// Where it was first used.
    pub first_used: Site,
}

/// One entry of the trace.
#[derive(Clone, Debug)]
pub struct Event {
    /// The thread.
    pub thread: usize,
    /// What it did.
    pub happening: Happening,
    /// Its words: printed text, a call's name, a returned value, a remark.
    pub text: Option<String>,
    /// The objects that it touched, with their values afterwards, where those can be shown.
    pub values: Vec<(ObjectId, Option<String>)>,
    /// The data in its `Shared` or `Mutex` as the step began, where that can be shown.
    pub found: Option<String>,
    /// Every thread's state afterwards.
    pub standings: Vec<Standing>,
    /// What the thread's code did next, short of another step.
    pub asides: Vec<Aside>,
    /// The call of `drop` that it is part of.
    pub dropped_at: Option<Site>,
    /// Another `Shared` whose `with` or `with_mut` closure the thread is in.
    pub within: Option<ObjectId>,
}

/// What an [`Event`] records.
#[derive(Clone, Debug)]
pub enum Happening {
    /// One step.
    Step(Op, Outcome),
    /// This many further steps of a loop, from this place on.
    Folded(Site, u64),
    /// The thread is left spinning at this place, on these objects.
    Spinning(Site, Vec<ObjectId>),
}

/// A thread's state at one moment.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    /// Whether it can move.
    pub status: Status,
    /// The thread that holds what it waits for.
    pub holder: Option<usize>,
    /// Its next step.
    pub next: Option<Op>,
    /// Whether its interrupts are off.
    pub interrupts_off: bool,
}

impl Event {
    /// The step, if this is a single one.
    pub fn step(&self) -> Option<(&Op, &Outcome)> {
        match &self.happening {
            Happening::Step(op, outcome) => Some((op, outcome)),
            _ => None,
        }
    }

    /// Where it happened.
    pub fn site(&self) -> Site {
        match self.happening {
            Happening::Step(Op { site, .. }, _)
            | Happening::Folded(site, _)
            | Happening::Spinning(site, _) => site,
        }
    }
}

impl Trace {
    /// Notes the drop of an object whose handle is at `address`.
    pub(crate) fn note_drop(&mut self, created: Site, id: Option<ObjectId>, address: usize) {
        self.dropped.push((created, id));
        // The first handle in an element is its own. Any other is in its data.
        let element = (self.element_addresses.iter()).position(|it| it.0.contains(&address));
        let name = element.map(|at| self.element_addresses.swap_remove(at).1);
        self.elements.extend(id.zip(name));
    }

    /// Folds the last step into the loop passes before it.
    pub(crate) fn fold_last(&mut self, steps: u64) {
        // Who woke whom is never left out.
        let is_routine = |it: &mut Event| it.step().is_none_or(|(_, it)| it.woken.is_empty());
        let Some(mut last) = self.events.pop_if(is_routine) else {
            return;
        };
        last.happening = Happening::Folded(last.site(), steps);
        last.text = None;
        if let Some(previous) = self.events.last_mut()
            && previous.thread == last.thread
            && let Happening::Folded(_, count) = &mut previous.happening
        {
            *count += steps;
            previous.standings = last.standings;
            previous.asides = last.asides;
            let replaced = |object| last.values.iter().any(|(other, _)| *other == object);
            previous.values.retain(|(object, _)| !replaced(*object));
            previous.values.append(&mut last.values);
        } else {
            self.events.push(last);
        }
    }
}

/// Something that a thread did after a step, and before its next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Aside {
    /// Where.
    pub site: Site,
    /// The code, on one line.
    pub code: &'static str,
    /// How it came out, if it is a test. Otherwise it is a statement.
    pub test: Option<Test>,
}

/// One operand of the `&&` and `||` in the condition of an `if` or a `while`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Test {
    /// The same for all operands of one condition.
    pub condition: u32,
    /// What the condition decides.
    pub decides: Decides,
    /// How it came out.
    pub value: bool,
}

/// What the branches of a condition hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decides {
    /// A sleep, or another pass of a loop that may be a wait.
    Wait,
    /// A wake-up, and no sleep.
    Wake,
    /// Neither.
    Other,
}
