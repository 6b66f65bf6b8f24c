//! The local variables that an added statement can use.

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Expr, FnArg, Ident, Local, Member, Pat, Signature};

use super::repertoire::outer;
use crate::syntax::{binding, whole};

/// How the names begin of std's methods whose result borrows their receiver.
const LENDING: &str = "as_ back drain entry first front get iter keys last peek values";

#[derive(Clone)]
pub struct Scope {
    /// The function's name and first line.
    pub function: (Ident, u32),
    /// The parameters and the bindings so far.
    pub variables: Vec<Ident>,
    /// The parameters that are a `usize`.
    pub numbers: Vec<Ident>,
    /// Those that hold what `interrupts::disable` gave.
    pub interrupt_states: Vec<Ident>,
    /// Those that are `mut` guards, and surely not moved or borrowed, each with its field of `self`.
    pub guards: Vec<(Ident, Ident)>,
    pub is_in_loop: bool,
}

impl Scope {
    /// The scope at the start of a method that takes `&self`.
    pub fn of(signature: &Signature) -> Option<Self> {
        let receiver = signature.receiver()?.span().source_text()?;
        let name = |input: &FnArg| match input {
            FnArg::Typed(it) => binding(&it.pat).map(|it| it.ident.clone()),
            FnArg::Receiver(_) => None,
        };
        let is_number = |input: &&FnArg| matches!(input, FnArg::Typed(it) if outer(&it.ty).is_some_and(|it| it.0 == "usize"));
        (receiver == "&self").then(|| Self {
            function: (
                signature.ident.clone(),
                crate::syntax::lines(signature.ident.span())[0],
            ),
            variables: signature.inputs.iter().filter_map(name).collect(),
            numbers: signature
                .inputs
                .iter()
                .filter(is_number)
                .filter_map(name)
                .collect(),
            interrupt_states: Vec::new(),
            guards: Vec::new(),
            is_in_loop: false,
        })
    }

    /// The field whose guard `value` is.
    pub fn guarded(&self, value: &Expr) -> Option<Ident> {
        match value {
            Expr::Path(it) => {
                let mut guards = self.guards.iter();
                Some(guards.find(|guard| it.path.is_ident(&guard.0))?.1.clone())
            }
            Expr::MethodCall(call) if call.method == "wait" || call.method == "wait_while" => {
                self.guarded(call.args.first()?)
            }
            Expr::MethodCall(call) if call.method == "lock" => match &*call.receiver {
                Expr::Field(field) if root(&field.base)? == "self" => {
                    match (&*field.base, &field.member) {
                        (Expr::Path(_), Member::Named(name)) => Some(name.clone()),
                        _ => None,
                    }
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Takes in what `local` declares: perhaps a guard of `field`.
    pub fn bind(&mut self, local: &Local, field: Option<Ident>) {
        let value = local.init.as_ref().map(|it| &*it.expr);
        value.inspect(|it| self.lend(it));
        value.inspect(|_| self.bind_pattern(&local.pat));
        let (Some(binding), Some(value)) = (binding(&local.pat), value) else {
            return;
        };
        let (name, field) = (&binding.ident, binding.mutability.and(field));
        self.guards.extend(field.map(|it| (name.clone(), it)));
        let disables = matches!(value, Expr::Call(call) if matches!(&*call.func, Expr::Path(it)
            if it.path.segments.last().is_some_and(|it| it.ident == "disable")));
        self.interrupt_states.extend(disables.then(|| name.clone()));
    }

    /// Takes in the variables of a `for`, a `match` or an `if let`.
    pub fn bind_pattern(&mut self, pattern: &Pat) {
        struct Names<'a>(&'a mut Scope);
        impl Visit<'_> for Names<'_> {
            fn visit_pat_ident(&mut self, name: &syn::PatIdent) {
                self.0.declare(&name.ident);
            }
        }
        Names(self).visit_pat(pattern);
    }

    fn declare(&mut self, name: &Ident) {
        self.guards.retain(|it| it.0 != *name);
        self.interrupt_states.retain(|it| it != name);
        self.numbers.retain(|it| it != name);
        self.variables.push(name.clone());
    }

    /// Goes back to `outer` at the end of a block. A guard that is lost stays so.
    pub fn leave(&mut self, mut outer: Self) {
        outer.guards.retain(|it| self.guards.contains(it));
        *self = outer;
    }

    /// Forgets the guards that `expr` itself gives away, or lends to the blocks inside it.
    pub fn follow(&mut self, expr: &Expr) {
        let arguments = match expr {
            Expr::Call(it) => &it.args,
            Expr::MethodCall(it) => &it.args,
            Expr::ForLoop(syn::ExprForLoop { expr, .. })
            | Expr::Match(syn::ExprMatch { expr, .. })
            | Expr::Let(syn::ExprLet { expr, .. }) => return self.lend(expr),
            _ => return,
        };
        arguments.iter().for_each(|it| self.give_away(it));
    }

    fn give_away(&mut self, value: &Expr) {
        if let Expr::Path(it) = value {
            self.guards.retain(|guard| !it.path.is_ident(&guard.0));
        }
    }

    /// Forgets the guards that the result of `value` may hold or borrow.
    fn lend(&mut self, value: &Expr) {
        self.give_away(value);
        let mut lenders = Lenders(Vec::new());
        lenders.visit_expr(value);
        self.guards.retain(|it| !lenders.0.contains(&it.0));
    }
}

struct Lenders(Vec<Ident>);

impl Visit<'_> for Lenders {
    fn visit_expr(&mut self, expr: &Expr) {
        let lender = match expr {
            Expr::Reference(it) => root(&it.expr),
            Expr::MethodCall(it)
                if LENDING
                    .split(' ')
                    .any(|name| it.method.to_string().starts_with(name)) =>
            {
                root(&it.receiver)
            }
            _ => None,
        };
        self.0.extend(lender.cloned());
        visit::visit_expr(self, expr);
    }
}

/// The variable that `place` is a part of.
fn root(place: &Expr) -> Option<&Ident> {
    match whole(place) {
        Expr::Path(it) => it.path.get_ident(),
        _ => None,
    }
}
