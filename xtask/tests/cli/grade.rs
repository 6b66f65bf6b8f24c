//! `grade` and `list`: what is picked, what is printed, and that it is always the same.

use std::fs;
use std::process::Stdio;

use synclab_report::{FailureKind, TaskStatus};

use crate::support::{CourseCopy, Run, assert_contains, grade_source, root, run, spin_lock, xtask};

const OWN_FILE: &str = "exercises/lock/src/spin_lock.rs";

/// Tests, then sets, with a tab and an accent before the calls.
fn racy() -> String {
    let race = "/* Zoë */\twhile self.locked.load(machine::atomic::Ordering::Acquire) {}";
    let set = "self.locked.store(true, machine::atomic::Ordering::Release);";
    let swap = "while self.locked.swap(true, machine::atomic::Ordering::Acquire) {}";
    spin_lock("", race).replace(swap, set)
}

fn statuses(run: &Run) -> Vec<(String, TaskStatus)> {
    let tasks = run.report().tasks.into_iter();
    tasks.map(|task| (task.id, task.status)).collect()
}

#[test]
fn a_fresh_course_is_not_started_and_needs_no_build() {
    let run = CourseCopy::new().run(["grade", "--format=json"]).exits(1);
    assert_eq!((run.report().score, run.stderr.as_str()), (0, ""));
    assert!(
        statuses(&run)
            .iter()
            .all(|(_, status)| *status == TaskStatus::NotStarted)
    );
}

#[test]
fn the_references_get_full_marks() {
    let report = run(["grade", "--solutions", "--format=json"])
        .exits(0)
        .report();
    assert!(report.score == report.max_score && report.score > 0);
}

#[test]
fn a_broken_or_deleted_file_affects_no_other_task() {
    let course = CourseCopy::new();
    course.write(OWN_FILE, spin_lock("", ""));
    course.write("exercises/lock/src/queue_lock.rs", "pub struct {");
    fs::remove_file(course.path("exercises/lock/src/peterson_lock.rs")).unwrap();
    let run = course.run(["grade", "lock", "--format=json"]).exits(1);
    for (id, status) in [
        ("spin-lock", TaskStatus::Passed),
        ("queue-lock", TaskStatus::CompileError),
        ("peterson-lock", TaskStatus::Missing),
        ("interrupt-lock", TaskStatus::NotStarted),
    ] {
        assert!(statuses(&run).contains(&(id.into(), status)), "{run:#?}");
    }
    assert_contains(&run.stdout, "--> exercises/lock/src/queue_lock.rs:1:");
    assert_eq!(run.stderr, "", "a student's edit rebuilds nothing");
}

#[test]
fn a_changed_answer_needs_no_cargo_and_changed_checks_do() {
    let course = CourseCopy::new();
    let grade = || {
        let mut command = xtask(["grade", "spin-lock", "--format=json"]);
        let command = command.env("CARGO", course.path("no-cargo"));
        Run::of(command.current_dir(course.root()))
    };
    course.write(OWN_FILE, racy());
    grade().exits(1);
    course.write(OWN_FILE, spin_lock("", ""));
    grade().exits(0);
    let checks = "exercises/lock/src/checks.rs";
    course.write(checks, course.read(checks) + "// Changed.\n");
    assert_contains(&grade().exits(2).stdout, "cannot run cargo");
}

#[test]
fn checks_that_do_not_build_are_the_graders_error() {
    let course = CourseCopy::new();
    course.write(OWN_FILE, spin_lock("", ""));
    let manifest = "exercises/lock/Cargo.toml";
    course.write(
        manifest,
        course.read(manifest).replace("exercise-lock", "renamed"),
    );
    let run = course.run(["grade", "spin-lock", "--format=json"]).exits(2);
    let task = &run.report().tasks[0];
    assert_eq!((task.status, task.score), (TaskStatus::GraderError, 0));
    assert_contains(&run.stdout, "the checks of exercise `lock` do not build");
    assert!(!run.stdout.contains(course.root().to_str().unwrap()));
}

#[test]
fn the_json_does_not_depend_on_jobs_cache_folder_or_environment() {
    let (course, other) = (CourseCopy::new(), CourseCopy::new());
    for course in [&course, &other] {
        course.write(OWN_FILE, racy());
        let reference = course.read("solutions/lock/peterson-lock/reference.rs");
        course.write("exercises/lock/src/peterson_lock.rs", reference);
        course.write(
            "exercises/lock/src/queue_lock.rs",
            "fn f() { Vec::<u8>::new(1); }",
        );
    }
    let args = ["grade", "lock", "--format=json"];
    let first = course.run(args).exits(1).stdout;
    assert_eq!(course.run(args).stdout, first, "from the cache");
    let mut command = xtask(args);
    command
        .args(["--no-cache", "--jobs=1"])
        .current_dir(other.path("exercises/lock"));
    command.envs([("LOOM_MAX_PREEMPTIONS", "0"), ("SHUTTLE_RANDOM_SEED", "9")]);
    assert_eq!(Run::of(command.env("RUST_BACKTRACE", "full")).stdout, first);
    assert!(!other.path("target/synclab/results").exists());
}

