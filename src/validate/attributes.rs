//! The validity constraints on the attributes of one tag.

use super::ids::Ids;
use super::report::{Report, Site};
use crate::decl::attlist::{AttributeType, DefaultKind};
use crate::entity::{Class, Entities};
use crate::schema::compiled::{AttributeId, ContentClass, ElementRule};
use crate::schema::{Finding, FindingKind};
use crate::text::chars;
use crate::text::printable::Short;
use crate::text::words::{did_you_mean, list};
use crate::xml::Dtd;
use crate::xml::tag::{Form, TagView, Written};

/// One tag gets no more findings than this, since they wait together until it has been checked.
const MOST_FINDINGS: usize = 1000;

/// One attribute of the tag, written or defaulted.
#[derive(Clone, Copy)]
struct Given<'a> {
    id: AttributeId,
    value: &'a str,
    /// Where its name is in the tag. A default is at the tag's start.
    offset: usize,
}

/// The check of the tag at the mark.
pub(super) struct TagCheck<'a> {
    tag: TagView<'a>,
    dtd: &'a Dtd,
    entities: &'a Entities,
    standalone: bool,
    ids: &'a mut Ids,
    report: &'a mut Report,
    /// How many more findings the tag may get.
    room: usize,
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
        Self { tag, dtd, entities, standalone, ids, report, room: MOST_FINDINGS }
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
        let given = Given { id, value, offset: written.name.range().start };
        match written.form {
            // The entity that was skipped has had its finding.
            Form::Incomplete => return,
            Form::Folded if self.standalone && rule.external => {
                self.normalized_in_standalone(given)
            }
            _ => {}
        }
        if rule.default == DefaultKind::Fixed && value != self.tag.dtd.default_value(id) {
            return self.not_fixed_value(given);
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
            _ if !fits => self.wrong_form(given),
            AttributeType::Id => self.define(given),
            AttributeType::Idref | AttributeType::Idrefs if are_tokens => {
                self.refer(given, self.tag.tokens_of(written))
            }
            AttributeType::Idref | AttributeType::Idrefs => self.refer(given, words(value)),
            AttributeType::Entity | AttributeType::Entities => self.name_entities(given),
            _ => {}
        }
    }

    /// VC: ID
    #[inline(never)]
    fn define(&mut self, given: Given<'_>) {
        let Some(first) = self.ids.define(given.value, self.entities.stack.top(), given.offset)
        else {
            return;
        };
        let message = format!("the ID `{}` is already in use", Short(given.value));
        self.tell(FindingKind::DuplicateId, given.offset, message, |finding| {
            finding
                .set_related(Some(first), "it is first used")
                .set_help("give one of them another ID");
        });
    }

    /// VC: IDREF
    #[inline(never)]
    fn refer<'n>(&mut self, given: Given<'_>, names: impl Iterator<Item = &'n str>) {
        self.ids.refer(names, given.id, self.entities.stack.top(), given.offset);
    }

    /// VC: Entity Name
    #[inline(never)]
    fn name_entities(&mut self, given: Given<'_>) {
        let general = &self.entities.general;
        for name in words(given.value) {
            let (what, help) = match general.find(name).map(|id| general.class(id)) {
                Some(Class::Unparsed) => continue,
                _ if self.room == 0 => return,
                Some(_) => ("not an unparsed entity", None),
                None => {
                    let unparsed = general.names().filter(|&(_, class)| class == Class::Unparsed);
                    (
                        "not declared",
                        self.report.nearest(name, unparsed.map(|(name, _)| name)).map(did_you_mean),
                    )
                }
            };
            let help = help.unwrap_or_else(|| {
                format!("declare it as `<!ENTITY {} SYSTEM \"…\" NDATA …>`", Short(name))
            });
            self.blame(
                FindingKind::UnknownUnparsedEntity,
                given,
                &format!("names `{}`, which is {what}", Short(name)),
                help,
            );
        }
    }

    /// What only a document can judge of the defaults that apply. Their form is the DTD's business.
    #[inline(never)]
    fn defaults(&mut self) {
        for id in self.tag.defaulted() {
            let (rule, given) = (
                self.tag.dtd.attribute(id),
                Given { id, value: self.tag.dtd.default_value(id), offset: 0 },
            );
            // VC: Standalone Document Declaration
            if self.standalone && rule.external {
                let what =
                    "gets its default from an external declaration, but the document is standalone";
                self.blame(
                    FindingKind::NotStandalone,
                    given,
                    what,
                    "write the attribute out, or remove `standalone=\"yes\"`".into(),
                );
            }
            match rule.kind {
                AttributeType::Idref | AttributeType::Idrefs
                    if words(given.value).all(chars::is_name) =>
                {
                    self.refer(given, words(given.value))
                }
                AttributeType::Entity | AttributeType::Entities
                    if words(given.value).all(chars::is_name) =>
                {
                    self.name_entities(given)
                }
                _ => {}
            }
        }
    }

    /// VC: Attribute Value Type and VC: Required Attribute. A misspelt required attribute is one mistake.
    #[cold]
    fn undefined_and_missing(&mut self, element: &ElementRule) {
        let (tag, name) = (self.tag, Short(self.tag.name()));
        let mut meant = Vec::new();
        for written in tag.tag.written.iter().filter(|it| it.id.is_none()).take(self.room) {
            let absent =
                tag.defined().filter(|&id| !tag.gives(id)).map(|id| tag.dtd.attribute_name(id));
            let (attribute, nearest) =
                (tag.name_of(written), self.report.nearest(tag.name_of(written), absent));
            meant.extend(nearest);
            self.ids.presume(tag.value_of(written), self.entities.stack.top());
            let defined = tag.defined().map(|id| tag.dtd.attribute_name(id));
            let help = match nearest {
                _ if attribute.starts_with("xml") => {
                    "remove it, or declare it: to a DTD it is an attribute like any other".into()
                }
                Some(nearest) => did_you_mean(nearest),
                None if defined.len() == 0 => format!("`{name}` takes no attributes"),
                None => format!("`{name}` takes {}", list(defined, "and")),
            };
            let message =
                format!("the attribute `{}` is not declared for `{name}`", Short(attribute));
            self.tell(FindingKind::UnknownAttribute, written.name.range().start, message, |it| {
                _ = it.set_help(help)
            });
        }
        let missing = element
            .required
            .iter()
            .filter(|&&id| !tag.gives(id) && !meant.contains(&tag.dtd.attribute_name(id)));
        for &id in missing.take(self.room) {
            let (attribute, defined) =
                (Short(tag.dtd.attribute_name(id)), self.dtd.attribute_location(id));
            let values = tag.dtd.listed_values(tag.dtd.attribute(id));
            let help = match values.len() {
                0 => format!("add `{attribute}=\"…\"`"),
                _ => format!("add `{attribute}`, with {}", list(values, "or")),
            };
            let message = format!("`{name}` lacks the required attribute `{attribute}`");
            self.tell(FindingKind::MissingAttribute, 0, message, |it| {
                _ = it.set_related(defined, "it is defined").set_help(help)
            });
        }
    }

    /// The element is not declared and has had its finding. Any of its values may be its ID.
    #[cold]
    fn presume_ids(&mut self) {
        for written in &self.tag.tag.written {
            self.ids.presume(self.tag.value_of(written), self.entities.stack.top());
        }
    }

    #[cold]
    fn wrong_form(&mut self, given: Given<'_>) {
        let rule = self.tag.dtd.attribute(given.id);
        let values = self.tag.dtd.listed_values(rule);
        let (what, help) = if values.len() > 0 {
            let nearest = self.report.nearest(given.value, values.clone()).map(did_you_mean);
            (
                "is not among its values".to_owned(),
                nearest.unwrap_or_else(|| format!("expected {}", list(values, "or"))),
            )
        } else {
            (format!("does not fit the type {}", rule.kind), form_advice(rule.kind, given.value))
        };
        self.blame(
            FindingKind::InvalidValue,
            given,
            &format!("is \"{}\", which {what}", Short(given.value)),
            help,
        );
    }

    #[cold]
    fn not_fixed_value(&mut self, given: Given<'_>) {
        let (value, fixed) = (Short(given.value), Short(self.tag.dtd.default_value(given.id)));
        let what = format!("is fixed to \"{fixed}\", and cannot be \"{value}\"");
        self.blame(
            FindingKind::WrongFixedValue,
            given,
            &what,
            "write that value, or leave it out".into(),
        );
    }

    /// VC: Standalone Document Declaration
    #[cold]
    fn normalized_in_standalone(&mut self, given: Given<'_>) {
        let what = "loses spaces by an external declaration, but the document is standalone";
        let help = format!("write \"{}\", or remove `standalone=\"yes\"`", Short(given.value));
        self.blame(FindingKind::NotStandalone, given, what, help);
    }

    /// Reports that the attribute does `what`, with its definition as the related place.
    #[cold]
    fn blame(&mut self, kind: FindingKind, given: Given<'_>, what: &str, help: String) {
        let (attribute, defined) =
            (Short(self.tag.dtd.attribute_name(given.id)), self.dtd.attribute_location(given.id));
        let message = format!("the attribute `{attribute}` of `{}` {what}", Short(self.tag.name()));
        self.tell(kind, given.offset, message, |it| {
            _ = it.set_related(defined, "it is defined").set_help(help)
        });
    }

    /// Reports a finding `offset` bytes into the tag, after `complete` has added to it.
    #[cold]
    fn tell(
        &mut self,
        kind: FindingKind,
        offset: usize,
        message: String,
        complete: impl FnOnce(&mut Finding),
    ) {
        if self.room > 0 && self.report.wants(kind) {
            self.room -= 1;
            let mut finding = Site::at(&self.entities.stack, offset).finding(kind, message);
            complete(&mut finding);
            self.report.add(finding);
        }
    }
}

/// The parts of a normalised value. An empty one has one part, which is empty.
#[inline(always)]
fn words(value: &str) -> impl Iterator<Item = &str> {
    value.split(' ')
}

/// What is wrong with a `value` of the type `kind`, which lists no values.
fn form_advice(kind: AttributeType, value: &str) -> String {
    let is_list =
        matches!(kind, AttributeType::Idrefs | AttributeType::Entities | AttributeType::Nmtokens);
    match value.chars().find(|&c| !(chars::is_name_char(c) || is_list && c == ' ')) {
        _ if value.is_empty() => "it cannot be empty; leave the attribute out".into(),
        Some(' ') => "it must be one word".into(),
        Some(c) if c.is_ascii_graphic() => format!("it cannot hold `{c}`"),
        Some(c) => format!("it cannot hold U+{:04X}", u32::from(c)),
        None => "a name starts with a letter or `_`".into(),
    }
}
