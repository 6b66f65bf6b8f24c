//! Adds code that puts the answer's own data into words, so that a timeline can show what is in a
//! `Mutex<State>`. Students need not derive anything, and a `Debug` of theirs is never run.
//!
//! Each plainly written struct and enum gets a `__show`. Each struct also gets an `__introduce`,
//! which `new` calls: it tells the machine how to show what the struct's fields and the statics protect.

use syn::visit::{self, Visit};
use syn::{
    Attribute, Fields, GenericArgument, GenericParam, Generics, Ident, ImplItem, Item,
    PathArguments, PathSegment, Type, ext::IdentExt,
};

const SHOWN: &str = "::machine::__private::shown";
const HOLDERS: [&str; 2] = ["Mutex", "Shared"];
const LISTS: [&str; 5] = ["Vec", "VecDeque", "BTreeSet", "HashSet", "LinkedList"];
const MAPS: [&str; 2] = ["BTreeMap", "HashMap"];
/// These leave an item and its fields as they are written.
const HARMLESS: [&str; 6] = ["doc", "derive", "default", "allow", "expect", "must_use"];

/// `text`, whose syntax is `file`, with the additions. Every token is still on its line.
pub fn introduce(file: &syn::File, text: &str) -> String {
    let shapes = Shapes {
        text,
        own: file.items.iter().filter_map(Own::of).collect(),
        statics: file.items.iter().filter_map(type_of_static).collect(),
    };
    let methods: String = shapes.own.iter().map(|own| shapes.methods(own)).collect();
    if !methods.contains("__show_as") {
        return text.to_owned();
    }
    let mut text = text.to_owned();
    for start in file.items.iter().rev().flat_map(|it| shapes.new_body(it)) {
        text.insert_str(start, "Self::__introduce();");
    }
    text + &methods
}

/// A struct or enum of the answer's.
struct Own<'a> {
    name: &'a Ident,
    generics: &'a Generics,
    /// Where its body starts, which is where a `where` clause ends.
    body: usize,
    item: &'a Item,
}

impl<'a> Own<'a> {
    fn of(item: &'a Item) -> Option<Self> {
        let (name, generics, body, attributes): (_, _, _, Vec<_>) = match item {
            Item::Struct(it) => {
                let body = match &it.fields {
                    Fields::Named(named) => named.brace_token.span,
                    Fields::Unnamed(parts) if it.generics.where_clause.is_none() => {
                        parts.paren_token.span
                    }
                    _ => return None,
                };
                let inner = it.fields.iter().flat_map(|field| &field.attrs);
                let attributes = it.attrs.iter().chain(inner).collect();
                (&it.ident, &it.generics, body, attributes)
            }
            Item::Enum(it) if !it.variants.is_empty() => {
                let inner = it.variants.iter().flat_map(|variant| &variant.attrs);
                let attributes = it.attrs.iter().chain(inner).collect();
                (&it.ident, &it.generics, it.brace_token.span, attributes)
            }
            _ => return None,
        };
        let is_plain = |it: &_| matches!(it, GenericParam::Type(it) if it.default.is_none());
        (attributes.into_iter().all(is_harmless) && generics.params.iter().all(is_plain)).then(
            || Self {
                name,
                generics,
                body: body.open().byte_range().start,
                item,
            },
        )
    }
}

fn type_of_static(item: &Item) -> Option<&Type> {
    match item {
        Item::Static(it) if it.attrs.iter().all(is_harmless) => Some(&it.ty),
        _ => None,
    }
}

fn is_harmless(attribute: &Attribute) -> bool {
    HARMLESS.iter().any(|name| attribute.path().is_ident(name))
}

struct Shapes<'a> {
    text: &'a str,
    own: Vec<Own<'a>>,
    statics: Vec<&'a Type>,
}

