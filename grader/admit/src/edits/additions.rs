//! Which statements can be added at a gap, and the code that runs one of them.

use std::collections::BTreeMap;
use std::fmt::Write;

use syn::visit::{self, Visit};
use syn::{Expr, Ident};
use synclab_protocol::Addition;

use super::methods::{CALLER, Methods, STATEMENT_BITS};
use super::repertoire::{EDIT, Statement};
use super::scope::Scope;
use crate::shapes::Types;

/// The number of the one statement that needs a local variable.
const RESTORE: usize = (1 << STATEMENT_BITS) - 1;

pub struct Additions {
    structs: BTreeMap<String, Methods>,
    indices: Indices,
    /// The indices and the additions that some gap has.
    numbered: Vec<String>,
    listed: Vec<Addition>,
}

impl Additions {
    pub fn of(file: &syn::File, text: &str, types: &Types) -> Self {
        let mut indices = Indices::default();
        indices.visit_file(file);
        let methods = |own| Methods::of(own, file, text, types);
        let structs =
            (types.own.iter()).filter_map(|own| Some((own.name.to_string(), methods(own)?)));
        Self {
            structs: structs
                .filter(|it| it.1.statements.len() < RESTORE)
                .collect(),
            indices,
            numbered: Vec::new(),
            listed: Vec::new(),
        }
    }

    /// The additions that can stand in `scope`, and the code for `point` there.
    pub fn at(&mut self, point: usize, owner: &str, scope: &Scope) -> Option<(Vec<usize>, String)> {
        let methods = self.structs.get_mut(owner)?;
        let has_indexed = methods.statements.iter().any(|it| it.is_indexed);
        let used = (self.indices.0.iter()).filter(|it| scope.variables.contains(&it.0));
        let parameters =
            (scope.numbers.iter()).filter(|&name| self.indices.0.iter().all(|it| it.0 != *name));
        let codes = used
            .map(|it| it.1.clone())
            .chain(parameters.map(Ident::to_string));
        let locals: Vec<_> = (codes.filter(|_| has_indexed))
            .map(|code| {
                (
                    CALLER.0 + 1 + position(&mut self.numbered, code.clone()),
                    code,
                )
            })
            .collect();
        let sleeper = scope.guards.last().filter(|_| scope.is_in_loop);

        let mut additions = Vec::new();
        for (statement, number) in methods.statements.iter().zip(1..) {
            let is_recursion = statement.variable == format!("{}()", scope.function.0);
            let indices = match statement.is_indexed {
                _ if is_recursion || statement.needs_guard && sleeper.is_none() => continue,
                true => locals
                    .iter()
                    .map(|it| (it.0, &*it.1))
                    .chain([CALLER])
                    .collect(),
                false => vec![(0, "")],
            };
            let addition =
                |(index, code)| statement.addition(index << STATEMENT_BITS | number, code);
            additions.extend(indices.into_iter().map(addition));
        }

        // Each of these deals with its own ways, and then ends the chain.
        let mut chain = String::new();
        for (guard, field) in scope
            .guards
            .iter()
            .filter(|it| methods.locked.contains(&it.1))
        {
            let _ = write!(
                chain,
                "if Self::__add_to_{field}(&mut {guard},__way,__at){{}}else "
            );
        }
        if let Some((guard, _)) = sleeper {
            let wait = format!("{{{guard}=__it.wait({guard})}}");
            let _ = write!(
                chain,
                "if let Some(__it)=self.__condvar(__way,__at){wait}else "
            );
        }
        if let Some(state) = scope.interrupt_states.last() {
            let _ = write!(
                chain,
                "if __way=={RESTORE}{{::machine::interrupts::restore({state})}}else "
            );
            let restore = Statement::plain(
                "",
                "one more change to the interrupts",
                "restore the interrupts",
            );
            additions.push(restore.addition(RESTORE, ""));
        }
        let code = if chain.is_empty() && locals.is_empty() {
            format!("self.__add({EDIT}::way({point}),0)")
        } else {
            let arms = String::from_iter(
                locals
                    .iter()
                    .map(|(number, code)| format!("{number}=>{EDIT}::index({code}),")),
            );
            format!(
                "if let __way@(1..)={EDIT}::way({point}){{\
                 let __at=match __way>>{STATEMENT_BITS}{{{arms}_=>0}};{chain}{{self.__add(__way,__at)}}}}"
            )
        };
        methods.is_used |= !additions.is_empty();
        let position = |addition| position(&mut self.listed, addition);
        (!additions.is_empty()).then(|| (additions.into_iter().map(position).collect(), code))
    }

    /// The items to add to the file, and the additions by their positions.
    pub fn finish(self) -> (String, Vec<Addition>) {
        let used = self.structs.values().filter(|it| it.is_used);
        (used.map(Methods::code).collect(), self.listed)
    }
}

/// Where `item` is in `list`, which gets it if need be.
fn position<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    (list.iter().position(|it| *it == item)).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// The indices that the answer uses, such as `seat` or `me.index()`, each with its variable.
#[derive(Default)]
struct Indices(Vec<(Ident, String)>);

impl Indices {
    fn add(&mut self, variable: &Expr, rest: &str) {
        if let Expr::Path(path) = variable
            && let Some(name) = path.path.get_ident()
            && self.0.iter().all(|it| it.0 != *name)
        {
            self.0.push((name.clone(), format!("{name}{rest}")));
        }
    }
}

impl Visit<'_> for Indices {
    fn visit_expr_index(&mut self, indexed: &syn::ExprIndex) {
        match &*indexed.index {
            Expr::MethodCall(call) if call.method == "index" => {
                self.add(&call.receiver, ".index()")
            }
            other => self.add(other, ""),
        }
        visit::visit_expr_index(self, indexed);
    }
}
