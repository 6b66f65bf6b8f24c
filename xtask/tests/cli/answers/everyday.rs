#![warn(missing_docs, clippy::pedantic)]
#![forbid(unsafe_code)]
#![doc = "A right spin lock, with the attributes, traits and leftovers of a student's file."]
/*! A block comment with /* another */ in it, and `extern crate std;`. */

use core::convert::Infallible;
use std::borrow::Cow;
use std::cell::{LazyCell, OnceCell};
use std::cmp::{Ordering as Order, Reverse};
use std::collections::hash_map::{DefaultHasher, RandomState};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque, btree_map};
use std::error::Error;
use std::fmt::{self, Debug, Write as _};
use std::hash::{BuildHasher, Hash, Hasher};
use std::iter::FromIterator;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::num::{NonZeroUsize, ParseIntError, Wrapping};
use std::ops::{DerefMut, Index, RangeInclusive};
use std::option::Option::{self, None, Some};
use std::prelude::v1::*;
use std::sync::atomic::Ordering::{self, *};
use std::sync::*;
use std::vec::{IntoIter, Vec};

#[cfg(loom)]
use loom::sync::atomic::AtomicBool;
#[cfg(test)]
use std::{sync::Mutex as RealMutex, time::Instant};

use machine::atomic::{self, AtomicBool, AtomicU32, AtomicUsize};
use machine::sync::{BinarySemaphore, Condvar, Mutex, RawMutex, Semaphore};
use machine::thread::ThreadId;
use machine::{Shared, hint, thread};

use crate::*;

const SLOTS: usize = thread::MAX;
const TAKE: Ordering = Acquire;
static NAMES: [&str; 2] = ["free", "held"];
static FLAGS: [AtomicBool; SLOTS] = [const { AtomicBool::new(false) }; SLOTS];
static PARTS: (Mutex<u8>, Condvar, Shared<u8>) = (Mutex::new(0), Condvar::new(), Shared::new(0));
const _: () = assert!(SLOTS > 1);

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

#[derive(Debug, Default)]
struct Defaults(AtomicU32, Shared<VecDeque<ThreadId>>, Mutex<HashMap<ThreadId, u8>>, Condvar, RawMutex);

#[derive(Debug)]
struct Printable(Semaphore, BinarySemaphore, machine::interrupts::State);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Tables<K: Hash + Eq>(HashMap<K, BTreeSet<ThreadId>>, HashSet<K, RandomState>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
#[non_exhaustive]
enum Phase {
    Free = 1,
    Held,
}

#[derive(Debug, Default)]
#[repr(C, align(64))]
struct Padded<T, const N: usize = 1>(T);

#[must_use]
struct Defer<F: FnMut()>(F);

impl<F: FnMut()> Drop for Defer<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

trait Backoff {
    const LIMIT: u32 = 2;

    #[inline(always)]
    #[track_caller]
    fn pause(&self) {
        (0..Self::LIMIT).for_each(|_| core::hint::spin_loop());
    }
}

impl Backoff for Phase {}

#[macro_export]
macro_rules! largest {
    ($only:expr) => { $only };
    ($first:expr, $($rest:expr),+) => { ::std::cmp::max($first, largest!($($rest),+)) };
}

async fn never_polled() -> impl Iterator<Item = u8> {
    async { 1..2 }.await
}

#[rustfmt::skip]
#[expect(unused_mut, reason = "a leftover")]
fn parse<'a>(mut text: impl Into<Cow<'a, str>>) -> Outcome<u8> { Ok(text.into().trim().parse()?) }

fn expressions() -> Outcome<()> {
    let Some(größe) = NonZeroUsize::new(2) else { unreachable!() };
    if let Ok(seven @ 1..=9) = parse(" 7") && seven > 1 {
        let mut text = String::new();
        write!(text, "{seven:>width$}{größe}", width = 2)?;
        assert_eq!(text.as_bytes(), b" 72", "{text:?}");
    }
    let found = 'search: {
        for (index, [a, ..]) in [[1, 2], [3, 4]].into_iter().enumerate().rev() {
            if a == largest!(0, 1, -1) {
                break 'search Some(index);
            }
        }
        None
    };
    let mut sorted: Vec<_> = std::iter::zip(1.., "ba".chars()).collect();
    sorted.sort_by_key(|&(_, letter)| Reverse(letter));
    let (mut a, mut b) = (Wrapping(u8::MAX) + Wrapping(1), Wrapping(std::f64::consts::PI as u8));
    std::mem::swap(&mut a, &mut b);
    assert!(found == Some(0) && a.cmp(&b) == Order::Greater && cfg!(not(test)));
    let _ = (r#"unsafe"#, c"extern", '"', concat!("a", 1), stringify!(std::thread));
    let _ = (OnceCell::<u8>::new(), *LazyCell::new(|| 1), MaybeUninit::<u8>::uninit());
    let _ = (std::ptr::eq(&a, &b), std::any::TypeId::of::<u8>(), Box::pin(never_polled()));
    Ok(())
}

fn tables() {
    let mut map: HashMap<String, Vec<u8>> = HashMap::default();
    map.entry("a".into()).or_insert_with(Vec::new).push(1);
    if let Some(list) = map.get_mut("a") {
        list.dedup();
    }
    let keys: std::collections::hash_map::Keys<'_, _, _> = map.keys();
    let set = HashSet::<_>::from_iter(keys.cloned());
    assert!(set.union(&set).eq(&set) && HashMap::contains_key(&map, "a"));
    assert_eq!(format!("{map:?} {set:?}"), r#"{"a": [1]} {"a"}"#);
    assert_eq!(RandomState::new().hash_one(1), RandomState::default().hash_one(1));
    Phase::Held.hash(&mut DefaultHasher::new());
    let copy: BTreeMap<_, _> = std::mem::take(&mut map).drain().collect();
    assert_eq!(Vec::from_iter(LinkedList::from_iter(copy)).len(), 1);
    let shared = Shared::new(HashMap::from([(thread::MAX, 1)]));
    assert_eq!(shared.with(HashMap::len), shared.with_mut(|it| it.remove(&SLOTS)).unwrap());
}

/// A lock.
///
/// ```
/// unsafe { std::thread::spawn(|| ()) };
/// ```
#[derive(Debug)]
pub struct SpinLock(Box<Padded<atomic::AtomicBool>>);

impl Default for SpinLock {
    fn default() -> Self {
        <Self as Lock>::new()
    }
}

impl Lock for SpinLock where Self: Debug {
    #[cold]
    fn new() -> SpinLock {
        #![allow(unused_must_use)]
        expressions().expect("it works");
        tables();
        let unusedVariable = Defaults::default();;
        return SpinLock(Box::default());
    }

    #[inline]
    fn acquire(&self) -> () {
        while (self.0.0.fetch_or(true, TAKE) == true) {
            #[cfg(debug_assertions)]
            Phase::Held.pause();
        }
    }

    fn release(self: &Self) {
        let _open = Defer(|| self.0.0.store(false, Release));
    }
}

impl SpinLock {
    #[cfg(test)]
    fn poke(&self) {
        unsafe { std::hint::unreachable_unchecked() }
    }
}

#[cfg(all(test, not(miri)))]
mod tests {
    #[test]
    fn on_real_threads() {
        std::thread::scope(|_| unsafe {});
    }
}

fn main() {
    let lock = SpinLock::new();
    lock.acquire();
    println!("{lock:#?}");
}
