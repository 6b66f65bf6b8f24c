//! Every line that changes a count. A count that is wrong now may have gone wrong at any of them.

use synclab_sim::{Action, Update};

use super::origins;
use crate::{
    history::Act,
    prose::{list, words},
    timeline::Timeline,
    values::{self, Difference},
};

/// With more lines than this, a list of them is no help.
const MAX_LINES: usize = 4;
const MAX_NUMBERS: usize = 2;

/// A note on each of the first numbers that the advice turns on.
pub(super) fn notes(timeline: &mut Timeline) -> Vec<String> {
    let (mut notes, mut told) = (Vec::new(), Vec::new());
    for (event, fields) in std::mem::take(&mut timeline.decisive_reads) {
        let Some(read) = timeline.history().at(event) else {
            continue;
        };
        let whole = fields.is_empty().then_some(None);
        for field in fields.into_iter().map(Some).chain(whole) {
            let number = (read.op.object, field);
            if notes.len() < MAX_NUMBERS && !told.contains(&number) {
                notes.extend(note(timeline, read, number.1.as_deref()));
                told.push(number);
            }
        }
    }
    notes
}

/// The last read of a variable that no line changes, and the last call to return before it.
pub(super) fn never_written(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let (read, name) = history.all().rev().find_map(|it| {
        let name =
            words(timeline.name(it.op.object.filter(|_| timeline.is_answers(it))?)).next()?;
        Some((it, timeline.answer.unwritten.iter().find(|it| *it == name)?))
    })?;
    let function = |it: Act| {
        Some(
            history
                .call_of(it)?
                .event
                .text
                .as_ref()?
                .split('(')
                .next()?
                .to_owned(),
        )
    };
    let ends = history.before(read.index).filter(Act::is_return);
    // Who reads a variable is seldom the one to write it.
    let end = ends.max_by_key(|it| function(*it) != function(read));
    if let Some(end) = end.filter(|_| !timeline.has_gaps()) {
        timeline.blame_call(end, &format!("nothing changes `{name}`"));
    }
    Some(format!("no line of your file changes `{name}`"))
}

/// How the number that `read` finds, or the one in its `field`, has come about. `None` if the last
/// change says all.
fn note(timeline: &mut Timeline, read: Act, field: Option<&str>) -> Option<String> {
    let (history, object) = (timeline.history(), read.op.object?);
    let first = history.first_value(object)?;
    let start = field.map_or(Some(&*first), |it| values::field(&first, it))?;
    start.parse::<i128>().ok()?;
    if history.is_folded(object, 0..read.index) {
        return None;
    }
    let mut entries: Vec<(Option<u32>, Difference, Act)> = Vec::new();
    for act in history
        .before(read.index)
        .filter(|it| it.object() == Some(object))
    {
        let mut parts = history.differences(act).into_iter();
        let part = parts.find(|it| field.is_none_or(|field| words(&it.path).eq([field])));
        let Some(part) = part.or_else(|| field.is_none().then(|| idle(timeline, act))?) else {
            continue;
        };
        let statement = history.statement(act, &part.path);
        let line = statement.map_or(timeline.line(act.index), |it| timeline.line_of(it.1.site));
        entries.retain(|it| it.0 != line);
        entries.push((line, part, act));
    }
    let is_idle = |(_, part, _): &(_, Difference, _)| part.old == part.new;
    let says_more =
        entries.len() > 1 || entries.iter().any(is_idle) || !entries.is_empty() && start != "0";
    if !says_more || entries.len() > MAX_LINES {
        return None;
    }
    let name = field.unwrap_or(timeline.name(object)).to_owned();
    let user = history.all().find(|it| it.is_on(object))?;
    let made = (start != "0").then(|| origins::mark_start(timeline, user, object, start));
    let tell = |(_, part, act): &(_, Difference, Act)| {
        let place =
            origins::mark_change(timeline, *act, part, &format!("`{name}` is written here"));
        format!("{} -> {}{place}", part.old, part.new)
    };
    let changes = list(entries.iter().map(tell).collect::<Vec<_>>());
    Some(format!(
        "`{name}` starts at {start}{}. Up to where {} reads it, each line's latest change is: {changes}",
        made.unwrap_or_default(),
        timeline.thread(read.thread)
    ))
}

/// A step that is meant to change a number, and leaves it as it is.
fn idle(timeline: &Timeline, act: Act) -> Option<Difference> {
    let counts = matches!(
        act.action,
        Action::Write(_) | Action::Update(Update::Add | Update::Sub, ..)
    );
    let new = timeline.history().left(act).filter(|_| counts)?;
    Some(Difference {
        path: String::new(),
        old: new.clone(),
        new,
    })
}
