//! The standard traits of declarations and of what they are made from.

use std::collections::HashSet;

use dtdstream::{AttributeDefault, AttributeSpec, Content, EntityTable, ErrorKind, Term};

use super::parse;

#[test]
fn equal_declarations_hash_alike_whatever_their_spacing() {
    let document = parse(
        "<!ELEMENT a (b,c)> <!ELEMENT  a ( b , c )> <!ELEMENT a (b|c)>
         <!ATTLIST a x (p|q) 'p'> <!ATTLIST a\n x ( p | q ) ' p '> <!ATTLIST a x (p|q) 'q'>
         <!ENTITY e 'A'> <!ENTITY e \"&#65;\"> <!ENTITY % e 'A'>",
    );
    assert_eq!(document.elements().collect::<HashSet<_>>().len(), 2);
    assert_eq!(document.attlists().collect::<HashSet<_>>().len(), 2);
    assert_eq!(document.entities().collect::<HashSet<_>>().len(), 2);
}

#[test]
fn terms_compare_by_what_they_hold() {
    let document = parse("<!ELEMENT a (b, (c|d), ( c | d )*, (c,d), (c|d?))>");
    let Content::Children(model) = document.element("a").unwrap().content() else { panic!() };
    let Term::Sequence(parts) = model.term() else { panic!() };
    let terms: Vec<_> = parts.map(|part| part.term()).collect();
    assert_eq!(terms[0], Term::Name("b"));
    assert!(terms.iter().map(|term| *term == terms[1]).eq([false, true, true, false, false]));
}

#[test]
fn markup_displays_without_its_children() {
    let document = parse("<!ENTITY % m '<?p d?>'>%m;<![INCLUDE[<!--c-->]]><![IGNORE[ x ]]>");
    let shown: Vec<_> = document.nodes().skip(1).map(|node| node.markup().to_string()).collect();
    assert_eq!(shown, ["%m;", "<?p d?>", "<![INCLUDE[]]>", "<!--c-->", "<![IGNORE[ x ]]>"]);
}

#[test]
fn an_attribute_is_parsed_as_it_would_be_read() {
    let spec: AttributeSpec = " a NMTOKENS #FIXED ' x &#32; &lt; ' ".parse().unwrap();
    assert_eq!(spec.definition().default(), AttributeDefault::Fixed("x <"));
    assert_eq!(spec.to_string().parse::<AttributeSpec>().unwrap(), spec);
    for (text, kind) in [
        ("", ErrorKind::Syntax),
        ("a CDATA", ErrorKind::Syntax),
        ("a ID #IMPLIED b ID #IMPLIED", ErrorKind::Syntax),
        ("a ID #IMPLIED>", ErrorKind::Syntax),
        ("a ID #IMPLIED> <!ELEMENT b ANY", ErrorKind::Syntax),
        ("a CDATA '&b;'", ErrorKind::UndeclaredEntity),
        ("a %b; #IMPLIED", ErrorKind::UndeclaredEntity),
        ("a CDATA '\0'", ErrorKind::IllegalCharacter),
    ] {
        let error = text.parse::<AttributeSpec>().unwrap_err();
        assert_eq!((error.kind(), error.location()), (kind, None), "{text}: {error}");
    }
}

#[test]
fn the_default_table_has_the_predefined_entities() {
    let table = EntityTable::default();
    let texts = ["lt", "gt", "amp", "apos", "quot"].map(|name| table.text(name).unwrap());
    assert_eq!((texts.concat().as_str(), table.iter().count()), ("<>&'\"", 5));
}

#[cfg(feature = "serde")]
#[test]
fn a_declaration_serializes_as_its_event_without_the_tag() {
    use dtdstream::{ContentSpec, ElementDecl, Event};
    use serde_json::{json, to_value};

    let made = ElementDecl::new("a", ContentSpec::any()).unwrap();
    assert_eq!(to_value(made).unwrap(), json!({"name": "a", "content": "ANY"}));
    let read = parse("<!ATTLIST a b ID #REQUIRED>").attlists().next().unwrap().clone();
    let mut tagged = to_value(&read).unwrap();
    tagged["event"] = "attlist".into();
    assert_eq!(tagged, to_value(Event::Attlist(read)).unwrap());
}
