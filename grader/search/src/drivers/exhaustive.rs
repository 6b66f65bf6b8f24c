//! The loom driver: every schedule, or every one within a preemption bound.
//!
//! Each choice is put to loom as coin tosses, and loom walks the tree of all tosses. A coin is a
//! relaxed load of an atomic that another loom thread has set with no synchronization, which loom
//! explores as both values. The simulated threads are not loom's threads: its own reduction takes
//! no account of parked spinners, misses some conflicts, and stops at five threads.
//!
//! The only reduction is that a run stops in a state that an earlier run has gone on from.

use std::{
    cell::{Cell, RefCell},
    collections::HashMap,
    panic::{self, AssertUnwindSafe},
    sync::atomic::Ordering::Relaxed,
};

use corosensei::stack::DefaultStack;
use loom::{
    sync::atomic::AtomicBool,
    thread::{self, Thread},
};
use synclab_sim::{DigestKeys, ThreadSet, mix};

use crate::{
    driver::{Driver, least_surprising_first},
    progress::Progress,
    shuttle_tasks,
    time::is_out_of_time,
};

/// Each coin costs loom time in every run, so they are made as they are needed, this many at once.
const BATCH: usize = 12;

/// A run's later choices all go the first way, and its search is not complete.
const MAX_COINS: usize = 100 * BATCH;

const STACK_BYTES: usize = 1 << 20;

// loom takes only `Send` closures, although it runs them all on this thread.
thread_local! {
    static WALK: RefCell<Option<(Walk, Progress)>> = const { RefCell::new(None) };
    static COINS: RefCell<Vec<AtomicBool>> = const { RefCell::new(Vec::new()) };
    /// loom maps new stacks for each run, and every page that is used of those is a page fault.
    static STACK: RefCell<DefaultStack> =
        RefCell::new(DefaultStack::new(STACK_BYTES).expect("there is memory for a stack"));
    static NEEDS_COINS: Cell<bool> = const { Cell::new(false) };
}

/// Unwinds out of loom, which has no other way to stop at a run of our choosing.
struct Stop;

#[derive(Default)]
struct Walk {
    bound: Option<u32>,
    /// The states gone on from, with the fewest preemptions that led to each.
    visited: HashMap<u64, u32, DigestKeys>,
    /// The tosses and the notes of the last run.
    tosses: Vec<bool>,
    notes: Vec<u64>,
}

/// Searches until the tree or the budget ends, or a run fails. Says whether the tree ended.
pub(crate) fn search(mut progress: Progress, bound: Option<u32>) -> (Progress, bool) {
    // loom ends each of its threads with a panic, which its own hook must see before shuttle's.
    shuttle_tasks::prepare();
    let counted = progress.schedules;
    loop {
        let walk = Walk {
            bound,
            ..Walk::default()
        };
        WALK.set(Some((walk, progress)));
        let ended = panic::catch_unwind(AssertUnwindSafe(walk_tree));
        (_, progress) = WALK.take().expect("the walk was put there above");
        match ended {
            Ok(()) => return (progress, true),
            Err(panic) if !panic.is::<Stop>() => panic::resume_unwind(panic),
            Err(_) if progress.is_over() => return (progress, false),
            // The answer uses more than was known, so the tree is another one.
            Err(_) => progress.schedules = counted,
        }
    }
}

fn walk_tree() {
    // Every field is set here, because `new` takes its defaults from the environment.
    let mut loom = loom::model::Builder::new();
    loom.max_branches = 4 * MAX_COINS;
    loom.expect_explicit_explore = true;
    (
        loom.max_permutations,
        loom.max_duration,
        loom.preemption_bound,
    ) = (None, None, None);
    (loom.checkpoint_file, loom.log, loom.location) = (None, false, false);
    loom.check(|| {
        let make_coins = || COINS.set((0..BATCH).map(|_| AtomicBool::new(false)).collect());
        make_coins();
        let mint = thread::current();
        let runner = thread::spawn(move || {
            STACK.with_borrow_mut(|stack| corosensei::on_stack(stack, || run_once(&mint)));
        });
        loop {
            // The runner is ordered after the making of the coins, and not after these stores.
            COINS.with_borrow(|coins| coins.iter().for_each(|coin| coin.store(true, Relaxed)));
            thread::park();
            if !NEEDS_COINS.take() {
                break;
            }
            make_coins();
            runner.thread().unpark();
        }
    });
}

