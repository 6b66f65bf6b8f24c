//! Tells the data that can change behind a shared reference from the data that cannot.

use std::{iter::FusedIterator, marker::PhantomData};

/// Whether a `T` holds a `Cell` or a `RefCell` outside any slot of its own, which is to say that it
/// is not `Sync`.
///
/// Generic code cannot ask that directly. But `fuse` does nothing to a `FusedIterator`, and the
/// probe claims to be one only if `T` is `Sync`. Should std ever fuse everything, no type has cells:
/// a race is then missed, and none is made up.
pub(crate) fn has_cells<T>() -> bool {
    gets_fused::<T>() && !gets_fused::<()>()
}

fn gets_fused<T>() -> bool {
    let mut probe = Probe::<T>(false, PhantomData).fuse();
    probe.next();
    probe.next().is_none()
}

/// Ends at once, and then goes on.
struct Probe<T>(bool, PhantomData<T>);

impl<T> Iterator for Probe<T> {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        std::mem::replace(&mut self.0, true).then_some(())
    }
}

impl<T: Sync> FusedIterator for Probe<T> {}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use super::has_cells;
    use crate::Slot;

    #[test]
    fn a_cell_is_found_at_any_depth_but_not_in_another_slot() {
        assert!(has_cells::<Cell<u8>>() && has_cells::<(u8, Vec<Box<RefCell<u8>>>)>());
        assert!(!has_cells::<Vec<u8>>() && !has_cells::<Vec<Slot<Cell<u8>>>>());
    }
}
