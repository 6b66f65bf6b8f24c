//! A hash map with a fixed hasher.

use std::collections::HashMap as Inner;
pub use std::collections::hash_map::{
    DefaultHasher, Drain, Entry, ExtractIf, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys,
    OccupiedEntry, VacantEntry, Values, ValuesMut,
};
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};

pub use crate::hash::RandomState;

table!(HashMap < K, V > of(K, V));

impl<K, V, S> HashMap<K, V, S> {
    forward! {
        fn iter(self: &Self) -> Iter<'_, K, V>;
        fn keys(self: &Self) -> Keys<'_, K, V>;
        fn values(self: &Self) -> Values<'_, K, V>;
        fn into_keys(self: Self) -> IntoKeys<K, V>;
        fn into_values(self: Self) -> IntoValues<K, V>;
    }
}

impl<K: Hash + Eq, V, S: BuildHasher> HashMap<K, V, S> {
    forward! {
        fn insert(self: &mut Self, key: K, value: V) -> Option<V>;
        fn entry(self: &mut Self, key: K) -> Entry<'_, K, V>;
        fn contains_key<Q of K>(self: &Self, key: &Q) -> bool;
        fn get<Q of K>(self: &Self, key: &Q) -> Option<&V>;
        fn get_mut<Q of K>(self: &mut Self, key: &Q) -> Option<&mut V>;
        fn remove<Q of K>(self: &mut Self, key: &Q) -> Option<V>;
    }
}

impl<'a, K, V, S> IntoIterator for &'a mut HashMap<K, V, S> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}
