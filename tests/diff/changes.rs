//! Which changes are found, and which of them break documents.

use dtdstream::diff::Change;

use super::{changes, changes_from, on_one_line};

const LEAVES: &str = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>";
const PICTURE: &str = "<!NOTATION n SYSTEM 'n'><!ENTITY pic SYSTEM 'p' NDATA n>";

/// Each kind, and after a breaking one its example or `?`.
fn summary(changes: &[Change]) -> String {
    let one = |change: &Change| match change.is_breaking() {
        true => format!("{} {}", change.kind(), on_one_line(change.example().unwrap_or("?"))),
        false => change.kind().to_string(),
    };
    changes.iter().map(one).collect::<Vec<_>>().join("; ")
}

/// Each row has an old and a new text for the `@` in `frame`, and the summary.
#[track_caller]
fn check(frame: &str, rows: &[(&str, &str, &str)]) {
    for (old, new, expected) in rows {
        let found = changes(&frame.replace('@', old), &frame.replace('@', new));
        assert_eq!(summary(&found), *expected, "{old} to {new}");
    }
}

#[test]
fn models_are_compared_by_what_they_accept() {
    check(
        &format!("<!ELEMENT e @>{LEAVES}<!ELEMENT loop (loop)>"),
        &[
            ("(a+)", "(a, a*)", ""),
            ("(a | b)*", "(a*, b*)*", ""),
            ("((a, b) | (a, c))", "(a, (c | b))", ""),
            ("ANY", "(#PCDATA | e | a | b | c)*", ""),
            ("(a | undeclared | loop)", "(a)", ""),
            ("(a)", "(a | b)", "content-widened"),
            ("(a*)", "(#PCDATA | a)*", "content-widened"),
            ("(a*)", "(a?)", "content-narrowed <e><a/><a/></e>"),
            ("(a, b)", "(b, a)", "content-narrowed <e><a/><b/></e>; content-widened"),
            ("(a?, b?)", "(a)", "content-narrowed <e><b/></e>; content-narrowed <e/>"),
            ("(#PCDATA | a)*", "(a*)", "content-narrowed <e>text</e>"),
            ("(undeclared?)", "EMPTY", "content-narrowed <e><!-- --></e>"),
            ("ANY", "(#PCDATA | e | a | b)*", "content-narrowed <e><c/></e>"),
        ],
    );
}

