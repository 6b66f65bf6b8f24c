//! Who holds one lock, who wants it, and who may go next.
//!
//! A thread counts as *waiting* only once it has been seen at a rest. Before that it may just be
//! slow, and no lock can know of a thread that has not yet taken its first step.

use std::collections::{BTreeMap, BTreeSet};

use synclab_checks::{FailureKind, Verdict, Violation, Waiter, Who};

use super::call::{
    Call,
    Kind::{self, Reader, Writer},
};

/// What is asked of a lock besides exclusion and progress.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Policy {
    /// Nothing more: a mutex would do.
    Exclusion,
    /// A reader waits only while a writer holds the lock or wants it. Every task asks this much.
    Sharing,
    /// A reader waits only while a writer holds the lock.
    ReadersFirst,
    /// No reader gets in while a writer is waiting.
    WritersFirst,
    /// Nobody passes a thread of the other kind that was waiting before it asked.
    Fair,
}

#[derive(Clone, Hash)]
pub struct Room {
    policy: Policy,
    holders: BTreeMap<Who, Kind>,
    /// The threads that are inside an acquire.
    requests: BTreeMap<Who, Request>,
}

#[derive(Clone, Hash)]
struct Request {
    kind: Kind,
    is_waiting: bool,
    /// Under [`Policy::Fair`], those of the other kind who were waiting when it was made.
    behind: BTreeSet<Who>,
}

impl Room {
    pub fn new(policy: Policy) -> Self {
        Self {
            policy,
            holders: BTreeMap::new(),
            requests: BTreeMap::new(),
        }
    }

    pub fn ask(&mut self, who: Who, kind: Kind) {
        let behind = match self.policy {
            Policy::Fair => self.waiting_against(kind).collect(),
            _ => BTreeSet::new(),
        };
        let request = Request {
            kind,
            is_waiting: false,
            behind,
        };
        self.requests.insert(who, request);
    }

    pub fn enter(&mut self, who: Who, kind: Kind) -> Verdict {
        self.judge_exclusion(who, kind)?;
        self.judge_order(who, kind)?;
        self.holders.insert(who, kind);
        self.requests.remove(&who);
        for request in self.requests.values_mut() {
            request.behind.remove(&who);
        }
        Ok(())
    }

    pub fn leave(&mut self, who: Who) {
        self.holders.remove(&who);
    }

    /// Judges a thread that waits at a rest, and notes that it does.
    pub fn wait(&mut self, waiter: &Waiter<Call>, kind: Kind) -> Verdict {
        if let Some(request) = self.requests.get_mut(&waiter.who) {
            request.is_waiting = true;
        }
        if self.holders.is_empty() {
            return Err(waiter.stuck("nobody holds that lock"));
        }
        if kind == Writer || self.holders.values().any(|&holder| holder == Writer) {
            return Ok(());
        }
        let mut writers = (self.requests.values()).filter(|request| request.kind == Writer);
        let is_wanted = writers.clone().next().is_some();
        let although = match self.policy {
            Policy::Exclusion => return Ok(()),
            _ if !is_wanted => "only readers hold the lock, and no writer wants it",
            Policy::ReadersFirst => {
                "only readers hold the lock: a writer that waits does not count"
            }
            Policy::Fair if writers.all(|writer| writer.behind.contains(&waiter.who)) => {
                "only readers hold the lock, and every waiting writer came later"
            }
            _ => return Ok(()),
        };
        Err(waiter.needless(although))
    }

    /// Who holds the lock, for a story.
    pub fn occupancy(&self) -> String {
        let names: Vec<_> = self.holders.keys().map(Who::to_string).collect();
        match self.holders.values().next() {
            None => "the lock is free".into(),
            Some(Reader) => format!("reading: {}", names.join(", ")),
            Some(Writer) => format!("writing: {}", names.join(", ")),
        }
    }

    fn judge_exclusion(&self, who: Who, kind: Kind) -> Verdict {
        let conflicts = |(_, held): &(&Who, &Kind)| kind == Writer || **held == Writer;
        let Some((&holder, held)) = self.holders.iter().find(conflicts) else {
            return Ok(());
        };
        let (wants, does) = (kind.verb(), held.verb());
        let message = format!("{who} gets the lock to {wants} while {holder} holds it to {does}");
        Err(Violation::new(FailureKind::MutualExclusion, message)
            .blame(holder, format!("{holder} has the lock"))
            .blame(who, format!("now {who} has it too")))
    }

    fn judge_order(&self, who: Who, kind: Kind) -> Verdict {
        let (passed, why) = match self.policy {
            Policy::WritersFirst if kind == Reader => (
                self.waiting_against(kind).next(),
                "a writer that is waiting".into(),
            ),
            _ => (
                self.requests[&who].behind.first().copied(),
                format!("which was already waiting when {who} asked"),
            ),
        };
        let Some(passed) = passed else {
            return Ok(());
        };
        let message = format!("{who} gets the lock before {passed}, {why}");
        Err(Violation::new(FailureKind::Unfair, message)
            .blame(passed, format!("{passed} asks here, and has to wait"))
            .blame(who, format!("{who} goes ahead of {passed}")))
    }

    /// The waiting threads that are not of `kind`.
    fn waiting_against(&self, kind: Kind) -> impl Iterator<Item = Who> {
        (self.requests.iter())
            .filter(move |(_, request)| request.is_waiting && request.kind != kind)
            .map(|(&who, _)| who)
    }
}
