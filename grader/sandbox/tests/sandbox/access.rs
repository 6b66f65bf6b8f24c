//! What a confined process can reach.

use std::fs;
use std::net::{TcpListener, UdpSocket};
use std::os::unix::net::UnixListener;

use synclab_sandbox::Role;
use tempfile::TempDir;

use crate::{Cell, VISITOR, confined_rustc, rustc};

fn both_roles() -> [Cell; 2] {
    [Role::Compiler, Role::Answer].map(Cell::new)
}

#[test]
fn files_outside_cannot_be_read_or_changed() {
    for cell in both_roles() {
        let outside = TempDir::new().unwrap();
        let file = outside.path().join("reference.rs");
        let link = cell.scratch.path().join("link");
        fs::write(&file, "secret").unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        cell.blocks("read", &file);
        cell.blocks("read", &link);
        cell.blocks("list", outside.path());
        cell.blocks("write", &file);
        cell.blocks("write", outside.path().join("new"));
        cell.blocks("remove", &file);
    }
}

#[test]
fn the_scratch_folder_is_its_own() {
    for cell in both_roles() {
        let file = cell.scratch.path().join("notes");
        cell.allows("write", &file);
        cell.allows("read", &file);
        assert_eq!(fs::read_to_string(file).unwrap(), "changed");
    }
}

#[test]
fn no_listener_can_be_reached() {
    for cell in both_roles() {
        let tcp = TcpListener::bind("127.0.0.1:0").unwrap();
        cell.blocks("tcp", tcp.local_addr().unwrap().to_string());
        let udp = UdpSocket::bind("127.0.0.1:0").unwrap();
        cell.blocks("udp", udp.local_addr().unwrap().to_string());
        let path = cell.scratch.path().join("socket");
        let _unix = UnixListener::bind(&path).unwrap();
        cell.blocks("unix", &path);
    }
}

#[test]
fn the_grader_cannot_be_inspected_or_signalled() {
    let grader = std::process::id();
    for cell in both_roles() {
        cell.blocks("read", format!("/proc/{grader}/cmdline"));
        cell.blocks("signal", grader.to_string());
        cell.blocks("variable", "CARGO_MANIFEST_DIR");
    }
}

#[test]
fn an_answer_starts_no_process_and_changes_no_mode() {
    let (cell, file) = (
        Cell::new(Role::Answer),
        tempfile::NamedTempFile::new().unwrap(),
    );
    cell.blocks("process", &*VISITOR);
    cell.blocks("chmod", file.path());
}

#[test]
fn rustc_cannot_include_a_solution() {
    let (folder, solution) = (
        TempDir::new().unwrap(),
        tempfile::NamedTempFile::new().unwrap(),
    );
    let source = format!("fn main() {{ include_str!({:?}); }}", solution.path());
    let confined = confined_rustc(folder.path(), &source)
        .wait_with_output()
        .unwrap();
    assert!(!confined.status.success());
    assert!(String::from_utf8_lossy(&confined.stderr).contains("Permission denied"));
    assert!(
        rustc(folder.path(), &source)
            .output()
            .unwrap()
            .status
            .success()
    );
}
