//! What a panic's message means, and the data that led to it.

use synclab_sim::{Action, Panic, SETUP};

use super::{limits, origins, passage, permits};
use crate::{
    history::Act,
    place::{at_line, is_todo, panic_line},
    prose::sentences,
    timeline::Timeline,
};

pub(super) fn account(timeline: &mut Timeline, thread: usize, panic: &Panic) -> Option<String> {
    if is_todo(panic) {
        return None;
    }
    let line = panic_line(panic, timeline.answer);
    let meaning = meaning(timeline, thread, &panic.message, &at_line(line));
    let data = (thread != SETUP && !is_own_index(thread, &panic.message))
        .then(|| data(timeline, thread, line))
        .flatten();
    timeline.blame_line(line);
    sentences([meaning, data])
}

/// Whether the panic is about an index that is past the end, and is `thread`'s own. Among the
/// first threads that may well be chance.
fn is_own_index(thread: usize, message: &str) -> bool {
    thread > 1
        && message.starts_with("index out of bounds")
        && message.ends_with(&format!("index is {thread}"))
}

fn meaning(timeline: &Timeline, thread: usize, message: &str, place: &str) -> Option<String> {
    let who = timeline.thread(thread);
    let overflow = message
        .strip_prefix("attempt to ")
        .and_then(|it| it.strip_suffix(" with overflow"));
    Some(match overflow {
        Some("shift left" | "shift right") => format!(
            "the shift{place} is by as many bits as its type has, or more: a `u32` can be shifted \
             by 31 at most, and a `u64` by 63"
        ),
        Some("subtract") => {
            format!("the subtraction{place} goes below the lowest value of its type")
        }
        Some(_) => format!("the result{place} is too large for its type"),
        None if is_own_index(thread, message) => {
            format!(
                "the index{place} is past the end. {thread} is also {who}'s thread index, and those \
                 go up to `thread::MAX` - 1"
            )
        }
        None if message.starts_with("index out of bounds") => {
            format!("the index{place} is past the end")
        }
        None => return None,
    })
}

/// What the thread read last, or the wake-up that it trusted.
fn data(timeline: &mut Timeline, thread: usize, line: Option<u32>) -> Option<String> {
    let history = timeline.history();
    let own = timeline.own_steps(thread);
    let end = *own.last()?;
    let is_wait = |it: &&Act| it.outcome.slept && it.action != Action::SemaphoreWait;
    if let Some(text) = own
        .iter()
        .rfind(is_wait)
        .and_then(|&it| passage::woken(timeline, it, end))
    {
        return Some(text);
    }
    let asides = own.iter().flat_map(|it| &it.event.asides);
    let code: Vec<_> = asides
        .filter(|it| Some(it.site.line()) == line)
        .copied()
        .collect();
    let found = origins::behind(timeline, thread, end.index, &code);
    let who = timeline.thread(thread);
    let found = found.map(|it| format!("the last data that {who} read is {it}"));
    let keeps = |it: &&Act| it.action == Action::SemaphoreWait && !history.is_given_back(**it);
    // The last may be a lock that the panic keeps from being given back.
    let is_last = |pass: &Act| history.rest_of_call(*pass).all(|it| !it.is_sync());
    let permit = (own.iter().find(keeps)).filter(|it| !is_last(it) || !history.takes_lock(**it));
    let permit = permit.filter(|it| !it.outcome.slept).and_then(|&pass| {
        let name = timeline.quoted(pass.op.object.as_slice());
        Some(format!(
            "{who} passed {name} with {}",
            permits::origin(timeline, pass)?
        ))
    });
    let read = origins::source(timeline, thread, end.index, &code);
    let start = read.and_then(|it| limits::start(timeline, it));
    sentences([found, start.or(permit)])
}

/// A call that is refused with a panic, as its task allows, and has changed data before that.
pub(super) fn half_done(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let panics = |it: &Act| {
        it.is_return()
            && it
                .event
                .text
                .as_ref()
                .is_some_and(|it| it.starts_with("panics"))
    };
    let (change, end) = history.all().filter(panics).find_map(|end| {
        let changes = history
            .call_up_to(end)
            .filter(|it| history.changes(*it).is_some());
        // A second change may have taken the first back.
        let is_only = |it: &Act| {
            changes
                .clone()
                .filter(|other| other.object() == it.object())
                .count()
                == 1
        };
        let is_data = |it: &Act| history.differences(*it).iter().any(|it| it.old != it.new);
        let is_lock = |it: &Act| it.action.is_atomic_access() && history.takes_lock(*it);
        Some((
            changes
                .clone()
                .find(|it| is_only(it) && is_data(it) && !is_lock(it))?,
            end,
        ))
    })?;
    let what = origins::blame_change(timeline, change, "this is not taken back");
    timeline.mark(end.index, "the call is refused, after that change");
    Some(format!(
        "{} {what}, and only then panics. A panic takes nothing back",
        timeline.call(end)?
    ))
}
