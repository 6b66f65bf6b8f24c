//! Hints to the processor.

/// Says that the caller is spinning. You may call it, and you never have to.
#[track_caller]
pub fn spin_loop() {
    synclab_sim::inside::tick();
}
