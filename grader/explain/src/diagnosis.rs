//! Looks for the smallest change that makes a failure go away. The failed run suggests the
//! candidates, and a search of the changed answer decides.

mod edits;

use std::sync::atomic::Ordering::{Acquire, Release, SeqCst};

use synclab_protocol::{Answer, Block};
use synclab_report::{FailureKind, Limit};
use synclab_search::Replay;
use synclab_sim::{Action, Change, Config, Fault, Op, Site, Status, Wait, acquires, releases};

use crate::{
    history::{Act, History},
    labels,
    place::line,
};

/// A failure that takes more steps than this is too slow to search for again and again.
const MAX_EVENTS: usize = 400;

/// A search that found no failure.
#[derive(Clone, Copy, Debug)]
pub struct Coverage {
    /// How many schedules ran.
    pub schedules: u64,
    /// Whether those were all.
    pub complete: bool,
}

/// Searches the failure's scenario on another machine. `None` if it fails there too, or if that
/// cannot be told.
pub type Experiment<'a> = dyn FnMut(Config) -> Option<Coverage> + 'a;

/// A change with which the failure does not happen.
#[derive(Clone, Debug)]
pub struct Cure {
    pub(crate) remedy: Remedy,
    pub(crate) coverage: Coverage,
    /// Whether the search left out weak memory, and spurious events, as not needed by the failure.
    pub(crate) set_aside: [bool; 2],
}

/// Events are named by their place in the trace.
#[derive(Clone, Debug)]
pub(crate) enum Remedy {
    NoSpurious,
    /// Stronger orderings, or a fence.
    Orderings(Vec<Change>),
    /// This event's wake-up reaches all sleepers, and perhaps the others on its object do too.
    WakeAll(usize),
    /// No other thread runs from the `first` event until its thread has taken the `last` step,
    /// which the failed run may not have come to.
    Join {
        first: usize,
        last: Op,
        last_event: Option<usize>,
    },
    /// This event wakes those who sleep where this thread does.
    WakeAfter(usize, usize),
    /// This event's wake-up is remembered.
    Remember(usize),
    /// Any one of these points of the answer is edited, in this way.
    Parts(Vec<(usize, u32)>),
    /// A statement is added in any one of these.
    Statement(Vec<Stretch>),
}

/// The first and the last gap of a function at which an addition is a cure.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub addition: usize,
    pub ends: [usize; 2],
}

/// The cure of `run`'s failure, if a small change is one. A gap is one only if it `is_cause`.
pub(crate) fn cure(
    run: &Replay,
    config: &Config,
    answer: &Answer,
    experiment: &mut Experiment,
    is_cause: &dyn Fn(&Remedy) -> bool,
) -> Option<Cure> {
    let fault = run.fault.as_ref()?;
    let is_story = fault.kind()? == FailureKind::TraceMismatch;
    let is_too_large = matches!(fault, Fault::Limit(limit, _) if *limit != Limit::Steps);
    if is_story || is_too_large || run.trace.events.len() > MAX_EVENTS {
        return None;
    }
    let mut trials = Trials {
        history: History(&run.trace),
        answer,
        // A change may need an ordering that the task does not allow.
        base: Config {
            uses: None,
            ..config.clone()
        },
        experiment,
        is_cause,
    };
    let (remedy, coverage) = trials.run(fault)?;
    let base = &trials.base;
    Some(Cure {
        remedy,
        coverage,
        set_aside: [
            base.weak_memory != config.weak_memory,
            base.spurious != config.spurious,
        ],
    })
}

/// A step, with its event if the failed run has taken it.
type Move = (Op, Option<usize>);

type Cured = Option<(Remedy, Coverage)>;

struct Trials<'a, 'e> {
    history: History<'a>,
    answer: &'a Answer,
    /// The machine, less what the failure has turned out not to need.
    base: Config,
    experiment: &'a mut Experiment<'e>,
    is_cause: &'a dyn Fn(&Remedy) -> bool,
}

