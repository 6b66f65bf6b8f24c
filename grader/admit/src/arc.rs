//! `Arc` is allowed, but its counts are atomics that the machine cannot see.
//!
//! Answers get std's own `Arc`, as no wrapper can coerce to `Arc<dyn Trait>`, so its functions
//! cannot be left out. They are looked for in the MIR instead, where every alias is resolved.

use crate::tokens::{Token, end_with};
use crate::{Place, Refusal};

/// The functions whose result depends on a count.
const COUNTING: [&str; 9] = [
    "strong_count",
    "weak_count",
    "downgrade",
    "new_cyclic",
    "try_unwrap",
    "into_inner",
    "unwrap_or_clone",
    "get_mut",
    "make_mut",
];

/// The places that may call one of them, the likeliest first.
pub fn suspects(tokens: &[Token]) -> Vec<(Place, &'static str)> {
    let mut suspects = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let before = &tokens[..at];
        let could_call = token.in_macro || end_with(before, &[":", ":"]);
        if could_call && let Some(name) = COUNTING.iter().find(|n| token.word() == Some(n)) {
            suspects.push((!end_with(before, &["Arc", ":", ":"]), token.place, *name));
        }
    }
    suspects.sort();
    (suspects.into_iter().map(|(_, place, name)| (place, name))).collect()
}

pub fn check(suspects: &[(Place, &str)], mir: &str) -> Result<(), Refusal> {
    let called: Vec<_> = COUNTING.iter().filter(|name| calls(mir, name)).collect();
    match suspects.iter().find(|(_, name)| called.contains(&name)) {
        None => Ok(()),
        Some((place, name)) => Err(Refusal::new(
            *place,
            format!("`Arc::{name}` is not allowed"),
            "an `Arc`'s counts are atomics that the grader cannot see: keep your own count",
        )),
    }
}

/// Whether `mir` holds `Arc::<...>::name`.
fn calls(mir: &str, name: &str) -> bool {
    let is_arc = |head: &str| {
        let mut depth = 1;
        let opening = head.replace("->", "--").rfind(|c| {
            depth += i32::from(c == '>') - i32::from(c == '<');
            depth == 0
        });
        let path = opening.and_then(|at| head[..at].strip_suffix("Arc::"));
        path.is_some_and(|path| !path.ends_with(is_in_word))
    };
    let call = format!(">::{name}");
    mir.lines().any(|line| {
        let mut places = line.match_indices(&call).map(|(at, _)| at);
        places.any(|at| !line[at + call.len()..].starts_with(is_in_word) && is_arc(&line[..at]))
    })
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