impl Shapes<'_> {
    /// The last part of a type's path, if it names one of the answer's own types.
    fn own_name<'t>(&self, of: &'t Type) -> Option<&'t PathSegment> {
        let Type::Path(path) = of else { return None };
        let name = path.path.segments.first()?;
        let is_own = self.own.iter().any(|own| *own.name == name.ident);
        (is_own && path.qself.is_none() && path.path.segments.len() == 1).then_some(name)
    }

    /// Where the body of the trait's `new` starts, if `item` has one.
    fn new_body(&self, item: &Item) -> Option<usize> {
        let Item::Impl(block) = item else { return None };
        block.trait_.as_ref().and(self.own_name(&block.self_ty))?;
        block.items.iter().find_map(|item| match item {
            ImplItem::Fn(it) if it.sig.ident == "new" => {
                Some(it.block.brace_token.span.open().byte_range().end)
            }
            _ => None,
        })
    }

    fn methods(&self, own: &Own) -> String {
        let generics = own.generics;
        let declared = (generics.lt_token.as_ref().zip(generics.gt_token.as_ref()))
            .map_or("", |(open, close)| {
                &self.text[open.span.byte_range().start..close.span.byte_range().end]
            });
        let bounds = (generics.where_clause.as_ref()).map_or("", |clause| {
            &self.text[clause.where_token.span.byte_range().start..own.body]
        });
        let names = generics.type_params().map(|it| format!("{},", it.ident));
        let mut introductions = Introductions(self, String::new());
        if let Item::Struct(it) = own.item {
            introductions.visit_fields(&it.fields);
            (self.statics.iter()).for_each(|of| introductions.visit_type(of));
        }
        format!(
            "\nimpl{declared} {}<{}> {bounds} {{\
             fn __show(&self) -> {SHOWN}::Shown {{ {} }}\
             fn __introduce() where Self: 'static {{\
             if {SHOWN}::needs_introduction::<Self>() {{ {} }} }} }}",
            own.name,
            names.collect::<String>(),
            self.show_self(own.item),
            introductions.1,
        )
    }

    fn show_self(&self, item: &Item) -> String {
        match item {
            Item::Struct(it) if matches!(it.fields, Fields::Named(_)) => {
                let field = |field: &syn::Field| {
                    let name = field.ident.as_ref()?;
                    let value = self.show_at(&format!("self.{name}"), &field.ty);
                    Some(format!("(\"{}\", {value}),", name.unraw()))
                };
                let fields: String = it.fields.iter().filter_map(field).collect();
                format!("{SHOWN}::fields(&[{fields}])")
            }
            Item::Struct(it) => self.show_parts("self", it.fields.iter().map(|field| &field.ty)),
            Item::Enum(it) => {
                let arm = |it: &syn::Variant| format!("Self::{0} {{..}} => \"{0}\",", it.ident);
                let arms: String = it.variants.iter().map(arm).collect();
                format!("{SHOWN}::variant(match self {{ {arms} }})")
            }
            _ => unreachable!("only structs and enums are the answer's own"),
        }
    }

    fn show_parts<'t>(&self, whole: &str, parts: impl IntoIterator<Item = &'t Type>) -> String {
        let part = |(at, part)| self.show_at(&format!("{whole}.{at}"), part) + ",";
        let parts: String = parts.into_iter().enumerate().map(part).collect();
        format!("{SHOWN}::tuple(&[{parts}])")
    }

    fn show_at(&self, place: &str, of: &Type) -> String {
        let shown = self.show(of).unwrap_or(format!("{SHOWN}::value(it)"));
        format!("{{ let it = &{place}; {shown} }}")
    }

    /// An expression that shows `it`, a reference to such a value. `None` for a type with no parts.
    fn show(&self, of: &Type) -> Option<String> {
        let list = |item: String| format!("{SHOWN}::list(&mut it.iter().map(|it| {item}))");
        let name = match of {
            _ if self.own_name(of).is_some() => return Some("it.__show()".into()),
            Type::Array(syn::TypeArray { elem, .. }) | Type::Slice(syn::TypeSlice { elem, .. }) => {
                return Some(list(self.show_at("*it", elem)));
            }
            Type::Tuple(tuple) => return Some(self.show_parts("it", &tuple.elems)),
            Type::Path(path) => path.path.segments.last()?,
            _ => return None,
        };
        Some(match (&*name.ident.to_string(), &arguments(name)[..]) {
            (name, [item]) if LISTS.contains(&name) => list(self.show_at("*it", item)),
            (name, [key, value]) if MAPS.contains(&name) => {
                let [key, value] = [self.show_at("*it.0", key), self.show_at("*it.1", value)];
                list(format!("{SHOWN}::tuple(&[{key}, {value}])"))
            }
            ("Box", [slice @ Type::Slice(_)]) => self.show(slice)?,
            ("Option", [inner]) => {
                let inner = self.show_at("*it", inner);
                format!("{SHOWN}::option(it.as_ref().map(|it| {inner}))")
            }
            _ => return None,
        })
    }

    /// The text between the angle brackets after `name`.
    fn bracketed(&self, name: &PathSegment) -> &str {
        match &name.arguments {
            PathArguments::AngleBracketed(it) => {
                &self.text[it.lt_token.span.byte_range().end..it.gt_token.span.byte_range().start]
            }
            _ => "",
        }
    }
}

fn arguments(name: &PathSegment) -> Vec<&Type> {
    let PathArguments::AngleBracketed(arguments) = &name.arguments else {
        return Vec::new();
    };
    let types = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(of) => Some(of),
        _ => None,
    });
    types.collect()
}

/// The body of an `__introduce`.
struct Introductions<'a>(&'a Shapes<'a>, String);

impl Visit<'_> for Introductions<'_> {
    fn visit_type(&mut self, of: &Type) {
        let Self(shapes, code) = self;
        match of {
            Type::Path(path) => {
                if let Some(name) = shapes.own_name(of) {
                    let arguments = shapes.bracketed(name);
                    *code += &format!("<{}<{arguments}>>::__introduce();", name.ident);
                } else if let Some(name) = path.path.segments.last()
                    && HOLDERS.iter().any(|holder| name.ident == holder)
                    && let [content] = arguments(name)[..]
                    && let Some(shown) = shapes.show(content)
                {
                    let content = shapes.bracketed(name);
                    *code += &format!("{SHOWN}::__show_as::<{content}>(|it| {shown});");
                }
            }
            Type::Array(_) | Type::Slice(_) | Type::Tuple(_) => {}
            _ => return,
        }
        visit::visit_type(self, of);
    }
}
