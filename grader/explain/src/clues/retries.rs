//! A compare-exchange that is tried again with something left over from its first attempt.

use synclab_sim::Action;

use crate::{
    history::{Act, History},
    timeline::Timeline,
};

/// A retry that expects the very value that it writes, and so succeeds without doing anything.
pub(super) fn idle(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let (first, retry, (old, new)) = history.all().find_map(|retry| {
        let (_, new) = operands(&retry).filter(|it| it.0 == it.1 && !retry.outcome.failed)?;
        let first = first_attempt(history, retry)?;
        let asked = operands(&first).filter(|it| it.0 != new && it.1 == new)?;
        Some((first, retry, asked))
    })?;
    let [old, new] = [old, new].map(|it| timeline.scalar(retry.op, it));
    timeline.mark(
        first.index,
        format!("this expects {old}, and would write {new}"),
    );
    timeline.blame(retry.index, format!("this expects {new}, and writes {new}"));
    Some(format!(
        "{} fails to change {} from {old} to {new}{}. Its retry asks for a change from {new} to \
         {new}, which succeeds and changes nothing",
        timeline.call(retry)?,
        timeline.quoted(retry.op.object.as_slice()),
        timeline.place(first.index),
    ))
}

/// A write between a read and the exchange that goes by it, which is not made again for the retry.
pub(super) fn skipped_write(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let (write, first, retry) = history.all().find_map(|retry| {
        let (expected, _) = operands(&retry).filter(|_| !retry.outcome.failed)?;
        let first = first_attempt(history, retry)
            .filter(|it| operands(it).is_some_and(|it| it.0 != expected))?;
        let read = history
            .call_up_to(first)
            .rfind(|it| it.op.object == first.op.object)?;
        let is_store = |it: &Act| {
            it.index > read.index && matches!(it.action, Action::Store(..) | Action::Write(_))
        };
        let write = history.call_up_to(first).rfind(is_store)?;
        let last = history
            .call_up_to(retry)
            .rfind(|it| it.op.object == write.op.object)?;
        (last.index == write.index).then_some((write, first, retry))
    })?;
    timeline.blame(write.index, "this is written only once");
    timeline.mark(first.index, "this attempt fails...");
    timeline.mark(retry.index, "...and this one expects another value");
    let [written, exchanged] = [write, retry].map(|it| timeline.quoted(it.op.object.as_slice()));
    Some(format!(
        "{} reads {exchanged}, and then writes {written}{}. Its exchange{} fails, and succeeds with \
         another value of {exchanged}, but {written} is not written again",
        timeline.call(retry)?,
        timeline.place(write.index),
        timeline.place(first.index),
    ))
}

/// What a compare-exchange expects, and what it would write.
fn operands(act: &Act) -> Option<(u64, u64)> {
    match act.action {
        Action::CompareExchange { expected, new, .. } => Some((expected, new)),
        _ => None,
    }
}

/// The failed attempt with which the call of `retry` has begun.
fn first_attempt<'a>(history: History<'a>, retry: Act) -> Option<Act<'a>> {
    let is_attempt = |it: &Act| it.op.site == retry.op.site && it.op.object == retry.op.object;
    history
        .call_up_to(retry)
        .find(is_attempt)
        .filter(|it| it.outcome.failed)
}
