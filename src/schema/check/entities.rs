//! What the standard calls an error in an entity declaration, though it breaks no constraint.

use foldhash::HashSet;

use super::finding::FindingKind;
use super::report::Report;
use crate::decl::entity::EntityDecl;
use crate::document::Document;
use crate::location::Location;
use crate::syntax::reference::{self, Reference};
use crate::text::printable::Short;

pub(super) struct EntityChecker<'d> {
    document: &'d Document,
    /// The names that some declaration makes unparsed. Most DTDs have none, and are spared the
    /// search of every value.
    unparsed: HashSet<&'d str>,
}

impl<'d> EntityChecker<'d> {
    pub(super) fn new(document: &'d Document) -> Self {
        let unparsed = document.entities().filter(|entity| entity.notation().is_some());
        Self { document, unparsed: unparsed.map(EntityDecl::name).collect() }
    }

    pub(super) fn check(&self, entity: &EntityDecl<'_>, report: &mut Report<'_>) {
        if let Some(id) = entity.system_id() {
            check_system_id(id, entity.location(), report);
        }
        if !entity.is_parameter() {
            check_predefined(entity, report);
        }
        if !self.unparsed.is_empty() {
            self.check_references(entity, report);
        }
    }

    /// Section 4.4.9
    fn check_references(&self, entity: &EntityDecl<'_>, report: &mut Report<'_>) {
        let (text, mut told) = (entity.replacement_text().unwrap_or_default(), HashSet::default());
        for (at, _) in text.match_indices('&') {
            if let Ok((Reference::General(name), _)) = reference::parse(text, at)
                && self.unparsed.contains(name)
                && let Some(first) = self.document.general_entity(name)
                && first.notation().is_some()
                && told.insert(name)
            {
                let (user, name) = (Short(entity.name()), Short(name));
                let message =
                    format_args!("the value of `{user}` refers to the unparsed entity `{name}`");
                report
                    .add(FindingKind::UnparsedEntityReference, entity.location(), message)
                    .set_related(first.location(), "declared with `NDATA`")
                    .set_help("name it in an attribute of type ENTITY, without `&` and `;`");
            }
        }
    }
}

/// Section 4.2.2
pub(super) fn check_system_id(id: &str, at: Option<Location>, report: &mut Report<'_>) {
    if id.contains('#') {
        let short = Short(id);
        let message = format_args!("the system id \"{short}\" has a fragment");
        report
            .add(FindingKind::FragmentInSystemId, at, message)
            .set_help("remove it, or write `%23` for a `#` in the name of a file");
    }
}

/// Section 4.6: the replacement text must be a reference to the character, or, unless that would
/// start markup, the character itself.
fn check_predefined(entity: &EntityDecl<'_>, report: &mut Report<'_>) {
    let name = entity.name();
    let Some(character) = reference::predefined(name) else { return };
    let text = entity.replacement_text().unwrap_or_default();
    let is_itself = text.chars().eq([character]);
    let is_reference = text.starts_with("&#")
        && matches!(
            reference::parse(text, 0),
            Ok((Reference::Character(c), end)) if c == character && end == text.len()
        );
    if is_reference || (is_itself && !matches!(character, '<' | '&')) {
        return;
    }
    let wrong = if is_itself { "must be escaped twice, to stand for" } else { "must stand for" };
    let message = format_args!("the predefined entity `{name}` {wrong} `{character}`");
    let code = u32::from(character);
    report
        .add(FindingKind::InvalidPredefinedEntity, entity.location(), message)
        .set_help(format!("write `<!ENTITY {name} \"&#38;#{code};\">`, or remove the declaration"));
}
