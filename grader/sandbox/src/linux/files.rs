//! Which files a process can open.

use std::io;
use std::os::fd::OwnedFd;
use std::path::PathBuf;

use landlock::{
    ABI, Access, AccessFs, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError,
    path_beneath_rules,
};

use crate::{Policy, Role};

/// The rights of later versions are used where the kernel has them. The system call filter makes
/// up for those that version 1 lacks.
const VERSION: ABI = ABI::V5;

/// What a program needs to start. Not the whole of `/usr`: courses are often put in `/usr/src`.
const LIBRARIES: &[&str] = &[
    "/etc/ld.so.cache",
    "/lib",
    "/lib64",
    "/nix/store",
    "/usr/lib",
    "/usr/lib64",
    "/usr/local/lib",
];

/// Where a C compiler, which rustc links with, keeps its parts below its prefix.
const LINKER_FOLDERS: &[&str] = &["bin", "lib", "lib64", "libexec"];

/// The Landlock ruleset for `policy`. Paths that do not exist are left out.
pub fn ruleset(policy: &Policy<'_>) -> io::Result<OwnedFd> {
    let mut read: Vec<PathBuf> = LIBRARIES.iter().map(PathBuf::from).collect();
    read.extend_from_slice(policy.read);
    if policy.role == Role::Compiler {
        for prefix in [PathBuf::from("/"), PathBuf::from("/usr")]
            .into_iter()
            .chain(cc_prefix())
        {
            read.extend(LINKER_FOLDERS.iter().map(|folder| prefix.join(folder)));
        }
    }
    let special =
        AccessFs::MakeChar | AccessFs::MakeBlock | AccessFs::MakeSock | AccessFs::MakeFifo;
    let change = AccessFs::from_all(VERSION) & !special;
    let build = || -> Result<_, RulesetError> {
        Ruleset::default()
            .handle_access(AccessFs::from_all(VERSION))?
            .create()?
            .add_rules(path_beneath_rules(&read, AccessFs::from_read(VERSION)))?
            .add_rules(path_beneath_rules(["/dev/urandom"], AccessFs::ReadFile))?
            .add_rules(path_beneath_rules(["/dev/null"], change))?
            .add_rules(path_beneath_rules(policy.scratch, change))
    };
    let ruleset: Option<OwnedFd> = build().map_err(io::Error::other)?.into();
    ruleset.ok_or_else(|| io::Error::other("Landlock is not available"))
}

/// Where `cc` is installed. On a cluster that is seldom `/usr`.
fn cc_prefix() -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    let cc =
        std::env::split_paths(&path).find_map(|folder| folder.join("cc").canonicalize().ok())?;
    Some(cc.parent()?.parent()?.to_owned())
}
