//! A fast 64-bit hash that, unlike std's, is the same in every process.

use std::hash::{BuildHasherDefault, Hash, Hasher};

/// The hasher of a table whose keys are digests.
pub type DigestKeys = BuildHasherDefault<Digest>;

/// Folds `value` into `digest`. Digests of sets are sums of these, so it must be far from linear:
/// with one multiplication, a value that goes up by one would cancel another that goes down.
#[inline]
pub fn mix(digest: u64, value: u64) -> u64 {
    let mut bits = digest.rotate_left(23) ^ value ^ 0x243f_6a88_85a3_08d3;
    for _ in 0..2 {
        bits = (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    bits ^ bits >> 29
}

/// The digest of `value`.
#[inline]
pub fn digest_of<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut digest = Digest(0);
    value.hash(&mut digest);
    digest.0
}

/// The hasher behind [`digest_of`].
#[derive(Default)]
pub struct Digest(u64);

impl Hasher for Digest {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    #[inline]
    fn write_u8(&mut self, value: u8) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_u64(&mut self, value: u64) {
        self.0 = mix(self.0, value);
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::mix;

    #[test]
    fn sums_of_small_values_differ() {
        for first in 0..200 {
            let keys = [first, first + 1, first + 2].map(|key| mix(key, 0));
            let sum = |values: u64| {
                let digits = (0..).map(|place| values >> (3 * place) & 7);
                let terms = keys.iter().zip(digits).map(|(&key, digit)| mix(key, digit));
                terms.fold(0, u64::wrapping_add)
            };
            assert_eq!((0..512).map(sum).collect::<HashSet<_>>().len(), 512);
        }
    }
}
