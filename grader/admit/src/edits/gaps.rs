//! The edits among a block's statements: one more in a gap, or two in the other order.

use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Arm, Block, Expr, Stmt};
use synclab_protocol::{Gap, Part, Point};

use super::{Editor, exits::leaves, repertoire::EDIT};
use crate::{loops, syntax};

/// rustc is not to warn of added code, such as that after an endless loop.
const QUIETLY: &str = "#[allow(unused)]";

/// A statement, and where it is.
struct Placed<'a> {
    statement: &'a Stmt,
    range: Range<usize>,
    lines: [u32; 2],
    /// Whether another statement can follow it.
    is_open: bool,
}

impl Editor<'_> {
    /// Edits the statements of `block`, and the gaps around them. `is_unit` if it surely gives `()`.
    pub(super) fn block(&mut self, block: &Block, is_unit: bool) {
        let braces = block.brace_token.span.join();
        let has_gaps = !loops::is_own_block(&self.text[braces.byte_range()]);
        let (outer, [open, close]) = (self.scope.clone(), syntax::lines(braces));
        let mut last: Option<Placed> = None;
        // The line before the next gap, if there can be one.
        let edge = |last: &Option<Placed>| match last {
            _ if !has_gaps => None,
            None => Some(open),
            Some(last) => last.is_open.then_some(last.lines[1]),
        };
        for (index, statement) in block.stmts.iter().enumerate() {
            let span = statement.span();
            if loops::is_own_statement(&self.text[span.byte_range()]) {
                continue;
            }
            let is_tail = index + 1 == block.stmts.len() && has_value(statement);
            let is_expression = matches!(statement, Stmt::Expr(..));
            let this = Placed {
                statement,
                range: span.byte_range(),
                lines: syntax::lines(span),
                is_open: !leaves(statement) && (!is_tail || is_unit && has_gaps && is_expression),
            };
            if let Some(hook) = edge(&last).and_then(|line| self.gap([line, this.lines[0]])) {
                self.schema.first.push((this.range.start, hook));
            }
            let keeps_guards = match is_tail && this.is_open {
                true => self.unit_statement(&this),
                false => self.statement(statement),
            };
            if let Some(last) = last.as_ref().filter(|_| keeps_guards) {
                self.swap(last, &this);
            }
            if keeps_guards && !is_tail && this.is_open {
                self.recompute(&block.stmts[..=index]);
            }
            last = Some(this);
            if leaves(statement) {
                break;
            }
        }
        if let Some(hook) = edge(&last).and_then(|line| self.gap([line, close])) {
            self.schema.last.push((braces.byte_range().end - 1, hook));
        }
        self.leave(outer);
    }

    /// Makes a statement of a block's tail. A plain `;` would let one of the wrong type compile.
    fn unit_statement(&mut self, tail: &Placed) -> bool {
        self.schema
            .first
            .push((tail.range.start, "let ()={".into()));
        let keeps_guards = self.statement(tail.statement);
        self.schema.last.push((tail.range.end, "};".into()));
        keeps_guards
    }

    /// An arm with no block gets one, with a gap at its start.
    pub(super) fn arm(&mut self, arm: &Arm) {
        let outer = self.scope.clone();
        self.bind_pattern(&arm.pat);
        if matches!(*arm.body, Expr::Block(_)) || self.scope.is_none() {
            self.visit_expr(&arm.body);
        } else {
            let span = arm.body.span();
            let (range, [line, _]) = (span.byte_range(), syntax::lines(span));
            let hook = self.gap([line; 2]).unwrap_or_default();
            self.schema.first.push((range.start, format!("{{{hook}")));
            self.visit_expr(&arm.body);
            self.schema.last.push((range.end, "}".into()));
        }
        self.leave(outer);
    }

    /// Says whether the guards are as they were.
    fn statement(&mut self, statement: &Stmt) -> bool {
        let guards = |this: &Self| this.scope.as_ref().map(|it| it.guards.clone());
        let guarded = |this: &Self, value| this.scope.as_ref()?.guarded(value);
        let before = guards(self);
        match statement {
            Stmt::Local(local) => {
                let field = (local.init.as_ref()).and_then(|it| guarded(self, &it.expr));
                self.visit_local(local);
                if let Some(scope) = &mut self.scope {
                    scope.bind(local, field);
                }
            }
            // `guard = changed.wait(guard)` gives away nothing.
            Stmt::Expr(Expr::Assign(it), _) if guarded(self, &it.left).is_some() => {
                self.visit_expr(&it.right);
                if let Some((scope, before)) = self.scope.as_mut().zip(before.clone()) {
                    scope.guards = before;
                }
            }
            Stmt::Expr(expr @ Expr::If(once), _) => {
                self.visit_expr(expr);
                if guards(self) == before {
                    self.repeat(once);
                }
            }
            _ => self.visit_stmt(statement),
        }
        guards(self) == before
    }

    /// Lets two neighbours change places, if one of them can be written twice.
    fn swap(&mut self, first: &Placed, second: &Placed) {
        let can_move = |it: &Placed| it.is_open && matches!(it.statement, Stmt::Expr(..));
        let moved = [first, second].into_iter().find(|it| is_copyable(it));
        let Some(moved) = moved.filter(|_| can_move(first) && can_move(second)) else {
            return;
        };
        let point = self.point(Point::Part(first.lines[0], Part::Order));
        // The trace is to note the point once, before both.
        let (noted, again) = (
            format!("{EDIT}::way({point})"),
            format!("{EDIT}::way_again({point})"),
        );
        let (range, edits) = (&moved.range, &mut self.schema);
        let copy = |way| format!("{QUIETLY}if {way}!=0{{{}}};", &self.text[range.clone()]);
        if *range == first.range {
            edits.last.push((range.start, format!("if {noted}==0{{")));
            edits.last.push((second.range.end, copy(again)));
        } else {
            edits.first.push((first.range.start, copy(noted)));
            edits.last.push((range.start, format!("if {again}==0{{")));
        }
        edits.first.push((range.end, "}".into()));
    }

    /// The statement that stands in the gap between `lines`, if anything can be added there.
    fn gap(&mut self, lines: [u32; 2]) -> Option<String> {
        let (owner, scope) = self.owner.as_ref().zip(self.scope.as_ref())?;
        let point = self.schema.edits.points.len();
        let (additions, code) = self.additions.at(point, owner, scope)?;
        let function = scope.function.1;
        self.point(Point::Gap(Gap {
            lines,
            function,
            additions,
        }));
        Some(format!("{QUIETLY}{code};"))
    }
}

/// Whether `statement` would give a block its value if it came last.
fn has_value(statement: &Stmt) -> bool {
    matches!(
        statement,
        Stmt::Expr(_, None)
            | Stmt::Macro(syn::StmtMacro {
                semi_token: None,
                ..
            })
    )
}

/// Whether it is a call or a change, on one line, that gives away no variable.
fn is_copyable(placed: &Placed) -> bool {
    let is_kept = |value: &Expr| match value {
        Expr::Path(it) => {
            (it.path.get_ident()).is_none_or(|it| !it.to_string().starts_with(char::is_lowercase))
        }
        other => matches!(other, Expr::Lit(_) | Expr::Reference(_) | Expr::Binary(_)),
    };
    let fits = match placed.statement {
        Stmt::Expr(Expr::MethodCall(call), Some(_)) => {
            !matches!(*call.receiver, Expr::MethodCall(_)) && call.args.iter().all(is_kept)
        }
        Stmt::Expr(Expr::Assign(it), Some(_)) => {
            !matches!(*it.left, Expr::Path(_)) && is_kept(&it.right)
        }
        Stmt::Expr(other, Some(_)) => syntax::assigned(other).is_some(),
        _ => false,
    };
    fits && placed.lines[0] == placed.lines[1]
}
