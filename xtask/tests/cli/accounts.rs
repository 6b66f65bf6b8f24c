//! The help that follows from the trace, where no small change cures a failure.

use crate::support::{assert_contains, broken, failure_of, read};

const NO_CAUSE: &str = "no one line is shown to be wrong";

#[test]
fn a_telling_fact_is_found_in_the_trace() {
    let variant = |task, name| (task, read(&format!("solutions/{task}/wrong-{name}.rs")));
    let changed = |task, old, new| (task, broken(task, old, new).0);
    for ((task, source), fact, is_cause) in [
        (
            variant("timer/timeout-semaphore", "left-in-queue"),
            "its name is still there after it has been woken",
            true,
        ),
        (
            variant("lock/reentrant-lock", "counts-before-it-checks"),
            "and only then panics",
            true,
        ),
        (
            changed(
                "warm-up/cas-counter",
                "loop {",
                "let mut seen = self.get(); let next = seen + 1; loop { \
                 match self.value.compare_exchange(seen, next, Ordering::Relaxed, Ordering::Relaxed) \
                 { Ok(_) => return seen, Err(now) => { seen = now; continue } }",
            ),
            "which succeeds and changes nothing",
            true,
        ),
        (
            changed(
                "lock/ticket-lock",
                "fetch_add(1, Release)",
                "store(self.next.load(Relaxed), Release)",
            ),
            "also after A's release() changes `serving` to 2",
            false,
        ),
        (
            changed(
                "lock-free/lock-free-stack",
                "loop {\n            let top = list.load(Relaxed);\n            self.links[node].store(node_of(top), Relaxed);",
                "let mut first = Some(list.load(Relaxed)); \
                 self.links[node].store(node_of(first.unwrap()), Relaxed); \
                 loop { let top = first.take().unwrap_or_else(|| list.load(Relaxed));",
            ),
            "is not written again",
            false,
        ),
    ] {
        let failure = failure_of(task, &source);
        assert_contains(failure.help.as_ref().unwrap(), fact);
        let is_hedged = failure.notes.iter().any(|it| it.contains(NO_CAUSE));
        assert_eq!(is_hedged, !is_cause, "{task}");
    }
}

#[test]
fn an_account_reaches_back_past_the_last_test() {
    for (task, variant, fact) in [
        ("lock-free/seq-lock", "copies-unchecked", "That read is at"),
        (
            "lock-free/lock-free-stack",
            "reads-after-freeing",
            "reads the same",
        ),
        (
            "timer/timeout-semaphore",
            "leaves-queue-late",
            "is woken by",
        ),
        (
            "classics/water-molecules",
            "counts-before-bonding",
            "has then changed that itself",
        ),
    ] {
        let source = read(&format!("solutions/{task}/wrong-{variant}.rs"));
        assert_contains(&failure_of(task, &source).help.unwrap(), fact);
    }
}

#[test]
fn a_pattern_that_decides_about_waiting_is_a_test() {
    for (test, told) in [
        (
            "if let Some(_) = permits.checked_mul(*permits) { return }",
            "`permits.checked_mul(*permits)` matches `Some(_)`",
        ),
        (
            "let None = permits.checked_mul(*permits) else { drop(self.freed.wait(permits)); return };",
            "does not match `None`",
        ),
    ] {
        let source = format!(
            "use machine::sync::{{Condvar, Mutex}};
            pub struct CondvarSemaphore {{ permits: Mutex<usize>, freed: Condvar }}
            impl crate::Semaphore for CondvarSemaphore {{
                fn new(permits: usize) -> Self {{ Self {{ permits: Mutex::new(permits), freed: Condvar::new() }} }}
                fn wait(&self) {{
                    let permits = self.permits.lock();
                    {test}
                    drop(self.freed.wait(permits));
                }}
                fn signal(&self) {{ *self.permits.lock() += 1; self.freed.notify_one(); }}
            }}"
        );
        let failure = failure_of("semaphore/condvar-semaphore", &source);
        assert_contains(&failure.help.unwrap(), told);
    }
}
