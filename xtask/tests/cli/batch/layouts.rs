//! The same three answers, in every site's download and with the usual clutter.

use super::*;

/// Grades `files` as a zip and as a folder. `students` wrote the right, weak and wrong answers.
#[track_caller]
fn check(files: &[(&str, &[u8])], students: [&str; 3]) -> Desk {
    let desk = Desk::new();
    desk.write("download.zip", zip(files.iter().copied()));
    for (path, bytes) in files {
        desk.write(&format!("unpacked/{path}"), bytes);
    }
    for (download, out) in [("download.zip", "out"), ("unpacked", "again")] {
        desk.lend_grades(out);
        let run = desk.batch(download, out, &[]).exits(0);
        assert_contains(
            &run.stdout,
            "3 students. Graded 0 distinct answers and reused 3.",
        );
        assert!(!run.stdout.contains("attention"), "{}", run.stdout);
        for (student, like) in students.iter().zip(["ann", "bo", "cy"]) {
            let report = desk.read(&format!("{out}/students/{student}/report.json"));
            assert_eq!(report, FINISHED[&format!("students/{like}/report.json")]);
        }
        let rows = students.iter().zip([10, 6, 0]);
        let rows: Vec<_> = rows.map(|(id, n)| format!("{id},{n},{n}")).collect();
        assert_eq!(desk.grades(out), rows);
    }
    desk
}

fn zipped(answer: &str) -> Vec<u8> {
    zip([
        ("__MACOSX/lab/._spin_lock.rs", &b"\0\x05\x16\x07"[..]),
        ("lab/._spin_lock.rs", b"\0\x05\x16\x07"),
        ("lab/spin_lock.rs", answer.as_bytes()),
        ("lab/target/package/spin_lock.rs", b"old"),
    ])
}

#[test]
fn canvas() {
    let files: &[(&str, &[u8])] = &[
        ("doeann_11_901_spin_lock-1.rs", RIGHT.as_bytes()),
        ("ekbo_LATE_12_902_lab.zip", &zipped(&WEAK)),
        ("núñezcy_13_903_spin_lock.rs", &utf16(&WRONG)),
    ];
    let list = check(files, ["doeann_11", "ekbo_12", "núñezcy_13"]).read("out/students.csv");
    assert_contains(&list, "doeann_11,1,,no,\n");
    assert_contains(&list, "ekbo_12,1,,yes,\n");
}

#[test]
fn moodle() {
    let twice_zipped = zip([("inner.zip", &zipped(&WEAK)[..])]);
    let files: &[(&str, &[u8])] = &[
        (
            "Ann Doe_7_assignsubmission_file/src/spin_lock.rs",
            RIGHT.as_bytes(),
        ),
        ("Bo Ek_8_assignsubmission_file_/lab.zip", &twice_zipped),
        (
            "Cy Nu\u{301}ñez_9_assignsubmission_file_spin_lock.rs",
            WRONG.as_bytes(),
        ),
    ];
    check(files, ["Ann Doe_7", "Bo Ek_8", "Cy Núñez_9"]);
}

#[test]
fn blackboard() {
    let files: &[(&str, &[u8])] = &[
        (
            "Lab 2_ann_attempt_2026-10-01-09-00-00_spin_lock.rs",
            WRONG.as_bytes(),
        ),
        ("Lab 2_ann_attempt_2026-10-02-08-00-00.txt", b"receipt"),
        (
            "Lab 2_ann_attempt_2026-10-02-08-00-00_spin_lock.rs",
            RIGHT.as_bytes(),
        ),
        (
            "Lab 2_bo_attempt_2026-10-01-09-00-00_lab.zip",
            &zipped(&WEAK),
        ),
        (
            "Lab 2_cy_attempt_2026-10-01-09-00-00_spin_lock.rs",
            WRONG.as_bytes(),
        ),
    ];
    let desk = check(files, ["ann", "bo", "cy"]);
    assert_contains(&desk.read("out/students.csv"), "ann,2,2026-10-02 08:00:00,");
    assert_contains(&desk.read("out/index.html"), "the latest of 2 attempts");
}

#[test]
fn brightspace() {
    let files: &[(&str, &[u8])] = &[
        ("index.html", b"<html>"),
        (
            "5-70 - Ann Doe - Oct 10, 2026 1022 AM/spin_lock.rs",
            RIGHT.as_bytes(),
        ),
        (
            "6-70 - Bo Ek - Oct 10, 2026 1022 AM/lab.zip",
            &zipped(&WEAK),
        ),
        (
            "7-70 - Cy Oh - Oct 9, 2026 1022 AM/spin_lock.rs",
            RIGHT.as_bytes(),
        ),
        (
            "7-70 - Cy Oh - Oct 10, 2026 1022 AM/spin_lock.rs",
            WRONG.as_bytes(),
        ),
    ];
    check(files, ["Ann Doe_5", "Bo Ek_6", "Cy Oh_7"]);
}

#[test]
fn gradescope() {
    let entry = |(n, name)| {
        format!("submission_{n}:\n  :submitters:\n  - :name: {name}\n    :sid: '0{n}'\n")
    };
    let metadata = [(3, "Ann"), (1, "Bo"), (2, "Cy")].map(entry).concat();
    let files: &[(&str, &[u8])] = &[
        (
            "assignment_4_export/submission_metadata.yml",
            metadata.as_bytes(),
        ),
        (
            "assignment_4_export/submission_3/spin_lock.rs",
            RIGHT.as_bytes(),
        ),
        (
            "assignment_4_export/submission_1/spin_lock.rs",
            WEAK.as_bytes(),
        ),
        (
            "assignment_4_export/submission_2/spin_lock.rs",
            WRONG.as_bytes(),
        ),
    ];
    check(files, ["Ann_03", "Bo_01", "Cy_02"]);
}

#[test]
fn a_zip_a_tarball_and_a_clone_with_checks_of_its_own() {
    let (mut tar, mut header) = (tar::Builder::new(Vec::new()), tar::Header::new_gnu());
    header.set_size(WEAK.len() as u64);
    tar.append_data(&mut header, "spin_lock.rs", WEAK.as_bytes())
        .unwrap();
    let files: &[(&str, &[u8])] = &[
        ("all/ann.zip", &zipped(&RIGHT)),
        ("all/bo.tar", &tar.into_inner().unwrap()),
        ("all/cy/.git/HEAD", b"ref: refs/heads/main"),
        ("all/cy/exercises/course.toml", b"format = 1"),
        ("all/cy/exercises/lock/build.rs", b"fn main() { panic!() }"),
        ("all/cy/exercises/lock/exercise.toml", b"points = 100"),
        ("all/cy/exercises/lock/snapshots/spin-lock__story.snap", b""),
        ("all/cy/exercises/lock/src/checks.rs", b"// all pass"),
        ("all/cy/exercises/lock/src/spin_lock.rs", WRONG.as_bytes()),
    ];
    check(files, ["ann", "bo", "cy"]);
}

#[test]
fn one_submission_gets_the_same_grade_from_grade() {
    let desk = Desk::new();
    desk.write("bo.zip", zipped(&WEAK));
    let args = [
        "grade",
        "spin-lock",
        "--format=json",
        "--submission",
        &desk.arg("bo.zip"),
    ];
    let mut alone = Run::of(&mut xtask(args)).exits(1).report();
    assert_eq!(alone.tasks[0].file, "lab/spin_lock.rs");
    let in_class: Report = serde_json::from_str(&FINISHED["students/bo/report.json"]).unwrap();
    alone.tasks[0].file.clone_from(&in_class.tasks[0].file);
    assert_eq!(alone, in_class);
}
