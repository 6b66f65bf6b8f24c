//! `mutate`. The operators have their own tests, and the guide's test marks a survivor.

use std::fs;

use synclab_mutate::{Operator, mutants};
use synclab_report::TaskStatus;

use crate::support::{CourseCopy, assert_contains, grade_source, spin_lock};

const REFERENCE: &str = "solutions/lock/spin-lock/reference.rs";
const MARKS: &str = "solutions/lock/spin-lock/equivalent.toml";
/// Dropping it does no harm.
const NEEDLESS: &str = "machine::thread::yield_now();";

fn course_with(reference: String) -> CourseCopy {
    let course = CourseCopy::new();
    let _ = fs::remove_file(course.path(MARKS));
    course.write(REFERENCE, reference);
    course
}

fn ids(said: &str, word: &str) -> Vec<String> {
    let lines = said.lines().filter_map(|line| line.strip_prefix(word));
    (lines.map(|rest| rest.split_whitespace().next().unwrap().to_owned())).collect()
}

#[test]
fn a_mark_outlasts_other_edits_and_is_stale_once_it_is_untrue() {
    let course = course_with(spin_lock("", NEEDLESS));
    let mutate = || course.run(["mutate", "spin-lock", "--verbose"]);
    let mark =
        |ids: &str| course.run(["mutate", "spin-lock", "--reason=Why.", "--equivalent", ids]);

    let said = mutate().exits(1).stdout;
    assert_contains(&said, &format!("\n-        {NEEDLESS}\n+        ();\n"));
    assert_contains(&said, "7 compiled, 5 caught, 0 equivalent, 2 survived");
    let (survivors, caught) = (ids(&said, "SURVIVED"), ids(&said, "caught"));
    mark(&survivors.join(",")).exits(0);
    assert_contains(&mark(&survivors[0]).exits(2).stderr, "is marked already");
    assert_contains(&mark("0123").exits(2).stderr, "has no mutant `0123`");
    assert_contains(&mutate().exits(0).stdout, "2 equivalent, 0 survived\n");

    mark(&caught[0]).exits(0);
    let spread = NEEDLESS.replace("()", "(\n/* Nothing. */\n)");
    course.write(
        REFERENCE,
        spin_lock("// Moved.\n\n", &spread).replace('\n', "\r\n"),
    );
    let said = mutate().exits(1).stdout;
    assert_contains(&said, "2 equivalent, 0 survived, 1 stale mark\n");
    assert_contains(&said, "either the reason is untrue");

    course.write(REFERENCE, spin_lock("", ""));
    let said = mutate().exits(1).stdout;
    assert_eq!(said.matches("has no such mutant").count(), 2, "{said}");
}

/// One that did not would count as unviable, and test no check.
#[test]
fn every_rewritten_call_compiles() {
    let calls = [
        "while flag.swap(true, Acquire) {}",
        "if flag.test_and_set(SeqCst) || flag.fetch_not(Release) {}",
        "flag.fetch_or(true, AcqRel);",
        "word.test_and_set(Acquire) == 1;",
        "word.fetch_add(1, Relaxed) + word.fetch_sub(1, Relaxed);",
        "word.fetch_max(1, Relaxed) + word.fetch_min(1, Relaxed);",
        "word.fetch_and(1, Relaxed) + word.fetch_nand(1, Relaxed) + word.fetch_xor(1, Relaxed);",
        "while word.compare_exchange_weak(0, 1, Acquire, Relaxed).is_err() {}",
        "word.compare_and_swap(0, 1, SeqCst) == 0;",
        "word.fetch_update(SeqCst, SeqCst, |n| n.checked_sub(1)).is_ok();",
        "word.update(SeqCst, SeqCst, |n| n.pow(2));",
        "if !word.store_conditional(1, Release) {}",
        "let mut list = changed.wait_while(list.lock(), |list| list.is_empty()); list.pop();",
    ];
    let mut items = "use machine::{atomic::{*, Ordering::*}, sync::*};".to_owned();
    for call in calls {
        let parameters =
            "flag: AtomicBool, word: AtomicU32, list: Mutex<Vec<u8>>, changed: Condvar";
        let mut all = mutants(&format!("fn f({parameters}) {{ {call} }}")).unwrap();
        all.retain(|it| matches!(it.operator, Operator::SplitUpdate | Operator::WhileToIf));
        assert!(!all.is_empty(), "{call}");
        items.extend(
            all.iter()
                .map(|it| format!("const _: () = {{ {} }};\n", it.text)),
        );
    }
    let report = grade_source("spin-lock", spin_lock(&items, "todo!();"));
    let message = report.message.unwrap_or_default();
    assert_eq!(report.status, TaskStatus::NotStarted, "{message}");
}

#[test]
fn a_reference_that_fails_catches_no_mutant() {
    let course = course_with(spin_lock("", "panic!();"));
    let run = course.run(["mutate", "spin-lock"]).exits(2);
    assert_contains(&run.stderr, "the reference does not get full marks");
    assert_eq!(run.stdout, "");
}

#[test]
fn a_bad_file_of_marks_is_refused_at_its_line() {
    let course = course_with(spin_lock("", ""));
    let mark = "format = 1\n[[mutant]]\nfunction = ''\nfrom = ''\nto = ''\n";
    for (text, says) in [
        ("format = 2".to_owned(), ":1: the file has format 2"),
        (format!("{mark}reason = ' '"), ":6: the reason is empty"),
        (format!("{mark}reasn = 'x'"), "did you mean `reason`?"),
    ] {
        course.write(MARKS, text);
        assert_contains(&course.run(["mutate", "spin-lock"]).exits(2).stderr, says);
    }
}
