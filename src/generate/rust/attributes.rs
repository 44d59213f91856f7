//! The fields for an element's attributes, with a type for each enumeration and each shared set.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::docs;
use super::names::{Scope, start_of};
use super::types::{Attribute, Field, Holds, Role, Shape, Struct, TypeId, Types, Value};
use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType};
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{SchemaAttribute, SchemaElement};
use crate::text::printable::Short;

/// Fewer attributes are not worth a struct of their own.
const SMALLEST_SET: usize = 3;

/// An attribute's name and its values.
type EnumerationKey<'s> = (&'s str, Vec<&'s str>);

/// Something that may be shared.
#[derive(Default)]
struct Shared {
    /// How many elements have it.
    users: usize,
    id: Option<TypeId>,
}

#[derive(Default)]
pub(super) struct Attributes<'s> {
    /// A number for each distinct definition, by its text.
    definitions: HashMap<String, usize>,
    /// Each run of definitions that some parameter entity gives, by their numbers.
    sets: HashMap<Vec<usize>, Shared>,
    enumerations: HashMap<EnumerationKey<'s>, Shared>,
    /// By attribute name: how many of those enumerations have several users.
    shared_enumerations: HashMap<&'s str, usize>,
}

/// The struct that is being given attributes.
struct Target<'a, 's> {
    element: SchemaElement<'s>,
    /// The type of that element.
    owner: TypeId,
    shape: &'a mut Struct<'s>,
    names: &'a mut Scope,
}

