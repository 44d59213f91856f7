//! Editing the DOCTYPE as a whole: its name, its ids and its internal subset. Each function is
//! documented at its namesake on [`Document`](crate::Document).

use std::io::Read;

use super::require::refuse;
use crate::decl::doctype::Doctype;
use crate::document::assembler;
use crate::document::markup::Markup;
use crate::document::prolog::Prolog;
use crate::document::store::Subsets;
use crate::error::{Error, ErrorKind, Result};
use crate::input::encoding::Encoding;
use crate::location::{Location, Place, Source};
use crate::options::Options;
use crate::reader::Reader;

/// The label of the source that [`set_internal_subset`] reads.
pub(in crate::document) const INTERNAL_SUBSET_LABEL: &str = "<internal subset>";

pub(in crate::document) fn set_name(
    prolog: &mut Prolog,
    subsets: &mut Subsets,
    name: &str,
) -> Result<()> {
    let named = Doctype::new(name, None, None)?;
    if let Some(old) = prolog.doctype() {
        // The ids stay as they were read, even if a constructor would refuse them.
        let (text, ids) = old.ids.copy_after(&old.text, name);
        prolog.set_doctype(Doctype { text: text.into(), name: named.name, ids, ..old.clone() });
        return Ok(());
    }
    prolog.set_doctype(named);
    prolog.set_has_external_subset(false);
    subsets.make_internal();
    // What an entity holds may not be allowed where it is now referred to.
    let references = subsets.nodes().filter(|node| matches!(node.markup(), Markup::Reference(_)));
    let holding = references.filter(|node| node.children().next().is_some());
    let keys: Vec<_> = holding.map(|node| node.key()).collect();
    keys.into_iter().for_each(|key| subsets.set_edited(key));
    Ok(())
}

pub(in crate::document) fn set_ids(
    prolog: &mut Prolog,
    subsets: &mut Subsets,
    public_id: Option<&str>,
    system_id: Option<&str>,
) -> Result<()> {
    let old = prolog.doctype().ok_or_else(no_doctype)?;
    let new = Doctype::new(old.name(), public_id, system_id)?;
    prolog.set_doctype(Doctype { standalone: old.standalone, place: old.place.clone(), ..new });
    if system_id.is_none() {
        prolog.set_has_external_subset(false);
        subsets.drop_external();
    }
    Ok(())
}

pub(in crate::document) fn set_internal_subset(
    prolog: &Prolog,
    subsets: &mut Subsets,
    text: &str,
) -> Result<()> {
    // `text` is read between the brackets of a DOCTYPE, whose opening takes a line of its own.
    // WFC: Entity Declared depends on whether there is an external subset.
    let opening = match prolog.doctype().ok_or_else(no_doctype)?.system_id() {
        Some(_) => "<!DOCTYPE a SYSTEM '' [\n",
        None => "<!DOCTYPE a [\n",
    };
    let mut closing = &b"]>"[..];
    let input = opening.as_bytes().chain(text.as_bytes()).chain(&mut closing);
    let source = Some(Source::from_label(INTERNAL_SUBSET_LABEL));
    let reader = Reader::start(input, Options::new(), source, Some(Encoding::UTF_8));
    let (_, read) = assembler::read(reader).map_err(|error| error.relocated(one_line_up))?;
    if !closing.is_empty() {
        return Err(refuse("this text ends the DOCTYPE").with_help("leave out the `]>`"));
    }
    subsets.replace_internal(&read, |place| {
        if let Place::Known(location) = place {
            one_line_up(location);
        }
    });
    Ok(())
}

fn no_doctype() -> Error {
    Error::new(ErrorKind::MissingDoctype, "this document is a bare subset, and has no DOCTYPE")
        .with_help("give it one with `Document::set_name`")
}

fn one_line_up(location: &mut Location) {
    location.position.line = (location.position.line - 1).max(1);
}
