//! What calls and returns alone tell about the inside of a buffer.
//!
//! A call takes effect at some moment between its start and its return. So two puts that overlap
//! may go in either order, and a take that is under way may have removed an item already.

use std::collections::{BTreeMap, BTreeSet};

use synclab_checks::{FailureKind, Verdict, Violation, Who};

#[derive(Clone, Hash)]
pub struct Contents {
    pub capacity: usize,
    /// The items whose put has begun, and that no take has returned.
    items: BTreeMap<u32, Entry>,
    puts_returned: usize,
    takes_returned: usize,
    /// The threads that are inside `take`.
    takers: BTreeSet<Who>,
}

#[derive(Clone, Hash)]
struct Entry {
    /// How many puts had returned when its own began. It is behind all those.
    behind: usize,
    /// How many puts returned before its own, once that has returned.
    rank: Option<usize>,
    overtaken: Option<Overtaken>,
}

/// A later item has come out, which is right only if a take had removed this one by then.
#[derive(Clone, Hash)]
struct Overtaken {
    by: u32,
    /// The takes that were under way then, and still are.
    takers: BTreeSet<Who>,
}

impl Contents {
    pub fn new(capacity: usize) -> Self {
        Self {
            capacity,
            items: BTreeMap::new(),
            puts_returned: 0,
            takes_returned: 0,
            takers: BTreeSet::new(),
        }
    }

    /// How many items it holds, if no call that is under way has taken effect.
    pub fn held(&self) -> usize {
        self.puts_returned.saturating_sub(self.takes_returned)
    }

    pub fn begin_put(&mut self, item: u32) {
        let entry = Entry {
            behind: self.puts_returned,
            rank: None,
            overtaken: None,
        };
        self.items.insert(item, entry);
    }

    pub fn end_put(&mut self, who: Who, item: u32) -> Verdict {
        if let Some(entry) = self.items.get_mut(&item) {
            entry.rank = Some(self.puts_returned);
        }
        self.puts_returned += 1;
        let (held, capacity) = (self.held().saturating_sub(self.takers.len()), self.capacity);
        if held <= capacity {
            return Ok(());
        }
        let message = format!(
            "{who} puts item {item} into a full buffer, which now has {held} items and a capacity of {capacity}"
        );
        Err(Violation::new(FailureKind::WrongResult, message)
            .blame(who, format!("{who} should still be waiting")))
    }

    pub fn begin_take(&mut self, who: Who) {
        self.takers.insert(who);
    }

    pub fn end_take(&mut self, who: Who, item: u32) -> Verdict {
        self.takers.remove(&who);
        self.takes_returned += 1;
        let wrong = |message| {
            let violation = Violation::new(FailureKind::WrongResult, message);
            Err(violation.blame(who, format!("{who} gets item {item}")))
        };
        let Some(taken) = self.items.remove(&item) else {
            return wrong(format!(
                "{who} takes item {item}, which was put into another buffer"
            ));
        };
        for (earlier, entry) in &mut self.items {
            if entry.rank.is_some_and(|rank| rank < taken.behind) {
                entry.overtaken.get_or_insert_with(|| Overtaken {
                    by: item,
                    takers: self.takers.clone(),
                });
            }
            if let Some(Overtaken { by, takers }) = &mut entry.overtaken {
                takers.remove(&who);
                if takers.is_empty() {
                    return wrong(format!(
                        "item {by} comes out before item {earlier}, although item {earlier} went in first"
                    ));
                }
            }
        }
        Ok(())
    }
}
