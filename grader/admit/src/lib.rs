//! Reads an answer's source: what it may not use, where its loops are, and what its variables are
//! called. Nothing here touches a file or a process.
//!
//! This crate never guesses what a name means. It refuses outright only keywords and attributes,
//! which no alias or macro can disguise. Names are left to rustc, which compiles the answer against
//! `synclab-std`, where the forbidden ones do not exist. When rustc cannot find a name,
//! [`Admitted::explain`] says whether that is the reason, and what to use instead.

mod arc;
mod asides;
mod digests;
mod edits;
mod forbidden;
mod keywords;
mod loops;
mod names;
mod paths;
mod pitfalls;
mod refusal;
mod shapes;
mod syntax;
mod tokens;
mod unwritten;

use std::ops::Range;

use synclab_protocol::{Edits, Name, Pitfall};

use edits::Schema;
pub use refusal::{MAX_SOURCE_BYTES, Place, Refusal};

/// Enough for the parser's recursion on whatever [`syntax::parse`] accepts.
const STACK_BYTES: usize = 256 << 20;

/// A text to compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// The text.
    pub text: String,
    /// The variables' names, by their places in this text.
    pub names: Vec<Name>,
    /// The edits that this text has switches for.
    pub edits: Edits,
}

/// An answer that may be given to rustc.
#[derive(Clone, Debug)]
pub struct Admitted {
    /// The answer as it was written.
    pub untouched: Source,
    /// The answer with a call at the start of each loop's body that counts the pass, and with
    /// code that shows its data and its tests in a timeline, and perhaps with the switches of
    /// small edits. Every token is still on its line.
    pub instrumented: Source,
    /// Whether the text is made of Rust's tokens. If not, no rule has been checked: it must not
    /// run, and only rustc's first error may be shown.
    pub is_tokenized: bool,
    /// The lines that cannot mean what they seem to.
    pub pitfalls: Vec<Pitfall>,
    /// The shared variables that no line changes.
    pub unwritten: Vec<String>,
    suspects: Vec<Refusal>,
    /// The words that a macro may put in any path.
    loose_words: Vec<Place>,
    arc_suspects: Vec<(Place, &'static str)>,
}

impl Admitted {
    /// The rules that are broken if rustc cannot resolve what is at `span` of the untouched text.
    pub fn explain(&self, span: Range<Place>) -> impl Iterator<Item = &Refusal> {
        let is_there = move |rule: &&Refusal| rule.place.is_some_and(|at| span.contains(&at));
        self.suspects.iter().filter(is_there)
    }

    /// The rule that is broken if a macro has put together a path at `span`, and rustc finds no
    /// `name` in its `module`.
    pub fn explain_pasted(&self, span: Range<Place>, module: &str, name: &str) -> Option<Refusal> {
        let place = self.loose_words.iter().find(|at| span.contains(at))?;
        paths::missing(*place, module, name)
    }

    /// Whether the answer might read an `Arc`'s count, so that [`Self::check_mir`] is needed.
    pub fn needs_mir(&self) -> bool {
        !self.arc_suspects.is_empty()
    }

    /// Refuses an answer whose MIR, as `rustc --emit=mir` prints it, reads an `Arc`'s count.
    pub fn check_mir(&self, mir: &str) -> Result<(), Refusal> {
        arc::check(&self.arc_suspects, mir)
    }
}

/// Checks the rules that need no compiler, and prepares `text` for one.
pub fn admit(text: &str) -> Result<Admitted, Refusal> {
    read_aside(text, true)
}

/// As [`admit`], for an answer that does not compile with its edits.
pub fn admit_without_edits(text: &str) -> Result<Admitted, Refusal> {
    read_aside(text, false)
}

fn read_aside(text: &str, has_edits: bool) -> Result<Admitted, Refusal> {
    if text.len() > MAX_SOURCE_BYTES {
        return Err(Refusal::too_large());
    }
    // The thread also takes with it the copy of the text that proc-macro2 keeps for spans.
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let reader = builder.spawn_scoped(scope, || read(text, has_edits));
        let result = reader.expect("a thread can be started").join();
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn read(text: &str, has_edits: bool) -> Result<Admitted, Refusal> {
    keywords::check_first_line(text)?;
    let tokens = tokens::of(text)?;
    let is_tokenized = tokens.is_some();
    let tokens = tokens.unwrap_or_default();
    keywords::check(&tokens)?;

    let file = syntax::parse(text);
    let counted = (file.as_ref()).map_or_else(|| text.into(), |file| loops::instrument(file, text));
    // Whoever writes a `Debug` has to name `fmt`.
    let trusts_debug = tokens.iter().all(|token| token.word() != Some("fmt"));
    let (mut insertions, mut items, mut schema) = (Vec::new(), String::new(), Schema::default());
    if let Some(file) = syntax::parse(&counted) {
        (insertions, items) = shapes::introduce(&file, &counted, trusts_debug);
        insertions.extend(asides::of(&file, &counted));
        if has_edits {
            schema = edits::of(&file, &counted);
        }
    }
    let whole = syntax::insert(&counted, [schema.first, insertions, schema.last].concat());
    let names = syntax::parse(&whole).map(|file| names::of(&file, &whole));
    Ok(Admitted {
        untouched: Source {
            text: text.to_owned(),
            names: (file.as_ref()).map_or_else(Vec::new, |file| names::of(file, text)),
            edits: Edits::default(),
        },
        instrumented: Source {
            text: whole + &items + &schema.items,
            names: names.unwrap_or_default(),
            edits: schema.edits,
        },
        is_tokenized,
        pitfalls: file.as_ref().map_or_else(Vec::new, pitfalls::of),
        unwritten: file.as_ref().map_or_else(Vec::new, unwritten::of),
        suspects: paths::suspects(&tokens),
        loose_words: paths::loose_words(&tokens),
        arc_suspects: arc::suspects(&tokens),
    })
}
