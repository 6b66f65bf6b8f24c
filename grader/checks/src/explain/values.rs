//! The data in a `Shared` or a `Mutex`, for the end of a sentence.

/// A struct's `readers = 1, writing = false`, or any other value as it is.
pub(super) fn whole(value: &str) -> String {
    let Some(fields) = fields(value) else {
        return value.to_owned();
    };
    let field = |(name, value)| format!("{name} = {value}");
    fields.into_iter().map(field).collect::<Vec<_>>().join(", ")
}

/// `0 -> 1`, or `readers 0 -> 1` for each field of a struct that differs.
pub(super) fn change(old: &str, new: &str) -> String {
    let Some((before, after)) = fields(old).zip(fields(new)) else {
        return format!("{old} -> {new}");
    };
    let changed = before.iter().zip(&after).filter(|(old, new)| old != new);
    let changed = changed.map(|((name, old), (_, new))| format!("{name} {old} -> {new}"));
    changed.collect::<Vec<_>>().join(", ")
}

/// Takes apart what the machine wrote for a struct. Such a text holds no strings.
fn fields(value: &str) -> Option<Vec<(&str, &str)>> {
    let mut depth = 0;
    let is_separator = |c| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    };
    let inner = value.strip_prefix("{ ")?.strip_suffix(" }")?;
    (inner.split(is_separator))
        .map(|field| field.trim().split_once(": "))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_names_only_the_fields_that_differ() {
        let (old, new) = ("{ n: 1, q: [(A, 1)] }", "{ n: 1, q: [(A, 1), (B, 2)] }");
        assert_eq!(whole(old), "n = 1, q = [(A, 1)]");
        assert_eq!(change(old, new), "q [(A, 1)] -> [(A, 1), (B, 2)]");
        assert_eq!(change("[]", "[B]"), "[] -> [B]");
    }
}
