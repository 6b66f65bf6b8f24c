//! Marks who starves, and who is frozen where.

use synclab_report::Failure;
use synclab_sim::{Action, ThreadSet};

use super::waiting::Waiting;
use crate::{history::Act, place::at_line, prose::list, timeline::Timeline};

pub(super) fn starving(timeline: &mut Timeline, victim: usize, failure: &mut Failure) {
    if let Some(waiting) = Waiting::of(timeline, victim) {
        let who = timeline.thread(victim);
        timeline.mark(waiting.last, format!("{who} never gets past this"));
    }
    timeline.mark_last("all is as it was when the cycle began");
    let note = "the scheduler is fair here: every thread that can run in the cycle does";
    failure.notes.push(note.into());
}

/// What the starving thread does in the cycle that starts at `start`, and who passes it.
pub(super) fn account(timeline: &mut Timeline, victim: usize, start: usize) -> Option<String> {
    let cycle = timeline.history().within(start..timeline.events().len());
    let (who, waiting) = (timeline.thread(victim), Waiting::of(timeline, victim));
    let sleep = cycle
        .clone()
        .rfind(|it| it.thread == victim && it.outcome.slept);
    let line = waiting.map_or_else(|| timeline.line(sleep?.index), |it| it.line);
    let fate = match sleep {
        Some(sleep) => format!(
            "{who} is woken, and goes back to sleep{}",
            timeline.place(sleep.index)
        ),
        None if cycle.clone().any(|it| it.thread == victim) => format!("{who} tries again in vain"),
        None => format!("nothing ends the wait of {who}{}", at_line(line)),
    };
    let is_call = |it: &Act| it.action == Action::Call;
    let callers: ThreadSet = cycle.filter(is_call).map(|it| it.thread).collect();
    let names = Vec::from_iter(callers.iter().map(|it| timeline.thread(it).to_owned()));
    timeline.blame_line(line);
    Some(match names.is_empty() {
        true => format!("each time round, {fate}"),
        false => format!(
            "each time round, {fate}, and nothing holds back the new calls of {} for it",
            list(names)
        ),
    })
}

/// Marks the last step that each of the `frozen` threads took.
pub(super) fn frozen(timeline: &mut Timeline, frozen: ThreadSet, failure: &mut Failure) {
    for thread in frozen.iter() {
        let shows = |it: &Act| it.thread == thread && timeline.line(it.index).is_some();
        let last = timeline.history().latest_call(thread).rfind(shows);
        if let Some(last) = last {
            let (who, place) = (timeline.thread(thread), timeline.place(last.index));
            failure.notes.push(format!(
                "{who} is frozen after its step{place}, and may stay so for any time"
            ));
            timeline.mark(last.index, format!("{who} is frozen after this"));
        }
    }
}
