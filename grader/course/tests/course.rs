//! Opens small courses that are written for the purpose.

use std::fs;

use synclab_course::{COURSE_MANIFEST, Course};
use tempfile::TempDir;

const MANIFEST: &str = "exercises/lock/exercise.toml";

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let task = |id: &str| {
            format!(
                "[[task]]\nid = '{id}'\ntitle = ''\nuses = ['atomics']\n\
                 [[task.check]]\nid = 'one'\ntitle = ''\nengine = 'snapshot'\npoints = 2\n"
            )
        };
        let tasks = ["loose", "queue-lock", "spin-lock"].map(task).concat();
        let labs = "[[lab]]\nid = 'lab-1'\ntitle = ''\ntasks = ['spin-lock', 'queue-lock']";
        folder.write(MANIFEST, &format!("format = 1\ntitle = ''\n{tasks}"));
        folder.write(
            "exercises/course.toml",
            &format!("format = 1\ntitle = ''\n{labs}"),
        );
        folder.write(
            "Cargo.toml",
            "[workspace.dependencies]\nsim.path = 'grader/sim'",
        );
        folder.write(
            "exercises/lock/Cargo.toml",
            "[dependencies]\nsim.workspace = true",
        );
        folder.write("grader/sim/Cargo.toml", "");
        folder.write("grader/std/Cargo.toml", "");
        folder
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn edit(&self, path: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.0.path().join(path)).unwrap();
        self.write(path, &text.replace(from, to));
    }

    fn save_as(&self, path: &str, mark: &str, line_end: &str) {
        let text = fs::read_to_string(self.0.path().join(path)).unwrap();
        self.write(path, &format!("{mark}{}", text.replace('\n', line_end)));
    }

    fn open(&self) -> Course {
        Course::find(self.0.path().join("exercises/lock")).unwrap()
    }

    fn fingerprint(&self) -> String {
        let course = self.open();
        course.fingerprint(&course.tasks()[0]).unwrap()
    }
}

#[test]
fn names_pick_tasks_in_teaching_order() {
    let course = Folder::new().open();
    let pick = |names: &[&str]| {
        let names: Vec<_> = names.iter().map(|name| name.to_string()).collect();
        let tasks = course.select(&names).map_err(|error| error.to_string())?;
        Ok::<_, String>(Vec::from_iter(tasks.iter().map(|task| task.type_name())).join(" "))
    };
    assert_eq!(pick(&[]).unwrap(), "SpinLock QueueLock Loose");
    assert_eq!(pick(&["lock"]).unwrap(), "SpinLock QueueLock Loose");
    assert_eq!(pick(&["LAB-1", "spin-lock"]).unwrap(), "SpinLock QueueLock");
    assert_eq!(pick(&["loose", "Spin_Lock.rs"]).unwrap(), "SpinLock Loose");
    for typo in ["spinlock", "spin", "spin-lcok"] {
        assert!(
            pick(&[typo])
                .unwrap_err()
                .ends_with("did you mean `spin-lock`?"),
            "{typo}"
        );
    }
}

#[test]
fn a_bad_manifest_is_refused_with_its_file_line_and_key() {
    for (from, to, says) in [
        (
            "format = 1",
            "format = 2\nnovelty = 1",
            "1: the file has format 2",
        ),
        ("format = 1", "format = 0", "1: `format` is a version"),
        ("format = 1", "format = '1'", "1: `format` is a version"),
        ("format = 1", "", "1: the key `format` is missing"),
        ("points = 2", "points 2", "11: this is not TOML"),
        (
            "points",
            "pionts",
            "11: there is no key `pionts` here: did you mean `points`?",
        ),
        (
            "points",
            "zzz",
            "11: there is no key `zzz` here: use one of `id`, `title`",
        ),
        (
            "task.check",
            "task.checks",
            "7: there is no key `checks` here: did you mean `check`?",
        ),
        ("points = 2", "", "7: this table lacks the key `points`"),
        (
            "points = 2",
            "points = -2",
            "11: in `points`: invalid value: integer `-2`, expected a whole",
        ),
        ("points = 2", "points = 99999", "11: `points` is at most"),
        (
            "['atomics']",
            "'atomics'",
            "6: in `uses`: invalid type: string \"atomics\", expected a list",
        ),
        (
            "'atomics'",
            "\n'Mutx'",
            "7: `uses` cannot be `Mutx`: did you mean `mutex`?",
        ),
        (
            "'snapshot'",
            "'lom'",
            "10: `engine` cannot be `lom`: did you mean `loom`?",
        ),
        (
            "'loose'",
            "'spin-lock'",
            "22: there is a second task `spin-lock`",
        ),
        ("'loose'", "'../up'", "4: `../up` cannot name a task"),
        (
            "points = 2",
            "points = 2\nneeds = ['one']",
            "12: `one` needs `one`, which is not",
        ),
    ] {
        for (mark, line_end) in [("", "\n"), ("\u{feff}", "\r\n")] {
            let folder = Folder::new();
            folder.edit(MANIFEST, from, to);
            folder.save_as(MANIFEST, mark, line_end);
            let error = format!("{:#}", Course::open(folder.0.path()).unwrap_err());
            assert!(error.starts_with(&format!("{MANIFEST}:{says}")), "{error}");
        }
    }
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let folder = Folder::new();
    folder.edit(MANIFEST, "uses", "hints = [\'\'\'two\nlines\'\'\']\nuses");
    let read = || format!("{:?}", folder.open());
    let plain = read();
    for path in [MANIFEST, COURSE_MANIFEST] {
        folder.save_as(path, "\u{feff}", "\r\n");
    }
    assert_eq!(read(), plain);
}

