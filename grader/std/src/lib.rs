//! What answers get in place of `std` and `core`.
//!
//! rustc is told that this crate is both, so it also supplies an answer's prelude and macros.
//! Whatever is not listed here cannot be named at all, through any alias, glob or macro. List only
//! what cannot synchronize threads, reach outside the process or differ between two runs.

#![forbid(unsafe_code)]

pub mod collections;
mod printing;

#[allow(deprecated, clippy::legacy_numeric_constants)]
pub use std::{
    any, array, ascii, borrow, boxed, cell, char, clone, cmp, convert, default, error, f32, f64,
    fmt, future, i8, i16, i32, i64, i128, isize, iter, marker, mem, num, ops, option, pin,
    primitive, ptr, rc, result, slice, str, string, task, u8, u16, u32, u64, u128, usize,
};

#[doc(hidden)]
pub use machine::__private::print as __print;
pub use macros::*;

// `panic` also names std's module. The module below hides it, as it is only glob-imported.
mod macros {
    pub use std::{
        assert, assert_eq, assert_ne, cfg, cfg_select, column, compile_error, concat, debug_assert,
        debug_assert_eq, debug_assert_ne, file, format, format_args, line, matches, module_path,
        panic, stringify, todo, unimplemented, unreachable, vec, write, writeln,
    };
}

/// What describes a panic, without the means to catch one.
pub mod panic {
    pub use std::panic::{AssertUnwindSafe, Location, RefUnwindSafe, UnwindSafe};
}

/// Hashing, with fixed keys.
pub mod hash {
    pub use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};

    /// The same in every run, unlike std's.
    pub type RandomState = BuildHasherDefault<DefaultHasher>;
}

/// Hints to the compiler and the processor.
pub mod hint {
    pub use machine::hint::spin_loop;
    pub use std::hint::{black_box, cold_path, select_unpredictable};
}

/// Shared ownership and the orderings. Everything that synchronizes is the machine's.
pub mod sync {
    pub use std::sync::Arc;

    /// The orderings.
    pub mod atomic {
        pub use std::sync::atomic::Ordering;
    }
}

/// Spans of time, without a clock.
pub mod time {
    pub use std::time::Duration;
}

/// What every answer can name without a `use`.
pub mod prelude {
    pub use v1 as rust_2021;
    pub use v1 as rust_2024;

    /// The one prelude of every edition.
    pub mod v1 {
        pub use std::prelude::rust_2024::{
            AsMut, AsRef, AsyncFn, AsyncFnMut, AsyncFnOnce, Box, Clone, Copy, Debug, Default,
            DoubleEndedIterator, Drop, Eq, Err, ExactSizeIterator, Extend, Fn, FnMut, FnOnce, From,
            FromIterator, Future, Hash, Into, IntoFuture, IntoIterator, Iterator, None, Ok, Option,
            Ord, PartialEq, PartialOrd, Result, Send, Sized, Some, String, Sync, ToOwned, ToString,
            TryFrom, TryInto, Unpin, Vec, align_of, align_of_val, derive, drop, size_of,
            size_of_val, test,
        };

        pub use crate::macros::*;
        pub use crate::{dbg, eprint, eprintln, panic, print, println};
    }
}
