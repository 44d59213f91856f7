//! What a DTD can say and XML Schema cannot, and what the schema gets instead.

use super::deterministic;
use crate::decl::attlist::AttributeDefault;
use crate::decl::content::{Content, Occurrence, Particle, Term};
use crate::generate::grammar::{Attribute, Language, Pattern, ValueType};
use crate::generate::output::Warnings;
use crate::schema::{ElementId, SchemaAttribute, SchemaElement};
use crate::text::printable::Short;

/// The work that may go into one model is this, and so much more for each name in it.
const WORK: usize = 20_000;
const WORK_FOR_A_NAME: usize = 1_000;

pub(super) struct XmlSchema;

impl Language for XmlSchema {
    const HAS_TEXT_PATTERN: bool = false;

    /// Schema Component Constraint: Unique Particle Attribution
    fn replacement_model(
        element: SchemaElement<'_>,
        index_of: &impl Fn(ElementId) -> usize,
        warnings: &mut Warnings,
    ) -> Option<Pattern> {
        let any_child = || {
            let children =
                element.children().map(|it| Pattern::Element(index_of(it.element().id())));
            Pattern::joined(children.collect(), Pattern::Choice)
        };
        let content = element.content()?;
        let model = match content {
            Content::Mixed(mixed) if mixed.names().count() > element.children().count() => {
                return Some(any_child()?.repeated(Occurrence::ZeroOrMore));
            }
            Content::Children(model) if element.ambiguity().is_some() => model,
            _ => return None,
        };
        let work = WORK + WORK_FOR_A_NAME.saturating_mul(content.names().count());
        let automaton = element.automaton_within(work).ok();
        automaton.and_then(|it| deterministic::model(&it, index_of, work)).or_else(|| {
            let message = format!(
                "the content model of `{}` is not deterministic, and no equal one was found that \
                 is, so the schema takes its children in any order and number",
                Short(element.name())
            );
            warnings.add("wider-model", message, element.location());
            let least =
                if may_be_empty(model) { Occurrence::ZeroOrMore } else { Occurrence::OneOrMore };
            Some(any_child()?.repeated(least))
        })
    }

    fn fit_attributes<'s>(
        attributes: &mut [(SchemaAttribute<'s>, Option<Attribute<'s>>)],
        warnings: &mut Warnings,
    ) {
        let mut has_id = false;
        for (source, attribute) in attributes {
            let Some(Attribute { value_type, default, .. }) = attribute else { continue };
            let has_value =
                !matches!(default, AttributeDefault::Required | AttributeDefault::Implied);
            let (instead, why) = match *value_type {
                // Attribute Declaration Properties Correct, and the same of complex types.
                ValueType::Builtin("ID") if has_value => ("NCName", "an ID cannot have a default"),
                ValueType::Builtin("ID") if std::mem::replace(&mut has_id, true) => {
                    ("NCName", "an element cannot have two IDs")
                }
                ValueType::Builtin("ENTITY") if has_value => {
                    ("NCName", "a default cannot name an entity")
                }
                ValueType::Builtin("ENTITIES") if has_value => {
                    ("NMTOKENS", "a default cannot name an entity")
                }
                _ => continue,
            };
            *value_type = ValueType::Builtin(instead);
            let message = format!(
                "in XML Schema {why}, so `{}` has the type {instead}",
                Short(source.name())
            );
            warnings.add("wider-type", message, source.location());
        }
    }
}

/// Whether `model` matches no children at all. It may be of any depth.
fn may_be_empty(model: Particle<'_>) -> bool {
    // Each open group, with the answer that one member can settle it with, and its other members.
    let mut open = Vec::new();
    let mut next = model;
    loop {
        let answer = match (next.occurrence(), next.term()) {
            (Occurrence::Optional | Occurrence::ZeroOrMore, _) => true,
            (_, Term::Name(_)) => false,
            (_, Term::Sequence(members)) => {
                open.push((false, members));
                true
            }
            (_, Term::Choice(members)) => {
                open.push((true, members));
                false
            }
        };
        next = loop {
            let Some((settling, members)) = open.last_mut() else { return answer };
            match members.next().filter(|_| answer != *settling) {
                Some(member) => break member,
                None => _ = open.pop(),
            }
        };
    }
}
