//! Comparing DTDs, and the smallest valid documents.

mod changes;
mod examples;
mod large;
mod properties;
mod random;

use dtdstream::diff::{self, Change};
use dtdstream::{Document, ErrorKind, Schema};

#[track_caller]
fn read(text: &str) -> Document {
    text.parse().unwrap()
}

/// The changes for documents with one of these `roots`, or with any if there are none.
#[track_caller]
fn changes_from(old: &str, new: &str, roots: &[&str]) -> Vec<Change> {
    let (old, new) = (read(old), read(new));
    let (old, new) = (Schema::new(&old), Schema::new(&new));
    diff::compare_from(&old, &new, roots).unwrap()
}

#[track_caller]
fn changes(old: &str, new: &str) -> Vec<Change> {
    changes_from(old, new, &[])
}

/// An example without its layout.
fn on_one_line(example: &str) -> String {
    example.lines().map(str::trim_start).collect()
}

#[test]
fn what_could_give_a_wrong_verdict_is_refused() {
    let (whole, partial) = (read("<!ELEMENT a ANY>"), read("<!ENTITY % m SYSTEM 'm.mod'> %m;"));
    let (whole, partial) = (Schema::new(&whole), Schema::new(&partial));
    assert_eq!(diff::compare(&whole, &partial).unwrap_err().kind(), ErrorKind::Resolve);
    assert_eq!(
        diff::compare_from(&whole, &whole, &["b"]).unwrap_err().kind(),
        ErrorKind::UndeclaredRoot
    );
}
