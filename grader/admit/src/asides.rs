//! Makes an answer say what it does between two steps of the machine, so that a report can name
//! the test that let a thread through, the statement that changed a field, and a guard's `drop`.

use std::mem::replace;
use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Block, Expr, Item, Pat, Signature, Stmt};

use crate::loops;
use crate::syntax::{self, Insertion};

const ASIDE: &str = "::machine::__private::aside";
pub const WAITS: [&str; 4] = [".wait(", "::wait(", "sleep", "yield_now"];
const WAKES: [&str; 3] = [".notify_", ".signal(", "wake("];
const LEAVES: [&str; 2] = ["break", "return"];

/// What to insert into `text`, whose syntax is `file`. No insertion has a line end.
pub fn of(file: &syn::File, text: &str) -> Vec<Insertion> {
    let mut asides = Asides {
        text,
        insertions: Vec::new(),
        conditions: 0,
        parameters: Vec::new(),
        waits: false,
    };
    asides.visit_file(file);
    asides.insertions
}

struct Asides<'a> {
    text: &'a str,
    insertions: Vec<Insertion>,
    conditions: u32,
    /// Those of the current function.
    parameters: Vec<String>,
    /// Whether that function can wait.
    waits: bool,
}

impl Asides<'_> {
    fn quoted(&self, range: Range<usize>) -> Option<String> {
        quote(&self.text[range])
    }

    /// Makes `expr` the last argument of a call.
    fn wrap(&mut self, expr: &Expr, call: String, inside: impl FnOnce(&mut Self)) {
        let range = expr.span().byte_range();
        self.insertions.push((range.start, call));
        inside(self);
        self.insertions.push((range.end, ")".into()));
    }

    fn condition(&mut self, condition: &Expr, decides: &str) {
        self.conditions += 1;
        let number = self.conditions;
        for operand in operands(condition) {
            let can_wrap = !matches!(operand, Expr::Let(_) | Expr::Lit(_) | Expr::Block(_))
                && !self.tests_an_argument(operand);
            match (self.quoted(operand.span().byte_range())).filter(|_| can_wrap) {
                Some(code) => {
                    let call =
                        format!("{ASIDE}::test({number},{ASIDE}::Decides::{decides},{code},");
                    self.wrap(operand, call, |this| this.visit_expr(operand));
                }
                None => self.visit_expr(operand),
            }
        }
    }

    /// Such a test only tells which call this is, and no thread waits because of it.
    fn tests_an_argument(&self, test: &Expr) -> bool {
        let is_parameter =
            |it: &syn::ExprPath| self.parameters.iter().any(|name| it.path.is_ident(name));
        matches!(test, Expr::Binary(it) if matches!((&*it.left, &*it.right), (Expr::Path(left), Expr::Lit(_)) if is_parameter(left)))
    }

    /// A `match` that can wait is a test too, which the arm that is taken passes.
    fn arms(&mut self, choice: &syn::ExprMatch) {
        self.visit_expr(&choice.expr);
        let arms = &self.text[choice.brace_token.span.join().byte_range()];
        let waits = WAITS.iter().any(|it| arms.contains(it));
        self.conditions += 1;
        let number = self.conditions;
        for arm in &choice.arms {
            let [value, pattern] =
                [choice.expr.span(), arm.pat.span()].map(|it| &self.text[it.byte_range()]);
            let code = quote(&format!("let {pattern} = {value}")).filter(|_| waits);
            let range = arm.body.span().byte_range();
            let call = code
                .map(|it| format!("{{{ASIDE}::test({number},{ASIDE}::Decides::Wait,{it},true);"));
            self.insertions
                .extend(call.clone().map(|it| (range.start, it)));
            self.visit_expr(&arm.body);
            self.insertions
                .extend(call.map(|_| (range.end, "}".into())));
        }
    }

    /// A pattern that decides about waiting is a test too. It `matches` only if `branch` is taken,
    /// or only if it is not. A place is left alone, since a call would move its value.
    fn pattern(&mut self, (pattern, value): (&Pat, &Expr), branch: &Block, matches: bool) {
        let [pattern, text] = [pattern.span(), value.span()].map(|it| &self.text[it.byte_range()]);
        let is_call = matches!(value, Expr::Call(_) | Expr::MethodCall(_));
        let code = quote(&format!("let {pattern} = {text}")).filter(|_| is_call && self.waits);
        let Some(code) = code else {
            return self.visit_expr(value);
        };
        self.conditions += 1;
        let number = self.conditions;
        let call = format!("{ASIDE}::pattern({number},{code},{},", !matches);
        self.wrap(value, call, |this| this.visit_expr(value));
        let inside = branch.brace_token.span.open().byte_range().end;
        (self.insertions).push((inside, format!("{ASIDE}::otherwise({number});")));
    }

    /// The closure of a `with`, if it is one expression, says which fields the access is about.
    fn access(&mut self, argument: &Expr) {
        if let Expr::Closure(syn::ExprClosure { body, .. }) = argument
            && let body = syntax::tail(body)
            && !matches!(body, Expr::Block(_))
            && let range = body.span().byte_range()
            && let Some(code) = self.quoted(range.clone())
        {
            self.insertions
                .push((range.start, format!("{{{ASIDE}::statement({code});")));
            self.visit_expr(body);
            self.insertions.push((range.end, "}".into()));
        } else {
            self.visit_expr(argument);
        }
    }

    fn has(&self, blocks: &[&Block], words: &[&str]) -> bool {
        let text = |it: &&Block| &self.text[it.brace_token.span.join().byte_range()];
        (blocks.iter().map(text)).any(|text| words.iter().any(|it| text.contains(it)))
    }

    /// What a condition with these branches decides, as far as their words tell.
    fn decides(&self, branches: &[&Block], otherwise: &'static str) -> &'static str {
        let has = |words: &[&str]| self.has(branches, words);
        let always_waits = branches.len() > 1 && branches.iter().all(|it| self.has(&[it], &WAITS));
        match () {
            () if always_waits => otherwise,
            () if has(&WAITS) => "Wait",
            () if has(&WAKES) => "Wake",
            () if has(&LEAVES) => "Wait",
            () => otherwise,
        }
    }

    /// What runs at compile time cannot call the machine.
    fn function(&mut self, signature: &Signature, body: &Block) {
        let name = |input: &syn::FnArg| match input {
            syn::FnArg::Typed(it) => Some(self.text[it.pat.span().byte_range()].to_owned()),
            syn::FnArg::Receiver(_) => None,
        };
        if signature.constness.is_none() {
            let names = signature.inputs.iter().filter_map(name).collect();
            let waits = self.has(&[body], &WAITS);
            let outer = (
                replace(&mut self.parameters, names),
                replace(&mut self.waits, waits),
            );
            self.visit_block(body);
            (self.parameters, self.waits) = outer;
        }
    }
}

