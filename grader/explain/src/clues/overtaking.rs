//! The thread that is passed over.

use synclab_sim::{Blueprint, Status};

use super::origins;
use crate::{history::Act, place::at_line, timeline::Timeline, wording::deed};

/// How `waiter` stands when another goes ahead of it, and what it has done to show that it waits.
pub(super) fn account(timeline: &mut Timeline, waiter: usize) -> Option<String> {
    let (history, who) = (timeline.history(), timeline.thread(waiter));
    let own = timeline.own_steps(waiter);
    let call = history.latest_call(waiter).next()?;
    let blocked = timeline.events()[call.index..].iter().find_map(|event| {
        let standing = event.standings.get(waiter)?;
        let Status::Blocked(mutex) = standing.status else {
            return None;
        };
        let has_had_it = own.iter().any(|it| it.is_on(mutex));
        (!has_had_it).then_some((mutex, standing.next?.site))
    });
    if let Some((mutex, site)) = blocked {
        let (name, line) = (timeline.quoted(&[mutex]), timeline.line_of(site));
        timeline.blame_line(line);
        return Some(format!(
            "{who} waits for {name}{}, and a mutex keeps no order among its waiters",
            at_line(line)
        ));
    }
    let sleep = own.last().filter(|it| it.outcome.slept);
    let wake = sleep.and_then(|it| {
        history
            .after(it.index)
            .find(|it| it.outcome.woken.contains(waiter))
    });
    if let Some(wake) = wake {
        timeline.mark(wake.index, format!("{who} is woken, but does not run yet"));
        return Some(format!(
            "{who} has been woken{}, but has not run yet",
            timeline.place(wake.index)
        ));
    }
    let is_data = |it| history.blueprint(it) == Blueprint::Mutex || !history.is_bare_lock(it);
    let records = |it: &&Act| history.changes(**it).is_some_and(is_data);
    Some(match (own.iter().rfind(records), sleep) {
        (Some(&record), _) => format!(
            "{who} {}, and still waits",
            origins::change(timeline, record, &[], &format!("{who} shows that it waits"))
        ),
        (None, Some(sleep)) => format!(
            "{who} still sleeps{}, and has changed no data to show that it waits",
            timeline.place(sleep.index)
        ),
        (None, None) => {
            let next = history.pending(waiter)?;
            format!(
                "{who} has changed no data to show that it waits, and its next step {}{}",
                deed(timeline, &next),
                at_line(timeline.line_of(next.site))
            )
        }
    })
}
