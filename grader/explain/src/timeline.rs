//! A run as the steps of a report, with the memory and thread states that each changes.

mod build;
mod passages;

use std::collections::BTreeMap;

use synclab_protocol::Answer;
use synclab_report::{Failure, Step, StepKind, ThreadState, Variable};
use synclab_search::Replay;
use synclab_sim::{Blueprint, Config, Event, ObjectId, Op, SETUP, Site, aside::Aside};

use crate::{
    abridge::{self, Kept},
    history::{Act, History},
    place,
};

/// Where a step stands: its event, and then 0 before that, 1 for the event itself, and from 2 on
/// for its asides and what lies between them.
type Position = (usize, usize);
const ITSELF: usize = 1;

/// The position that follows so many asides of `event`.
fn after_asides(event: usize, asides: usize) -> Position {
    (event, ITSELF + 1 + 2 * asides)
}

/// A run, step by step, in the answer's names and lines.
pub struct Timeline<'a> {
    pub(crate) run: &'a Replay,
    pub(crate) config: Config,
    pub(crate) answer: &'a Answer,
    is_game: bool,
    names: Vec<String>,
    steps: Vec<(Position, Step)>,
    /// The line to look at first.
    blamed: Option<u32>,
    /// The stretches that lack something, by the lines around them.
    gaps: Vec<[u32; 2]>,
    /// Whether an edit has shown the cause, so that an account need not suggest where else to look.
    pub(crate) knows_cause: bool,
    /// The reads that the advice turns on, each with the fields that matter.
    pub(crate) decisive_reads: Vec<(usize, Vec<String>)>,
    threads: Vec<ThreadState>,
    memory: BTreeMap<ObjectId, String>,
}

impl<'a> Timeline<'a> {
    /// The threads and the memory after the last step.
    pub fn state(&self) -> (Vec<ThreadState>, Vec<Variable>) {
        let variable = |(object, value): (&ObjectId, &String)| Variable {
            name: self.names[object.0].clone(),
            value: value.clone(),
        };
        (
            self.threads.clone(),
            self.memory.iter().map(variable).collect(),
        )
    }

    /// The steps. A long run loses its middle.
    pub fn into_steps(self) -> Vec<Step> {
        let is_game = self.is_game;
        let mut steps = self.into_kept();
        if !is_game {
            abridge::cut(&mut steps, abridge::REPLAY_STEPS);
        }
        steps.into_iter().map(|(step, _)| step).collect()
    }

    /// Each step, and whether it has to stay: it is marked, or in a livelock's cycle. With no marks
    /// the last step stays.
    fn into_kept(self) -> Vec<Kept> {
        let cycle = self.run.cycle_start;
        let is_marked = self.steps.iter().any(|(_, step)| step.mark.is_some());
        let last = self.steps.len().checked_sub(1).filter(|_| !is_marked);
        let kept = |(at, ((event, _), step)): (usize, (Position, Step))| {
            let stays =
                step.mark.is_some() || Some(at) == last || cycle.is_some_and(|it| event >= it);
            (step, stays)
        };
        self.steps.into_iter().enumerate().map(kept).collect()
    }

    /// Moves the steps into `failure`.
    pub(crate) fn finish(self, failure: &mut Failure, is_abridged: bool) {
        let appears = |name: &&str| self.steps.iter().any(|(_, step)| step.thread == *name);
        let names = (0..self.config.threads.len())
            .chain([SETUP])
            .map(|thread| self.thread(thread));
        failure.threads = names.filter(appears).map(String::from).collect();
        let cycle = self.run.cycle_start.map(|start| {
            self.steps
                .iter()
                .filter(|((event, _), _)| *event >= start)
                .count()
        });
        (failure.line, failure.gaps) = (self.blamed, self.gaps.clone());
        let mut steps = self.into_kept();
        match is_abridged {
            true => abridge::abridge(&mut steps),
            false => abridge::cut(&mut steps, abridge::REPLAY_STEPS),
        }
        failure.steps = steps.into_iter().map(|(step, _)| step).collect();
        failure.cycle_start = cycle.map(|length| failure.steps.len().saturating_sub(length));
    }

