//! What admission decides without a compiler. The rest is tested through `grade`.

use synclab_admit::admit_without_edits as admit;

/// The instrumented text, with `•` for a tick and `‹a mut b›` for the head of a loop that carries
/// those variables.
fn counted(text: &str) -> String {
    let text = admit(text).unwrap().instrumented.text;
    let short = [
        ("::machine::__private::tick();", "•"),
        ("::machine::__private::locals::", ""),
        ("::machine::__private::data::", ""),
        ("use {AddDigest as _,AddHash as _,AddOpaque as _};", ""),
        ("{let mut __loop=Loop::enter();", "«"),
        ("if __loop.begin_pass(){", "‹"),
        ("__loop.forget_passes();};", "›"),
        ("__loop.add_immutable(&", ""),
        ("(&&&Any(&", "mut "),
        (")).__add_to(&mut __loop.variables);", " );"),
    ];
    (short.iter()).fold(text, |text, (long, short)| text.replace(long, short))
}

/// What each loop in `body` is said to carry, or `?`.
fn carried(items: &str, body: &str) -> Vec<String> {
    let text = counted(&format!("{items} fn f(p: P, mut q: Q) {{ {body} }}"));
    let describe = |after: &str| match after.trim_start_matches([' ', '{']).strip_prefix('‹') {
        Some(head) => head
            .split('›')
            .next()
            .unwrap()
            .replace(" );", ");")
            .replace(");", ","),
        None => "?".into(),
    };
    text.split("loop").skip(1).map(describe).collect()
}

fn refused_line(text: &str) -> Option<usize> {
    admit(text).err().map(|refusal| refusal.place.unwrap().line)
}

/// Each name, after the word that is at its place in the instrumented text.
fn names(body: &str) -> Vec<String> {
    let source = admit(&format!("fn f() {{ {body} }}")).unwrap().instrumented;
    let describe = |name: &synclab_protocol::Name| {
        let rest = &source.text[name.column as usize - 1..];
        let word = rest
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next();
        format!("{} {}", word.unwrap(), name.name)
    };
    source.names.iter().map(describe).collect()
}

#[test]
fn passes_are_counted_where_they_run_on_the_machine() {
    for (text, heads) in [
        ("fn f() { loop {} while é() { for _ in x {\n} } }", 3),
        (
            "impl X { fn f() { assert!(loop { break true }); } const fn g() { loop {} } }",
            1,
        ),
        (
            "trait T { const N: u8 = loop {}; fn f() { 'a: while let Some(_) = x {} } }",
            1,
        ),
        (
            "static G: Global<u8> = Global::new(|| loop {}); const N: u8 = loop {};",
            2,
        ),
        (
            "fn f() { const { loop {} }; [0; loop {}]; let _: [u8; loop {}]; g::<{ loop {} }>(); }",
            0,
        ),
        ("const fn f() { fn g() { loop {} } loop {} }", 1),
        (
            "macro_rules! m { ($c:expr) => { while $c { loop {} } } }",
            2,
        ),
    ] {
        let counted = counted(text);
        assert_eq!(counted.matches(['•', '‹']).count(), heads, "{counted}");
        assert_eq!(counted.lines().count(), text.lines().count());
    }
}

#[test]
fn a_loop_carries_the_variables_from_outside_that_it_names() {
    for (body, expected) in [
        ("loop {}", &[""][..]),
        ("let a = 1; while p.is(q) { let b = a; }", &["p,mut q,a,"]),
        ("loop { let mut p = 0; loop { p += 1 } }", &["", "mut p,"]),
        (
            "if let Some(mut a) = p { loop { m!(a.q, None) } }",
            &["mut a,"],
        ),
        ("match p { (None, a) => loop { g(None, a) } }", &["a,"]),
        ("g(|a| loop { h(a, q) });", &["mut q,a,"]),
        // These have no value yet, or one that no pass looks at.
        ("let a; loop { if g() { a = 1; break } }", &[""]),
        ("let mut a; loop { a = g(); h(a) }", &[""]),
        ("loop { q = g(q) }", &["mut q,"]),
    ] {
        assert_eq!(carried("", body), expected, "{body}");
    }
}

#[test]
fn a_loop_says_nothing_where_the_text_leaves_a_doubt() {
    for (items, body) in [
        ("", "let mut a; loop { if g() { a = 1 } }"),
        ("", "g(move || loop { h(p.field) });"),
        ("", "macro_rules! m { () => { q += 1 } } loop { m!() }"),
        (
            "macro_rules! m { ($a:ident) => { let mut $a = 0; } }",
            "m!(a); loop { a += 1 }",
        ),
        (
            "impl Hash for Q { fn hash<H: Hasher>(&self, _: &mut H) {} }",
            "loop { g(q) }",
        ),
        ("struct P<'a>(&'a mut u8);", "loop { *p.0 += 1 }"),
    ] {
        assert_eq!(carried(items, body), ["?"], "{body}");
    }
}

#[test]
fn an_answer_cannot_speak_for_its_own_loops() {
    assert_eq!(refused_line("\nuse machine::__private::locals;"), Some(2));
    assert_eq!(refused_line("fn f() { let __loop = 0; }"), Some(1));
}

