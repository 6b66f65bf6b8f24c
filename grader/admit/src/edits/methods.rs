//! The methods that hold a struct's added statements, so that a gap holds little more than a call.

use std::fmt::Write;

use syn::spanned::Spanned;
use syn::{Ident, ImplItem, Item, ReturnType, Type};

use super::repertoire::{self, EDIT, Place, Statement};
use super::scope::Scope;
use crate::shapes::{self, Own, Types};

/// A way's low bits number a statement, from 1. The others number the index that it uses.
pub const STATEMENT_BITS: usize = 8;

/// Index 0 is none, and this one is the caller's. Those of the answer follow.
pub const CALLER: (usize, &str) = (1, "thread::current().index()");

#[derive(Default)]
pub struct Methods {
    pub statements: Vec<Statement>,
    /// The `Mutex` fields that have an `__add_to_FIELD`, for the data in a guard.
    pub locked: Vec<Ident>,
    pub is_used: bool,
    header: String,
    /// The arms of `__add` and of `__condvar`, and the other methods.
    arms: String,
    condvars: String,
    others: String,
}

impl Methods {
    pub fn of(own: &Own, file: &syn::File, text: &str, types: &Types) -> Option<Self> {
        let Item::Struct(item) = own.item else {
            return None;
        };
        let mut methods = Self {
            header: shapes::impl_header(own, text),
            ..Self::default()
        };
        for field in &item.fields {
            (field.ident.iter()).for_each(|name| methods.field(name, &field.ty, text, types));
        }
        methods.calls("self", own, file, text, types);
        for (field, index) in item.fields.iter().zip(0..) {
            let name = (field.ident.as_ref()).map_or(index.to_string(), Ident::to_string);
            if let Some((part, _)) = types.find(&field.ty) {
                methods.calls(&format!("self.{name}"), part, file, text, types);
            }
        }
        repertoire::of_thread(text).for_each(|it| methods.add(it));
        Some(methods)
    }

    pub fn code(&self) -> String {
        let add = method("__add(&self", "()", &self.arms, "");
        let condvar = method(
            "__condvar(&self",
            "Option<&::machine::sync::Condvar>",
            &self.condvars,
            "None",
        );
        format!("{}{{{add}{condvar}{}}}", self.header, self.others)
    }

    fn add(&mut self, statement: Statement) {
        let (number, code) = (self.statements.len() + 1, &statement.code);
        let _ = match statement.needs_guard {
            true => write!(self.condvars, "{number}=>Some(&{code}),"),
            false => write!(self.arms, "{number}=>{{{code};}}"),
        };
        self.statements.push(statement);
    }

    fn field(&mut self, name: &Ident, of: &Type, text: &str, types: &Types) {
        let whole = Place {
            code: format!("self.{name}"),
            name: name.to_string(),
            is_indexed: false,
        };
        let of = types.resolve(of);
        let (place, of) = whole.element(of).unwrap_or((whole, of));
        let outer = repertoire::outer(of).filter(|_| types.find(of).is_none());
        let (type_name, data) = outer.unwrap_or_default();
        let Some(data) = data.filter(|_| type_name == "Shared" || type_name == "Mutex") else {
            let statements = repertoire::of_object(&place, &type_name);
            return statements.into_iter().for_each(|it| self.add(it));
        };
        let inside = Place {
            code: "(*it)".into(),
            ..place.clone()
        };
        let statements = repertoire::of_data(&inside, data, types, 0);
        let first = self.statements.len() + 1;
        let numbers = first..first + statements.len();
        if numbers.is_empty() {
            return;
        }
        let arm = |(it, number): (&Statement, usize)| format!("{number}=>{{{};true}}", it.code);
        let arms: String = statements.iter().zip(first..).map(arm).collect();
        let head = format!(
            "__add_to_{name}(it:&mut {}",
            &text[data.span().byte_range()]
        );
        self.others += &method(&head, "bool", &arms, "false");
        let (object, add) = (&place.code, format!("Self::__add_to_{name}"));
        let call = match &*type_name {
            "Shared" => format!("{object}.with_mut(|it|{add}(it,way,at))"),
            _ => format!("{add}(&mut {object}.lock(),way,at)"),
        };
        let _ = write!(self.arms, "{numbers:?}=>{{{call};}}");
        (self.locked).extend((type_name == "Mutex").then(|| name.clone()));
        self.statements.extend(statements);
    }

    /// Calls of the methods of `receiver`, an `own`, that take and give nothing. Those of a generic
    /// type may need bounds that `__add` lacks.
    fn calls(&mut self, receiver: &str, own: &Own, file: &syn::File, text: &str, types: &Types) {
        for item in file.items.iter().filter(|_| own.generics.params.is_empty()) {
            let Item::Impl(block) = item else { continue };
            if (types.find(&block.self_ty)).is_none_or(|it| it.0.name != own.name) {
                continue;
            }
            let owner = match &block.trait_ {
                Some((path, _)) => format!("<{} as {}>", own.name, &text[path.span().byte_range()]),
                None => own.name.to_string(),
            };
            for item in &block.items {
                if let ImplItem::Fn(syn::ImplItemFn { sig, .. }) = item
                    && sig.inputs.len() == 1
                    && matches!(sig.output, ReturnType::Default)
                    && Scope::of(sig).is_some()
                {
                    let code = format!("{owner}::{}(&{receiver})", sig.ident);
                    self.add(Statement {
                        variable: format!("{receiver}.{}()", sig.ident).replace("self.", ""),
                        ..Statement::plain(&code, "one more call of a function of yours", "call {}")
                    });
                }
            }
        }
    }
}

/// A method that picks among `arms` by its way. `head` has its name and first parameter.
fn method(head: &str, result: &str, arms: &str, otherwise: &str) -> String {
    let (last, caller) = ((1 << STATEMENT_BITS) - 1, CALLER.0);
    format!(
        "fn {head},way:u32,at:usize)->{result}{{\
         let at=if way>>{STATEMENT_BITS}=={caller}{{{EDIT}::caller()}}else{{at}};\
         match way&{last}{{{arms}_=>{{{otherwise}}}}}}}"
    )
}
