//! A hash set with a fixed hasher.

use std::collections::HashSet as Inner;
pub use std::collections::hash_set::{
    Difference, Drain, ExtractIf, Intersection, IntoIter, Iter, SymmetricDifference, Union,
};
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::ops::{BitAnd, BitOr, BitXor, Sub};

use crate::hash::RandomState;

table!(HashSet<T> of T);

impl<T, S> HashSet<T, S> {
    forward! {
        fn iter(self: &Self) -> Iter<'_, T>;
    }
}

impl<T: Hash + Eq, S: BuildHasher> HashSet<T, S> {
    forward! {
        fn insert(self: &mut Self, value: T) -> bool;
        fn contains<Q of T>(self: &Self, value: &Q) -> bool;
        fn remove<Q of T>(self: &mut Self, value: &Q) -> bool;
    }
}

macro_rules! operators {
    ($($operator:ident::$method:ident),*) => {$(
        impl<T: Hash + Eq + Clone, S: BuildHasher + Default> $operator for &HashSet<T, S> {
            type Output = HashSet<T, S>;

            fn $method(self, other: Self) -> Self::Output {
                HashSet($operator::$method(&self.0, &other.0))
            }
        }
    )*};
}

operators!(BitAnd::bitand, BitOr::bitor, BitXor::bitxor, Sub::sub);
