//! How much is read. Each limit but the last applies to one student.

const MIB: u64 = 1 << 20;

/// The size of one source file.
pub const FILE_BYTES: u64 = MIB;
/// The size of all source files together.
pub const SOURCE_BYTES: u64 = 16 * MIB;
/// What is decompressed: tarballs, and archives inside archives.
pub const UNPACKED_BYTES: u64 = 256 * MIB;
/// Files and folders, not counting those that are skipped, such as `target/`.
pub const ENTRIES: usize = 20_000;
/// Archives inside one another.
pub const NESTING: usize = 4;
/// What is decompressed when the class's download is a tarball, or an archive in an archive.
pub const DOWNLOAD_BYTES: u64 = 4096 * MIB;

pub(crate) fn mib(bytes: u64) -> String {
    format!("{} MiB", bytes / MIB)
}
