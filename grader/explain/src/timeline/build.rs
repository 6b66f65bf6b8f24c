//! Makes a timeline from a run, event by event.

use std::collections::BTreeMap;

use synclab_protocol::Answer;
use synclab_report::{Step, ThreadState, Variable};
use synclab_search::Replay;
use synclab_sim::{Action, Config, Event, Fault, SETUP};

use super::{ITSELF, Timeline};
use crate::{names, states, wording};

impl<'a> Timeline<'a> {
    /// The steps of `run`, as a report shows them.
    pub fn new(run: &'a Replay, config: &Config, answer: &'a Answer) -> Self {
        Self::of(run, config, answer, false)
    }

    /// With every step, even the scenario's accesses to its own data: in a game they are moves.
    pub fn of_game(run: &'a Replay, config: &Config, answer: &'a Answer) -> Self {
        Self::of(run, config, answer, true)
    }

    fn of(run: &'a Replay, config: &Config, answer: &'a Answer, is_game: bool) -> Self {
        let mut timeline = Self {
            run,
            config: config.clone(),
            answer,
            is_game,
            names: names::of(&run.trace, answer),
            steps: Vec::new(),
            blamed: None,
            gaps: Vec::new(),
            knows_cause: false,
            decisive_reads: Vec::new(),
            threads: config
                .threads
                .iter()
                .map(|thread| states::ready(thread.name))
                .collect(),
            memory: BTreeMap::new(),
        };
        let mut states = timeline.threads.clone();
        for (index, event) in run.trace.events.iter().enumerate() {
            states::follow(&timeline, &mut states, index);
            timeline.add(index, event, &states);
        }
        timeline
    }

    fn add(&mut self, index: usize, event: &Event, states: &[ThreadState]) {
        let line = self.line(index);
        let (memory, changed) =
            match wording::describe(self, index).filter(|_| self.shows(index, event)) {
                Some((kind, text)) => {
                    let step = Step::new(self.thread(event.thread), kind, text, line);
                    self.steps.push(((index, ITSELF), step));
                    (self.changed_memory(event), self.changed_states(states))
                }
                // What a hidden event changes is shown with the step before it.
                None if self.steps.is_empty() => return,
                None => (Vec::new(), self.changed_states(states)),
            };
        if let Some((_, step)) = self.steps.last_mut() {
            step.memory.extend(memory);
            step.states
                .retain(|state| changed.iter().all(|newer| newer.thread != state.thread));
            step.states.extend(changed);
        }
    }

    fn shows(&self, index: usize, event: &Event) -> bool {
        let action = event.step().map(|(op, _)| op.action);
        let races = match self.run.fault {
            Some(Fault::Race { earlier, .. }) => {
                index == earlier || index + 1 == self.events().len()
            }
            _ => false,
        };
        let is_own_data =
            matches!(action, Some(Action::Read | Action::Write(_))) && self.line(index).is_none();
        let is_hidden =
            is_own_data && !self.is_game || event.thread == SETUP || self.unwinds(index);
        races || action == Some(Action::Print) || !is_hidden
    }

    /// Whether the event only gives up a mutex on the way out of a panic.
    fn unwinds(&self, index: usize) -> bool {
        let history = self.history();
        let drops_guard = |index| {
            let act = history.at(index);
            act.is_some_and(|act| {
                history.is_guard_drop(act.op)
                    && act.event.dropped_at.is_none()
                    && history.changes(act).is_none()
            })
        };
        matches!(self.run.fault, Some(Fault::Panic(..)))
            && (index..self.events().len()).all(drops_guard)
    }

    fn changed_memory(&mut self, event: &Event) -> Vec<Variable> {
        let mut changed = Vec::new();
        let is_answers = self.line_of(event.site()).is_some();
        for (object, value) in (event.values.iter()).filter(|(_, it)| is_answers || it.is_some()) {
            let value = value.clone().unwrap_or_else(|| "(not shown)".into());
            if self.memory.insert(*object, value.clone()).as_ref() != Some(&value) {
                changed.push(Variable {
                    name: self.names[object.0].clone(),
                    value,
                });
            }
        }
        changed
    }

    fn changed_states(&mut self, states: &[ThreadState]) -> Vec<ThreadState> {
        let changed = states
            .iter()
            .zip(&self.threads)
            .filter(|(new, old)| new != old);
        let changed = changed.map(|(new, _)| new.clone()).collect();
        self.threads = states.to_vec();
        changed
    }
}
