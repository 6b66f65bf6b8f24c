//! Which system calls a process can make. Every other call fails with `ENOSYS`, which makes the C
//! library fall back from a newer call (`clone3`, `openat2`) to one whose arguments can be checked.

use std::collections::BTreeMap;
use std::io;

use libc::c_long;
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition,
    SeccompFilter, SeccompRule,
};

use crate::Role;

/// Stands for the process's own id, which is known only after the fork. No real id is this large.
const OWN_PID: u32 = 0x7ead_beef;

#[rustfmt::skip]
const EVERYONE: &[c_long] = {
    use libc::*;
    &[
        // Memory
        SYS_brk, SYS_madvise, SYS_membarrier, SYS_mmap, SYS_mprotect, SYS_mremap, SYS_msync,
        SYS_munmap,
        // Open files
        SYS_close, SYS_dup, SYS_dup3, SYS_fdatasync, SYS_fstat, SYS_fstatfs, SYS_fsync,
        SYS_ftruncate, SYS_getdents64, SYS_lseek, SYS_ppoll, SYS_pread64, SYS_pwrite64, SYS_read,
        SYS_readv, SYS_write, SYS_writev,
        // Paths: Landlock judges those that change something
        SYS_execve, SYS_faccessat, SYS_faccessat2, SYS_getcwd, SYS_mkdirat, SYS_newfstatat,
        SYS_readlinkat, SYS_statx, SYS_unlinkat,
        // Its own threads and signal handlers
        SYS_exit, SYS_exit_group, SYS_futex, SYS_restart_syscall, SYS_rseq, SYS_rt_sigaction,
        SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_sched_getaffinity, SYS_sched_yield,
        SYS_set_robust_list, SYS_set_tid_address, SYS_sigaltstack,
        // Clocks, and facts about itself
        SYS_clock_getres, SYS_clock_gettime, SYS_clock_nanosleep, SYS_getcpu, SYS_getegid,
        SYS_geteuid, SYS_getgid, SYS_getpid, SYS_getppid, SYS_getrandom, SYS_getrusage, SYS_gettid,
        SYS_gettimeofday, SYS_getuid, SYS_nanosleep, SYS_sysinfo, SYS_times, SYS_uname,
    ]
};

#[rustfmt::skip]
const COMPILER: &[c_long] = {
    use libc::*;
    &[
        SYS_chdir, SYS_close_range, SYS_copy_file_range, SYS_fallocate, SYS_fchdir, SYS_fchmod,
        SYS_fchmodat, SYS_flock, SYS_linkat, SYS_pipe2, SYS_recvfrom, SYS_renameat2, SYS_socketpair,
        SYS_statfs, SYS_umask, SYS_wait4, SYS_waitid, RENAMEAT,
    ]
};

cfg_select! {
    target_arch = "x86_64" => {
        const RENAMEAT: c_long = libc::SYS_renameat;
        const OPEN: &[(c_long, u8)] = &[(libc::SYS_openat, 2), (libc::SYS_open, 1)];
        const EVERYONE_OLD: &[c_long] = {
            use libc::*;
            &[
                SYS_access, SYS_arch_prctl, SYS_dup2, SYS_getrlimit, SYS_lstat, SYS_mkdir, SYS_poll,
                SYS_readlink, SYS_rmdir, SYS_stat, SYS_time, SYS_unlink,
            ]
        };
        const COMPILER_OLD: &[c_long] = {
            use libc::*;
            &[SYS_chmod, SYS_fork, SYS_link, SYS_pipe, SYS_rename, SYS_vfork]
        };
    }
    _ => {
        /// The libc crate does not name it for every C library.
        const RENAMEAT: c_long = 38;
        const OPEN: &[(c_long, u8)] = &[(libc::SYS_openat, 2)];
        const EVERYONE_OLD: &[c_long] = &[];
        const COMPILER_OLD: &[c_long] = &[];
    }
}

/// A compiled filter.
pub struct Filter(BpfProgram);

