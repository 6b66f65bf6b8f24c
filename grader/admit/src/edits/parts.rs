//! The edits that change a part of a statement.

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, ExprBinary, ExprCall, ExprIf, ExprLit, ExprPath, ExprRange, Lit};
use synclab_protocol::{Part, Point};

use super::{Editor, repertoire::EDIT};
use crate::{asides, syntax};

/// Longer code is not quoted in a hint.
const LONG_CODE: usize = 30;

impl Editor<'_> {
    pub(super) fn part(&mut self, at: &impl Spanned, part: Part) -> usize {
        self.point(Point::Part(syntax::lines(at.span())[0], part))
    }

    /// Passes the value of `expr` through the switch of `point`.
    fn switch(&mut self, expr: &impl Spanned, point: usize, inside: impl FnOnce(&mut Self)) {
        let range = expr.span().byte_range();
        (self.schema.last).push((range.start, format!("{EDIT}::value({point},")));
        inside(self);
        self.schema.first.push((range.end, ")".into()));
    }

    pub(super) fn literal(&mut self, literal: &ExprLit) {
        let part = match &literal.lit {
            Lit::Bool(it) => Part::Truth(it.value),
            // Under a cast a larger one could get another type.
            Lit::Int(it) if it.base10_parse::<i32>().is_ok() && !it.suffix().starts_with('f') => {
                Part::Number(it.to_string())
            }
            _ => return,
        };
        let point = self.part(literal, part);
        self.switch(literal, point, |_| {});
    }

    /// Each use of a constant has a point, and all share another on the constant's own line.
    pub(super) fn constant(&mut self, path: &ExprPath) {
        let points = &mut self.schema.edits.points;
        if let Some(shared) = self.constants.point(path, points) {
            let own = self.part(path, Part::Number(self.code(path).into()));
            self.switch(path, own, |this| this.switch(path, shared, |_| {}));
        }
    }

    pub(super) fn range(&mut self, range: &ExprRange) {
        range.start.iter().for_each(|it| self.visit_expr(it));
        range.end.iter().for_each(|it| self.amount(it));
    }

    /// A semaphore's first permits are an amount too.
    pub(super) fn call(&mut self, call: &ExprCall) {
        let is_semaphore = matches!(&*call.func, Expr::Path(it)
            if it.path.segments.iter().map(|it| &it.ident).eq(["Semaphore", "new"]));
        match call.args.first().filter(|_| is_semaphore) {
            Some(permits) => self.amount(permits),
            None => visit::visit_expr_call(self, call),
        }
    }

    /// An expression that is nearly always an integer.
    fn amount(&mut self, amount: &Expr) {
        if matches!(amount, Expr::Lit(_)) {
            return self.visit_expr(amount);
        }
        let code = Some(self.code(amount)).filter(|it| it.len() < LONG_CODE);
        let point = self.part(amount, Part::Number(code.unwrap_or("..").into()));
        self.switch(amount, point, |this| this.visit_expr(amount));
    }

    pub(super) fn comparison(&mut self, binary: &ExprBinary) {
        let (left, right) = (&*binary.left, &*binary.right);
        let [operator, other] = match binary.op {
            BinOp::Lt(_) => ["<", "<="],
            BinOp::Le(_) => ["<=", "<"],
            BinOp::Gt(_) => [">", ">="],
            BinOp::Ge(_) => [">=", ">"],
            _ => return visit::visit_expr_binary(self, binary),
        };
        // rustc warns of `>= 0` only while it can see the 0. Any other literal has its own edit.
        let is_zero = self.code(right) == "0" && matches!(operator, "<" | ">=");
        if !is_zero && [left, right].iter().any(|it| matches!(it, Expr::Lit(_))) {
            return visit::visit_expr_binary(self, binary);
        }
        let part = Part::Comparison(operator.into(), other.into());
        let point = self.part(&binary.op, part);
        let (whole, sign) = (binary.span().byte_range(), binary.op.span().byte_range());
        self.schema.last.push((whole.start, "(match(&(".into()));
        self.visit_expr(left);
        self.schema.first.push((sign.start, "),&(/*".into()));
        self.schema.first.push((sign.end, "*/".into()));
        if !is_zero {
            self.visit_expr(right);
        }
        let right = if is_zero { "0" } else { "*__right" };
        let arm = format!(
            ")){{(__left,__right)=>if {EDIT}::way({point})==0{{*__left {operator} {right}}}\
             else{{*__left {other} *__right}}}})"
        );
        self.schema.first.push((whole.end, arm));
    }

    pub(super) fn condition(&mut self, condition: &Expr) {
        for operand in asides::operands(condition) {
            if matches!(operand, Expr::Let(_) | Expr::Lit(_)) {
                self.visit_expr(operand);
            } else {
                let point = self.part(operand, Part::Test);
                self.switch(operand, point, |this| this.visit_expr(operand));
            }
        }
    }

    /// Lets a statement that waits once go round again, if its text shows that it can.
    pub(super) fn repeat(&mut self, once: &ExprIf) {
        let body = &self.text[once.then_branch.brace_token.span.join().byte_range()];
        let has = |words: &[&str]| words.iter().any(|it| body.contains(it));
        let waits = once.then_branch.stmts.is_empty() || has(&asides::WAITS) || has(&["spin"]);
        // The added loop would catch a `break`, which a macro can hide.
        let exits = ["break", "continue", "return"];
        let may_leave = exits.iter().any(|it| self.code(once).contains(it)) || has_macro(once);
        if waits && once.else_branch.is_none() && !may_leave {
            let (point, whole) = (self.part(once, Part::If), once.span().byte_range());
            let end = format!("else{{break}}if {EDIT}::way_again({point})==0{{break}}}}");
            self.schema
                .last
                .push((whole.start, format!("loop{{{EDIT}::way({point});")));
            self.schema.first.push((whole.end, end));
        }
    }
}

fn has_macro(once: &ExprIf) -> bool {
    struct Macros(bool);
    impl Visit<'_> for Macros {
        fn visit_macro(&mut self, _: &syn::Macro) {
            self.0 = true;
        }
    }
    let mut macros = Macros(false);
    macros.visit_expr_if(once);
    macros.0
}
