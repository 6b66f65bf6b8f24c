//! What each of the grader's requests comes to.

use synclab_explain::our_fault;
use synclab_protocol::{Action, Answer, Response, Token};

use crate::{
    case::{Check, STARVATION_LESSON},
    investigation::Investigation,
};

/// Does what the grader asks, with a task's `checks`.
pub fn respond(checks: &[Check], answer: &Answer, action: &Action) -> Response {
    let investigation = |id: &str, snapshot: &Option<String>| {
        let check = checks.iter().find(|check| check.id == id);
        let check = check.ok_or_else(|| our_fault(format!("the task has no check `{id}`")))?;
        Ok(Investigation::new(checks, check, answer, snapshot.clone()))
    };
    let response = match action {
        Action::Starve if checks.iter().any(|check| check.id == STARVATION_LESSON) => {
            investigation(STARVATION_LESSON, &None).and_then(|it| it.check(0))
        }
        Action::List | Action::Starve => Ok(Response::Checks(
            checks
                .iter()
                .filter(|check| check.id != STARVATION_LESSON)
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
        Action::Play { check, moves } => investigation(check, &None).and_then(|it| it.play(moves)),
    };
    response.unwrap_or_else(|refusal| *refusal)
}
