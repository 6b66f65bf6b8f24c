//! Finds the shared variables that no line of an answer changes.

use std::collections::BTreeMap;

use syn::visit::{self, Visit};
use syn::{Expr, Ident, Member};

use crate::syntax;

const READERS: [&str; 4] = ["load", "get", "with", "len"];

/// The fields of `file` that are atomics or `Shared`, and are only ever read.
pub fn of(file: &syn::File) -> Vec<String> {
    let mut fields = Fields::default();
    fields.visit_file(file);
    let names = fields.shared.into_iter();
    names
        .filter(|it| fields.others.get(it).is_none_or(|&it| it == 0))
        .collect()
}

#[derive(Default)]
struct Fields {
    shared: Vec<String>,
    /// How often each field is named, less the times that it is read.
    others: BTreeMap<String, i32>,
}

impl Fields {
    fn count(&mut self, name: impl ToString, change: i32) {
        *self.others.entry(name.to_string()).or_default() += change;
    }
}

fn field_of(place: &Expr) -> Option<&Ident> {
    match place {
        Expr::Index(it) => field_of(&it.expr),
        Expr::Field(syn::ExprField {
            member: Member::Named(name),
            ..
        }) => Some(name),
        _ => None,
    }
}

impl Visit<'_> for Fields {
    fn visit_field(&mut self, field: &syn::Field) {
        let is_shared = |name: String| name == "Shared" || name.starts_with("Atomic");
        if syntax::machine_type(&field.ty).is_some_and(is_shared) {
            self.shared
                .extend(field.ident.as_ref().map(Ident::to_string));
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Field(_) => field_of(expr).into_iter().for_each(|it| self.count(it, 1)),
            // `get` on a list gives an element, which may then be written.
            Expr::MethodCall(call)
                if READERS.iter().any(|it| call.method == it)
                    && (call.method != "get" || call.args.is_empty()) =>
            {
                field_of(&call.receiver)
                    .into_iter()
                    .for_each(|it| self.count(it, -1));
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_field_pat(&mut self, pattern: &syn::FieldPat) {
        if let Member::Named(name) = &pattern.member {
            self.count(name, 1);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let words = call.tokens.to_string();
        let named = words.split(|c: char| !c.is_alphanumeric() && c != '_');
        named.for_each(|it| self.count(it, 1));
    }
}
