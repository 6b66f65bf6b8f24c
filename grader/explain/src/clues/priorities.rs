//! How a thread came by its priority.

use synclab_sim::Action;

use super::{decisions, origins, silence};
use crate::{history::Act, prose::sentences, timeline::Timeline};

/// The step that gave the first of the `blamed` threads its priority, and a later call of one of
/// them that leaves it so.
pub(super) fn account(timeline: &mut Timeline, blamed: &[usize]) -> Option<String> {
    let (history, &thread) = (timeline.history(), blamed.first()?);
    let whom = timeline.thread(thread);
    let set = history.all().rev().find_map(|it| match it.action {
        Action::SetPriority(other, priority) if other == thread => Some((it, priority)),
        _ => None,
    });
    let since = set.map_or(0, |(it, _)| it.index);
    let is_later = |it: &Act| {
        blamed.contains(&it.thread) && history.call_of(*it).is_some_and(|it| it.index >= since)
    };
    let ends = silence::ends(timeline, since, usize::MAX);
    // A donor's call is more to the point than the holder's own.
    let end = ends.filter(is_later).max_by_key(|it| it.thread != thread);
    let silent = end.and_then(|end| {
        let test = decisions::last(timeline, end.thread, end.index, None);
        let test = test.map(|it| format!(": in it, {}", it.tell(timeline, "its last test")));
        timeline.blame_call(end, &format!("{whom}'s priority is not set"));
        Some(format!(
            "{} leaves {whom}'s priority as it is{}",
            timeline.call(end)?,
            test.unwrap_or_default()
        ))
    });
    let origin = set.and_then(|(set, priority)| {
        timeline.blame(
            set.index,
            format!("{whom}'s priority stays {priority} from here"),
        );
        let (call, place) = (timeline.call(set)?, timeline.place(set.index));
        sentences([
            Some(format!(
                "{call} sets {whom}'s priority to {priority}{place}"
            )),
            basis(timeline, set),
        ])
    });
    sentences([origin, silent])
}

/// The last two things that `set`'s call has read.
fn basis(timeline: &mut Timeline, set: Act) -> Option<String> {
    let history = timeline.history();
    let earlier = history.call_up_to(set).rev();
    let mut reads: Vec<_> = earlier
        .filter(|it| timeline.is_answers(*it) && history.seen(*it).is_some())
        .take(2)
        .collect();
    reads.dedup_by_key(|it| it.op.object);
    let found = |it: &Act| {
        Some(format!(
            "{} it found {}",
            timeline.place(it.index),
            origins::of_read(timeline, *it, &it.event.asides)?
        ))
    };
    let found: Vec<_> = reads.iter().rev().filter_map(found).collect();
    (!found.is_empty()).then(|| format!("before that,{}", found.join(";")))
}
