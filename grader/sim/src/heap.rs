//! An allocator under which the same schedule gives an answer the same order of addresses.
//!
//! The answer's blocks lie in the order in which it asked for them: within a run no memory is used
//! twice. The region is cut into lines that count their blocks, as in Immix, and the next run steps
//! over the lines that are still in use. So a block may outlive its run, or be leaked.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    ops::Range,
    ptr::null_mut,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{
            AtomicBool, AtomicPtr, AtomicU8, AtomicUsize,
            Ordering::{Acquire, Relaxed, Release},
        },
    },
};

use crate::{context, mix};

/// Larger blocks, and those after the region is used up, lie where the system puts them.
const LARGEST_BLOCK: usize = 1 << 20;
const REGION: usize = 64 << 20;
const LINE: usize = 64;

/// A run that steps over more lines than this makes later ones start above them.
const MOST_SKIPPED: usize = 256;

/// How many of a world's blocks have a [`name`].
const NAMED_BLOCKS: usize = 512;

static IS_INSTALLED: AtomicBool = AtomicBool::new(false);
static BASE: AtomicPtr<u8> = AtomicPtr::new(null_mut());
static BLOCKS_IN_LINE: [AtomicU8; REGION / LINE] = [const { AtomicU8::new(0) }; REGION / LINE];

/// Whoever has this may use the statics below, which hold offsets into the region.
static TURN: Mutex<()> = Mutex::new(());
static FLOOR: AtomicUsize = AtomicUsize::new(0);
static CURSOR: AtomicUsize = AtomicUsize::new(0);
static SKIPPED: AtomicUsize = AtomicUsize::new(0);
/// Where the run's first blocks start, how many there are, and where those of its world end.
static STARTS: [AtomicUsize; NAMED_BLOCKS] = [const { AtomicUsize::new(0) }; NAMED_BLOCKS];
static STARTED: AtomicUsize = AtomicUsize::new(0);
static WORLD_END: AtomicUsize = AtomicUsize::new(0);

/// The allocator. It leaves all but the answer's own requests to the system's.
pub struct OrderedHeap;

/// Gives the region to one run at a time, if the allocator is in use.
pub(crate) fn begin_run() -> Option<MutexGuard<'static, ()>> {
    if !IS_INSTALLED.load(Relaxed) {
        return None;
    }
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    if BASE.load(Relaxed).is_null() {
        let layout = Layout::from_size_align(REGION, LINE).expect("the layout is valid");
        // SAFETY: the size is not 0. A null result leaves every request to the system.
        BASE.store(unsafe { System.alloc(layout) }, Release);
    }
    if SKIPPED.swap(0, Relaxed) > MOST_SKIPPED {
        FLOOR.fetch_add(MOST_SKIPPED * LINE, Relaxed);
    }
    CURSOR.store(FLOOR.load(Relaxed), Relaxed);
    STARTED.store(0, Relaxed);
    WORLD_END.store(0, Relaxed);
    Some(turn)
}

/// The world has been built.
pub(crate) fn end_setup() {
    let is_named = STARTED.load(Relaxed) < NAMED_BLOCKS;
    let end = if is_named {
        &CURSOR
    } else {
        &STARTS[NAMED_BLOCKS - 1]
    };
    WORLD_END.store(end.load(Relaxed), Relaxed);
}

/// A name for a place in the world's memory that is the same in every run.
pub(crate) fn name<T>(place: &T) -> Option<u64> {
    let offset = offset_of(std::ptr::from_ref(place).cast())?;
    let starts = &STARTS[..STARTED.load(Relaxed)];
    let block = (starts.partition_point(|it| it.load(Relaxed) <= offset)).checked_sub(1)?;
    (offset < WORLD_END.load(Relaxed))
        .then(|| mix(block as u64, (offset - starts[block].load(Relaxed)) as u64))
}

#[inline]
fn offset_of(pointer: *const u8) -> Option<usize> {
    let base = BASE.load(Acquire);
    let offset = pointer.addr().wrapping_sub(base.addr());
    (!base.is_null() && offset < REGION).then_some(offset)
}

fn lines(start: usize, size: usize) -> Range<usize> {
    start / LINE..(start + size).div_ceil(LINE)
}

/// The offset of a new block, above all others of the run.
fn claim(layout: Layout) -> Option<usize> {
    let cursor = CURSOR.load(Relaxed);
    let mut start = cursor.next_multiple_of(layout.align());
    loop {
        let wanted = lines(start, layout.size());
        let first_new = wanted.start.max(cursor.div_ceil(LINE));
        let counts = BLOCKS_IN_LINE.get(first_new..wanted.end)?;
        let Some(busy) = counts.iter().rposition(|it| it.load(Acquire) > 0) else {
            break;
        };
        start = (first_new + busy + 1) * LINE;
        SKIPPED.fetch_add(1, Relaxed);
    }
    for count in &BLOCKS_IN_LINE[lines(start, layout.size())] {
        count.fetch_add(1, Relaxed);
    }
    CURSOR.store(start + layout.size(), Relaxed);
    let started = STARTED.load(Relaxed);
    if let Some(slot) = STARTS.get(started) {
        slot.store(start, Relaxed);
        STARTED.store(started + 1, Relaxed);
    }
    Some(start)
}

#[inline]
fn is_for_region(layout: Layout) -> bool {
    layout.size() <= LARGEST_BLOCK
        && layout.align() <= LINE
        && context::is_in_answer()
        && !BASE.load(Relaxed).is_null()
}

// SAFETY: a block of the region lies above the run's cursor, in lines that no live block touches
// or that the run has claimed. Only a thread of the run that has `TURN` is in an answer.
unsafe impl GlobalAlloc for OrderedHeap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        IS_INSTALLED.store(true, Relaxed);
        match is_for_region(layout).then(|| claim(layout)).flatten() {
            Some(offset) => BASE.load(Relaxed).wrapping_add(offset),
            // SAFETY: the caller's promises are those that `System` needs.
            None => unsafe { System.alloc(layout) },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let Some(offset) = offset_of(pointer) else {
            // SAFETY: `pointer` came from `System`, with this layout.
            return unsafe { System.dealloc(pointer, layout) };
        };
        for count in &BLOCKS_IN_LINE[lines(offset, layout.size())] {
            count.fetch_sub(1, Release);
        }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that this layout is valid, and that the old block is live.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, layout.align());
            if offset_of(pointer).is_none() && !is_for_region(new) {
                return System.realloc(pointer, layout, size);
            }
            let moved = self.alloc(new);
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(pointer, layout.size().min(size));
                self.dealloc(pointer, layout);
            }
            moved
        }
    }
}
