//! Caps the heap of a compiled answer, on every platform alike.

use std::{
    alloc::{GlobalAlloc, Layout},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use synclab_protocol::Response;
use synclab_report::{Failure, FailureKind, Limit};
use synclab_sim::OrderedHeap;

use crate::reply::{IS_ENDING, reply};

const MAX_MEGABYTES: usize = 256;

static IN_USE: AtomicUsize = AtomicUsize::new(0);

/// The allocator of a compiled answer. Past its limit it replies to the grader and exits.
pub struct Heap;

fn reserve(bytes: usize) {
    if IN_USE.fetch_add(bytes, Relaxed).saturating_add(bytes) > MAX_MEGABYTES << 20 {
        refuse();
    }
}

#[cold]
fn refuse() {
    if !IS_ENDING.swap(true, Relaxed) {
        let message = format!("the answer asks for more than {MAX_MEGABYTES} MB of memory");
        let mut failure = Failure::new(FailureKind::TooCostly, message);
        failure.help =
            Some("look for a huge size, or for a collection that grows in an endless loop".into());
        failure.limit = Some(Limit::Memory);
        reply(Response::Aborted(failure));
    }
}

// SAFETY: every request goes to `OrderedHeap` unchanged, and `reserve` exits rather than unwinds.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        reserve(layout.size());
        // SAFETY: the caller's promises are those that `OrderedHeap` needs.
        unsafe { OrderedHeap.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: `pointer` came from `OrderedHeap`, with this layout.
        unsafe { OrderedHeap.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        reserve(size);
        // SAFETY: `pointer` came from `OrderedHeap`, with this layout.
        unsafe { OrderedHeap.realloc(pointer, layout, size) }
    }
}
