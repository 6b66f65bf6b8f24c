//! Written for testing: data of every shape that a timeline can show, and some that it cannot.

use std::collections::{BTreeMap, VecDeque};

use machine::Shared;
use machine::thread::{self, ThreadId};

#[derive(Default)]
enum Phase {
    #[default]
    Idle,
    Busy(u8),
}

struct Ticket(ThreadId, Phase);

#[derive(Default)]
struct State<T>
where
    T: Send,
{
    r#type: Phase,
    queue: VecDeque<Ticket>,
    items: Vec<T>,
    slots: [Option<u8>; 2],
    owed: BTreeMap<usize, bool>,
    flags: Box<[bool]>,
    children: Vec<State<T>>,
    name: String,
}

impl<T: Send> std::fmt::Debug for State<T> {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        panic!("the grader ran this")
    }
}

struct Inner<T: Send> {
    state: Shared<State<T>>,
}

#[cfg(test)]
struct Absent(Shared<Vec<Nowhere>>);

pub struct SpinLock(Inner<String>);

impl crate::Lock for SpinLock {
    fn new() -> Self {
        let state = Shared::new(State::default());
        Self(Inner { state })
    }

    fn acquire(&self) {
        self.0.state.with(|_| ());
        self.0.state.with_mut(|state| {
            state.r#type = Phase::Busy(1);
            (state.queue).push_back(Ticket(thread::current(), Phase::Idle));
            state.items.push("item".into());
            state.owed.insert(3, true);
        });
        panic!("that is all");
    }

    fn release(&self) {}
}
