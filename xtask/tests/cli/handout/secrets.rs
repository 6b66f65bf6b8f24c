//! Nothing in a handout gives an answer away.

use std::collections::{BTreeMap, BTreeSet};

use synclab_course::{Course, read_text};

use super::{ANSWER, REFERENCE, files_in, hand_out};
use crate::support::{CourseCopy, assert_contains, read, root};

/// Each run of three lines of code in `text`. Comment marks, and the line numbers and rules of a
/// quotation, do not count, and neither do imports or lines with little in them.
fn passages(text: &str) -> Vec<String> {
    let bare = |line: &str| {
        let code = line.trim_start_matches(|c: char| !c.is_ascii_alphabetic());
        code.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let is_telling = |line: &String| line.len() >= 8 && !line.starts_with("use ");
    let lines: Vec<String> = text.lines().map(bare).filter(is_telling).collect();
    lines.windows(3).map(|run| run.join("\n")).collect()
}

/// The passages of the sample answers, right and wrong, that no starter has.
fn secrets(course: &Course) -> BTreeMap<String, String> {
    let mut secrets = BTreeMap::new();
    let starters = course
        .tasks()
        .iter()
        .map(|task| read_text(&task.starter_path()).unwrap());
    let known: BTreeSet<String> = starters.flat_map(|text| passages(&text)).collect();
    for task in course.tasks() {
        for variant in course.variants(task).unwrap() {
            let all = passages(&read_text(&variant.path).unwrap()).into_iter();
            let new = all.filter(|passage| !known.contains(passage));
            secrets.extend(new.map(|passage| (passage, variant.shown_path.clone())));
        }
    }
    secrets
}

/// Where `files` quote a sample answer.
pub fn leaks(files: &BTreeMap<String, String>) -> Vec<String> {
    let secrets = secrets(&Course::open(root()).unwrap());
    let mut leaks = Vec::new();
    for (place, text) in files {
        for passage in passages(text) {
            leaks.extend(
                secrets
                    .get(&passage)
                    .map(|from| format!("{place} quotes {from}:\n{passage}")),
            );
        }
    }
    leaks
}

#[test]
fn the_search_finds_a_quotation() {
    let reference = read(REFERENCE);
    let numbered = reference
        .lines()
        .zip(1..)
        .skip(8)
        .map(|(line, number)| format!("{number} | {line}\n"));
    let page = BTreeMap::from([("guide.md".to_owned(), numbered.collect())]);
    assert_contains(&leaks(&page)[0], "guide.md quotes solutions/");
}

#[test]
fn a_handout_of_everything_quotes_no_sample_answer() {
    let course = CourseCopy::new();
    for place in [
        ANSWER,
        "exercises/lock/src/spin_lock.rs.orig",
        "exercises/lock/src/.spin_lock.rs.swp",
        "exercises/lock/src/second_try.rs",
        "exercises/lock/starters/second_try.rs",
        "exercises/lock/snapshots/unused.snap",
        "exercises/lock/statements/notes.md",
        "exercises/lock/tests/answer.rs",
        "grades/ann/spin_lock.rs",
        "docs/model-answers.md",
    ] {
        course.write(place, read(REFERENCE));
    }
    let library = course.read("exercises/lock/src/lib.rs");
    let with_tests = format!(
        "{library}\n#[cfg(test)]\nmod tests {{\n{}}}\n",
        read(REFERENCE)
    );
    course.write("exercises/lock/src/lib.rs", with_tests);

    let out = tempfile::tempdir().unwrap();
    hand_out(course.root(), &[], out.path()).exits(0);
    let files = files_in(out.path());
    assert_eq!(files["exercises/lock/src/lib.rs"], library);
    let leaks = leaks(&files);
    assert!(leaks.is_empty(), "{}", leaks.join("\n\n"));
    for place in files.keys() {
        let is_staffs = place
            .split('/')
            .any(|part| matches!(part, "solutions" | "tests" | "equivalent.toml"));
        assert!(!is_staffs, "{place}");
        assert!(!place.starts_with("templates/exercise/"), "{place}");
    }
}

#[test]
fn a_solution_in_a_file_that_students_need_stops_the_handout() {
    let course = CourseCopy::new();
    let reference = read(REFERENCE);
    let as_comment: String = reference
        .lines()
        .map(|line| format!("// {line}\n"))
        .collect();
    for (place, addition) in [
        ("exercises/lock/starters/spin_lock.rs", &as_comment),
        ("exercises/lock/statements/spin-lock.md", &reference),
    ] {
        let before = course.read(place);
        course.write(place, format!("{before}{addition}"));
        let run = hand_out(course.root(), &[], &course.path("out")).exits(2);
        assert_contains(
            &run.stderr,
            &format!("{place} holds the code of {REFERENCE}"),
        );
        assert!(!course.path("out").exists());
        course.write(place, before);
    }
}
