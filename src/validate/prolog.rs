//! What is judged before the content: the DTD itself, and the root's name.

use super::report::{Report, Site};
use crate::entity::Stack;
use crate::location::Location;
use crate::schema::{Finding, FindingKind, Severity};
use crate::text::printable::Short;
use crate::xml::dtd::DocumentType;

/// Reports the errors of the DTD, and what lenient reading has repaired in it. If any error is outside
/// the document, which then may show no fault at all, it also gets one that says so, `at` its DOCTYPE
/// or its root.
pub(super) fn judge_dtd(document_type: &DocumentType, at: Location, report: &mut Report) {
    let DocumentType { dtd, own_unparsed, .. } = document_type;
    let (mut elsewhere, mut first) = (0, None);
    for finding in dtd.findings() {
        let is_error = finding.severity() == Severity::Error;
        if report.wants(finding.kind())
            && (is_error || matches!(finding.kind(), FindingKind::Reader(_)))
        {
            let place =
                finding.location().filter(|place| is_error && place.source() != at.source());
            elsewhere += usize::from(place.is_some());
            first = first.or(place);
            report.add(finding.clone());
        }
    }
    // VC: Notation Declared
    for entity in own_unparsed {
        if let Some(notation) =
            entity.notation().filter(|name| dtd.document().notation(name).is_none())
        {
            let (entity_name, notation) = (Short(entity.name()), Short(notation));
            let message = format!(
                "the entity `{entity_name}` names the notation `{notation}`, which is not declared"
            );
            let mut finding =
                Finding::in_document(FindingKind::UndeclaredNotation, entity.location(), message);
            finding.set_help("declare it with `<!NOTATION`");
            report.add(finding);
        }
    }
    if first.is_some() {
        let errors =
            if elsewhere == 1 { "an error".to_owned() } else { format!("{elsewhere} errors") };
        let message = format!("the DTD has {errors}, so no document that uses it is valid");
        let mut finding = Finding::in_document(FindingKind::InvalidDtd, Some(at), message);
        finding.set_related(first.cloned(), "the first is").set_help(
            "mend the DTD, or silence one kind with `--allow` (in Rust, `Validator::allow`)",
        );
        report.add(finding);
    }
}

/// VC: Root Element Type, for the root `name` at the mark.
pub(super) fn judge_root(
    name: &str,
    document_type: &DocumentType,
    stack: &Stack,
    report: &mut Report,
) {
    let Some(doctype) = &document_type.doctype else { return };
    // A name that is not declared has a finding of its own.
    let is_declared = document_type.dtd.document().element(name).is_some();
    if doctype.name() != name && (is_declared || !report.wants(FindingKind::UnknownElement)) {
        let (found, named) = (Short(name), Short(doctype.name()));
        let message = format!("the root element is `{found}`, but the DOCTYPE names `{named}`");
        let mut finding = Site::at(stack, 0).finding(FindingKind::WrongRoot, message);
        let help = match document_type.dtd.document().element(doctype.name()) {
            Some(_) => format!("write `<!DOCTYPE {found}`, or make `{named}` the root"),
            None => format!("write `<!DOCTYPE {found}`"),
        };
        finding.set_related(doctype.location(), "the DOCTYPE is").set_help(help);
        report.add(finding);
    }
}

/// For the root at the mark, in a document that has no DTD.
pub(super) fn no_dtd(stack: &Stack) -> Finding {
    let message = "the document has no DOCTYPE, so there is no DTD to validate it against".into();
    let mut finding = Site::at(stack, 0).finding(FindingKind::NoDtd, message);
    finding.set_help("add a DOCTYPE, or give a DTD with `--dtd` (in Rust, `Validator::with_dtd`)");
    finding
}

/// For the root `name` at the mark, if its DTD declares no element, as `<!DOCTYPE html>` does not.
pub(super) fn no_elements(name: &str, stack: &Stack) -> Finding {
    let message = format!("the element `{}` is not declared, nor is any other", Short(name));
    let mut finding = Site::at(stack, 0).finding(FindingKind::UnknownElement, message);
    finding.set_help(
        "name a DTD in the DOCTYPE, or give one with `--dtd` (in Rust, `Validator::with_dtd`)",
    );
    finding
}
