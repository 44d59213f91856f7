//! The writer, and a document as expanded bytes.

use std::io::{BufRead, Read};

use dtdstream::xml::{Dtd, Reader, Writer};
use dtdstream::{Error, ErrorKind};

use super::{expanded, read};

#[test]
fn what_is_written_is_read_back_the_same_by_us_and_by_another_parser() {
    let awkward = " a\tb\r\nc\r<&>]]>\"'\u{85}\u{2028}é ";
    let mut writer = Writer::new(Vec::new());
    writer.start("r").unwrap();
    writer.attribute("a", awkward).unwrap();
    awkward.split_inclusive(']').try_for_each(|piece| writer.text(piece)).unwrap();
    writer.end().unwrap();
    let text = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert_eq!(super::random::flatten(&read(&text).events), format!("{{r(a={awkward}){awkward}}}"));
    let tree = roxmltree::Document::parse(&text).unwrap();
    assert_eq!(
        (tree.root_element().attribute("a"), tree.root_element().text()),
        (Some(awkward), Some(awkward))
    );
}

#[test]
fn the_writer_refuses_what_would_not_be_well_formed() {
    type Misuse = fn(&mut Writer<Vec<u8>>) -> Result<(), Error>;
    let misuses: [Misuse; 8] = [
        |writer| writer.start("a b"),
        |writer| writer.attribute("x='1' y", ""),
        |writer| writer.attribute("a", "\0"),
        |writer| writer.attribute("a", "").and_then(|()| writer.attribute("a", "")),
        |writer| writer.text("t").and_then(|()| writer.attribute("a", "")),
        |writer| writer.text("\u{FFFF}"),
        |writer| writer.end().and_then(|()| writer.text("t")),
        |writer| writer.end().and_then(|()| writer.end()),
    ];
    for (index, misuse) in misuses.iter().enumerate() {
        let mut writer = Writer::new(Vec::new());
        writer.start("r").unwrap();
        assert_eq!(
            misuse(&mut writer).map_err(|it| it.kind()),
            Err(ErrorKind::Unwritable),
            "{index}"
        );
    }
    let mut unfinished = Writer::new(Vec::new());
    unfinished.start("r").unwrap();
    assert_eq!(unfinished.finish().unwrap_err().kind(), ErrorKind::Unwritable);
}

#[test]
fn expanding_keeps_comments_instructions_and_sections() {
    let text = "<?xml version='1.0' encoding='latin1' standalone='yes'?><!--a--><!DOCTYPE r SYSTEM 'unread' [
        <!--b--><!ENTITY c '<![CDATA[&#13;<]]>'>]><r><?p?><e></e><e/><![CDATA[&c;]]>&c;</r>";
    let expected = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!--a-->\n<r><?p?><e></e><e/><![CDATA[&c;]]>&#13;&lt;</r>\n";
    assert_eq!(expanded(Reader::from_text(text)).unwrap(), expected);
}

#[test]
fn an_error_comes_after_the_bytes_before_it_and_is_never_taken_for_the_end() {
    let (mut bytes, mut text) = (Reader::from_text("<r>a</q>").into_expanded(), String::new());
    let error = Error::from(bytes.read_to_string(&mut text).unwrap_err());
    assert_eq!(
        (text.as_str(), error.kind(), error.location().unwrap().column()),
        ("<r>a", ErrorKind::Syntax, 5)
    );
    assert!(bytes.fill_buf().is_err());
}

#[test]
fn an_unread_external_subset_is_an_error_unless_a_dtd_takes_its_place() {
    let reader = || Reader::from_text("<!DOCTYPE r SYSTEM 'unread'><r/>");
    assert_eq!(expanded(reader()).unwrap_err().kind(), ErrorKind::Resolve);
    assert_eq!(expanded(reader().with_dtd(Dtd::from_text("").unwrap())).unwrap(), "<r/>\n");
    let incomplete = Dtd::from_text("<!ENTITY % m SYSTEM 'unread'>%m;").unwrap();
    assert_eq!(expanded(reader().with_dtd(incomplete)).unwrap_err().kind(), ErrorKind::Resolve);
}
