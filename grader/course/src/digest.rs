//! Digests of several values, for fingerprints and cache keys.

use sha2::{Digest as _, Sha256};

/// A SHA-256 digest of a list of byte strings.
#[derive(Clone, Debug, Default)]
pub struct Digest(Sha256);

impl Digest {
    /// Adds one value. Its length counts, so `"ab", "c"` and `"a", "bc"` differ.
    pub fn add(&mut self, value: impl AsRef<[u8]>) -> &mut Self {
        let value = value.as_ref();
        self.0.update((value.len() as u64).to_le_bytes());
        self.0.update(value);
        self
    }

    /// The first 128 bits, in hexadecimal: short enough for a file name on Windows.
    pub fn hex(&self) -> String {
        let bytes = self.0.clone().finalize();
        bytes[..16].iter().map(|b| format!("{b:02x}")).collect()
    }
}
