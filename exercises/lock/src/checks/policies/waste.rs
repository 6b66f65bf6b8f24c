//! What a spinner may cost the other threads.

use synclab_checks::{FailureKind, Op, Policy, Rest, Verdict};

use crate::checks::spec::*;

/// The atomic operations that a waiter may do in a row, as the statement of `yield-lock` says.
pub const MAX_SPINS: u32 = 1_000;

/// Spinners invalidate no cache line in `steps` steps each.
pub fn only_reads(steps: u32, case: Case) -> Case {
    case.watch_spinners(steps).policy(Reads)
}

#[derive(Clone, Hash)]
struct Reads;

impl Policy<Call> for Reads {
    fn at_rest(&mut self, rest: &Rest<'_, Op<Call>>) -> Verdict {
        let costs = || rest.waiters.iter().map(|waiter| waiter.costs);
        let invalidations: u64 = costs().map(|costs| costs.invalidations).sum();
        let accesses: u64 = costs().map(|costs| costs.atomic_accesses).sum();
        rest.measure("invalidations while waiting", invalidations);
        let Some(writer) = rest.waiters.iter().find(|it| it.costs.invalidations > 0) else {
            return Ok(());
        };
        let message = format!(
            "{} keeps writing while the lock is held: {accesses} atomic operations by the waiters \
             cause {invalidations} cache-line invalidations",
            writer.who
        );
        Err(writer.breaks(FailureKind::TooCostly, message).help(
            "a swap or CAS takes the cache line from every other CPU even when it fails, \
             and a load shares it",
        ))
    }
}

/// Spinners yield in time: in the watched steps, or, with no watch, from their call on.
#[derive(Clone, Hash)]
pub struct Yields;

impl Policy<Call> for Yields {
    fn at_rest(&mut self, rest: &Rest<'_, Op<Call>>) -> Verdict {
        for waiter in &rest.waiters {
            let spins = waiter.costs.longest_without_yield;
            rest.measure("most spins in a row", spins);
            if spins > MAX_SPINS.into() {
                let message = format!(
                    "{} does more than {MAX_SPINS} atomic operations in a row without yielding, \
                     while the holder needs the CPU",
                    waiter.who
                );
                return Err(waiter.breaks(FailureKind::BusyWait, message).help(
                    "on one CPU the lock cannot come free while a waiter runs: \
                     every loop that waits has to keep calling `thread::yield_now`",
                ));
            }
        }
        Ok(())
    }
}
