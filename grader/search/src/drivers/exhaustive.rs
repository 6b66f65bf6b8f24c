//! The loom driver: every schedule, or every one within a preemption bound.
//!
//! Each choice is put to loom as coin tosses, and loom walks the tree of all tosses. A coin is a
//! relaxed load of an atomic that another loom thread has set with no synchronization, which loom
//! explores as both values. The simulated threads are not loom's threads: its own reduction takes
//! no account of parked spinners, misses some conflicts, and stops at five threads.
//!
//! The only reduction is that a run stops in a state that an earlier run has gone on from.

use std::{
    cell::RefCell,
    collections::HashMap,
    panic::{self, AssertUnwindSafe},
    sync::{Arc, atomic::Ordering::Relaxed},
};

use loom::sync::atomic::AtomicBool;
use synclab_sim::{ThreadSet, mix};

use super::{Driver, least_surprising_first};
use crate::hunt::Progress;

/// loom needs the same coins in every run, and each costs time. So a search starts with few, and
/// starts again with more when a run has too few.
const FIRST_COINS: usize = 24;

/// In words, as loom counts it.
const STACK: usize = 1 << 15;

thread_local! {
    /// loom takes only `Send` closures, although it runs them all on this thread.
    static WALK: RefCell<Option<(Walk, Progress)>> = const { RefCell::new(None) };
}

/// Unwinds out of loom, which has no other way to stop at a run of our choosing.
struct Stop;

#[derive(Default)]
struct Walk {
    bound: Option<u32>,
    /// The states gone on from, with the fewest preemptions that led to each.
    visited: HashMap<u64, u32>,
    /// The tosses of the last run.
    tosses: Vec<bool>,
    needs_more_coins: bool,
}

/// Searches until the tree or the budget ends, or a run fails. Says whether the tree ended.
pub(crate) fn search(mut progress: Progress, bound: Option<u32>) -> (Progress, bool) {
    // loom ends each of its threads with a panic, which its own hook must see before shuttle's.
    super::prepare();
    let mut coins = FIRST_COINS;
    let counted = progress.schedules;
    loop {
        let tried_locks = progress.lessons.tries_locks;
        WALK.set(Some((
            Walk {
                bound,
                ..Walk::default()
            },
            progress,
        )));
        let ended = panic::catch_unwind(AssertUnwindSafe(|| walk_with(coins)));
        let walk;
        (walk, progress) = WALK.take().expect("the walk was put there above");
        match ended {
            Ok(()) => return (progress, true),
            Err(panic) if !panic.is::<Stop>() => panic::resume_unwind(panic),
            Err(_) if progress.is_over() => return (progress, false),
            Err(_) => {
                debug_assert!(walk.needs_more_coins || progress.lessons.tries_locks != tried_locks)
            }
        }
        if walk.needs_more_coins {
            coins += coins / 2;
        }
        progress.schedules = counted;
    }
}

fn walk_with(coins: usize) {
    // Every field is set here, because `new` takes its defaults from the environment.
    let mut loom = loom::model::Builder::new();
    loom.max_branches = 3 * coins + 16;
    loom.expect_explicit_explore = true;
    (
        loom.max_permutations,
        loom.max_duration,
        loom.preemption_bound,
    ) = (None, None, None);
    (loom.checkpoint_file, loom.log, loom.location) = (None, false, false);
    loom.check(move || {
        let coins: Arc<[AtomicBool]> = (0..coins).map(|_| AtomicBool::new(false)).collect();
        let tossed = Arc::clone(&coins);
        let runner = loom::thread::Builder::new().stack_size(STACK);
        runner
            .spawn(move || run_once(&tossed))
            .expect("loom's spawn cannot fail");
        coins.iter().for_each(|coin| coin.store(true, Relaxed));
    });
}

fn run_once(coins: &[AtomicBool]) {
    loom::explore();
    let goes_on = WALK.with_borrow_mut(|walk| {
        let (walk, progress) = walk.as_mut().expect("a search is under way");
        if progress.is_over() {
            return false;
        }
        let tried_locks = progress.lessons.tries_locks;
        let is_new = walk.tosses.is_empty();
        progress.run(&mut Tosser {
            walk,
            coins,
            tossed: 0,
            is_new,
            preemptions: 0,
        });
        // Unlocks are choices from the first `try_lock` on, so the tree is another one.
        progress.found.is_none()
            && !walk.needs_more_coins
            && progress.lessons.tries_locks == tried_locks
    });
    if !goes_on {
        panic::resume_unwind(Box::new(Stop));
    }
}

struct Tosser<'a> {
    walk: &'a mut Walk,
    coins: &'a [AtomicBool],
    tossed: usize,
    /// Whether the run has left the path of the last one.
    is_new: bool,
    preemptions: u32,
}

impl Tosser<'_> {
    fn toss(&mut self) -> Option<bool> {
        let Some(coin) = self.coins.get(self.tossed) else {
            self.walk.needs_more_coins = true;
            return None;
        };
        let side = coin.load(Relaxed);
        if self.walk.tosses.get(self.tossed) != Some(&side) {
            self.is_new = true;
            self.walk.tosses.truncate(self.tossed);
            self.walk.tosses.push(side);
        }
        self.tossed += 1;
        Some(side)
    }

    /// A number below `count`. loom tries 0 first.
    fn pick(&mut self, count: usize) -> Option<usize> {
        let mut picked = 0;
        while picked + 1 < count && self.toss()? {
            picked += 1;
        }
        Some(picked)
    }
}

impl Driver for Tosser<'_> {
    fn thread(
        &mut self,
        threads: ThreadSet,
        current: Option<usize>,
        state: &dyn Fn() -> u64,
    ) -> Option<usize> {
        let is_bounded = self.walk.bound.is_some();
        if current.is_some() && self.walk.bound == Some(self.preemptions) {
            return current;
        }
        if self.is_new {
            // Under a bound, who runs decides what a switch costs.
            let running = current
                .filter(|_| is_bounded)
                .map_or(0, |thread| thread as u64 + 1);
            let fewest = self
                .walk
                .visited
                .entry(mix(state(), running))
                .or_insert(u32::MAX);
            if *fewest <= self.preemptions {
                return None;
            }
            *fewest = self.preemptions;
        }
        let picked = self.pick(threads.len())?;
        self.preemptions += u32::from(is_bounded && current.is_some() && picked > 0);
        least_surprising_first(threads, current).nth(picked)
    }

    fn way(&mut self, ways: usize) -> Option<usize> {
        self.pick(ways)
    }
}
