//! Reading a document as records.

use std::io::{self, Read};

use dtdstream::ErrorKind;
use dtdstream::xml::Reader;

use super::shapes::{Item, ListContent, Name};

fn codes(text: &str) -> Vec<Result<String, ErrorKind>> {
    let code = |item: dtdstream::Result<Item>| item.map(|it| it.code).map_err(|it| it.kind());
    Reader::from_text(text).records().map(code).collect()
}

fn item(code: &str, inside: &str) -> String {
    format!("<item code='{code}'><name/>{inside}</item>")
}

#[test]
fn records_are_the_outermost_elements_of_their_type_at_any_depth() {
    let outer = item("a", &format!("<list>{}</list>", item("inner", "")));
    let text = format!("<r x='1'>text{outer}<deep><er>{}</er></deep></r>", item("b", ""));
    assert_eq!(codes(&text), [Ok("a".into()), Ok("b".into())]);
    assert_eq!(codes(&item("root", "")), [Ok("root".into())]);
}

#[test]
fn a_choice_gives_records_of_several_elements() {
    let text = format!("<list><note/>{}</list>", item("a", ""));
    let records: Result<Vec<ListContent>, _> = Reader::from_text(&text).records().collect();
    assert!(matches!(records.unwrap()[..], [ListContent::Note(_), ListContent::Item(_)]));
}

#[test]
fn the_record_after_one_that_does_not_fit_follows() {
    let inner = item("inner", "");
    for misfit in [
        "<item code='x'/>".to_owned(),
        "<item code='x' y=''><name/></item>".to_owned(),
        format!("<item>{inner}</item>"),
        item("x", &format!("<odd/><list>{inner}</list>")),
        item("x", &format!("<list>text{inner}</list>")),
    ] {
        let text = format!("<r>{misfit}{}</r>", item("next", ""));
        assert_eq!(codes(&text), [Err(ErrorKind::Mismatch), Ok("next".into())], "{misfit}");
    }
}

#[test]
fn any_other_error_is_the_last_item() {
    let (a, b) = (item("a", ""), item("b&e;", ""));
    assert_eq!(codes(&format!("<r>{a}<x></r>{a}")), [Ok("a".into()), Err(ErrorKind::Syntax)]);
    assert_eq!(codes(&format!("<r>{a}")), [Ok("a".into()), Err(ErrorKind::Unclosed)]);
    let skipped = codes(&format!("<!DOCTYPE r SYSTEM 'r.dtd'><r>{b}{a}</r>"));
    assert!(matches!(skipped[..], [Err(_)]), "{skipped:?}");
}

#[test]
fn records_come_before_the_input_ends() {
    let endless = b"<r><name>a</name><name>b</name>".chain(io::repeat(b' '));
    let mut reader = Reader::new(endless);
    let names = reader.records::<Name>().take(2).map(|name| name.unwrap().text);
    assert!(names.eq(["a", "b"]));
}