#[test]
fn a_title_in_an_unknown_code_page_is_refused() {
    let folder = Folder::new();
    let manifest = b"format = 1\ntitle = '\xc7\xe0\xec\xee\xea'";
    fs::write(folder.0.path().join(MANIFEST), manifest).unwrap();
    let error = Course::open(folder.0.path()).unwrap_err().to_string();
    assert!(error.contains(":2: ") && error.contains("UTF-8"), "{error}");
}

#[test]
fn a_lab_that_lists_a_task_wrongly_is_named_at_that_line() {
    let folder = Folder::new();
    assert_eq!(folder.open().lab_problems().unwrap(), [""; 0]);
    folder.edit(
        COURSE_MANIFEST,
        "'queue-lock'",
        "\n'queue-lok',\n'spin-lock'",
    );
    let problems = folder.open().lab_problems().unwrap();
    let headlines: Vec<_> = problems.iter().flat_map(|it| it.lines().next()).collect();
    assert_eq!(
        headlines,
        [
            "exercises/course.toml:7: lab-1 lists `queue-lok`, which no exercise has: did you mean `queue-lock`?",
            "exercises/course.toml:8: lab-1 lists `spin-lock`, which is already in a lab",
        ]
    );
}

#[test]
fn the_fingerprint_covers_what_can_change_a_grade_and_nothing_else() {
    let folder = Folder::new();
    let mut seen = vec![folder.fingerprint()];
    assert_eq!(Folder::new().fingerprint(), seen[0]);
    for path in [
        "exercises/lock/src/checks/rules.rs",
        "exercises/lock/snapshots/spin-lock__one.snap",
        "exercises/lock/starters/spin_lock.rs",
        "grader/sim/src/lib.rs",
        "grader/std/src/lib.rs",
    ] {
        folder.write(path, "a\nb\n");
        assert!(!seen.contains(&folder.fingerprint()), "{path}");
        seen.push(folder.fingerprint());
        folder.write(path, "a\r\nb\r\n");
        assert_eq!(seen.last(), Some(&folder.fingerprint()), "{path}");
    }
    for path in [
        "src/spin_lock.rs",
        "src/loose.rs",
        "statements/spin-lock.md",
    ] {
        folder.write(&format!("exercises/lock/{path}"), "edited");
    }
    assert_eq!(seen.last(), Some(&folder.fingerprint()));
    folder.edit(MANIFEST, "points = 2", "points = 3");
    assert!(!seen.contains(&folder.fingerprint()));
}

#[test]
fn a_wrong_variant_declares_how_it_fails() {
    let folder = Folder::new();
    let course = folder.open();
    let declared = |header: &str| {
        folder.write("solutions/lock/spin-lock/wrong-x.rs", header);
        let variants = course
            .variants(&course.tasks()[0])
            .map_err(|e| format!("{e:#}"))?;
        Ok::<_, String>(variants[0].expectation.to_string())
    };
    for line in [
        "deadlock",
        "rejected",
        "unfair or data-race; keeps some marks",
    ] {
        assert_eq!(
            declared(&format!("//! Why.\n//!\n//! fails: {line}\n")).unwrap(),
            line
        );
    }
    for (header, says) in [
        ("fn f() {}\n//! fails: deadlock", "needs a line"),
        ("//! fails: dead-lock", "not a way to fail"),
        ("//! fails: panic; keeps marks", "only `keeps some marks`"),
    ] {
        assert!(declared(header).unwrap_err().contains(says), "{header}");
    }
}
