//! The statements that never end. rustc warns only of the first code after one, which must be the
//! student's own.

use syn::visit::Visit;
use syn::{Block, Expr, Macro, Stmt};

/// Whether the text shows that nothing runs after `statement`.
pub fn leaves(statement: &Stmt) -> bool {
    match statement {
        Stmt::Expr(expr, _) => diverges(expr),
        Stmt::Macro(it) => panics(&it.mac),
        _ => false,
    }
}

fn diverges(expr: &Expr) -> bool {
    let block = |it: &Block| it.stmts.iter().any(leaves);
    match expr {
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
        Expr::Macro(it) => panics(&it.mac),
        Expr::Block(it) => it.label.is_none() && block(&it.block),
        Expr::If(it) => {
            block(&it.then_branch) && (it.else_branch.as_ref()).is_some_and(|it| diverges(&it.1))
        }
        Expr::Match(it) => it.arms.iter().all(|arm| diverges(&arm.body)),
        Expr::Loop(it) => {
            let mut breaks = Breaks(false);
            breaks.visit_block(&it.body);
            !breaks.0
        }
        _ => false,
    }
}

fn panics(call: &Macro) -> bool {
    let names = ["panic", "todo", "unimplemented", "unreachable"];
    names.iter().any(|name| call.path.is_ident(name))
}

struct Breaks(bool);

impl Visit<'_> for Breaks {
    fn visit_expr_break(&mut self, _: &syn::ExprBreak) {
        self.0 = true;
    }
}
