//! What `synclab-std` leaves out of `std`, and what to use instead.

const SHARED_STATE: &str =
    "keep the value in a field, or in a `static` that holds a `machine::Global`";
const PRINT: &str = "`println!` and `dbg!` work, and land in the trace";
const ONE_FILE: &str = "an answer is one file, and may not read anything else";
const NOT_NEEDED: &str = "an answer works only on its own data and on `machine`";

/// The modules that are allowed in part. The root is `std`.
pub fn module(parent: &str, name: &str) -> Option<&'static str> {
    match (parent, name) {
        ("std", "sync") => Some("std::sync"),
        ("std::sync", "atomic") => Some("std::sync::atomic"),
        ("std", "panic") => Some("std::panic"),
        ("std", "time") => Some("std::time"),
        _ => None,
    }
}

/// What to do instead of using `name` from the module `parent`, if it is forbidden.
pub fn advice(parent: &str, name: &str) -> Option<String> {
    let machine = |path: &str| Some(format!("use `machine::{path}`, if the task allows it"));
    let text = match (parent, name) {
        ("std::sync::atomic", "AtomicPtr") => {
            "keep the nodes in a `Vec`, and their indices in `machine::atomic::AtomicUsize`"
        }
        ("std::sync::atomic", "spin_loop_hint") => "use `machine::hint::spin_loop`",
        ("std::sync::atomic", _) if name.starts_with("Atomic") || name.ends_with("fence") => {
            return Some(format!(
                "use `machine::atomic::{name}`: the grader cannot see what std's does"
            ));
        }
        ("std::sync", "Mutex" | "MutexGuard" | "Condvar") => {
            return machine(&format!("sync::{name}"));
        }
        ("std::sync", "Once" | "OnceLock" | "LazyLock" | "OnceState") => SHARED_STATE,
        ("std::sync", "Weak") => "an `Arc`'s counts are hidden atomics: use `Arc` or an index",
        (
            "std::sync",
            "RwLock" | "RwLockReadGuard" | "RwLockWriteGuard" | "Barrier" | "BarrierWaitResult"
            | "mpsc" | "mpmc" | "PoisonError" | "LockResult" | "TryLockError" | "TryLockResult"
            | "WaitTimeoutResult",
        ) => "build it from the blocks of `machine` that the task allows",
        (
            "std::panic",
            "catch_unwind" | "resume_unwind" | "set_hook" | "take_hook" | "panic_any"
            | "PanicHookInfo" | "PanicInfo",
        ) => "use `panic!` and let it go: the grader shows where it came from",
        ("std::time", "Instant" | "SystemTime" | "UNIX_EPOCH") => {
            "the machine has no clock: wait for a change of state, or count passes"
        }
        ("std", "thread") => "use `machine::thread`: the checks start the threads",
        ("std", "io" | "backtrace") => PRINT,
        ("std", "process") => "use `panic!` to give up",
        ("std", "fs" | "path") => ONE_FILE,
        ("std", "env" | "net" | "os" | "ffi" | "alloc" | "arch" | "intrinsics") => NOT_NEEDED,
        ("std", _) => return macro_advice(name).map(str::to_owned),
        _ => return None,
    };
    Some(text.to_owned())
}

/// What to do instead of using the macro or attribute `name`, if it is forbidden.
pub fn macro_advice(name: &str) -> Option<&'static str> {
    match name {
        "include" | "include_str" | "include_bytes" | "env" | "option_env" => Some(ONE_FILE),
        "thread_local" => Some(
            "keep one slot for each thread, and pick it with `machine::thread::current().index()`",
        ),
        "asm" | "global_asm" | "naked_asm" | "global_allocator" | "is_x86_feature_detected" => {
            Some(NOT_NEEDED)
        }
        _ => None,
    }
}

/// Whether `name` is one of the crates that the grader is made of.
pub fn is_grader_crate(name: &str) -> bool {
    matches!(name, "loom" | "shuttle" | "insta" | "libc")
        || name.starts_with("synclab_")
        || name.starts_with("exercise_")
}
