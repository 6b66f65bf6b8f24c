//! Deadlock: threads that need several things at once, and must not wait for each other in a ring.

mod account;
pub mod checks;

#[cfg(feature = "tasks")]
pub mod bank_transfer;
#[cfg(feature = "tasks")]
pub mod bankers_allocator;
#[cfg(feature = "tasks")]
pub mod fork_philosophers;
#[cfg(feature = "tasks")]
pub mod monitor_philosophers;

pub use account::Account;

/// A round table with one fork between each two seats. Seat `s` needs the forks `s` and
/// `(s + 1) % seats`, so it cannot eat while a neighbour does.
pub trait Table: Send + Sync + 'static {
    /// A table with the seats `0..seats`, where `seats` is from 2 to 5. Nobody is eating.
    fn new(seats: usize) -> Self
    where
        Self: Sized;

    /// Waits until the philosopher at `seat` has both forks. It eats from when this returns until
    /// it calls `put_down`. Each seat belongs to one thread.
    fn pick_up(&self, seat: usize);

    /// Gives back both forks of `seat`, which is eating.
    fn put_down(&self, seat: usize);
}

/// A bank whose calls each take effect at one instant. Every amount is above 0.
pub trait Bank: Send + Sync + 'static {
    /// A bank that keeps its money in `accounts`, of which there are 2 to 8. An account's number
    /// is its position, and none starts below 0.
    fn new(accounts: Vec<Account>) -> Self
    where
        Self: Sized;

    /// Takes `amount` out of `account` and returns `true`. If the account holds less, it changes
    /// nothing and returns `false`.
    fn withdraw(&self, account: usize, amount: i64) -> bool;

    /// Moves `amount` and returns `true`. If `from` holds less, it changes nothing and returns
    /// `false`.
    ///
    /// `from` and `to` may be the same account. Then nothing changes, and either result is right.
    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool;

    /// The sum of all the accounts.
    fn total(&self) -> i64;
}

/// Lends out units of several kinds, and never so that its clients could deadlock.
///
/// Each slice of amounts has one entry for each kind, and each client belongs to one thread.
pub trait Allocator: Send + Sync + 'static {
    /// An allocator with `units[kind]` units of each kind, all free.
    ///
    /// `claims[client][kind]` is the most that a client ever holds at once, and is at most
    /// `units[kind]`. A claim stands for as long as the allocator does.
    fn new(units: &[usize], claims: &[Vec<usize>]) -> Self
    where
        Self: Sized;

    /// Waits until `amounts` are free and lending them leaves a safe state, and lends them all at
    /// once. With what the client holds already, they are within its claim.
    fn request(&self, client: usize, amounts: &[usize]);

    /// Takes back `amounts`, which are some or all of what the client holds.
    fn release(&self, client: usize, amounts: &[usize]);
}
