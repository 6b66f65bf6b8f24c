//! Ready-made locks, condition variables and semaphores. A thread that waits for one sleeps.

mod condvar;
mod mutex;
mod raw_mutex;
mod semaphore;

pub use condvar::Condvar;
pub use mutex::{Mutex, MutexGuard};
pub use raw_mutex::RawMutex;
pub use semaphore::{BinarySemaphore, Semaphore};
