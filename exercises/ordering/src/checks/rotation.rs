//! The checks of a [`Rotation`].

mod rules;

use rules::{Answer, Rotations, rotations, turn};
use synclab_checks::{Scenario, Suite, at, round, rounds};

use super::{MANY_ROUNDS, NAMES};
use crate::Rotation;

type Lab = Scenario<Rotations>;

/// The checks of `take-turns`.
pub fn take_turns<R: Rotation>() -> Suite {
    suite(|places| Box::new(R::new(places)))
}

fn suite(answer: Answer) -> Suite {
    let of = |places| rotations(answer, [places]);
    let laps = |places, laps| go_round(of(places), places, laps);
    let backwards = |places| arrive_backwards(of(places), places);
    let both = || two_rotations(rotations(answer, [2, 3]));
    let long_turn = || long_turn(of(3));
    let small = [laps(2, 2), long_turn().patient(), backwards(3), laps(3, 2)];
    let large = [backwards(4), backwards(5), laps(5, 1).preemptions(0)];
    let stress = [
        laps(5, 3).spurious().schedules(300),
        laps(4, 2).waiters_sleep().schedules(200),
        both().schedules(100),
        long_life(of(3)).schedules(2),
    ];
    Suite::new()
        .loom("small-rotations", small)
        .loom("five-threads", large)
        .loom(
            "waiters-sleep",
            [long_turn(), next_is_late(of(4))].map(Lab::waiters_sleep),
        )
        .loom(
            "spurious-wake-ups",
            [laps(2, 2), laps(3, 1)].map(Lab::spurious),
        )
        .shuttle("stress", stress)
        .snapshot("story", story(of(5)))
}

/// Every place takes `laps` turns.
fn go_round(rotation: Lab, places: usize, laps: usize) -> Lab {
    (0..places).fold(rotation, |rotation, place| {
        rotation.thread(NAMES[place], rounds(laps, turn(0, place)))
    })
}

/// Place 0 comes when all the others wait, and they come from the last to the first.
fn arrive_backwards(rotation: Lab, places: usize) -> Lab {
    (0..places).fold(rotation, |rotation, place| {
        let stage = (places - 1 - place) as u32;
        let laps = if place == 0 { 2 } else { 1 };
        rotation.thread(NAMES[place], at(stage).rounds(laps, turn(0, place)))
    })
}

/// B comes in the middle of A's turn, and C long after B's.
fn long_turn(rotation: Lab) -> Lab {
    let [begin, end] = turn(0, 0);
    rotation
        .thread("A", round([begin]).at(2).then([end]).round(turn(0, 0)))
        .thread("B", at(1).round(turn(0, 1)))
        .thread("C", at(3).round(turn(0, 2)))
}

/// A's turn ends while C and D wait, and B has yet to come.
fn next_is_late(rotation: Lab) -> Lab {
    rotation
        .thread("A", at(1).round(turn(0, 0)))
        .thread("B", at(2).round(turn(0, 1)))
        .thread("C", round(turn(0, 2)))
        .thread("D", round(turn(0, 3)))
}

/// A rotation of two beside one of three, with places that are not the threads' indices.
fn two_rotations(rotations: Lab) -> Lab {
    let places = [(1, 2), (0, 1), (1, 0), (1, 1), (0, 0)];
    (NAMES.into_iter().zip(places)).fold(rotations, |rotations, (name, (rotation, place))| {
        rotations.thread(name, rounds(2, turn(rotation, place)))
    })
}

/// Three places, because a count of turns that wraps around is still right modulo 2 or 4.
fn long_life(rotation: Lab) -> Lab {
    (0..3).fold(rotation, |rotation, place| {
        rotation.thread(NAMES[place], round(turn(0, place).repeat(MANY_ROUNDS)))
    })
}

/// Five threads ask out of order, and the turn goes once round.
fn story(rotation: Lab) -> Lab {
    let [begin, end] = [0, 1].map(|half| move |place| [turn(0, place)[half]]);
    rotation
        .step("A", begin(0))
        .step("B", begin(1))
        .step("D", begin(3))
        .step("C", begin(2))
        .step("A", end(0))
        .step("A", begin(0))
        .step("B", end(1))
        .step("C", end(2))
        .step("D", end(3))
        .step("E", begin(4))
        .step("E", end(4))
}
