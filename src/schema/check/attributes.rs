//! The constraints on attribute definitions.
//!
//! Those on a definition alone hold for each that is written. Those on an element's attributes
//! hold for the definitions that bind.

use std::fmt::Display;
use std::{mem, slice};

use foldhash::HashMap;

use super::finding::{Finding, FindingKind};
use super::notations::NotationChecker;
use super::report::Report;
use super::unread::UnreadParts;
use crate::decl::attlist::{AttributeDef, AttributeType};
use crate::decl::content::Content;
use crate::document::DeclKind;
use crate::schema::attribute_table::{AttributeIndex, Definition, Listed};
use crate::schema::id::ElementId;
use crate::schema::merged::Merged;
use crate::schema::value::AttributeValueError;
use crate::text::display::display_with;
use crate::text::printable::Short;

pub(super) struct AttributeChecker<'s> {
    schema: &'s Merged<'s>,
    unread: &'s UnreadParts<'s>,
    unchecked: slice::Iter<'s, Listed<'s>>,
    /// By element id.
    seen: Vec<Seen<'s>>,
    /// The values of the current definition, sorted.
    values: Vec<&'s str>,
    /// The same for the binding definitions that are repeated.
    binding_values: HashMap<AttributeIndex, Vec<&'s str>>,
}

/// What an element has had so far.
#[derive(Clone, Default)]
struct Seen<'s> {
    has_list: bool,
    id_attribute: Option<Definition<'s>>,
    notation_attribute: Option<Definition<'s>>,
}

impl<'s> AttributeChecker<'s> {
    pub(super) fn new(schema: &'s Merged<'s>, unread: &'s UnreadParts<'s>) -> Self {
        Self {
            schema,
            unread,
            unchecked: schema.attributes().lists().iter(),
            seen: vec![Seen::default(); schema.elements().len()],
            values: Vec::new(),
            binding_values: HashMap::default(),
        }
    }

    /// Checks the next attribute list.
    pub(super) fn check_next(
        &mut self,
        notations: &mut NotationChecker<'s>,
        report: &mut Report<'_>,
    ) {
        let Some(&listed) = self.unchecked.next() else { return };
        let (attributes, name) = (self.schema.attributes(), listed.list.element());
        if !mem::replace(&mut self.seen[listed.element.index()].has_list, true)
            && !self.schema.elements().is_declared(listed.element)
            && !self.unread.may_declare(DeclKind::Element, name)
        {
            let short = Short(name);
            let message =
                format_args!("attributes are defined for `{short}`, which is not declared");
            report.add(FindingKind::AttlistWithoutElement, listed.list.location(), message);
            report.suggest(DeclKind::Element, name);
        }
        for (definition, binding) in attributes.rows(listed) {
            self.listed_values(definition, notations, report);
            default_value(definition, report);
            if attributes.get(binding) == definition {
                self.binding(definition, listed.element, report);
            } else {
                self.repeat(definition, binding, report);
            }
        }
    }

    /// VC: No Duplicate Tokens, VC: Notation Attributes
    fn listed_values(
        &mut self,
        definition: Definition<'s>,
        notations: &mut NotationChecker<'s>,
        report: &mut Report<'_>,
    ) {
        let kind = definition.get().attribute_type();
        if !matches!(kind, AttributeType::Enumeration | AttributeType::Notation) {
            return self.values.clear();
        }
        sort_values(definition.get(), &mut self.values);
        for same in self.values.chunk_by(|a, b| a == b) {
            if same.len() > 1 {
                let short = Short(same[0]);
                let predicate = format_args!("lists `{short}` twice");
                blame(report, FindingKind::DuplicateToken, definition, predicate)
                    .set_help("list it once");
            }
            if kind == AttributeType::Notation {
                notations.require(same[0], subject(definition), definition.location(), report);
            }
        }
    }

