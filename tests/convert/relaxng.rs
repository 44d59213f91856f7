//! RELAX NG, in both syntaxes.

use dtdstream::generate::{self, rnc, rng};

use super::{assert_has, convert, try_convert};

#[test]
fn each_kind_of_content_has_its_pattern() {
    let dtd = "<!ELEMENT a (b, (c | (d, e)+)?, (gone)*)> <!ELEMENT b (#PCDATA)>
               <!ELEMENT c (#PCDATA | b)*> <!ELEMENT d EMPTY> <!ELEMENT e ANY>";
    assert_has(
        convert(rnc, dtd).text(),
        &[
            "start = a | b | c | d | e any = text | a | b | c | d | e a =",
            "a = element a { b, (c | (d, e)+)?, gone* }",
            "b = element b { text }",
            "c = element c { (text | b)* }",
            "d = element d { empty }",
            "e = element e { any* }",
            "gone = notAllowed",
        ],
    );
    let model = r#"<element name="a"><ref name="b"/><optional><choice><ref name="c"/><oneOrMore>
        <ref name="d"/><ref name="e"/></oneOrMore></choice></optional>"#;
    assert_has(convert(rng, dtd).text(), &[model]);
}

#[test]
fn attributes_keep_their_types_defaults_and_documentation() {
    let dtd = "<!-- A <b> & c. --> <!ELEMENT a EMPTY>\n\n<!-- Its key. -->\n<!ATTLIST a id ID #REQUIRED>
        <!ATTLIST a to IDREFS #IMPLIED dir (l | r | l) 'l' v CDATA #FIXED ' 1 ' n NMTOKEN #FIXED 'x'>";
    assert_has(
        convert(rnc, dtd).text(),
        &[
            "## A <b> & c. element a { ## Its key. attribute id { xsd:ID }, attribute to { xsd:IDREFS }?",
            r#"[ a:defaultValue = "l" ] attribute dir { "l" | "r" }?"#,
            r#"attribute v { string " 1 " }?"#,
            r#"attribute n { "x" }?"#,
        ],
    );
    assert_has(
        convert(rng, dtd).text(),
        &[
            "<a:documentation>A &lt;b&gt; &amp; c.</a:documentation>",
            r#"<attribute name="v" a:defaultValue=" 1 "><value type="string"> 1 </value>"#,
        ],
    );
}

#[test]
fn whole_particles_and_runs_of_attributes_are_named() {
    let dtd = "<!ENTITY % b.qname 'b'> <!ENTITY % more '| %b.qname; | c'> <!ENTITY % a '(#PCDATA %more;)*'>
        <!ENTITY % id 'id ID #IMPLIED'> <!ENTITY % common '%id; role CDATA #IMPLIED'>
        <!ELEMENT a %a;> <!ELEMENT %b.qname; EMPTY> <!ELEMENT c EMPTY>
        <!ATTLIST a %common;> <!ATTLIST c role CDATA #REQUIRED %common;>

        <!-- role: Why it is here.
             x: Where. -->
        <!ATTLIST b x CDATA #REQUIRED %common;>";
    assert_has(
        convert(rnc, dtd).text(),
        &[
            "more = b | c a-2 = (text | more)*",
            "common = id, attribute role { text }?",
            "a = element a { common, a-2 }",
            "## role: Why it is here. element b { ## Where. attribute x { text }, common }",
            "c = element c { attribute role { text }, id }",
        ],
    );
}

#[test]
fn keywords_quotes_and_backslashes_stay_text() {
    let dtd = r#"<!-- \x{A} start = empty --> <!ELEMENT start (text)> <!ELEMENT text EMPTY>
        <!ATTLIST text v CDATA #FIXED "'&#34;&#10;\x{41}">"#;
    assert_has(
        convert(rnc, dtd).text(),
        &[
            r"start = \start | \text",
            r"\start = ## \x{5C}x{A} start = empty element start { \text }",
            r#"string "'" ~ '"' ~ "\x{A}\x{5C}x{41}""#,
        ],
    );
    assert_has(convert(rng, dtd).text(), &[r#"a:defaultValue="'&quot;&#10;\x{41}""#]);
}

#[test]
fn the_roots_are_those_named_or_else_the_doctypes() {
    let dtd = "<!DOCTYPE a [<!ELEMENT a (b)> <!ELEMENT b EMPTY> <!ELEMENT c EMPTY>]>";
    let expected = "start = a\n\na = element a { b }\n\nb = element b { empty }\n";
    assert_eq!(convert(rnc, dtd).text(), expected);
    let options = generate::Options::new().root("c").root("b").root("c");
    let expected = "start = c | b\n\nb = element b { empty }\n\nc = element c { empty }\n";
    assert_eq!(try_convert(rnc, dtd, &options).unwrap().text(), expected);
    assert_eq!(convert(rnc, "<!-- none -->").text(), "start = notAllowed\n");
}

#[test]
fn long_patterns_are_broken_into_lines() {
    let names: Vec<_> = (0..200).map(|n| format!("name{n}")).collect();
    let output = convert(rnc, &format!("<!ELEMENT a (x, ({})*)>", names.join("|")));
    assert!(output.text().lines().all(|line| line.len() <= 100));
    assert_has(output.text(), &[&format!("x, ({})*", names.join(" | "))]);
}
