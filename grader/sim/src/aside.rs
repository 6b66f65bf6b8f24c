//! What an answer's code does between two steps, as far as a report needs it: which way its tests
//! go, which statements run, and where it drops a guard.
//!
//! The grader adds these calls to an answer. They are no steps, and only a trace depends on them.

use std::panic::Location;

pub use crate::trace::{Aside, Decides, Test};
use crate::{Event, Site, context};

/// Notes how a test came out, and gives that.
#[track_caller]
pub fn test(condition: u32, decides: Decides, code: &'static str, value: bool) -> bool {
    if context::is_tracing() {
        let test = Test {
            condition,
            decides,
            value,
        };
        note(Location::caller(), code, Some(test));
    }
    value
}

/// Notes that `value` is held to a pattern, and gives it. It `matches`, unless [`otherwise`] follows.
#[track_caller]
pub fn pattern<T>(condition: u32, code: &'static str, matches: bool, value: T) -> T {
    test(condition, Decides::Wait, code, matches);
    value
}

/// Notes that the latest [`pattern`] has come out the other way.
pub fn otherwise(condition: u32) {
    if context::is_tracing() {
        with_own_event(|event| {
            let test = event.asides.last_mut().and_then(|it| it.test.as_mut());
            if let Some(test) = test.filter(|it| it.condition == condition) {
                test.value = !test.value;
            }
        });
    }
}

/// Notes that a statement is about to run.
#[track_caller]
pub fn statement(code: &'static str) {
    if context::is_tracing() {
        note(Location::caller(), code, None);
    }
}

/// Notes that a call of `drop` begins. It ends with [`dropped`].
#[track_caller]
pub fn dropping() {
    set_dropping(Some(Location::caller()));
}

/// Takes the results of [`dropping`] and of the `drop`, and gives the latter.
pub fn dropped<T>((): (), result: T) -> T {
    set_dropping(None);
    result
}

fn set_dropping(site: Option<Site>) {
    if context::is_tracing() {
        context::with_machine(|machine| {
            if let Some(trace) = &mut machine.trace {
                trace.dropping[machine.current] = site;
            }
        });
    }
}

/// Of a loop's passes only the last is kept.
fn note(site: Site, code: &'static str, test: Option<Test>) {
    with_own_event(|event| {
        event.asides.retain(|it| it.site != site);
        event.asides.push(Aside { site, code, test });
    });
}

fn with_own_event(change: impl FnOnce(&mut Event)) {
    context::with_machine(|machine| {
        let last = machine.trace.as_mut().and_then(|it| it.events.last_mut());
        if let Some(event) = last.filter(|event| event.thread == machine.current) {
            change(event);
        }
    });
}
