//! Scenarios that both philosophers' tasks share.

use synclab_checks::{Scenario, Script, at, round, rounds};

use super::rules::{Answer, Call, Sharing, Tables, meal, tables};
use crate::checks::dice::Dice;

pub type Lab = Scenario<Tables>;

const NAMES: [&str; 5] = ["P0", "P1", "P2", "P3", "P4"];

/// The answer's tables, and how far they must be shared.
#[derive(Clone, Copy)]
pub struct Dinner(pub Answer, pub Sharing);

impl Dinner {
    fn table(self, seats: usize) -> Lab {
        // Some right answers take many more steps than others, so loom turns to a bound early.
        tables(self.0, [seats], self.1).schedules(1_500)
    }

    /// There is a seat for each of `meals`, and all are hungry from the start.
    pub fn all_hungry(self, meals: &[usize]) -> Lab {
        let diners = meals.iter().enumerate();
        diners.fold(self.table(meals.len()), |table, (seat, &count)| {
            table.thread(NAMES[seat], rounds(count, meal(0, seat)))
        })
    }

    /// All reach for their forks at once, and nobody puts one down until all eat or wait.
    pub fn all_reach(self, seats: usize) -> Lab {
        (0..seats).fold(self.table(seats), |table, seat| {
            table.thread(NAMES[seat], slow_meal(at(0), seat, 1 + seat))
        })
    }

    /// The `diners` come one after another. Then they leave one after another, in the same order.
    pub fn in_turn(self, seats: usize, diners: &[usize]) -> Lab {
        let arrivals = diners.iter().enumerate();
        arrivals.fold(self.table(seats), |table, (stage, &seat)| {
            let script = slow_meal(at(stage as u32), seat, diners.len() + stage);
            table.thread(NAMES[seat], script)
        })
    }

    /// The `diners` come one after another. Then the first leaves, and is hungry again at once.
    pub fn come_back(self, diners: &[usize]) -> Lab {
        let arrivals = diners.iter().enumerate();
        arrivals.fold(self.table(diners.len()), |table, (stage, &seat)| {
            let script = match stage {
                0 => slow_meal(at(0), seat, diners.len()),
                _ => at(stage as u32),
            };
            table.thread(NAMES[seat], script.round(meal(0, seat)))
        })
    }

    /// Every way for three to come [in turn](Self::in_turn) to a table of `seats`.
    pub fn every_trio(self, seats: usize) -> impl Iterator<Item = Lab> {
        (0..seats.pow(3))
            .map(move |code| [code / seats / seats, code / seats % seats, code % seats])
            .filter(|[first, second, third]| first != second && second != third && third != first)
            .map(move |trio| self.in_turn(seats, &trio))
    }

    /// Two eat at a table of five, and the other three wait, all the way round and both ways.
    pub fn every_full_table(self) -> impl Iterator<Item = Lab> {
        (0..5)
            .flat_map(|first| [1, 4].map(|way| [0, 2, 1, 3, 4].map(|it| (first + way * it) % 5)))
            .map(move |diners| self.in_turn(5, &diners).preemptions(0))
    }

    /// Forty comings and goings in an order that `seed` decides, a few of them at the same time.
    pub fn banquet(self, seats: usize, seed: u64) -> Lab {
        let mut dice = Dice::new(seed);
        let (mut stages, mut stage) = (vec![Vec::new(); seats], 0);
        for _ in 0..40 {
            stages[dice.roll(seats)].push(stage);
            stage += usize::from(!dice.one_in(3));
        }
        (0..seats).fold(self.table(seats), |table, seat| {
            let script = stages[seat].chunks_exact(2).fold(at(0), |script, stages| {
                slow_meal(script.at(stages[0] as u32), seat, stages[1])
            });
            table.thread(NAMES[seat], script)
        })
    }

    /// A table of three beside one of five, with seats that are not the threads' indices.
    pub fn two_tables(self) -> Lab {
        let small = tables(self.0, [3, 5], self.1)
            .thread("P2", rounds(2, meal(0, 2)))
            .thread("P0", slow_meal(at(0), 0, 1));
        let large = ["Q0", "Q1", "Q2", "Q3", "Q4"].into_iter().enumerate();
        large.fold(small, |tables, (seat, name)| {
            tables.thread(name, round(meal(1, seat)))
        })
    }

    /// Enough meals for a counter of eight bits to wrap around, and then some contention.
    pub fn long_life(self) -> Lab {
        let many = round(meal(0, 0).repeat(254));
        self.table(2)
            .thread("P0", many.at(1).rounds(3, meal(0, 0)))
            .thread("P1", at(1).rounds(3, meal(0, 1)))
    }

    /// A story at a table of five. Each of `seats` in turn picks its forks up, or puts them down.
    pub fn story(self, seats: &[usize]) -> Lab {
        (seats.iter().enumerate()).fold(self.table(5), |table, (step, &seat)| {
            let earlier = seats[..step].iter().filter(|&&it| it == seat).count();
            table.step(NAMES[seat], [meal(0, seat)[earlier % 2]])
        })
    }
}

/// Adds a meal that lasts until stage `until`.
fn slow_meal(script: Script<Call>, seat: usize, until: usize) -> Script<Call> {
    let [pick_up, put_down] = meal(0, seat);
    script.round([pick_up]).at(until as u32).then([put_down])
}
