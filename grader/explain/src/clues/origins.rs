//! Where a value that a thread has read comes from.

use synclab_report::StepKind;
use synclab_sim::{Action, ObjectId, SETUP, aside::Aside};

use crate::{
    history::{Act, writes},
    place::at_line,
    prose::{list, words},
    timeline::Timeline,
    values::{self, Difference},
};

/// A longer value is not repeated in a sentence.
pub(super) const LONG_VALUE: usize = 24;

/// The latest read of `thread`'s call up to `event` that has to do with `code`.
pub(super) fn source<'a>(
    timeline: &Timeline<'a>,
    thread: usize,
    event: usize,
    code: &[Aside],
) -> Option<Act<'a>> {
    let history = timeline.history();
    let start = history.call_before(thread, event)?.index;
    let own = history
        .within(start..event + 1)
        .filter(|it| it.thread == thread);
    let mut reads = own.filter(|it| timeline.is_answers(*it) && history.seen(*it).is_some());
    let mentions = |name: &str| names(code, name);
    let is_mentioned = |act: &Act| {
        let name = act.op.object.map(|it| timeline.name(it));
        name.is_some_and(mentions)
            || act
                .event
                .found
                .as_deref()
                .is_some_and(|it| values::field_names(it).any(mentions))
    };
    reads
        .clone()
        .rfind(is_mentioned)
        .or_else(|| reads.next_back())
}

/// What the thread had found when it ran `code`, after `event`, and who had left it so.
pub(super) fn behind(
    timeline: &mut Timeline,
    thread: usize,
    event: usize,
    code: &[Aside],
) -> Option<String> {
    let read = source(timeline, thread, event, code)?;
    let found = of_read(timeline, read, code)?;
    let since = changed_since(timeline, read, event, code)
        .or_else(|| overwritten(timeline, read, &found, code));
    Some(found + &since.unwrap_or_default())
}

/// Says so if another thread changes what `read` has found, before the test after `event` goes by it.
fn changed_since(
    timeline: &mut Timeline,
    read: Act,
    event: usize,
    code: &[Aside],
) -> Option<String> {
    let history = timeline.history();
    let is_news = |it: &Act| it.thread != read.thread && history.changes(*it) == read.op.object;
    let news = history
        .within(read.index..event)
        .rfind(is_news)
        .filter(|_| read.action != Action::Lock)?;
    timeline.mark(read.index, "the test goes by this");
    let what = change(
        timeline,
        news,
        code,
        "this comes between the read and its test",
    );
    let (place, other) = (timeline.place(read.index), timeline.thread(news.thread));
    Some(format!(
        ". That read is{place}, and before the test {other} {what}"
    ))
}

/// Under a mutex, what was found is the data as it was at the lock. This says so if a statement
/// between the lock and the test in `code` changes it.
fn overwritten(timeline: &mut Timeline, lock: Act, found: &str, code: &[Aside]) -> Option<String> {
    let (seen, asides) = (timeline.history().seen(lock)?, &lock.event.asides);
    let test = asides
        .iter()
        .position(|it| code.contains(it))
        .filter(|_| lock.action == Action::Lock)?;
    let is_told = |field: &str| names(code, field) && words(found).any(|it| it == field);
    let changes = |it: &&Aside| match it.code.strip_prefix('*').and_then(|it| words(it).next()) {
        Some(guard) => writes(**it, guard) && names(code, guard),
        None => values::field_names(&seen).any(|field| is_told(field) && writes(**it, field)),
    };
    let own = *asides[..test].iter().rfind(changes)?;
    let words = (StepKind::Note, "runs this".into());
    timeline.mark_aside(lock.index, own, words, "the test sees this change");
    let (who, place) = (
        timeline.thread(lock.thread),
        at_line(timeline.line_of(own.site)),
    );
    Some(format!(". {who} has then changed that itself{place}"))
}

