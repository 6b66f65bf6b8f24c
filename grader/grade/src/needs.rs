//! Runs checks as their `needs` allow.

use std::sync::OnceLock;

use crate::in_parallel;

/// Each check's result, or `None` where one that it `needs` did not pass.
///
/// Every check has a thread, which waits for its needs. The launcher limits how many really run.
/// The last checks tend to be the longest, so an idle core starts on them as soon as the first has
/// passed. `run` is told when it can give up, because its result will not be used.
pub fn run_all<R: Send + Sync>(
    needs: &[Vec<usize>],
    run: impl Fn(usize, &dyn Fn() -> bool) -> R + Sync,
    passes: impl Fn(&R) -> bool + Sync,
    has_idle_core: impl Fn() -> bool + Sync,
) -> Vec<Option<R>> {
    let checks: Vec<_> = (0..needs.len()).collect();
    let results: Vec<_> = checks.iter().map(|_| OnceLock::new()).collect();
    let passed: Vec<_> = checks.iter().map(|_| OnceLock::new()).collect();
    let is_wanted =
        |check: usize| (needs[check].iter()).all(|&it| passed[it].get() != Some(&false));
    let result = |check: usize| results[check].get_or_init(|| run(check, &|| is_wanted(check)));
    let have_run = std::thread::scope(|scope| {
        scope.spawn(|| {
            if passed.first().is_some_and(|first| *first.wait()) {
                let ahead = checks.iter().rev().take_while(|_| has_idle_core());
                (ahead.filter(|&&it| is_wanted(it))).for_each(|&it| _ = result(it));
            }
        });
        in_parallel(checks.len(), &checks, |&check| {
            let _unblock = FailedUnlessSet(&passed[check]);
            let can_run = needs[check].iter().all(|&it| *passed[it].wait());
            passed[check].get_or_init(|| can_run && passes(result(check)));
            can_run
        })
    });
    let results = results.into_iter().map(OnceLock::into_inner).zip(have_run);
    (results.map(|(result, has_run)| result.filter(|_| has_run))).collect()
}

/// Lets the checks that wait for this one go on, even after a panic.
struct FailedUnlessSet<'a>(&'a OnceLock<bool>);

impl Drop for FailedUnlessSet<'_> {
    fn drop(&mut self) {
        self.0.get_or_init(|| false);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Barrier, Mutex};

    use super::run_all;

    fn chain() -> [Vec<usize>; 3] {
        [vec![], vec![0], vec![0, 1]]
    }

    #[test]
    fn a_check_that_was_started_early_is_ended_and_skipped_if_its_need_fails() {
        let both_run = Barrier::new(2);
        let run = |check, is_wanted: &dyn Fn() -> bool| {
            if check > 0 {
                both_run.wait();
            }
            while check == 2 && is_wanted() {
                std::thread::yield_now();
            }
            check != 1
        };
        let results = run_all(&chain(), run, |&it| it, || true);
        assert_eq!(results, [Some(true), Some(false), None]);
    }

    #[test]
    fn no_check_runs_twice_or_early_on_a_busy_machine() {
        for (failing, has_idle_core, expected) in [(9, true, 3), (0, true, 1), (1, false, 2)] {
            let started = Mutex::new(0);
            let run = |check, _: &dyn Fn() -> bool| {
                *started.lock().unwrap() += 1;
                check != failing
            };
            run_all(&chain(), run, |&it| it, || has_idle_core);
            assert_eq!(started.into_inner().unwrap(), expected);
        }
    }
}
