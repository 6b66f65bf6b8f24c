//! The data in a `Shared` or a `Mutex`, for the end of a sentence. The page's memory panel has it
//! whole, so a sentence keeps to what can be read at a glance.

/// A longer value is left out of a sentence that only reads it.
const LONG_VALUE: usize = 32;
const MAX_CHANGES: usize = 4;

/// `: readers = 1, writing = false` for a struct, `: 3` for another value, or nothing.
pub(crate) fn seen(value: &str) -> String {
    let Some(fields) = fields(value) else {
        let is_short = value.len() <= LONG_VALUE;
        return if is_short {
            format!(": {value}")
        } else {
            String::new()
        };
    };
    let short = fields.iter().filter(|(_, it)| it.len() <= LONG_VALUE);
    let shown: Vec<_> = short.map(|(name, it)| format!("{name} = {it}")).collect();
    match shown.len() {
        0 => String::new(),
        all if all == fields.len() => format!(": {}", shown.join(", ")),
        _ => format!(": {}, ..", shown.join(", ")),
    }
}

/// `0 -> 1`, or the parts that differ: `readers 0 -> 1, clients[2].held [0] -> [1]`.
pub(crate) fn change(old: &str, new: &str) -> String {
    let tell = |it: Difference| {
        format!("{} {} -> {}", it.path, it.old, it.new)
            .trim_start_matches(['.', ' '])
            .to_owned()
    };
    let mut changes: Vec<_> = differences("", old, new).into_iter().map(tell).collect();
    if changes.len() > MAX_CHANGES {
        let more = changes.split_off(MAX_CHANGES).len();
        changes.push(format!("and {more} more"));
    }
    changes.join(", ")
}

/// A part of a value that has changed.
pub(crate) struct Difference {
    /// `.clients[2].held`, or nothing for the whole.
    pub path: String,
    pub old: String,
    pub new: String,
}

impl Difference {
    /// What the student calls it, if the whole is called `whole`.
    pub fn name(&self, whole: &str) -> String {
        (self.path.strip_prefix('.')).map_or_else(|| format!("{whole}{}", self.path), String::from)
    }

    /// Whether one is a part of the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        let holds = |whole: &str, part: &str| {
            (part.strip_prefix(whole))
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        holds(&self.path, &other.path) || holds(&other.path, &self.path)
    }
}

/// The names of the outermost fields, if `value` is a struct.
pub(crate) fn field_names(value: &str) -> impl Iterator<Item = &str> {
    fields(value).into_iter().flatten().map(|(name, _)| name)
}

pub(crate) fn field<'a>(value: &'a str, name: &str) -> Option<&'a str> {
    Some(fields(value)?.into_iter().find(|it| it.0 == name)?.1)
}

/// The parts that differ, of two values at `path`.
pub(crate) fn differences(path: &str, old: &str, new: &str) -> Vec<Difference> {
    if old == new {
        return Vec::new();
    }
    let is_flat = old.len().max(new.len()) <= LONG_VALUE && !old.contains('{');
    let goes_by_item = |before: &[&str], after: &[&str]| {
        let differing = before.iter().zip(after).filter(|(old, new)| old != new);
        before.len() == after.len() && (!is_flat || before.len() > 2 && differing.count() == 1)
    };
    let parts: Vec<_> = match (fields(old).zip(fields(new)), items(old).zip(items(new))) {
        (Some((before, after)), _)
            if before.iter().map(|it| it.0).eq(after.iter().map(|it| it.0)) =>
        {
            (before.into_iter().zip(after))
                .map(|((name, old), (_, new))| (format!("{path}.{name}"), old, new))
                .collect()
        }
        (_, Some((before, after))) if goes_by_item(&before, &after) => {
            (before.into_iter().zip(after).enumerate())
                .map(|(at, (old, new))| (format!("{path}[{at}]"), old, new))
                .collect()
        }
        _ => {
            let [path, old, new] = [path, old, new].map(String::from);
            return vec![Difference { path, old, new }];
        }
    };
    let inner = |(path, old, new): &(String, &str, &str)| differences(path, old, new);
    parts.iter().flat_map(inner).collect()
}

fn fields(value: &str) -> Option<Vec<(&str, &str)>> {
    let parts = split(value.strip_prefix("{ ")?.strip_suffix(" }")?);
    parts.map(|field| field.split_once(": ")).collect()
}

fn items(value: &str) -> Option<Vec<&str>> {
    let items = split(value.strip_prefix('[')?.strip_suffix(']')?);
    Some(items.filter(|it| !it.is_empty()).collect())
}

/// Splits at the outermost commas. Those in a string do not count.
fn split(text: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut in_string, mut is_escaped) = (0, false, false);
    let is_separator = move |c| {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '"' => in_string = !in_string,
            _ if in_string => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0 && !in_string
    };
    text.split(is_separator).map(str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    const BANK: &str = "{ n: 1, clients: [{ held: [0, 0] }, { held: [0, 2] }] }";

    #[test]
    fn a_change_names_only_the_parts_that_differ() {
        assert_eq!(change("[]", "[B]"), "[] -> [B]");
        assert_eq!(change("[{ id: A }]", "[]"), "[{ id: A }] -> []");
        assert_eq!(change("[0, 0, 0]", "[0, 1, 0]"), "[1] 0 -> 1");
        let new = BANK.replace('2', "3").replace('1', "0");
        let expected = "n 1 -> 0, clients[1].held [0, 2] -> [0, 3]";
        assert_eq!(change(BANK, &new), expected);
    }

    #[test]
    fn a_read_leaves_out_what_is_long() {
        assert_eq!(seen("{ n: 1, q: [(A, 1)] }"), ": n = 1, q = [(A, 1)]");
        assert_eq!(seen(BANK), ": n = 1, ..");
    }
}
