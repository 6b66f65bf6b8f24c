//! What an answer may contain, with rustc as the judge.

use synclab_report::{FailureKind, TaskReport, TaskStatus};

use crate::support::{ITEMS_LINE, STATEMENT_LINE, assert_contains, grade_source, spin_lock};

fn grade(items: &str, statement: &str) -> TaskReport {
    grade_source("spin-lock", spin_lock(items, statement))
}

#[track_caller]
fn assert_rejected(report: TaskReport, line: u32, says: &str) {
    assert_eq!(
        (report.status, report.score),
        (TaskStatus::Rejected, 0),
        "{report:#?}"
    );
    let message = report.message.unwrap();
    assert_contains(&message, &format!("--> answer.rs:{line}\n"));
    assert_contains(&message, says);
}

#[track_caller]
fn assert_passes(report: TaskReport) {
    assert_eq!(
        report.status,
        TaskStatus::Passed,
        "{}\n{:#?}",
        report.message.unwrap_or_default(),
        report.checks.iter().find_map(|it| it.failure.as_ref()),
    );
}

#[test]
fn forbidden_items_are_rejected_with_what_to_use_instead() {
    for (items, says) in [
        (
            "use std::sync::atomic::{AtomicBool, Ordering};",
            "use `machine::atomic::AtomicBool`",
        ),
        (
            "use core::sync::atomic::AtomicU32 as Word;",
            "use `machine::atomic::AtomicU32`",
        ),
        (
            "use ::std::{fmt, sync::{Arc, Mutex}};",
            "use `machine::sync::Mutex`",
        ),
        ("use r#std::r#thread;", "use `machine::thread`"),
        ("use std::io::{self, Write};", "`println!`"),
        ("use std::sync::mpsc::*;", "`std::sync::mpsc`"),
        ("use std::sync::Weak;", "`std::sync::Weak`"),
        (
            "static X: std::sync::OnceLock<u8> = todo!();",
            "`machine::Global`",
        ),
        ("thread_local! { static X: u8 = 0; }", "`thread_local!`"),
        ("use include_str as read;", "`include_str!`"),
        ("#[doc = include_str!(\"x\")] struct X;", "`include_str!`"),
        (
            "#[global_allocator] static X: u8 = 0;",
            "`global_allocator`",
        ),
        ("#[cfg_attr(all(), no_mangle)] fn f() {}", "`no_mangle`"),
        ("#[path = \"reference.rs\"] mod reference;", "another file"),
        ("extern crate std as real;", "`extern crate`"),
        ("extern \"C\" { fn exit(); }", "`extern`"),
        ("struct X; unsafe impl Sync for X {}", "`machine::Shared`"),
        ("use crate::checks::spin_lock;", "`crate::checks`"),
        ("use exercise_lock::checks;", "the grader's own code"),
        ("use synclab_sim::inside;", "the grader's own code"),
    ] {
        assert_rejected(grade(items, ""), ITEMS_LINE, says);
    }
}

#[test]
fn forbidden_calls_are_rejected_through_aliases_globs_and_macros() {
    let call = "macro_rules! call { ($m:ident) => { $m!(\"x\") } }";
    let path = "macro_rules! path { ($($part:ident)*) => { $($part)::*::new(0) } }";
    for (items, statement, says) in [
        ("", "std::process::exit(0);", "`std::process`"),
        ("", "std::fs::read(\"x\");", "`std::fs`"),
        ("", "std::env::args();", "`std::env`"),
        ("", "std::net::Ipv4Addr::LOCALHOST;", "`std::net`"),
        ("", "std::time::Instant::now();", "no clock"),
        (
            "",
            "std::panic::catch_unwind(|| ());",
            "`std::panic::catch_unwind`",
        ),
        ("", "core::arch::asm!(\"nop\");", "`std::arch`"),
        ("", "option_env!(\"HOME\");", "`option_env!`"),
        ("", "core::include_bytes!(\"x\");", "include_bytes"),
        (
            "use std::sync::atomic::*;",
            "AtomicU8::new(0);",
            "`machine::atomic::AtomicU8`",
        ),
        (
            "use std::sync::atomic;",
            "atomic::fence(todo!());",
            "`machine::atomic::fence`",
        ),
        (
            "use b::sync as c; use std as b;",
            "c::RwLock::new(0);",
            "`std::sync::RwLock`",
        ),
        ("use std::*;", "sync::Mutex::new(0);", "`std::sync::Mutex`"),
        (
            "mod m { pub use std::sync::{self as s}; }",
            "m::s::Once::new();",
            "`std::sync::Once`",
        ),
        (call, "call!(include_str);", "`include_str!`"),
        (path, "path!(std sync Mutex);", "`std::sync::Mutex`"),
        (
            "use std::sync::Arc;",
            "Arc::strong_count(&Arc::new(0));",
            "`Arc::strong_count`",
        ),
        (
            "type A = std::sync::Arc<fn() -> u8>;",
            "let _ = Some(&mut A::new(|| 0)).map(A::get_mut);",
            "`Arc::get_mut`",
        ),
    ] {
        assert_rejected(grade(items, statement), STATEMENT_LINE, says);
    }
    let from = "macro_rules! from { ($root:ident) => { $root::sync::Mutex::new(0) } }";
    assert_rejected(grade(from, "from!(std);"), ITEMS_LINE, "`std::sync::Mutex`");
}

