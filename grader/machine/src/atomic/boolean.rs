use synclab_sim::{Action, Blueprint, Handle, ObjectId, Outcome, Scalar, Update, inside};

use super::{
    Ordering,
    common::{for_load, for_store},
};

atomic! {
    /// A `bool` that threads may touch at the same time.
    AtomicBool(bool), Scalar::Bool, |bits| bits != 0
}

impl AtomicBool {
    /// Writes `true`, and returns the old value. Reading and writing are one step.
    #[track_caller]
    pub fn test_and_set(&self, order: Ordering) -> bool {
        self.swap(true, order)
    }

    /// Flips the value, and returns the old one. Reading and writing are one step.
    #[track_caller]
    pub fn fetch_not(&self, order: Ordering) -> bool {
        self.fetch_xor(true, order)
    }
}
