//! Threads that wait when they should not: for what, for whom, and since when.

use synclab_report::{Activity, Failure, FailureKind, ThreadState};
use synclab_sim::{Action, Status};

use super::steps;
use crate::explain::{Timeline, at_line};

pub(super) fn stuck(timeline: &mut Timeline, waiter: usize, failure: &mut Failure) {
    let events = timeline.events();
    let Some(last) = events.iter().rposition(|event| event.thread == waiter) else {
        return;
    };
    let who = timeline.thread(waiter);
    if failure.kind == FailureKind::LostWakeup {
        return lost_wakeup(timeline, waiter, last, failure);
    }
    let state = &timeline.final_states()[waiter];
    let why = match (failure.kind, state.activity, &state.waits_for) {
        (FailureKind::Deadlock | FailureKind::Livelock, Activity::Spinning, _) => {
            "this loop never ends".into()
        }
        (_, Activity::Spinning, _) => format!("{who} waits here, and keeps its CPU"),
        (_, Activity::Blocked, Some(object)) => format!("from here on {who} waits for `{object}`"),
        _ => format!("from here on {who} waits"),
    };
    if matches!(
        failure.kind,
        FailureKind::Deadlock | FailureKind::NeedlessWait | FailureKind::Livelock
    ) {
        failure.notes.extend(
            timeline
                .final_states()
                .iter()
                .filter_map(|state| waits_for(timeline, state)),
        );
    }
    timeline.mark(last, why);
}

pub(super) fn livelock(timeline: &mut Timeline, failure: &mut Failure) {
    timeline.mark_last("the threads are back where the cycle began");
    failure
        .notes
        .push("every thread keeps running, and each one's retry makes another one retry".into());
    failure
        .help
        .get_or_insert("break the tie: one of the threads has to win when they collide".into());
}

fn waits_for(timeline: &Timeline, state: &ThreadState) -> Option<String> {
    let (who, object) = (&state.thread, state.waits_for.as_ref()?);
    let holder = state.held_by.as_ref().and_then(|name| {
        timeline
            .final_states()
            .iter()
            .find(|other| other.thread == *name)
    });
    let holds = |verb: &str| match holder {
        Some(holder) if holder.thread == *who => format!(", which it {verb} itself"),
        Some(holder) => format!(", which {} {verb}", holder.thread),
        None => String::new(),
    };
    Some(match state.activity {
        Activity::Spinning => format!(
            "{who} spins on `{}`{}",
            object.replace(", ", "` and `"),
            holds("last changed")
        ),
        Activity::Blocked => format!("{who} waits for `{object}`{}", holds("took")),
        _ => format!("{who} is asleep"),
    })
}

fn lost_wakeup(timeline: &mut Timeline, waiter: usize, sleep: usize, failure: &mut Failure) {
    let events = timeline.events();
    let who = timeline.thread(waiter);
    let object = events
        .last()
        .map_or(Status::Ready, |event| event.standings[waiter].status)
        .object();
    let call =
        steps(events).rfind(|&(_, thread, op, _)| thread == waiter && op.action == Action::Call);
    let since = call.map_or(0, |(index, ..)| index);
    let mut wakes = steps(events).filter(|&(_, _, op, _)| match op.action {
        Action::Wake(thread) => thread == waiter && object.is_none(),
        Action::FutexWake(_) | Action::NotifyOne | Action::NotifyAll | Action::SemaphoreSignal => {
            op.object == object
        }
        _ => false,
    });
    let elsewhere = wakes.clone().rfind(|&(index, ..)| index > sleep);
    let early = wakes.rfind(|&(index, _, op, outcome)| {
        outcome.failed && (index > since || op.action == Action::SemaphoreSignal || since == 0)
    });
    match (elsewhere, early) {
        (Some((index, ..)), _) => {
            timeline.mark(sleep, format!("{who} is never woken from this"));
            timeline.mark(index, format!("this leaves {who} asleep"));
        }
        (None, Some((index, waker, op, _))) => {
            let (waker, place) = (timeline.thread(waker), at_line(timeline.line(index)));
            let is_signal = op.action == Action::SemaphoreSignal;
            timeline.mark(
                index,
                if is_signal {
                    "this signal is lost".into()
                } else {
                    format!("too early: {who} is not asleep yet")
                },
            );
            timeline.mark(sleep, "the wake-up has been and gone");
            failure
                .notes
                .push(format!("{waker}'s wake-up{place} is not remembered"));
            if !is_signal {
                failure.help.get_or_insert(
                    "no wake-up may fit between deciding to sleep and being asleep".into(),
                );
            }
        }
        (None, None) => {
            timeline.mark(sleep, format!("nobody wakes {who} after this"));
        }
    }
}
