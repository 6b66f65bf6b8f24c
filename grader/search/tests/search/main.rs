//! The searches, on programs small enough to know the truth about.

mod cross_check;
#[path = "../../../machine/tests/machine/harness.rs"]
mod harness;
mod loops;
mod observed;
