//! Makes each loop tell the machine about its passes.
//!
//! Every pass is counted, so that `loop {}` ends at the same point in every run, with its line, and
//! not at a time limit. So is every call of a closure, which is an iterator's pass. A `loop` or a
//! `while` also says which variables it hands to its next pass, where the text shows that for sure.
//! The search knows a wait by that. It treats any other loop as computation.

mod scope;

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, FnArg, Ident, ImplItem, Item, Signature, Stmt, TraitItem};

use crate::{digests, syntax};
use scope::{Carried, Scope, variable};

const TICK: &str = "::machine::__private::tick();";
const LOCALS: &str = "::machine::__private::locals";

/// The names in the added code, which an answer may not use.
pub const RESERVED: [&str; 5] = [
    "__private",
    "__loop",
    "__add_to",
    "__digest",
    "__declare_data",
];

/// `text`, whose syntax is `file`, with the additions. Every token is still on its line.
pub fn instrument(file: &syn::File, text: &str) -> String {
    let mut loops = Loops::default();
    loops.doubts.visit_file(file);
    let (starts, items) = match loops.doubts.has_own_hash {
        true => Default::default(),
        false => digests::declare(file, text),
    };
    (starts.into_iter()).for_each(|start| loops.insert(start, "__declare_data();"));
    loops.visit_file(file);
    loops.edits.sort_by_key(|(range, _)| range.start);
    let (mut whole, mut copied) = (String::new(), 0);
    for (range, new) in loops.edits {
        whole.extend([&text[copied..range.start], &new]);
        copied = range.end;
    }
    whole + &text[copied..] + &items
}

/// A piece of instrumented text, with its closures as they were written.
pub fn without_closure_ticks(code: &str) -> String {
    let Some((before, rest)) = code.split_once(&format!("{{{TICK}")) else {
        return code.to_owned();
    };
    let mut depth = 1;
    let closes = |c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    };
    let (body, after) = rest.split_once(closes).unwrap_or((rest, ""));
    before.to_owned() + &without_closure_ticks(&format!("{body}{after}"))
}

/// Whether a statement of instrumented text is one of the additions.
pub fn is_own_statement(code: &str) -> bool {
    let starts = [TICK, "let mut __loop", "if __loop", "__declare_data"];
    starts.iter().any(|it| code.starts_with(it))
}

/// Whether a block of instrumented text is only the frame of a loop.
pub fn is_own_block(code: &str) -> bool {
    code.starts_with("{let mut __loop") || code.ends_with("else{break}}") || code == "{break}"
}

/// What the file has that could hide a change to a variable.
#[derive(Default)]
struct Doubts {
    /// A `Hash` of the student's own need not look at all of a value.
    has_own_hash: bool,
    /// A `&mut` in a field does not show in the name of its type.
    has_mutable_field: bool,
    macros: Vec<Ident>,
}

impl Visit<'_> for Doubts {
    fn visit_ident(&mut self, name: &Ident) {
        self.has_own_hash |= name == "Hasher";
    }

    fn visit_field(&mut self, field: &syn::Field) {
        struct Mutable(bool);
        impl Visit<'_> for Mutable {
            fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
                self.0 |= reference.mutability.is_some();
                visit::visit_type_reference(self, reference);
            }
        }
        let mut mutable = Mutable(false);
        mutable.visit_field(field);
        self.has_mutable_field |= mutable.0;
    }

    fn visit_item_macro(&mut self, rules: &syn::ItemMacro) {
        self.macros.extend(rules.ident.clone());
        each_ident(rules.mac.tokens.clone(), &mut |name| self.visit_ident(name));
    }
}

#[derive(Default)]
struct Loops {
    /// Those at one offset are in their order.
    edits: Vec<(Range<usize>, String)>,
    /// Whether the code here may run at compile time, where it cannot call the machine.
    is_const: bool,
    scope: Scope,
    doubts: Doubts,
}

