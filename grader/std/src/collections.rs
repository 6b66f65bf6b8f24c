//! std's collections, with hash tables that keep the same order in every run.
//!
//! std offers `new` and `from` only for its random hasher, so a type alias would not do: the
//! tables here wrap std's and dereference to them.

/// Methods that only call the table's own. Dereferencing would find them too, but not for
/// `shared.with(HashMap::len)` or `map.insert(key, map.len())`.
macro_rules! forward {
    ($(fn $name:ident $(<$borrowed:ident of $key:ident>)?
        ($this:ident: $receiver:ty $(, $argument:ident: $type:ty)*) -> $output:ty;)*) => {$(
        /// As in std.
        pub fn $name $(<$borrowed>)? ($this: $receiver $(, $argument: $type)*) -> $output
        $(where $key: std::borrow::Borrow<$borrowed>, $borrowed: Hash + Eq + ?Sized)?
        {
            $this.0.$name($($argument),*)
        }
    )*};
}

/// A wrapper of std's table of the same name, with what maps and sets have in common.
macro_rules! table {
    ($name:ident<$key:ident $(, $value:ident)?> of $item:ty) => {
        /// std's, with a fixed hasher.
        #[derive(Clone)]
        pub struct $name<$key, $($value,)? S = RandomState>(Inner<$key, $($value,)? S>);

        impl<$key, $($value)?> $name<$key, $($value)?> {
            /// As in std.
            pub fn new() -> Self {
                Self::default()
            }

            /// As in std.
            pub fn with_capacity(capacity: usize) -> Self {
                Self::with_capacity_and_hasher(capacity, RandomState::new())
            }
        }

        impl<$key, $($value,)? S> $name<$key, $($value,)? S> {
            /// As in std.
            pub const fn with_hasher(hasher: S) -> Self {
                Self(Inner::with_hasher(hasher))
            }

            /// As in std.
            pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
                Self(Inner::with_capacity_and_hasher(capacity, hasher))
            }

            forward! {
                fn len(self: &Self) -> usize;
                fn is_empty(self: &Self) -> bool;
                fn clear(self: &mut Self) -> ();
            }
        }

        impl<$key, $($value,)? S> std::ops::Deref for $name<$key, $($value,)? S> {
            type Target = Inner<$key, $($value,)? S>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<$key, $($value,)? S> std::ops::DerefMut for $name<$key, $($value,)? S> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<$key, $($value,)? S: Default> Default for $name<$key, $($value,)? S> {
            fn default() -> Self {
                Self(Inner::default())
            }
        }

        impl<$key: Debug, $($value: Debug,)? S> Debug for $name<$key, $($value,)? S> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }

        impl<$key: Hash + Eq, $($value: PartialEq,)? S: BuildHasher> PartialEq
            for $name<$key, $($value,)? S>
        {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<$key: Hash + Eq, $($value: Eq,)? S: BuildHasher> Eq for $name<$key, $($value,)? S> {}

        impl<$key: Hash + Eq, $($value,)? const N: usize> From<[$item; N]>
            for $name<$key, $($value)?>
        {
            fn from(items: [$item; N]) -> Self {
                Self::from_iter(items)
            }
        }

        impl<$key: Hash + Eq, $($value,)? S: BuildHasher + Default> FromIterator<$item>
            for $name<$key, $($value,)? S>
        {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                Self(Inner::from_iter(items))
            }
        }

        impl<A, $key, $($value,)? S> Extend<A> for $name<$key, $($value,)? S>
        where
            Inner<$key, $($value,)? S>: Extend<A>,
        {
            fn extend<I: IntoIterator<Item = A>>(&mut self, items: I) {
                self.0.extend(items);
            }
        }

        impl<$key, $($value,)? S> IntoIterator for $name<$key, $($value,)? S> {
            type Item = $item;
            type IntoIter = IntoIter<$key, $($value)?>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a, $key, $($value,)? S> IntoIterator for &'a $name<$key, $($value,)? S> {
            type Item = <Self::IntoIter as Iterator>::Item;
            type IntoIter = Iter<'a, $key, $($value)?>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

pub mod hash_map;
pub mod hash_set;

pub use std::collections::{
    BTreeMap, BTreeSet, BinaryHeap, Bound, LinkedList, TryReserveError, VecDeque, binary_heap,
    btree_map, btree_set, linked_list, vec_deque,
};

pub use hash_map::HashMap;
pub use hash_set::HashSet;
