//! Which namespace each name is given.

use dtdstream::ErrorKind;
use dtdstream::generate::{self, rnc, rng};

use super::{assert_has, convert, try_convert, warnings};

#[test]
fn a_default_namespace_holds_down_to_the_next() {
    let dtd = "<!ELEMENT g (p?)> <!ELEMENT p (pic?)> <!ELEMENT book (p)> <!ELEMENT pic (g, line)>
               <!ELEMENT line EMPTY> <!ATTLIST pic xmlns CDATA #FIXED 'urn:pic'>";
    let output = convert(rnc, &format!("<!DOCTYPE book [{dtd}]>"));
    assert_has(
        output.text(),
        &[r#"namespace ns = "urn:pic""#, "element p {", "element ns:g {", "element ns:line {"],
    );
    assert_eq!(warnings(&output), ["ambiguous-namespace"]);
    // With no DOCTYPE, `book` is still seen to be outside.
    assert_has(
        convert(rnc, dtd).text(),
        &[r#"default namespace = "urn:pic""#, "element local:p {"],
    );
    assert_has(convert(rng, dtd).text(), &[r#"<element name="p" ns="">"#, r#"<element name="g">"#]);
}

#[test]
fn the_roots_that_are_named_decide_the_namespace_of_what_they_share() {
    let dtd = "<!ELEMENT book (title)> <!ELEMENT feed (title)> <!ELEMENT title EMPTY>
               <!ATTLIST feed xmlns CDATA #FIXED 'urn:f'>";
    let from = |root| try_convert(rnc, dtd, &generate::Options::new().root(root)).unwrap();
    assert!(!from("book").text().contains("urn:f") && warnings(&from("book")).is_empty());
    assert_has(from("feed").text(), &[r#"default namespace = "urn:f""#, "element title {"]);
    assert_eq!(warnings(&convert(rnc, dtd)), ["ambiguous-namespace"]);
}

#[test]
fn any_under_another_default_is_warned_of() {
    for dtd in [
        "<!ELEMENT doc (p | e)*> <!ELEMENT e ANY> <!ELEMENT p EMPTY>",
        "<!ELEMENT doc ANY> <!ELEMENT e (p)> <!ELEMENT p EMPTY>",
    ] {
        let dtd = format!("<!DOCTYPE doc [{dtd} <!ATTLIST e xmlns CDATA #FIXED 'urn:e'>]>");
        assert_eq!(warnings(&convert(rnc, &dtd)), ["ambiguous-namespace"], "{dtd}");
    }
}

#[test]
fn a_prefix_is_bound_by_the_options_the_dtd_or_custom() {
    let dtd = "<!ELEMENT r (a:x)> <!ELEMENT a:x EMPTY> <!ATTLIST r xmlns:a CDATA 'urn:a' xmlns:b CDATA 'urn:b'
               b:y CDATA #IMPLIED c:y CDATA #IMPLIED xlink:href CDATA #IMPLIED xml:id ID #IMPLIED>";
    let options = generate::Options::new()
        .namespace("b", "urn:mine")
        .namespace("c", "urn:c")
        .namespace("", "urn:r");
    let output = try_convert(rnc, dtd, &options.root("r")).unwrap();
    let head = r#"default namespace = "urn:r" namespace a-2 = "urn:a" namespace b = "urn:mine"
        namespace c = "urn:c" namespace xlink = "http://www.w3.org/1999/xlink" start"#;
    assert_has(output.text(), &[head, "element a-2:x {", "attribute xml:id {"]);
    assert!(!output.text().contains("xmlns") && warnings(&output).is_empty());
}

#[test]
fn a_binding_that_xml_forbids_is_refused() {
    for (prefix, uri) in
        [("xml", "urn:x"), ("xmlns", "urn:x"), ("a b", "urn:x"), ("a", ""), ("a", "\u{1}")]
    {
        let options = generate::Options::new().namespace(prefix, uri);
        let error = try_convert(rng, "<!ELEMENT a ANY>", &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unconvertible, "{prefix}={uri}");
    }
}
