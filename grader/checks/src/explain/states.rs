//! What each thread is doing, event by event.

use synclab_report::{Activity, ThreadState};
use synclab_sim::{Action, Happening, SETUP, Standing, Status, Wait};

use super::Timeline;

/// How every thread starts.
pub(super) fn ready(name: &str) -> ThreadState {
    ThreadState {
        thread: name.into(),
        activity: Activity::Ready,
        call: None,
        waits_for: None,
        held_by: None,
        interrupts_off: false,
    }
}

/// Brings `states` up to date with the event at `index`.
pub(super) fn follow(timeline: &Timeline, states: &mut [ThreadState], index: usize) {
    let event = &timeline.events()[index];
    if event.thread == SETUP {
        return;
    }
    for (thread, (state, standing)) in states.iter_mut().zip(&event.standings).enumerate() {
        // A spinner shows as one until it takes a step of its own.
        if thread == event.thread || state.activity != Activity::Spinning {
            set_standing(timeline, state, standing);
        }
    }
    let own = &mut states[event.thread];
    match &event.happening {
        Happening::Spinning(_, objects) => {
            let names: Vec<_> = objects.iter().map(|&it| timeline.name(it)).collect();
            let writer = timeline.history().last_change(objects, index);
            own.activity = Activity::Spinning;
            own.waits_for = (!names.is_empty()).then(|| names.join(", "));
            own.held_by = (writer.filter(|writer| writer.thread != SETUP))
                .map(|writer| timeline.thread(writer.thread).into());
        }
        Happening::Step(op, _) if op.action == Action::Call => own.call.clone_from(&event.text),
        Happening::Step(op, _) if matches!(op.action, Action::Return(_)) => own.call = None,
        _ => {}
    }
}

fn set_standing(timeline: &Timeline, state: &mut ThreadState, standing: &Standing) {
    state.activity = match standing.status {
        Status::Ready => Activity::Ready,
        Status::Blocked(_) | Status::Asleep(Wait::Semaphore(_)) => Activity::Blocked,
        Status::Asleep(_) => Activity::Asleep,
        Status::Paused => Activity::Paused,
        Status::Finished => Activity::Finished,
    };
    state.waits_for = match standing.status {
        Status::Asleep(Wait::Wake) => Some("a wake-up".into()),
        status => status.object().map(|object| timeline.name(object).into()),
    };
    state.held_by = standing.holder.map(|holder| timeline.thread(holder).into());
    state.interrupts_off = standing.interrupts_off;
}