#[test]
fn a_variable_is_named_where_it_is_made() {
    for (body, expected) in [
        ("Self { guard: Flag::new(false) }", &["Flag guard"][..]),
        (
            "Self { flag: [A::new(0), B::default()] }",
            &["A flag", "B flag"],
        ),
        ("Self { r#in: from_fn(|_| A::new(0)) }", &["A in"]),
        (
            "let node = Arc::new(Node { next: A::new(0) });",
            &["Arc node", "A next"],
        ),
        (
            "let all: V = (0..n).map(|_| A::new(0)).collect();",
            &["A all"],
        ),
        ("let all = vec![A::new(0); 1];", &["A all"]),
        ("static COUNT: A = A::new(0);", &["A COUNT"]),
        ("flags.push(A::new(0));", &["push flags", "A flags"]),
        ("Self(A::new(0))", &[]),
    ] {
        assert_eq!(names(body), expected, "{body}");
    }
}

#[test]
fn a_variable_is_named_where_it_is_used() {
    for (body, expected) in [
        ("self.flag[me].store(true)", &["store flag"][..]),
        ("loop { self.0.load() }", &["load self.0"]),
        ("(*node).next.get(0).set(1)", &["get next", "set next"]),
        ("thread::sleep_and_release(&self.guard)", &["thread guard"]),
        ("futex::wait(&self.state, 1)", &["futex state"]),
        ("assert!(self.held.get(), \"{}\", 1)", &["get held"]),
    ] {
        assert_eq!(names(body), expected, "{body}");
    }
}

#[test]
fn columns_are_counted_as_location_counts_them() {
    let names = admit("fn f() {\n\t/*锁é*/a.b();\n}")
        .unwrap()
        .untouched
        .names;
    assert_eq!((names[0].line, names[0].column), (2, 4 + 7 + 2 + 1));
}

#[test]
fn a_pitfall_is_only_what_surely_is_one() {
    let has_pitfall = |body: &str| {
        let items = "struct S { q: Shared<V>, m: Mutex<V>, c: Cell<V> } const A: AtomicU8 = new();";
        !admit(&format!("{items} fn f() {{ {body} }}"))
            .unwrap()
            .pitfalls
            .is_empty()
    };
    for body in [
        "self.q.get().push_back(1);",
        "self.q.get().count += 1;",
        "let mut q = self.q.get(); q.push(1);",
        "let _ = self.m.lock();",
        "futex::wait(&A, 1);",
    ] {
        assert!(has_pitfall(body), "{body}");
    }
    for body in [
        "self.c.get().push_back(1);",
        "let mut q = self.q.get(); q.push(1); self.q.set(q);",
        "let mut q = self.q.get(); q.pop(); assert!(q.is_empty());",
        "let _guard = self.m.lock();",
        "self.lock();",
        "let all = [A; 4];",
    ] {
        assert!(!has_pitfall(body), "{body}");
    }
}

#[test]
fn keywords_cannot_be_smuggled() {
    for text in [
        "\nm!(unsafe);",
        "\nm!(mod x {});",
        "\nmacro_rules! m { () => { mod x {} } }",
        "m! { #[cfg(test)] fn f() {\nextern crate std; } }",
        "struct S(#[cfg(test)] fn(), [u8; {\nextern crate std; 1 }]);",
        "#[cfg(test)] mod tests {}\nmod other;",
        "#[cfg(any(test, all()))] mod m {\nextern crate std; }",
        "#[cfg(not(test))] mod m {\nextern crate std; }",
        "mod m {\n#![debugger_visualizer(natvis_file = \"x\")] }",
    ] {
        assert_eq!(refused_line(text), Some(2), "{text}");
    }
    assert_eq!(refused_line("#!\"\nextern crate std; //\""), Some(1));
}

#[test]
fn keywords_in_text_and_in_tests_are_no_offence() {
    for text in [
        "#![allow(unused)] // unsafe\n/** extern */ const S: &str = r#\"mod x;\"#;",
        "fn f(r#unsafe: u8, no_mangle: u8) {} mod inner {}",
        "#[cfg(test)] mod tests;",
        "#[cfg(all(test, not(miri)))] mod tests { extern crate std; }",
        "#[cfg(test)] #[allow(unused)] pub(crate) fn f() -> [u8; 1] { unsafe { g() } }",
    ] {
        assert_eq!(refused_line(text), None, "{text}");
    }
}

#[test]
fn no_nesting_overflows_the_stack() {
    let brackets = format!("{}{}", "(".repeat(100_000), ")".repeat(100_000));
    assert!(admit(&brackets).unwrap_err().message.contains("nested"));
    assert!(!admit(&"[".repeat(200_000)).unwrap().is_tokenized);
    for link in [
        "!",
        "&",
        "-",
        "||",
        "a=",
        "return ",
        "1+",
        "x as A<",
        "if true {} else ",
    ] {
        for count in [500, 990, 1900, 3900, 16_000] {
            let text = format!("fn f() {{ {}{{ 1 }} }}", link.repeat(count));
            assert_eq!(counted(&text).replace("{•{ 1 }}", "{ 1 }"), text);
        }
    }
    for count in [1900, 3900, 100_000] {
        for link in ["A<", "&", "("] {
            let text = format!("type T = {}u8;", link.repeat(count));
            assert_eq!(admit(&text).unwrap().untouched.text, text);
        }
    }
}
