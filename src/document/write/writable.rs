//! Whether a document can be written in some way without losing anything.

use super::options::Layout;
use crate::document::markup::{DeclKind, Markup};
use crate::document::prolog::Prolog;
use crate::document::store::{Node, Subset, Subsets};
use crate::error::{Error, ErrorKind, Result};
use crate::text::printable::Short;

const SELF_CONTAINED: &str = "write the document with `Layout::SelfContained`";

fn unwritable(message: impl AsRef<str>, help: &str) -> Error {
    Error::new(ErrorKind::Unwritable, message).with_help(help)
}

/// With `bare`, the output has no DOCTYPE.
pub(super) fn check(prolog: &Prolog, subsets: &Subsets, layout: Layout, bare: bool) -> Result<()> {
    match layout {
        Layout::AsWritten => {
            check_external_subset(prolog, subsets, bare)?;
            check_own_text(prolog, subsets, bare)
        }
        Layout::SelfContained if bare => check_external_subset_loaded(prolog),
        Layout::SelfContained => check_all_fit_internal_subset(prolog, subsets),
        Layout::Flat => check_resolved(subsets).and(check_external_subset_loaded(prolog)),
    }
}

/// Checks that the DOCTYPE's system id can stand for the external subset.
fn check_external_subset(prolog: &Prolog, subsets: &Subsets, bare: bool) -> Result<()> {
    let Some(doctype) = prolog.doctype() else { return Ok(()) };
    let is_new = |node: Node<'_>| !prolog.has_external_subset() || has_edit(node);
    let message = if bare && doctype.system_id().is_some() {
        "a bare subset cannot refer to the external subset"
    } else if subsets.external_lost_node() || subsets.children_of(Subset::External).any(is_new) {
        "the external subset has been edited, and its system id would not say so"
    } else {
        return Ok(());
    };
    Err(unwritable(message, SELF_CONTAINED).at(doctype.location()))
}

fn has_edit(node: Node<'_>) -> bool {
    node.with_descendants().any(|node| node.is_edited())
}

/// Checks the nodes that are written when references stay references.
pub(super) fn check_own_text(prolog: &Prolog, subsets: &Subsets, bare: bool) -> Result<()> {
    let is_reference = |node: Node<'_>| matches!(node.markup(), Markup::Reference(_));
    let has_more = prolog.system_id().is_some() || subsets.children().any(is_reference);
    for outermost in subsets.children_of(prolog.own_subset()) {
        let mut nodes = outermost.with_descendants();
        while let Some(node) = nodes.next() {
            check_as_written(subsets, node, bare, has_more).map_err(|it| it.at(node.location()))?;
            if is_reference(node) {
                nodes.pass_descendants_of(node);
            }
        }
    }
    Ok(())
}

fn check_all_fit_internal_subset(prolog: &Prolog, subsets: &Subsets) -> Result<()> {
    let is_skipped =
        |markup: &Markup| matches!(markup, Markup::Reference(it) if it.skipped.is_some());
    let has_more =
        prolog.lacks_external_subset() || subsets.nodes().any(|node| is_skipped(node.markup()));
    let misfit = subsets.nodes().find(|node| match node.markup() {
        Markup::Unexpanded(text) => !fits_internal_subset(text.text(), has_more),
        Markup::Section(section) => section.keyword().is_none(),
        _ => false,
    });
    misfit.map_or(Ok(()), |node| Err(unexpanded_in_internal_subset().at(node.location())))
}

fn check_external_subset_loaded(prolog: &Prolog) -> Result<()> {
    let Some(id) = prolog.system_id().filter(|_| prolog.lacks_external_subset()) else {
        return Ok(());
    };
    let cause = format!("the external subset, \"{}\", was not loaded", Short(id));
    Err(incomplete(&cause).at(prolog.doctype().and_then(|doctype| doctype.location())))
}

fn check_resolved(subsets: &Subsets) -> Result<()> {
    let Some(node) = subsets.nodes().find(|node| node.markup().is_unresolved()) else {
        return Ok(());
    };
    Err(match subsets.skipped_in(node).next() {
        Some(skipped) => incomplete(&skipped.to_string()).at(skipped.location()),
        None => incomplete("a reference here was not expanded").at(node.location()),
    })
}

fn check_as_written(subsets: &Subsets, node: Node<'_>, bare: bool, has_more: bool) -> Result<()> {
    match node.markup() {
        Markup::Section(_) if !bare => {
            let message = "a conditional section cannot stand in the internal subset";
            Err(unwritable(message, SELF_CONTAINED))
        }
        Markup::Unexpanded(text) if !bare && !fits_internal_subset(text.text(), has_more) => {
            Err(unexpanded_in_internal_subset())
        }
        Markup::Section(section) if section.keyword().is_some() => {
            section.reference().map_or(Ok(()), |name| check_declared(subsets, name, node))
        }
        Markup::Reference(reference) if reference.skipped.is_none() => {
            if has_edit(node) {
                let name = Short(reference.name());
                let message = format!("what was read through `%{name};` has been edited");
                return Err(unwritable(message, SELF_CONTAINED));
            }
            check_declared(subsets, reference.name(), node)
        }
        _ => Ok(()),
    }
}

/// Checks that the parameter entity `name` is declared before its `user`.
fn check_declared(subsets: &Subsets, name: &str, user: Node<'_>) -> Result<()> {
    if subsets.find(DeclKind::ParameterEntity, name).is_some_and(|it| it.precedes(user)) {
        return Ok(());
    }
    let message = format!("`%{};` is no longer declared before this", Short(name));
    Err(unwritable(message, SELF_CONTAINED))
}

fn incomplete(cause: &str) -> Error {
    unwritable(
        format!("declarations could be lost: {cause}"),
        "every entity that the DTD refers to must be declared, loaded and expanded",
    )
}

fn unexpanded_in_internal_subset() -> Error {
    unwritable(
        "a reference that was not expanded cannot stand here in an internal subset",
        "write a bare subset, or read the DTD with all its entities",
    )
}

/// Whether an unexpanded declaration is well-formed there. WFC: Entity Declared spares only a DTD
/// that has more to read: an external subset, or a parameter entity.
fn fits_internal_subset(declaration: &str, has_more: bool) -> bool {
    has_more && !holds_parameter_reference(declaration)
}

/// Of unexpanded declarations, only an attribute list can be so for a general entity alone.
fn holds_parameter_reference(declaration: &str) -> bool {
    let mut quote = None;
    !declaration.starts_with("<!ATTLIST")
        || declaration.chars().any(|c| {
            match quote {
                None if matches!(c, '"' | '\'') => quote = Some(c),
                Some(open) if open == c => quote = None,
                _ => {}
            }
            quote.is_none() && c == '%'
        })
}
