//! Names the shared variables after the answer's own fields and bindings.
//!
//! Types are unknown here, so every call that could make or use one gets a name. The machine looks
//! up only the places that it is called from.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{Expr, Ident, ImplItem, Item, Member};
use synclab_protocol::Name;
use unicode_width::UnicodeWidthChar;

use crate::{loops::RESERVED, syntax};

/// The functions that make a variable.
const MAKERS: [&str; 3] = ["new", "default", "from"];
/// The machine's functions that take the variable they use as their first argument.
const USERS: [&str; 3] = ["sleep_and_release", "wait", "wake"];

/// The names in `text`, whose syntax is `file`.
pub fn of(file: &syn::File, text: &str) -> Vec<Name> {
    let mut names = Names {
        lines: text.split('\n').collect(),
        owner: None,
        found: Vec::new(),
    };
    names.visit_file(file);
    (names.found).retain(|name| !RESERVED.contains(&&*name.name));
    names.found.sort_by_key(|name| (name.line, name.column));
    names.found
}

struct Names<'a> {
    lines: Vec<&'a str>,
    /// The field, binding or static whose value is being built. A `const` is only a pattern.
    owner: Option<String>,
    found: Vec<Name>,
}

impl Names<'_> {
    fn owned_by(&mut self, owner: Option<String>, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.owner, owner);
        visit(self);
        self.owner = outer;
    }

    fn add(&mut self, span: Span, name: Option<String>) {
        let (Some(name), start) = (name, span.start()) else {
            return;
        };
        // `Location` counts columns as they are displayed, with four for a tab.
        let width = |c: char| if c == '\t' { 4 } else { c.width().unwrap_or(1) };
        let before = self.lines[start.line - 1].chars().take(start.column);
        self.found.push(Name {
            line: start.line as u32,
            column: before.map(width).sum::<usize>() as u32 + 1,
            name,
        });
    }
}

impl<'ast> Visit<'ast> for Names<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        let owner = match item {
            Item::Static(item) => Some(plain(&item.ident)),
            _ => None,
        };
        self.owned_by(owner, |this| visit::visit_item(this, item));
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        self.owned_by(None, |this| visit::visit_impl_item(this, item));
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        let owner = syntax::binding(&local.pat).map(|it| plain(&it.ident));
        self.owned_by(owner, |this| visit::visit_local(this, local));
    }

    fn visit_field_value(&mut self, field: &'ast syn::FieldValue) {
        let owner = match &field.member {
            Member::Named(name) => Some(plain(name)),
            Member::Unnamed(_) => self.owner.clone(),
        };
        self.owned_by(owner, |this| this.visit_expr(&field.expr));
    }

    fn visit_expr_assign(&mut self, assign: &'ast syn::ExprAssign) {
        self.visit_expr(&assign.left);
        self.owned_by(variable(&assign.left), |this| {
            this.visit_expr(&assign.right)
        });
    }

    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        if let Expr::Path(function) = &*call.func
            && let (Some(first), Some(last)) = (
                function.path.segments.first(),
                function.path.segments.last(),
            )
        {
            let start = match (&function.qself, &function.path.leading_colon) {
                (Some(qself), _) => qself.lt_token.span,
                (None, Some(colons)) => colons.spans[0],
                (None, None) => first.ident.span(),
            };
            if MAKERS.iter().any(|name| last.ident == name) {
                self.add(start, self.owner.clone());
            } else if USERS.iter().any(|name| last.ident == name) {
                self.add(start, call.args.first().and_then(variable));
            }
        }
        visit::visit_expr_call(self, call);
    }

    fn visit_expr_method_call(&mut self, call: &'ast syn::ExprMethodCall) {
        let receiver = variable(&call.receiver);
        let name = if call.method == "into" {
            &self.owner
        } else {
            &receiver
        };
        self.add(call.method.span(), name.clone());
        self.visit_expr(&call.receiver);
        // What is pushed onto `flags` is called `flags`.
        let owner = self.owner.clone().or(receiver);
        self.owned_by(owner, |this| {
            call.args.iter().for_each(|arg| this.visit_expr(arg))
        });
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        for argument in syntax::arguments(call) {
            self.visit_expr(&argument);
        }
    }
}

fn plain(name: &Ident) -> String {
    name.unraw().to_string()
}

/// The last field or variable in `expr`: `flag` in `&self.flag[me]`.
fn variable(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Path(path) => path.path.segments.last().map(|last| plain(&last.ident)),
        Expr::Field(field) => match &field.member {
            Member::Named(name) => Some(plain(name)),
            Member::Unnamed(at) => Some(format!("{}.{}", variable(&field.base)?, at.index)),
        },
        Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Try(syn::ExprTry { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. }) => variable(expr),
        Expr::MethodCall(call) => match variable(&call.receiver)? {
            // `self.flag(me)` says more than `self`.
            name if name == "self" => Some(plain(&call.method)),
            name => Some(name),
        },
        _ => None,
    }
}
