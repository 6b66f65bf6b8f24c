//! Whatever the sandbox must block is first shown to work without it. Every file, listener and
//! process that is aimed at is the test's own.
#![cfg(target_os = "linux")]

mod access;
mod amounts;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

use synclab_sandbox::{Limits, Policy, Role, Sandbox};
use tempfile::TempDir;

fn sandbox() -> Sandbox {
    Sandbox::probe().unwrap_or_else(|missing| panic!("{missing}"))
}

static SYSROOT: LazyLock<PathBuf> = LazyLock::new(|| {
    let output = Command::new("rustc")
        .args(["--print", "sysroot"])
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap().trim().into()
});

/// `visitor.rs`, compiled and linked inside the sandbox.
static VISITOR: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("sandbox-visitor");
    std::fs::create_dir_all(&folder).unwrap();
    let output = confined_rustc(&folder, include_str!("visitor.rs"))
        .wait_with_output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    folder.join("main")
});

fn rustc(folder: &Path, source: &str) -> Command {
    std::fs::write(folder.join("main.rs"), source).unwrap();
    let mut rustc = Command::new(SYSROOT.join("bin/rustc"));
    rustc
        .args(["--edition=2024", "main.rs"])
        .current_dir(folder)
        .stderr(Stdio::piped());
    rustc
}

fn confined_rustc(folder: &Path, source: &str) -> Child {
    let policy = Policy {
        role: Role::Compiler,
        read: std::slice::from_ref(&SYSROOT),
        scratch: Some(folder),
        limits: Limits::default(),
    };
    sandbox().spawn(rustc(folder, source), &policy).unwrap()
}

fn visitor(action: &str, target: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(&*VISITOR);
    command.arg(action).arg(target);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    command
}

/// A sandbox with a scratch folder.
struct Cell {
    role: Role,
    limits: Limits,
    scratch: TempDir,
}

impl Cell {
    fn new(role: Role) -> Self {
        Self {
            role,
            limits: Limits::default(),
            scratch: TempDir::new().unwrap(),
        }
    }

    fn start(&self, action: &str, target: impl AsRef<OsStr>) -> Child {
        let policy = Policy {
            role: self.role,
            read: std::slice::from_ref(&VISITOR),
            scratch: Some(self.scratch.path()),
            limits: self.limits,
        };
        sandbox().spawn(visitor(action, target), &policy).unwrap()
    }

    #[track_caller]
    fn allows(&self, action: &str, target: impl AsRef<OsStr>) {
        let status = self.start(action, target).wait().unwrap();
        assert!(
            status.success(),
            "{:?} may not {action}: {status}",
            self.role
        );
    }

    #[track_caller]
    fn blocks(&self, action: &str, target: impl AsRef<OsStr>) {
        let confined = self.start(action, &target).wait().unwrap();
        assert_eq!(confined.code(), Some(1), "{:?} may {action}", self.role);
        let control = visitor(action, &target).status().unwrap();
        assert!(control.success(), "{action} fails even without the sandbox");
    }
}
