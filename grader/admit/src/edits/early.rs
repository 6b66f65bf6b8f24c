//! The edit that computes a variable again after a wait.

use syn::spanned::Spanned;
use syn::{Expr, Ident, Stmt};
use synclab_protocol::Part;

use super::{Editor, repertoire::EDIT};
use crate::{asides, loops, syntax};

impl Editor<'_> {
    /// If the last of `statements` waits, edits the `let`s just before it that read shared data.
    pub(super) fn recompute(&mut self, statements: &[Stmt]) {
        let Some((wait, earlier)) = statements.split_last() else {
            return;
        };
        let code = self.code(wait);
        let is_whole = loops::is_own_block(code) || matches!(wait, Stmt::Expr(Expr::If(_), _));
        if !is_whole || !(asides::WAITS.iter().chain(&["spin"])).any(|it| code.contains(it)) {
            return;
        }
        // A later `let` may have given a name another meaning.
        let mut bound: Vec<&Ident> = Vec::new();
        for statement in earlier.iter().rev() {
            if loops::is_own_statement(self.code(statement)) {
                continue;
            }
            let Stmt::Local(local) = statement else { break };
            let (Some(variable), Some(init)) = (syntax::binding(&local.pat), &local.init) else {
                break;
            };
            let (name, code) = (&variable.ident, self.code(&init.expr));
            let is_hidden = bound.contains(&name);
            bound.push(name);
            let is_shared = code.contains('.') && !code.contains('\n');
            if is_shared
                && !is_hidden
                && variable.mutability.is_none()
                && only_reads(&init.expr, &bound)
            {
                let point = self.part(local, Part::Early(name.to_string()));
                let again =
                    format!("let {name}=if {EDIT}::way_again({point})!=0{{{code}}}else{{{name}}};");
                (self.schema.first).push((
                    local.span().byte_range().start,
                    format!("{EDIT}::way({point});"),
                ));
                self.schema.last.push((wait.span().byte_range().end, again));
            }
        }
    }
}

/// Whether `value` changes nothing, and uses none of the `names`.
fn only_reads(value: &Expr, names: &[&Ident]) -> bool {
    let reads = |part: &Expr| only_reads(part, names);
    match value {
        Expr::Lit(_) => true,
        Expr::Path(it) => names.iter().all(|name| !it.path.is_ident(*name)),
        Expr::Field(it) => reads(&it.base),
        Expr::Paren(syn::ExprParen { expr, .. }) | Expr::Cast(syn::ExprCast { expr, .. }) => {
            reads(expr)
        }
        Expr::Index(it) => reads(&it.expr) && reads(&it.index),
        Expr::Binary(it) => {
            syntax::assigned(value).is_none() && reads(&it.left) && reads(&it.right)
        }
        Expr::MethodCall(it) => {
            let is_read = it.method == "load"
                || it.args.is_empty() && (it.method == "get" || it.method == "len");
            is_read && reads(&it.receiver) && it.args.iter().all(reads)
        }
        _ => false,
    }
}
