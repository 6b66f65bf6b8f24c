//! Running a failure's schedule again, on the file as it is now.

use anyhow::{Result, bail};
use synclab_course::Task;
use synclab_protocol::{Action, Replayed, Response, Token, source_digest};
use synclab_render::hang;
use synclab_render::style::{GOOD, NOTICE, PLAIN, STRONG, paint};

use crate::Compiled;
use crate::compiled::check_named;

/// How a replay went.
pub struct Replay {
    /// What to tell the student.
    pub text: String,
    /// Whether the schedule fails.
    pub failed: bool,
}

/// Reads a token that must be one of `task`'s.
pub fn read_token(task: &Task, text: &str) -> Result<Token> {
    let token: Token = text.parse()?;
    match check_named(task, &token.check) {
        Ok(_) => Ok(token),
        Err(error) => Err(error.context("the token is for another task, or an older course")),
    }
}

/// Runs `token`'s schedule on `answer`.
pub fn replay(answer: &Compiled, token: &Token) -> Result<Replay> {
    let response = answer.ask(Action::Replay {
        token: token.to_string(),
        snapshot: answer.task.snapshot(&token.check)?,
    })?;
    let changed = token.digest != source_digest(answer.program.text());
    let remark = |word, text| hang(&(paint(STRONG, word) + " "), text, PLAIN);

    let (steps, label, verdict) = match response {
        Response::Replayed(Replayed::Failed(failure)) | Response::Aborted(failure) => {
            let mut text = answer.listing().failure(&failure);
            if changed {
                let note = "the file has changed since this token was made, and it still fails";
                text += &format!("\n{}", remark("note:", note));
            }
            return Ok(Replay { text, failed: true });
        }
        Response::Replayed(Replayed::Passed(steps)) => {
            (steps, paint(GOOD, "ok:"), "this schedule now passes")
        }
        Response::Replayed(Replayed::Diverged(steps)) => (
            steps,
            paint(NOTICE, "warning:"),
            "this schedule no longer applies: your code now takes other steps than it asks for. \
             Left to run on, the threads finished without a failure",
        ),
        other => bail!("the grader failed: a replay was answered with {other:?}"),
    };
    let timeline = answer.listing().timeline(&[], &steps);
    let why = match changed {
        true => "the file has changed since this token was made",
        false => "the file has not changed, so the task's checks have since this token was made",
    };
    let caveat = "one schedule proves little: grade the task to search the others";
    let text = [
        if timeline.is_empty() {
            timeline
        } else {
            timeline + "\n"
        },
        hang(&(label + " "), verdict, STRONG),
        remark("note:", why),
        remark("help:", caveat),
    ];
    Ok(Replay {
        text: text.concat(),
        failed: false,
    })
}
