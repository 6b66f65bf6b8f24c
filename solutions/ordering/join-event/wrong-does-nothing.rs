//! Neither method does anything.
//! fails: wrong-result

use crate::Event;

pub struct JoinEvent;

impl Event for JoinEvent {
    fn new() -> Self {
        Self
    }

    fn finish(&self) {}

    fn join(&self) {}
}