    fn binding(&mut self, definition: Definition<'s>, element: ElementId, report: &mut Report<'_>) {
        let (attribute, kind) = (definition.get(), definition.get().attribute_type());
        let is_mode = |value| matches!(value, "default" | "preserve");
        if attribute.name() == "xml:space"
            && !(kind == AttributeType::Enumeration && attribute.values().all(is_mode))
        {
            let predicate = "must be an enumeration of `default`, `preserve` or both";
            blame(report, FindingKind::InvalidXmlSpace, definition, predicate)
                .set_help("write its type as `(default | preserve)`");
        }
        let seen = &mut self.seen[element.index()];
        let (first, finding) = match kind {
            AttributeType::Id => (&mut seen.id_attribute, FindingKind::MultipleIdAttributes),
            AttributeType::Notation => {
                (&mut seen.notation_attribute, FindingKind::MultipleNotationAttributes)
            }
            _ => return,
        };
        if let Some(first) = *first {
            let other = Short(first.get().name());
            blame(
                report,
                finding,
                definition,
                format_args!("has the type {kind}, as `{other}` does"),
            )
            .set_related(first.location(), "the first is defined")
            .set_help(format!("an element may have only one {kind} attribute"));
        } else {
            *first = Some(definition);
        }
        if kind == AttributeType::Notation
            && let Some(element) = self.schema.elements().declaration(element)
            && matches!(element.content(), Content::Empty)
        {
            let predicate = "has the type NOTATION, but the element is EMPTY";
            blame(report, FindingKind::NotationOnEmptyElement, definition, predicate)
                .set_related(element.location(), "the element is declared")
                .set_help("use an enumeration, or let the element have content");
        }
    }

    /// Compares a definition with the one that binds its name. The order of values is no matter.
    fn repeat(
        &mut self,
        definition: Definition<'s>,
        binding: AttributeIndex,
        report: &mut Report<'_>,
    ) {
        let first = self.schema.attributes().get(binding);
        let first_values = self.binding_values.entry(binding).or_insert_with(|| {
            let mut values = Vec::new();
            sort_values(first.get(), &mut values);
            values
        });
        let difference = if first.get().attribute_type() != definition.get().attribute_type() {
            "another type"
        } else if *first_values != self.values {
            "other values"
        } else if first.get().default() != definition.get().default() {
            "another default"
        } else {
            return;
        };
        let predicate = format_args!("is defined again, with {difference}");
        blame(report, FindingKind::ConflictingAttribute, definition, predicate)
            .set_related(first.location(), "first defined")
            .set_help("only the first definition has effect");
    }
}

/// Fills `values` with those of `attribute`, sorted by length first because that is quick.
fn sort_values<'s>(attribute: AttributeDef<'s>, values: &mut Vec<&'s str>) {
    values.clear();
    values.extend(attribute.values());
    values.sort_unstable_by_key(|&value| (value.len(), value));
}

/// VC: ID Attribute Default, VC: Attribute Default Value Syntactically Correct
fn default_value(definition: Definition<'_>, report: &mut Report<'_>) {
    let (attribute, kind) = (definition.get(), definition.get().attribute_type());
    let Some(value) = attribute.default().value() else { return };
    if kind == AttributeType::Id {
        blame(report, FindingKind::IdWithDefault, definition, "is an ID and has a default value")
            .set_help("use `#IMPLIED` or `#REQUIRED`");
    }
    let Err(error) = attribute.check_value(value) else { return };
    let (reason, help) = if error == AttributeValueError::NotListed {
        let values = attribute.values().collect::<Vec<_>>().join(" | ");
        ("is not listed".to_owned(), format!("{error}: {}", Short(&values)))
    } else {
        (format!("does not fit the type {kind}"), error.to_string())
    };
    let short = Short(value);
    let predicate = format_args!("has the default \"{short}\", which {reason}");
    blame(report, FindingKind::InvalidDefault, definition, predicate).set_help(help);
}

/// Reports a sentence about `definition`, which is its subject.
#[cold]
fn blame<'r>(
    report: &'r mut Report<'_>,
    kind: FindingKind,
    definition: Definition<'_>,
    predicate: impl Display,
) -> &'r mut Finding {
    report.add(kind, definition.location(), format_args!("{} {predicate}", subject(definition)))
}

fn subject(definition: Definition<'_>) -> impl Display {
    let (name, element) = (Short(definition.get().name()), Short(definition.list.element()));
    display_with(move |f| write!(f, "the attribute `{name}` of `{element}`"))
}
