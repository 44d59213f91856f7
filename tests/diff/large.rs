//! Inputs whose automata or documents are far larger than they are.

use dtdstream::diff::{self, Examples};
use dtdstream::{ErrorKind, Schema};

use super::{changes_from, read};

/// `e0` holds `model`, with `e1` for each `@`, and so on down to an empty element.
fn chain(length: usize, model: &str) -> String {
    let link = |n| format!("<!ELEMENT e{n} ({})>", model.replace('@', &format!("e{}", n + 1)));
    (0..length).map(link).collect::<String>() + &format!("<!ELEMENT e{length} EMPTY>")
}

#[test]
fn a_change_is_breaking_even_if_its_document_is_too_large_to_show() {
    for (length, model) in [(100, "@, @"), (20_000, "@")] {
        let old = chain(length, model);
        let new = format!("{old}<!ATTLIST e{length} x CDATA #REQUIRED>");
        let found = changes_from(&old, &new, &["e0"]);
        assert!(matches!(&found[..], [only] if only.is_breaking() && only.example().is_none()));

        let document = read(&old);
        let schema = Schema::new(&document);
        let (examples, top) = (Examples::new(&schema), schema.element("e0").unwrap());
        assert!(examples.is_usable(top) && examples.containing(top).is_none());
    }
}

#[test]
fn an_exponential_automaton_is_refused_unless_its_model_is_unchanged() {
    let dtd = |tail: usize| {
        let model = format!("((a | b)*, a{})", ", (a | b)".repeat(tail));
        read(&format!("<!ELEMENT e {model}><!ELEMENT a EMPTY><!ELEMENT b EMPTY>"))
    };
    let (old, new) = (dtd(40), dtd(41));
    let (old, new) = (Schema::new(&old), Schema::new(&new));
    assert_eq!(diff::compare(&old, &old).unwrap(), []);
    assert_eq!(diff::compare(&old, &new).unwrap_err().kind(), ErrorKind::AutomatonTooLarge);
}
