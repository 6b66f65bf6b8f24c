use synclab_sim::{Action, Blueprint, Handle, inside};

/// A count of permits. Waiters are served first come, first served, and any thread may signal.
#[derive(Debug)]
pub struct Semaphore(Permits);

impl Semaphore {
    /// A semaphore with `permits` permits.
    #[track_caller]
    pub const fn new(permits: usize) -> Self {
        Self(Permits(Handle::new(), Blueprint::Semaphore(permits)))
    }

    /// Takes a permit, and sleeps first if there is none. Also known as P, or down.
    #[track_caller]
    pub fn wait(&self) {
        self.0.perform(Action::SemaphoreWait);
    }

    /// Hands a permit to the longest waiter, or keeps it for later. Also known as V, or up.
    #[track_caller]
    pub fn signal(&self) {
        self.0.perform(Action::SemaphoreSignal);
    }
}

/// A gate that lets one thread through each time it is opened. Waiters are served first come,
/// first served, and any thread may signal.
#[derive(Debug)]
pub struct BinarySemaphore(Permits);

impl BinarySemaphore {
    /// A gate that is open or closed.
    #[track_caller]
    pub const fn new(open: bool) -> Self {
        Self(Permits(Handle::new(), Blueprint::BinarySemaphore(open)))
    }

    /// Sleeps until the gate is open, goes through, and closes it.
    #[track_caller]
    pub fn wait(&self) {
        self.0.perform(Action::SemaphoreWait);
    }

    /// Lets the longest waiter through, or opens the gate. If it is open already, the signal is
    /// lost.
    #[track_caller]
    pub fn signal(&self) {
        self.0.perform(Action::SemaphoreSignal);
    }
}

#[derive(Debug)]
struct Permits(Handle, Blueprint);

impl Permits {
    #[track_caller]
    fn perform(&self, action: Action) {
        inside::perform_and_wait(action, Some(self.0.id(self.1)));
    }
}
