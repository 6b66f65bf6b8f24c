//! Where the value that a call returns comes from.

use synclab_sim::Action;

use super::origins;
use crate::{history::Act, prose::sentences, timeline::Timeline};

/// The last thing that these steps of a call read, and where it came from.
pub(super) fn last_read(timeline: &mut Timeline, steps: &[Act]) -> Option<String> {
    let history = timeline.history();
    let read = *steps.iter().rfind(|it| history.seen(**it).is_some())?;
    let found = origins::of_read(timeline, read, &read.event.asides)?;
    let statement = read.event.asides.iter().rfind(|it| it.test.is_none());
    let place = match statement.filter(|_| read.action == Action::Lock) {
        Some(&aside) => timeline.blame_statement(read.index, aside, "the result comes from here"),
        None => {
            timeline.blame(read.index, "the last thing that it reads");
            timeline.place(read.index)
        }
    };
    Some(format!(
        "the last thing that {} reads{place} is {found}",
        timeline.call(read)?
    ))
}

/// A wrong result can come to light only in a later call. So this tells of the last call before `end`
/// that has slept, and has then given the same result.
pub(super) fn earlier_result(timeline: &mut Timeline, end: Act) -> Option<String> {
    let history = timeline.history();
    let result = |it: &Act| Some(it.event.text.as_ref()?.split_once(" from ")?.0.to_owned());
    let is_alike =
        |it: &Act| it.is_return() && it.thread != end.thread && result(it) == result(&end);
    let other = history
        .before(end.index)
        .rfind(is_alike)
        .filter(|_| !timeline.knows_cause)?;
    let sleep = history.call_up_to(other).rfind(|it| it.outcome.slept)?;
    let wake = history
        .after(sleep.index)
        .find(|it| it.outcome.woken.contains(other.thread))?;
    let later: Vec<_> = history
        .rest_of_call(sleep)
        .filter(|it| timeline.is_answers(*it))
        .collect();
    let source = last_read(timeline, &later);
    timeline.mark(other.index, "this result counts too");
    let (call, waker) = (timeline.call(other)?, timeline.call(wake)?);
    let text = format!(
        "before that, {call} is woken by {waker}, and {}",
        result(&other)?
    );
    sentences([Some(text), source])
}

/// Says so if the call that ends with `end` gives what an earlier one of another thread has given,
/// and both have read it last from the same write.
pub(super) fn read_twice(timeline: &mut Timeline, steps: &[Act], end: Act) -> Option<String> {
    let history = timeline.history();
    let read = *steps.iter().rfind(|it| history.seen(**it).is_some())?;
    let (object, seen) = (read.op.object?, history.seen(read)?);
    let write = history.last_change(&[object], 0..read.index)?;
    let gives_it = |end: Act| {
        end.is_return()
            && end
                .event
                .text
                .as_ref()
                .is_some_and(|it| it.starts_with(&format!("returns {seen} ")))
    };
    let is_twin = |it: &Act| {
        (it.op.site, it.op.object) == (read.op.site, Some(object))
            && it.thread != read.thread
            && history
                .call_of(*it)
                .is_some_and(|call| call.index < write.index)
            && history.rest_of_call(*it).any(gives_it)
    };
    let twin = history
        .within(write.index..read.index)
        .find(is_twin)
        .filter(|_| gives_it(end))?;
    let who = timeline.thread(twin.thread);
    let what = origins::change(timeline, write, &[], &format!("{who} has not read it yet"));
    timeline.blame(twin.index, "this reads a value that is newer than its call");
    timeline.mark(read.index, "this reads the same");
    Some(format!(
        "{} {what}, while {} is under way. That call reads it only afterwards{}, and {} reads the same",
        timeline.call(write)?,
        timeline.call(twin)?,
        timeline.place(twin.index),
        timeline.call(read)?,
    ))
}

/// The last statement of `thread`'s latest call that changes data.
pub(super) fn last_statement(timeline: &mut Timeline, thread: usize) -> Option<String> {
    let own = timeline.own_steps(thread);
    let history = timeline.history();
    let mut asides = own
        .iter()
        .filter(|it| it.action == Action::Lock || history.changes(**it).is_some())
        .flat_map(|it| it.event.asides.iter().map(|aside| (it.index, *aside)));
    let (event, aside) = asides.rfind(|it| it.1.test.is_none())?;
    let place = timeline.blame_statement(event, aside, "the last change before it returns");
    Some(format!(
        "its last change is `{}`{place}",
        aside.code.trim_end_matches(';')
    ))
}
