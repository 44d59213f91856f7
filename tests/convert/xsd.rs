//! XML Schema.

use dtdstream::ErrorKind;
use dtdstream::generate::{self, xsd};

use super::{assert_has, convert, try_convert};

#[test]
fn each_kind_of_content_has_its_type() {
    let dtd = "<!ENTITY % in '#PCDATA | b | d'>\n<!-- Top. --> <!ELEMENT a (b, (c | gone)+)>
        <!ELEMENT b (#PCDATA)> <!ELEMENT c (%in;)*> <!ELEMENT d EMPTY> <!ELEMENT e (#PCDATA | b | b)*>
        <!ELEMENT f (#PCDATA)> <!ATTLIST f id ID #REQUIRED dir (l | r) 'l' v CDATA #FIXED '&lt;'>";
    assert_has(
        convert(xsd, dtd).text(),
        &[
            r#"<xs:element name="a"><xs:annotation><xs:documentation>Top.</xs:documentation>
               </xs:annotation><xs:complexType><xs:sequence><xs:element ref="b"/>
               <xs:choice maxOccurs="unbounded"><xs:element ref="c"/><xs:element ref="gone"/></xs:choice>"#,
            r#"<xs:element name="b" type="xs:string"/>"#,
            r#"<xs:group name="in"><xs:choice><xs:element ref="b"/><xs:element ref="d"/></xs:choice>"#,
            r#"<xs:complexType mixed="true"><xs:group ref="in" minOccurs="0" maxOccurs="unbounded"/>"#,
            r#"<xs:element name="d"><xs:complexType/>"#,
            r#"<xs:sequence><xs:element ref="b" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>"#,
            r#"<xs:extension base="xs:string"><xs:attribute name="id" type="xs:ID" use="required"/>
               <xs:attribute name="dir" default="l"><xs:simpleType><xs:restriction base="xs:token">
               <xs:enumeration value="l"/><xs:enumeration value="r"/>"#,
            r#"<xs:attribute name="v" type="xs:string" fixed="&lt;"/>"#,
            r#"<xs:element name="gone" abstract="true"/>"#,
        ],
    );
}

#[test]
fn only_the_roots_are_global() {
    let output =
        convert(xsd, "<!DOCTYPE a [<!ELEMENT a (b, c)> <!ELEMENT b (a?)> <!ELEMENT c (#PCDATA)>]>");
    assert_eq!(output.text().matches("\n  <xs:element ").count(), 1);
    assert_has(
        output.text(),
        &[
            r#"<xs:element name="b" type="b"/><xs:element name="c" type="xs:string"/>"#,
            r#"<xs:complexType name="b"><xs:sequence><xs:element ref="a" minOccurs="0"/>"#,
        ],
    );
}

#[test]
fn each_namespace_has_a_file_and_an_attribute_has_each_of_its_types() {
    let dtd =
        "<!ELEMENT a ANY> <!ELEMENT b ANY> <!ATTLIST a xml:space (default | preserve) #IMPLIED>
        <!ATTLIST b xml:space (preserve) #REQUIRED X.ML:y CDATA #IMPLIED xmlns:X.ML CDATA 'urn:x'>";
    let output = try_convert(xsd, dtd, &generate::Options::new().file_name("my #1.xsd")).unwrap();
    let files: Vec<_> = output.companions().collect();
    assert_eq!(
        files.iter().map(|file| file.0).collect::<Vec<_>>(),
        ["my #1-xml.xsd", "my #1-xml-2.xsd"]
    );
    assert_has(
        output.text(),
        &[
            r#"<xs:import namespace="urn:x" schemaLocation="my%20%231-xml-2.xsd"/>"#,
            r#"<xs:attribute ref="xml:space"/>"#,
            r#"<xs:attributeGroup ref="xml:space"/>"#,
        ],
    );
    let wrapper = r#"<xs:attributeGroup name="space"><xs:attribute name="space" form="qualified" use="required">"#;
    assert_has(files[0].1, &[r#"targetNamespace="http://www.w3.org/XML/1998/namespace""#, wrapper]);
}

#[test]
fn what_no_set_of_files_can_say_is_refused() {
    let many: String = (0..300).map(|n| format!("<!ELEMENT p{n}:a EMPTY>")).collect();
    for dtd in ["<!ELEMENT html:a EMPTY> <!ELEMENT xhtml:a ANY>", &many] {
        let error = try_convert(xsd, dtd, &generate::Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unconvertible);
    }
}
