//! The text that is generated.

use std::path::Path;

use dtdstream::generate::{self, Output};
use dtdstream::{Document, ErrorKind, FileResolver, Limit, Options, Result, Schema};

fn try_generate(dtd: &str) -> Result<Output> {
    let reading = Options::new().record_origins(true).limit(Limit::Nesting, u64::MAX);
    let document = Document::from_reader(dtd.as_bytes(), reading).unwrap();
    generate::rust(&Schema::new(&document), &generate::Options::new())
}

/// The declarations of the types, each on a line with no `pub`, and `Default` before those that have it.
fn declarations(dtd: &str) -> Vec<String> {
    let leaves = "<!ELEMENT a EMPTY> <!ELEMENT b EMPTY> <!ELEMENT c EMPTY> <!ELEMENT t (#PCDATA)>";
    let output = try_generate(&format!("{dtd} {leaves}")).unwrap();
    let items = output.text().split("\n\n").filter(|item| item.contains("#[derive"));
    let folded = items.map(|item| {
        let lines = item.lines().map(str::trim).filter(|line| !line.starts_with(['/', '#']));
        let line = lines.collect::<Vec<_>>().join(" ").replace("pub ", "").replace(", }", " }");
        let name = line.split([' ', ';']).nth(1).unwrap();
        let has_default = item.contains(" Default,")
            || output.text().contains(&format!("impl Default for {name} {{"));
        format!("{}{line}", if has_default { "Default " } else { "" })
    });
    folded.collect()
}

#[track_caller]
fn assert_declares(dtd: &str, expected: &[&str]) {
    let found = declarations(dtd);
    for line in expected {
        assert!(found.contains(&line.to_string()), "{dtd}: no `{line}` in {found:#?}");
    }
}

#[test]
fn models_have_natural_shapes() {
    for (model, expected) in [
        ("(a, b?, c*, t+)", &["struct X { a: A, b: Option<B>, c: Vec<C>, t: Vec<String> }"][..]),
        ("(a, b, a?)", &["Default struct X { a: A, b: B, a_2: Option<A> }"]),
        ("((a, (t?)), ((b)+)?)", &["Default struct X { a: A, t: Option<String>, b: Vec<B> }"]),
        ("(a?, b?)?", &["Default struct X { a: Option<A>, b: Option<B> }"]),
        ("(a | t)", &["struct X { content: XContent }", "enum XContent { A(A), T(String) }"]),
        (
            "(a* | b)",
            &[
                "Default struct X { content: Option<XContent> }",
                "enum XContent { A(Vec<A>), B(B) }",
            ],
        ),
        (
            "(a+ | (b | c)?)+",
            &["Default struct X { content: Vec<XContent> }", "enum XContent { A(A), B(B), C(C) }"],
        ),
        (
            "(t, (a, b)*)",
            &[
                "Default struct X { t: String, a_and_b: Vec<AAndB> }",
                "Default struct AAndB { a: A, b: B }",
            ],
        ),
        ("(#PCDATA | a)*", &["enum XContent { Text(String), A(A) }"]),
        (
            "((a, b) | (a, c))",
            &["struct X { content: Vec<XContent> }", "enum XContent { A(A), B(B), C(C) }"],
        ),
    ] {
        assert_declares(&format!("<!ELEMENT x {model}>"), expected);
    }
}

#[test]
fn attributes_have_natural_shapes_and_a_default_only_if_it_is_valid() {
    for (list, expected) in [
        (
            "p CDATA #IMPLIED q IDREFS #IMPLIED",
            "Default struct X { p: Option<String>, q: Vec<String> }",
        ),
        ("p (y|n) 'n' q CDATA #FIXED 'v'", "Default struct X { p: XP }"),
        ("p CDATA #REQUIRED", "Default struct X { p: String }"),
        ("p ID #REQUIRED", "struct X { p: String }"),
        ("p IDREF 'elsewhere'", "struct X { p: String }"),
        ("p (y|n) #REQUIRED", "struct X { p: XP }"),
    ] {
        assert_declares(&format!("<!ELEMENT x EMPTY> <!ATTLIST x {list}>"), &[expected]);
    }
}

#[test]
fn a_box_stands_only_where_a_type_would_contain_itself() {
    assert_declares(
        "<!ELEMENT x (y?, x*, a)> <!ELEMENT y (b | x)> <!ELEMENT z (x)> <!ELEMENT never (never)>",
        &[
            "Default struct X { y: Option<Box<Y>>, x: Vec<X>, a: A }",
            "enum YContent { B(B), X(Box<X>) }",
            "Default struct Z { x: X }",
            "struct Never { never: Box<Never> }",
        ],
    );
}

