//! A system that has no sandbox.

use std::io;
use std::os::unix::process::CommandExt;

use libc::{BPF_ABS, BPF_JEQ, BPF_JMP, BPF_LD, BPF_RET, BPF_W, c_ulong, sock_filter, sock_fprog};

use super::*;

/// Runs `command` as on a kernel without Landlock.
fn without_landlock(command: &mut Command) -> Run {
    let step = |code: u32, jf, k| sock_filter {
        code: code as u16,
        jt: 0,
        jf,
        k,
    };
    let mut steps = [
        step(BPF_LD | BPF_W | BPF_ABS, 0, 0),
        step(
            BPF_JMP | BPF_JEQ,
            1,
            libc::SYS_landlock_create_ruleset as u32,
        ),
        step(BPF_RET, 0, libc::SECCOMP_RET_ERRNO | libc::ENOSYS as u32),
        step(BPF_RET, 0, libc::SECCOMP_RET_ALLOW),
    ];
    let hide = move || {
        let program = sock_fprog {
            len: steps.len() as u16,
            filter: steps.as_mut_ptr(),
        };
        let [no, yes, filter] = [0, 1, libc::SECCOMP_MODE_FILTER].map(c_ulong::from);
        // SAFETY: `program` and its steps outlive the calls.
        let is_hidden = unsafe {
            libc::prctl(libc::PR_SET_NO_NEW_PRIVS, yes, no, no, no) == 0
                && libc::prctl(libc::PR_SET_SECCOMP, filter, &raw const program) == 0
        };
        is_hidden.then_some(()).ok_or_else(io::Error::last_os_error)
    };
    // SAFETY: `hide` only makes system calls.
    Run::of(unsafe { command.pre_exec(hide) })
}

#[test]
fn batch_says_what_is_missing_and_grades_only_when_told_to() {
    let desk = Desk::new();
    desk.write("class/ann/spin_lock.rs", &*RIGHT);
    let mut batch = xtask(["batch", &desk.arg("class"), "--out", &desk.arg("out")]);
    let error = without_landlock(batch.arg("--only=spin-lock"))
        .exits(2)
        .stderr;
    assert_contains(&error, "Landlock is missing");
    assert_contains(&error, "--no-sandbox");
    assert!(!desk.path("out").exists());

    without_landlock(batch.arg("--no-sandbox")).exits(0);
    assert_eq!(desk.grades("out"), ["ann,10,10"]);
    assert_contains(&desk.read("out/index.html"), "without the sandbox");
}
