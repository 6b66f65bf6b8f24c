//! The drivers: each picks who runs next, and which way a step goes.

pub(crate) mod exhaustive;
pub(crate) mod random;
mod scripted;

use synclab_sim::ThreadSet;

pub(crate) use random::prepare;
pub(crate) use scripted::InOrder;
pub use scripted::{Pick, Position, play};

/// Makes a run's choices. `None` stops the run.
pub(crate) trait Driver {
    /// Picks one of two or more threads. Picking another than `current` preempts it. `state` gives
    /// a digest of the whole run's state.
    fn thread(
        &mut self,
        threads: ThreadSet,
        current: Option<usize>,
        state: &dyn Fn() -> u64,
    ) -> Option<usize>;

    /// Picks one of two or more ways. Way 0 is the unsurprising one.
    fn way(&mut self, ways: usize) -> Option<usize>;
}

/// `threads`, with `current` first.
fn least_surprising_first(
    threads: ThreadSet,
    current: Option<usize>,
) -> impl Iterator<Item = usize> {
    current.into_iter().chain(
        threads
            .iter()
            .filter(move |&thread| Some(thread) != current),
    )
}