#[test]
fn a_type_that_doubles_at_each_level_is_boxed_before_it_is_huge() {
    let level = |n: usize| format!("<!ELEMENT e{n} (e{0}?, a, e{0}?)>", n + 1);
    let dtd = (0..80).map(level).collect::<String>() + "<!ELEMENT e80 (t)>";
    let boxed = declarations(&dtd).iter().filter(|line| line.contains("Box<")).count();
    assert!((5..10).contains(&boxed), "{boxed}");
}

#[test]
fn what_elements_share_is_generated_once_and_named_after_its_entity() {
    let dtd = "<!ENTITY % inline 'a | b | t'> <!ENTITY % common 'i ID #IMPLIED j CDATA #IMPLIED dir (l|r) #IMPLIED'>
        <!ELEMENT x (%inline;)*> <!ATTLIST x %common; k CDATA #IMPLIED>
        <!ELEMENT y (c, (t | b | a))> <!ATTLIST y %common;>";
    assert_declares(
        dtd,
        &[
            "Default struct X { common: Common, k: Option<String>, content: Vec<Inline> }",
            "struct Y { common: Common, c: C, t_or_b_or_a: Inline }",
            "Default struct Common { i: Option<String>, j: Option<String>, dir: Option<Dir> }",
        ],
    );
    assert_eq!(declarations(dtd).iter().filter(|line| line.starts_with("enum")).count(), 3);
}

#[test]
fn names_avoid_keywords_the_prelude_and_each_other() {
    assert_declares(
        "<!ELEMENT option (self, größe)> <!ELEMENT self EMPTY> <!ELEMENT größe EMPTY>
         <!ATTLIST option type (1.0 | 10 | -- | x-y | XY | x_y) #REQUIRED self CDATA #REQUIRED>",
        &[
            "struct OptionElement { r#type: OptionType, self_attribute: String, self_: SelfElement, grosse: Grosse }",
            "enum OptionType { V1_0, V10, DashDash, XY, Xy, Xy2 }",
        ],
    );
}

#[test]
fn each_departure_from_the_dtd_has_a_warning() {
    let exponential =
        format!("<!ELEMENT a ((a|b)*, a{})> <!ELEMENT b EMPTY>", ", (a|b)".repeat(40));
    for (dtd, name) in [
        ("<!ELEMENT a (b?)>", "undeclared-element"),
        ("<!ELEMENT a EMPTY> <!ATTLIST a x (p|q) 'r'>", "invalid-default"),
        (&exponential, "wider-model"),
    ] {
        assert!(try_generate(dtd).unwrap().warnings().map(|it| it.kind().name()).eq([name]));
    }
}

#[test]
fn a_dtd_with_no_elements_or_too_deep_a_model_is_refused() {
    let nested = |depth| format!("<!ELEMENT a {}a{}>", "(a,".repeat(depth), ")?".repeat(depth));
    assert_eq!(try_generate(&nested(256)).unwrap().text().matches("A sequence").count(), 256);
    for dtd in [&nested(100_000), "<!ENTITY a 'b'>"] {
        assert_eq!(try_generate(dtd).unwrap_err().kind(), ErrorKind::Unconvertible);
    }
}

#[test]
fn the_output_grows_in_step_with_the_dtd() {
    let long = "n".repeat(60);
    let size = |count| {
        let dtd: String = (0..count).map(|n| format!("<!ELEMENT {long}{n:04} ANY>")).collect();
        try_generate(&dtd).unwrap().text().len()
    };
    assert!(size(1000) < size(500) * 5 / 2);
}

#[test]
fn the_generated_files_in_the_project_are_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for (dtd, file, serde) in [
        ("examples/library/shelf.xml", "examples/library/types.rs", true),
        ("tests/typed/shapes.dtd", "tests/typed/shapes.rs", false),
        ("benches/records/citations.dtd", "benches/records/citations.rs", false),
    ] {
        let reading = Options::new().resolver(FileResolver::new()).record_origins(true);
        let document = Document::from_path(root.join(dtd), reading).unwrap();
        let options = generate::Options::new().serde(serde);
        let output = generate::rust(&Schema::new(&document), &options).unwrap();
        let flag = if serde { " --serde" } else { "" };
        assert!(
            output.text().lines().eq(std::fs::read_to_string(root.join(file)).unwrap().lines()),
            "run `dtd convert --to rust{flag} -o {file} {dtd}`"
        );
    }
}

#[test]
fn an_empty_element_is_no_unit_struct_and_an_undeclared_one_has_no_default() {
    // serde would write `Some` of a unit struct as `null`.
    assert_declares("<!ELEMENT x (lost)>", &["Default struct A {}", "struct X { lost: Lost }"]);
}
