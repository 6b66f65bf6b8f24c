//! The shuttle driver: its random and PCT schedulers, from a fixed seed.
//!
//! Those schedulers pick among shuttle's own tasks. So one idle task is spawned for each simulated
//! thread, and the whole search runs at the first moment when shuttle shows them all.

use std::{cell::RefCell, rc::Rc};

use shuttle::scheduler::{PctScheduler, RandomScheduler, Scheduler, Task};
use synclab_sim::{ThreadSet, mix};

use crate::{driver::Driver, progress::Progress, shuttle_tasks::with_tasks};

/// PCT finds a bug that needs `depth` events in a certain order with a known least probability.
/// See Burckhardt et al., "A randomized scheduler with probabilistic guarantees of finding bugs".
const PCT_DEPTHS: [usize; 3] = [2, 3, 5];

/// Runs schedules until the budget ends or one fails.
pub(crate) fn search(progress: Progress, seed: u64) -> Progress {
    let progress = Rc::new(RefCell::new(Some(progress)));
    let shared = Rc::clone(&progress);
    with_tasks(move |tasks| {
        if let Some(progress) = shared.borrow_mut().as_mut() {
            take_turns(progress, seed, tasks);
        }
    });
    progress.take().expect("the search leaves it there")
}

fn take_turns(progress: &mut Progress, seed: u64, tasks: &[&Task]) {
    let runs = progress.budget.schedules as usize;
    let mut random = RandomScheduler::new_from_seed(seed, runs);
    let mut pct =
        PCT_DEPTHS.map(|depth| PctScheduler::new_from_seed(mix(seed, depth as u64), depth, runs));
    for run in 0..runs {
        if progress.is_over() {
            break;
        }
        let scheduler: &mut dyn Scheduler = match run % 2 {
            0 => &mut random,
            _ => &mut pct[run / 2 % PCT_DEPTHS.len()],
        };
        scheduler.new_execution();
        // PCT panics after a run in which it had nothing to choose.
        scheduler.next_task(tasks, Some(tasks[0].id()), false);
        progress.run(&mut Shuttle {
            scheduler,
            tasks,
            offered: Vec::with_capacity(tasks.len()),
            last: 0,
        });
    }
    // It takes an early end for a failure of its own, and prints its seed.
    while random.new_execution().is_some() {}
}

struct Shuttle<'a> {
    scheduler: &'a mut dyn Scheduler,
    tasks: &'a [&'a Task],
    offered: Vec<&'a Task>,
    last: usize,
}

impl Driver for Shuttle<'_> {
    fn thread(&mut self, threads: ThreadSet, _: Option<usize>, _: Option<u64>) -> Option<usize> {
        self.offered.clear();
        (self.offered).extend(threads.iter().map(|thread| self.tasks[thread]));
        let last = Some(self.tasks[self.last].id());
        let picked = self.scheduler.next_task(&self.offered, last, false)?;
        self.last = threads
            .iter()
            .find(|&thread| self.tasks[thread].id() == picked)?;
        Some(self.last)
    }

    /// Way 0 comes more often, so that a run's few spurious events are not all spent at its start.
    fn way(&mut self, ways: usize) -> Option<usize> {
        let roll = self.scheduler.next_u64();
        Some(if roll % 5 < 2 {
            0
        } else {
            (roll / 5 % ways as u64) as usize
        })
    }

    fn compares_states(&self) -> bool {
        false
    }

    /// Most waits are short, and now and then one is longer than a 16-bit count.
    fn long_wait(&mut self) -> u64 {
        let roll = self.scheduler.next_u64();
        let longest = match roll % 256 {
            0 => 1 << 17,
            1..16 => 1 << 11,
            16..48 => 1 << 8,
            48..160 => 1 << 4,
            _ => 1,
        };
        roll / 256 % longest
    }
}
