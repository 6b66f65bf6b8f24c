//! The checks of a [`Table`].

mod rules;
mod scenarios;

use rules::{Answer, Sharing};
use scenarios::{Dinner, Lab};
use synclab_checks::Suite;

use crate::Table;

/// The checks of `fork-philosophers`.
pub fn fork_philosophers<T: Table>() -> Suite {
    with_forks(|seats| Box::new(T::new(seats)))
}

/// The checks of `monitor-philosophers`.
pub fn monitor_philosophers<T: Table>() -> Suite {
    with_a_monitor(|seats| Box::new(T::new(seats)))
}

fn with_forks(answer: Answer) -> Suite {
    let sharing = Dinner(answer, Sharing::UnlessOthersWait);
    any_table(answer)
        .loom("eat-together", trios(sharing))
        .shuttle("stress", stress(sharing))
        // Never two waiters, because the statement leaves open what then happens.
        .snapshot("story", sharing.story(&[0, 2, 1, 0, 2, 4, 1, 4]))
}

fn with_a_monitor(answer: Answer) -> Suite {
    let (any, sharing) = (
        Dinner(answer, Sharing::Optional),
        Dinner(answer, Sharing::Always),
    );
    let spurious = [any.all_hungry(&[2, 1]), any.in_turn(3, &[0, 1, 2])];
    any_table(answer)
        .loom(
            "who-can-eat",
            trios(sharing).chain(sharing.every_full_table()),
        )
        .loom("spurious-wake-ups", spurious.map(Lab::spurious))
        .shuttle("stress", stress(sharing).map(Lab::spurious))
        .snapshot("story", sharing.story(&[0, 1, 4, 2, 0, 2, 1, 4]))
}

/// Exclusion, progress and sleep: what a table must do however little of it is shared.
fn any_table(answer: Answer) -> Suite {
    let dinner = Dinner(answer, Sharing::Optional);
    let small = [
        dinner.in_turn(2, &[0, 1]).patient(),
        dinner.all_hungry(&[1, 1]),
        dinner.all_hungry(&[2, 2]),
        dinner.all_hungry(&[1, 1, 1]),
        dinner.come_back(&[0, 2, 1]),
        dinner.come_back(&[0, 1, 2]),
    ];
    let rushes = [
        dinner.all_hungry(&[2, 1, 1]).preemptions(1),
        dinner.all_reach(4).preemptions(1),
        dinner.all_reach(5).preemptions(1).schedules(6_000),
    ];
    let waiting = [
        dinner.in_turn(2, &[0, 1]),
        dinner.in_turn(5, &[0, 1, 4]),
        dinner.in_turn(5, &[3, 4, 0, 1, 2]),
    ];
    Suite::new()
        .loom("small-tables", small)
        .loom("five-seats", trios(dinner).chain(rushes))
        .loom("waiters-sleep", waiting.map(Lab::waiters_sleep))
}

fn trios(dinner: Dinner) -> impl Iterator<Item = Lab> {
    [5, 4]
        .into_iter()
        .flat_map(move |seats| dinner.every_trio(seats))
}

fn stress(dinner: Dinner) -> impl Iterator<Item = Lab> {
    let crowds = [
        dinner.all_hungry(&[2; 5]).schedules(200),
        dinner.all_hungry(&[2; 4]).schedules(100),
        dinner.all_hungry(&[3; 3]).schedules(100),
        dinner.two_tables().schedules(30),
        dinner.long_life().schedules(4),
    ];
    let banquets = (0..10).flat_map(move |seed| [5, 4].map(|seats| dinner.banquet(seats, seed)));
    (crowds.into_iter()).chain(banquets.map(|banquet| banquet.schedules(4)))
}
