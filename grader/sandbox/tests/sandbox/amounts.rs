//! How much a confined process can use, and how it ends.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Child;

use synclab_sandbox::Role;

use crate::Cell;

const SIGABRT: i32 = 6;
const SIGKILL: i32 = 9;
const SIGXFSZ: i32 = 25;
const RLIMIT_CORE: &str = "4";

/// The signal that ends `child` while its standard input stays open.
fn fatal_signal(mut child: Child) -> Option<i32> {
    let _input = child.stdin.take();
    child.wait().unwrap().signal()
}

#[test]
fn memory_is_capped_and_caps_cannot_be_changed() {
    let mut cell = Cell::new(Role::Answer);
    cell.limits.memory_bytes = 64 << 20;
    cell.allows("allocate", (16 << 20).to_string());
    cell.blocks("allocate", (128 << 20).to_string());
    cell.blocks("set-limit", RLIMIT_CORE);
}

#[test]
fn processor_time_is_capped() {
    let mut cell = Cell::new(Role::Answer);
    cell.limits.cpu_seconds = 1;
    assert_eq!(fatal_signal(cell.start("spin", "")), Some(SIGKILL));
}

#[test]
fn file_size_is_capped() {
    let mut cell = Cell::new(Role::Answer);
    cell.limits.file_bytes = 1000;
    cell.allows("fill", "1000");
    assert_eq!(fatal_signal(cell.start("fill", "1001")), Some(SIGXFSZ));
}

#[test]
fn threads_are_capped_even_for_root() {
    let mut cell = Cell::new(Role::Answer);
    cell.limits.threads = 8;
    cell.allows("threads", "7");
    assert_eq!(fatal_signal(cell.start("threads", "8")), Some(SIGKILL));
}

#[test]
fn an_abort_looks_as_it_does_outside() {
    assert_eq!(
        fatal_signal(Cell::new(Role::Answer).start("abort", "")),
        Some(SIGABRT)
    );
}

#[test]
fn it_dies_with_whoever_started_it() {
    let starter = std::thread::spawn(|| {
        let mut child = Cell::new(Role::Answer).start("threads", "1");
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut line)
            .unwrap();
        assert_eq!(line, "started\n");
        child
    });
    assert_eq!(fatal_signal(starter.join().unwrap()), Some(SIGKILL));
}
