//! Puts an answer's own types into words for a trace.
//!
//! The grader writes a function for each type that an answer keeps in a `Shared` or a `Mutex`, out
//! of the parts here. No code of the student's runs, and only a trace's text depends on the result.

use std::{any::TypeId, cell::RefCell, collections::BTreeMap};

use crate::{inside, peek::peek};

/// A value in words, if it can be shown.
pub type Shown = Option<String>;

type Erased = Box<dyn Fn(*const ()) -> Shown>;

/// A longer list is cut short.
const MAX_ITEMS: usize = 8;

thread_local! {
    static SHOWERS: RefCell<BTreeMap<TypeId, Erased>> = const { RefCell::new(BTreeMap::new()) };
    static INTRODUCED: RefCell<Vec<TypeId>> = const { RefCell::new(Vec::new()) };
}

/// Whether a trace is kept, and this is the first time that `T` is asked about.
pub fn needs_introduction<T: 'static>() -> bool {
    let id = TypeId::of::<T>();
    let is_new = inside::is_tracing() && !INTRODUCED.with_borrow(|known| known.contains(&id));
    if is_new {
        INTRODUCED.with_borrow_mut(|known| known.push(id));
    }
    is_new
}

/// Says how to show a `T`. An answer may not name this function.
pub fn __show_as<T: 'static>(show: fn(&T) -> Shown) {
    // SAFETY: `value` passes only a pointer to a live `T`. Its lifetimes may be shorter, but the
    // grader's functions keep nothing of it.
    let erased = move |value: *const ()| show(unsafe { &*value.cast() });
    insert(TypeId::of::<T>(), Box::new(erased));
}

fn insert(id: TypeId, show: Erased) {
    SHOWERS.with_borrow_mut(|showers| showers.insert(id, show));
}

/// A value of a common type, or of one that has been introduced.
pub fn value<T>(value: &T) -> Shown {
    match peek(value) {
        Some(value) => Some(format!("{value:?}")),
        None => introduced(typeid::of::<T>(), std::ptr::from_ref(value).cast()),
    }
}

fn introduced(id: TypeId, value: *const ()) -> Shown {
    SHOWERS.with_borrow(|showers| showers.get(&id)?(value))
}

/// `{ readers: 1, writing: false }`, without the fields that cannot be shown.
pub fn fields(fields: &[(&str, Shown)]) -> Shown {
    let field = |(name, value): &(&str, Shown)| Some(format!("{name}: {}", value.as_ref()?));
    let shown: Vec<_> = fields.iter().filter_map(field).collect();
    (!shown.is_empty()).then(|| format!("{{ {} }}", shown.join(", ")))
}

/// `(1, _)`.
pub fn tuple(parts: &[Shown]) -> Shown {
    let shown: Vec<_> = parts.iter().map(or_blank).collect();
    (parts.iter().any(Option::is_some)).then(|| format!("({})", shown.join(", ")))
}

/// `None`, `Some(1)` or `Some(_)`.
pub fn option(inner: Option<Shown>) -> Shown {
    Some(inner.map_or("None".into(), |inner| format!("Some({})", or_blank(&inner))))
}

/// `[1, 2]`, or `[2 items]` if they cannot be shown.
pub fn list(items: &mut dyn Iterator<Item = Shown>) -> Shown {
    let first: Vec<_> = items.take(MAX_ITEMS).collect();
    let more = items.count();
    let mut shown: Vec<_> = first.iter().map(or_blank).collect();
    let rest = format!("and {more} more");
    shown.extend((more > 0).then_some(&*rest));
    Some(match first.len() + more {
        1 if first[0].is_none() => "[1 item]".into(),
        count @ 2.. if first.iter().all(Option::is_none) => format!("[{count} items]"),
        _ => format!("[{}]", shown.join(", ")),
    })
}

/// An enum's variant.
pub fn variant(name: &str) -> Shown {
    Some(name.to_owned())
}

fn or_blank(shown: &Shown) -> &str {
    shown.as_deref().unwrap_or("_")
}
