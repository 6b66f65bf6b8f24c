//! An edit of the answer's text with which the failure goes away.

use synclab_protocol::{Part, Point};
use synclab_sim::{Action, Passage};

use crate::{diagnosis::Stretch, history::History, timeline::Timeline};

/// A point, and the way in which it is edited.
type Edit = (usize, u32);

fn part<'a>(timeline: &Timeline<'a>, point: usize) -> Option<(u32, &'a Part)> {
    match &timeline.answer.edits.points[point] {
        Point::Part(line, part) => Some((*line, part)),
        Point::Gap(_) => None,
    }
}

/// Whether an edit of `part` would make a difference in this passage: its thread goes on to wait,
/// or others cut in.
fn tells(history: History, part: &Part, passage: &Passage) -> bool {
    let own = (history.within(passage.events..history.0.events.len()))
        .filter(|it| it.thread == passage.thread);
    let mut rest = own.take_while(|it| !it.is_return());
    match part {
        Part::If | Part::Early(_) => rest.any(|it| it.outcome.slept || it.action == Action::Yield),
        Part::Order => rest.take(2).any(|it| history.is_preempted_after(it)),
        _ => true,
    }
}

/// Marks the lines of `edits`, any one of which is a cure.
pub(super) fn wrong_part(timeline: &mut Timeline, edits: &[Edit]) -> Option<String> {
    let (mut changes, mut marks) = (Vec::new(), Vec::new());
    for &(point, _) in edits {
        let (line, part) = part(timeline, point)?;
        let (mark, change) = match part {
            Part::Number(_) => ("check the numbers here", "a different number"),
            Part::Truth(_) => ("check the value here", "a different value"),
            Part::Comparison(..) => ("what if both sides are equal?", "a different comparison"),
            Part::Test => ("check which way this goes", "a different test"),
            Part::If => (
                "an `if` looks only once",
                "a repeated look at the condition",
            ),
            Part::Early(_) => (
                "does this still hold after the wait?",
                "a second look, after the wait, at what is read",
            ),
            Part::Order => (
                "does this come too early?",
                "a different order of two statements, the first of them",
            ),
        };
        let passages = || timeline.passages(point).rev().map(|it| it.1);
        let telling = passages().find(|it| tells(timeline.history(), part, it));
        marks.push((line, telling.or(passages().next())?, mark));
        changes.push(format!("{change} at line {line}"));
    }
    timeline.blame_line(Some(marks.first()?.0));
    marks.sort_by_key(|it| it.0);
    for (line, passage, mark) in marks {
        timeline.blame_passage(passage, line, mark);
    }
    Some(format!(
        "the failure goes away with {}",
        changes.join(", or with ")
    ))
}

/// What to write instead.
pub(super) fn part_hint(timeline: &Timeline, edits: &[Edit]) -> Option<String> {
    let hint = |&(point, way): &Edit| {
        let (line, part) = part(timeline, point)?;
        let change = match part {
            Part::Number(code) if way == 1 => format!("make `{code}` one more"),
            Part::Number(code) => format!("make `{code}` one less"),
            Part::Truth(value) => format!("write `{}` for `{value}`", !value),
            Part::Comparison(old, new) => format!("write `{new}` for `{old}`"),
            Part::Test => "turn a test round".into(),
            Part::Order => "swap two statements, the first of them".into(),
            Part::Early(name) => {
                format!("wait first, and only then give `{name}` the value that it gets")
            }
            Part::If => "write `while` for `if`".into(),
        };
        Some(format!("{change} at line {line}"))
    };
    let hints: Option<Vec<_>> = edits.iter().map(hint).collect();
    Some(hints?.join(", or "))
}

/// `between line 3 and line 4`.
fn span(timeline: &Timeline, it: &Stretch) -> Option<String> {
    let [first, last] = it.ends.map(|point| timeline.gap(point));
    Some(match (first?.lines[0], last?.lines[1]) {
        (from, to) if from == to => format!("at line {from}"),
        (from, to) => format!("between line {from} and line {to}"),
    })
}

/// Marks `stretches`, in any one of which a statement is a cure.
pub(super) fn missing_statement(timeline: &mut Timeline, stretches: &[Stretch]) -> Option<String> {
    let mut spans = Vec::new();
    for stretch in stretches {
        let (at, last) = timeline.passages(stretch.ends[1]).next_back()?;
        let first = (timeline.passages(stretch.ends[0]))
            .rfind(|it| it.0 <= at && it.1.thread == last.thread)
            .or_else(|| timeline.passages(stretch.ends[0]).next_back())?;
        timeline.blame_stretch(first.1, last, "something seems to be missing");
        spans.push(span(timeline, stretch)?);
    }
    let sort = &timeline.answer.edits.additions[stretches.first()?.addition].sort;
    Some(format!(
        "the failure goes away with {sort} {}",
        spans.join(", or ")
    ))
}

/// What to add.
pub(super) fn statement_hint(timeline: &Timeline, stretches: &[Stretch]) -> Option<String> {
    let hint = |it: &Stretch| {
        let deed = &timeline.answer.edits.additions[it.addition].deed;
        Some(format!("{deed} {}", span(timeline, it)?))
    };
    let hints: Option<Vec<_>> = stretches.iter().map(hint).collect();
    Some(hints?.join(", or "))
}
