//! What a report says of the cause: for answers whose cause is easy to mistake, and for the
//! mistakes of a first hour with Rust.

use synclab_report::{Limit, TaskReport, TaskStatus};

use crate::support::{
    CourseCopy, assert_contains, first_failure, grade_source, read, run, spin_lock,
};

/// The first lost check in words, up to its name and token, or else why there is no grade.
fn told(report: &TaskReport) -> String {
    let text = match report.checks.iter().find(|it| it.failure.is_some()) {
        Some(check) => synclab_render::check_text(report, check),
        None => synclab_render::task_text(report),
    };
    text.split("= check: ").next().unwrap().trim_end().into()
}

#[test]
fn the_advice_names_the_true_cause() {
    for (variant, cause) in [
        (
            "rwlock/writers-first/wrong-wakes-three-readers",
            "and nobody wakes",
        ),
        (
            "semaphore/queue-semaphore/wrong-waiter-count-acquire",
            "only `SeqCst` does",
        ),
        (
            "lock/peterson-lock/wrong-fence-after-both-stores",
            "ahead of the write of `victim`",
        ),
        (
            "lock/reentrant-lock/wrong-unlocks-then-disowns",
            "only afterwards writes `owner`",
        ),
        (
            "semaphore/condvar-semaphore/wrong-split-update",
            "is out of date",
        ),
        ("monitor/hoare-monitor/wrong-wait-opens-door", "`door`"),
        ("lock/donation-lock/wrong-blocked-on-kept", "`blocked_on["),
        (
            "buffer/slot-buffer/wrong-u32-masks",
            "all that 32 bits hold",
        ),
    ] {
        let [_, task, name] = variant.split('/').collect::<Vec<_>>()[..] else {
            panic!("{variant}")
        };
        let report = grade_source(task, read(&format!("solutions/{variant}.rs")));
        let failure = first_failure(&report);
        assert_contains(failure.help.as_ref().unwrap(), cause);
        assert!(failure.steps.len() <= 40, "{variant}");
        insta::assert_snapshot!(name, told(&report));
    }
}

/// A lock whose struct has `fields`, and whose `acquire` is `body`.
fn lock(items: &str, fields: &str, body: &str) -> String {
    format!(
        "{items}
#[derive(Default)]
pub struct Answer {{ {fields} }}
impl crate::Lock for Answer {{
    fn new() -> Self {{ Self::default() }}
    fn acquire(&self) {{
        {body}
    }}
    fn release(&self) {{}}
}}
"
    )
}

fn grade_lock(task: &str, name: &str, source: String) -> TaskReport {
    grade_source(task, source.replace("Answer", name))
}

fn grade_spin_lock(source: String) -> TaskReport {
    grade_lock("spin-lock", "SpinLock", source)
}

#[test]
fn a_compile_error_gets_advice_in_the_courses_terms() {
    const SYNC: &str = "use machine::{Shared, sync::*};";
    let swap = "while self.held.swap(true, Ordering::Acquire) {}";
    let wait = "let guard = self.changed.wait(self.held.lock().unwrap());";
    let monitor = "held: Mutex<bool>, changed: Condvar";
    for (name, source, says) in [
        (
            "no-imports",
            lock("", "held: AtomicBool", swap),
            "use machine::atomic::Ordering;",
        ),
        (
            "cell",
            lock("", "held: std::cell::Cell<bool>", ""),
            "`machine::Shared`",
        ),
        (
            "assigns",
            lock("", "held: bool", "self.held = true;"),
            "get `&self`",
        ),
        (
            "mut-self",
            lock("", "", "").replace("acquire(&", "acquire(&mut "),
            "`machine::Shared`",
        ),
        (
            "static-mut",
            lock("static mut HELD: bool = false;", "", "HELD = true;"),
            "`machine::Global`",
        ),
        ("unwraps", lock(SYNC, monitor, wait), "no poisoning"),
        (
            "adds-to-shared",
            lock(SYNC, "count: Shared<u8>", "self.count += 1;"),
            "`with_mut`",
        ),
    ] {
        let report = grade_spin_lock(source);
        assert_eq!(report.status, TaskStatus::CompileError, "{name}");
        let message = report.message.as_ref().unwrap();
        assert_contains(message, says);
        assert!(
            !message.contains("std::sync") && !message.contains("std::cmp"),
            "{message}"
        );
        insta::assert_snapshot!(name, told(&report));
    }
}

#[test]
fn a_macro_cannot_turn_a_refusal_into_a_compile_error() {
    let items = "macro_rules! flag { ($in:ident) => { core::$in::atomic::AtomicBool } }";
    let report = grade_source("spin-lock", spin_lock(items, "let _: flag!(sync);"));
    assert_eq!(report.status, TaskStatus::Rejected);
    insta::assert_snapshot!("through-a-macro", told(&report));
}

