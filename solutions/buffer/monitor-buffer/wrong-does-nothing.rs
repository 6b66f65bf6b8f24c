//! Drops every item. `take` cannot make one up, so it never returns.
//! fails: livelock

use std::marker::PhantomData;

use machine::hint;

use crate::BoundedBuffer;

pub struct MonitorBuffer<T> {
    item: PhantomData<fn() -> T>,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(_capacity: usize) -> Self {
        Self { item: PhantomData }
    }

    fn put(&self, _item: T) {}

    fn take(&self) -> T {
        loop {
            hint::spin_loop();
        }
    }
}
