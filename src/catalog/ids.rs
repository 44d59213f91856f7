//! Ids in the form in which catalogs compare them (sections 6.2 to 6.4, and 7.1.1).

use std::path::Path;

use percent_encoding::{AsciiSet, utf8_percent_encode};

use crate::location::Source;
use crate::resolve::address::{self, UNWISE, fold_public_id};
use crate::resolve::file_url::file_url;

/// What section 6.3 has escaped in a system id, beside all that is not ASCII.
const ESCAPED: &AsciiSet = &UNWISE.add(b'\\');

/// In the name of a file these stand for themselves.
const ESCAPED_IN_PATHS: &AsciiSet = &ESCAPED.add(b'%').add(b'#').add(b'?');

const URN: &str = "urn:publicid:";

/// What stands for what in a URN. No other escape is decoded.
const TRANSCRIPTIONS: [(&str, &str); 11] = [
    ("+", " "),
    (":", "//"),
    (";", "::"),
    ("%2B", "+"),
    ("%3A", ":"),
    ("%2F", "/"),
    ("%3B", ";"),
    ("%27", "'"),
    ("%3F", "?"),
    ("%23", "#"),
    ("%25", "%"),
];

/// What is being looked up.
pub(super) struct Ids {
    pub(super) public: Option<String>,
    pub(super) system: Option<String>,
}

impl Ids {
    pub(super) fn new(public_id: Option<&str>, system_id: Option<&str>) -> Self {
        let public = public_id.map(public);
        match system_id.and_then(unwrap_urn) {
            // If the two differ, the standard's recovery is to keep the public id.
            Some(unwrapped) => Self { public: public.or(Some(unwrapped)), system: None },
            None => Self { public, system: system_id.map(system) },
        }
    }
}

fn public(id: &str) -> String {
    let folded = fold_public_id(id);
    unwrap_urn(&folded).unwrap_or(folded)
}

/// Escapes what a URI may not hold, and puts the digits of every escape in capitals.
pub(super) fn system(id: &str) -> String {
    let mut id = utf8_percent_encode(id, ESCAPED).to_string();
    for at in 0..id.len() {
        if let [b'%', high, low, ..] = id.as_bytes()[at..]
            && high.is_ascii_hexdigit()
            && low.is_ascii_hexdigit()
        {
            id[at..at + 3].make_ascii_uppercase();
        }
    }
    id
}

/// The absolute URI of `target`, which for a path is a `file:` URL.
pub(super) fn absolute(target: &Source) -> Option<String> {
    let Some(path) = target.as_path() else { return target.as_uri().map(str::to_owned) };
    let path = address::absolute_path(path).ok()?;
    let root_slash = if path == Path::new("/") { "/" } else { "" };
    Some(file_url(&path, ESCAPED_IN_PATHS) + root_slash)
}

fn unwrap_urn(id: &str) -> Option<String> {
    let mut rest = strip_prefix(id, URN)?;
    let mut unwrapped = String::new();
    while let Some(first) = rest.chars().next() {
        let known =
            TRANSCRIPTIONS.iter().find_map(|&(from, to)| Some((to, strip_prefix(rest, from)?)));
        let (text, after) = known.unwrap_or_else(|| rest.split_at(first.len_utf8()));
        unwrapped.push_str(text);
        rest = after;
    }
    Some(fold_public_id(&unwrapped))
}

/// What follows `prefix`, in any letter case.
fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}
