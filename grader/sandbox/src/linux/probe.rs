//! What this kernel, or the container around us, lacks.

use std::io;

use super::{check, close_on_exec_from, syscalls, threads};
use crate::Role;

const LANDLOCK_CREATE_RULESET_VERSION: u32 = 1;

pub fn missing() -> Vec<String> {
    let needs = [
        ("Landlock", "5.13", landlock()),
        ("seccomp filtering", "3.17", seccomp()),
        ("close_range", "5.11", close_on_exec_from(u32::MAX)),
        (
            "pidfd_open",
            "5.3",
            threads::open_pidfd(std::process::id()).map(drop),
        ),
    ];
    let lacks =
        |(what, since, result): (_, _, io::Result<()>)| Some(explain(what, since, &result.err()?));
    let mut missing: Vec<String> = needs.into_iter().filter_map(lacks).collect();
    if threads::count(std::process::id()).is_none() {
        missing.push("/proc is not mounted, so threads cannot be counted".into());
    }
    missing
}

fn landlock() -> io::Result<()> {
    let (none, flag) = (std::ptr::null::<u8>(), LANDLOCK_CREATE_RULESET_VERSION);
    // SAFETY: with this flag the call reads no memory, and only returns a version.
    check(unsafe { libc::syscall(libc::SYS_landlock_create_ruleset, none, 0_usize, flag) })
        .map(drop)
}

/// A filter binds only the thread that applies it, so one is tried on a thread of its own.
fn seccomp() -> io::Result<()> {
    let mut filter = syscalls::Filter::new(Role::Answer)?;
    let trial = std::thread::Builder::new().spawn(move || filter.apply())?;
    trial
        .join()
        .unwrap_or_else(|_| Err(io::Error::other("the trial panicked")))
}

fn explain(what: &str, since: &str, error: &io::Error) -> String {
    match error.raw_os_error() {
        Some(libc::ENOSYS | libc::EINVAL) => format!(
            "{what} is missing (it needs Linux {since} or later built with it, and a container that passes it on)"
        ),
        Some(libc::EOPNOTSUPP) => {
            format!("{what} is switched off (add it to the kernel's `lsm=` boot option)")
        }
        Some(libc::EPERM | libc::EACCES) => {
            format!("{what} is forbidden here (allow it in the container's seccomp profile)")
        }
        _ => format!("{what} failed: {error}"),
    }
}
