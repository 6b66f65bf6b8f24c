//! Why a call went on.

use synclab_sim::{Action, aside::Decides};

use super::{
    decisions, origins, permits,
    results::{earlier_result, last_read, last_statement, read_twice},
};
use crate::{history::Act, prose::sentences, timeline::Timeline, wording::deed};

/// What let `thread` through its latest call.
pub(super) fn account(timeline: &mut Timeline, thread: usize) -> Option<String> {
    let history = timeline.history();
    let end = history.latest_call(thread).next_back()?;
    let (who, call) = (timeline.thread(thread), timeline.call(end)?);
    let own = timeline.own_steps(thread);
    let test = decisions::last(timeline, thread, end.index, Some(Decides::Wait))
        .or_else(|| decisions::last(timeline, thread, end.index, None));
    let keeps =
        |pass: &&Act| pass.action == Action::SemaphoreWait && !history.is_given_back(**pass);
    let is_gate = |it: &&Act| it.outcome.slept && (it.action != Action::SemaphoreWait || keeps(it));

    if let Some(&sleep) = own.iter().rfind(is_gate) {
        return woken(timeline, sleep, end);
    }
    if let Some(&pass) = own
        .iter()
        .filter(keeps)
        .max_by_key(|it| !history.takes_lock(**it))
    {
        timeline.mark(pass.index, format!("{who} gets through here"));
        let (name, place) = (
            timeline.quoted(pass.op.object.as_slice()),
            timeline.place(pass.index),
        );
        let text = format!(
            "{who} passes {name}{place} with {}",
            permits::origin(timeline, pass)?
        );
        let test = test.map(|it| {
            format!(
                "in that call {}",
                it.account(timeline, "so it goes this way")
            )
        });
        return sentences([Some(text), test.or_else(|| last_read(timeline, &own))]);
    }
    let is_pause = |it: &&Act| matches!(it.action, Action::FutexWait(_) | Action::Yield);
    if let Some((test, pause)) = test.as_ref().zip(own.iter().rfind(is_pause))
        && pause.index > test.event
    {
        let (told, deed) = (
            test.tell(timeline, "this is not tested again"),
            deed(timeline, pause.op),
        );
        let place = timeline.place(pause.index);
        return Some(format!(
            "{who} {deed}{place} because {told}, and then goes on without testing that again"
        ));
    }
    if let Some(test) = test.as_ref().filter(|it| it.is_given_up(timeline)) {
        let told = test.account(timeline, "no different from before");
        return Some(format!(
            "{who} leaves its loop although, as on every pass before, {told}"
        ));
    }
    if let Some(twice) = read_twice(timeline, &own, end) {
        return Some(twice);
    }
    if let Some(test) = test {
        let text = match test.is_about_waiting() {
            true => format!(
                "{who} goes on because {}",
                test.account(timeline, "so it goes on")
            ),
            false => format!("in {call}, {}", test.account(timeline, "its last test")),
        };
        let later: Vec<_> = own.into_iter().filter(|it| it.index > test.event).collect();
        let gives_value = end
            .event
            .text
            .as_deref()
            .is_some_and(|it| !it.starts_with("returns from"));
        let source = gives_value
            .then(|| last_read(timeline, &later).or_else(|| last_statement(timeline, thread)));
        let earlier = gives_value.then(|| earlier_result(timeline, end));
        return sentences([Some(text), source.flatten(), earlier.flatten()]);
    }
    let Some(&last) = own.last() else {
        return Some(format!(
            "{call} takes no step on the machine, so it neither waits for other threads nor tells \
             them anything"
        ));
    };
    // Data that cannot be shown may have been read.
    let reads = |it: &Act| {
        matches!(
            it.action,
            Action::Read | Action::Write(false) | Action::Lock
        )
    };
    if own
        .iter()
        .any(|it| reads(it) || history.seen(*it).is_some())
    {
        return last_read(timeline, &own);
    }
    if let Some(&pass) = own
        .iter()
        .rfind(|it| it.action == Action::SemaphoreWait && !it.outcome.slept)
    {
        let (name, place) = (
            timeline.quoted(pass.op.object.as_slice()),
            timeline.place(pass.index),
        );
        return Some(format!(
            "{who} passes {name}{place} with {}",
            permits::origin(timeline, pass)?
        ));
    }
    (own.iter().all(|it| !it.outcome.slept)).then(|| {
        timeline.blame(last.index, "nothing here can make it wait");
        let (deed, place) = (deed(timeline, last.op), timeline.place(last.index));
        format!("{call} {deed}{place}, and reads nothing that could make it wait")
    })
}