#[test]
fn attributes_are_compared_by_the_values_that_they_take() {
    check(
        &format!("<!ELEMENT e ANY><!ATTLIST e @>{PICTURE}"),
        &[
            ("x (p|q) 'p' y CDATA #IMPLIED", "y CDATA #IMPLIED x (q|p) 'p'", ""),
            ("", "x CDATA #IMPLIED", "attribute-added"),
            ("", "x CDATA #REQUIRED", "attribute-added <e/>"),
            ("x CDATA #FIXED '&lt;'", "", r#"attribute-removed <e x="&lt;"/>"#),
            ("x CDATA 'p'", "x CDATA #REQUIRED", "attribute-required <e/>"),
            ("x CDATA #REQUIRED", "x CDATA #IMPLIED", "default-changed"),
            ("x CDATA 'p'", "x CDATA 'q'", "default-changed"),
            ("x CDATA #FIXED 'p'", "x CDATA #FIXED 'q'", r#"default-changed <e x="p"/>"#),
            ("x CDATA 'text'", "x CDATA #FIXED 'text'", r#"default-changed <e x="other"/>"#),
            ("x (p) 'p'", "x (p) #FIXED 'p'", "default-changed"),
            ("x (p|q) #IMPLIED", "x (p|r) #IMPLIED", r#"type-changed <e x="q"/>"#),
            ("x (p|q) #IMPLIED", "x NMTOKEN #IMPLIED", "type-changed"),
            ("x NMTOKEN #IMPLIED", "x (name|other) #IMPLIED", r#"type-changed <e x="other2"/>"#),
            ("x NMTOKENS #IMPLIED", "x NMTOKEN #IMPLIED", r#"type-changed <e x="name name"/>"#),
            ("x CDATA #IMPLIED", "x NMTOKENS #IMPLIED", r#"type-changed <e x="any text?"/>"#),
            ("x NMTOKEN #FIXED 'p'", "x CDATA #FIXED 'p'", r#"type-changed <e x="p "/>"#),
            ("x (pic) #IMPLIED", "x ENTITY #IMPLIED", "type-changed"),
            ("x (pic|p) #IMPLIED", "x ENTITY #IMPLIED", r#"type-changed <e x="p"/>"#),
        ],
    );
}

#[test]
fn a_change_of_type_can_break_ids() {
    let frame = "<!ELEMENT e (f?)><!ELEMENT f EMPTY>@";
    check(
        &frame.replace('@', "<!ATTLIST e x @ #IMPLIED>"),
        &[
            ("ID", "CDATA", "type-changed"),
            ("(p|q)", "ID", "type-changed"),
            ("ID", "IDREF", r#"type-changed <e x="name"/>"#),
        ],
    );
    check(
        &frame.replace('@', "<!ATTLIST e x @ #IMPLIED><!ATTLIST f to IDREF #IMPLIED>"),
        &[("ID", "CDATA", r#"type-changed <e x="name"><f to="name"/></e>"#)],
    );
    check(
        &frame.replace('@', "<!ATTLIST e x @ #IMPLIED><!ATTLIST f id ID #IMPLIED>"),
        &[
            ("(p|q)", "ID", r#"type-changed <e x="p"><f id="p"/></e>"#),
            ("IDREF", "IDREFS", "type-changed"),
            ("IDREFS", "IDREF", r#"type-changed <e x="name name"><f id="name"/></e>"#),
        ],
    );
}

#[test]
fn an_entity_is_tried_in_a_value_as_a_reader_would_normalise_it() {
    for (attribute, text, example) in [
        ("CDATA #IMPLIED", "]]>", Some(r#"<e x="&t;"/>"#)),
        ("CDATA #FIXED 'a&#9;b&#x200F;'", "&#38;#9;", Some(r#"<e x="a&t;b&#8207;"/>"#)),
        ("NMTOKENS #IMPLIED", "a&#38;#9;b", None),
    ] {
        let new = format!("<!ELEMENT e EMPTY><!ATTLIST e x {attribute}>");
        let changes = super::changes(&format!("{new}<!ENTITY t '{text}'>"), &new);
        assert_eq!((changes[0].is_breaking(), changes[0].example()), (example.is_some(), example));
    }
}

#[test]
fn entities_break_documents_only_by_going() {
    check(
        "<!ELEMENT e (#PCDATA)><!ATTLIST e x ENTITY #IMPLIED>@",
        &[
            ("<!ENTITY t 'x'>", "", "entity-removed <e>&t;</e>"),
            ("<!ENTITY t 'x'>", "<!ENTITY t 'y'>", "entity-changed"),
            ("<!ENTITY t '&#38;#60;'>", "<!ENTITY t '&lt;'><!ENTITY t 'late'>", ""),
            ("<!ENTITY amp '&#38;#38;'><!ENTITY % p 'x'>", "", ""),
            ("", PICTURE, "entity-added; notation-added"),
            (PICTURE, "", r#"entity-removed <e x="pic"/>; notation-removed"#),
            ("<!ENTITY t '<undeclared/>'>", "", "entity-removed"),
            ("<!ENTITY t SYSTEM 't.xml'>", "", "entity-removed ?"),
        ],
    );
    check(
        &format!("<!ELEMENT e (a, b)><!ELEMENT p (#PCDATA | c)*>{LEAVES}@"),
        &[
            ("<!ENTITY t '<a/> <b/>'>", "", "entity-removed <e>&t;</e>"),
            ("<!ENTITY t 'see <c/>'>", "", "entity-removed <p>&t;</p>"),
        ],
    );
    check(
        "<!ELEMENT e EMPTY><!ATTLIST e x (left) #IMPLIED>@",
        &[
            ("<!ENTITY t 'ef'>", "", r#"entity-removed <e x="l&t;t"/>"#),
            ("<!ENTITY t 'right'>", "", "entity-removed"),
            ("<!ENTITY t 'ef'>", "<!ENTITY t SYSTEM 't'>", r#"entity-changed <e x="l&t;t"/>"#),
            (PICTURE, "", "entity-removed; notation-removed"),
        ],
    );
}

#[test]
fn what_no_document_can_use_breaks_nothing() {
    check(
        "<!ELEMENT e EMPTY>@",
        &[
            ("<!ELEMENT x EMPTY>", "", "element-removed <x/>"),
            ("<!ELEMENT x (x)>", "", "element-removed"),
            ("<!ELEMENT x (undeclared)>", "", "element-removed"),
            ("<!ELEMENT x EMPTY><!ATTLIST x to IDREF #REQUIRED>", "", "element-removed"),
            ("<!ELEMENT x EMPTY><!ATTLIST x of ENTITY #REQUIRED>", "", "element-removed"),
        ],
    );
}

#[test]
fn an_example_starts_at_one_of_the_roots() {
    let old =
        format!("<!ELEMENT doc (a, part?)><!ELEMENT part (b?, c)><!ELEMENT lone (b?)>{LEAVES}");
    let found = changes_from(&old, &old.replace("b?", "b"), &["doc"]);
    assert_eq!(
        summary(&found),
        "content-narrowed <doc><a/><part><c/></part></doc>; content-narrowed"
    );
    assert_eq!(found[0].to_string(), "`part`: `b` must now come first");
    assert_eq!(found[1].element(), Some("lone"));
}

#[test]
fn a_new_error_in_the_dtd_breaks_every_document() {
    let (valid, invalid) = ("<!ELEMENT e EMPTY>", "<!ELEMENT e EMPTY><!ELEMENT e ANY>");
    assert_eq!(summary(&changes(valid, invalid)), "dtd-invalid <e/>");
    assert_eq!(changes(invalid, invalid), []);
}
