//! Opens small courses that are written for the purpose.

use std::fs;

use synclab_course::Course;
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
fn a_bad_manifest_is_refused_with_its_name_and_the_cause() {
    for (from, to, says) in [
        ("format = 1", "format = 2\nnovelty = 1", "has format 2"),
        ("points", "pionts", "pionts"),
        ("atomics", "magic", "magic"),
        ("'loose'", "'spin-lock'", "a second task `spin-lock`"),
        ("'loose'", "'../up'", "cannot name a task"),
        (
            "points = 2",
            "points = 2\nneeds = ['one']",
            "not one of the checks before it",
        ),
    ] {
        let folder = Folder::new();
        folder.edit(MANIFEST, from, to);
        let error = format!("{:#}", Course::open(folder.0.path()).unwrap_err());
        assert!(error.contains(says) && error.contains(MANIFEST), "{error}");
    }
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
