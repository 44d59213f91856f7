//! What a failed download leaves in place of a DTD, and is well-formed all the same.

use foldhash::HashSet;

use super::finding::FindingKind;
use super::report::Report;
use crate::document::{Document, Markup, Subset};
use crate::location::{Location, Position};
use crate::syntax::diagnose::{FETCH_AGAIN, is_web_page};
use crate::text::printable::Short;

/// Reports the input if it is a web page, and says whether it is.
pub(super) fn check_web_page(document: &Document, report: &mut Report<'_>) -> bool {
    let Some((doctype, source)) = document.doctype().zip(document.source()) else { return false };
    let is_page = is_web_page(doctype.name(), doctype.public_id(), doctype.system_id(), source)
        && document.children().all(|node| node.subset() == Subset::External);
    if is_page {
        let message = "this is an HTML page, not a DTD";
        report.add(FindingKind::WebPage, doctype.location(), message).set_help(FETCH_AGAIN);
    }
    is_page
}

/// Reports the input, its external subset and its modules, if they hold no markup.
pub(super) fn check_empty_files(document: &Document, report: &mut Report<'_>) {
    let mut add = |at: Option<Location>, what: &str| {
        let help =
            "if a download failed, fetch it again; if it is meant to be empty, put a comment in it";
        report.add(FindingKind::EmptyFile, at, format_args!("{what} is empty")).set_help(help);
    };
    match (document.doctype(), document.source()) {
        (None, Some(source)) if document.children().next().is_none() => {
            let start = Position { line: 1, column: 1 };
            add(Some(Location { source: source.clone(), position: start }), "the file");
        }
        (Some(doctype), _)
            if document.has_external_subset()
                && document.children().all(|node| node.subset() == Subset::Internal) =>
        {
            add(doctype.location(), "the file that this DOCTYPE names");
        }
        _ => {}
    }
    let mut told = HashSet::default();
    for node in document.nodes() {
        if let Markup::Reference(reference) = node.markup()
            && reference.skip_reason().is_none()
            && node.children().next().is_none()
            && told.insert(reference.name())
            && document
                .parameter_entity(reference.name())
                .is_some_and(|it| it.system_id().is_some())
        {
            add(node.location(), &format!("the file that `%{};` loads", Short(reference.name())));
        }
    }
}
