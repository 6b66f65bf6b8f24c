//! Works out what a run must grade, from the download and the course alone.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Result;
use synclab_course::{Course, Digest, Task};
use synclab_grade::GRADER_DIGEST;
use synclab_intake::{Catalog, Finding, read_class};

use crate::Options;
use crate::class::{self, Entrant};
use crate::folder_name::folder_names;
use crate::record::{Answer, Manifest, Member, Student, TaskVersion};
use crate::roster::Roster;

pub struct Plan<'a> {
    pub manifest: Manifest,
    pub tasks: Vec<&'a Task>,
    /// The students of this shard.
    pub students: Vec<Planned>,
    /// The distinct answers, by key.
    pub answers: BTreeMap<String, (&'a Task, Vec<u8>)>,
}

pub struct Planned {
    pub member: Member,
    pub student: Student,
    /// What was found for the tasks that are held, by task.
    pub held: BTreeMap<String, Finding>,
}

impl<'a> Plan<'a> {
    pub fn new(course: &'a Course, options: &Options) -> Result<Self> {
        let tasks = course.select(&options.only)?;
        let roster = options.roster.as_deref().map(Roster::read).transpose()?;
        let catalog = Catalog::of(course);
        let own: Vec<PathBuf> = [&options.out]
            .into_iter()
            .chain(&options.overrides)
            .cloned()
            .collect();
        let download = read_class(&options.download, &catalog, &own)?;

        let mut class: Vec<Entrant> = download.hand_ins.into_iter().map(Entrant::from).collect();
        if let Some(roster) = &roster {
            class::apply_roster(&mut class, roster)?;
        }
        let folders = folder_names(class.iter().map(|one| one.student.who.id.as_str()));
        if let Some(overrides) = &options.overrides {
            class::apply_overrides(&mut class, &folders, overrides, &catalog)?;
        }

        let version = |task: &&Task| {
            let (id, max_score) = (task.id.clone(), task.max_score());
            Ok(TaskVersion {
                id,
                max_score,
                fingerprint: course.fingerprint(task)?,
            })
        };
        let manifest = Manifest {
            title: course.title().into(),
            tasks: tasks.iter().map(version).collect::<Result<_>>()?,
            seed: options.grading.seed,
            sandboxed: options.grading.sandbox.is_some(),
            shard: options.shard,
            class: Vec::new(),
            notes: download.notes,
        };
        let mut plan = Self {
            manifest,
            tasks,
            students: Vec::new(),
            answers: BTreeMap::new(),
        };
        let planned = class
            .into_iter()
            .zip(folders)
            .map(|(entrant, folder)| plan.add(entrant, folder));
        let planned: Vec<Planned> = planned.collect::<Result<_>>()?;
        plan.manifest.class = planned.iter().map(|one| one.member.clone()).collect();
        plan.students = options.shard.of(planned).collect();
        Ok(plan)
    }

    fn add(&mut self, entrant: Entrant, folder: String) -> Result<Planned> {
        let Entrant {
            mut student,
            mut submission,
            doubt,
        } = entrant;
        let mut held = BTreeMap::new();
        for (&task, version) in self.tasks.iter().zip(&self.manifest.tasks) {
            let finding = submission.findings.remove(&task.id);
            let Some(finding) = finding.or(doubt.clone().map(Finding::Unclear)) else {
                continue;
            };
            let answer = match finding {
                Finding::Unclear(ref cause) | Finding::Refused(ref cause) => {
                    held.insert(task.id.clone(), finding.clone());
                    Answer::Held {
                        cause: cause.clone(),
                    }
                }
                Finding::File { path, bytes } => {
                    let key = self.settings().add(&version.fingerprint).add(&bytes).hex();
                    self.answers.insert(key.clone(), (task, bytes));
                    Answer::File { path, key }
                }
            };
            student.answers.insert(task.id.clone(), answer);
        }
        let is_graded = |id: &String| self.tasks.iter().any(|task| task.id == *id);
        let notes = submission.notes.into_iter();
        student.notes.extend(
            notes
                .filter(|note| note.task.as_ref().is_none_or(is_graded))
                .map(|note| note.text),
        );
        let inputs = serde_json::to_vec(&(&self.manifest.tasks, &student))?;
        let member = Member {
            folder,
            inputs: self.settings().add(inputs).hex(),
        };
        Ok(Planned {
            member,
            student,
            held,
        })
    }

    /// What a grade depends on, besides the task and the answer. A grade that was given without
    /// the sandbox does not stand in for one with it.
    fn settings(&self) -> Digest {
        let Manifest {
            seed, sandboxed, ..
        } = self.manifest;
        let mut digest = Digest::default();
        digest.add(format!("{GRADER_DIGEST} {seed} {sandboxed}"));
        digest
    }
}

impl Planned {
    /// The keys of the student's answers.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.student
            .answers
            .values()
            .filter_map(|answer| match answer {
                Answer::File { key, .. } => Some(key.as_str()),
                Answer::Held { .. } => None,
            })
    }
}
