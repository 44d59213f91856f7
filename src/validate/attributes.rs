//! The validity constraints on the attributes of one tag.

use super::ids::Ids;
use super::report::Report;
use super::tag_report::{Attribute, TagReport};
use crate::decl::attlist::{AttributeType, DefaultKind};
use crate::entity::{Class, Entities};
use crate::schema::FindingKind;
use crate::schema::compiled::{AttributeId, ContentClass, ElementRule};
use crate::text::chars;
use crate::xml::Dtd;
use crate::xml::tag::{Form, TagView, Written};

/// The check of the tag at the mark.
pub(super) struct TagCheck<'a> {
    tag: TagView<'a>,
    entities: &'a Entities,
    /// Whether the document says that it is.
    standalone: bool,
    ids: &'a mut Ids,
    report: TagReport<'a>,
}

impl<'a> TagCheck<'a> {
    #[inline(always)]
    pub(super) fn new(
        (tag, dtd): (TagView<'a>, &'a Dtd),
        entities: &'a Entities,
        standalone: bool,
        ids: &'a mut Ids,
        report: &'a mut Report,
    ) -> Self {
        Self { tag, entities, standalone, ids, report: TagReport::new(tag, dtd, entities, report) }
    }

    #[inline(always)]
    pub(super) fn run(mut self) {
        let compiled = self.tag.dtd;
        let element = self.tag.tag.element.map(|id| compiled.element(id));
        let Some(element) = element.filter(|it| it.content != ContentClass::Undeclared) else {
            return self.presume_ids();
        };
        let (mut required, mut is_all_defined) = (0, true);
        for written in &self.tag.tag.written {
            let Some(id) = written.id else {
                is_all_defined = false;
                continue;
            };
            let rule = compiled.attribute(id);
            required += usize::from(rule.default == DefaultKind::Required);
            if rule.kind != AttributeType::Cdata || rule.default == DefaultKind::Fixed {
                self.written(written, id);
            }
        }
        if !is_all_defined || required < element.required.len() {
            self.undefined_and_missing(element);
        }
        if element.has_referring_default || self.standalone {
            self.defaults();
        }
    }

    /// VC: Attribute Value Type, VC: Fixed Attribute Default
    #[inline(always)]
    fn written(&mut self, written: &Written, id: AttributeId) {
        let (rule, value) = (self.tag.dtd.attribute(id), self.tag.value_of(written));
        let attribute = Attribute { id, value, offset: written.name.range().start };
        match written.form {
            // The entity that was skipped has had its finding.
            Form::Incomplete => return,
            Form::Folded if self.standalone && rule.external => {
                self.report.normalized_in_standalone(attribute)
            }
            _ => {}
        }
        if rule.default == DefaultKind::Fixed && value != self.tag.dtd.default_value(id) {
            return self.report.not_fixed_value(attribute);
        }
        let is_token = written.form == Form::Token;
        let are_tokens = is_token || written.form == Form::Tokens;
        let starts_name = |token: &str| chars::name_starts(token, 0);
        let fits = match rule.kind {
            AttributeType::Cdata => true,
            AttributeType::Enumeration | AttributeType::Notation => {
                self.tag.dtd.lists(rule, value.as_bytes())
            }
            AttributeType::Nmtoken => is_token || chars::is_name_token(value),
            AttributeType::Nmtokens => are_tokens || words(value).all(chars::is_name_token),
            AttributeType::Id | AttributeType::Idref | AttributeType::Entity => {
                if is_token {
                    starts_name(value)
                } else {
                    chars::is_name(value)
                }
            }
            _ if are_tokens => self.tag.tokens_of(written).all(starts_name),
            AttributeType::Idrefs | AttributeType::Entities => words(value).all(chars::is_name),
        };
        match rule.kind {
            _ if !fits => self.report.wrong_form(attribute),
            AttributeType::Id => self.define(attribute),
            AttributeType::Idref | AttributeType::Idrefs if are_tokens => {
                self.refer(attribute, self.tag.tokens_of(written))
            }
            AttributeType::Idref | AttributeType::Idrefs => self.refer(attribute, words(value)),
            AttributeType::Entity | AttributeType::Entities => self.name_entities(attribute),
            _ => {}
        }
    }

    /// VC: ID
    #[inline(always)]
    fn define(&mut self, attribute: Attribute<'_>) {
        self.ids.define(
            attribute.value,
            attribute.offset,
            &self.entities.stack,
            self.report.whole(),
        );
    }

    /// VC: IDREF
    #[inline(never)]
    fn refer<'n>(&mut self, attribute: Attribute<'_>, names: impl Iterator<Item = &'n str>) {
        let (stack, report) = (&self.entities.stack, self.report.whole());
        names
            .for_each(|name| self.ids.refer(name, (attribute.id, attribute.offset), stack, report));
    }

    /// VC: Entity Name
    #[inline(never)]
    fn name_entities(&mut self, attribute: Attribute<'_>) {
        let general = &self.entities.general;
        for name in words(attribute.value) {
            match general.find(name).map(|id| general.class(id)) {
                Some(Class::Unparsed) => {}
                _ if !self.report.wants(FindingKind::UnknownUnparsedEntity) => return,
                class => self.report.not_unparsed(attribute, name, class.is_some()),
            }
        }
    }

    /// What only a document can judge of the defaults that apply. Their form is the DTD's business.
    #[inline(never)]
    fn defaults(&mut self) {
        for id in self.tag.defaulted() {
            let (rule, value) = (self.tag.dtd.attribute(id), self.tag.dtd.default_value(id));
            let attribute = Attribute { id, value, offset: 0 };
            if self.standalone && rule.external {
                self.report.defaulted_in_standalone(attribute);
            }
            let are_names = || words(value).all(chars::is_name);
            match rule.kind {
                AttributeType::Idref | AttributeType::Idrefs if are_names() => {
                    self.refer(attribute, words(value))
                }
                AttributeType::Entity | AttributeType::Entities if are_names() => {
                    self.name_entities(attribute)
                }
                _ => {}
            }
        }
    }

    /// VC: Attribute Value Type and VC: Required Attribute. A misspelt required attribute is one
    /// mistake, and so is a misspelt ID with the references to it.
    #[cold]
    fn undefined_and_missing(&mut self, element: &ElementRule) {
        let (tag, mut meant) = (self.tag, Vec::new());
        for written in tag.tag.written.iter().filter(|it| it.id.is_none()) {
            if !self.report.wants(FindingKind::UnknownAttribute) {
                break;
            }
            let nearest = self.report.undefined(written);
            meant.extend(nearest);
            let is_id = |id| tag.dtd.attribute(id).kind == AttributeType::Id;
            if nearest.is_some_and(is_id) || tag.name_of(written).to_lowercase().ends_with("id") {
                self.ids.presume(tag.value_of(written));
            }
        }
        for &id in &element.required {
            if !self.report.wants(FindingKind::MissingAttribute) {
                break;
            }
            if !tag.gives(id) && !meant.contains(&id) {
                self.report.missing(id);
            }
        }
    }

    /// The element is not declared. If it has had a finding for that, any of its values may be its ID.
    #[cold]
    fn presume_ids(&mut self) {
        if self.report.wants(FindingKind::UnknownElement) {
            for written in &self.tag.tag.written {
                self.ids.presume(self.tag.value_of(written));
            }
        }
    }
}

/// The parts of a normalised value. An empty one has one part, which is empty.
#[inline(always)]
fn words(value: &str) -> impl Iterator<Item = &str> {
    value.split(' ')
}
