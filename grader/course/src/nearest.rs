//! Suggestions for a misspelt name.

/// The one of `known` that `wanted` most likely stands for, if any is close.
pub fn nearest<'a>(wanted: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = wanted.to_lowercase();
    let likeness = |name: &str| {
        let is_part = wanted.len() > 2 && name.contains(&wanted) || wanted.contains(name);
        let spelling = strsim::normalized_damerau_levenshtein(&wanted, name);
        // A part of a name is close enough to suggest, but a slip of one letter is closer.
        spelling.max(if is_part { 0.5 + spelling / 4.0 } else { 0.0 })
    };
    let best = (known.into_iter()).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    best.filter(|name| likeness(name) >= 0.5)
}

/// A question that ends an error about `wanted`, or nothing.
pub fn suggestion<'a>(wanted: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    nearest(wanted, known).map_or(String::new(), |name| format!(": did you mean `{name}`?"))
}