    pub(crate) fn events(&self) -> &'a [Event] {
        &self.run.trace.events
    }

    pub(crate) fn thread(&self, thread: usize) -> &'static str {
        self.config
            .threads
            .get(thread)
            .map_or("setup", |thread| thread.name)
    }

    pub(crate) fn final_states(&self) -> &[ThreadState] {
        &self.threads
    }

    pub(crate) fn line(&self, event: usize) -> Option<u32> {
        let act = self.history().at(event);
        if let Some(act) = act.filter(|act| self.history().is_guard_drop(act.op)) {
            return self.line_of(act.event.dropped_at?);
        }
        self.line_of(self.events().get(event)?.site())
    }

    pub(crate) fn line_of(&self, site: Site) -> Option<u32> {
        place::line(site, self.answer)
    }

    /// ` at line 12`, or nothing for an event outside the answer.
    pub(crate) fn place(&self, event: usize) -> String {
        place::at_line(self.line(event))
    }

    /// As [`Self::place`]. What changes under a mutex shows at the unlock, which may have no line.
    pub(crate) fn place_of_change(&self, event: usize) -> String {
        let history = self.history();
        let act = history.at(event).filter(|it| it.unlocks().is_some());
        let statement = act.and_then(|it| history.statement(it, ""));
        match (statement, act.and_then(|it| history.lock_before(it))) {
            (Some((_, aside)), _) => place::at_line(self.line_of(aside.site)),
            (None, Some(lock)) if self.line(event).is_none() => {
                format!(" under the lock taken{}", self.place(lock.index))
            }
            _ => self.place(event),
        }
    }

    /// Whether `act` is the answer's doing, and not the scenario's.
    pub(crate) fn is_answers(&self, act: Act) -> bool {
        self.line_of(act.op.site).is_some()
    }

    /// The answer's own steps in `thread`'s latest call.
    pub(crate) fn own_steps(&self, thread: usize) -> Vec<Act<'a>> {
        let steps = self.history().latest_call(thread);
        steps.filter(|it| self.is_answers(*it)).collect()
    }

    /// `A's release()`, for the call that `act` is part of.
    pub(crate) fn call(&self, act: Act) -> Option<String> {
        let call = self.history().call_of(act)?.event.text.as_ref()?;
        Some(format!("{}'s {call}", self.thread(act.thread)))
    }

    pub(crate) fn history(&self) -> History<'a> {
        History(&self.run.trace)
    }

    /// What `object` holds after the steps so far.
    pub(crate) fn value(&self, object: ObjectId) -> Option<&String> {
        self.memory.get(&object)
    }

    pub(crate) fn name(&self, object: ObjectId) -> &str {
        &self.names[object.0]
    }

    pub(crate) fn quoted(&self, objects: &[ObjectId]) -> String {
        let names: Vec<_> = objects
            .iter()
            .map(|object| format!("`{}`", self.names[object.0]))
            .collect();
        names.join(" and ")
    }

    /// A value of the atomic that `op` acts on.
    pub(crate) fn scalar(&self, op: &Op, value: u64) -> String {
        match op
            .object
            .map(|object| self.run.trace.origins[object.0].blueprint)
        {
            Some(Blueprint::Atomic(scalar, _)) => scalar.show(value),
            _ => value.to_string(),
        }
    }

    /// Says why an event matters, unless that has been said.
    pub(crate) fn mark(&mut self, event: usize, why: impl Into<String>) {
        if let Some(step) = self.step_at((event, ITSELF)) {
            step.mark.get_or_insert(why.into());
        }
    }

    /// As [`Self::mark`], for a cause. The first line that is blamed is the one to look at first.
    pub(crate) fn blame(&mut self, event: usize, why: impl Into<String>) {
        self.mark(event, why);
        self.blame_line(self.line(event));
    }

    /// As [`Self::blame`], in place of any mark that the step has.
    pub(crate) fn overrule(&mut self, event: usize, why: String) {
        if let Some(step) = self.step_at((event, ITSELF)) {
            step.mark = None;
        }
        self.blame(event, why);
    }

    pub(crate) fn blame_line(&mut self, line: Option<u32>) {
        self.blamed = self.blamed.or(line);
    }

    pub(crate) fn mark_last(&mut self, why: &str) {
        if let Some((_, step)) = self.steps.last_mut() {
            step.mark.get_or_insert(why.into());
        }
    }

    /// Marks an aside of `event`. It gets a step of its own, unless the event is on its line.
    pub(crate) fn mark_aside(
        &mut self,
        event: usize,
        aside: Aside,
        words: (StepKind, String),
        why: &str,
    ) {
        let line = self.line_of(aside.site);
        if line == self.line(event) && self.step_at((event, ITSELF)).is_some() {
            return self.mark(event, why);
        }
        let mut asides = self.events()[event].asides.iter();
        let order = asides.position(|it| *it == aside).unwrap_or(0);
        let (event, before) = after_asides(event, order);
        self.insert((event, before + 1), words, line, why.into());
    }

    pub(crate) fn blame_aside(
        &mut self,
        event: usize,
        aside: Aside,
        words: (StepKind, String),
        why: &str,
    ) {
        self.mark_aside(event, aside, words, why);
        self.blame_line(self.line_of(aside.site));
    }

    /// Blames a statement that follows `event`, and gives its place.
    pub(crate) fn blame_statement(&mut self, event: usize, aside: Aside, why: &str) -> String {
        self.blame_aside(event, aside, (StepKind::Note, "runs this".into()), why);
        place::at_line(self.line_of(aside.site))
    }

    /// Adds a marked step of `event`'s thread before it.
    pub(crate) fn insert_before(
        &mut self,
        event: usize,
        words: (StepKind, String),
        line: u32,
        why: String,
    ) {
        self.insert((event, 0), words, Some(line), why);
    }

    fn insert(
        &mut self,
        position: Position,
        (kind, event): (StepKind, String),
        line: Option<u32>,
        why: String,
    ) {
        if let Err(at) = self.steps.binary_search_by_key(&position, |it| it.0) {
            let step = Step::new(
                self.thread(self.events()[position.0].thread),
                kind,
                event,
                line,
            );
            let mark = Some(why);
            self.steps.insert(at, (position, Step { mark, ..step }));
        }
    }

    fn step_at(&mut self, position: Position) -> Option<&mut Step> {
        let at = self.steps.binary_search_by_key(&position, |it| it.0).ok()?;
        Some(&mut self.steps[at].1)
    }

    /// Ends the timeline with something that is no step of the machine: a panic, or a step that
    /// cannot be taken.
    pub(crate) fn append(
        &mut self,
        thread: usize,
        (kind, event): (StepKind, String),
        line: Option<u32>,
        mark: Option<String>,
    ) {
        let step = Step::new(self.thread(thread), kind, event, line);
        self.steps
            .push(((usize::MAX, ITSELF), Step { mark, ..step }));
    }
}
