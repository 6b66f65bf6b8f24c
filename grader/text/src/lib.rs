//! Reads text in whatever encoding an editor saved it.

/// Windows-1252 from 0x80 to 0x9f. Every other byte is the code point of the same number.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Decodes `bytes` to text with `\n` line ends and no byte order mark.
///
/// UTF-8 and UTF-16 are read with or without a mark. A byte that is not valid UTF-8 is read as
/// Windows-1252, which covers Latin-1.
pub fn decode(bytes: &[u8]) -> String {
    // Every `grade` reads the engines' sources, and std does this much quickly in any build.
    if let Ok(text) = str::from_utf8(bytes)
        && !bytes.contains(&0)
        && !bytes.contains(&b'\r')
    {
        return text.trim_start_matches('\u{feff}').to_owned();
    }
    let text = match bytes {
        [0xff, 0xfe, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ if is_utf16(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if is_utf16(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    text.trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// The first line, from 1, that [`decode`] would garble because it is in the code page of another
/// script. Those have runs of bytes above ASCII, which Windows-1252 has only here and there.
pub fn garbled_line(bytes: &[u8]) -> Option<usize> {
    let has_mark = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    if has_mark || is_utf16(bytes, 0) || is_utf16(bytes, 1) {
        return None;
    }
    let is_garbled = |line: &[u8]| {
        str::from_utf8(line).is_err() && line.split(u8::is_ascii).any(|run| run.len() > 3)
    };
    str::from_utf8(bytes).err()?;
    let index = bytes.split(|&byte| byte == b'\n').position(is_garbled)?;
    Some(index + 1)
}

/// Code and tables are largely ASCII, and in UTF-16 the `high` byte of an ASCII character is zero.
fn is_utf16(bytes: &[u8], high: usize) -> bool {
    let zeros = |at: usize| bytes.chunks_exact(2).filter(|pair| pair[at] == 0).count();
    bytes.contains(&0) && zeros(high) > bytes.len() / 8 && zeros(high) > 4 * zeros(1 - high)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::{decode, garbled_line};

    const TEXT: &str = "// Zoë’s lock\nfn f() {}\n";

    #[test]
    fn every_unicode_form_and_line_end_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            for end in ["\n", "\r\n", "\r"] {
                let text = format!("{mark}{}", TEXT.replace('\n', end));
                let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [text.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes), TEXT, "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn windows_1252_is_the_fallback() {
        assert_eq!(decode(b"// Zo\xeb\x92s lock\nfn f() {}\n"), TEXT);
    }

    #[test]
    fn only_another_scripts_code_page_is_garbled() {
        assert_eq!(garbled_line(b"a\n\xc7\xe0\xec\xee\xea\n"), Some(2));
        assert_eq!(garbled_line(b"\x84Gr\xf6\xdfe\x93"), None);
        assert_eq!(garbled_line("Замок".as_bytes()), None);
        let marked = "\u{feff}랩랩랩".encode_utf16().flat_map(u16::to_le_bytes);
        assert_eq!(garbled_line(&Vec::from_iter(marked)), None);
    }

    #[test]
    fn a_stray_zero_byte_is_not_utf16() {
        assert_eq!(decode(b"fn main() {}\0\n"), "fn main() {}\0\n");
        assert_eq!(decode(b""), "");
    }
}
