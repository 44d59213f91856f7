//! A whole comparison.

use super::change::{About, Change, ChangeKind, Verdict};
use super::example::Subject;
use super::identity::Identity;
use super::versions::Versions;
use super::{attributes, content, entities};
use crate::error::Result;
use crate::event::notice::SkipReason;
use crate::schema::root::declared_root;
use crate::schema::{ElementId, Finding, FindingKind, Schema, SchemaElement, Severity};
use crate::xml::unread::unread;

/// The changes from `old` to `new`: the breaking ones first, and otherwise in the order of
/// declaration. Any element may be the root of a document.
///
/// # Errors
///
/// If a module of either DTD was not loaded, since any verdict could then be wrong. With
/// [`ErrorKind::AutomatonTooLarge`](crate::ErrorKind::AutomatonTooLarge) if the work is far out of
/// proportion to the size of the DTDs.
pub fn compare(old: &Schema<'_>, new: &Schema<'_>) -> Result<Vec<Change>> {
    compare_from(old, new, &[])
}

/// As [`compare`], for documents whose root has one of the names `roots`, or any if there are none.
/// A change to something that they cannot hold is reported, and is not breaking.
///
/// # Errors
///
/// As for [`compare`], or if `old` does not declare a root.
pub fn compare_from(old: &Schema<'_>, new: &Schema<'_>, roots: &[&str]) -> Result<Vec<Change>> {
    let mut skipped = old.document().skipped().chain(new.document().skipped());
    if let Some(module) = skipped.find(|it| it.reason() == SkipReason::NotLoaded) {
        let help = "read it without `--no-external` (in Rust, with `Options::resolver`)";
        return Err(unread(module).with_help(help));
    }
    let roots: Vec<ElementId> = match roots {
        [] => old.elements().map(|it| it.id()).collect(),
        _ => roots.iter().map(|name| Ok(declared_root(old, name)?.id())).collect::<Result<_>>()?,
    };
    changes(&Versions::new(old, new, &roots))
}

fn changes<'s>(versions: &'s Versions<'s>) -> Result<Vec<Change>> {
    let (mut changes, mut identity) = (new_errors(versions), Identity::new(versions));
    let about = |element: SchemaElement<'_>| About::Element(element.name().into());
    for old in versions.old.schema.elements() {
        if let Some(new) = versions.old.counterpart(old.id()) {
            changes.extend(content::compare(versions, old, new)?);
            changes.extend(attributes::compare(versions, &mut identity, old, new)?);
        } else {
            let (kind, cause) = (ChangeKind::ElementRemoved, "the element was removed".into());
            let verdict = versions.verdict(&old.id().into());
            changes.push(Change::new(kind, about(old), cause, [old.location(), None], verdict));
        }
    }
    for new in versions.new.schema.elements() {
        if versions.new.counterpart(new.id()).is_none() {
            let (kind, cause) = (ChangeKind::ElementAdded, "the element was added".into());
            let places = [None, new.location()];
            changes.push(Change::new(kind, about(new), cause, places, Verdict::Compatible));
        }
    }
    changes.extend(entities::compare(versions)?);
    changes.sort_by_key(|change| !change.is_breaking());
    Ok(changes)
}

/// No document is valid under a DTD that breaks a validity constraint. If the old one does too, its
/// users have evidently been let off, and both are taken as they are meant.
fn new_errors(versions: &Versions<'_>) -> Vec<Change> {
    let errors = |schema: &Schema<'_>| -> Vec<Finding> {
        let mut findings = schema.check();
        // Determinism is asked "for compatibility" only, and is no validity constraint.
        findings.retain(|it| {
            it.severity() == Severity::Error && it.kind() != FindingKind::NondeterministicModel
        });
        findings
    };
    let found = errors(versions.new.schema);
    if found.is_empty() || !errors(versions.old.schema).is_empty() {
        return Vec::new();
    }
    let subjects = versions.old.schema.elements().map(|it| Subject::from(it.id()));
    let size =
        |it: &Subject<'_>| versions.old.documents.plan(it).map_or(u64::MAX, |it| it.size.into());
    let smallest = subjects.min_by_key(size);
    let changes = found.iter().map(|error| {
        let cause = format!("the new DTD is not valid: {}", error.message());
        let verdict = smallest.map_or(Verdict::Compatible, |it| versions.verdict(&it));
        let places = [None, error.location().cloned()];
        Change::new(ChangeKind::DtdInvalid, About::Dtd, cause, places, verdict)
    });
    changes.collect()
}
