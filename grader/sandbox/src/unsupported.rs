//! Every system but Linux on x86-64 and AArch64.

use std::env::consts::{ARCH, OS};
use std::io;
use std::process::{Child, Command};

use crate::Policy;

pub fn missing() -> Vec<String> {
    vec![format!(
        "the sandbox needs Linux on x86_64 or aarch64, and this is {OS} on {ARCH}"
    )]
}

pub fn spawn(_: Command, _: &Policy<'_>) -> io::Result<Child> {
    Err(io::ErrorKind::Unsupported.into())
}