impl<'s> Attributes<'s> {
    /// Counts what `elements` share.
    pub(super) fn new(elements: &[SchemaElement<'s>]) -> Self {
        let mut this = Self::default();
        for &element in elements {
            let numbers = this.numbers(element);
            // An entity that only names another gives the same run.
            let runs: HashSet<_> = runs(element).map(|(_, range)| range).collect();
            for range in runs {
                this.sets.entry(numbers[range].to_vec()).or_default().users += 1;
            }
            for definition in element.attributes().map(|it| it.definition()) {
                if let Some(key) = enumeration_key(definition) {
                    let shared = this.enumerations.entry(key).or_default();
                    shared.users += 1;
                    if shared.users == 2 {
                        *this.shared_enumerations.entry(definition.name()).or_default() += 1;
                    }
                }
            }
        }
        this
    }

    /// A struct with the attributes of `element`, whose type is `owner`.
    pub(super) fn of(
        &mut self,
        (element, owner): (SchemaElement<'s>, TypeId),
        names: &mut Scope,
        types: &mut Types<'s>,
        warnings: &mut Warnings,
    ) -> Struct<'s> {
        let mut shape = Struct::new(Role::Element(element.name()));
        let mut target = Target { element, owner, shape: &mut shape, names };
        let (all, numbers) = (element.attributes().collect::<Vec<_>>(), self.numbers(element));
        let (mut runs, mut index) = (runs(element).peekable(), 0);
        while let Some(&attribute) = all.get(index) {
            // An entity comes before those inside it, so the largest shared run is taken.
            match runs.next_if(|(_, range)| range.start <= index) {
                None => {
                    let docs = attribute.documentation().map(|text| docs::prose(&text));
                    self.add(attribute, docs.unwrap_or_default(), &mut target, types, warnings);
                    index += 1;
                }
                Some((entity, range)) => {
                    let key = &numbers[range.clone()];
                    if range.start == index && self.sets[key].users > 1 {
                        index = range.end;
                        self.add_set((entity, key, &all[range]), &mut target, types, warnings);
                    }
                }
            }
        }
        shape
    }

    fn numbers(&mut self, element: SchemaElement<'s>) -> Vec<usize> {
        let numbers = element.attributes().map(|attribute| {
            let next = self.definitions.len();
            *self.definitions.entry(attribute.definition().to_string()).or_insert(next)
        });
        numbers.collect()
    }

    /// Adds a field for the set of `members` that `entity` gives.
    fn add_set(
        &mut self,
        (entity, key, members): (&str, &[usize], &[SchemaAttribute<'s>]),
        target: &mut Target<'_, 's>,
        types: &mut Types<'s>,
        warnings: &mut Warnings,
    ) {
        let id = self.sets[key].id.unwrap_or_else(|| {
            let mut shape = Struct::new(Role::AttributeSet);
            let mut set = Target { shape: &mut shape, names: &mut Scope::of_fields(), ..*target };
            for &member in members {
                self.add(member, String::new(), &mut set, types, warnings);
            }
            let docs = format!("The attributes of {}.", docs::code(format_args!("%{entity};")));
            types.add((entity, "attributes"), docs, Shape::Struct(shape), target.owner)
        });
        self.sets.entry(key.to_vec()).or_default().id = Some(id);
        // What a comment says of a member holds for this element alone.
        let docs = docs::paragraphs(members.iter().filter_map(|member| {
            let text = docs::prose(&member.documentation()?);
            Some(format!("{}: {text}", docs::code(member.name())))
        }));
        let name = target.names.take(entity, "attributes");
        target.shape.fields.push(Field { name, docs, holds: Holds::AttributeSet(id) });
    }

    fn add(
        &mut self,
        attribute: SchemaAttribute<'s>,
        docs: String,
        target: &mut Target<'_, 's>,
        types: &mut Types<'s>,
        warnings: &mut Warnings,
    ) {
        let (name, definition) = (attribute.name(), attribute.definition());
        let (kind, mut default) = (definition.attribute_type(), definition.default());
        if default.value().is_some_and(|value| definition.check_value(value).is_err()) {
            let message = format!(
                "the default of `{}` is not of its type, so the attribute is required",
                Short(name)
            );
            warnings.add(WarningKind::InvalidDefault, message, attribute.location());
            default = AttributeDefault::Required;
        }
        target.shape.is_invalid_by_default |= default.value().is_some()
            && matches!(kind, AttributeType::Idref | AttributeType::Idrefs);
        if let AttributeDefault::Fixed(value) = default {
            return target.shape.fixed.push((name, value));
        }
        let value = match (enumeration_key(definition), kind) {
            (Some(key), _) => {
                let index = key.1.iter().position(|&value| Some(value) == default.value());
                Value::Enumeration(self.enumeration(key, target, types), index)
            }
            (_, AttributeType::Cdata) => Value::Text,
            (_, AttributeType::Idrefs | AttributeType::Entities | AttributeType::Nmtokens) => {
                Value::Tokens
            }
            _ => Value::Token,
        };
        let holds = Holds::Attribute(Attribute { name, value, default });
        target.shape.fields.push(Field { name: target.names.take(name, "attribute"), docs, holds });
    }

    fn enumeration(
        &mut self,
        key: EnumerationKey<'s>,
        target: &Target<'_, 's>,
        types: &mut Types<'s>,
    ) -> TypeId {
        let (attribute, values) = key.clone();
        let shared = self.enumerations.entry(key).or_default();
        // The attribute's name is enough for the one enumeration that elements share under it.
        let is_the_one = shared.users > 1 && self.shared_enumerations[attribute] == 1;
        let element = start_of(target.element.name());
        let element = if is_the_one || attribute.starts_with(element) { "" } else { element };
        *shared.id.get_or_insert_with(|| {
            let mut names = Scope::of_variants();
            let values = values.into_iter().map(|it| (names.take(it, ""), it)).collect();
            let wanted = format!("{element} {}", start_of(attribute));
            let docs = format!("A value of the attribute {}.", docs::code(attribute));
            types.add(
                (wanted.trim_start(), "value"),
                docs,
                Shape::Enumeration(values),
                target.owner,
            )
        })
    }
}

/// The parameter entities that give `element` enough attributes for a set.
fn runs<'s>(element: SchemaElement<'s>) -> impl Iterator<Item = (&'s str, Range<usize>)> {
    element.attribute_origins().filter(|(_, range)| range.len() >= SMALLEST_SET)
}

/// A value that is listed twice counts once.
fn enumeration_key(definition: AttributeDef<'_>) -> Option<EnumerationKey<'_>> {
    let mut seen = HashSet::default();
    let values: Vec<_> = definition.values().filter(|value| seen.insert(*value)).collect();
    (!values.is_empty()).then(|| (definition.name(), values))
}
