//! A compiled answer, and how it is asked to do something.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::process::Command;
use std::sync::Arc;

use anyhow::{Result, anyhow, ensure};
use synclab_protocol::{Action, Edits, Reply, Request, Response, TRYING_EDITS};
use synclab_report::{Failure, FailureKind, Limit};
use tempfile::TempDir;

use crate::diagnostics::{excerpt, without_folder};
use crate::process::limits::Death;
use crate::process::{Ended, Job, Launcher, Role};

/// A compiled answer. Its files are deleted when it is dropped.
#[derive(Debug)]
pub struct Program {
    pub(crate) folder: TempDir,
    pub(crate) executable: PathBuf,
    pub(crate) answer: synclab_protocol::Answer,
    pub(crate) text: String,
    pub(crate) warnings: Vec<String>,
    pub(crate) launcher: Arc<Launcher>,
}

impl Program {
    /// The answer's decoded text, as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Runs the program once, to do `action`.
    ///
    /// A program that overflows its stack gives [`Response::Aborted`]. Any other end without a
    /// proper reply is an error, and a fault of the grader.
    pub fn ask(&self, action: Action) -> Result<Response> {
        self.ask_while(action, &|| true)
    }

    /// As [`Self::ask`], but it gives up with an error once the response is not wanted.
    pub(crate) fn ask_while(
        &self,
        action: Action,
        is_wanted: &dyn Fn() -> bool,
    ) -> Result<Response> {
        let mut request = Request {
            nonce: nonce(),
            answer: self.answer.clone(),
            action,
        };
        let mut ended = self.run(&request, is_wanted)?;
        let mut replied = response(&ended, &request.nonce);
        // An edit that a diagnosis tries can crash the program, which is no fault of the answer's.
        let has_crashed = matches!(
            replied,
            Ok(Response::Aborted(_) | Response::GraderError(_)) | Err(_)
        );
        if has_crashed && ended.stderr.contains(TRYING_EDITS) {
            request.answer.edits = Edits::default();
            ended = self.run(&request, is_wanted)?;
            replied = response(&ended, &request.nonce);
        }
        replied.map_err(|error| anyhow!(without_folder(&format!("{error:#}"), self.folder.path())))
    }

    fn run(&self, request: &Request, is_wanted: &dyn Fn() -> bool) -> Result<Ended> {
        self.launcher.run(Job {
            command: Command::new(&self.executable),
            role: Role::Answer,
            reads: std::slice::from_ref(&self.executable),
            folder: self.folder.path(),
            input: serde_json::to_vec(request)?,
            is_wanted,
        })
    }
}

fn nonce() -> String {
    let random = || RandomState::new().hash_one(0);
    format!("{:016x}{:016x}", random(), random())
}

fn response(ended: &Ended, nonce: &str) -> Result<Response> {
    if ended.death() == Some(Death::Stack) {
        return Ok(Response::Aborted(stack_overflow()));
    }
    let (status, stderr) = (ended.status, excerpt(&ended.stderr));
    ensure!(status.success(), "the checks ended with {status}\n{stderr}");
    let reply: Reply = serde_json::from_str(&ended.stdout)
        .map_err(|error| anyhow!("the checks gave no proper reply: {error}\n{stderr}"))?;
    ensure!(reply.nonce == nonce, "the reply is not to this request");
    Ok(reply.response)
}

fn stack_overflow() -> Failure {
    let help = "look for a function that calls itself without end, or a very large local array";
    Failure {
        limit: Some(Limit::Stack),
        help: Some(help.into()),
        ..Failure::new(FailureKind::TooCostly, "a thread overflowed its stack")
    }
}

/// The error for a response that does not answer the request.
pub fn unexpected(response: Response) -> anyhow::Error {
    match response {
        Response::GraderError(message) | Response::Rejected { message, .. } => anyhow!(message),
        Response::Aborted(failure) => anyhow!(failure.message),
        _ => anyhow!("the checks replied to another question than was asked"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after_writing(stdout: &str) -> Result<Response> {
        let ended = Ended {
            status: Default::default(),
            stdout: stdout.into(),
            stderr: String::new(),
        };
        response(&ended, "secret")
    }

    #[test]
    fn only_one_whole_reply_with_the_nonce_is_believed() {
        let good = r#"{"nonce":"secret","response":{"Checks":[]}}"#;
        assert!(matches!(after_writing(good), Ok(Response::Checks(_))));
        let (guessed, twice) = (good.replace("secret", "guess"), format!("{good}\n{good}"));
        for bad in ["", "passed", &good[..20], &guessed, &twice] {
            assert!(after_writing(bad).is_err(), "{bad}");
        }
    }
}