/// The wake-up that ends `sleep`, and what the sleeper makes of it until `end`.
pub(super) fn woken(timeline: &mut Timeline, sleep: Act, end: Act) -> Option<String> {
    let (history, thread) = (timeline.history(), sleep.thread);
    let wake = history
        .after(sleep.index)
        .find(|it| it.outcome.woken.contains(thread))?;
    let (who, place) = (timeline.thread(thread), timeline.place(wake.index));
    let through = wake
        .op
        .object
        .map(|it| format!(" through {}", timeline.quoted(&[it])));
    let woken = format!(
        "{} wakes {who}{}{place}",
        timeline.call(wake)?,
        through.unwrap_or_default()
    );
    let before = decisions::last(timeline, thread, sleep.index, Some(Decides::Wait));
    let after = decisions::last(timeline, thread, end.index, Some(Decides::Wait));
    if let Some(test) = after.filter(|it| it.event > wake.index) {
        let earlier = decisions::passed_before(timeline, &test, sleep).map(|it| {
            let told = it.tell(timeline, "this is not tested again after the sleep");
            format!("before {who} sleeps, {told}, and it does not test that again")
        });
        let told = test.account(timeline, "so it goes on");
        return sentences([
            earlier,
            Some(format!("{woken}, and {who} goes on because {told}")),
        ]);
    }
    let resume = history.after(wake.index).find(|it| it.thread == thread)?;
    let goes_on = history
        .rest_of_call(resume)
        .next()
        .filter(|_| sleep.unlocks().is_some())
        .unwrap_or(resume);
    let source = before
        .as_ref()
        .and_then(|it| origins::source(timeline, thread, it.event, it.operands()));
    let went_by = source.and_then(|it| it.op.object);
    // What the waker does in the same call is part of the wake-up.
    let is_news = |it: &Act| !history.in_one_call(*it, wake);
    let mut between = history.within(wake.index..goes_on.index).filter(is_news);
    let change = between.find(|it| went_by.is_some() && history.changes(*it) == went_by);
    match (before, change) {
        (Some(test), Some(change)) => {
            let told = test.tell(timeline, "this is not tested again");
            timeline.mark(wake.index, format!("{who} is woken here..."));
            let other = timeline.thread(change.thread);
            let what = origins::change(
                timeline,
                change,
                test.operands(),
                &format!("...but {other} gets there first"),
            );
            let look = history
                .call_up_to(change)
                .find(|it| it.op.object == went_by && history.seen(*it).is_some());
            let found = look.and_then(|it| origins::of_read(timeline, it, test.operands()));
            let found = found
                .map(|it| format!("finds {it}, and "))
                .unwrap_or_default();
            Some(format!(
                "{who} sleeps because {told}, and does not test that again. {woken}, but before \
                 {who} runs, {other} {found}{what}"
            ))
        }
        (before, _) => {
            let choice = choice(timeline, wake);
            timeline.blame(wake.index, format!("this lets {who} go on"));
            let rechecks = sleep.unlocks().is_some();
            let trusts = before.filter(|_| rechecks).map(|it| {
                format!(
                    "{who} slept because {}, and does not test that again",
                    it.tell(timeline, "this is not tested again")
                )
            });
            sentences([Some(woken + &choice.unwrap_or_default()), trusts])
        }
    }
}

/// What the waker went by: its last test, or the change that takes out the sleeper's name.
fn choice(timeline: &mut Timeline, wake: Act) -> Option<String> {
    let history = timeline.history();
    let threads = || timeline.config.threads.iter().map(|it| it.name);
    let whom = timeline.thread(wake.outcome.woken.iter().next()?);
    let takes_out = |it: &Act| {
        let is_taken = |name: &&str| history.mentions(*it, name).is_lt();
        threads().filter(is_taken).eq([whom])
    };
    if let Some(pick) = history.call_up_to(wake).rfind(takes_out) {
        let what = origins::change(timeline, pick, &[], &format!("this takes out {whom}"));
        return Some(format!(", having taken its name out where it {what}"));
    }
    let test = decisions::last(timeline, wake.thread, wake.index - 1, Some(Decides::Wake))?;
    Some(format!(
        ", because {}",
        test.account(timeline, "so it wakes a thread")
    ))
}

/// The last futex call of `thread`, and the test that led to it.
pub(super) fn system_call(timeline: &mut Timeline, thread: usize) -> Option<String> {
    let mut own = timeline.history().latest_call(thread);
    let call = own.rfind(|it| matches!(it.action, Action::FutexWait(_) | Action::FutexWake(_)))?;
    let why = match decisions::last(timeline, thread, call.index - 1, None) {
        Some(test) => format!(
            "because {}",
            test.account(timeline, "so it calls the kernel")
        ),
        None => "with no test before it".into(),
    };
    timeline.blame(call.index, "this goes into the kernel");
    Some(format!(
        "{} calls the kernel{} {why}",
        timeline.call(call)?,
        timeline.place(call.index)
    ))
}
