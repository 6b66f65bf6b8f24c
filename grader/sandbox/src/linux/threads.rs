//! The cap on threads.
//!
//! `RLIMIT_NPROC` would not do. Root ignores it, and for other users it counts all their threads
//! together, so that one answer could use up those of its neighbour.

use std::io;
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd, RawFd};
use std::process::Child;

use super::check;

const PERIOD_MS: libc::c_int = 10;

/// Kills `child` as soon as it is seen with more than `most` threads.
pub fn watch(child: &Child, most: u64) -> io::Result<()> {
    let pid = child.id();
    // Unlike the number, this never comes to mean another process.
    let process = open_pidfd(pid)?;
    let watch = move || {
        while !ends_soon(&process) {
            if count(pid).is_some_and(|threads| threads > most) {
                kill(&process);
            }
        }
    };
    std::thread::Builder::new()
        .name("sandbox".into())
        .spawn(watch)
        .map(drop)
}

pub fn count(pid: u32) -> Option<u64> {
    // The status starts with the process's name, which it can set to bytes that are not UTF-8.
    let status = std::fs::read(format!("/proc/{pid}/status")).ok()?;
    let status = String::from_utf8_lossy(&status);
    status
        .lines()
        .find_map(|line| line.strip_prefix("Threads:")?.trim().parse().ok())
}

pub fn open_pidfd(pid: u32) -> io::Result<OwnedFd> {
    // SAFETY: the call takes no pointers.
    let fd = check(unsafe { libc::syscall(libc::SYS_pidfd_open, pid, 0) })?;
    // SAFETY: the descriptor is new, so nothing else owns it.
    Ok(unsafe { OwnedFd::from_raw_fd(fd as RawFd) })
}

fn ends_soon(process: &OwnedFd) -> bool {
    let mut entry = libc::pollfd {
        fd: process.as_raw_fd(),
        events: libc::POLLIN,
        revents: 0,
    };
    // SAFETY: `entry` is one valid element.
    unsafe { libc::poll(&raw mut entry, 1, PERIOD_MS) > 0 }
}

fn kill(process: &OwnedFd) {
    let (fd, no_info) = (process.as_raw_fd(), std::ptr::null::<u8>());
    // SAFETY: the call accepts a null `info`. It fails only if the process has already gone.
    unsafe { libc::syscall(libc::SYS_pidfd_send_signal, fd, libc::SIGKILL, no_info, 0) };
}
