//! Which waiters have been signalled.
//!
//! A signal may pick any waiter, and its choice shows only when that one returns. So this keeps
//! every choice that the history still allows, and a rule is broken when none is left.

use synclab_checks::Who;

/// One bit for each thread.
type Threads = u8;

fn bit(who: Who) -> Threads {
    1 << who.index()
}

/// Why a thread may not return from its wait.
pub enum Unsignalled {
    /// Its condition has had no signal since it began to wait.
    NoSignal,
    /// Other threads have used up the signals.
    UsedUp,
}

#[derive(Clone, Hash)]
pub struct Signals {
    /// The threads inside `wait` with their conditions, in the scenario's order.
    waiting: Vec<(Who, usize)>,
    /// Those of them that were seen at a rest. The others may be on their way to sleep.
    settled: Threads,
    /// Those of them whose condition has had a signal since they began to wait.
    addressed: Threads,
    /// Each set of waiters that may be the signalled ones. Sorted, and never empty.
    choices: Vec<Threads>,
}

impl Signals {
    pub fn new() -> Self {
        Self {
            waiting: Vec::new(),
            settled: 0,
            addressed: 0,
            choices: vec![0],
        }
    }

    pub fn has_waiter(&self, condition: usize) -> bool {
        self.waiters_on(condition) != 0
    }

    pub fn wait(&mut self, who: Who, condition: usize) {
        self.waiting.push((who, condition));
        self.waiting.sort_unstable();
    }

    /// Picks at least one waiter that has no signal yet, if there is one. With `only_one` it picks
    /// no more than that from waiters that have all settled.
    pub fn signal(&mut self, condition: usize, only_one: bool) {
        let waiters = self.waiters_on(condition);
        let only_one = only_one && waiters & !self.settled == 0;
        self.addressed |= waiters;
        self.revise(|signalled| {
            let open = waiters & !signalled;
            subsets(open)
                .filter(move |&picked| picked != 0 || open == 0)
                .filter(move |picked| !only_one || picked.count_ones() <= 1)
                .map(move |picked| signalled | picked)
        });
    }

    pub fn broadcast(&mut self, condition: usize) {
        let waiters = self.waiters_on(condition);
        self.addressed |= waiters;
        self.revise(|signalled| [signalled | waiters]);
    }

    /// Takes note that `who` returns from its wait.
    pub fn resume(&mut self, who: Who) -> Result<(), Unsignalled> {
        let own = bit(who);
        if self.addressed & own == 0 {
            return Err(Unsignalled::NoSignal);
        }
        if self.choices.iter().all(|signalled| signalled & own == 0) {
            return Err(Unsignalled::UsedUp);
        }
        self.revise(|signalled| (signalled & own != 0).then_some(signalled & !own));
        self.waiting.retain(|&(waiter, _)| waiter != who);
        self.settled &= !own;
        self.addressed &= !own;
        Ok(())
    }

    /// Takes note of a rest.
    pub fn settle(&mut self) {
        self.settled = (self.waiting.iter()).fold(0, |all, &(who, _)| all | bit(who));
    }

    /// Takes note of a rest with the monitor free, where nobody may be left with a signal. The
    /// error is a thread that is, by the choice that leaves the fewest.
    pub fn expect_none_left(&mut self) -> Result<(), Who> {
        let fewest = self.choices.iter().min_by_key(|it| it.count_ones());
        let is_left = |&who: &Who| fewest.is_some_and(|signalled| signalled & bit(who) != 0);
        if let Some(who) = self.waiting.iter().map(|&(who, _)| who).find(is_left) {
            return Err(who);
        }
        self.choices = vec![0];
        Ok(())
    }

    fn waiters_on(&self, condition: usize) -> Threads {
        let waiters = self.waiting.iter().filter(|&&(_, on)| on == condition);
        waiters.fold(0, |all, &(who, _)| all | bit(who))
    }

    /// Replaces each choice by those that can follow from it.
    fn revise<I: IntoIterator<Item = Threads>>(&mut self, next: impl Fn(Threads) -> I) {
        self.choices = self.choices.iter().copied().flat_map(next).collect();
        self.choices.sort_unstable();
        self.choices.dedup();
    }
}

/// Every subset of `set`, down to the empty one.
fn subsets(set: Threads) -> impl Iterator<Item = Threads> {
    std::iter::successors(Some(set), move |last| Some(last.checked_sub(1)? & set))
}
