//! Lets everybody in.
//! fails: mutual-exclusion

use crate::RwLock;

pub struct FairRwlock;

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self
    }

    fn acquire_read(&self) {}

    fn release_read(&self) {}

    fn acquire_write(&self) {}

    fn release_write(&self) {}
}
