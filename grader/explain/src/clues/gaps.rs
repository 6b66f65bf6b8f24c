//! Two steps of one call, and what another thread does between them.

use synclab_sim::{Action, Fault, Op};

use super::origins;
use crate::{
    history::{Act, History},
    place::at_line,
    timeline::Timeline,
    wording::deed,
};

/// `between line 3 and line 4`.
pub(super) fn span(timeline: &Timeline, first: usize, last: Op) -> String {
    let from = timeline.line(first).map(|line| format!("line {line}"));
    let to = last_line(timeline, last);
    match (from, to.map(|line| format!("line {line}"))) {
        (Some(from), Some(to)) if from == to => format!("between the steps of {from}"),
        (from, to) => {
            let [from, to] = [from, to].map(|it| it.unwrap_or("the unlock".into()));
            format!("between {from} and {to}")
        }
    }
}

/// Whether the gap is a mistake in itself. Any other only shows when the failure strikes.
pub(super) fn is_mistake(
    timeline: &Timeline,
    first: Act,
    last: Op,
    last_event: Option<usize>,
) -> bool {
    let history = timeline.history();
    let is_stuck = matches!(&timeline.run.fault, Some(Fault::Violation(it)) if it.waiter.is_some());
    intruder(timeline, first, last, last_event).is_some_and(|other| {
        is_lost(history, other, first)
            || relocks(history, first, last)
            || is_read(first.action) && !is_read(last.action) && first.op.object == last.object
            || history.lets_in(first, other) && !is_stuck && last.action != Action::SemaphoreWait
    })
}

/// Marks the ends of a gap that the failure needs, and the step of another thread that falls in it.
pub(super) fn cause(
    timeline: &mut Timeline,
    first: Act,
    last: Op,
    last_event: Option<usize>,
) -> Option<String> {
    let history = timeline.history();
    let other = intruder(timeline, first, last, last_event)?;
    let (who, whom) = (timeline.thread(first.thread), timeline.thread(other.thread));
    let (here, there) = (
        timeline.place(first.index),
        timeline.place_of_change(other.index),
    );
    let later = at_line(last_line(timeline, last));
    let (name, changed) = (
        timeline.quoted(last.object.as_slice()),
        history.changes(other),
    );
    let (begins, ends) = (deed(timeline, first.op), deed(timeline, &last));
    let is_same = first.op.object.is_some() && first.op.object == last.object;
    let sleep = history.rest_of_call(first).find(|it| it.outcome.slept);

    let (at_first, at_last, text) = if let Some(sleep) =
        sleep.filter(|_| is_lost(history, other, first))
    {
        timeline.mark(other.index, format!("too early: {who} is not asleep yet"));
        let fate = match other.action {
            Action::SemaphoreSignal => {
                "finds the binary semaphore still open, which keeps only one"
            }
            _ => "is not remembered",
        };
        timeline.overrule(sleep.index, "the wake-up has been and gone".into());
        let text = format!(
            "{who} {begins}{here}, but is not asleep until its step{}. {whom}'s wake-up{there} \
             falls in between, and {fate}",
            timeline.place(sleep.index)
        );
        ("others can get in from here".into(), None, text)
    } else if is_same && is_read(first.action) && !is_read(last.action) && changed == last.object {
        let text = format!(
            "{who} reads {name}{here} and acts on it{later}. Those are two steps, and {whom} \
             writes {name} between them"
        );
        (
            format!("{who} looks here..."),
            Some(format!("...but {whom} has written {name} since")),
            text,
        )
    } else if is_same && relocks(history, first, last) && changed.is_some() {
        let change = origins::change(timeline, other, &[], &format!("{whom} gets in between"));
        let text = format!(
            "{who} lets go of {name}{here} and takes it again{later}. In between, {whom} {change}, \
             so what {who} saw the first time is out of date"
        );
        (
            format!("{who} lets go..."),
            Some("...and comes back too late".into()),
            text,
        )
    } else {
        let effect = history
            .lets_in(first, other)
            .then(|| format!(", which lets {whom} go ahead,"));
        let why = format!("{whom} gets in between");
        let intrudes = match changed {
            Some(_) => origins::change(timeline, other, &[], &why),
            None => {
                timeline.mark(other.index, why);
                format!("{}{there}", deed(timeline, other.op))
            }
        };
        let text = format!(
            "{who} {begins}{here}{} and only afterwards {ends}{later}. In between, {whom} {intrudes}",
            effect.unwrap_or_default()
        );
        (
            format!("{who} is not done yet..."),
            Some(format!("...and this comes after {whom}'s step")),
            text,
        )
    };
    if let Some((event, mark)) = last_event.zip(at_last) {
        timeline.overrule(event, mark);
    }
    timeline.blame(first.index, at_first);
    Some(text)
}

/// Of the other threads' steps in the gap, the one that has most to do with its ends.
fn intruder<'a>(
    timeline: &Timeline<'a>,
    first: Act,
    last: Op,
    last_event: Option<usize>,
) -> Option<Act<'a>> {
    let history = timeline.history();
    let between = history.within(first.index..last_event.unwrap_or(timeline.events().len()));
    let others = between.filter(|it| it.thread != first.thread && timeline.is_answers(*it));
    let touches = |act: Act, op: &Op| op.object.is_some() && act.object() == op.object;
    let is_used = |object| {
        let mut call = history.call_up_to(first).chain(history.rest_of_call(first));
        !history.is_bare_lock(object) && call.any(|it| it.is_on(object))
    };
    let closeness = |&act: &Act| {
        let changes = history.changes(act);
        let is_relock = relocks(history, first, last);
        [
            is_lost(history, act, first),
            first.action == Action::Interrupts(true)
                && timeline.config.threads[act.thread].handler
                && changes.is_some(),
            changes.is_some() && !is_relock && touches(act, &last),
            changes.is_some() && !is_relock && touches(act, first.op),
            changes.is_some_and(is_used),
            touches(act, &last),
            touches(act, first.op),
        ]
    };
    others.rev().max_by_key(closeness)
}

/// Whether `wake` finds nobody, and is for where the thread of `sleeper` sleeps in the end.
fn is_lost(history: History, wake: Act, sleeper: Act) -> bool {
    wake.outcome.failed && history.could_wake(wake, sleeper.thread)
}

/// Whether `first` gives up a lock that `last` takes again.
fn relocks(history: History, first: Act, last: Op) -> bool {
    let gives_up = match first.action {
        Action::Store(0, _) | Action::SemaphoreSignal => {
            first.op.object.is_some_and(|it| history.is_bare_lock(it))
        }
        action => action == Action::Unlock,
    };
    gives_up && first.op.object == last.object
}

fn is_read(action: Action) -> bool {
    matches!(
        action,
        Action::Load(_) | Action::LoadLinked(_) | Action::Read
    )
}

fn last_line(timeline: &Timeline, last: Op) -> Option<u32> {
    (timeline.line_of(last.site)).filter(|_| !timeline.history().is_guard_drop(&last))
}
