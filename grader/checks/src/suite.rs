//! A task's checks.

use synclab_protocol::{Action, Answer, Response, Token};
use synclab_report::Engine;

use crate::{
    Rules, Scenario,
    case::Case,
    investigate::{Investigation, our_fault},
};

/// A task's checks, by the ids that `exercise.toml` gives points to.
///
/// A check passes if all its scenarios do, and they are tried in order. Replay tokens name a
/// scenario by its position, so add new ones at the end.
#[derive(Default)]
pub struct Suite {
    checks: Vec<Check>,
}

pub(crate) struct Check {
    pub id: &'static str,
    pub engine: Engine,
    pub cases: Vec<Box<dyn Case>>,
}

impl Suite {
    /// A suite with no checks yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a check that tries every schedule of small scenarios.
    pub fn loom<R: Rules>(
        self,
        id: &'static str,
        scenarios: impl IntoIterator<Item = Scenario<R>>,
    ) -> Self {
        self.add(id, Engine::Loom, scenarios)
    }

    /// Adds a check that tries random schedules of larger scenarios.
    pub fn shuttle<R: Rules>(
        self,
        id: &'static str,
        scenarios: impl IntoIterator<Item = Scenario<R>>,
    ) -> Self {
        self.add(id, Engine::Shuttle, scenarios)
    }

    /// Adds a check that compares a [story](Scenario::step) with its snapshot.
    pub fn snapshot<R: Rules>(self, id: &'static str, story: Scenario<R>) -> Self {
        assert!(
            !story.story.is_empty(),
            "the snapshot check `{id}` tells no story"
        );
        self.add(id, Engine::Snapshot, [story])
    }

    /// Does what the grader asks.
    pub fn respond(&self, answer: &Answer, action: &Action) -> Response {
        let investigation = |id: &str, snapshot: &Option<String>| {
            let check = self.checks.iter().find(|check| check.id == id);
            let check = check.ok_or_else(|| our_fault(format!("the task has no check `{id}`")))?;
            Ok(Investigation::new(check, answer, snapshot.clone()))
        };
        let response = match action {
            Action::List => Ok(Response::Checks(
                self.checks
                    .iter()
                    .map(|check| (check.id.into(), check.engine))
                    .collect(),
            )),
            Action::Check {
                check,
                seed,
                snapshot,
            } => investigation(check, snapshot).and_then(|it| it.check(*seed)),
            Action::Probe {
                check,
                seed,
                snapshot,
            } => investigation(check, snapshot).and_then(|it| it.without_shrinking().check(*seed)),
            Action::Replay { token, snapshot } => match token.parse::<Token>() {
                Ok(token) => investigation(&token.check, snapshot).and_then(|it| it.replay(&token)),
                Err(error) => Err(our_fault(error.to_string())),
            },
            Action::Play { check, moves } => {
                investigation(check, &None).and_then(|it| it.play(moves))
            }
        };
        response.unwrap_or_else(|refusal| *refusal)
    }

    fn add<R: Rules>(
        mut self,
        id: &'static str,
        engine: Engine,
        scenarios: impl IntoIterator<Item = Scenario<R>>,
    ) -> Self {
        let cases: Vec<_> = scenarios
            .into_iter()
            .map(|scenario| Box::new(scenario) as Box<dyn Case>)
            .collect();
        assert!(!cases.is_empty(), "the check `{id}` has no scenario");
        assert!(
            self.checks.iter().all(|check| check.id != id),
            "two checks are called `{id}`"
        );
        self.checks.push(Check { id, engine, cases });
        self
    }
}
