//! From the elements of a catalog file to its entries (section 6.5).

use std::fmt;
use std::io::{self, Read};
use std::path::Path;

use super::entries::{Entries, Kind};
use super::rewrite::prefix;
use super::uri_entry::URI_ENTRIES;
use super::xml::{self, MOST_MADE};
use crate::error::{Error, ErrorKind};
use crate::location::Source;
use crate::resolve::{address, file};
use crate::text::printable::Short;
use crate::xml::Start;

const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

const MOST_BYTES: usize = 16 << 20;

/// Each entry's element, its attribute that is matched, and its attribute that holds the target.
const ENTRIES: [(&str, Kind, Option<&str>, &str); 7] = [
    ("system", Kind::System, Some("systemId"), "uri"),
    ("rewriteSystem", Kind::RewriteSystem, Some("systemIdStartString"), "rewritePrefix"),
    ("systemSuffix", Kind::SystemSuffix, Some("systemIdSuffix"), "uri"),
    ("delegateSystem", Kind::DelegateSystem, Some("systemIdStartString"), "catalog"),
    ("public", Kind::Public, Some("publicId"), "uri"),
    ("delegatePublic", Kind::DelegatePublic, Some("publicIdStartString"), "catalog"),
    ("nextCatalog", Kind::NextCatalog, None, "catalog"),
];

/// What an element hands down to those inside it.
#[derive(Clone)]
struct Scope {
    /// What `xml:base` has made the base for addresses.
    base: Source,
    /// `None` if no `prefer` attribute covers the element.
    prefer_public: Option<bool>,
}

/// Reads the catalog that is named `source` and is at `path`.
pub(super) fn read(source: &Source, path: &Path) -> io::Result<Entries> {
    let mut bytes = Vec::new();
    file::open_regular(path)?.0.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MOST_BYTES {
        return Err(xml::invalid(format!("it is larger than {} MiB", MOST_BYTES >> 20)));
    }
    let mut entries = Entries::default();
    let outermost = Scope { base: source.clone(), prefer_public: None };
    // By depth. What is inside an element that has none is ignored.
    let mut scopes = vec![Some(outermost)];
    // Each entry copies its base.
    let mut copied = 0;
    xml::for_each_element(&bytes, source, |element, depth| {
        scopes.truncate(depth + 1);
        let is_ours = element.namespace() == Some(NAMESPACE);
        if depth == 0 && !(is_ours && element.local_name() == "catalog") {
            return Err(format!("expected the root element `<catalog xmlns=\"{NAMESPACE}\">`"));
        }
        let outer = scopes.last().and_then(Option::as_ref).filter(|_| is_ours);
        copied += outer.map_or(0, |outer| outer.base.as_str().len());
        if copied > MOST_MADE {
            return Err(format!("it expands to more than {} MiB", MOST_MADE >> 20));
        }
        let inner = outer.map_or(Ok(None), |outer| take(element, outer, &mut entries));
        // An entry that cannot be used is passed over, so that the others still serve.
        scopes.push(inner.unwrap_or_else(|why| {
            entries.passed_over.get_or_insert_with(|| {
                let (name, line) = (Short(element.local_name()), element.location().line());
                format!("`{name}` on line {line} of the catalog {source} was passed over: {why}")
            });
            None
        }));
        Ok(())
    })?;
    Ok(entries)
}

pub(super) fn unreadable(file: impl fmt::Display, cause: io::Error) -> Error {
    Error::io(ErrorKind::Resolve, format_args!("cannot read the catalog {file}"), cause)
}

/// Adds `element` if it is an entry, and gives its scope if it holds entries.
fn take(element: &Start<'_>, outer: &Scope, entries: &mut Entries) -> io::Result<Option<Scope>> {
    let base = match element.attribute("xml:base") {
        Some(base) => prefix(&outer.base, base.trim())?,
        None => outer.base.clone(),
    };
    if matches!(element.local_name(), "catalog" | "group") {
        let prefer_public = match element.attribute("prefer").map(str::trim) {
            Some("public") => Some(true),
            Some("system") => Some(false),
            _ => outer.prefer_public,
        };
        return Ok(Some(Scope { base, prefer_public }));
    }
    let Some(&(_, kind, id, target)) = ENTRIES.iter().find(|entry| entry.0 == element.local_name())
    else {
        if let Some(kind) = URI_ENTRIES.iter().find(|kind| kind.element == element.local_name()) {
            if let Some(part) = element.attribute(kind.attribute) {
                entries.add_for_uris(kind, part);
            }
            return Ok(None);
        }
        return Err(xml::invalid("there is no such kind of entry".into()));
    };
    let required =
        |name| element.attribute(name).ok_or_else(|| xml::invalid(format!("it has no `{name}`")));
    let (id, target) = (id.map_or(Ok(""), required)?, required(target)?.trim());
    let target = match kind {
        Kind::RewriteSystem => prefix(&base, target)?,
        _ => address::join(Some(&base), target)?,
    };
    entries.add(kind, id, target, outer.prefer_public);
    Ok(None)
}