impl<'a> Trials<'a, '_> {
    fn run(&mut self, fault: &Fault) -> Cured {
        use FailureKind::{BusyWait, Livelock, TooCostly};
        if matches!(fault.kind()?, BusyWait | TooCostly) || matches!(fault, Fault::Limit(..)) {
            return self.edit();
        }
        let is_race = matches!(fault, Fault::Race { .. });
        let mut steps = self.history.all();
        let is_stale = steps.clone().any(|act| act.outcome.newer.is_some());
        let is_spurious = steps.any(|act| act.outcome.spurious);
        self.base.weak_memory &= is_stale || is_race;
        let mut plainer = self.base.clone();
        plainer.spurious = 0;
        if is_spurious && let Some(coverage) = (self.experiment)(plainer.clone()) {
            return Some((Remedy::NoSpurious, coverage));
        }
        if !is_spurious {
            self.base.spurious = 0;
        }
        if self.base.weak_memory {
            // Where the task allows only `Relaxed`, a stronger ordering is no way out.
            return match self.answer.uses.contains(&Block::RelaxedAtomics) {
                true => self.edit().or_else(|| self.orderings()),
                false => self.orderings().or_else(|| self.edit()),
            };
        }
        // Steps that are taken as one still race, and threads that keep colliding need no gap
        // between two steps to be named.
        if is_race || fault.kind() == Some(Livelock) {
            return self.edit();
        }
        let waiter = match fault {
            Fault::Violation(violation) => violation.waiter,
            _ => None,
        };
        // The thread that the rule names may wait rightly, behind one that was not woken.
        let others =
            (0..self.base.threads.len()).filter(|&it| waiter.is_some_and(|waiter| waiter != it));
        let stuck: Vec<_> = waiter.into_iter().chain(others).collect();
        // To wake everybody, or to close a gap, hides many a wrong value.
        (self.change_a_value())
            .or_else(|| stuck.iter().find_map(|&it| self.wake_all(it)))
            .or_else(|| self.join().filter(|it| (self.is_cause)(&it.0)))
            .or_else(|| self.change_statements())
            .or_else(|| stuck.iter().find_map(|&it| self.wake_after(it)))
            .or_else(|| self.remember(waiter?))
    }

    fn cures(&mut self, changes: &[Change]) -> Option<Coverage> {
        let changes = changes.to_vec();
        let base = self.base.clone();
        (!changes.is_empty()).then(|| (self.experiment)(Config { changes, ..base }))?
    }

    /// The first of `candidates` that is a cure. Each change is tried once.
    fn first(&mut self, candidates: Vec<(Change, Remedy)>) -> Cured {
        let mut tried = Vec::new();
        candidates.into_iter().find_map(|(change, remedy)| {
            let is_new = !tried.contains(&change);
            tried.push(change);
            Some((remedy, is_new.then(|| self.cures(&[change]))??))
        })
    }

    /// The answer's own steps, the latest first.
    fn own(&self) -> impl Iterator<Item = Act<'a>> + use<'a> {
        let answer = self.answer;
        (self.history.all().rev()).filter(move |act| line(act.op.site, answer).is_some())
    }

    /// Acquire and release come before `SeqCst`, and one change before several.
    fn orderings(&mut self) -> Cured {
        let mut steps: Vec<_> = self
            .own()
            .filter(|it| it.action.ordering().is_some())
            .collect();
        steps.sort_by_key(|act| act.action.is_atomic_access());
        let (mut pairing, mut total, mut fences) = (Vec::new(), Vec::new(), Vec::new());
        let add = |changes: &mut Vec<Change>, is_wanted: bool, change| {
            changes.extend((is_wanted && !changes.contains(&change)).then_some(change));
        };
        for act in steps {
            let (site, order) = (act.op.site, act.ordering().unwrap_or(SeqCst));
            let is_fence = !act.action.is_atomic_access();
            let reads = !matches!(act.action, Action::Store(..) | Action::StoreConditional(..));
            let writes = act.outcome.written.is_some();
            let stronger = |order| Change::Strengthen(site, order);
            add(
                &mut pairing,
                (writes || is_fence) && !releases(order),
                stronger(Release),
            );
            add(&mut pairing, reads && !acquires(order), stronger(Acquire));
            add(&mut total, order != SeqCst, stronger(SeqCst));
            add(&mut fences, writes, Change::FenceAfter(site, SeqCst));
        }
        let mut alone = |changes: &[Change]| {
            let remedy = |&change: &Change| (change, Remedy::Orderings(vec![change]));
            self.first(changes.iter().map(remedy).collect())
        };
        if let Some(cured) = alone(&pairing) {
            return Some(cured);
        }
        self.fewest(pairing).or_else(|| {
            let singles = total.iter().chain(&fences);
            let singles = singles
                .map(|&it| (it, Remedy::Orderings(vec![it])))
                .collect();
            (self.first(singles))
                .or_else(|| self.fewest(total))
                .or_else(|| self.fewest(fences))
        })
    }

    /// If `changes` are a cure together, some of them of which none can be left out.
    fn fewest(&mut self, mut changes: Vec<Change>) -> Cured {
        let mut coverage = self.cures(&changes)?;
        for at in (0..changes.len()).rev() {
            let fewer = [&changes[..at], &changes[at + 1..]].concat();
            if let Some(still) = self.cures(&fewer) {
                (changes, coverage) = (fewer, still);
            }
        }
        Some((Remedy::Orderings(changes), coverage))
    }

    fn wake_all(&mut self, waiter: usize) -> Cured {
        let sleep = self
            .history
            .latest_call(waiter)
            .next_back()
            .filter(|it| it.outcome.slept)?;
        let passes_over = |act: &Act| {
            matches!(act.action, Action::NotifyOne | Action::FutexWake(_))
                && act.index > sleep.index
                && act.op.object == sleep.op.object
        };
        let wake = self.own().find(passes_over)?;
        let made = self.history.0.origins[wake.op.object?.0].created;
        let mut sites = [wake.op.site, made].into_iter();
        let coverage = sites.find_map(|site| self.cures(&[Change::WakeAll(site)]))?;
        Some((Remedy::WakeAll(wake.index), coverage))
    }

    /// Tries each place at which a thread is preempted in a call: first the two steps around it,
    /// and then a longer stretch.
    fn join(&mut self) -> Cured {
        let history = self.history;
        if history.has_lock_cycle() {
            return None;
        }
        let gaps: Vec<_> = self
            .own()
            .filter(|&it| history.is_preempted_after(it))
            .collect();
        let stretches: Vec<_> = gaps.iter().filter_map(|&it| self.stretch(it)).collect();
        let narrow = stretches.iter().map(|(steps, gap)| &steps[*gap..=gap + 1]);
        if let Some(cured) = narrow.into_iter().find_map(|pair| self.joined(pair)) {
            return Some(cured);
        }
        let mut longer = stretches.iter().filter(|(steps, _)| steps.len() > 2);
        longer.find_map(|(steps, gap)| {
            let (mut cured, mut start, mut end) = (self.joined(steps)?, 0, steps.len());
            while start < *gap
                && let Some(still) = self.joined(&steps[start + 1..end])
            {
                (cured, start) = (still, start + 1);
            }
            while end > gap + 2
                && let Some(still) = self.joined(&steps[start..end - 1])
            {
                (cured, end) = (still, end - 1);
            }
            Some(cured)
        })
    }

    /// The steps of `act`'s call around it that have no sleep and no repeat among them, and the
    /// position of `act`. Another step follows it.
    fn stretch(&self, act: Act<'a>) -> Option<(Vec<Move>, usize)> {
        let is_own = |op: &Op| line(op.site, self.answer).is_some() && op.action != Action::Resume;
        let later = self
            .history
            .after(act.index)
            .filter(|it| it.thread == act.thread);
        let later = later.map(|it| (*it.op, Some(it.index)));
        let later = later.chain(self.history.pending(act.thread).map(|op| (op, None)));
        let earlier = self
            .history
            .before(act.index)
            .rev()
            .filter(|it| it.thread == act.thread);
        let mut places = vec![act.op.place()];
        let mut fits = |(op, _): &(Op, _)| {
            let is_new = !places.contains(&op.place());
            places.push(op.place());
            is_new && is_own(op)
        };
        let later: Vec<_> = later.take_while(&mut fits).collect();
        let earlier = earlier.map(|it| (*it.op, Some(it.index)));
        let mut steps: Vec<_> = earlier.take_while(&mut fits).collect();
        steps.reverse();
        let gap = steps.len();
        steps.push((*act.op, Some(act.index)));
        (!later.is_empty()).then(|| ([steps, later].concat(), gap))
    }

    fn joined(&mut self, steps: &[Move]) -> Cured {
        let pairs = steps.windows(2);
        let joins: Vec<_> = pairs
            .map(|it| Change::Join(it[0].0.place(), it[1].0.place()))
            .collect();
        let (first, (last, last_event)) = (steps[0].1?, *steps.last()?);
        // A compare-exchange is made for such a gap, and the exercise's data is what all is about.
        let is_exchange = matches!(
            last.action,
            Action::CompareExchange { .. } | Action::StoreConditional(..)
        );
        let origin = last.object.map(|it| self.history.0.origins[it.0]);
        if is_exchange || origin.is_some_and(|it| labels::label(it.created).is_some()) {
            return None;
        }
        let remedy = Remedy::Join {
            first,
            last,
            last_event,
        };
        Some((remedy, self.cures(&joins)?))
    }

    /// Tries a wake-up after each change that another thread has made while `waiter` slept.
    fn wake_after(&mut self, waiter: usize) -> Cured {
        let history = self.history;
        let made: Option<Site> = match history.status(waiter)? {
            Status::Asleep(Wait::Wake) => None,
            Status::Asleep(Wait::Condvar(it) | Wait::Futex(it)) => {
                Some(history.0.origins[it.0].created)
            }
            _ => return None,
        };
        let sleep = history.latest_call(waiter).next_back()?;
        let looked_at = |object| history.latest_call(waiter).any(|it| it.is_on(object));
        let later = self.own().take_while(|act| act.index > sleep.index);
        let mut changes: Vec<_> = later
            .filter(|&it| {
                history.changes(it).is_some_and(looked_at) && history.concerns(it, waiter)
            })
            .collect();
        // A guard is released last, and says least.
        changes.sort_by_key(|act| act.action.is_atomic_access());
        let candidate = |it: &Act| {
            (
                Change::WakeAfter(it.op.place(), made),
                Remedy::WakeAfter(it.index, waiter),
            )
        };
        self.first(changes.iter().map(candidate).collect())
    }

    fn remember(&mut self, waiter: usize) -> Cured {
        let history = self.history;
        let lost = self
            .own()
            .filter(|&it| it.outcome.failed && history.could_wake(it, waiter));
        let candidates = lost.map(|it| (Change::Remember(it.op.site), Remedy::Remember(it.index)));
        self.first(candidates.collect())
    }
}
