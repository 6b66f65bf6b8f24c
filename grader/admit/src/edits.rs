//! Compiles small edits into an answer, each behind a switch, so that a diagnosis can try them with
//! no further compile. Mutation testing calls such a program a mutant schema.
//!
//! Types are unknown here. If an edit does not compile, the answer is compiled without any.

mod additions;
mod constants;
mod early;
mod exits;
mod gaps;
mod methods;
mod parts;
mod repertoire;
mod scope;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Block, Expr, ImplItem, Item, ReturnType, Signature};
use synclab_protocol::{Edits, Point};

use crate::shapes::Types;
use crate::syntax::{self, Insertion};
use additions::Additions;
use constants::Constants;
use scope::Scope;

/// A larger answer gets no edits, which would slow its compile.
const MAX_POINTS: usize = 400;

/// The edits of an answer, and the code that makes them. No insertion has a line end.
#[derive(Default)]
pub struct Schema {
    pub edits: Edits,
    /// The insertions that come before any others at their offset, and those that come after.
    pub first: Vec<Insertion>,
    pub last: Vec<Insertion>,
    /// What goes at the end of the file.
    pub items: String,
}

/// The schema of `text`, whose syntax is `file`, and whose loops are instrumented.
pub fn of(file: &syn::File, text: &str) -> Schema {
    let types = Types::of(file);
    let mut editor = Editor {
        text,
        types: &types,
        constants: Constants::of(file),
        additions: Additions::of(file, text, &types),
        schema: Schema::default(),
        owner: None,
        scope: None,
    };
    editor.visit_file(file);
    let (items, additions) = editor.additions.finish();
    let mut schema = editor.schema;
    (schema.items, schema.edits.additions) = (items, additions);
    match schema.edits.points.len() <= MAX_POINTS {
        true => schema,
        false => Schema::default(),
    }
}

struct Editor<'a> {
    text: &'a str,
    types: &'a Types<'a>,
    constants: Constants,
    additions: Additions,
    schema: Schema,
    /// The struct whose `impl` this is.
    owner: Option<String>,
    /// `None` where no statement is added: in a closure, or with no `&self`.
    scope: Option<Scope>,
}

impl<'a> Editor<'a> {
    fn code(&self, of: &impl Spanned) -> &'a str {
        &self.text[of.span().byte_range()]
    }

    /// Whether `sum` adds to what a `Shared` holds, or takes from it.
    fn is_count(&self, sum: &syn::ExprBinary) -> bool {
        matches!(sum.op, BinOp::Add(_) | BinOp::Sub(_)) && self.code(&sum.left).ends_with(".get()")
    }

    fn point(&mut self, point: Point) -> usize {
        self.schema.edits.points.push(point);
        self.schema.edits.points.len() - 1
    }

    fn bind_pattern(&mut self, pattern: &syn::Pat) {
        self.scope
            .iter_mut()
            .for_each(|it| it.bind_pattern(pattern));
    }

    fn leave(&mut self, outer: Option<Scope>) {
        if let Some((scope, outer)) = self.scope.as_mut().zip(outer) {
            scope.leave(outer);
        }
    }

    /// A loop's `body`, with what its `head` binds.
    fn looping(&mut self, head: impl FnOnce(&mut Self), body: &Block) {
        let outer = self.scope.clone();
        head(self);
        self.scope.iter_mut().for_each(|it| it.is_in_loop = true);
        self.block(body, true);
        self.leave(outer);
    }

    /// What runs at compile time cannot call the machine.
    fn function(&mut self, signature: &Signature, body: &Block) {
        if signature.constness.is_none() && !signature.ident.to_string().starts_with("__") {
            let scope = self.owner.is_some().then(|| Scope::of(signature)).flatten();
            let outer = std::mem::replace(&mut self.scope, scope);
            self.block(body, matches!(signature.output, ReturnType::Default));
            self.scope = outer;
        }
    }
}

impl<'ast> Visit<'ast> for Editor<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        let owner = match item {
            Item::Impl(it) => self.types.find(&it.self_ty),
            _ => None,
        };
        let owner = owner.map(|(own, _)| own.name.to_string());
        let outer = std::mem::replace(&mut self.owner, owner);
        match item {
            Item::Fn(it) => self.function(&it.sig, &it.block),
            Item::Impl(_) | Item::Mod(_) => visit::visit_item(self, item),
            _ => {}
        }
        self.owner = outer;
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        if let ImplItem::Fn(it) = item {
            self.function(&it.sig, &it.block);
        }
    }

    fn visit_type(&mut self, _: &'ast syn::Type) {}

    fn visit_pat(&mut self, _: &'ast syn::Pat) {}

    fn visit_generic_argument(&mut self, _: &'ast syn::GenericArgument) {}

    fn visit_attribute(&mut self, _: &'ast syn::Attribute) {}

    fn visit_block(&mut self, block: &'ast Block) {
        self.block(block, false);
    }

    fn visit_arm(&mut self, arm: &'ast syn::Arm) {
        self.arm(arm);
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        if let Some(scope) = &mut self.scope {
            scope.follow(expr);
        }
        match expr {
            Expr::Lit(literal) => self.literal(literal),
            Expr::Path(path) => self.constant(path),
            Expr::Call(call) => self.call(call),
            Expr::Range(range) => self.range(range),
            // To count by 0 only hides what a count does, and the lowest number has no positive twin.
            Expr::Binary(it) if syntax::assigned(expr).is_some() && self.code(&it.right) == "1" => {
                self.visit_expr(&it.left);
            }
            Expr::Binary(it) if self.code(&it.right) == "1" && self.is_count(it) => {
                self.visit_expr(&it.left);
            }
            Expr::MethodCall(it)
                if (it.method == "fetch_add" || it.method == "fetch_sub")
                    && it.args.first().is_some_and(|it| self.code(it) == "1") =>
            {
                self.visit_expr(&it.receiver);
            }
            Expr::Unary(it) if matches!(*it.expr, Expr::Lit(_)) => {}
            Expr::Binary(binary) => self.comparison(binary),
            Expr::If(it) => {
                let outer = self.scope.clone();
                self.condition(&it.cond);
                self.block(&it.then_branch, it.else_branch.is_none());
                self.leave(outer);
                (it.else_branch.iter()).for_each(|(_, other)| self.visit_expr(other));
            }
            Expr::Let(it) => {
                self.visit_expr(&it.expr);
                self.bind_pattern(&it.pat);
            }
            Expr::While(it) => self.looping(|this| this.condition(&it.cond), &it.body),
            Expr::ForLoop(it) => {
                self.visit_expr(&it.expr);
                self.looping(|this| this.bind_pattern(&it.pat), &it.body);
            }
            Expr::Loop(it) => self.looping(|_| {}, &it.body),
            Expr::Closure(it) => {
                let outer = self.scope.take();
                self.visit_expr(&it.body);
                self.scope = outer;
            }
            // rustc warns of a literal index that is past the end.
            Expr::Index(it) if matches!(*it.index, Expr::Lit(_)) => self.visit_expr(&it.expr),
            Expr::Repeat(array) => self.visit_expr(&array.expr),
            Expr::Const(_) => {}
            _ => visit::visit_expr(self, expr),
        }
    }
}
