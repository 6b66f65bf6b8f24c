//! `play`, through a pipe.

use std::io::Write;

use crate::support::{Run, assert_contains, run, xtask};

const TEST_THEN_SET: &str = "solutions/lock/spin-lock/wrong-test-then-set.rs";

/// What the game says to each line of `input`, after its welcome.
fn play(task: &str, file: &str, input: &[u8]) -> Vec<String> {
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(input).unwrap();
    drop(writer);
    let said = Run::of(xtask(["play", task, "--file", file]).stdin(reader)).exits(0);
    said.stdout.split("\n> ").map(String::from).collect()
}

#[test]
fn the_player_breaks_a_lock_and_takes_it_back() {
    let input = b"A\nb\nstate\nB A\n1\nundo\nrestart\nquit\nA\n";
    let said = play("spin-lock", TEST_THEN_SET, input);
    assert_contains(&said[0], "2) B calls acquire() and reads `locked`: false");
    assert_contains(&said[1], "while self.locked.load");
    assert_contains(&said[2], "B reads `locked`: false");
    assert_contains(&said[3], "A  ready in acquire()");
    assert_contains(&said[3], "memory: locked = false");
    assert_contains(&said[4], "error[mutual-exclusion]");
    assert_contains(&said[5], "the run has ended");
    assert_contains(&said[6], "memory: locked = true\n  1) A writes `locked`");
    assert!(said[0].ends_with(said[7].strip_prefix("restart\n").unwrap()));
    assert_eq!(said[8..], ["quit\n"]);
}

#[test]
fn a_right_answer_survives_the_same_moves() {
    let reference = "solutions/lock/spin-lock/reference.rs";
    let said = play("spin-lock", reference, b"A B 1 1 1 1 1 1 1 1\n");
    assert_contains(&said[1], "this schedule breaks no rule");
}

#[test]
fn a_slip_is_answered_and_the_game_goes_on() {
    let input = b"\xef\xbb\xbfundo\r\n9\r\n\xff\x1b[2J\r\n\r\nhelp\r\n2\r\n";
    let said = play("spin-lock", TEST_THEN_SET, input);
    assert_contains(&said[1], "this is the start already");
    assert_contains(&said[2], "there is no move 9");
    assert_contains(&said[3], "\\u{1b}[2J` is not a move");
    assert_contains(&said[5], "take back the last move");
    assert_contains(&said[6], "B reads `locked`: false");
}

#[test]
fn a_starter_leaves_nothing_to_play() {
    let said = play("spin-lock", "exercises/lock/starters/spin_lock.rs", b"");
    assert_contains(&said[0], "not written yet");
    assert_contains(&said[0], "before there is any choice");
}

#[test]
fn an_unknown_check_is_answered_with_the_known_ones() {
    let said = run(["play", "spin-lock", "--check=x", "--file", TEST_THEN_SET]).exits(2);
    assert_contains(&said.stderr, "has no check `x` (it has two-threads, ");
}
