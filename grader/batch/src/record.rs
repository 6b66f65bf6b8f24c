//! What a batch folder stores. These are released formats: add fields with a default, or raise
//! [`FORMAT`].

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use synclab_intake::{Identity, Timing};
use synclab_report::{Report, TaskReport, TaskStatus};

use crate::Shard;
use crate::roster::Account;

/// The version of every file in a batch folder.
pub const FORMAT: u32 = 1;

/// `batch.json`: what the last run set out to grade.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub title: String,
    pub tasks: Vec<TaskVersion>,
    pub seed: u64,
    pub sandboxed: bool,
    pub shard: Shard,
    /// The whole class, also in a shard's folder.
    pub class: Vec<Member>,
    /// What a person should know about the download as a whole.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TaskVersion {
    pub id: String,
    pub max_score: u32,
    pub fingerprint: String,
}

/// A student's place in the class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    /// Their folder in `students/`.
    pub folder: String,
    /// A digest of all that their result depends on. A result with another is out of date.
    pub inputs: String,
}

/// `students/ID/result.json`: all that is known about one student.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    pub member: Member,
    pub student: Student,
    pub report: Report,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Student {
    #[serde(flatten)]
    pub who: Identity,
    /// Their row of the roster.
    pub account: Account,
    /// Absent when they handed in nothing.
    pub timing: Option<Timing>,
    /// By task. A task that is not here was not handed in.
    pub answers: BTreeMap<String, Answer>,
    /// What a person should know, although it holds up no grade.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Answer {
    /// The file at `path` in the submission. Its grade is `graded/KEY.json`.
    File { path: String, key: String },
    /// There is no grade until a person decides.
    Held { cause: String },
}

/// `graded/KEY.json`: the grade of one answer, whoever handed it in.
#[derive(Serialize, Deserialize)]
pub struct Graded {
    pub report: TaskReport,
}

impl Manifest {
    /// The students whose results belong in this folder.
    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.shard.of(&self.class)
    }

    pub fn max_score(&self) -> u32 {
        self.tasks.iter().map(|task| task.max_score).sum()
    }
}

impl Student {
    /// The fullest name that is known.
    pub fn name(&self) -> Option<&str> {
        self.account.name.as_deref().or(self.who.name.as_deref())
    }

    pub fn email(&self) -> Option<&str> {
        self.who.email.as_deref().or(self.account.email.as_deref())
    }
}

impl Record {
    pub fn id(&self) -> &str {
        &self.student.who.id
    }

    /// Whether only the roster has the student.
    pub fn is_absent(&self) -> bool {
        self.student.timing.is_none() && self.student.answers.is_empty()
    }

    /// The points for `task`, or why its score is not a grade.
    pub fn points(&self, task: &TaskReport) -> Result<u32, String> {
        match self.student.answers.get(&task.id) {
            Some(Answer::Held { cause }) => Err(cause.clone()),
            _ if task.status == TaskStatus::GraderError => {
                let cause = task.message.as_deref().and_then(|text| text.lines().next());
                Err(format!(
                    "the grader failed: {}",
                    cause.unwrap_or("see the report")
                ))
            }
            _ => Ok(task.score),
        }
    }

    /// The total, if every task has a grade.
    pub fn total(&self) -> Option<u32> {
        self.report
            .tasks
            .iter()
            .map(|task| self.points(task).ok())
            .sum()
    }

    pub fn has_grader_error(&self) -> bool {
        (self.report.tasks.iter()).any(|task| task.status == TaskStatus::GraderError)
    }

    /// Why there is no total: one line for each cause, with the tasks that it holds up.
    pub fn holds(&self) -> Vec<String> {
        let mut tasks_by_cause = BTreeMap::<String, Vec<&str>>::new();
        for task in &self.report.tasks {
            if let Err(cause) = self.points(task) {
                tasks_by_cause.entry(cause).or_default().push(&task.id);
            }
        }
        let line = |(cause, tasks): (String, Vec<&str>)| match tasks.len() {
            ..=3 => format!("{}: {cause}", tasks.join(", ")),
            count => format!("{count} tasks: {cause}"),
        };
        tasks_by_cause.into_iter().map(line).collect()
    }
}