#[test]
fn the_cache_notices_the_answer_the_seed_and_the_manifest() {
    let course = CourseCopy::new();
    let grade = |seed| {
        course
            .run(["grade", "spin-lock", "--format=json", "--seed", seed])
            .report()
    };
    course.write(OWN_FILE, racy());
    assert_eq!(grade("1").score, 0);
    course.write(OWN_FILE, spin_lock("", ""));
    let full = grade("1");
    assert_eq!(full.score, full.max_score);
    assert!(
        grade("7").tasks[0]
            .checks
            .iter()
            .any(|check| check.coverage.seed == Some(7))
    );

    for entry in fs::read_dir(course.path("target/synclab/results")).unwrap() {
        fs::write(entry.unwrap().path(), "{").unwrap();
    }
    assert_eq!(grade("1"), full, "a damaged result is made again");
    let manifest = "exercises/lock/exercise.toml";
    course.write(
        manifest,
        course.read(manifest).replace("points = ", "points = 1"),
    );
    assert!(grade("1").score > full.score);
}

#[test]
fn a_failure_has_the_students_lines_and_names_in_every_encoding() {
    let text = racy();
    let clean = grade_source("spin-lock", &text);
    let failure = clean.checks[0].failure.as_ref().unwrap();
    assert_eq!(failure.kind, FailureKind::MutualExclusion);
    let read = failure
        .steps
        .iter()
        .find(|step| step.line == Some(6))
        .unwrap();
    assert_contains(&read.event, "`locked`");

    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let encodings: [Vec<u8>; 4] = [
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
    ];
    for bytes in encodings {
        assert_eq!(grade_source("spin-lock", bytes), clean);
    }
}

#[test]
fn a_file_or_its_folder_says_which_task_it_answers() {
    let file = "solutions/lock/spin-lock/reference.rs";
    let run_on = |file: &str| run(["grade", "--format=json", "--file", file]);
    let task = run_on(root().join(file).to_str().unwrap())
        .exits(0)
        .report()
        .tasks
        .remove(0);
    assert_eq!((task.id.as_str(), task.file.as_str()), ("spin-lock", file));
    let starter = run_on("exercises/lock/starters/queue_lock.rs");
    assert_eq!(
        statuses(&starter),
        [("queue-lock".into(), TaskStatus::NotStarted)]
    );
}

#[test]
fn a_submission_is_searched_for_its_task_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("lab")).unwrap();
    fs::write(folder.path().join("lab/spin_lock.rs"), spin_lock("", "")).unwrap();
    let mut command = xtask([
        "grade",
        "spin-lock",
        "queue-lock",
        "--format=json",
        "--submission",
    ]);
    let tasks = Run::of(command.arg(folder.path())).exits(1).report().tasks;
    assert_eq!(
        (tasks[0].status, tasks[0].file.as_str()),
        (TaskStatus::Passed, "lab/spin_lock.rs")
    );
    assert_eq!(tasks[1].status, TaskStatus::Missing);
}

#[test]
fn bad_usage_exits_2_and_says_what_to_do() {
    for (args, says) in [
        ("grade spin-lok", "did you mean `spin-lock`?"),
        ("list zzzzzz", "`cargo xtask list`"),
        ("grade --file Cargo.toml", "grade TASK --file Cargo.toml"),
        ("grade lock --file Cargo.toml", "a file answers one task"),
        (
            "grade spin-lock --file nowhere.rs",
            "cannot read nowhere.rs",
        ),
        ("grade spin-lock --file exercises", "is a folder"),
        ("grade --submission nowhere", "nowhere"),
        ("grade --solutions --file x.rs", "cannot be used with"),
        ("grade --jobs 0", "--jobs"),
    ] {
        let run = run(args.split(' ')).exits(2);
        assert_contains(&run.stderr, says);
        assert_eq!(run.stdout, "");
    }
    let elsewhere = tempfile::tempdir().unwrap();
    let run = Run::of(xtask(["grade"]).current_dir(&elsewhere)).exits(2);
    assert_contains(&run.stderr, "is not in a course");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = xtask(["grade", "spin-lock", "--solutions"]);
    let run = Run::of(command.stdout(Stdio::from(writer))).exits(0);
    assert!(!run.stderr.contains("error"), "{run:#?}");
}

#[test]
fn list_shows_the_tasks_asked_for() {
    let said = run(["list", "lock"]).exits(0).stdout;
    assert_contains(&said, "spin-lock");
    assert!(
        !run(["list", "spin-lock"])
            .exits(0)
            .stdout
            .contains("queue-lock")
    );
}
