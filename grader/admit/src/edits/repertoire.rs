//! The statements that make sense for a field, by the name of its type.

use syn::{Fields, Item, Type};
use synclab_protocol::Addition;

use crate::{shapes::Types, syntax};

/// The module of the switches.
pub const EDIT: &str = "::machine::__private::edit";
const SEQ_CST: &str = "::machine::atomic::Ordering::SeqCst";
const CURRENT: &str = "::machine::thread::current()";

/// How many of the answer's own structs are opened, one inside another.
const MAX_DEPTH: usize = 2;

/// One statement. In its words, `{}` stands for the variable.
#[derive(Clone)]
pub struct Statement {
    /// It may use the index `at`.
    pub code: String,
    pub variable: String,
    pub is_indexed: bool,
    /// Whether it is a wait on the condition variable that the code names.
    pub needs_guard: bool,
    pub sort: &'static str,
    pub deed: &'static str,
}

impl Statement {
    /// One that has no variable.
    pub fn plain(code: &str, sort: &'static str, deed: &'static str) -> Self {
        Self {
            code: code.into(),
            variable: String::new(),
            is_indexed: false,
            needs_guard: false,
            sort,
            deed,
        }
    }

    /// The addition that it is in `way`, where `at` is `index`.
    pub fn addition(&self, way: usize, index: &str) -> Addition {
        let name = match self.is_indexed {
            true => format!("`{}[{index}]`", self.variable),
            false => format!("`{}`", self.variable),
        };
        Addition {
            way: way as u32,
            sort: self.sort.replace("{}", &name),
            deed: self.deed.replace("{}", &name),
        }
    }
}

/// A variable, as the code and a report name it.
#[derive(Clone)]
pub struct Place {
    pub code: String,
    pub name: String,
    pub is_indexed: bool,
}

impl Place {
    fn statement(&self, rest: &str, sort: &'static str, deed: &'static str) -> Statement {
        Statement {
            variable: self.name.clone(),
            is_indexed: self.is_indexed,
            ..Statement::plain(&format!("{}{rest}", self.code), sort, deed)
        }
    }

    fn change(&self, rest: &str, deed: &'static str) -> Statement {
        self.statement(rest, "one more change to {}", deed)
    }

    /// An element of this place and its type, if `of` is an array or a `Vec`.
    pub fn element<'t>(&self, of: &'t Type) -> Option<(Self, &'t Type)> {
        let element = match of {
            Type::Array(array) => &*array.elem,
            _ => outer(of).filter(|it| it.0 == "Vec")?.1?,
        };
        let place = Self {
            code: format!("{}[at]", self.code),
            name: self.name.clone(),
            is_indexed: true,
        };
        (!self.is_indexed).then_some((place, element))
    }
}

/// The last name in `of`, and its first type argument.
pub fn outer(of: &Type) -> Option<(String, Option<&Type>)> {
    let Type::Path(path) = of else { return None };
    let last = path.path.segments.last()?;
    let argument = syntax::type_arguments(last).first().copied();
    Some((last.ident.to_string(), argument))
}

pub fn is_integer(of: &Type) -> bool {
    let sizes = ["8", "16", "32", "64", "128", "size"];
    outer(of).is_some_and(|(name, _)| {
        (name.strip_prefix(['u', 'i'])).is_some_and(|size| sizes.contains(&size))
    })
}

/// What a thread can do by itself, as far as the answer's `text` shows that it has a use for it.
pub fn of_thread(text: &str) -> impl Iterator<Item = Statement> {
    let fence = format!("::machine::atomic::fence({SEQ_CST})");
    let all = [
        (
            "thread::wake",
            "::machine::thread::sleep()",
            "a sleep",
            "go to sleep",
        ),
        (
            "Atomic",
            "::machine::thread::yield_now()",
            "a call to the scheduler",
            "yield",
        ),
        (
            "Relaxed",
            &fence,
            "something that orders memory",
            "put a fence",
        ),
    ];
    let useful = all.map(|(sign, code, sort, deed)| {
        text.contains(sign)
            .then(|| Statement::plain(code, sort, deed))
    });
    useful.into_iter().flatten()
}

