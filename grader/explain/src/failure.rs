//! The failure that a fault is.

use synclab_protocol::{Answer, Block, Response};
use synclab_report::{Failure, FailureKind, Limit, StepKind};
use synclab_search::Replay;
use synclab_sim::{Action, Config, Fault, Panic};

use crate::{
    clues,
    diagnosis::{self, Cure, Experiment},
    place::{at_line, is_todo, line, panic_line},
    refusal::{Refusal, our_fault},
    timeline::Timeline,
    wording,
};

/// How much of a run is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// For a report, which folds what is not needed to follow the failure.
    Abridged,
    /// For a replay or a game.
    Whole,
}

/// The failure that `fault` is, with the steps of `run`. It has no token yet.
pub fn failure(
    fault: &Fault,
    run: &Replay,
    config: &Config,
    answer: &Answer,
    cure: Option<&Cure>,
    length: Length,
) -> Result<Failure, Refusal> {
    let mut timeline = Timeline::new(run, config, answer);
    let mut failure = match fault {
        Fault::Violation(violation) => {
            let mut failure = Failure::new(violation.kind, &violation.message);
            failure.notes.clone_from(&violation.notes);
            failure.help.clone_from(&violation.help);
            clues::violation(&mut timeline, violation, &mut failure);
            failure
        }
        Fault::Race { object, earlier } => clues::race(&mut timeline, *object, *earlier),
        Fault::Panic(thread, panic) => {
            let (line, why) = (panic_line(panic, answer), panic.message.lines().next());
            let step = (StepKind::Panic, "panics".into());
            timeline.append(*thread, step, line, Some(why.unwrap_or_default().into()));
            let message = format!("{} {}", timeline.thread(*thread), panics(panic, answer));
            Failure::new(FailureKind::Panic, message)
        }
        Fault::Limit(limit, site) => {
            let line = site.and_then(|site| line(site, answer));
            if *limit == Limit::Steps {
                clues::endless_loop(&mut timeline, line);
            }
            exceeded(fault, *limit, line)
        }
        Fault::Forbidden {
            action,
            block,
            site,
        } => {
            let message = forbidden(*action, block, &answer.uses);
            return Err(Box::new(Response::Rejected {
                line: line(site, answer),
                message,
            }));
        }
        Fault::OutlivesRun(site) => {
            let message = "a `static` that holds a `Shared` or a `Mutex` would carry data from one schedule \
                           into the next: keep the data in your struct, or use `machine::Global`";
            return Err(Box::new(Response::Rejected {
                line: line(site, answer),
                message: message.into(),
            }));
        }
        Fault::Harness(panic) => {
            return Err(our_fault(format!(
                "the exercise's own code panicked at {}:{}: {}",
                panic.file, panic.line, panic.message
            )));
        }
    };
    clues::advise(&mut timeline, fault, cure, &mut failure);
    timeline.finish(&mut failure, length == Length::Abridged);
    Ok(failure)
}

/// The cure of `run`'s failure, if a small change is one.
pub fn diagnose(
    run: &Replay,
    config: &Config,
    answer: &Answer,
    experiment: &mut Experiment,
) -> Option<Cure> {
    let is_cause = |remedy: &_| clues::is_cause(&Timeline::new(run, config, answer), remedy);
    diagnosis::cure(run, config, answer, experiment, &is_cause)
}

/// The change to the answer that `cure` stands for, if that is sure to be the one to make.
pub fn hint(run: &Replay, config: &Config, answer: &Answer, cure: &Cure) -> Option<String> {
    clues::hint(&Timeline::new(run, config, answer), cure)
}

/// Whether `fault` is a `todo!()` or an `unimplemented!()`.
pub fn is_unfinished(fault: &Fault) -> bool {
    matches!(fault, Fault::Panic(_, panic) if is_todo(panic))
}

/// What a panicking thread does, for a sentence.
pub fn panics(panic: &Panic, answer: &Answer) -> String {
    let place = at_line(panic_line(panic, answer));
    if is_todo(panic) {
        return format!("reaches code that is not written yet{place}");
    }
    format!("panics{place}: {}", panic.message)
}

fn exceeded(fault: &Fault, limit: Limit, line: Option<u32>) -> Failure {
    let place = at_line(line);
    let (message, help) = match limit {
        Limit::Stack => (
            format!("the answer runs out of stack{place}"),
            Some("look for a recursion that never ends"),
        ),
        Limit::Output => (
            format!("the answer prints too much{place}"),
            Some("one schedule may print 20,000 lines or 1 MB: take the printing out of the loop"),
        ),
        _ => (format!("the loop{place} does not end"), None),
    };
    let mut failure = Failure::new(fault.kind().unwrap_or(FailureKind::TooCostly), message);
    (failure.help, failure.limit) = (help.map(String::from), Some(limit));
    failure
}

fn forbidden(action: Action, block: &str, uses: &[Block]) -> String {
    let used = match action {
        _ if action.is_atomic_access() && uses.contains(&Block::RelaxedAtomics) => {
            "an ordering other than `Relaxed`".into()
        }
        Action::Update(update, ..) => format!("`{}`", wording::method(update)),
        _ => block.to_owned(),
    };
    let allowed: Vec<_> = uses
        .iter()
        .map(|block| block.description())
        .chain(["`Shared`"])
        .collect();
    format!(
        "this task does not allow {used}; it allows {}",
        allowed.join(", ")
    )
}
