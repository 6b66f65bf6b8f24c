//! The semaphore exercise's trait has the name of a type of the machine.

use synclab_report::TaskStatus;

use crate::support::{assert_contains, grade_source};

const REFERENCE: &str = include_str!("../../../solutions/semaphore/condvar-semaphore/reference.rs");

#[test]
fn an_import_that_hides_the_trait_gets_advice_that_works() {
    let hidden = REFERENCE
        .replace("use crate::Semaphore;", "use crate::*;")
        .replace("{Condvar, Mutex}", "{Condvar, Mutex, Semaphore}");
    let report = grade_source("condvar-semaphore", &hidden);
    assert_eq!(report.status, TaskStatus::CompileError, "{report:#?}");
    assert_contains(&report.message.unwrap(), "`impl crate::Semaphore for`");

    let advised = hidden.replace("impl Semaphore for", "impl crate::Semaphore for");
    let report = grade_source("condvar-semaphore", &advised);
    assert_eq!(report.status, TaskStatus::Passed, "{report:#?}");
}
