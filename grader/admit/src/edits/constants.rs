//! The constants that can be edited: integers whose every use is a value in running code.

use std::collections::BTreeMap;

use syn::visit::{self, Visit};
use syn::{Expr, ExprPath, Ident, Type};
use synclab_protocol::{Part, Point};

use super::repertoire::is_integer;
use crate::{loops::each_ident, syntax};

#[derive(Default)]
pub struct Constants {
    /// Each one's line, and its point once it has one.
    declared: BTreeMap<Ident, (u32, Option<usize>)>,
    /// The names in patterns, types, macros and constants, where no switch can stand.
    fixed: Vec<Ident>,
    is_fixed: bool,
}

impl Constants {
    pub fn of(file: &syn::File) -> Self {
        let mut all = Self::default();
        all.visit_file(file);
        all.declared.retain(|name, _| !all.fixed.contains(name));
        all
    }

    /// The point of the constant that `path` names. The first use adds it to `points`.
    pub fn point(&mut self, path: &ExprPath, points: &mut Vec<Point>) -> Option<usize> {
        let mut words = path.path.segments.iter().map(|it| &it.ident);
        let name = words.next_back().filter(|_| words.all(|it| it == "Self"))?;
        let (line, point) = self.declared.get_mut(name)?;
        Some(*point.get_or_insert_with(|| {
            points.push(Point::Part(*line, Part::Number(name.to_string())));
            points.len() - 1
        }))
    }

    fn declare(&mut self, name: &Ident, of: &Type, value: &Expr) {
        let line = syntax::lines(name.span())[0];
        if !is_integer(of) || self.declared.insert(name.clone(), (line, None)).is_some() {
            self.fixed.push(name.clone());
        }
        self.fix(|this| this.visit_expr(value));
    }

    fn fix(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_fixed, true);
        visit(self);
        self.is_fixed = outer;
    }
}

impl Visit<'_> for Constants {
    fn visit_ident(&mut self, name: &Ident) {
        self.fixed.extend(self.is_fixed.then(|| name.clone()));
    }

    fn visit_item_const(&mut self, item: &syn::ItemConst) {
        self.declare(&item.ident, &item.ty, &item.expr);
    }

    fn visit_impl_item_const(&mut self, item: &syn::ImplItemConst) {
        self.declare(&item.ident, &item.ty, &item.expr);
    }

    fn visit_item_static(&mut self, item: &syn::ItemStatic) {
        self.fix(|this| visit::visit_item_static(this, item));
    }

    fn visit_pat(&mut self, pattern: &syn::Pat) {
        self.fix(|this| visit::visit_pat(this, pattern));
    }

    fn visit_type(&mut self, of: &Type) {
        self.fix(|this| visit::visit_type(this, of));
    }

    fn visit_expr_repeat(&mut self, array: &syn::ExprRepeat) {
        self.visit_expr(&array.expr);
        self.fix(|this| this.visit_expr(&array.len));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        each_ident(call.tokens.clone(), &mut |it| self.fixed.push(it.clone()));
    }
}
