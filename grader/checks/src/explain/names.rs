//! The student's names for the objects of a run.

use synclab_protocol::Answer;
use synclab_sim::{Blueprint, ObjectId, Origin, Site, Trace};

use crate::scene;

/// Each object's name, by id. Objects that share a name get an index.
pub(super) fn of(trace: &Trace, answer: &Answer) -> Vec<String> {
    let listed = |site: Site| {
        let is_here = |name: &&synclab_protocol::Name| {
            (name.line, name.column) == (site.line(), site.column())
        };
        let name = answer
            .names
            .iter()
            .find(is_here)
            .filter(|_| site.file() == answer.file);
        name.map(|name| name.name.as_str())
            .or_else(|| scene::label(site))
    };
    let plain: Vec<_> = (trace.origins.iter())
        .map(|origin| {
            listed(origin.created)
                .or_else(|| listed(origin.first_used))
                .unwrap_or(kind(origin))
        })
        .collect();

    // Objects that were never used count too, so that `flag[1]` keeps its index without `flag[0]`.
    let dropped = trace.dropped.iter().map(|&(created, id)| match id {
        Some(id) => (plain.get(id.0).copied(), Some(id)),
        None => (listed(created), None),
    });
    let was_dropped = |id| {
        trace
            .dropped
            .iter()
            .any(|&(_, dropped)| dropped == Some(id))
    };
    let kept = (0..plain.len())
        .map(ObjectId)
        .filter(|&id| !was_dropped(id))
        .map(|id| (Some(plain[id.0]), Some(id)));
    let all: Vec<_> = dropped.chain(kept).collect();

    let indexed = |(id, &name): (usize, &&str)| {
        let namesakes = || all.iter().filter(|(other, _)| *other == Some(name));
        match namesakes().position(|&(_, other)| other == Some(ObjectId(id))) {
            Some(index) if namesakes().nth(1).is_some() => format!("{name}[{index}]"),
            _ => name.to_owned(),
        }
    };
    plain.iter().enumerate().map(indexed).collect()
}

fn kind(origin: &Origin) -> &'static str {
    match origin.blueprint {
        Blueprint::Atomic(..) => "atomic",
        Blueprint::Plain | Blueprint::Global => "data",
        Blueprint::Mutex | Blueprint::RawMutex => "mutex",
        Blueprint::Condvar => "condvar",
        Blueprint::Semaphore(_) | Blueprint::BinarySemaphore(_) => "semaphore",
    }
}
