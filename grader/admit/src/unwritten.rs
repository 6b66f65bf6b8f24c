//! Finds the shared variables that no line of an answer changes.

use std::collections::BTreeMap;

use syn::visit::{self, Visit};
use syn::{Expr, Ident, Member};

use crate::syntax::{self, name_of, whole};

const READERS: [&str; 4] = ["load", "get", "with", "len"];

/// The fields of `file` that are atomics or `Shared`, and are only ever read.
pub fn of(file: &syn::File) -> Vec<String> {
    let mut fields = Fields::default();
    fields.visit_file(file);
    let names = fields.shared.into_iter().filter(|_| !fields.has_cell);
    names
        .filter(|it| fields.others.get(it).is_none_or(|&it| it == 0))
        .collect()
}

#[derive(Default)]
struct Fields {
    shared: Vec<String>,
    /// How often each field is named, less the times that it is read.
    others: BTreeMap<String, i32>,
    /// A cell can be changed through what only reads it.
    has_cell: bool,
}

impl Fields {
    fn count(&mut self, name: impl ToString, change: i32) {
        *self.others.entry(name.to_string()).or_default() += change;
    }
}

impl Visit<'_> for Fields {
    fn visit_ident(&mut self, name: &Ident) {
        self.has_cell |= name.to_string().ends_with("Cell");
    }

    fn visit_field(&mut self, field: &syn::Field) {
        self.visit_type(&field.ty);
        let is_shared = |name: String| name == "Shared" || name.starts_with("Atomic");
        if syntax::machine_type(&field.ty).is_some_and(is_shared) {
            self.shared
                .extend(field.ident.as_ref().map(Ident::to_string));
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Field(_) => name_of(expr).into_iter().for_each(|it| self.count(it, 1)),
            // `get` on a list gives an element, which may then be written.
            Expr::MethodCall(call)
                if READERS.iter().any(|it| call.method == it)
                    && (call.method != "get" || call.args.is_empty()) =>
            {
                // A local variable may have a field's name.
                let local = name_of(whole(&call.receiver));
                let field = name_of(&call.receiver).filter(|&it| Some(it) != local);
                field.into_iter().for_each(|it| self.count(it, -1));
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

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_field_that_surely_stays_as_it_is_is_named() {
        for (of, body, is_named) in [
            ("Shared<u8>", "let a = self.a.get(); a + 1;", true),
            ("[AtomicBool; 2]", "self.a[0].load(Relaxed);", true),
            ("Shared<u8>", "self.a.set(self.a.get());", false),
            ("Shared<u8>", "let a = &self.a; a.get(); a.set(1);", false),
            ("Shared<Cell<u8>>", "self.a.with(|it| it.set(1));", false),
        ] {
            let text = format!("struct S {{ a: {of} }} impl S {{ fn f(&self) {{ {body} }} }}");
            let names = super::of(&syn::parse_file(&text).unwrap());
            assert_eq!(names == ["a"], is_named, "{text}");
        }
    }
}
