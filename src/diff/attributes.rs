//! Comparing an element's attributes.

use foldhash::HashSet;

use super::change::{About, Change, ChangeKind, Verdict, listing};
use super::example::{Setting, Subject};
use super::identity::{Identity, clash};
use super::values::{self, Judge, is_reference, may_be_left_out, names_entities};
use super::versions::Versions;
use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType};
use crate::error::Result;
use crate::schema::{SchemaAttribute, SchemaElement};
use crate::text::printable::Short;

/// A change without its subject and its places.
type Difference = (ChangeKind, String, Verdict);

pub(super) fn compare<'s>(
    versions: &'s Versions<'s>,
    identity: &mut Identity<'s>,
    element: SchemaElement<'s>,
    counterpart: SchemaElement<'s>,
) -> Result<Vec<Change>> {
    let kept = element.attributes().map(|old| (Some(old), counterpart.attribute(old.name())));
    let added = counterpart.attributes().filter(|new| element.attribute(new.name()).is_none());
    let owner = Owner { versions, element };
    let mut changes = Vec::new();
    for (old, new) in kept.chain(added.map(|new| (None, Some(new)))) {
        let definition = |attribute: SchemaAttribute<'s>| attribute.definition();
        let (name, differences) = match (old.map(definition), new.map(definition)) {
            (Some(old), Some(new)) if old != new => {
                (old.name(), owner.changed(identity, old, new)?)
            }
            (Some(old), None) => (old.name(), vec![owner.removed(old)]),
            (None, Some(new)) => (new.name(), vec![owner.added(new)]),
            _ => continue,
        };
        changes.extend(differences.into_iter().map(|(kind, what, verdict)| {
            let about = About::Attribute(element.name().into(), name.into());
            let cause = format!("the attribute `{}` {what}", Short(name));
            Change::new(kind, about, cause, [old, new].map(|it| it?.location()), verdict)
        }));
    }
    Ok(changes)
}

/// The old element whose attributes are compared.
struct Owner<'s> {
    versions: &'s Versions<'s>,
    element: SchemaElement<'s>,
}

impl<'s> Owner<'s> {
    fn removed(&self, old: AttributeDef<'s>) -> Difference {
        let verdict = self.refusing(old, values::plainest(old, &self.versions.old.unparsed));
        (ChangeKind::AttributeRemoved, "was removed".into(), verdict)
    }

    fn added(&self, new: AttributeDef<'s>) -> Difference {
        let is_required = new.default() == AttributeDefault::Required;
        let what = if is_required { "was added, and is required" } else { "was added" };
        (ChangeKind::AttributeAdded, what.into(), self.leaving_out(None, new))
    }

    fn changed(
        &self,
        identity: &mut Identity<'s>,
        old: AttributeDef<'s>,
        new: AttributeDef<'s>,
    ) -> Result<Vec<Difference>> {
        let judge = Judge::new(new);
        let is_free = |name: &String| {
            let names = [name.clone(), format!("1{name}")];
            names.iter().all(|it| !judge.lists(it) && new.default().value() != Some(it))
        };
        let others = (1..).map(|n| if n == 1 { "other".into() } else { format!("other{n}") });
        let unlisted = others.into_iter().find(is_free).unwrap_or_default();
        let samples = values::samples(old, &self.versions.old.unparsed, &unlisted);
        self.versions.budget.spend(samples.len(), self.element)?;
        let mut samples = samples.iter().map(|it| &**it);

        // An entity that both versions could name, and the new one lacks, is a change of its own.
        let needs_entity = names_entities(new) && !names_entities(old);
        let lacks_entity = |value| needs_entity && !self.versions.new.unparsed.covers(value);
        let misfit = samples.clone().find(|&it| !judge.fits_type(it) || lacks_entity(it));
        // What the same default breaks, it breaks because of the type.
        let mut of_default = Some(
            self.refusing(old, samples.find(|it| !judge.fits_default(it)))
                .or_else(|| Ok(self.leaving_out(Some(old), new)))?,
        );
        let mut differences = Vec::new();
        if let Some(what) = type_change(old, new, &judge) {
            let inherited = of_default.take_if(|_| old.default() == new.default());
            let verdict = self
                .refusing(old, misfit)
                .or_else(|| identity.verdict(self.element, old, new))?
                .or_else(|| Ok(inherited.unwrap_or(Verdict::Compatible)))?;
            differences.push((ChangeKind::TypeChanged, what, verdict));
        }
        if let Some(verdict) = of_default.filter(|_| old.default() != new.default()) {
            let (kind, what) = default_change(old.default(), new.default());
            differences.push((kind, what, verdict));
        }
        Ok(differences)
    }

