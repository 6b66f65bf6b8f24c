//! Parses an answer without running out of stack, and recognizes its common shapes.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::{Expr, GenericArgument, Ident, Member, Pat, PathArguments, PathSegment, Token, Type};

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

/// A byte offset, and the code to put there.
pub type Insertion = (usize, String);

/// `text` with the insertions. Those at one offset stay in their order.
pub fn insert(text: &str, mut insertions: Vec<Insertion>) -> String {
    insertions.sort_by_key(|&(at, _)| at);
    let (mut whole, mut copied) = (String::new(), 0);
    for (at, insertion) in insertions {
        // A path that starts with `::` must not run into the word before it.
        whole.extend([&text[copied..at], " ", &insertion]);
        copied = at;
    }
    whole + &text[copied..]
}

/// The first and the last line of `span`.
pub fn lines(span: Span) -> [u32; 2] {
    [span.start(), span.end()].map(|it| it.line as u32)
}

/// The expression that gives a block its value, or else `expr` itself.
pub fn tail(expr: &Expr) -> &Expr {
    match expr {
        Expr::Block(it) => match it.block.stmts.last() {
            Some(syn::Stmt::Expr(last, None)) => last,
            _ => expr,
        },
        _ => expr,
    }
}

/// The one variable that `pattern` is.
pub fn binding(pattern: &Pat) -> Option<&syn::PatIdent> {
    match pattern {
        Pat::Ident(it) if it.by_ref.is_none() => Some(it),
        Pat::Type(it) => binding(&it.pat),
        _ => None,
    }
}

/// What `place` is a part of: `a` in `a.b[0]`.
pub fn whole(place: &Expr) -> &Expr {
    match place {
        Expr::Field(it) => whole(&it.base),
        Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. }) => whole(expr),
        _ => place,
    }
}

/// The field, variable or constant that `expr` is, or is an element of.
pub fn name_of(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(it) => it.path.segments.last().map(|last| &last.ident),
        Expr::Field(syn::ExprField {
            member: Member::Named(name),
            ..
        }) => Some(name),
        Expr::Index(it) => name_of(&it.expr),
        _ => None,
    }
}

/// The place that `expr` assigns to, with `=` or the like of `+=`.
pub fn assigned(expr: &Expr) -> Option<&Expr> {
    use syn::BinOp::{AddAssign, BitAndAssign, BitOrAssign, BitXorAssign, DivAssign};
    use syn::BinOp::{MulAssign, RemAssign, ShlAssign, ShrAssign, SubAssign};
    match expr {
        Expr::Assign(it) => Some(&it.left),
        Expr::Binary(it) => match it.op {
            AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_) => {
                Some(&it.left)
            }
            BitAndAssign(_) | BitOrAssign(_) | BitXorAssign(_) | ShlAssign(_) | ShrAssign(_) => {
                Some(&it.left)
            }
            _ => None,
        },
        _ => None,
    }
}

/// The receiver, if `expr` calls a method with which std's collections change.
pub fn mutated(expr: &Expr) -> Option<&Expr> {
    const MUTATORS: &str = "push push_back push_front pop pop_back pop_front insert remove \
                            swap_remove clear retain extend truncate drain";
    match expr {
        Expr::MethodCall(call) if MUTATORS.split(' ').any(|it| call.method == it) => {
            Some(&call.receiver)
        }
        _ => None,
    }
}

/// The name of the machine's type that `of` is, or is an array, a `Vec` or a `Global` of.
pub fn machine_type(of: &Type) -> Option<String> {
    let last = match of {
        Type::Array(array) => return machine_type(&array.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let name = last.ident.to_string();
    match &*name {
        "Vec" | "Global" => machine_type(type_arguments(last).first()?),
        "Shared" | "Mutex" | "RawMutex" | "Condvar" | "Semaphore" | "BinarySemaphore" => Some(name),
        _ => name.starts_with("Atomic").then_some(name),
    }
}

/// The types between the angle brackets after `name`.
pub fn type_arguments(name: &PathSegment) -> Vec<&Type> {
    let PathArguments::AngleBracketed(arguments) = &name.arguments else {
        return Vec::new();
    };
    let types = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(of) => Some(of),
        _ => None,
    });
    types.collect()
}
