//! One value against its definition.

use dtdstream::AttributeValueError::{
    NotFixedValue, NotListed, NotName, NotNameToken, NotNameTokens, NotNames,
};

use super::read;

#[test]
fn a_value_is_normalised_and_then_checked() {
    for (definition, value, expected) in [
        ("CDATA #IMPLIED", " a  b ", Ok(" a  b ")),
        ("CDATA #IMPLIED", "", Ok("")),
        ("ID #IMPLIED", " é:1 ", Ok("é:1")),
        ("ID #IMPLIED", "1a", Err(NotName)),
        ("IDREF #IMPLIED", "a b", Err(NotName)),
        ("ENTITY #IMPLIED", "", Err(NotName)),
        ("IDREFS #IMPLIED", " a   b ", Ok("a b")),
        ("IDREFS #IMPLIED", "a 2", Err(NotNames)),
        ("ENTITIES #IMPLIED", "  ", Err(NotNames)),
        ("NMTOKEN #IMPLIED", "-1.5", Ok("-1.5")),
        ("NMTOKEN #IMPLIED", "a/b", Err(NotNameToken)),
        ("NMTOKEN #IMPLIED", "a\u{A0}", Err(NotNameToken)),
        ("NMTOKENS #IMPLIED", "1  2", Ok("1 2")),
        // Section 3.3.3: a tab from a character reference is not a space.
        ("NMTOKENS #IMPLIED", "1\t2", Err(NotNameTokens)),
        ("( up | down ) #IMPLIED", " down", Ok("down")),
        ("(up|down) #IMPLIED", "Down", Err(NotListed)),
        ("NOTATION (png) #IMPLIED", "gif", Err(NotListed)),
        ("CDATA #FIXED 'a b'", "a b", Ok("a b")),
        ("CDATA #FIXED 'a b'", "a  b", Err(NotFixedValue)),
        ("NMTOKENS #FIXED ' a b'", "a  b ", Ok("a b")),
        ("(up|down) #FIXED 'up'", "down", Err(NotFixedValue)),
        ("(up|down) 'up'", "down", Ok("down")),
    ] {
        let document = read(&format!("<!ATTLIST e x {definition}>"));
        let found = document.attribute("e", "x").unwrap().check_value(value);
        assert_eq!(found, expected.map(Into::into), "{definition} with {value:?}");
    }
}
