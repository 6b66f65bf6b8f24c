//! The tests in the answer's `if`s and `while`s, and how they came out.

use synclab_report::StepKind;
use synclab_sim::{
    Action,
    aside::{Aside, Decides, Test},
};

use super::origins;
use crate::{
    history::Act,
    place::at_line,
    prose::{list, words},
    timeline::Timeline,
};

/// Longer code is not quoted in a sentence. The timeline has its line.
const LONG_CODE: usize = 44;

/// One evaluation of a condition.
pub(super) struct Decision {
    pub thread: usize,
    /// The event that it follows.
    pub event: usize,
    /// The operands that decided it. They all came out alike.
    operands: Vec<Aside>,
    value: bool,
}

/// The tests of the call that `thread` is in at the event `end`, up to there. Those with which it
/// takes a guard for a moment decide nothing.
fn tests(timeline: &Timeline, thread: usize, end: usize) -> Vec<(usize, Aside, Test)> {
    let history = timeline.history();
    let Some(call) = history.call_before(thread, end) else {
        return Vec::new();
    };
    let frees = |it: &Act| matches!(it.action, Action::Store(0, _) | Action::SleepAndRelease);
    let freed = history
        .rest_of_call(call)
        .filter(frees)
        .filter_map(|it| it.op.object);
    let guards: Vec<_> = freed.filter(|&it| history.is_bare_lock(it)).collect();
    let mut tests = Vec::new();
    for (event, index) in timeline.events()[call.index..=end].iter().zip(call.index..) {
        let is_on_guard = event.values.iter().any(|it| guards.contains(&it.0));
        let counts = |it: &&Aside| {
            event.thread == thread && !(is_on_guard && it.site.line() == event.site().line())
        };
        tests.extend(
            (event.asides.iter().filter(counts)).filter_map(|it| Some((index, *it, it.test?))),
        );
    }
    tests
}

/// The last decision of `thread`'s call up to the event `end`, or the last of one sort.
pub(super) fn last(
    timeline: &Timeline,
    thread: usize,
    end: usize,
    sort: Option<Decides>,
) -> Option<Decision> {
    let tests = tests(timeline, thread, end);
    let at = tests
        .iter()
        .rposition(|it| sort.is_none_or(|sort| it.2.decides == sort))?;
    Some(Decision::ending(thread, &tests[..=at]))
}

/// A test like `last`, on the same data and with the same outcome, that its call has made before it
/// gave up the mutex in `sleep`, and not since.
pub(super) fn passed_before(timeline: &Timeline, last: &Decision, sleep: Act) -> Option<Decision> {
    let tests = tests(timeline, last.thread, last.event);
    let data = |aside: &Aside| words(aside.code).next();
    let is_dropped = |(event, aside, test): &(usize, Aside, Test)| {
        let mut later = tests.iter().filter(|it| it.0 > sleep.index);
        (test.decides, test.value) == (Decides::Wait, last.value)
            && data(aside) == data(&last.operands[0])
            && (timeline.history().lock_before(sleep)).is_some_and(|lock| lock.index <= *event)
            && later.all(|it| it.2.condition != test.condition)
    };
    let at = tests.iter().rposition(is_dropped)?;
    Some(Decision::ending(last.thread, &tests[..=at]))
}

/// The first decision after `act`, in its call.
pub(super) fn first_after(timeline: &Timeline, act: Act) -> Option<Decision> {
    let end = timeline.history().rest_of_call(act).last().unwrap_or(act);
    let mut tests = tests(timeline, act.thread, end.index);
    tests.retain(|it| it.0 >= act.index);
    let mut conditions =
        tests.chunk_by(|a, b| a.2.condition == b.2.condition && a.1.site < b.1.site);
    Some(Decision::ending(act.thread, conditions.next()?))
}

impl Decision {
    /// The decision whose last operand is the last of `tests`.
    fn ending(thread: usize, tests: &[(usize, Aside, Test)]) -> Self {
        let mut runs = tests.chunk_by(|a, b| a.2 == b.2 && a.1.site < b.1.site);
        let operands = runs.next_back().expect("there is a test");
        let (event, _, test) = operands[operands.len() - 1];
        Self {
            thread,
            event,
            operands: operands.iter().map(|it| it.1).collect(),
            value: test.value,
        }
    }

    /// Whether one of its branches waits, or leaves.
    pub fn is_about_waiting(&self) -> bool {
        (self.operands[0].test).is_some_and(|it| it.decides == Decides::Wait)
    }

    /// Whether it is the same condition as `other`.
    pub fn repeats(&self, other: &Self) -> bool {
        let condition = |it: &Self| it.operands[0].test.map(|test| test.condition);
        condition(self) == condition(other)
    }

    /// Whether it ends a waiting loop in which it has come out the same on every pass.
    pub fn is_given_up(&self, timeline: &Timeline) -> bool {
        let last = self.operands[self.operands.len() - 1];
        let mut passes = tests(timeline, self.thread, self.event);
        passes.retain(|it| it.1.site == last.site);
        let object = |event: usize| timeline.events()[event].values.first().map(|it| it.0);
        let is_alike = |it: &(usize, Aside, Test)| {
            it.2.value == self.value && object(it.0) == object(self.event)
        };
        let is_polled = timeline.line(self.event) == Some(last.site.line());
        is_polled && passes.len() > 1 && passes.iter().all(is_alike)
    }

    /// Marks it with its `effect`, and gives `` `count == 0` is false at line 12``.
    pub fn tell(&self, timeline: &mut Timeline, effect: &str) -> String {
        let last = self.operands[self.operands.len() - 1];
        let (finding, fact) = self.words();
        timeline.blame_aside(self.event, last, (StepKind::Note, finding), effect);
        fact + &at_line(timeline.line_of(last.site))
    }

    /// How it came out: as a step, and as a clause.
    fn words(&self) -> (String, String) {
        let quoted = |code: &str| format!("`{}`", code.replace("self.", ""));
        let pattern =
            (self.operands[0].code.strip_prefix("let ")).and_then(|it| it.split_once(" = "));
        if let Some((pattern, value)) = pattern {
            let [pattern, value] =
                [(pattern, "the pattern"), (value, "the value")].map(|(code, brief)| {
                    if code.len() > LONG_CODE {
                        brief.into()
                    } else {
                        quoted(code)
                    }
                });
            let verb = if self.value {
                "matches"
            } else {
                "does not match"
            };
            let fact = format!("{value} {verb} {pattern}");
            return (format!("finds that {fact}"), fact);
        }
        let (codes, value) = (
            list(self.operands.iter().map(|it| quoted(it.code))),
            self.value,
        );
        let (subject, verb) = match self.operands.len() {
            operands if codes.len() > LONG_CODE * operands.min(2) => ("the test".into(), "is"),
            1 => (codes, "is"),
            _ => (codes, "are"),
        };
        (
            format!("finds {subject} {value}"),
            format!("{subject} {verb} {value}"),
        )
    }

    /// As [`Self::tell`], and then what the thread had read, and who had left it so.
    pub fn account(&self, timeline: &mut Timeline, effect: &str) -> String {
        let told = self.tell(timeline, effect);
        match origins::behind(timeline, self.thread, self.event, &self.operands) {
            Some(found) => format!("{told}: {} had found {found}", timeline.thread(self.thread)),
            None => told,
        }
    }

    /// The code that was tested.
    pub fn operands(&self) -> &[Aside] {
        &self.operands
    }
}
