//! Adds code that puts the answer's own data into words, so that a timeline can show what is in a
//! `Mutex<State>`. Students need not derive anything, and a `Debug` that they wrote is never run.
//!
//! Each plainly written struct and enum gets a `__show`. Each struct also gets an `__introduce`,
//! which `new` calls: it tells the machine how to show what the struct's fields and the statics
//! protect. The trait's other methods call `__name_elements`.

mod elements;
mod own;
mod values;

use syn::{GenericParam, ImplItem, Item};

use crate::syntax::Insertion;
use own::SHOWN;
pub use own::{Own, Types};
use values::Values;

/// The calls to insert into `text`, whose syntax is `file`, and the items to add at its end.
pub fn introduce(file: &syn::File, text: &str, trusts_debug: bool) -> (Vec<Insertion>, String) {
    let types = &Types::of(file);
    let values = Values {
        text,
        types,
        trusts_debug,
    };
    let show = |own: &Own| {
        format!(
            "{} {{ fn __show(&self) -> {SHOWN}::Shown {{ {} }}\
             fn __introduce() where Self: 'static {{\
             if {SHOWN}::needs_introduction::<Self>() {{ {} }} }} }}",
            impl_header(own, text),
            values.show_self(own.item),
            values.introductions(own.item),
        )
    };
    let methods: String = types.own.iter().map(show).collect();
    let shows = methods.contains("__show_as");
    let mut additions = if shows { methods } else { String::new() };

    let mut calls = Vec::new();
    for (block, own) in file.items.iter().filter_map(|it| trait_impl(it, types)) {
        let elements = elements::of(types, &block.self_ty);
        for item in &block.items {
            let ImplItem::Fn(method) = item else { continue };
            let start = method.block.brace_token.span.open().byte_range().end;
            if method.sig.ident == "new" && shows {
                calls.push((start, "Self::__introduce();".into()));
            } else if method.sig.receiver().is_some() && !elements.is_empty() {
                calls.push((start, "self.__name_elements();".into()));
            }
        }
        if !elements.is_empty() && !additions.contains("fn __name_elements") {
            additions += &format!(
                "{} {{ fn __name_elements(&self) {{ if {SHOWN}::is_unnamed(self) {elements} }} }}",
                impl_header(own, text),
            );
        }
    }
    (calls, additions)
}

/// `item`, if it implements a trait that has a `new`, for a type of the answer's.
fn trait_impl<'a>(item: &'a Item, types: &'a Types) -> Option<(&'a syn::ItemImpl, &'a Own<'a>)> {
    let Item::Impl(block) = item else { return None };
    let is_new = |item: &ImplItem| matches!(item, ImplItem::Fn(it) if it.sig.ident == "new");
    let (own, _) = types.find(&block.self_ty)?;
    (block.trait_.is_some() && block.items.iter().any(is_new)).then_some((block, own))
}

/// `impl<T: Send> State<T> where ..`, on a line of its own.
pub fn impl_header(own: &Own, text: &str) -> String {
    let generics = own.generics;
    let declared = (generics.lt_token.as_ref().zip(generics.gt_token.as_ref()))
        .map_or("", |(open, close)| {
            &text[open.span.byte_range().start..close.span.byte_range().end]
        });
    let bounds = (generics.where_clause.as_ref()).map_or("", |clause| {
        &text[clause.where_token.span.byte_range().start..own.body]
    });
    let name = |parameter: &GenericParam| match parameter {
        GenericParam::Type(it) => format!("{},", it.ident),
        GenericParam::Const(it) => format!("{},", it.ident),
        GenericParam::Lifetime(it) => format!("{},", it.lifetime),
    };
    let names: String = generics.params.iter().map(name).collect();
    format!(
        "\n#[allow(warnings, unused)] impl{declared} {}<{names}> {bounds}",
        own.name
    )
}
