//! Marks the threads that wait when they should not, and notes for what and for whom.

use synclab_report::{Failure, FailureKind, StepKind};
use synclab_sim::{Blueprint, Status, Wait};

use super::{interrupts, waiting::Waiting};
use crate::{place::at_line, timeline::Timeline};

/// The longest value that a mark repeats.
const SHORT_VALUE: usize = 8;

impl Waiting<'_> {
    /// Who waits for what, and who holds that.
    fn sentence(&self, timeline: &Timeline) -> String {
        let (who, place) = (timeline.thread(self.thread), at_line(self.line));
        let what = timeline.quoted(&self.objects);
        let waits = match self.status {
            Status::Asleep(Wait::Wake) => return format!("{who} is asleep{place}"),
            Status::Ready if self.objects.is_empty() => return format!("{who} spins{place}"),
            Status::Ready => format!("{who} spins{place} on {what}"),
            _ => format!("{who} waits{place} for {what}"),
        };
        let Some(taken) = self.taken else {
            return waits;
        };
        let holder = match taken.thread == self.thread {
            true => format!("{who} itself"),
            false => timeline.thread(taken.thread).into(),
        };
        let place = timeline.place(taken.index);
        match (self.status, taken.op.object) {
            (Status::Ready, Some(object)) if self.objects.len() > 1 => {
                let name = timeline.quoted(&[object]);
                format!("{waits}; {holder} last wrote {name}{place}")
            }
            (Status::Ready, _) => format!("{waits}, which {holder} last wrote{place}"),
            _ => format!("{waits}, which {holder} took{place}"),
        }
    }

    /// Marks the step that made the thread wait.
    fn mark_cause(&self, timeline: &mut Timeline) {
        let Some((taken, object)) = self.taken.and_then(|act| Some((act, act.op.object?))) else {
            return;
        };
        let (holder, name) = (timeline.thread(taken.thread), timeline.quoted(&[object]));
        let why = match timeline.history().blueprint(object) {
            _ if self.status == Status::Ready => match timeline.value(object) {
                Some(value) if value.len() <= SHORT_VALUE => format!("it stays {value} from here"),
                _ => format!("the last change to {name}"),
            },
            Blueprint::Mutex | Blueprint::RawMutex => format!("{holder} holds {name} from here"),
            _ if taken.outcome.slept => format!("{holder} is later given the last permit"),
            _ => format!("{holder} takes the last permit"),
        };
        timeline.mark(taken.index, why);
    }

    /// Marks the wait. A thread that finds a mutex held takes no step, so one is added for it.
    fn show(&self, timeline: &mut Timeline, kind: FailureKind) {
        use FailureKind::{BusyWait, Deadlock, Livelock, LostWakeup};
        let who = timeline.thread(self.thread);
        let why = match (kind, self.status) {
            (Deadlock | Livelock, Status::Ready) => "this loop never ends".into(),
            (Deadlock, _) => format!("{who} is stuck here"),
            (LostWakeup, _) => format!("{who} is never woken from this"),
            (BusyWait, _) => format!("{who} keeps its CPU"),
            _ => format!("{who} waits here"),
        };
        if let Status::Blocked(mutex) = self.status {
            let event = format!("waits to lock {}", timeline.quoted(&[mutex]));
            timeline.append(self.thread, (StepKind::Sleep, event), self.line, Some(why));
        } else {
            timeline.mark(self.last, why);
        }
    }
}

pub(super) fn stuck(timeline: &mut Timeline, waiter: usize, failure: &mut Failure) {
    use FailureKind::{Deadlock, Livelock, NeedlessWait};
    let Some(own) = Waiting::of(timeline, waiter) else {
        return timeline.mark_last("the rule is broken here");
    };
    if !matches!(failure.kind, Deadlock | Livelock | NeedlessWait) {
        return own.show(timeline, failure.kind);
    }
    let (chain, is_cycle) = own.chain(timeline);
    for link in &chain {
        link.show(timeline, failure.kind);
        if link.status == Status::Ready && timeline.final_states()[link.thread].interrupts_off {
            interrupts::last_switch(timeline, link.thread);
        }
        // The help tells of a single wait.
        if chain.len() > 1 {
            link.mark_cause(timeline);
            failure.notes.push(link.sentence(timeline));
        }
    }
    if is_cycle && chain.len() > 1 {
        let note = "these waits form a cycle, so none of them can end";
        failure.notes.push(note.into());
    }
}

pub(super) fn livelock(timeline: &mut Timeline, failure: &mut Failure) {
    timeline.mark_last("all is as it was when the cycle began");
    let note = "no thread is blocked, but each one's retry makes another one retry";
    failure.notes.push(note.into());
}
