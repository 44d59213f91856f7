//! Which parameter entity gave each content particle and each run of attributes.

use std::ops::Range;

use dtdstream::{DeclKind, Document, ElementDecl, Options, Schema};

use super::{read, read_with};

fn recorded(text: &str) -> Document {
    let modules = [("choice.ent", "<?xml encoding='UTF-8'?>\n%ab; | c\n")];
    read_with(text, &modules, Options::new().record_origins(true))
}

fn listed<'s>(origins: impl Iterator<Item = (&'s str, Range<usize>)>) -> String {
    origins.map(|(entity, range)| format!("{entity} {range:?}")).collect::<Vec<_>>().join(", ")
}

fn particles(document: &Document) -> String {
    listed(Schema::new(document).element("e").unwrap().particle_origins())
}

#[test]
fn entities_that_are_whole_particles_are_named_with_their_numbers() {
    let entities = r##"
        <!ENTITY % a "a"> <!ENTITY % ab "%a; | b"> <!ENTITY % ab "ignored">
        <!ENTITY % more "| %ab; "> <!ENTITY % text "#PCDATA"> <!ENTITY % none "">
        <!ENTITY % group "(%ab;)"> <!ENTITY % starred "%group;*"> <!ENTITY % same "%group;">
        <!ENTITY % half "a) | (b"> <!ENTITY % late "&#37;ab; | z"> <!ENTITY % é "é+">
        <!ENTITY % file SYSTEM "choice.ent"> <!ENTITY % copy "(%file;)"> <!ENTITY % any "ANY">"##;
    for (model, expected) in [
        ("(a | b)", ""),
        ("%any;", ""),
        ("(%ab;)*", "ab 1..3, a 1..2"),
        ("(x, %group;, %é;)", "group 2..5, ab 3..5, a 3..4, é 5..6"),
        ("%same;", "same 0..3, group 0..3, ab 1..3, a 1..2"),
        ("%starred;", "starred 0..3, ab 1..3, a 1..2"),
        ("(%text; %more; %none;)*", "text 1..2, more 2..4, ab 2..4, a 2..3"),
        ("((%half;))", ""),
        ("(%late;)", "late 1..4, ab 1..3, a 1..2"),
        ("(%file;)", "file 1..4, ab 1..3, a 1..2"),
        ("%copy;", "copy 0..4, file 1..4, ab 1..3, a 1..2"),
    ] {
        let document = recorded(&format!("{entities} <!ELEMENT e {model}> <!ELEMENT e (%a;)>"));
        assert_eq!(particles(&document), expected, "{model}");
    }
}

#[test]
fn runs_of_attributes_count_only_the_definitions_that_bind() {
    let document = recorded(
        r#"<!ENTITY % type "CDATA"> <!ENTITY % id "id ID #IMPLIED"> <!ENTITY % tail "'x' z CDATA ''">
           <!ENTITY % common "%id; lang %type; ' e&#38;#110; ' role CDATA #IMPLIED">
           <!ELEMENT e ANY> <!ATTLIST e first CDATA #IMPLIED %common; y CDATA %tail;>
           <!ELEMENT f ANY> <!ATTLIST f lang CDATA 'de'> <!ATTLIST f %common;> <!ATTLIST f %id;>"#,
    );
    let schema = Schema::new(&document);
    let of = |name| listed(schema.element(name).unwrap().attribute_origins());
    assert_eq!(of("e"), "common 1..4, id 1..2");
    assert_eq!(of("f"), "common 1..3, id 1..2");
}

#[test]
fn the_uses_of_an_entity_are_the_nodes_that_name_it() {
    let document = recorded(
        r#"<!ENTITY % a "a"> <!ENTITY % twice "%a;, %a;"> <!ENTITY % on "INCLUDE">
           <!ENTITY % module "<!ELEMENT m ANY>"> <!ELEMENT e (%twice;)> <!-- %a; -->
           <![%on;[ <!ATTLIST %a; x CDATA #IMPLIED> ]]> %module; <!ELEMENT plain ANY>"#,
    );
    let uses = |entity| -> Vec<_> {
        document.parameter_entity_uses(entity).map(|node| node.markup().to_string()).collect()
    };
    assert_eq!(uses("a"), ["<!ENTITY % twice \"a, a\">", "<!ATTLIST a x CDATA #IMPLIED>"]);
    assert_eq!(uses("twice"), ["<!ELEMENT e (a,a)>"]);
    assert_eq!(
        (uses("on").len(), uses("module"), uses("e").len()),
        (1, vec!["%module;".into()], 0)
    );
}

#[test]
fn nothing_is_recorded_unasked_and_an_edit_drops_the_record_of_its_node() {
    let text = "<!ENTITY % a 'a'> <!ELEMENT e (%a;)>";
    assert_eq!(particles(&read(text)), "");
    let mut document = recorded(text);
    assert_eq!(particles(&document), "a 1..2");
    let id = document.find(DeclKind::Element, "e").unwrap().id();
    let other: ElementDecl<'_> = read("<!ELEMENT e ANY>").element("e").unwrap().clone();
    document.replace(id, other).unwrap();
    assert_eq!(particles(&document), "");
    assert_eq!(document.parameter_entity_uses("a").count(), 0);
}

#[test]
fn a_long_chain_of_entities_is_not_walked_at_each_use() {
    let chain: String = (1..5000).map(|n| format!("<!ENTITY % e{n} '%e{};'>", n - 1)).collect();
    let document = recorded(&format!("<!ENTITY % e0 'a'> {chain} <!ELEMENT e (%e4999;)>"));
    let found = particles(&document);
    assert!(found.starts_with("e4999 1..2, e4998 1..2") && found.len() < 2000, "{found}");
}
