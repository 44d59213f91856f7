//! Elements, attributes and their relations.

use dtdstream::{AttributeDefault, Content, Schema};

use super::{names, read};

#[test]
fn each_element_comes_once_and_the_undeclared_come_last() {
    let document = read(
        "<!ATTLIST b x CDATA #IMPLIED>\n<!ELEMENT a (lost, b)>\n<!ELEMENT b EMPTY>\n\
         <!ELEMENT a ANY>\n<!ATTLIST stray y CDATA #IMPLIED>",
    );
    let schema = Schema::new(&document);
    assert_eq!(names(schema.elements()), "a b");
    assert_eq!(names(schema.undeclared()), "lost stray");
    assert!(schema.elements().chain(schema.undeclared()).map(|it| it.id().index()).eq(0..4));
    let a = schema.element("a").unwrap();
    assert_eq!(a.content().unwrap().to_string(), "(lost,b)");
    assert_eq!(a.location().unwrap().to_string(), "main:2:1");
    assert_eq!(schema.element("b").unwrap().content(), Some(Content::Empty));
    assert!(schema.element("lost").is_none());
    let stray = schema.undeclared().last().unwrap();
    assert_eq!((stray.content(), stray.location(), stray.attributes().len()), (None, None, 1));
}

#[test]
fn attributes_are_merged_and_the_first_definition_binds() {
    let document = read(
        "<!ATTLIST a z CDATA 'one' z CDATA 'two'>\n<!ATTLIST b z ID #REQUIRED>\n\
         <!ATTLIST a y CDATA #IMPLIED z CDATA 'three'>\n<!ELEMENT b ANY> <!ELEMENT a ANY>",
    );
    let schema = Schema::new(&document);
    let [a, b] = ["a", "b"].map(|name| schema.element(name).unwrap());
    let merged = a.attributes().map(|it| (it.name(), it.location().unwrap().line()));
    assert_eq!(merged.collect::<Vec<_>>(), [("z", 1), ("y", 3)]);
    assert_eq!(a.attribute("z").unwrap().definition().default(), AttributeDefault::Value("one"));
    assert_eq!(b.attribute("z").unwrap().definition().default(), AttributeDefault::Required);
    assert!(b.attribute("y").is_none());
}

#[test]
fn a_child_has_its_least_and_most_occurrences() {
    for (content, min, max) in [
        ("(a)", 1, Some(1)),
        ("(a | b)", 0, Some(1)),
        ("((a, b) | (b, a))", 1, Some(1)),
        ("(a, b, a, a?)", 2, Some(3)),
        ("((a, a, a) | (b, a, a))", 2, Some(3)),
        ("(a, b)+", 1, None),
        ("(#PCDATA | a)*", 0, None),
        ("ANY", 0, None),
    ] {
        let document = read(&format!("<!ELEMENT a EMPTY> <!ELEMENT it {content}>"));
        let schema = Schema::new(&document);
        let child = schema.element("it").unwrap().children().next().unwrap();
        assert_eq!(
            (child.element().name(), child.min(), child.max()),
            ("a", min, max),
            "{content}"
        );
    }
}

#[test]
fn any_is_a_parent_of_every_declared_element_and_names_none() {
    let document = read("<!ELEMENT box ANY> <!ELEMENT a (b, b, lost)> <!ELEMENT b (b?)>");
    let schema = Schema::new(&document);
    let b = schema.element("b").unwrap();
    assert_eq!(names(b.parents()), "a b box");
    assert_eq!(names(b.named_by()), "a b");
    assert_eq!(names(schema.undeclared().next().unwrap().parents()), "a");
}

#[test]
fn likely_roots_are_those_that_nothing_else_leads_to() {
    for (text, roots) in [
        ("<!ELEMENT b EMPTY> <!ELEMENT a (b)> <!ELEMENT c (b)>", "a c"),
        ("<!ELEMENT set (set | book)> <!ELEMENT book ANY>", "set"),
        ("<!ELEMENT leaf EMPTY> <!ELEMENT a (b?)> <!ELEMENT b (a, leaf)>", "a"),
        ("<!ELEMENT a (b?)> <!ELEMENT b (a)> <!ELEMENT top (b)>", "top"),
        ("<!DOCTYPE b [<!ELEMENT a (b)> <!ELEMENT b EMPTY>]>", "b"),
        ("<!DOCTYPE lost [<!ELEMENT a EMPTY>]>", "a"),
        ("", ""),
    ] {
        assert_eq!(names(Schema::new(&read(text)).roots()), roots, "{text}");
    }
}

#[test]
fn what_is_reachable_comes_nearest_first() {
    let document = read(
        "<!ELEMENT a (b, lost)> <!ELEMENT b (c, a?)> <!ELEMENT c EMPTY> <!ELEMENT top (box)>
         <!ELEMENT box ANY>",
    );
    let schema = Schema::new(&document);
    let from = |name| {
        let reached = schema.reachable([schema.element(name).unwrap().id()]);
        reached.map(|(it, depth)| format!("{}{depth} ", it.name())).collect::<String>()
    };
    assert_eq!(from("a"), "a0 b1 c2 ");
    assert_eq!(from("top"), "top0 box1 a2 b2 c2 ");
}

#[test]
fn a_mistyped_name_has_a_nearest_element_only_if_it_is_near() {
    let document =
        read("<!ELEMENT titles ANY> <!ELEMENT title ANY> <!ELEMENT p ANY> <!ELEMENT größe ANY>");
    let schema = Schema::new(&document);
    for (typed, meant) in [
        ("titel", Some("title")),
        ("TITLE", Some("title")),
        ("P", Some("p")),
        ("große", Some("größe")),
        ("q", None),
        ("chapter", None),
        ("", None),
    ] {
        assert_eq!(schema.nearest_element(typed).map(|it| it.name()), meant, "{typed}");
    }
}

#[test]
fn an_element_equals_only_itself_and_stands_for_its_id() {
    let document = read("<!ELEMENT a (b)> <!ELEMENT b (c)> <!ELEMENT c EMPTY>");
    let (schema, other) = (Schema::new(&document), Schema::new(&document));
    let inside: Vec<_> = schema.reachable(schema.element("b")).map(|(it, _)| it).collect();
    assert_eq!(inside, schema.elements().skip(1).collect::<Vec<_>>());
    assert_ne!(schema.element("a"), schema.element("b"));
    assert_ne!(schema.element("a"), other.element("a"));
}
