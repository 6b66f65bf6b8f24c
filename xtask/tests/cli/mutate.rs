//! `mutate`. The operators have their own tests, and the guide's test marks a survivor.

use std::fs;

use crate::support::{CourseCopy, assert_contains, spin_lock};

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