impl Filter {
    pub fn new(role: Role) -> io::Result<Self> {
        let compile = || {
            let refuse = SeccompAction::Errno(libc::ENOSYS as u32);
            let arch = std::env::consts::ARCH.try_into()?;
            SeccompFilter::new(allowed(role)?, refuse, SeccompAction::Allow, arch)?.try_into()
        };
        compile()
            .map(Self)
            .map_err(io::Error::other::<BackendError>)
    }

    /// Binds the calling thread and all that it starts. This does not allocate.
    pub fn apply(&mut self) -> io::Result<()> {
        for instruction in self
            .0
            .iter_mut()
            .filter(|instruction| instruction.k == OWN_PID)
        {
            instruction.k = std::process::id();
        }
        seccompiler::apply_filter(&self.0).map_err(|error| match error {
            seccompiler::Error::Prctl(error) | seccompiler::Error::Seccomp(error) => error,
            _ => io::ErrorKind::InvalidInput.into(),
        })
    }
}

/// Each allowed call, with the rules of which its arguments must meet one. No rules: any arguments.
fn allowed(role: Role) -> Result<BTreeMap<c_long, Vec<SeccompRule>>, BackendError> {
    use libc::*;

    let mut calls = BTreeMap::new();
    calls.extend(
        EVERYONE
            .iter()
            .chain(EVERYONE_OLD)
            .map(|&call| (call, Vec::new())),
    );
    for &(call, flags) in OPEN {
        // Landlock before version 3 lets a file that is opened for reading be truncated.
        let writes = |mode| masked(flags, O_ACCMODE, mode);
        calls.insert(
            call,
            vec![
                masked(flags, O_TRUNC, 0)?,
                writes(O_WRONLY)?,
                writes(O_RDWR)?,
            ],
        );
    }
    // `abort` signals its own process.
    for call in [SYS_kill, SYS_tgkill] {
        calls.insert(call, one_of(0, &[OWN_PID as c_int])?);
    }
    // Not `F_SETOWN`, which aims `SIGIO` at any process, and no locks on shared libraries.
    let commands = [F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL];
    calls.insert(SYS_fcntl, one_of(1, &commands)?);
    let requests = [FIOCLEX, FIONBIO, FIONREAD, TCGETS].map(|request| request as c_int);
    calls.insert(SYS_ioctl, one_of(1, &requests)?);
    // Not `PR_SET_PDEATHSIG`.
    calls.insert(SYS_prctl, one_of(0, &[PR_GET_NAME, PR_SET_NAME])?);
    // Limits can be read but not set: root could raise them again.
    let no_new_limit = SeccompCondition::new(2, SeccompCmpArgLen::Qword, SeccompCmpOp::Eq, 0)?;
    calls.insert(SYS_prlimit64, vec![SeccompRule::new(vec![no_new_limit])?]);

    let namespaces = CLONE_NEWCGROUP
        | CLONE_NEWIPC
        | CLONE_NEWNET
        | CLONE_NEWNS
        | CLONE_NEWPID
        | CLONE_NEWUSER
        | CLONE_NEWUTS;
    let clone = match role {
        Role::Answer => masked(0, namespaces | CLONE_THREAD, CLONE_THREAD)?,
        Role::Compiler => {
            calls.extend(
                COMPILER
                    .iter()
                    .chain(COMPILER_OLD)
                    .map(|&call| (call, Vec::new())),
            );
            masked(0, namespaces, 0)?
        }
    };
    calls.insert(SYS_clone, vec![clone]);
    Ok(calls)
}

fn one_of(argument: u8, values: &[i32]) -> Result<Vec<SeccompRule>, BackendError> {
    values
        .iter()
        .map(|&value| masked(argument, !0, value))
        .collect()
}

fn masked(argument: u8, mask: i32, value: i32) -> Result<SeccompRule, BackendError> {
    let widen = |bits: i32| u64::from(bits.cast_unsigned());
    let test = SeccompCmpOp::MaskedEq(widen(mask));
    SeccompRule::new(vec![SeccompCondition::new(
        argument,
        SeccompCmpArgLen::Dword,
        test,
        widen(value),
    )?])
}
