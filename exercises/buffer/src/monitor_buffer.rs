//! Task `monitor-buffer`. Read it with `cargo xtask show monitor-buffer`, and grade it with
//! `cargo xtask grade monitor-buffer`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use std::collections::VecDeque;

use machine::sync::{Condvar, Mutex};

use crate::BoundedBuffer;

pub struct MonitorBuffer<T> {
    // Your fields go here. Delete this one once another mentions `T`.
    placeholder: std::marker::PhantomData<fn() -> T>,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        todo!()
    }

    fn put(&self, item: T) {
        todo!()
    }

    fn take(&self) -> T {
        todo!()
    }
}
