//! One event in a few words.

use synclab_report::StepKind::{
    self, Call, Interrupt, Note, Print, Read, Return, Sleep, Spin, Sync, Wake, Write,
};
use synclab_sim::{Action, Event, Happening, Op, Outcome, Update};

use super::Timeline;

/// `None` for an event that is only the scenario's machinery.
pub(super) fn describe(timeline: &Timeline, event: &Event) -> Option<(StepKind, String)> {
    match &event.happening {
        Happening::Step(op, outcome) if op.action.is_atomic_access() => {
            Some(atomic(timeline, op, outcome))
        }
        Happening::Step(op, outcome) => other(timeline, event, op, outcome),
        Happening::Folded(_, 1) => Some((Spin, "goes on with the loop".into())),
        Happening::Folded(_, steps) => {
            Some((Spin, format!("goes on with the loop for {steps} steps")))
        }
        Happening::Spinning(_, objects) if objects.is_empty() => {
            Some((Spin, "keeps spinning".into()))
        }
        Happening::Spinning(_, objects) => Some((
            Spin,
            format!("keeps spinning on {}", timeline.quoted(objects)),
        )),
    }
}

pub(super) fn method(update: Update) -> String {
    match update {
        Update::Swap => "swap".into(),
        other => format!("fetch_{other:?}").to_lowercase(),
    }
}

fn atomic(timeline: &Timeline, op: &Op, outcome: &Outcome) -> (StepKind, String) {
    let name = timeline.quoted(op.object.as_slice());
    let old = timeline.scalar(op, outcome.value);
    let new = timeline.scalar(op, outcome.written.unwrap_or_default());
    let excuse = if outcome.spurious {
        " for no reason"
    } else {
        ""
    };
    match op.action {
        Action::Load(_) if outcome.newer.is_some() => {
            (Read, format!("reads {name}: {old} (stale)"))
        }
        Action::Load(_) => (Read, format!("reads {name}: {old}")),
        Action::LoadLinked(_) => (Read, format!("load-links {name}: {old}")),
        Action::Store(..) => (Write, format!("writes {name} = {new}")),
        Action::Update(Update::Swap, ..) => (Write, format!("swaps {name}: {old} -> {new}")),
        Action::StoreConditional(..) if outcome.failed => {
            (Read, format!("fails to store {name}{excuse}"))
        }
        _ if outcome.failed => (
            Read,
            format!("fails to exchange {name}{excuse}: it is {old}"),
        ),
        _ => (Write, format!("changes {name}: {old} -> {new}")),
    }
}

fn other(
    timeline: &Timeline,
    event: &Event,
    op: &Op,
    outcome: &Outcome,
) -> Option<(StepKind, String)> {
    let name = timeline.quoted(op.object.as_slice());
    let text = event.text.clone().unwrap_or_default();
    let shown = event.values.first().and_then(|(_, value)| value.as_deref());
    let value = |separator: &str| {
        shown
            .map(|value| format!("{separator} {value}"))
            .unwrap_or_default()
    };
    let woken: Vec<_> = outcome
        .woken
        .iter()
        .map(|thread| timeline.thread(thread))
        .collect();
    let woken = if woken.is_empty() {
        "nobody".into()
    } else {
        woken.join(" and ")
    };
    let is_handler = timeline
        .config
        .threads
        .get(event.thread)
        .is_some_and(|thread| thread.handler);
    Some(match op.action {
        Action::Fence(order) => (Sync, format!("fence({order:?})")),
        Action::Read => (Read, format!("reads {name}{}", value(":"))),
        Action::Write(true) => (Write, format!("writes {name}{}", value(" ="))),
        Action::Write(false) => (Write, format!("updates {name}{}", value(": now"))),
        Action::Yield => (Note, "yields".into()),
        Action::Sleep => (Sleep, "goes to sleep".into()),
        Action::SleepAndRelease => (Sleep, format!("releases {name} and goes to sleep")),
        Action::Wake(thread) if outcome.failed => (
            Wake,
            format!("wakes {}, which is not asleep", timeline.thread(thread)),
        ),
        Action::Wake(_) => (Wake, format!("wakes {woken}")),
        Action::Resume => (Wake, "wakes up".into()),
        Action::Interrupts(true) => (Interrupt, "turns interrupts on".into()),
        Action::Interrupts(false) if outcome.value == 0 => {
            (Interrupt, "keeps interrupts off".into())
        }
        Action::Interrupts(false) => (Interrupt, "turns interrupts off".into()),
        Action::FutexWait(_) if outcome.slept => (
            Sleep,
            format!("sleeps on {name}, which is {}", outcome.value),
        ),
        Action::FutexWait(_) => (Read, format!("does not sleep: {name} is {}", outcome.value)),
        Action::FutexWake(_) => (Wake, format!("wakes {woken} on {name}")),
        Action::TryLock if outcome.failed => (Sync, format!("finds {name} locked")),
        Action::Lock | Action::TryLock => (Sync, format!("locks {name}")),
        Action::Unlock => (Sync, format!("unlocks {name}")),
        Action::CondvarWait(_) if outcome.spurious => {
            (Wake, format!("waits on {name} and wakes spuriously"))
        }
        Action::CondvarWait(mutex) => (
            Sleep,
            format!("unlocks {} and waits on {name}", timeline.quoted(&[mutex])),
        ),
        Action::NotifyOne | Action::NotifyAll => (Wake, format!("notifies {name}: wakes {woken}")),
        Action::SemaphoreWait if outcome.slept => (Sleep, format!("waits on {name} and sleeps")),
        Action::SemaphoreWait => (Sync, format!("passes {name}{}", value(": now"))),
        Action::SemaphoreSignal if outcome.failed => {
            (Sync, format!("signals {name}, which is open already"))
        }
        Action::SemaphoreSignal if outcome.woken.is_empty() => {
            (Sync, format!("signals {name}{}", value(": now")))
        }
        Action::SemaphoreSignal => (Wake, format!("signals {name}: wakes {woken}")),
        Action::Priority(thread) => (
            Read,
            format!(
                "reads {}'s priority: {}",
                timeline.thread(thread),
                outcome.value
            ),
        ),
        Action::SetPriority(thread, priority) => (
            Write,
            format!("sets {}'s priority to {priority}", timeline.thread(thread)),
        ),
        Action::Print => (Print, format!("prints: {text}")),
        Action::Call => (Call, format!("calls {text}")),
        Action::Return(_) => (Return, text),
        Action::Remark(_) => (Note, text),
        Action::Arrive if is_handler => (Interrupt, "the interrupt comes in".into()),
        Action::Arrive => (
            Note,
            format!(
                "becomes ready, base priority {}",
                timeline.config.threads[event.thread].priority
            ),
        ),
        Action::Leave => (Interrupt, "the handler returns".into()),
        _ => return None,
    })
}
