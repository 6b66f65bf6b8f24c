//! How a bounded buffer is called, and judged.

use std::fmt;

use synclab_checks::{Reply, Rest, Rules, Scenario, Turn, Verdict, Who};

use super::contents::Contents;
use crate::BoundedBuffer;

/// What the checks put into a buffer. An answer can neither copy one nor make one up.
#[derive(Debug)]
pub struct Item(u32);

#[derive(Clone, Copy)]
pub struct Call {
    /// Most scenarios have only buffer 0.
    buffer: usize,
    /// The item of a `put`. A `take` has none.
    item: Option<u32>,
}

impl Call {
    pub const TAKE: Self = Self {
        buffer: 0,
        item: None,
    };

    /// No two puts of a scenario may have the same `item`.
    pub fn put(item: u32) -> Self {
        Self {
            buffer: 0,
            item: Some(item),
        }
    }

    /// The same call on the second buffer.
    pub fn on_other(self) -> Self {
        Self { buffer: 1, ..self }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let buffer = if self.buffer == 0 { "" } else { "other." };
        match self.item {
            Some(item) => write!(f, "{buffer}put({item})"),
            None => write!(f, "{buffer}take()"),
        }
    }
}

/// [`BoundedBuffer`] as an object, so that the checks are compiled once and not for each answer.
pub trait AnyBuffer {
    fn put(&self, item: Item);
    fn take(&self) -> Item;
}

impl<B: BoundedBuffer<Item>> AnyBuffer for B {
    fn put(&self, item: Item) {
        BoundedBuffer::put(self, item);
    }

    fn take(&self) -> Item {
        BoundedBuffer::take(self)
    }
}

/// Makes the answer's buffer.
#[derive(Clone, Copy)]
pub struct Answer(fn(usize) -> Box<dyn AnyBuffer>);

impl Answer {
    pub fn of<B: BoundedBuffer<Item>>() -> Self {
        Self(|capacity| Box::new(B::new(capacity)))
    }

    /// A scenario on one buffer.
    pub fn buffer(self, capacity: usize) -> Scenario<Buffers> {
        self.buffers(1, capacity)
    }

    /// A scenario on `count` buffers.
    pub fn buffers(self, count: usize, capacity: usize) -> Scenario<Buffers> {
        let rules = Buffers(vec![Contents::new(capacity); count]);
        Scenario::new(rules, move || {
            (0..count).map(|_| self.0(capacity)).collect()
        })
    }
}

#[derive(Clone, Hash)]
pub struct Buffers(Vec<Contents>);

impl Buffers {
    pub fn capacity(&self) -> usize {
        self.0[0].capacity
    }
}

impl Rules for Buffers {
    type Subject = Vec<Box<dyn AnyBuffer>>;
    type Call = Call;

    fn perform(buffers: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        let buffer = &buffers[call.buffer];
        match call.item {
            Some(item) => turn.call(|| buffer.put(Item(item))),
            None => turn.call(|| buffer.take().0),
        };
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        let contents = &mut self.0[call.buffer];
        match call.item {
            Some(item) => contents.begin_put(item),
            None => contents.begin_take(who),
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, reply: Reply) -> Verdict {
        let contents = &mut self.0[call.buffer];
        match (call.item, reply) {
            (Some(item), _) => contents.end_put(who, item),
            (None, Reply::Number(item)) => contents.end_take(who, item as u32),
            (None, _) => unreachable!("a take gives an item"),
        }
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        for waiter in &rest.waiters {
            let contents = &self.0[waiter.call.buffer];
            let (held, capacity) = (contents.held(), contents.capacity);
            match waiter.call.item {
                Some(_) if held < capacity => {
                    return Err(waiter.stuck(format!(
                        "there is room: the buffer holds {held} of {capacity} items"
                    )));
                }
                None if held == 1 => return Err(waiter.stuck("the buffer holds an item")),
                None if held > 1 => {
                    return Err(waiter.stuck(format!("the buffer holds {held} items")));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn remark(&mut self) -> Option<String> {
        let contents = &self.0[0];
        Some(format!(
            "the buffer holds {} of {}",
            contents.held(),
            contents.capacity
        ))
    }
}
