//! Hidden checks count for staff, and students get no trace of them.

use synclab_course::Course;
use synclab_report::TaskStatus;

use super::{files_in, hand_out};
use crate::support::{CourseCopy, assert_contains, read};

const MANIFEST: &str = "exercises/lock/exercise.toml";

/// The block of `language` in the manual's example.
fn example(language: &str) -> String {
    let page = read("docs/handouts.md");
    let (_, rest) = page.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

/// Adds `checks` at the end of the entry of `spin-lock`.
fn add_checks(course: &CourseCopy, checks: &str) {
    let mut manifest = read(MANIFEST) + "\n[[task]]";
    let task = manifest.find("id = \"spin-lock\"").unwrap();
    let end = task + manifest[task..].find("\n[[task]]").unwrap();
    manifest.insert_str(end, &format!("\n{checks}"));
    course.write(MANIFEST, manifest.trim_end_matches("[[task]]"));
}

#[test]
fn the_manuals_example_is_graded_and_not_handed_out() {
    let course = CourseCopy::new();
    let checks = course.read("exercises/lock/src/checks.rs");
    course.write(
        "exercises/lock/src/checks.rs",
        format!("{checks}// Covert.\npub mod hidden;\n"),
    );
    course.write("exercises/lock/src/checks/hidden.rs", example("rust"));
    let story = read("exercises/lock/snapshots/spin-lock__story.snap");
    course.write(
        "exercises/lock/snapshots/spin-lock__five-threads.snap",
        story,
    );
    add_checks(&course, &format!("# Covert.\n{}", example("toml")));

    let run = course.run(["grade", "spin-lock", "--solutions", "--format=json"]);
    let graded = run.exits(0).report().tasks.remove(0);
    let last = graded.checks.last().unwrap();
    assert_eq!(
        (graded.status, &*last.id, last.hidden),
        (TaskStatus::Passed, "five-threads", true)
    );

    let out = tempfile::tempdir().unwrap();
    hand_out(course.root(), &["spin-lock"], out.path()).exits(0);
    let files = files_in(out.path());
    assert_eq!(files["exercises/lock/src/checks.rs"], checks);
    for (place, text) in &files {
        let all = format!("{place}\n{text}").to_lowercase();
        assert!(
            !all.contains("five-threads") && !all.contains("covert"),
            "{place}"
        );
        assert!(
            !place.contains("exercises/lock/src/checks/hidden"),
            "{place}"
        );
    }
    let handout = Course::open(out.path()).unwrap();
    assert_eq!(
        handout.tasks()[0].max_score(),
        graded.max_score - last.max_score
    );

    add_checks(&course, &example("toml").replace("hidden = true", ""));
    let run = hand_out(course.root(), &["spin-lock"], out.path()).exits(2);
    assert_contains(
        &run.stderr,
        "would not get the code of check `five-threads`",
    );
}

#[test]
fn a_hidden_check_among_the_open_code_stops_the_handout() {
    let course = CourseCopy::new();
    for (check, complaint) in [
        (
            "stress",
            "check `stress` of `spin-lock` is marked hidden, but students would get its code",
        ),
        ("two-threads", "the first check of `spin-lock` is hidden"),
    ] {
        let manifest = read(MANIFEST);
        let (before, task) = manifest.split_at(manifest.find("id = \"spin-lock\"").unwrap());
        let id = format!("id = \"{check}\"");
        course.write(
            MANIFEST,
            before.to_owned() + &task.replacen(&id, &format!("{id}\nhidden = true"), 1),
        );
        // Another task of the exercise would carry the code just as well.
        let run = hand_out(course.root(), &["queue-lock"], &course.path("out")).exits(2);
        assert_contains(&run.stderr, complaint);
        assert!(!course.path("out").exists());
    }
}
