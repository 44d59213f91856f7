//! The changes of type that break a document through its IDs, though each value keeps its form.

use foldhash::{HashMap, HashSet};

use super::change::Verdict;
use super::example::{Instance, Partners, Setting, Subject};
use super::values::{self, is_reference};
use super::versions::Versions;
use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType};
use crate::error::Result;
use crate::schema::{Schema, SchemaElement};

/// What finding the smallest documents anew costs in the budget, for each rule of the grammar.
const RULE_COST: usize = 8;

/// What the second attribute in a clash does with the value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    /// It refers to it, in both versions.
    Refers,
    /// It has it too, and is an ID in the new version.
    Repeats,
}

pub(super) struct Identity<'a> {
    versions: &'a Versions<'a>,
    /// The tables that were used last, which the next element is likely to need too.
    partners: HashMap<Role, (&'a str, Partners<'a>)>,
    /// The names to which some reference is fixed.
    fixed_names: Vec<&'a str>,
}

fn is_id(definition: AttributeDef<'_>) -> bool {
    definition.attribute_type() == AttributeType::Id
}

fn fixed(definition: AttributeDef<'_>) -> Option<&str> {
    if let AttributeDefault::Fixed(value) = definition.default() { Some(value) } else { None }
}

impl<'a> Identity<'a> {
    pub(super) fn new(versions: &'a Versions<'a>) -> Self {
        let attributes = versions.old.schema.elements().flat_map(|it| it.attributes());
        let references = attributes.map(|it| it.definition()).filter(|&it| is_reference(it));
        let mut fixed_names: Vec<_> =
            references.filter_map(fixed).flat_map(str::split_ascii_whitespace).collect();
        fixed_names.sort_unstable();
        fixed_names.dedup();
        Self { versions, partners: HashMap::default(), fixed_names }
    }

    /// The verdict on an attribute whose `new` type takes all its `old` values.
    pub(super) fn verdict(
        &mut self,
        element: SchemaElement<'a>,
        old: AttributeDef<'a>,
        new: AttributeDef<'_>,
    ) -> Result<Verdict> {
        let Some(plainest) = values::plainest(old, &self.versions.old.unparsed) else {
            return Ok(Verdict::Compatible);
        };
        if is_reference(new) && !is_reference(old) {
            let setting = Some(Setting::new(old, plainest));
            let subject = Subject { setting, reserved: plainest, ..element.id().into() };
            return Ok(clash(self.versions, &subject));
        }
        let (role, others) = match (is_id(old), is_id(new)) {
            (true, false) => (Role::Refers, self.fixed_names.clone()),
            (false, true) if fixed(old).is_none() => {
                (Role::Repeats, old.values().skip(1).collect())
            }
            (false, true) => (Role::Repeats, Vec::new()),
            _ => return Ok(Verdict::Compatible),
        };
        self.versions.budget.spend(others.len(), element)?;
        for value in [plainest].into_iter().chain(others) {
            let verdict = self.with_partner(element, Setting::new(old, value), role)?;
            if verdict != Verdict::Compatible {
                return Ok(verdict);
            }
        }
        Ok(Verdict::Compatible)
    }

    fn with_partner(
        &mut self,
        element: SchemaElement<'a>,
        setting: Setting<'a>,
        role: Role,
    ) -> Result<Verdict> {
        let (versions, value) = (self.versions, setting.value.unwrap_or_default());
        if self.partners.get(&role).is_none_or(|(known, _)| *known != value) {
            let elements = versions.old.schema.elements();
            let attributes: usize = elements.clone().map(|it| it.attributes().len()).sum();
            versions
                .budget
                .spend(RULE_COST * versions.old.documents.rules() + attributes, element)?;
            let settings = elements.map(|it| partner(versions, it, role, value)).collect();
            self.partners.insert(role, (value, versions.old.documents.partners(settings)));
        }
        let subject = Subject {
            setting: Some(setting),
            partners: self.partners.get(&role).map(|it| &it.1),
            is_own_partner: role == Role::Refers
                && partner(versions, element, role, value).is_some(),
            ..element.id().into()
        };
        Ok(clash(versions, &subject))
    }
}

/// An attribute of the old `element` that can play the `role` for `value`.
fn partner<'a>(
    versions: &Versions<'a>,
    element: SchemaElement<'a>,
    role: Role,
    value: &'a str,
) -> Option<Setting<'a>> {
    let counterpart = versions.old.counterpart(element.id())?;
    element.attributes().map(|it| it.definition()).find_map(|old| {
        let new = counterpart.attribute(old.name())?.definition();
        let plays = match role {
            Role::Refers => is_reference(old) && is_reference(new),
            Role::Repeats => is_id(new),
        };
        let written = fixed(old).unwrap_or(value);
        let takes = || {
            written.split(' ').any(|name| name == value)
                && old.check_value(written).is_ok()
                && (!values::names_entities(old) || versions.old.unparsed.covers(written))
        };
        (plays && takes()).then(|| Setting::new(old, written))
    })
}

/// The verdict on a `subject` that is meant to repeat an ID or to refer to none. Another change in
/// the same document can undo that, so an example is given only if it holds.
pub(super) fn clash(versions: &Versions<'_>, subject: &Subject<'_>) -> Verdict {
    versions.verdict_if(subject, |instance| !keeps_ids(instance, versions.new.schema))
}

/// Whether the `instance` keeps `VC: ID` and `VC: IDREF` under `schema`.
fn keeps_ids(instance: &Instance<'_>, schema: &Schema<'_>) -> bool {
    let (mut ids, mut references) = (HashSet::default(), Vec::new());
    for element in &instance.0 {
        let written: HashMap<_, _> = element.attributes.iter().map(|it| (it.0, &*it.1)).collect();
        for attribute in schema.element(element.name).into_iter().flat_map(|it| it.attributes()) {
            let definition = attribute.definition();
            let value = written.get(attribute.name()).copied().or(definition.default().value());
            let mut names = value.unwrap_or_default().split_ascii_whitespace();
            if is_reference(definition) {
                references.extend(names);
            } else if is_id(definition) && !names.all(|name| ids.insert(name)) {
                return false;
            }
        }
    }
    references.iter().all(|name| ids.contains(name))
}
