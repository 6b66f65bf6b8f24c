//! The edits that are compiled into an answer: what they find, and that they change no grade.

use synclab_report::{FailureKind, TaskStatus};

use crate::support::{
    CourseCopy, assert_contains, broken, failure_of, grade_source, read, spin_lock,
};

const FOUND: &str = "he failure goes away with ";

#[test]
fn a_wrong_part_is_named_by_its_line() {
    for (task, old, new, change) in [
        (
            "lock/futex-lock",
            "HELD: u32 = 1",
            "HELD: u32 = 0",
            "a different number",
        ),
        (
            "buffer/slot-buffer",
            "0..slots",
            "0..=slots",
            "a different number",
        ),
        (
            "timer/alarm-clock",
            "due <= now",
            "due < now",
            "a different comparison",
        ),
        (
            "lock/interrupt-lock",
            "set(true)",
            "set(false)",
            "a different value",
        ),
        (
            "rwlock/readers-first",
            "readers == 0",
            "readers != 0",
            "a different test",
        ),
        (
            "lock/irq-spin-lock",
            "while self.locked",
            "if self.locked",
            "a repeated look at the condition",
        ),
        (
            "buffer/semaphore-buffer",
            "free.wait();\n        self.mutex",
            "mutex.wait();\n        self.free",
            "a different order of two statements, the first of them",
        ),
    ] {
        let (source, line) = broken(task, old, new);
        let failure = failure_of(task, &source);
        assert_contains(
            failure.help.as_ref().unwrap(),
            &format!("{change} at line {line}"),
        );
        let mut marked = failure.steps.iter().filter(|it| it.mark.is_some());
        assert!(marked.any(|it| it.line == Some(line)), "{task}");
    }
}

#[test]
fn a_value_from_before_the_wait_is_named() {
    let source = "use machine::sync::{Condvar, Mutex};
        pub struct CondvarSemaphore { permits: Mutex<(usize,)>, freed: Condvar }
        impl crate::Semaphore for CondvarSemaphore {
            fn new(permits: usize) -> Self { Self { permits: Mutex::new((permits,)), freed: Condvar::new() } }
            fn wait(&self) {
                let mut state = self.permits.lock();
                let free = state.0;
                while state.0 == 0 { state = self.freed.wait(state); }
                state.0 = free - 1;
            }
            fn signal(&self) { self.permits.lock().0 += 1; self.freed.notify_one(); }
        }";
    let failure = failure_of("semaphore/condvar-semaphore", source);
    assert_contains(
        &failure.help.unwrap(),
        "after the wait, at what is read at line 7",
    );
}

#[test]
fn a_missing_statement_is_named_by_the_lines_around_it() {
    for (task, statement, sort) in [
        (
            "rwlock/readers-first",
            "state.readers += 1;",
            "one more change to `readers`",
        ),
        (
            "rwlock/readers-first",
            "state = self.may_read.wait(state);",
            "one more step on `may_read`",
        ),
        (
            "monitor/hoare-monitor",
            "self.queues[condition].signal();",
            "one more step on `queues[condition]`",
        ),
        (
            "lock/interrupt-lock",
            "interrupts::restore(before);",
            "one more change to the interrupts",
        ),
        (
            "lock/queue-lock",
            "self.take_guard();",
            "one more call of a function of yours",
        ),
    ] {
        let (source, line) = broken(task, statement, "");
        let failure = failure_of(task, &source);
        assert_contains(failure.help.as_ref().unwrap(), &format!("{FOUND}{sort}"));
        let has_line = |&[from, to]: &[u32; 2]| (from..=to).contains(&line);
        assert!(failure.gaps.iter().any(has_line), "{failure:#?}");
    }
}

#[test]
fn a_variable_that_no_line_changes_is_named() {
    let task = "lock-free/spsc-ring";
    let (source, _) = broken(task, "self.tail.store(next, Release);", "");
    let help = failure_of(task, &source).help.unwrap();
    assert_contains(&help, "o line of your file changes `tail`");
}

