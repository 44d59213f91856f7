//! The names that can be searched for. They are a script, since a page on disk may not fetch JSON.

use serde_json::{Value, json};

use super::addresses::Kind;
use super::contents::Contents;
use super::links::label;
use super::prose::summary;

/// Each entry is a label, its kind, its address and a summary.
pub(super) fn index(contents: &Contents<'_>) -> String {
    let entry = |kind: Kind, name| {
        let element = contents.schema.element(name).filter(|_| kind == Kind::Element);
        let summary = summary(element.and_then(|it| it.documentation()).as_deref());
        json!([label(kind, name), kind.noun(), contents.addresses.get(kind, name), summary])
    };
    let entries = Kind::ALL
        .into_iter()
        .flat_map(|kind| contents.names(kind).into_iter().map(move |name| entry(kind, name)));
    format!("const NAMES = {};\n", entries.collect::<Value>())
}