/// `` `readers` = 1, as A left it at line 20``. Of a struct, only the fields that `code` names.
pub(super) fn of_read(timeline: &mut Timeline, read: Act, code: &[Aside]) -> Option<String> {
    let history = timeline.history();
    let (object, seen) = (read.op.object?, history.seen(read)?);
    let name = timeline.name(object).to_owned();
    if read.outcome.newer.is_some() {
        return Some(format!("`{name}` = {seen}, which is stale"));
    }
    let named_by =
        |code: &[Aside]| Vec::from_iter(values::field_names(&seen).filter(|it| names(code, it)));
    let mut named = named_by(code);
    if named.is_empty() {
        // The code goes by a local variable, which the tests during the read have decided.
        let asides = read.event.asides.iter().copied();
        named = named_by(&Vec::from_iter(asides.filter(|it| it.test.is_some())));
    }
    let fields = named.iter().map(|&it| it.to_owned()).collect();
    timeline.decisive_reads.push((read.index, fields));
    let mut origins = last_changes(timeline, read)?;
    origins.retain(|(it, _)| named.is_empty() || words(&it.path).any(|it| named.contains(&it)));
    if origins
        .iter()
        .any(|(_, act)| !history.in_one_call(*act, read))
        && !named.is_empty()
    {
        origins.retain(|(_, act)| !history.in_one_call(*act, read));
    }
    let Some(latest) = origins.pop() else {
        let value =
            |field: &&str| with_value(field, values::field(&seen, field).unwrap_or_default());
        let found = match named.is_empty() {
            true => with_value(&name, &seen),
            false => list(named.iter().map(value)),
        };
        let first = history.first_value(object)?;
        return Some(format!(
            "{found}, as it was made{}",
            mark_start(timeline, read, object, &first)
        ));
    };
    // What was left long ago is the likeliest to be forgotten, and the latest to be the news.
    let oldest = origins.into_iter().next().filter(|_| !named.is_empty());
    let tell = |(part, act): (Difference, Act)| {
        let (who, reader) = (timeline.thread(act.thread), timeline.thread(read.thread));
        // The reader may not look at that part at all.
        let why = match named.is_empty() && !part.path.is_empty() {
            true => format!("the last change of `{name}` before {reader} reads it"),
            false => format!("{reader} reads this later"),
        };
        let place = mark_change(timeline, act, &part, &why);
        let has_ended = history
            .rest_of_call(act)
            .any(|it| it.is_return() && it.index < read.index);
        let call = history.call_of(act).and_then(|it| it.event.text.as_ref());
        let when = call
            .filter(|_| has_ended)
            .map(|it| format!(" in a finished {it}"));
        let found = match named.is_empty() {
            true => with_value(&name, &seen),
            false => with_value(&part.name(&name), &part.new),
        };
        format!(
            "{found}, as {who} left it{place}{}",
            when.unwrap_or_default()
        )
    };
    let parts: Vec<_> = oldest.into_iter().chain([latest]).map(tell).collect();
    Some(parts.join(", and "))
}

/// Whether `code` has one of the identifiers in `name`.
pub(super) fn names(code: &[Aside], name: &str) -> bool {
    let mut used = code.iter().flat_map(|it| words(it.code));
    used.any(|word| words(name).any(|it| it == word))
}

/// Shows the line that made `object` before `user`, if its `value` is short.
/// Gives ` (line 12)`, if it has one.
pub(super) fn mark_start(
    timeline: &mut Timeline,
    user: Act,
    object: ObjectId,
    value: &str,
) -> String {
    let Some(line) = timeline.line_of(timeline.run.trace.origins[object.0].created) else {
        return String::new();
    };
    if value.len() <= LONG_VALUE {
        let event = format!(
            "is about to use {}, which was made here",
            timeline.quoted(&[object])
        );
        timeline.insert_before(
            user.index,
            (StepKind::Note, event),
            line,
            format!("it starts at {value}"),
        );
    }
    format!(" (line {line})")
}