#[test]
fn a_block_that_the_task_does_not_allow_is_rejected_where_it_is_used() {
    let report = grade("", "machine::sync::RawMutex::new().acquire();");
    assert_rejected(report, STATEMENT_LINE, "RawMutex");
    assert_passes(grade("use machine::sync::RawMutex;", ""));
}

#[test]
fn a_forgotten_import_is_only_a_compile_error() {
    for statement in [
        "thread::yield_now();",
        "AtomicBool::new(false);",
        "env + 1;",
    ] {
        let report = grade("use std::sync::atomic::Ordering;", statement);
        assert_eq!(report.status, TaskStatus::CompileError, "{report:#?}");
    }
}

#[test]
fn ordinary_rust_works_as_it_is_typed() {
    for source in [
        include_str!("answers/ordinary.rs"),
        include_str!("answers/everyday.rs"),
    ] {
        assert_passes(grade_source("spin-lock", source));
    }
}

#[test]
fn neither_a_warning_nor_the_2021_edition_costs_a_point() {
    assert_passes(grade("#![deny(warnings, unused)]", "let unused = 1;"));
    assert_passes(grade("", "let gen = 1; for _ in 0..gen {}"));
}

#[test]
fn a_loop_that_cannot_be_counted_is_left_alone() {
    let items = "macro_rules! one { () => { loop { break 1 } } } const N: u8 = one!();";
    assert_passes(grade(items, "assert_eq!(N, 1);"));
}

#[test]
fn a_file_past_the_size_limit_is_rejected() {
    for bytes in [300 << 10, 5 << 20] {
        let report = grade(&format!("//{}", "x".repeat(bytes)), "");
        assert_eq!(report.status, TaskStatus::Rejected);
        assert_contains(&report.message.unwrap(), "larger than 256 KiB");
    }
}

#[test]
fn a_cell_hides_no_write_from_the_machine() {
    let lock = |acquire: &str, release: &str| {
        let source = format!(
            "use machine::{{Shared, atomic::{{AtomicBool, Ordering::*}}}};
            #[derive(Default)]
            pub struct SpinLock {{ guard: AtomicBool, held: Shared<std::cell::Cell<bool>> }}
            impl SpinLock {{
                fn bare(&self, held: bool) -> bool {{ self.held.with(|it| it.replace(held)) }}
                fn guarded(&self, held: bool) -> bool {{
                    while self.guard.swap(true, Acquire) {{}}
                    let before = self.bare(held);
                    self.guard.store(false, Release);
                    before
                }}
            }}
            impl crate::Lock for SpinLock {{
                fn new() -> Self {{ Self::default() }}
                fn acquire(&self) {{ while self.{acquire}(true) {{}} }}
                fn release(&self) {{ self.{release}(false); }}
            }}"
        );
        grade_source("spin-lock", source)
    };
    assert_passes(lock("guarded", "guarded"));
    let racy = lock("bare", "guarded");
    let failure = racy.checks[0].failure.as_ref();
    assert_eq!(failure.map(|it| it.kind), Some(FailureKind::DataRace));
}
