//! The smallest valid documents.

use dtdstream::Schema;
use dtdstream::diff::Examples;

use super::{on_one_line, read};

#[test]
fn the_example_is_the_smallest_and_fills_what_is_required() {
    let leaves = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT pair (a, b)>
        <!ELEMENT named EMPTY><!ATTLIST named id ID #REQUIRED>
        <!ELEMENT link EMPTY><!ATTLIST link to IDREFS #REQUIRED>
        <!NOTATION n SYSTEM 'n'><!ENTITY pic SYSTEM 'p' NDATA n>";
    let rows = [
        ("(pair | b | a)+>", Some("<e><b/></e>")),
        ("(e | (a?, pair))>", Some("<e><pair><a/><b/></pair></e>")),
        ("(named, named)>", Some(r#"<e><named id="id1"/><named id="id2"/></e>"#)),
        ("(link, named?)>", Some(r#"<e><link to="id1"/><named id="id1"/></e>"#)),
        ("(link | (a, b))>", Some("<e><a/><b/></e>")),
        ("(named*)><!ATTLIST e to IDREF #FIXED 'top'>", Some(r#"<e><named id="top"/></e>"#)),
        (
            "ANY><!ATTLIST e k (p|q) #REQUIRED n NOTATION (n) #REQUIRED i ENTITY #REQUIRED d CDATA ''>",
            Some(r#"<e k="p" n="n" i="pic"/>"#),
        ),
        (
            "ANY><!ATTLIST e x:y CDATA #REQUIRED xmlns:x CDATA #IMPLIED><!ATTLIST a xmlns:x CDATA 'urn:x'>",
            Some(r#"<e xmlns:x="urn:x" x:y="text"/>"#),
        ),
        (
            "ANY><!ATTLIST e x:y CDATA #REQUIRED><!ELEMENT top (e)><!ATTLIST top xmlns:x CDATA 'urn:x'>",
            Some(r#"<top><e x:y="text"/></top>"#),
        ),
        ("(link)>", None),
        ("(a, e)>", None),
    ];
    for (declaration, expected) in rows {
        let document = read(&format!("<!ELEMENT e {declaration}{leaves}"));
        let schema = Schema::new(&document);
        let (examples, element) = (Examples::new(&schema), schema.element("e").unwrap());
        let found = examples.containing(element).map(|it| on_one_line(&it));
        assert_eq!(found.as_deref(), expected, "{declaration}");
        assert_eq!(examples.is_usable(element), expected.is_some());
    }
}