#[test]
fn an_edit_that_only_puts_the_failure_off_is_no_cause() {
    for (task, variant) in [
        ("semaphore/condvar-semaphore", "three-tries"),
        ("lock/spin-lock", "u8-spin-count"),
    ] {
        let source = read(&format!("solutions/{task}/wrong-{variant}.rs"));
        let help = failure_of(task, &source).help.unwrap();
        assert!(!help.contains(FOUND), "{help}");
    }
}

#[test]
fn a_hint_spells_the_edit_out() {
    let course = CourseCopy::new();
    let (source, _) = broken("rwlock/readers-first", "state.readers -= 1;", "");
    course.write("exercises/rwlock/src/readers_first.rs", source);
    let said = course.run(["hint", "readers-first"]).exits(0).stdout;
    let words = Vec::from_iter(said.split_whitespace()).join(" ");
    assert_contains(&words, "take 1 from `readers` between line");
}

#[test]
fn an_edit_that_crashes_the_program_costs_only_its_advice() {
    // One more is past the limit on the heap.
    let greedy = spin_lock("", "drop(Vec::<u8>::with_capacity(1 << 27));");
    let failure = failure_of("lock/spin-lock", &greedy.replace("while", "if"));
    assert_eq!(failure.kind, FailureKind::MutualExclusion);
}

#[test]
fn edits_make_no_file_compile_that_would_not() {
    let swap = "self.locked.swap(false, machine::atomic::Ordering::Release)";
    let immutable = "let state = self.state.lock();\n        state.is_writing = false;";
    for (task, source) in [
        (
            "spin-lock",
            spin_lock("", "").replace("store(false", "swap(false"),
        ),
        (
            "spin-lock",
            spin_lock("", &format!("if false {{ {swap} }}")),
        ),
        (
            "readers-first",
            broken(
                "rwlock/readers-first",
                &immutable.replace("let", "let mut"),
                immutable,
            )
            .0,
        ),
    ] {
        assert_eq!(grade_source(task, source).status, TaskStatus::CompileError);
    }
}

#[test]
fn edits_change_no_value_or_type_and_cause_no_warning() {
    let items = "const BITS: u32 = 3; fn pick(row: [u8; 2], at: usize) -> u8 { row[at] } \
        macro_rules! leave { () => { break } }";
    let statement = "for at in 0..2 { assert_eq!(at - 2 < 0, true); }\
        let (low, all) = (-128i8, !0 as u64); assert_eq!((low, all), (i8::MIN, u64::MAX));\
        for spins in 0..2 { if spins == 0 { machine::hint::spin_loop(); leave!() } assert_eq!(spins, 2); }\
        let mut order = Vec::new(); order.push(1); order.push(2); assert_eq!(order, [1, 2]);\
        let sum = match 1 << BITS { 0..=7 => 0, big => big + pick([4, 5], 1) }; assert_eq!(sum, 13);";
    let source = spin_lock(items, statement)
        .replace(
            "{ locked: machine::atomic::AtomicBool }",
            "{ locked: machine::atomic::AtomicBool, spare: [machine::Shared<u8>; 2] }",
        )
        .replace("new(false) }", "new(false), spare: Default::default() }");
    let report = grade_source("spin-lock", source);
    assert_eq!(
        (report.status, &report.warnings[..]),
        (TaskStatus::Passed, &[][..]),
        "{report:#?}"
    );

    let leaves_early = "loop { if state.is_writing { state = self.may_read.wait(state); } \
                        else { state.readers += 1; return; } }\n        while state.is_writing";
    let (source, _) = broken(
        "rwlock/readers-first",
        "while state.is_writing {",
        &format!("{leaves_early} {{"),
    );
    let report = grade_source("readers-first", source);
    assert_eq!(
        (report.status, report.warnings.len()),
        (TaskStatus::Passed, 1),
        "{report:#?}"
    );
    assert_contains(&report.warnings[0], "unreachable");
}
