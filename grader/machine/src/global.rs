use std::ops::Deref;

use synclab_sim::{Handle, inside};

/// A `static` that starts afresh in every schedule.
///
/// The grader runs your code thousands of times in one process, so a plain `static` holding a
/// [`Shared`](crate::Shared) or a `Mutex` would carry data from one run into the next, and is
/// refused. Use this for the rare state that belongs to the whole system, such as a table of
/// threads. Most tasks need none.
///
/// ```no_run
/// use machine::{Global, Shared};
///
/// static TABLE: Global<Shared<Vec<usize>>> = Global::new(|| Shared::new(Vec::new()));
///
/// TABLE.with_mut(|table| table.push(1));
/// ```
pub struct Global<T> {
    handle: Handle,
    make: fn() -> T,
}

impl<T> Global<T> {
    /// A global whose value `make` gives, at its first use in each schedule.
    #[track_caller]
    pub const fn new(make: fn() -> T) -> Self {
        Self {
            handle: Handle::new(),
            make,
        }
    }
}

impl<T: Sync + 'static> Deref for Global<T> {
    type Target = T;

    #[track_caller]
    fn deref(&self) -> &T {
        inside::global(&self.handle, self.make)
    }
}