impl Loops {
    fn within(&mut self, is_const: bool, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_const, is_const);
        visit(self);
        self.is_const = outer;
    }

    fn item(&mut self, signature: Option<&Signature>, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.scope);
        self.within(signature.is_none_or(|it| it.constness.is_some()), visit);
        self.scope = outer;
    }

    fn block(&mut self, is_move_closure: bool, visit: impl FnOnce(&mut Self)) {
        let mark = self.scope.begin_block(is_move_closure);
        visit(self);
        self.scope.end_block(mark);
    }

    fn insert(&mut self, at: usize, text: &str) {
        if !self.is_const {
            self.edits.push((at..at, text.into()));
        }
    }

    fn count_passes(&mut self, body: &Block) {
        self.insert(body.brace_token.span.open().byte_range().end, TICK);
    }

    /// `while c {..}` becomes `loop { if c {..} else { break } }`, whose head is before the test.
    fn follow_variables(
        &mut self,
        (label, keyword): (Option<&syn::Label>, Range<usize>),
        condition: Option<&Expr>,
        body: &Block,
    ) {
        let (first_edit, braces) = (self.edits.len(), body.brace_token.span.join().byte_range());
        self.scope.begin_loop();
        self.block(false, |this| {
            condition.into_iter().for_each(|it| this.visit_expr(it));
            this.visit_block(body);
        });
        let first = if condition.is_none() {
            &body.stmts[..]
        } else {
            &[]
        };
        let carried = self.scope.end_loop(first).filter(|_| !self.is_const);
        let Some(head) = carried.and_then(|carried| self.head(&carried)) else {
            let tick = (braces.start + 1..braces.start + 1, TICK.into());
            self.edits
                .splice(first_edit..first_edit, (!self.is_const).then_some(tick));
            return;
        };
        let start = label.map_or(keyword.start, |it| it.name.apostrophe.byte_range().start);
        let enter = format!("{{let mut __loop={LOCALS}::Loop::enter();");
        let (head, end) = match condition {
            Some(_) => ((keyword, format!("loop{{{head}if")), "else{break}}}"),
            None => ((braces.start + 1..braces.start + 1, head), "}"),
        };
        (self.edits).splice(first_edit..first_edit, [(start..start, enter), head]);
        self.insert(braces.end, end);
    }

    fn head(&self, carried: &[Carried]) -> Option<String> {
        let add = |Carried { name, is_mutable }: &Carried| match is_mutable {
            true => (!self.doubts.has_own_hash)
                .then(|| digests::add(&format!("&{name}"), "&mut __loop.variables")),
            false => {
                (!self.doubts.has_mutable_field).then(|| format!("__loop.add_immutable(&{name});"))
            }
        };
        let adds: String = carried.iter().map(add).collect::<Option<_>>()?;
        let traits = digests::traits();
        let traits = if adds.contains("__add_to") {
            &traits
        } else {
            ""
        };
        Some(format!(
            "if __loop.begin_pass(){{{traits}{adds}__loop.forget_passes();}};"
        ))
    }

    /// A macro's tokens have no syntax tree, but `loop {` and `while ... {` are plain to see.
    fn visit_rules(&mut self, tokens: TokenStream) {
        let mut in_header = false;
        for tree in tokens {
            match tree {
                TokenTree::Ident(word) if word == "loop" || word == "while" => in_header = true,
                TokenTree::Group(group) => {
                    if group.delimiter() == Delimiter::Brace && std::mem::take(&mut in_header) {
                        self.insert(group.span_open().byte_range().end, TICK);
                    }
                    self.visit_rules(group.stream());
                }
                _ => {}
            }
        }
    }

    fn is_own(&self, call: &syn::Macro) -> bool {
        let name = call.path.segments.last().map(|it| &it.ident);
        name.is_some_and(|name| self.doubts.macros.contains(name))
    }
}

pub fn each_ident(tokens: TokenStream, visit: &mut impl FnMut(&Ident)) {
    let mut is_member = false;
    for tree in tokens {
        match &tree {
            TokenTree::Ident(name) if !is_member => visit(name),
            TokenTree::Group(group) => each_ident(group.stream(), visit),
            _ => {}
        }
        // The second dot of `..` is no member's.
        is_member = matches!(&tree, TokenTree::Punct(it) if it.as_char() == '.') && !is_member;
    }
}

impl<'ast> Visit<'ast> for Loops {
    fn visit_item(&mut self, item: &'ast Item) {
        match item {
            Item::Macro(rules) if rules.ident.is_some() => {
                self.scope.define_macro();
                self.within(false, |this| this.visit_rules(rules.mac.tokens.clone()));
            }
            Item::Fn(it) => self.item(Some(&it.sig), |this| visit::visit_item(this, item)),
            _ => self.item(None, |this| visit::visit_item(this, item)),
        }
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        let signature = match item {
            ImplItem::Fn(it) => Some(&it.sig),
            _ => None,
        };
        self.item(signature, |this| visit::visit_impl_item(this, item));
    }