#[test]
fn a_line_that_cannot_mean_what_it_seems_to_is_named() {
    let items = "use machine::atomic::{AtomicBool, Ordering::SeqCst};
const LOCKED: AtomicBool = AtomicBool::new(false);";
    let report = grade_spin_lock(lock(items, "", "while LOCKED.swap(true, SeqCst) {}"));
    insta::assert_snapshot!("const-atomic", told(&report));

    // Each pass makes one more atomic, so no step repeats.
    let report = grade_spin_lock(lock(items, "", "while !LOCKED.load(SeqCst) {}"));
    let failure = first_failure(&report);
    assert_eq!(failure.limit, Some(Limit::Steps), "{failure:#?}");
    assert_contains(failure.help.as_ref().unwrap(), "`LOCKED` is a `const`");

    let reference = read("solutions/lock/queue-lock/reference.rs");
    let enqueue = "with_mut(|waiters| waiters.push_back(thread::current()));";
    let copies = reference.replace(enqueue, "get().push_back(thread::current());");
    insta::assert_snapshot!("changes-a-copy", told(&grade_source("queue-lock", copies)));

    let sleep = "thread::sleep_and_release(&self.guard);";
    let both = format!("with_mut(|waiters| {{ waiters.push_back(thread::current()); {sleep} }});");
    let sleeps = reference.replace(sleep, "").replace(enqueue, &both);
    insta::assert_snapshot!(
        "sleeps-in-an-access",
        told(&grade_source("queue-lock", sleeps))
    );
}

#[test]
fn a_useful_warning_is_shown_and_costs_nothing() {
    let statement = "let unused = 1; 1u8.checked_add(1); while false {}";
    let report = grade_source("spin-lock", spin_lock("struct Unused;", statement));
    assert_eq!(report.status, TaskStatus::Passed);
    assert_eq!(report.warnings.len(), 1, "{:#?}", report.warnings);
    assert_contains(&report.warnings[0], "warning: unused return value");
    assert_contains(&report.warnings[0], statement);
}

#[test]
fn values_and_names_are_the_students_own() {
    let items = "use machine::{atomic::{AtomicU8, Ordering::SeqCst}, sync::Mutex};
        type Level = f64;
        mod inner { #[derive(Debug, Default)] pub struct Note { text: String } }
        #[derive(Debug, Default)] struct Node { next: AtomicU8 }";
    let fields = "grid: [[AtomicU8; 3]; 2], nodes: [Node; 2], level: Mutex<Level>, \
                  note: Mutex<inner::Note>, nested: Mutex<std::cell::RefCell<Node>>";
    let body = "self.grid[1][0].load(SeqCst); self.nodes[1].next.load(SeqCst);
        let guards = (self.level.lock(), self.note.lock(), self.nested.lock());
        drop(guards);
        panic!();";
    let report = grade_lock("reentrant-lock", "ReentrantLock", lock(items, fields, body));
    let steps = first_failure(&report).steps.iter();
    let events: Vec<_> = steps.map(|it| (&*it.event, it.line)).collect();
    for expected in [
        ("reads `grid[1][0]`: 0", Some(10)),
        ("reads `nodes[1].next`: 0", Some(10)),
        ("locks `level`: 0.0", Some(11)),
        ("locks `note`: Note { text: \"\" }", Some(11)),
        // Its `Debug` would take a step.
        ("locks `nested`", Some(11)),
        ("unlocks `level`", Some(12)),
    ] {
        assert!(events.contains(&expected), "no {expected:?} in {events:#?}");
    }
}

#[test]
fn a_long_run_up_is_one_step_and_a_replay_has_it_whole() {
    let file = "solutions/lock/reentrant-lock/wrong-small-count.rs";
    let report = grade_source("reentrant-lock", read(file));
    let failure = first_failure(&report);
    assert!(failure.steps.len() <= 20, "{:#?}", failure.steps);
    assert_contains(&told(&report), "more rounds like this");
    let token = failure.replay.as_ref().unwrap();
    let replay = run(["replay", "reentrant-lock", token, "--file", file]).exits(1);
    assert!(replay.stdout.matches("calls acquire()").count() > 50);
}

#[test]
fn only_a_hint_writes_the_fix_and_a_course_can_forbid_it() {
    let course = CourseCopy::new();
    let relaxed = read("solutions/lock/spin-lock/wrong-relaxed-release.rs");
    course.write("exercises/lock/src/spin_lock.rs", relaxed);
    let report = course.run(["grade", "spin-lock", "--format=json"]).exits(1);
    let task = report.report().tasks.remove(0);
    assert!(!format!("{:?}", first_failure(&task)).contains("`Release`"));

    let hint = || course.run(["hint", "spin-lock"]).exits(0).stdout;
    assert_contains(
        &hint(),
        "on your failure: in `memory-ordering`, add `Release`",
    );
    let manifest = "exercises/course.toml";
    course.write(
        manifest,
        format!("failure_hints = false\n{}", course.read(manifest)),
    );
    assert!(!hint().contains("your failure"));
}
