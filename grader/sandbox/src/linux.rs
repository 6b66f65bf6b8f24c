//! Landlock for files, seccomp for system calls, and rlimits for amounts.

mod files;
mod probe;
mod syscalls;
mod threads;

use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};

pub use probe::missing;

use crate::{Limits, Policy};

pub fn spawn(mut command: Command, policy: &Policy<'_>) -> io::Result<Child> {
    let ruleset = files::ruleset(policy)?;
    let mut filter = syscalls::Filter::new(policy.role)?;
    let (limits, grader) = (policy.limits, std::process::id());
    let confine = move || {
        die_with(grader)?;
        close_inherited_files()?;
        set_limits(limits)?;
        restrict_files(&ruleset)?;
        filter.apply()
    };
    // SAFETY: between fork and exec, `confine` only makes system calls. It neither allocates nor
    // locks: the ruleset and the filter were built above.
    let mut child = unsafe { command.pre_exec(confine) }.spawn()?;
    if let Err(error) = threads::watch(&child, limits.threads) {
        child.kill()?;
        child.wait()?;
        return Err(error);
    }
    Ok(child)
}

fn die_with(grader: u32) -> io::Result<()> {
    prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong)?;
    // The grader may have died before that call.
    if std::os::unix::process::parent_id() != grader {
        return Err(io::Error::from_raw_os_error(libc::ESRCH));
    }
    Ok(())
}

/// Landlock judges a file when it is opened, so one that is open already would slip through.
fn close_inherited_files() -> io::Result<()> {
    close_on_exec_from(3)
}

fn close_on_exec_from(first: u32) -> io::Result<()> {
    // SAFETY: the call takes no pointers, and closes nothing before exec.
    check(unsafe {
        libc::syscall(
            libc::SYS_close_range,
            first,
            u32::MAX,
            libc::CLOSE_RANGE_CLOEXEC,
        )
    })
    .map(drop)
}

fn set_limits(limits: Limits) -> io::Result<()> {
    for (resource, cap) in [
        (libc::RLIMIT_CPU, limits.cpu_seconds),
        (libc::RLIMIT_DATA, limits.memory_bytes),
        (libc::RLIMIT_AS, limits.memory_bytes.saturating_mul(4)),
        (libc::RLIMIT_FSIZE, limits.file_bytes),
        (libc::RLIMIT_NOFILE, 1024),
        (libc::RLIMIT_CORE, 0),
    ] {
        let mut limit = libc::rlimit {
            rlim_cur: 0,
            rlim_max: 0,
        };
        // SAFETY: `limit` is valid for the call.
        check(unsafe { libc::getrlimit(resource, &raw mut limit) }.into())?;
        limit.rlim_max = limit.rlim_max.min(cap);
        limit.rlim_cur = limit.rlim_cur.min(cap);
        // SAFETY: as above.
        check(unsafe { libc::setrlimit(resource, &raw const limit) }.into())?;
    }
    Ok(())
}

fn restrict_files(ruleset: &OwnedFd) -> io::Result<()> {
    prctl(libc::PR_SET_NO_NEW_PRIVS, 1)?;
    // SAFETY: the call takes no pointers.
    check(unsafe { libc::syscall(libc::SYS_landlock_restrict_self, ruleset.as_raw_fd(), 0) })
        .map(drop)
}

fn prctl(option: libc::c_int, value: libc::c_ulong) -> io::Result<()> {
    const UNUSED: libc::c_ulong = 0;
    // SAFETY: the options used in this file take no pointers.
    check(unsafe { libc::prctl(option, value, UNUSED, UNUSED, UNUSED) }.into()).map(drop)
}

/// A system call's result.
fn check(result: libc::c_long) -> io::Result<libc::c_long> {
    if result < 0 {
        Err(io::Error::last_os_error())
    } else {
        Ok(result)
    }
}
