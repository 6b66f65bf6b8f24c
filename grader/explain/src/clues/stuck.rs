//! Why a thread waits: what it went by, who had left it so, and who could have let it go on.

use synclab_report::FailureKind;
use synclab_sim::{
    Action, Status, Update, Wait,
    aside::{Aside, Decides},
};

use super::{decisions, interrupts, limits, origins, permits, silence, waiting::Waiting};
use crate::{
    history::Act,
    place::at_line,
    prose::{list, sentences, words},
    timeline::Timeline,
    values::{self, Difference},
    wording::deed,
};

/// A reader loses the thread of an account with more bytes than this.
const LONG_ACCOUNT: usize = 160;

pub(super) fn account(timeline: &mut Timeline, waiter: usize, kind: FailureKind) -> Option<String> {
    let own = Waiting::of(timeline, waiter)?;
    if matches!(kind, FailureKind::BusyWait | FailureKind::TooCostly) {
        return busy(timeline, &own, kind);
    }
    let history = timeline.history();
    let (chain, is_cycle) = own.chain(timeline);
    let is_held = |link: &Waiting| link.taken.is_some_and(|it| history.takes_lock(it));
    match &chain[..] {
        [first, .., last] if is_cycle && chain.iter().all(is_held) => {
            let pairs = chain.iter().zip(chain.iter().cycle().skip(1));
            let links: Vec<_> = pairs
                .filter_map(|(link, next)| Some(holding(timeline, next, link.taken?)))
                .collect();
            timeline.blame_line(first.line);
            match links.len() {
                2 => Some(format!("{}, and {}", links[1], links[0])),
                _ => Some(format!(
                    "{}, and so on round the cycle",
                    holding(timeline, first, last.taken?)
                )),
            }
        }
        [first, holder, ..] if is_held(first) => {
            let text = format!(
                "{}, and {} needs that",
                holding(timeline, holder, first.taken?),
                timeline.thread(first.thread)
            );
            timeline.blame_line(holder.line);
            let test = decisions::last(timeline, holder.thread, holder.last, Some(Decides::Wait));
            let who = timeline.thread(holder.thread);
            let why = test.map(|it| {
                format!(
                    "{who} waits because {}",
                    it.account(timeline, "so it waits")
                )
            });
            sentences([Some(text), why])
        }
        _ => alone(timeline, &chain[0]),
    }
}

/// Says that `holder` waits with the lock that it has `taken`.
fn holding(timeline: &Timeline, holder: &Waiting, taken: Act) -> String {
    let (who, name) = (
        timeline.thread(holder.thread),
        timeline.quoted(taken.op.object.as_slice()),
    );
    let what = match holder.status {
        Status::Asleep(Wait::Wake) => "sleeps".into(),
        _ => format!("waits for {}", timeline.quoted(&holder.objects)),
    };
    format!(
        "{who} {what}{} while it still holds {name}, which it took{}",
        at_line(holder.line),
        timeline.place(taken.index)
    )
}

