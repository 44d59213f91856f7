//! Comparing general entities and notations.

use std::cell::LazyCell;
use std::ptr;

use super::change::{About, Change, ChangeKind, Verdict};
use super::entity_use::Hosts;
use super::values::general_entities;
use super::versions::Versions;
use crate::decl::entity::EntityDecl;
use crate::decl::notation::NotationDecl;
use crate::document::{Document, EntityTable, Expansion};
use crate::error::Result;
use crate::location::{Location, Source};
use crate::options::Options;
use crate::resolve::Request;
use crate::syntax::reference::PREDEFINED;
use crate::text::printable::Short;

pub(super) fn compare<'s>(versions: &'s Versions<'s>) -> Result<Vec<Change>> {
    let documents = [versions.old.schema.document(), versions.new.schema.document()];
    let tables = documents.map(|it| LazyCell::new(move || it.entity_table(&Options::new()).ok()));
    let hosts = LazyCell::new(|| Hosts::new(versions));
    let losing = |old: &EntityDecl<'_>| match old.notation() {
        Some(_) => hosts.without_unparsed(old.name()),
        None => hosts.without_parsed(old, expansion(&tables[0], old)),
    };
    let mut changes = Vec::new();
    let pairs = pairs(documents, general_entities, Document::general_entity, EntityDecl::name);
    for (name, old, new) in pairs.filter(|(name, ..)| !PREDEFINED.contains(name)) {
        let (kind, what, verdict) = match (old, new) {
            (Some(old), None) => (ChangeKind::EntityRemoved, "was removed".into(), losing(old)?),
            (Some(old), Some(new)) => {
                let expand = || [expansion(&tables[0], old), expansion(&tables[1], new)];
                if is_same_entity(old, new, expand) {
                    continue;
                }
                let is_same_sort = old.notation().is_some() == new.notation().is_some();
                let verdict = match (old.replacement_text(), new.replacement_text()) {
                    _ if !is_same_sort => losing(old)?,
                    // WFC: No External Entity References
                    (Some(_), None) => hosts.without_in_attributes(name)?,
                    _ => Verdict::Compatible,
                };
                let what = format!("is now {}, and was {}", meaning(new), meaning(old));
                (ChangeKind::EntityChanged, what, verdict)
            }
            _ => (ChangeKind::EntityAdded, "was added".into(), Verdict::Compatible),
        };
        let (about, places) = (About::Entity(name.into()), [old, new].map(|it| it?.location()));
        changes.push(Change::new(kind, about, format!("the entity {what}"), places, verdict));
    }
    changes.extend(notations(documents));
    Ok(changes)
}

/// No document names a notation but through an attribute's list, whose change is reported itself.
fn notations<'d>(documents: [&'d Document; 2]) -> impl Iterator<Item = Change> {
    let binding = |document: &'d Document| {
        let first = |it: &NotationDecl<'_>| document.notation(it.name());
        document.notations().filter(move |&it| first(it).is_some_and(|first| ptr::eq(first, it)))
    };
    let pairs = pairs(documents, binding, Document::notation, NotationDecl::name);
    pairs.filter_map(|(name, old, new)| {
        let places = [old, new].map(|it| it?.location());
        let (kind, what) = match (old, new) {
            (Some(old), Some(new)) => {
                let is_same = old.public_id() == new.public_id()
                    && is_same_system_id([old.system_id(), new.system_id()], &places);
                (!is_same).then_some((ChangeKind::NotationChanged, "has other ids"))?
            }
            (Some(_), None) => (ChangeKind::NotationRemoved, "was removed"),
            _ => (ChangeKind::NotationAdded, "was added"),
        };
        let (about, cause) = (About::Notation(name.into()), format!("the notation {what}"));
        Some(Change::new(kind, about, cause, places, Verdict::Compatible))
    })
}

/// Each name that either document declares, with its old and its new declaration.
fn pairs<'d, T: 'd, I: Iterator<Item = &'d T>>(
    [old, new]: [&'d Document; 2],
    all: impl Fn(&'d Document) -> I,
    find: fn(&'d Document, &str) -> Option<&'d T>,
    name: fn(&'d T) -> &'d str,
) -> impl Iterator<Item = (&'d str, Option<&'d T>, Option<&'d T>)> {
    let added = all(new).filter(move |&it| find(old, name(it)).is_none());
    all(old).chain(added).map(name).map(move |name| (name, find(old, name), find(new, name)))
}

fn expansion<'t>(table: &'t Option<EntityTable>, entity: &EntityDecl<'_>) -> Option<&'t Expansion> {
    table.as_ref()?.expansion(entity.name()).ok()
}

/// An entity that only refers to a changed one is the same, since that one is reported.
fn is_same_entity<'t>(
    old: &EntityDecl<'_>,
    new: &EntityDecl<'_>,
    expand: impl FnOnce() -> [Option<&'t Expansion>; 2],
) -> bool {
    match (old.replacement_text(), new.replacement_text()) {
        (Some(old), Some(new)) => {
            let meaning = |it: &'t Expansion| it.text().ok_or(it.xml());
            old == new || matches!(expand(), [Some(old), Some(new)] if meaning(old) == meaning(new))
        }
        _ => {
            let ids = [old.system_id(), new.system_id()];
            (old.public_id(), old.notation()) == (new.public_id(), new.notation())
                && is_same_system_id(ids, &[old.location(), new.location()])
        }
    }
}

/// Two versions often lie in two folders, so ids that are written alike are the same. So are those
/// that lead to one place.
fn is_same_system_id(ids: [Option<&str>; 2], places: &[Option<Location>; 2]) -> bool {
    let target = |version: usize| {
        let base = places[version].as_ref()?.source();
        let absolute = base.as_path().and_then(|it| std::path::absolute(it).ok());
        let base = absolute.map_or_else(|| base.clone(), Source::from_path);
        Request::new(ids[version]?).with_base(&base).target().ok()
    };
    ids[0] == ids[1] || target(0).is_some_and(|old| Some(old) == target(1))
}

fn meaning(entity: &EntityDecl<'_>) -> String {
    let file = Short(entity.system_id().unwrap_or_default());
    let public = entity.public_id().map(|id| format!(" (\"{}\")", Short(id))).unwrap_or_default();
    match (entity.replacement_text(), entity.notation()) {
        (Some(text), _) => format!("\"{}\"", Short(text)),
        (None, Some(notation)) => format!("the `{}` file \"{file}\"{public}", Short(notation)),
        (None, None) => format!("the file \"{file}\"{public}"),
    }
}
