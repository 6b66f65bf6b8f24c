//! What a story comes to: only who returns and who waits, so every right answer gives the same.

use std::fmt::Display;

use synclab_report::FailureKind;
use synclab_sim::Violation;

use crate::{Verdict, Waiter, Who};

#[derive(Default)]
pub(crate) struct Transcript {
    lines: Vec<String>,
    /// The returns of the step that is under way.
    returns: Vec<(Who, String)>,
}

impl Transcript {
    pub fn returned(&mut self, who: Who, told: String) {
        self.returns.push((who, told));
    }

    pub fn end_step(
        &mut self,
        heading: &str,
        waiters: &[Waiter<impl Display>],
        remark: Option<String>,
    ) {
        self.lines.push(heading.to_owned());
        // By thread, because the order of returns within a step is the answer's to choose.
        self.returns.sort_by_key(|&(who, _)| who);
        let returns = self
            .returns
            .drain(..)
            .map(|(who, told)| format!("{who} {told}"));
        let waits = waiters
            .iter()
            .map(|waiter| format!("{} waits in {}", waiter.who, waiter.call));
        self.lines.extend(
            returns
                .chain(waits)
                .chain(remark)
                .map(|line| format!("    {line}")),
        );
    }

    pub fn text(&self) -> String {
        self.lines.join("\n")
    }

    pub fn compare(&self, snapshot: &str) -> Verdict {
        let expected: Vec<_> = snapshot.trim_end().lines().collect();
        if self.lines == expected {
            return Ok(());
        }
        let same = self
            .lines
            .iter()
            .zip(&expected)
            .take_while(|(found, expected)| found == expected)
            .count();
        let heading = expected[..same].iter().rfind(|line| !line.starts_with(' '));
        let place = heading.map_or("from its start".into(), |heading| format!("at `{heading}`"));
        let message = format!("the story differs from the statement, {place}");
        Err(Violation::new(FailureKind::TraceMismatch, message))
    }
}