/// What can be done to one of the machine's objects that holds no data of the answer's.
pub fn of_object(place: &Place, type_name: &str) -> Vec<Statement> {
    let step = |rest, deed| place.statement(rest, "one more step on {}", deed);
    let atomic = |call, deed| place.change(&format!(".{call},{SEQ_CST})"), deed);
    match type_name {
        "Semaphore" | "BinarySemaphore" => vec![
            step(".signal()", "signal {}"),
            step(".wait()", "wait for {}"),
        ],
        "RawMutex" => vec![
            step(".release()", "release {}"),
            step(".acquire()", "acquire {}"),
        ],
        "Condvar" => vec![
            place.statement(".notify_all()", "a wake-up on {}", "notify {}"),
            Statement {
                needs_guard: true,
                ..step("", "wait on {}")
            },
        ],
        "AtomicBool" => vec![
            atomic("store(false", "store `false` in {}"),
            atomic("store(true", "store `true` in {}"),
            Statement {
                code: format!("::machine::thread::sleep_and_release(&{})", place.code),
                ..place.statement("", "a sleep", "go to sleep and release {}")
            },
        ],
        _ if type_name.starts_with("Atomic") => vec![
            atomic("fetch_add(1", "add 1 to {}"),
            atomic("fetch_sub(1", "take 1 from {}"),
            atomic("store(0", "store 0 in {}"),
            atomic("store(1", "store 1 in {}"),
        ],
        _ => Vec::new(),
    }
}

/// What can be done to the data in a `Shared` or a `Mutex`.
pub fn of_data(place: &Place, of: &Type, types: &Types, depth: usize) -> Vec<Statement> {
    let of = types.resolve(of);
    if let Some((own, _)) = types.find(of) {
        let field = |field: &syn::Field| {
            let name = field.ident.as_ref()?.to_string();
            let (code, is_indexed) = (format!("{}.{name}", place.code), place.is_indexed);
            let place = Place {
                code,
                name,
                is_indexed,
            };
            Some(of_data(&place, &field.ty, types, depth + 1))
        };
        return match own.item {
            Item::Struct(it) if depth < MAX_DEPTH && matches!(it.fields, Fields::Named(_)) => {
                it.fields.iter().filter_map(field).flatten().collect()
            }
            _ => Vec::new(),
        };
    }
    let (name, argument) = outer(of).unwrap_or_default();
    let holds_threads = argument
        .and_then(outer)
        .is_some_and(|it| it.0 == "ThreadId");
    let enter = |rest: &str| {
        holds_threads.then(|| place.change(&format!("{rest}({CURRENT})"), "put the caller in {}"))
    };
    let (own, entry) = match &*name {
        _ if is_integer(of) => {
            let changes = [
                ("+=1", "add 1 to {}"),
                ("-=1", "take 1 from {}"),
                ("=0", "set {} to 0"),
            ];
            (changes.to_vec(), None)
        }
        "bool" => {
            let changes = [
                ("=false", "set {} to `false`"),
                ("=true", "set {} to `true`"),
            ];
            (changes.to_vec(), None)
        }
        "Option" => (vec![("=None", "set {} to `None`")], enter("=Some")),
        "Vec" => (vec![(".clear()", "empty {}")], enter(".push")),
        "VecDeque" => {
            let changes = [
                (".pop_front()", "take the first out of {}"),
                (".clear()", "empty {}"),
            ];
            (changes.to_vec(), enter(".push_back"))
        }
        _ => (Vec::new(), None),
    };
    let elements = (place.element(of)).map(|(place, of)| of_data(&place, of, types, depth));
    let own = own.into_iter().map(|(rest, deed)| place.change(rest, deed));
    (own.chain(entry).chain(elements.into_iter().flatten())).collect()
}
