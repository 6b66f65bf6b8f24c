//! Finds the lines that compile, and surely do not do what a newcomer to Rust means by them.
//! They cost nothing. A failure whose schedule runs one names it.

use std::collections::BTreeSet;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, ExprMethodCall, Ident, Pat, Stmt, Type};
use synclab_protocol::Pitfall;

use crate::syntax::{self, name_of, whole};

/// The pitfalls of `file`.
pub fn of(file: &syn::File) -> Vec<Pitfall> {
    let mut declared = Declared::default();
    declared.visit_file(file);
    let mut search = Search(declared, Vec::new());
    search.visit_file(file);
    search.1
}

/// The names of the answer's fields, statics and constants, by what they hold.
#[derive(Default)]
struct Declared {
    shared: BTreeSet<Ident>,
    mutexes: BTreeSet<Ident>,
    /// The constants that hold any of the machine's objects.
    constants: BTreeSet<Ident>,
}

impl Declared {
    fn variable(&mut self, name: &Ident, of: &Type) {
        match syntax::machine_type(of).as_deref() {
            Some("Shared") => self.shared.insert(name.clone()),
            Some("Mutex") => self.mutexes.insert(name.clone()),
            _ => false,
        };
    }

    fn constant(&mut self, name: &Ident, of: &Type) {
        (self.constants).extend(syntax::machine_type(of).map(|_| name.clone()));
    }
}

impl Visit<'_> for Declared {
    fn visit_field(&mut self, field: &syn::Field) {
        (field.ident.iter()).for_each(|name| self.variable(name, &field.ty));
    }

    fn visit_item_static(&mut self, item: &syn::ItemStatic) {
        self.variable(&item.ident, &item.ty);
    }

    fn visit_item_const(&mut self, item: &syn::ItemConst) {
        self.constant(&item.ident, &item.ty);
    }

    fn visit_impl_item_const(&mut self, item: &syn::ImplItemConst) {
        self.constant(&item.ident, &item.ty);
    }
}

struct Search(Declared, Vec<Pitfall>);

impl Search {
    fn add(&mut self, at: Span, mark: &str, help: String) {
        let (line, mark) = (at.start().line as u32, mark.into());
        self.1.push(Pitfall { line, mark, help });
    }

    fn constant(&mut self, used: &Expr, at: Span) {
        if let Some(name) = name_of(used).filter(|it| self.0.constants.contains(it)) {
            let help = format!(
                "`{name}` is a `const`, and each use of a `const` makes a new one that no other \
                 step ever sees: what threads share belongs in a field of your struct"
            );
            self.add(at, "a new one, made for this step alone", help);
        }
    }

    /// `source` is changed. That is lost if it is what `get` gave.
    fn copy(&mut self, source: &Expr) {
        let get = method_call(whole(source), "get");
        let name = get.and_then(|get| name_of(&get.receiver));
        if let Some((get, name)) = get.zip(name).filter(|it| self.0.shared.contains(it.1)) {
            let help = format!(
                "`get` gives a copy, so what is done to it never reaches `{name}`: change the data \
                 in place, with `with_mut`"
            );
            self.add(get.method.span(), "only this copy is changed", help);
        }
    }

    /// The value of `expr` is dropped at once.
    fn discarded(&mut self, expr: &Expr) {
        let lock = method_call(expr, "lock");
        let name = lock.and_then(|lock| name_of(&lock.receiver));
        if let Some((lock, name)) = lock.zip(name).filter(|it| self.0.mutexes.contains(it.1)) {
            let help = format!(
                "nothing keeps the guard that `lock` gives, so `{name}` is unlocked again at once: \
                 a mutex is held for as long as a variable holds its guard, and `_` is no variable"
            );
            self.add(lock.method.span(), "the guard is dropped at once", help);
        }
    }
}

impl Visit<'_> for Search {
    fn visit_expr(&mut self, expr: &Expr) {
        if let Some(place) = changed(expr) {
            self.copy(place);
        }
        match expr {
            Expr::MethodCall(call) => self.constant(&call.receiver, call.method.span()),
            Expr::Reference(borrow) => self.constant(&borrow.expr, borrow.and_token.span()),
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_block(&mut self, block: &Block) {
        for (at, statement) in block.stmts.iter().enumerate() {
            match statement {
                Stmt::Expr(expr, Some(_)) => self.discarded(expr),
                Stmt::Local(syn::Local {
                    pat,
                    init: Some(init),
                    ..
                }) => match pat {
                    Pat::Wild(_) => self.discarded(&init.expr),
                    Pat::Ident(it)
                        if it.mutability.is_some()
                            && is_only_changed(&it.ident, &block.stmts[at + 1..]) =>
                    {
                        self.copy(&init.expr);
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        visit::visit_block(self, block);
    }
}

/// Whether `statements` change the variable `name`, and never look at it.
fn is_only_changed(name: &Ident, statements: &[Stmt]) -> bool {
    struct Uses<'a> {
        name: &'a Ident,
        all: usize,
        changes: usize,
    }
    impl Visit<'_> for Uses<'_> {
        fn visit_ident(&mut self, ident: &Ident) {
            self.all += usize::from(ident == self.name);
        }

        fn visit_macro(&mut self, call: &syn::Macro) {
            self.all += call
                .tokens
                .to_string()
                .matches(&self.name.to_string())
                .count();
        }

        fn visit_stmt(&mut self, statement: &Stmt) {
            if let Stmt::Expr(expr, Some(_)) = statement
                && let Some(Expr::Path(path)) = changed(expr).map(whole)
            {
                self.changes += usize::from(path.path.is_ident(self.name));
            }
            visit::visit_stmt(self, statement);
        }
    }
    let (all, changes) = (0, 0);
    let mut uses = Uses { name, all, changes };
    statements.iter().for_each(|it| uses.visit_stmt(it));
    uses.changes > 0 && uses.changes == uses.all
}

fn changed(expr: &Expr) -> Option<&Expr> {
    syntax::assigned(expr).or_else(|| syntax::mutated(expr))
}

fn method_call<'a>(expr: &'a Expr, method: &str) -> Option<&'a ExprMethodCall> {
    match expr {
        Expr::MethodCall(call) if call.method == method && call.args.is_empty() => Some(call),
        _ => None,
    }
}
