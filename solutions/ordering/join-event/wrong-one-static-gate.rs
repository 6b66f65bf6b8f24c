//! All events share one gate, which stays open.
//! fails: wrong-result; keeps some marks

use machine::sync::Semaphore;

use crate::Event;

static FINISHED: Semaphore = Semaphore::new(0);

pub struct JoinEvent;

impl Event for JoinEvent {
    fn new() -> Self {
        Self
    }

    fn finish(&self) {
        FINISHED.signal();
    }

    fn join(&self) {
        FINISHED.wait();
        FINISHED.signal();
    }
}
