//! Interrupts that are left, or turned, the wrong way.

use synclab_sim::Action;

use super::{decisions, results};
use crate::{history::Act, prose::sentences, timeline::Timeline};

/// Marks the answer's step that left `thread`'s interrupts as they are.
pub(super) fn last_switch<'a>(timeline: &mut Timeline<'a>, thread: usize) -> Option<Act<'a>> {
    let mut own = timeline.history().all().filter(|it| it.thread == thread);
    let switch = own.rfind(|act| act.action == Action::Interrupts(act.outcome.value == 0));
    let switch = switch.filter(|it| timeline.is_answers(*it))?;
    timeline.mark(
        switch.index,
        format!("interrupts stay {} from here", state(switch)),
    );
    Some(switch)
}

/// The last step that sets `thread`'s interrupts, and what it went by.
pub(super) fn account(timeline: &mut Timeline, thread: usize) -> Option<String> {
    let history = timeline.history();
    let end = history.latest_call(thread).next_back()?;
    let call = timeline.call(end)?;
    if end.outcome.slept {
        timeline.blame(end.index, "a handler may not sleep");
        return Some(format!("{call} goes to sleep{}", timeline.place(end.index)));
    }
    let own = timeline.own_steps(thread);
    let switch = last_switch(timeline, thread);
    let Some(at) = own
        .iter()
        .rposition(|it| matches!(it.action, Action::Interrupts(_)))
    else {
        let test = decisions::last(timeline, thread, end.index, None);
        let test = test.map(|it| {
            format!(
                ", since {}",
                it.account(timeline, "so interrupts are left alone")
            )
        });
        timeline.blame_call(end, "nothing turns interrupts on or off");
        let since = switch.and_then(|it| {
            Some(format!(
                "{} turned them {}{}",
                timeline.call(it)?,
                state(it),
                timeline.place(it.index)
            ))
        });
        return sentences([
            Some(format!(
                "no step of {call} turns interrupts on or off{}",
                test.unwrap_or_default()
            )),
            since,
        ]);
    };
    let (last, state) = (own[at], state(own[at]));
    timeline.blame(last.index, format!("interrupts stay {state} from here"));
    let text = format!(
        "{call} sets interrupts {state}{}, and does not touch them again",
        timeline.place(last.index)
    );
    let is_saved_state = |it: &Act| {
        it.event
            .found
            .as_deref()
            .is_some_and(|it| it.contains("State { off"))
    };
    let saved: Vec<_> = own[..at].iter().copied().filter(is_saved_state).collect();
    let path =
        decisions::last(timeline, thread, end.index, None).filter(|it| it.event >= last.index);
    let path = path.map(|it| {
        format!(
            "it returns by the path on which {}",
            it.tell(timeline, "this path never sets interrupts again")
        )
    });
    sentences([Some(text), results::last_read(timeline, &saved), path])
}

fn state(switch: Act) -> &'static str {
    match switch.action {
        Action::Interrupts(true) => "on",
        _ => "off",
    }
}
