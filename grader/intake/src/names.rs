//! What a name says about a file.

use unicode_normalization::UnicodeNormalization;

/// Archives that are recognised, though not all can be read.
const ARCHIVE_ENDINGS: &[&str] = &[
    ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".zip", ".tar", ".tgz", ".gz", ".7z", ".rar",
    ".bz2", ".xz", ".zst", ".txz", ".tbz2",
];

/// What file managers and build tools leave behind, besides hidden files.
const CLUTTER: &[&str] = &["__macosx", "thumbs.db", "desktop.ini", "node_modules"];

/// One spelling for each accented letter: macOS writes `é` as two characters, the others as one.
pub fn composed(name: &str) -> String {
    name.nfc().collect()
}

/// The parts of a path in an archive. Some Windows tools put backslashes between them.
pub fn split(path: &str) -> Vec<String> {
    let parts = path.split(['/', '\\']);
    (parts
        .filter(|part| !matches!(*part, "" | "."))
        .map(composed))
    .collect()
}

/// Whether a path in an archive starts at a root or a drive.
pub fn is_absolute(path: &str) -> bool {
    match path.as_bytes() {
        [b'/' | b'\\', ..] => true,
        [drive, b':', b'/' | b'\\', ..] => drive.is_ascii_alphabetic(),
        _ => false,
    }
}

/// Whether a file or folder of this name is never work.
pub fn is_clutter(name: &str) -> bool {
    name.starts_with('.') && name != ".." || CLUTTER.contains(&name.to_lowercase().as_str())
}

/// Whether nothing inside a folder of this name is work.
pub fn is_skipped_folder(name: &str) -> bool {
    is_clutter(name) || name == "target"
}

/// An archive's name without its ending, or `None` for any other file.
pub fn archive_stem(name: &str) -> Option<&str> {
    let lower = name.to_ascii_lowercase();
    let ending = ARCHIVE_ENDINGS.iter().find(|end| lower.ends_with(**end))?;
    Some(&name[..name.len() - ending.len()])
}

/// Whether the name is that of Rust source.
pub fn is_rust(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".rs")
}

/// The letters and digits of `name`, in lower case.
pub fn squashed(name: &str) -> String {
    let kept = name.chars().filter(|c| c.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// Whether `text` is a whole number.
pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A path for a message: on one line, without control characters, and not too long to read.
pub fn shown(path: &[String]) -> String {
    const LONGEST: usize = 200;
    let visible = |c: char| if c.is_control() { '\u{fffd}' } else { c };
    let chars: Vec<char> = path.join("/").chars().map(visible).collect();
    let cut = chars.len().saturating_sub(LONGEST);
    let tail = String::from_iter(&chars[cut..]);
    if cut > 0 { format!("…{tail}") } else { tail }
}

/// The first few of `items`, and how many more there are.
pub fn some_of(items: impl IntoIterator<Item = String>) -> String {
    const FEW: usize = 5;
    let mut items = items.into_iter();
    let few = items.by_ref().take(FEW).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => few,
        more => format!("{few} and {more} more"),
    }
}