fn run_once(mint: &Thread) {
    loom::explore();
    let goes_on = WALK.with_borrow_mut(|walk| {
        let (walk, progress) = walk.as_mut().expect("a search is under way");
        if progress.is_over() {
            return false;
        }
        let version = progress.profile.sharing.version;
        let mut tosser = Tosser {
            is_new: walk.tosses.is_empty(),
            walk,
            mint,
            tossed: 0,
            recalled: 0,
            preemptions: 0,
        };
        progress.run(&mut tosser);
        progress.has_gaps |= tosser.tossed == MAX_COINS;
        progress.found.is_none() && !is_out_of_time() && progress.profile.sharing.version == version
    });
    if !goes_on {
        panic::resume_unwind(Box::new(Stop));
    }
    loom::stop_exploring();
    mint.unpark();
}

struct Tosser<'a> {
    walk: &'a mut Walk,
    /// The loom thread that makes the coins.
    mint: &'a Thread,
    tossed: usize,
    recalled: usize,
    /// Whether the run has left the path of the last one.
    is_new: bool,
    preemptions: u32,
}

impl Tosser<'_> {
    fn toss(&mut self) -> bool {
        if self.tossed == MAX_COINS {
            return false;
        }
        if self.tossed > 0 && self.tossed.is_multiple_of(BATCH) {
            loom::stop_exploring();
            NEEDS_COINS.set(true);
            self.mint.unpark();
            thread::park();
            loom::explore();
        }
        let side = COINS.with_borrow(|coins| coins[self.tossed % BATCH].load(Relaxed));
        if self.walk.tosses.get(self.tossed) != Some(&side) {
            self.is_new = true;
            self.walk.notes.truncate(self.recalled);
            self.walk.tosses.truncate(self.tossed);
            self.walk.tosses.push(side);
        }
        self.tossed += 1;
        side
    }

    /// A number below `count`. loom tries 0 first.
    fn pick(&mut self, count: usize) -> usize {
        let mut picked = 0;
        while picked + 1 < count && self.toss() {
            picked += 1;
        }
        picked
    }
}

impl Driver for Tosser<'_> {
    fn thread(
        &mut self,
        threads: ThreadSet,
        current: Option<usize>,
        state: Option<u64>,
    ) -> Option<usize> {
        let is_bounded = self.walk.bound.is_some();
        if current.is_some() && self.walk.bound == Some(self.preemptions) {
            return current;
        }
        if let Some(state) = state.filter(|_| self.is_new) {
            // Under a bound, who runs decides what a switch costs.
            let running = current
                .filter(|_| is_bounded)
                .map_or(0, |thread| thread as u64 + 1);
            let fewest = self
                .walk
                .visited
                .entry(mix(state, running))
                .or_insert(u32::MAX);
            if *fewest <= self.preemptions {
                return None;
            }
            *fewest = self.preemptions;
        }
        let picked = self.pick(threads.len());
        self.preemptions += u32::from(is_bounded && current.is_some() && picked > 0);
        least_surprising_first(threads, current).nth(picked)
    }

    fn way(&mut self, ways: usize) -> Option<usize> {
        Some(self.pick(ways))
    }

    fn recall(&mut self) -> Option<u64> {
        let note = *self.walk.notes.get(self.recalled)?;
        self.recalled += 1;
        Some(note)
    }

    fn note(&mut self, note: u64) {
        self.walk.notes.push(note);
        self.recalled += 1;
    }
}
