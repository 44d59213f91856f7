//! What the reader noticed: its warnings, and the references that it skipped.

use foldhash::HashSet;

use super::finding::FindingKind;
use super::report::Report;
use super::unread::UnreadParts;
use crate::document::{DeclKind, Document};
use crate::event::notice::{SkipContext, SkipReason, Skipped};

pub(super) fn check<'d>(document: &'d Document, parts: &UnreadParts<'_>, report: &mut Report<'_>) {
    for warning in document.warnings() {
        let kind = FindingKind::Reader(warning.kind());
        report.add(kind, warning.location(), warning.message());
    }
    // With expansion off, references inside markup are passed over and not listed as skipped.
    let is_listed = document.skipped().any(|skipped| skipped.context == SkipContext::Inside);
    // Whether something has been passed over that could declare entities.
    let mut unread = parts.has_undecided_section() && !is_listed;
    // Each entity is reported at its first reference.
    let mut told = HashSet::default();
    let mut is_first =
        |it: &'d Skipped<'d>| told.insert((it.is_parameter(), it.name(), it.reason()));
    let before = report.len();
    for skipped in document.skipped() {
        match skipped.reason() {
            SkipReason::Undeclared if !unread && is_first(skipped) => {
                undeclared_entity(document, skipped, report)
            }
            // These have been told of, or follow from something that has.
            SkipReason::Undeclared | SkipReason::Unresolved => {}
            SkipReason::NotLoaded | SkipReason::ExpansionOff => {
                unread = true;
                if is_first(skipped) {
                    let message = format_args!("{skipped}; the check is incomplete");
                    report.add(FindingKind::Incomplete, skipped.location(), message);
                }
            }
        }
    }
    if let Some(markup) = parts.first_unexpanded().filter(|_| report.len() == before) {
        let message = "this was not expanded; the check is incomplete";
        report.add(FindingKind::Incomplete, markup.location(), message);
    }
}

/// VC: Entity Declared
fn undeclared_entity(document: &Document, skipped: &Skipped<'_>, report: &mut Report<'_>) {
    let kind = match skipped.is_parameter() {
        true => DeclKind::ParameterEntity,
        false => DeclKind::GeneralEntity,
    };
    let later = document.find(kind, skipped.name());
    let finding = report.add(FindingKind::UndeclaredEntity, skipped.location(), skipped);
    if let Some(later) = later {
        finding.set_related(later.location(), "declared too late");
        finding.set_help("move its declaration above this");
    } else {
        report.suggest(kind, skipped.name());
    }
}
