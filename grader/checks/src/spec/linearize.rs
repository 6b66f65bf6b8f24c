//! The search for an order of atomic steps that explains a history.
//!
//! It is Wing and Gong's depth-first search ("Testing and verifying concurrent objects") with a
//! cache of the states that it has left. Calls can take several steps, and a rest is one more step,
//! which needs every waiter to be blocked.

use std::rc::Rc;

use synclab_sim::{MAX_THREADS, Violation, digest_of, mix};

use super::{
    history::{End, History, Quiescence, Span},
    op::{Invocation, Op},
    specification::{Specification, Waiting},
    step::{Step, steps},
    tables::Seen,
};
use crate::{Reply, Waiter};

/// The model, after some of a history's steps.
#[derive(Clone)]
pub(super) struct State<S> {
    pub model: S,
    pub threads: [Progress; MAX_THREADS],
    /// How many rests are behind it.
    rests: usize,
}

/// How far one thread has got.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// How many of its spans are over.
    done: usize,
    pub at: u64,
    /// How the model has ended a span that the answer has not ended yet.
    pub ending: Option<Ending>,
}

#[derive(Clone, Copy, Hash)]
pub(super) struct Ending {
    pub reply: Reply,
    /// Where the call goes on after its closure.
    pub resume: Option<u64>,
}

pub(super) enum Found<S> {
    /// The states that lead to the wanted one, and that one.
    Path(Vec<Rc<State<S>>>),
    Nothing,
    OutOfBudget,
}

impl<S> State<S> {
    pub fn new(model: S) -> Self {
        Self {
            model,
            threads: Default::default(),
            rests: 0,
        }
    }
}

impl Progress {
    /// Closes the span if both the model and the answer have ended it. `None` if they disagree.
    fn meet(self, end: Option<End>) -> Option<Self> {
        let (Some(ending), Some(end)) = (self.ending, end) else {
            return Some(self);
        };
        let agree = (ending.reply, ending.resume.is_some()) == (end.reply, end.is_closure);
        agree.then(|| self.next_span(ending.resume.unwrap_or(0)))
    }

    fn next_span(self, at: u64) -> Self {
        Self {
            done: self.done + 1,
            at,
            ending: None,
        }
    }
}

/// The steps from `start` to a state that explains all of `history`, among `budget` states.
pub(super) fn find<S: Specification>(
    history: &History<S::Call>,
    start: &State<S>,
    budget: usize,
) -> Found<S> {
    // What a call that is under way would return decides nothing yet.
    explore(history, start, budget, |_| 1, |_| true)
}

/// The states that explain all of `history`, and whether `budget` was enough to find them all.
pub(super) fn find_all<S: Specification>(
    history: &History<S::Call>,
    start: &State<S>,
    budget: usize,
) -> (Vec<Rc<State<S>>>, bool) {
    let mut all = Vec::new();
    let found = explore(history, start, budget, digest_of, |state| {
        all.push(Rc::clone(state));
        false
    });
    (all, matches!(found, Found::Nothing))
}

fn explore<S: Specification>(
    history: &History<S::Call>,
    start: &State<S>,
    budget: usize,
    digest_ending: fn(&Ending) -> u64,
    mut is_wanted: impl FnMut(&Rc<State<S>>) -> bool,
) -> Found<S> {
    let mut start = start.clone();
    for (progress, spans) in start.threads.iter_mut().zip(&history.threads) {
        match progress.meet(spans.get(progress.done).and_then(|span| span.end)) {
            Some(met) => *progress = met,
            None => return Found::Nothing,
        }
    }
    let digest = |state: &State<S>| {
        let threads = state.threads.iter().zip(&history.threads);
        let threads = threads.filter(|(_, spans)| !spans.is_empty());
        threads.fold(
            digest_of(&(&state.model, state.rests)),
            |digest, (it, _)| {
                let ending = it.ending.as_ref().map_or(0, digest_ending);
                mix(mix(digest, it.at), ending ^ (it.done as u64) << 1)
            },
        )
    };
    let ended = history.ended();
    let (mut seen, mut stack) = (Seen::default(), Vec::new());
    let mut next = Some(Rc::new(start));
    loop {
        if let Some(state) = next.filter(|state| seen.insert(digest(state))) {
            let is_whole = state.rests == history.rests.len() && has_done(&state, &ended);
            if is_whole && is_wanted(&state) {
                let earlier = stack.into_iter().map(|(state, _)| state);
                return Found::Path(earlier.chain([state]).collect());
            }
            if seen.len() > budget {
                return Found::OutOfBudget;
            }
            stack.push((Rc::clone(&state), successors(history, state)));
        }
        let Some((_, untried)) = stack.last_mut() else {
            return Found::Nothing;
        };
        next = untried.next();
        if next.is_none() {
            stack.pop();
        }
    }
}