    fn visit_trait_item(&mut self, item: &'ast TraitItem) {
        let signature = match item {
            TraitItem::Fn(it) => Some(&it.sig),
            _ => None,
        };
        self.item(signature, |this| visit::visit_trait_item(this, item));
    }

    fn visit_fn_arg(&mut self, argument: &'ast FnArg) {
        match argument {
            FnArg::Typed(it) => self.scope.bind(&it.pat, true, true),
            FnArg::Receiver(it) => {
                let is_mutable = it
                    .span()
                    .source_text()
                    .is_some_and(|it| it.starts_with("mut"));
                self.scope.declare(Some("self".into()), is_mutable, true);
            }
        }
    }

    fn visit_type(&mut self, _: &'ast syn::Type) {}

    fn visit_generic_argument(&mut self, _: &'ast syn::GenericArgument) {}

    fn visit_block(&mut self, block: &'ast Block) {
        self.block(false, |this| visit::visit_block(this, block));
    }

    fn visit_stmt(&mut self, statement: &'ast Stmt) {
        visit::visit_stmt(self, statement);
        match statement {
            Stmt::Local(it) => {
                let always_matches = it.init.as_ref().is_none_or(|it| it.diverge.is_none());
                self.scope.bind(&it.pat, always_matches, it.init.is_some());
            }
            Stmt::Macro(it) if self.is_own(&it.mac) => self.scope.declare(None, true, true),
            _ => {}
        }
    }

    fn visit_arm(&mut self, arm: &'ast syn::Arm) {
        self.block(false, |this| {
            this.scope.bind(&arm.pat, false, true);
            visit::visit_arm(this, arm);
        });
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        each_ident(call.tokens.clone(), &mut |name| self.scope.name(name));
        self.block(false, |this| {
            if this.is_own(call) {
                this.scope.declare(None, true, true);
            }
            (syntax::arguments(call).iter()).for_each(|argument| this.visit_expr(argument));
        });
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        match expr {
            Expr::Loop(it) => {
                let start = (it.label.as_ref(), it.loop_token.span.byte_range());
                self.follow_variables(start, None, &it.body);
            }
            Expr::While(it) => {
                let start = (it.label.as_ref(), it.while_token.span.byte_range());
                self.follow_variables(start, Some(&it.cond), &it.body);
            }
            Expr::ForLoop(it) => {
                self.visit_expr(&it.expr);
                self.count_passes(&it.body);
                self.block(false, |this| {
                    this.scope.bind(&it.pat, true, true);
                    this.visit_block(&it.body);
                });
            }
            Expr::If(it) => {
                self.block(false, |this| {
                    this.visit_expr(&it.cond);
                    this.visit_block(&it.then_branch);
                });
                it.else_branch
                    .iter()
                    .for_each(|(_, it)| self.visit_expr(it));
            }
            Expr::Let(it) => {
                self.visit_expr(&it.expr);
                self.scope.bind(&it.pat, false, true);
            }
            Expr::Assign(it) => {
                visit::visit_expr(self, expr);
                self.scope.assign(&it.left);
            }
            Expr::Closure(it) => self.within(false, |this| {
                let is_curried = matches!(*it.body, Expr::Closure(_));
                let body = (!is_curried).then(|| it.body.span().byte_range());
                body.iter()
                    .for_each(|it| this.insert(it.start, &format!("{{{TICK}")));
                this.block(it.capture.is_some(), |this| {
                    it.inputs
                        .iter()
                        .for_each(|it| this.scope.bind(it, true, true));
                    this.visit_expr(&it.body);
                });
                body.iter().for_each(|it| this.insert(it.end, "}"));
            }),
            Expr::Const(_) => self.within(true, |this| visit::visit_expr(this, expr)),
            Expr::Repeat(array) => self.visit_expr(&array.expr),
            _ => {
                variable(expr)
                    .into_iter()
                    .for_each(|it| self.scope.name(it));
                visit::visit_expr(self, expr);
            }
        }
    }
}
