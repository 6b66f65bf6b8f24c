//! `show`, `hint`, `list`, `reset` and `pack`.

use std::fs;

use synclab_course::Course;

use crate::support::{CourseCopy, assert_contains, root, run, spin_lock};

const FILE: &str = "exercises/lock/src/spin_lock.rs";

#[test]
fn every_statement_is_shown_in_80_columns() {
    for task in Course::open(root()).unwrap().tasks() {
        let said = run(["show", &task.id]).exits(0).stdout;
        assert_contains(&said, &format!("your file: {}", task.shown_path()));
        assert_contains(&said, &task.checks[0].id);
        for line in said.lines() {
            assert!(line.chars().count() <= 80, "{}: too wide: {line}", task.id);
        }
    }
}

#[test]
fn each_hint_adds_one_until_the_last() {
    let course = CourseCopy::new();
    let opened = Course::open(course.root()).unwrap();
    let total = opened.task("spin-lock").unwrap().hints.len();
    for asked in 1..=total + 1 {
        let said = course.run(["hint", "spin-lock"]).exits(0).stdout;
        let shown = said.matches(&format!(" of {total}:")).count();
        assert_eq!(shown, asked.min(total));
        assert_eq!(said.contains("the last hint"), asked >= total);
    }
    let other = course.run(["hint", "queue-lock"]).exits(0).stdout;
    assert!(!other.contains("hint 2"), "{other}");

    let progress = ".synclab/progress/spin-lock.json";
    for (text, says) in [("{", "is damaged"), (r#"{"format":9}"#, "has format 9")] {
        course.write(progress, text);
        assert_contains(&course.run(["hint", "spin-lock"]).exits(2).stderr, says);
        assert_eq!(course.read(progress), text);
    }
}

#[test]
fn list_follows_the_students_file() {
    let course = CourseCopy::new();
    let row = || course.run(["list", "spin-lock"]).exits(0).stdout;
    assert_contains(&row(), "-/10  not started");
    course.write(FILE, spin_lock("", ""));
    assert_contains(&row(), "-/10  edited");
    course.run(["grade", "spin-lock"]).exits(0);
    assert_contains(&row(), "10/10  passed");
    course.write(FILE, spin_lock("", "todo!();"));
    assert_contains(&row(), "10/10  edited");
    fs::remove_file(course.path(FILE)).unwrap();
    assert_contains(&row(), "next: cargo xtask reset spin-lock");
}

#[test]
fn reset_keeps_every_earlier_answer() {
    let course = CourseCopy::new();
    let starter = course.read(FILE);
    let answers = [&b"first \xe9\r\n"[..], b"second"];
    let backup = |number| format!(".synclab/backups/spin_lock.{number}.rs");
    for (answer, number) in answers.iter().zip(1..) {
        course.write(FILE, answer);
        let said = course.run(["reset", "spin-lock"]).exits(0).stdout;
        assert_contains(&said, &backup(number));
        assert_eq!(course.read(FILE), starter);
    }
    assert_contains(&course.run(["reset", "spin-lock"]).stdout, "already");
    for (answer, number) in answers.iter().zip(1..) {
        assert_eq!(fs::read(course.path(&backup(number))).unwrap(), *answer);
    }
    fs::remove_file(course.path(FILE)).unwrap();
    course.run(["reset", "spin-lock"]).exits(0);
    assert_eq!(course.read(FILE), starter);
}

#[test]
fn reset_changes_nothing_without_a_backup() {
    let course = CourseCopy::new();
    course.write(FILE, "my work");
    course.write(".synclab/backups", "a file is in the folder's place");
    let said = course.run(["reset", "spin-lock"]).exits(2).stderr;
    assert_contains(&said, "so it was left as it is");
    assert_eq!(course.read(FILE), "my work");
}

#[test]
fn a_packed_zip_gets_the_same_grade() {
    let course = CourseCopy::new();
    course.write(FILE, spin_lock("", ""));
    let said = course.run(["pack"]).exits(0).stdout;
    assert_contains(&said, "your work:   spin-lock\n");
    let own = course.run(["grade", "--format=json"]).exits(1).report();

    course.run(["reset", "spin-lock"]).exits(0);
    let packed = course.run(["grade", "--format=json", "--submission=submission.zip"]);
    assert_eq!(own.score, 10);
    assert_eq!(packed.report(), own);

    let said = course.run(["pack", "--out", FILE]).exits(2).stderr;
    assert_contains(&said, "does not end in .zip");
}
