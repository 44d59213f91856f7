//! Writing a value.

use dtdstream::ErrorKind;
use dtdstream::xml::ToXml;

use super::read;
use super::shapes::{AnyElement, Note, NoteContent};

#[test]
fn what_is_written_has_the_defaults_and_reads_back_equal() {
    let text = "<item code='a'>\n<name>&lt;&#13;</name><list><note>x<name/></note></list></item>";
    let (value, mut written) = (read::<AnyElement>(text).unwrap(), Vec::new());
    value.write_xml(&mut written).unwrap();
    let written = String::from_utf8(written).unwrap();
    assert_eq!(
        written,
        "<item kind=\"plain\" code=\"a\" size=\"small\"><name>&lt;&#13;</name>\
         <list><note by=\"me you\">x<name/></note></list></item>\n"
    );
    assert_eq!(read::<AnyElement>(&written).unwrap(), value);
}

#[test]
fn what_xml_cannot_hold_is_refused_before_anything_is_written() {
    for note in [
        Note { content: vec![NoteContent::Text("\0".into())], ..Note::default() },
        Note { by: vec!["two words".into()], ..Note::default() },
        Note { by: Vec::new(), ..Note::default() },
        Note { by: vec![String::new()], ..Note::default() },
    ] {
        let mut written = Vec::new();
        assert_eq!(note.write_xml(&mut written).unwrap_err().kind(), ErrorKind::Unwritable);
        assert_eq!(written, b"");
    }
}