/// `code` as a literal, unless the grader has written some of it.
fn quote(code: &str) -> Option<String> {
    let code = loops::without_closure_ticks(code);
    let words: Vec<_> = code.split_whitespace().collect();
    let code = words.join(" ").replace(" .", ".");
    (!code.contains("__")).then(|| format!("{code:?}"))
}

/// The operands of the `&&` and `||` in `condition`.
pub fn operands(condition: &Expr) -> Vec<&Expr> {
    let (mut operands, mut left) = (Vec::new(), vec![condition]);
    while let Some(expr) = left.pop() {
        match expr {
            Expr::Paren(inner) => left.push(&inner.expr),
            Expr::Binary(it) if matches!(it.op, BinOp::And(_) | BinOp::Or(_)) => {
                left.extend([&*it.right, &*it.left]);
            }
            _ => operands.push(expr),
        }
    }
    operands
}

/// Whether the statement `expr` can change what a guard or a closure gives access to.
fn may_write(expr: &Expr) -> bool {
    match (syntax::assigned(expr), expr) {
        (Some(place), _) => !matches!(place, Expr::Path(_)),
        (None, Expr::MethodCall(it)) => syntax::mutated(expr).is_some() || may_write(&it.receiver),
        _ => false,
    }
}

fn is_drop(call: &syn::ExprCall) -> bool {
    matches!(&*call.func, Expr::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == "drop"))
}

