//! `bundle` and `autograde`. `.ci/bundle` builds a bundle's grader, which these tests do not.

#[cfg(target_os = "linux")]
mod scripts;

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::handout::{files_in, secrets::leaks};
use crate::support::{CourseCopy, Run, assert_contains, read, xtask};

const RIGHT: &str = "solutions/lock/spin-lock/reference.rs";

fn bundle(args: &[&str], out: &Path) -> Run {
    Run::of(xtask(["bundle"]).args(args).arg("--out").arg(out))
}

fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

#[test]
fn the_gradescope_zip_holds_no_answer_and_is_the_same_from_any_copy() {
    let (course, out) = (CourseCopy::new(), tempfile::tempdir().unwrap());
    course.write("exercises/lock/src/spin_lock.rs", read(RIGHT));
    course.write("Cargo.toml", read("Cargo.toml").replace('\n', "\r\n"));
    course
        .run(["bundle", "Gradescope", "spin-lock", "--out=copy.zip"])
        .exits(0);
    bundle(&["gradescope", "spin-lock"], out.path()).exits(0);
    let zip = fs::read(out.path().join("autograder.zip")).unwrap();
    assert!(zip == fs::read(course.path("copy.zip")).unwrap());

    let unpacked = out.path().join("source");
    zip::ZipArchive::new(std::io::Cursor::new(zip))
        .unwrap()
        .extract(&unpacked)
        .unwrap();
    let files = files_in(&unpacked);
    assert!(files.contains_key("setup.sh") && files.contains_key("run_autograder"));
    assert_eq!(leaks(&files), [""; 0]);
}

#[test]
fn a_different_file_is_replaced_only_when_asked() {
    let out = tempfile::tempdir().unwrap();
    let workflow = || {
        files_in(out.path())
            .remove(".github/workflows/synclab.yml")
            .unwrap()
    };
    bundle(&["github", "spin-lock"], out.path()).exits(0);
    bundle(&["github", "spin-lock"], out.path()).exits(0);
    assert_contains(
        &bundle(&["github", "queue-lock"], out.path())
            .exits(2)
            .stderr,
        "--force",
    );
    assert_contains(&workflow(), "autograde spin-lock --format junit");
    bundle(&["github", "queue-lock", "--seed=7", "--force"], out.path()).exits(0);
    assert_contains(&workflow(), "autograde queue-lock --seed 7 --format junit");
}

#[test]
fn a_hidden_check_is_kept_from_the_student_on_every_platform() {
    let course = CourseCopy::new();
    let manifest = "exercises/lock/exercise.toml";
    let id = "id = \"memory-ordering\"";
    course.write(
        manifest,
        read(manifest).replace(id, &format!("{id}\nhidden = true")),
    );
    let grade = |format| {
        let file = "--file=solutions/lock/spin-lock/wrong-relaxed-release.rs";
        course
            .run(["grade", file, "--seed=8675309", "--format", format])
            .exits(1)
            .stdout
    };
    let results: Value = serde_json::from_str(&grade("gradescope")).unwrap();
    for test in results["tests"].as_array().unwrap() {
        let is_hidden = test["name"] == "spin-lock/memory-ordering";
        assert_eq!(
            test["visibility"],
            if is_hidden {
                "after_published"
            } else {
                "visible"
            }
        );
        assert_eq!(
            test["output"].as_str().unwrap().contains("data-race"),
            is_hidden
        );
    }
    for format in ["junit", "classroom50", "autolab", "prairielearn"] {
        let text = grade(format);
        assert_contains(&text, "The details of this check are hidden.");
        assert!(!text.contains("data-race"), "{text}");
    }
}

#[test]
fn the_staffs_seed_is_not_shown() {
    let grade = |format| {
        let args = [
            "grade",
            "spin-lock",
            "--solutions",
            "--seed=8675309",
            "--format",
            format,
        ];
        Run::of(&mut xtask(args)).exits(0).stdout
    };
    assert_contains(&grade("json"), "8675309");
    for format in [
        "junit",
        "gradescope",
        "classroom50",
        "autolab",
        "prairielearn",
    ] {
        assert!(!grade(format).contains("8675309"), "{format}");
    }
}

#[test]
fn a_damaged_archive_gets_results_that_say_so() {
    let folder = tempfile::tempdir().unwrap();
    let (zip, results) = (
        folder.path().join("work.zip"),
        folder.path().join("results.json"),
    );
    fs::write(&zip, b"PK\x03\x04 cut short").unwrap();
    let mut autograde = xtask(["autograde", "spin-lock", "--format=gradescope"]);
    Run::of(
        autograde
            .arg("--submission")
            .arg(folder.path())
            .arg("--out")
            .arg(&results),
    )
    .exits(1);
    let results = read_json(&results);
    assert_eq!(results["score"], 0);
    assert_contains(
        results["tests"][0]["output"].as_str().unwrap(),
        "not graded",
    );
}
