//! Command-line values for the enums of `synclab_report::keywords!`.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Reads one of `all` by its spelling, in any letter case.
pub fn parser<T: Copy + Send + Sync>(
    all: &'static [T],
    spelling: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| spelling(value))).try_map(move |word| {
        let mut values = all.iter().copied();
        values
            .find(|&value| spelling(value).eq_ignore_ascii_case(&word))
            .ok_or("no such value")
    })
}
