//! Lets everybody in.
//! fails: mutual-exclusion

use crate::RwLock;

pub struct ReadersFirst;

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self
    }

    fn acquire_read(&self) {}

    fn release_read(&self) {}

    fn acquire_write(&self) {}

    fn release_write(&self) {}
}