    /// The verdict if the new version refuses this `value`.
    fn refusing(&self, old: AttributeDef<'_>, value: Option<&str>) -> Verdict {
        value.map_or(Verdict::Compatible, |value| {
            let setting = Some(Setting::new(old, value));
            self.versions.verdict(&Subject { setting, ..self.element.id().into() })
        })
    }

    /// The verdict for tags that lack the attribute.
    fn leaving_out(&self, old: Option<AttributeDef<'_>>, new: AttributeDef<'_>) -> Verdict {
        if old.is_some_and(|old| !may_be_left_out(old, &self.versions.old.unparsed)) {
            return Verdict::Compatible;
        }
        let setting = Some(Setting::left_out(new.name(), old));
        let subject = Subject { setting, ..self.element.id().into() };
        if !may_be_left_out(new, &self.versions.new.unparsed) {
            return self.versions.verdict(&subject);
        }
        let known: HashSet<_> = old.into_iter().flat_map(default_references).collect();
        match default_references(new).find(|name| !known.contains(name)) {
            Some(reserved) => clash(self.versions, &Subject { reserved, ..subject }),
            None => Verdict::Compatible,
        }
    }
}

/// The IDs that a tag needs if it lacks the attribute.
fn default_references(definition: AttributeDef<'_>) -> impl Iterator<Item = &str> {
    let value = definition.default().value().filter(|_| is_reference(definition));
    value.unwrap_or_default().split_ascii_whitespace()
}

/// How the type differs, if it does. The order of listed values means nothing.
fn type_change(old: AttributeDef<'_>, new: AttributeDef<'_>, judge: &Judge<'_>) -> Option<String> {
    if old.attribute_type() != new.attribute_type() {
        return Some(format!("is now {}, and was {}", type_of(new), type_of(old)));
    }
    let old_judge = Judge::new(old);
    let lost: Vec<_> = old.values().filter(|it| !judge.lists(it)).collect();
    let gained: Vec<_> = new.values().filter(|it| !old_judge.lists(it)).collect();
    let parts = [("no longer", lost), ("now", gained)];
    let parts = parts.iter().filter(|(_, values)| !values.is_empty());
    let parts: Vec<_> = parts.map(|(when, it)| format!("{when} takes {}", listing(it))).collect();
    (!parts.is_empty()).then(|| parts.join("; it "))
}

fn type_of(definition: AttributeDef<'_>) -> String {
    let listed = listing(&definition.values().collect::<Vec<_>>());
    match definition.attribute_type() {
        AttributeType::Enumeration => format!("a list of {listed}"),
        AttributeType::Notation => format!("a list of the notations {listed}"),
        other => format!("`{other}`"),
    }
}

fn default_change(old: AttributeDefault<'_>, new: AttributeDefault<'_>) -> (ChangeKind, String) {
    let words = |default| match default {
        AttributeDefault::Required => "required".into(),
        AttributeDefault::Implied => "optional".into(),
        AttributeDefault::Fixed(value) => format!("fixed to \"{}\"", Short(value)),
        AttributeDefault::Value(value) => format!("\"{}\" by default", Short(value)),
    };
    let words: [String; 2] = [words(new), words(old)];
    match new {
        AttributeDefault::Required => (ChangeKind::AttributeRequired, "is now required".into()),
        _ => (ChangeKind::DefaultChanged, format!("is now {}", words.join(", and was "))),
    }
}
