//! Finding all that is wrong in a DTD that is well-formed.
//!
//! Each kind of declaration has a checker of its own, and all of them add to one `Report`.

mod attributes;
mod elements;
mod entities;
mod finding;
mod notations;
mod reading;
mod report;
mod unread;
mod wrong_file;

use self::attributes::AttributeChecker;
use self::elements::ElementChecker;
use self::entities::{EntityChecker, check_system_id};
pub use self::finding::{Finding, FindingKind, Severity};
use self::notations::NotationChecker;
use self::report::Report;
use self::unread::UnreadParts;
use super::merged::Merged;
use crate::document::Markup;

/// What the reader noticed, and then what is wrong in each declaration in turn.
pub(super) fn check(schema: &Merged<'_>) -> Vec<Finding> {
    let document = schema.document();
    let unread = UnreadParts::new(document);
    let mut notations = NotationChecker::new(document, &unread);
    let mut elements = ElementChecker::new(schema.elements(), &unread);
    let mut attributes = AttributeChecker::new(schema, &unread);
    let entities = EntityChecker::new(document);
    let mut report = Report::new(document);
    if wrong_file::check_web_page(document, &mut report) {
        return report.finish();
    }
    wrong_file::check_empty_files(document, &mut report);
    reading::check(document, &unread, &mut report);
    if let Some(doctype) = document.doctype() {
        elements.check_root(doctype, &mut report);
        check_system_id(doctype.system_id().unwrap_or_default(), doctype.location(), &mut report);
    }
    for node in document {
        match node.markup() {
            Markup::Element(_) => elements.check_next(&mut report),
            Markup::Attlist(_) => attributes.check_next(&mut notations, &mut report),
            Markup::Entity(entity) => {
                entities.check(entity, &mut report);
                notations.check_entity(entity, &mut report);
            }
            Markup::Notation(notation) => notations.check_notation(notation, &mut report),
            _ => {}
        }
    }
    report.finish()
}