fn has_done<S>(state: &State<S>, spans: &[usize; MAX_THREADS]) -> bool {
    (state.threads.iter().zip(spans)).all(|(progress, &spans)| progress.done >= spans)
}

/// The states one step on, the likeliest first: a rest, and then the spans as they ended.
///
/// A state is large, and each adapter would hold and move one of its own. So they are boxed early.
fn successors<S: Specification>(
    history: &History<S::Call>,
    state: Rc<State<S>>,
) -> impl Iterator<Item = Rc<State<S>>> {
    let rested = (history.rests.get(state.rests))
        .filter(|rest| has_done(&state, &rest.ended))
        .and_then(|rest| pass(&state, rest).map(Rc::new).ok());
    let mut spans: Vec<&Span<_>> = (history.threads.iter().zip(&state.threads))
        .filter(|(_, progress)| progress.ending.is_none())
        .filter_map(|(spans, progress)| spans.get(progress.done))
        .filter(|span| span.rests <= state.rests && has_done(&state, &span.after))
        .collect();
    let stepped = std::iter::from_fn(move || {
        let rank = |&at: &usize| spans[at].end.map_or(usize::MAX, |end| end.rank);
        let next = (0..spans.len()).min_by_key(rank)?;
        Some(spans.remove(next))
    });
    let stepped = stepped.flat_map(move |span| take_step(Rc::clone(&state), span));
    rested.into_iter().chain(stepped)
}

fn take_step<S: Specification>(
    state: Rc<State<S>>,
    span: &Span<S::Call>,
) -> impl Iterator<Item = Rc<State<S>>> {
    let (thread, reply) = (span.who.index, span.end.map(|end| end.reply));
    let after = steps(span.who, state.threads[thread].at, reply, move |caller| {
        let (mut model, progress) = (state.model.clone(), state.threads[thread]);
        let end = |reply, resume| {
            let ending = Some(Ending { reply, resume });
            Progress { ending, ..progress }.meet(span.end)
        };
        let progress = match span.end {
            Some(End { is_spent: true, .. }) => progress.next_span(0),
            _ => match model.step(&span.call, caller) {
                Step::Wait => return None,
                Step::Then(at) => Progress { at, ..progress },
                Step::Closure(argument, at) => end(argument, Some(at))?,
                Step::Done(reply) => end(reply, None)?,
            },
        };
        let mut next = State { model, ..*state };
        next.threads[thread] = progress;
        Some(Rc::new(next))
    });
    after.flatten()
}

/// The state after `rest`, if all its waiters may wait.
pub(super) fn pass<S: Specification>(
    state: &State<S>,
    rest: &Quiescence<S::Call>,
) -> Result<State<S>, Violation> {
    if let Some(violation) = objections(state, rest).next() {
        return Err(violation);
    }
    let mut next = state.clone();
    next.rests += 1;
    (rest.waiters.iter()).try_for_each(|waiter| next.model.settle(waiter))?;
    Ok(next)
}

/// What is wrong with each waiter that may not wait.
pub(super) fn objections<'a, S: Specification>(
    state: &'a State<S>,
    rest: &'a Quiescence<S::Call>,
) -> impl Iterator<Item = Violation> {
    let objection = |waiter: &Waiter<Op<S::Call>>| {
        let (who, call) = (waiter.who, waiter.call.call()?);
        let Progress { done, at, ending } = state.threads[who.index];
        let is_over = done > rest.ended[who.index] || ending.is_some();
        let mut is_last_step = true;
        for step in steps(who, at, None, |it| state.model.clone().step(call, it)) {
            match step {
                _ if is_over => break,
                Step::Wait => return None,
                Step::Then(_) => is_last_step = false,
                Step::Closure(..) | Step::Done(_) => {}
            }
        }
        match call.never_waits() {
            Some(why) => Some(waiter.stuck(why)),
            None if is_over && rest.paused.is_empty() => {
                Some(waiter.stuck("its call has taken effect"))
            }
            None if !is_last_step => Some(waiter.stuck("the rules let it go on")),
            None => {
                let waiting = Waiting {
                    waiter,
                    call,
                    at,
                    waiters: &rest.waiters,
                    paused: &rest.paused,
                };
                state.model.wrong_wait(&waiting).err()
            }
        }
    };
    rest.waiters.iter().filter_map(objection)
}
