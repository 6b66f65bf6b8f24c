//! A right spin lock, among as much ordinary Rust as fits. It says `unsafe` and `std::thread`.

#![allow(dead_code, clippy::all)]

use std::cell::{Cell, RefCell};
use std::collections::hash_map::Entry;
use std::collections::*;
use std::hint::{black_box, spin_loop};
use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::Ordering::*;
use std::sync::atomic::*;
use std::{cmp, fmt, iter, mem, num::NonZero, ops::Deref, rc::Rc, time::Duration};

use machine::atomic::{AtomicBool, AtomicUsize};
use machine::thread;

use super::*;

static MADE: AtomicUsize = AtomicUsize::new(0);

const fn triangle(mut n: usize) -> usize {
    let mut sum = 0;
    while n > 0 {
        (sum, n) = (sum + n, n - 1);
    }
    sum
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Settings {
    std: u8,
    core: u8,
    env: u8,
    include: u8,
}

#[derive(Debug, Default)]
enum State<T> {
    #[default]
    Idle,
    Busy(PhantomData<T>),
}

impl Settings {
    fn strong_count(&self) -> u8 {
        self.core
    }

    fn get_mut(&mut self) -> &mut u8 {
        &mut self.std
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unsafe {{ extern mod {}; }}", self.env)
    }
}

mod fs {
    pub fn read() -> u8 {
        1
    }
}

macro_rules! twice {
    ($value:expr) => {
        $value + $value
    };
}

fn tables() {
    let mut map = HashMap::new();
    map.insert("a", map.len());
    *map.entry("b").or_default() += 1;
    if let Entry::Vacant(slot) = map.entry("c") {
        slot.insert(2);
    }
    map.extend([("d", 3)]);
    map.retain(|_, value| *value < 3);
    for (_, value) in &mut map {
        *value += 1;
    }
    assert_eq!(map, HashMap::from([("a", 1), ("b", 2), ("c", 3)]));
    assert_eq!((map["b"], HashMap::len(&map)), (2, 3));
    assert_eq!(map.clone().into_values().sum::<usize>(), 6);

    let numbers = || (0..12).collect::<HashSet<u8>>();
    assert!(numbers().into_iter().eq(numbers()), "the order is fixed");
    assert_eq!((&numbers() - &HashSet::from([1])).len(), 11);
    assert!(HashSet::<u8>::with_capacity(1).is_subset(&numbers()));
    let _ = (VecDeque::from([1]), BTreeMap::from([(1, 2)]), BinaryHeap::from([1]));
}

fn the_rest() {
    let (std, core, env, include) = (fs::read(), 2, 3, 4);
    let mut settings = Settings { std, core, env, include };
    *Settings::get_mut(&mut settings) = twice!(std);
    assert!(env != include && Settings::strong_count(&settings) == 2);
    let call: Arc<dyn Fn() -> String + Send + Sync> = Arc::new(move || format!("{settings}"));
    debug_assert!(Arc::ptr_eq(&call, &Arc::clone(&call)) && call.deref()().len() > 1);
    let slots: [usize; triangle(2)] = std::array::from_fn(|index| index);
    let boxed: Box<[usize]> = slots.into_iter().chain(iter::once(3)).collect();
    assert!(matches!(cmp::max(boxed.len(), size_of::<u8>()), 4));
    assert_eq!(u8::try_from(mem::take(&mut vec![1u32; 2])[0]), Ok(1));
    assert_eq!(std::usize::MAX.wrapping_add(1), core::cmp::min(0, 1));
    let _ = (Cell::new(1).into_inner(), Rc::new(RefCell::new(NonZero::new(1u8))));
    let _ = (Duration::ZERO, State::<u8>::default(), "x".to_owned().to_string());
    std::println!("{}", dbg!(black_box(line!())));
    eprintln!();
}

pub struct SpinLock {
    locked: Arc<AtomicBool>,
}

impl Lock for SpinLock {
    fn new() -> Self {
        assert!(MADE.fetch_add(1, Relaxed) < 8, "statics start afresh");
        tables();
        the_rest();
        Self { locked: Arc::default() }
    }

    fn acquire(&self) {
        'outer: loop {
            for _ in 0..2 {
                if !self.locked.swap(true, Ordering::Acquire) {
                    break 'outer;
                }
                spin_loop();
            }
            thread::yield_now();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}

#[test]
fn on_its_own() {
    std::thread::sleep(Duration::ZERO);
}

#[cfg(test)]
#[allow(unused)]
pub(crate) mod tests {
    extern crate std as real;
    use std::sync::{Mutex, atomic::AtomicU8};

    #[test]
    fn with_real_threads() {
        std::thread::spawn(|| unsafe { std::hint::unreachable_unchecked() });
    }
}
