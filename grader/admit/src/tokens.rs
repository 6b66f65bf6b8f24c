//! An answer as a flat list of tokens, macros' insides included.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::{Place, Refusal};

/// How deep brackets may nest. Parsers recurse on them, rustc's too.
const MAX_DEPTH: usize = 128;

#[derive(Debug)]
pub struct Token {
    /// A word, one punctuation character or one bracket. A literal is `"`.
    pub text: String,
    pub place: Place,
    /// Whether it may be in a macro's definition or arguments, where it can end up meaning
    /// something else. This errs towards yes.
    pub in_macro: bool,
}

impl Token {
    /// The identifier or keyword, without `r#`.
    pub fn word(&self) -> Option<&str> {
        let is_word = self
            .text
            .starts_with(|c: char| !c.is_ascii_punctuation() || c == '_');
        is_word.then(|| self.text.trim_start_matches("r#"))
    }
}

/// Whether `tokens` start with `texts`.
pub fn start_with(tokens: &[Token], texts: &[&str]) -> bool {
    (tokens.iter().take(texts.len()).map(|token| &token.text)).eq(texts)
}

/// Whether `tokens` end with `texts`.
pub fn end_with(tokens: &[Token], texts: &[&str]) -> bool {
    start_with(&tokens[tokens.len().saturating_sub(texts.len())..], texts)
}

/// The length of the bracketed group that `tokens` start with.
pub fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        match token.text.as_str() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        depth <= 0
    };
    tokens.iter().position(closes).map_or(0, |last| last + 1)
}

/// The tokens of `text`, if it has any: an unclosed bracket or string leaves none.
pub fn of(text: &str) -> Result<Option<Vec<Token>>, Refusal> {
    let Ok(stream) = text.parse() else {
        return Ok(None);
    };
    let mut tokens = Vec::new();
    flatten(stream, 0, false, &mut tokens)?;
    Ok(Some(tokens))
}

fn flatten(
    stream: TokenStream,
    depth: usize,
    in_macro: bool,
    tokens: &mut Vec<Token>,
) -> Result<(), Refusal> {
    let token = |text: &str, span| Token {
        text: text.to_owned(),
        place: Place::of(span),
        in_macro,
    };
    for tree in stream {
        match &tree {
            TokenTree::Literal(_) => tokens.push(token("\"", tree.span())),
            TokenTree::Ident(_) | TokenTree::Punct(_) => {
                tokens.push(token(&tree.to_string(), tree.span()));
            }
            TokenTree::Group(_) if depth == MAX_DEPTH => {
                let message = format!("brackets are nested more than {MAX_DEPTH} deep");
                let help = "move the inner part to a function of its own";
                return Err(Refusal::new(Place::of(tree.span()), message, help));
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                };
                let is_macro = in_macro || ends_with_macro_name(tokens);
                tokens.push(token(open, group.span_open()));
                flatten(group.stream(), depth + 1, is_macro, tokens)?;
                tokens.push(token(close, group.span_close()));
            }
        }
    }
    Ok(())
}

fn ends_with_macro_name(tokens: &[Token]) -> bool {
    match tokens {
        [.., name, bang] if bang.text == "!" => name.word().is_some(),
        [.., rules, bang, _name] => rules.word() == Some("macro_rules") && bang.text == "!",
        _ => false,
    }
}