fn alone(timeline: &mut Timeline, own: &Waiting) -> Option<String> {
    let history = timeline.history();
    let (who, place) = (timeline.thread(own.thread), at_line(own.line));
    let test = decisions::last(timeline, own.thread, own.last, Some(Decides::Wait));
    if let Status::Asleep(Wait::Semaphore(object)) | Status::Blocked(object) = own.status {
        let lack = permits::lacking(timeline, own, object);
        let why = test.map(|it| it.account(timeline, "so it waits"));
        // The marks have to do, where the sentence would be one too many.
        let why = why.filter(|_| lack.as_ref().is_none_or(|it| it.len() < LONG_ACCOUNT));
        return sentences([
            lack,
            why.map(|it| format!("{who} comes to wait there because {it}")),
        ]);
    }
    let code = test.as_ref().map_or(&[][..], |it| it.operands());
    let read = origins::source(
        timeline,
        own.thread,
        test.as_ref().map_or(own.last, |it| it.event),
        code,
    );
    let object = read.and_then(|it| it.op.object);
    let change = history.last_change(object.as_slice(), 0..timeline.events().len());
    let is_asleep = own.status != Status::Ready;
    // A spinner's last pass is not in the trace, so its last test may be older than the data.
    let is_outdated = read.is_some_and(|read| {
        let mut later = history
            .after(read.index)
            .filter(|it| it.thread != own.thread);
        later.any(|it| history.changes(it) == object)
    });
    let unseen = change.filter(|_| !is_asleep && is_outdated);
    // To add one's name to a list is no look at that list.
    let only_enlists = test.is_none() && read.is_some_and(|it| history.mentions(it, who).is_gt());
    let verb = if own.status == Status::Ready {
        "spins"
    } else {
        "sleeps"
    };
    let why = match (&test, unseen) {
        (_, Some(change)) => {
            let what = origins::change(timeline, change, code, "the loop goes on after this");
            timeline.blame_line(timeline.line(change.index));
            format!(", also after {} {what}", timeline.call(change)?)
        }
        (Some(test), _) => format!(" because {}", test.account(timeline, "so it waits")),
        (None, _) if only_enlists => String::new(),
        (None, _) => (read.and_then(|it| origins::of_read(timeline, it, &it.event.asides)))
            .map_or(String::new(), |it| format!(", having found {it}")),
    };
    let decided = format!("{who} {verb}{place}{why}");

    let later = change
        .filter(|it| it.index > own.last && is_asleep && !only_enlists)
        .map(|change| {
            let what = origins::change(
                timeline,
                change,
                code,
                &format!("{who} sleeps through this"),
            );
            format!("later {} {what}", timeline.thread(change.thread))
        });
    let silence = is_asleep
        .then(|| silence::since(timeline, own.last, own.thread))
        .flatten();
    let since = change.map_or(0, |it| it.index);
    // A call like the waiter's own, or like the one that made it wait, is not meant to end the wait.
    let call = |it: Act| history.call_of(it).and_then(|it| it.event.text.clone());
    let is_other = |it: &Act| {
        it.is_return()
            && [read, change]
                .iter()
                .flatten()
                .all(|other| call(*other) != call(*it))
    };
    let end = silence::ends(timeline, since, usize::MAX)
        .filter(is_other)
        .last();
    let untouched = end
        .zip(read)
        .filter(|_| silence.is_none() && !timeline.knows_cause);
    let untouched = untouched.and_then(|(end, read)| self::untouched(timeline, end, read, code));
    let start = read.and_then(|it| limits::start(timeline, it));
    let draws =
        |it: &Act| matches!(it.action, Action::Update(Update::Add, ..)) && it.op.object != object;
    let ticket = timeline
        .own_steps(own.thread)
        .into_iter()
        .rfind(draws)
        .and_then(|it| {
            timeline.mark(it.index, format!("{who} takes this number with it"));
            let found = origins::of_read(timeline, it, &[])?;
            Some(format!(
                "before that,{}, {who} had found {found}",
                timeline.place(it.index)
            ))
        });
    sentences([
        Some(decided),
        ticket,
        start,
        later,
        silence.or(untouched),
        cpu_kept(timeline, own),
    ])
}

/// Says that the call which ends with `end` leaves as it is what `read` finds and `code` names.
fn untouched(timeline: &mut Timeline, end: Act, read: Act, code: &[Aside]) -> Option<String> {
    let (history, object) = (timeline.history(), read.op.object?);
    let seen = history.seen(read)?;
    let field = values::field_names(&seen).find(|it| origins::names(code, it));
    let changes_it = |it: Act| {
        let is_field =
            |part: &Difference| field.is_none_or(|field| words(&part.path).any(|it| it == field));
        it.object() == Some(object) && history.differences(it).iter().any(is_field)
    };
    let call = history.call_of(end)?.index..end.index;
    if history.call_up_to(end).any(changes_it) || history.is_folded(object, call) {
        return None;
    }
    let name = field.unwrap_or(timeline.name(object)).to_owned();
    timeline.blame_call(end, &format!("nothing changes `{name}`"));
    Some(format!(
        "{} has returned without changing `{name}`",
        timeline.call(end)?
    ))
}

