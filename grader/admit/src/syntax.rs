//! Parses an answer without running out of stack.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

/// The parser recurses on chains such as `!!!!x` too, at most once for each token.
const MAX_CHAIN: usize = 4000;

/// The syntax of `text`, whose brackets do not nest too deep. Without one the answer still gets
/// its grade: it only loses its variables' names and the counting of its loops.
pub fn parse(text: &str) -> Option<syn::File> {
    let tokens: TokenStream = text.parse().ok()?;
    (longest_chain(tokens.clone()) <= MAX_CHAIN).then(|| syn::parse2(tokens).ok())?
}

/// The arguments of a macro such as `vec!` or `assert!`, if they are expressions.
pub fn arguments(call: &syn::Macro) -> Vec<Expr> {
    let commas = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
    commas.map(Vec::from_iter).unwrap_or_else(|_| {
        let repeat = call.parse_body_with(Punctuated::<Expr, Token![;]>::parse_terminated);
        repeat.map(Vec::from_iter).unwrap_or_default()
    })
}

/// The most tokens that can be in unfinished constructs at one time.
fn longest_chain(tokens: TokenStream) -> usize {
    let (mut longest, mut chain, mut after_block) = (0, 0, false);
    for tree in tokens {
        let starts_anew = match &tree {
            TokenTree::Punct(punct) => {
                punct.as_char() == ';' || punct.as_char() == '#' && after_block
            }
            TokenTree::Ident(word) => after_block && word != "else" && word != "as" && word != "in",
            _ => false,
        };
        chain = if starts_anew { 0 } else { chain + 1 };
        let (inside, is_block) = match tree {
            TokenTree::Group(group) => (
                longest_chain(group.stream()),
                group.delimiter() == Delimiter::Brace,
            ),
            _ => (0, false),
        };
        longest = longest.max(chain + inside);
        after_block = is_block;
    }
    longest
}
