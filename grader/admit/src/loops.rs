//! Makes each pass of a loop count as a step, so that `loop {}` ends at the same point in every
//! run, with its line, and not at a time limit.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Expr, ImplItem, Item, TraitItem};

use crate::syntax;

const TICK: &str = "::machine::__private::tick();";

/// `text`, whose syntax is `file`, with a tick at the start of each loop's body.
pub fn count(file: &syn::File, text: &str) -> String {
    let mut loops = Loops::default();
    loops.visit_file(file);
    loops.starts.sort_unstable();
    let (mut counted, mut copied) = (String::new(), 0);
    for start in loops.starts {
        counted.extend([&text[copied..start], TICK]);
        copied = start;
    }
    counted + &text[copied..]
}

#[derive(Default)]
struct Loops {
    /// The byte offsets at which bodies start.
    starts: Vec<usize>,
    /// Whether the code here may run at compile time, where it cannot call the machine.
    is_const: bool,
}

impl Loops {
    fn within(&mut self, is_const: bool, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_const, is_const);
        visit(self);
        self.is_const = outer;
    }

    fn add(&mut self, opening_brace: Span) {
        if !self.is_const {
            self.starts.push(opening_brace.byte_range().end);
        }
    }

    /// A macro's rules have no syntax tree, but `loop {` and `while ... {` are plain to see.
    fn visit_rules(&mut self, tokens: TokenStream) {
        let mut in_header = false;
        for tree in tokens {
            match tree {
                TokenTree::Ident(word) if word == "loop" || word == "while" => in_header = true,
                TokenTree::Group(group) => {
                    if group.delimiter() == Delimiter::Brace && std::mem::take(&mut in_header) {
                        self.add(group.span_open());
                    }
                    self.visit_rules(group.stream());
                }
                _ => {}
            }
        }
    }
}

impl<'ast> Visit<'ast> for Loops {
    fn visit_item(&mut self, item: &'ast Item) {
        match item {
            Item::Macro(rules) if rules.ident.is_some() => {
                self.within(false, |this| this.visit_rules(rules.mac.tokens.clone()));
            }
            _ => {
                let runs = matches!(item, Item::Fn(f) if f.sig.constness.is_none());
                self.within(!runs, |this| visit::visit_item(this, item));
            }
        }
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        let runs = matches!(item, ImplItem::Fn(f) if f.sig.constness.is_none());
        self.within(!runs, |this| visit::visit_impl_item(this, item));
    }

    fn visit_trait_item(&mut self, item: &'ast TraitItem) {
        let runs = matches!(item, TraitItem::Fn(_));
        self.within(!runs, |this| visit::visit_trait_item(this, item));
    }

    fn visit_type(&mut self, _: &'ast syn::Type) {}

    fn visit_generic_argument(&mut self, _: &'ast syn::GenericArgument) {}

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        for argument in syntax::arguments(call) {
            self.visit_expr(&argument);
        }
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        match expr {
            Expr::Loop(syn::ExprLoop { body, .. })
            | Expr::While(syn::ExprWhile { body, .. })
            | Expr::ForLoop(syn::ExprForLoop { body, .. }) => {
                self.add(body.brace_token.span.open());
                visit::visit_expr(self, expr);
            }
            Expr::Const(_) => self.within(true, |this| visit::visit_expr(this, expr)),
            Expr::Closure(_) => self.within(false, |this| visit::visit_expr(this, expr)),
            Expr::Repeat(array) => self.visit_expr(&array.expr),
            _ => visit::visit_expr(self, expr),
        }
    }
}
