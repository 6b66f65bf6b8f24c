//! A versioned TOML file, whose errors name the file, the line and the key.

use std::ops::Range;

use anyhow::{Error, Result, anyhow};
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer};

use crate::nearest::nearest;

/// The version of the manifests' format.
pub const FORMAT: u32 = 1;

/// How much of a quoted line is shown.
const MAX_QUOTE: usize = 120;

/// A manifest's text, with the place of each value in it.
#[derive(Debug)]
pub struct Document<'a> {
    name: &'a str,
    text: &'a str,
    table: Spanned<DeTable<'a>>,
}

impl<'a> Document<'a> {
    /// Parses `text`, of the file called `name`, and refuses a `format` that this code cannot read.
    pub fn parse(name: &'a str, text: &'a str) -> Result<Self> {
        let table = DeTable::parse(text).map_err(|error| {
            let start = error.span().unwrap_or_default().start;
            let message = format!("this is not TOML: {}", error.message());
            error_at((name, text), start, &message)
        })?;
        let document = Self { name, text, table };
        // The version comes first: a later format may have keys that this one does not know.
        let format = document.place("format").map(|it| &text[it]);
        let message = match format.map(str::parse::<u32>) {
            Some(Ok(1..=FORMAT)) => return Ok(document),
            Some(Ok(later @ 1..)) => format!(
                "the file has format {later} and this synclab reads up to {FORMAT}: update synclab"
            ),
            Some(_) => format!("`format` is a version: write `format = {FORMAT}`"),
            None => format!("the key `format` is missing: start the file with `format = {FORMAT}`"),
        };
        Err(document.error("format", &message))
    }

    /// The manifest as a value.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(Deserializer::from(self.table.clone())).map_err(|error| {
            let start = error.span().unwrap_or_default().start;
            let message = reworded(
                error.message(),
                key_at(self.table.get_ref(), start).unwrap_or(""),
            );
            error_at((self.name, self.text), start, &message)
        })
    }

    /// The bytes of the value at a `path` such as `task.0.check.2.id`, or of a table's header.
    pub fn place(&self, path: &str) -> Option<Range<usize>> {
        let mut parts = path.split('.');
        let top = self.table.get_ref().get(parts.next()?)?;
        let value = parts.try_fold(top, |value, part| match value.get_ref() {
            DeValue::Array(items) => items.get(part.parse::<usize>().ok()?),
            other => other.as_table()?.get(part),
        });
        value.map(Spanned::span)
    }

    /// An error about the value at `path`.
    pub fn error(&self, path: &str, message: &str) -> Error {
        let start = self.place(path).unwrap_or_default().start;
        error_at((self.name, self.text), start, message)
    }
}

fn error_at((name, text): (&str, &str), offset: usize, message: &str) -> Error {
    let before = &text[..text.floor_char_boundary(offset)];
    let number = before.matches('\n').count() + 1;
    let line = text.lines().nth(number - 1).unwrap_or_default();
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let quote: String = line.chars().take(MAX_QUOTE).map(printable).collect();
    let message: String = message.chars().map(printable).collect();
    anyhow!("{name}:{number}: {message}\n{number:5} | {quote}")
}

/// The innermost key whose value covers `offset`.
fn key_at<'a>(table: &'a DeTable, offset: usize) -> Option<&'a str> {
    table.iter().find_map(|(key, value)| {
        let items = (value.get_ref().as_array()).map_or(&[][..], |items| items);
        let mut all = items.iter().chain([value]);
        let inner = (all.clone()).find_map(|it| key_at(it.get_ref().as_table()?, offset));
        inner.or_else(|| (all.any(|it| it.span().contains(&offset))).then_some(&**key.get_ref()))
    })
}

/// serde's `message` about the value of `key`, in an author's words.
fn reworded(message: &str, key: &str) -> String {
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    let advice = |wanted: &str, known: &[&str]| match nearest(wanted, known.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("use one of `{}`", known.join("`, `")),
    };
    match quoted.split_first() {
        Some((name, known)) if message.starts_with("unknown field") => {
            format!("there is no key `{name}` here: {}", advice(name, known))
        }
        Some((name, known)) if message.starts_with("unknown variant") => {
            format!("`{key}` cannot be `{name}`: {}", advice(name, known))
        }
        Some((name, _)) if message.starts_with("missing field") => {
            format!("this table lacks the key `{name}`")
        }
        _ => {
            let message = (message.replace("u32", "a whole number, 0 or more"))
                .replace("usize", "a whole number, 0 or more")
                .replace("a sequence", "a list in [ ]");
            format!("in `{key}`: {message}")
        }
    }
}