/// Marks `act` with `why`, and gives ``changes `readers` to 1 at line 20``. Of several fields, it
/// prefers one that `code` names.
pub(super) fn change(timeline: &mut Timeline, act: Act, code: &[Aside], why: &str) -> String {
    let name = act.object().map_or("", |it| timeline.name(it)).to_owned();
    let parts = timeline.history().differences(act);
    let is_named = |part: &&Difference| names(code, &part.path);
    let Some(part) = parts.iter().find(is_named).or(parts.first()) else {
        timeline.mark(act.index, why);
        return format!("writes `{name}`{}", timeline.place_of_change(act.index));
    };
    let place = mark_change(timeline, act, part, why);
    match part.new.len() <= LONG_VALUE {
        true => format!("changes `{}` to {}{place}", part.name(&name), part.new),
        false => format!("changes `{}`{place}", part.name(&name)),
    }
}

/// As [`change`], for a cause.
pub(super) fn blame_change(timeline: &mut Timeline, act: Act, why: &str) -> String {
    let history = timeline.history();
    let statement =
        (history.differences(act).first()).and_then(|it| history.statement(act, &it.path));
    timeline
        .blame_line(statement.map_or(timeline.line(act.index), |it| timeline.line_of(it.1.site)));
    change(timeline, act, &[], why)
}

/// For each part of the data that `read` finds, the step that changed it last, the earliest first.
/// `None` if the single steps do not tell, as when a loop's passes are folded.
fn last_changes<'a>(timeline: &Timeline<'a>, read: Act<'a>) -> Option<Vec<(Difference, Act<'a>)>> {
    let history = timeline.history();
    let object = read.op.object?;
    let mut origins: Vec<(Difference, Act)> = Vec::new();
    let mut latest = None;
    for act in history
        .before(read.index)
        .filter(|it| it.object() == Some(object))
    {
        for part in history.differences(act) {
            origins.retain(|(old, _)| !old.overlaps(&part));
            origins.push((part, act));
            latest = Some(act);
        }
    }
    let left = latest
        .and_then(|it| history.left(it))
        .or_else(|| history.first_value(object));
    let is_sure = left == history.seen(read);
    (is_sure && origins.iter().all(|(_, act)| act.thread != SETUP)).then_some(origins)
}

/// Marks the statement that changed `part`, or else `act` itself. Gives its place.
pub(super) fn mark_change(
    timeline: &mut Timeline,
    act: Act,
    part: &Difference,
    why: &str,
) -> String {
    let Some((event, aside)) = timeline.history().statement(act, &part.path) else {
        timeline.mark(act.index, why);
        return timeline.place_of_change(act.index);
    };
    let name = part.name(act.object().map_or("", |it| timeline.name(it)));
    let words = (
        StepKind::Write,
        format!("leaves {}", with_value(&name, &part.new)),
    );
    timeline.mark_aside(event, aside, words, why);
    at_line(timeline.line_of(aside.site))
}

fn with_value(name: &str, value: &str) -> String {
    let summary = values::seen(value);
    match summary.strip_prefix(": ") {
        Some(fields) if values::field_names(value).next().is_some() => {
            format!("`{name}` ({fields})")
        }
        Some(value) => format!("`{name}` = {value}"),
        None => format!("`{name}`"),
    }
}

/// Says so if `thread`'s call shares a `static` with a call on another object, which a scenario
/// writes as `other.acquire()`.
pub(super) fn in_static(timeline: &Timeline, thread: usize) -> Option<String> {
    let history = timeline.history();
    let receiver = |act: Act<'_>| {
        let call = history.call_of(act)?.event.text.as_deref()?;
        Some(call.split('(').next()?.rsplit_once('.')?.0)
    };
    let is_static =
        |object| history.is_static(object) && !timeline.name(object).contains(char::is_lowercase);
    timeline.own_steps(thread).into_iter().find_map(|act| {
        let object = act.op.object.filter(|&it| is_static(it))?;
        let other = history
            .all()
            .find(|it| it.is_on(object) && receiver(*it) != receiver(act))?;
        let (name, here, there) = (
            timeline.quoted(&[object]),
            timeline.call(act)?,
            timeline.call(other)?,
        );
        Some(format!(
            "{name} is in a `static`, so {here} and {there} use the same one"
        ))
    })
}