/// A spinner that keeps the thread which it waits for off their CPU.
fn cpu_kept(timeline: &mut Timeline, own: &Waiting) -> Option<String> {
    let writer = own.taken?.thread;
    let [spinner, other] = [own.thread, writer].map(|it| &timeline.config.threads[it]);
    if own.status != Status::Ready || spinner.cpu != other.cpu || writer == own.thread {
        return None;
    }
    let (who, whom) = (spinner.name, other.name);
    if spinner.handler {
        return Some(format!(
            "{whom} has interrupts on, so {who} runs on top of it, and {whom} cannot go on"
        ));
    }
    let switch = interrupts::last_switch(timeline, own.thread)
        .filter(|it| it.action == Action::Interrupts(false))?;
    Some(format!(
        "{who} has had interrupts off since its step{}, so {whom} cannot run",
        timeline.place(switch.index)
    ))
}

/// What one pass of a waiter's loop does.
fn busy(timeline: &mut Timeline, own: &Waiting, kind: FailureKind) -> Option<String> {
    let (history, steps) = (timeline.history(), timeline.own_steps(own.thread));
    let is_polled = |it: &&Act| it.op.object.is_some_and(|it| own.objects.contains(&it));
    let polled = steps.iter().filter(is_polled);
    let is_costly = |it: &&Act| {
        kind == FailureKind::TooCostly
            && matches!(
                it.action,
                Action::Update(..) | Action::CompareExchange { .. }
            )
    };
    let is_data = |it: &&Act| {
        it.op.object.is_some_and(|it| !history.is_bare_lock(it)) && history.seen(**it).is_some()
    };
    let wakes = steps
        .iter()
        .rfind(|it| !it.outcome.woken.is_empty() && !history.is_lock_release(**it));
    let step = *(wakes.or(polled.clone().rfind(is_costly)))
        .or(polled.clone().rfind(is_data))
        .or(polled.clone().next_back())
        .or(steps.last())?;
    timeline.blame(step.index, "again and again");
    if let Some(test) = decisions::last(timeline, own.thread, step.index, Some(Decides::Wait)) {
        test.tell(timeline, "it tests this on each pass");
    }
    let (who, deed, place) = (
        timeline.thread(own.thread),
        deed(timeline, step.op),
        timeline.place(step.index),
    );
    Some(format!(
        "{who} waits in a loop that {deed}{place} again and again"
    ))
}

/// What each thread changes in a livelock's cycle, which begins at the event `start`.
pub(super) fn cycle(timeline: &mut Timeline, start: usize) -> Option<String> {
    let history = timeline.history();
    let steps = history.within(start..timeline.events().len());
    let acts = |it: &Act| history.changes(*it).is_some() || !it.outcome.woken.is_empty();
    let mut parts = Vec::new();
    for thread in 0..timeline.config.threads.len() {
        let Some(step) = steps.clone().filter(acts).find(|it| it.thread == thread) else {
            continue;
        };
        timeline.blame(step.index, "this keeps another thread going round");
        parts.push(format!(
            "{} {}{}",
            timeline.thread(thread),
            deed(timeline, step.op),
            timeline.place(step.index)
        ));
    }
    (!parts.is_empty()).then(|| {
        format!(
            "on every pass {}, and nothing in those loops lets one of them win",
            list(parts)
        )
    })
}

/// A loop that has run into the limit on steps.
pub(super) fn endless(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let Some(thread) = history.halted() else {
        let last = history.all().rfind(|it| timeline.is_answers(*it))?;
        let (call, deed) = (timeline.call(last)?, deed(timeline, last.op));
        return Some(format!(
            "{call} keeps taking steps, and the last of them {deed}{}",
            timeline.place(last.index)
        ));
    };
    let end = history.latest_call(thread).next_back()?;
    let test =
        decisions::last(timeline, thread, end.index, None).filter(|it| it.event == end.index);
    test.inspect(|it| drop(it.tell(timeline, "on its last pass")));
    Some(format!(
        "the loop in {} reads no shared memory, so nothing that other threads do can end it",
        timeline.call(end)?,
    ))
}