impl<'ast> Visit<'ast> for Asides<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        match item {
            Item::Fn(it) => self.function(&it.sig, &it.block),
            Item::Impl(_) | Item::Mod(_) => visit::visit_item(self, item),
            _ => {}
        }
    }

    fn visit_impl_item(&mut self, item: &'ast syn::ImplItem) {
        if let syn::ImplItem::Fn(it) = item {
            self.function(&it.sig, &it.block);
        }
    }

    fn visit_type(&mut self, _: &'ast syn::Type) {}

    fn visit_generic_argument(&mut self, _: &'ast syn::GenericArgument) {}

    fn visit_attribute(&mut self, _: &'ast syn::Attribute) {}

    fn visit_stmt(&mut self, statement: &'ast Stmt) {
        let writes = match statement {
            Stmt::Expr(expr, _) => may_write(expr),
            Stmt::Local(it) => it.init.as_ref().is_some_and(|it| may_write(&it.expr)),
            _ => false,
        };
        if writes
            && let range = statement.span().byte_range()
            && let Some(code) = self.quoted(range.clone())
        {
            let call = format!("{ASIDE}::statement({code});");
            self.insertions.push((range.start, call));
        }
        visit::visit_stmt(self, statement);
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        if let Some(init) = &local.init
            && let Some((_, other)) = &init.diverge
            && let Expr::Block(other) = &**other
            && self.has(&[&other.block], &WAITS)
        {
            self.pattern((&local.pat, &init.expr), &other.block, false);
            return self.visit_block(&other.block);
        }
        visit::visit_local(self, local);
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        match expr {
            Expr::If(it) => {
                let other = it.else_branch.as_ref().map(|(_, other)| &**other);
                let mut branches = vec![&it.then_branch];
                if let Some(Expr::Block(other)) = other {
                    branches.push(&other.block);
                }
                match (&*it.cond, self.decides(&branches, "Other")) {
                    (Expr::Let(test), "Wait") => {
                        self.pattern((&test.pat, &test.expr), &it.then_branch, true);
                    }
                    (condition, decides) => self.condition(condition, decides),
                }
                self.visit_block(&it.then_branch);
                other.into_iter().for_each(|other| self.visit_expr(other));
            }
            Expr::Match(it) => self.arms(it),
            Expr::While(it) => {
                self.condition(&it.cond, self.decides(&[&it.body], "Wait"));
                self.visit_block(&it.body);
            }
            Expr::MethodCall(call) if call.method == "wait_while" => {
                self.visit_expr(&call.receiver);
                for argument in &call.args {
                    match argument {
                        Expr::Closure(test) => {
                            self.condition(syntax::tail(syntax::tail(&test.body)), "Wait")
                        }
                        other => self.visit_expr(other),
                    }
                }
            }
            Expr::MethodCall(call) if call.method == "with" || call.method == "with_mut" => {
                self.visit_expr(&call.receiver);
                call.args.iter().for_each(|it| self.access(it));
            }
            Expr::Call(call) if is_drop(call) && call.attrs.is_empty() => {
                let call = format!("{ASIDE}::dropped({ASIDE}::dropping(),");
                self.wrap(expr, call, |this| visit::visit_expr(this, expr));
            }
            Expr::Const(_) => {}
            Expr::Repeat(array) => self.visit_expr(&array.expr),
            _ => visit::visit_expr(self, expr),
        }
    }
}
