//! The findings about the attributes of one tag.

use super::report::{Report, Site};
use crate::decl::attlist::{AttributeType, DefaultKind};
use crate::entity::{Class, Entities};
use crate::location::Location;
use crate::schema::FindingKind;
use crate::schema::compiled::{AttributeId, AttributeRule};
use crate::text::chars;
use crate::text::printable::Short;
use crate::text::words::{did_you_mean, list};
use crate::xml::Dtd;
use crate::xml::tag::{TagView, Written};

/// One tag gets no more findings than this, since they wait together until it has been checked.
const MOST_FINDINGS: usize = 1000;

/// One attribute of the tag, written or defaulted.
#[derive(Clone, Copy)]
pub(super) struct Attribute<'a> {
    pub(super) id: AttributeId,
    /// Normalised.
    pub(super) value: &'a str,
    /// Where its name is in the tag. A default is at the tag's start.
    pub(super) offset: usize,
}

/// Words the findings about the tag at the mark, and passes them on.
pub(super) struct TagReport<'a> {
    tag: TagView<'a>,
    dtd: &'a Dtd,
    entities: &'a Entities,
    report: &'a mut Report,
    /// How many more findings the tag may get.
    room: usize,
}

impl<'a> TagReport<'a> {
    #[inline(always)]
    pub(super) fn new(
        tag: TagView<'a>,
        dtd: &'a Dtd,
        entities: &'a Entities,
        report: &'a mut Report,
    ) -> Self {
        Self { tag, dtd, entities, report, room: MOST_FINDINGS }
    }

    /// The report of the whole document.
    #[inline(always)]
    pub(super) fn whole(&mut self) -> &mut Report {
        self.report
    }

    /// Whether one more finding of this `kind` would be shown.
    pub(super) fn wants(&self, kind: FindingKind) -> bool {
        self.room > 0 && self.report.wants(kind)
    }

    /// For an attribute that the DTD does not define. Gives the one that was probably meant.
    #[cold]
    pub(super) fn undefined(&mut self, written: &Written) -> Option<AttributeId> {
        let (tag, element) = (self.tag, Short(self.tag.name()));
        if self.report.wants(FindingKind::UndeclaredEntity) && self.dtd.leaves_unexpanded(element.0)
        {
            return None;
        }
        let (name, defined) =
            (tag.name_of(written), tag.defined().map(|id| tag.dtd.attribute_name(id)));
        let absent = tag.defined().map(|id| (!tag.gives(id)).then(|| tag.dtd.attribute_name(id)));
        let nearest = self.report.nearest(name, absent);
        let help = match nearest {
            Some(nearest) => did_you_mean(nearest),
            None if name.starts_with("xml") => {
                "remove it, or declare it: to a DTD it is an attribute like any other".into()
            }
            None if defined.len() == 0 => format!("`{element}` takes no attributes"),
            None => format!("`{element}` takes {}", list(defined, "and")),
        };
        let message = format!("the attribute `{}` is not declared for `{element}`", Short(name));
        self.add(FindingKind::UnknownAttribute, written.name.range().start, message, None, help);
        tag.dtd.find_attribute(tag.tag.element?, nearest?)
    }

    /// VC: Required Attribute
    #[cold]
    pub(super) fn missing(&mut self, id: AttributeId) {
        let (element, dtd) = (Short(self.tag.name()), self.tag.dtd);
        let (name, values) = (Short(dtd.attribute_name(id)), dtd.listed_values(dtd.attribute(id)));
        let help = match values.len() {
            0 => format!("add `{name}=\"…\"`"),
            _ => format!("add `{name}`, with {}", list(values, "or")),
        };
        let message = format!("`{element}` lacks the required attribute `{name}`");
        self.add(FindingKind::MissingAttribute, 0, message, self.definition(id), help);
    }

    /// VC: Entity Name, for a `name` that `is_parsed` entity's, or none's.
    #[cold]
    pub(super) fn not_unparsed(&mut self, attribute: Attribute<'_>, name: &str, is_parsed: bool) {
        let declared = self.entities.general.names();
        let unparsed = declared.map(|(name, class)| (class == Class::Unparsed).then_some(name));
        let nearest = if is_parsed { None } else { self.report.nearest(name, unparsed) };
        let (name, sort) =
            (Short(name), if is_parsed { "not an unparsed entity" } else { "not declared" });
        let declare = || format!("declare it as `<!ENTITY {name} SYSTEM \"…\" NDATA …>`");
        let (what, help) = (
            format!("names `{name}`, which is {sort}"),
            nearest.map_or_else(declare, did_you_mean),
        );
        self.about(attribute, FindingKind::UnknownUnparsedEntity, &what, help);
    }

    /// VC: Attribute Value Type
    #[cold]
    pub(super) fn wrong_form(&mut self, attribute: Attribute<'_>) {
        let (rule, value) = (self.tag.dtd.attribute(attribute.id), attribute.value);
        let values = self.tag.dtd.listed_values(rule);
        let (fault, help) = if values.len() > 0 {
            let nearest = self.report.nearest(value, values.clone()).map(did_you_mean);
            let help = nearest.unwrap_or_else(|| format!("expected {}", list(values, "or")));
            ("is not among its values".to_owned(), help)
        } else {
            (format!("does not fit the type {}", rule.kind), form_advice(rule, value))
        };
        let what = format!("is \"{}\", which {fault}", Short(value));
        self.about(attribute, FindingKind::InvalidValue, &what, help);
    }

    /// VC: Fixed Attribute Default
    #[cold]
    pub(super) fn not_fixed_value(&mut self, attribute: Attribute<'_>) {
        let fixed = Short(self.tag.dtd.default_value(attribute.id));
        let what = format!("is fixed to \"{fixed}\", and cannot be \"{}\"", Short(attribute.value));
        let help = "write that value, or leave it out";
        self.about(attribute, FindingKind::WrongFixedValue, &what, help.into());
    }

    /// VC: Standalone Document Declaration
    #[cold]
    pub(super) fn normalized_in_standalone(&mut self, attribute: Attribute<'_>) {
        let what = "loses spaces by an external declaration, but the document is standalone";
        let help = format!("write \"{}\", or remove `standalone=\"yes\"`", Short(attribute.value));
        self.about(attribute, FindingKind::NotStandalone, what, help);
    }

    /// VC: Standalone Document Declaration
    #[cold]
    pub(super) fn defaulted_in_standalone(&mut self, attribute: Attribute<'_>) {
        let what = "gets its default from an external declaration, but the document is standalone";
        let help = "write the attribute out, or remove `standalone=\"yes\"`";
        self.about(attribute, FindingKind::NotStandalone, what, help.into());
    }

    /// Reports that the `attribute` does `what`, with its definition as the related place.
    fn about(&mut self, attribute: Attribute<'_>, kind: FindingKind, what: &str, help: String) {
        let name = Short(self.tag.dtd.attribute_name(attribute.id));
        let message = format!("the attribute `{name}` of `{}` {what}", Short(self.tag.name()));
        self.add(kind, attribute.offset, message, self.definition(attribute.id), help);
    }

    fn definition(&self, id: AttributeId) -> Option<(Location, &'static str)> {
        Some((self.dtd.attribute_location(id)?, "it is defined"))
    }

    /// Reports a finding `offset` bytes into the tag.
    fn add(
        &mut self,
        kind: FindingKind,
        offset: usize,
        message: String,
        related: Option<(Location, &'static str)>,
        help: String,
    ) {
        if self.wants(kind) {
            self.room -= 1;
            let mut finding = Site::at(&self.entities.stack, offset).finding(kind, message);
            let (at, what) = related.unzip();
            finding.set_related(at, what.unwrap_or_default()).set_help(help);
            self.report.add(finding);
        }
    }
}

/// What is wrong with a `value` under a `rule` that lists no values.
fn form_advice(rule: &AttributeRule, value: &str) -> String {
    use AttributeType::{Entities, Idrefs, Nmtokens};
    let is_list = matches!(rule.kind, Idrefs | Entities | Nmtokens);
    match value.chars().find(|&c| !(chars::is_name_char(c) || is_list && c == ' ')) {
        _ if value.is_empty() && rule.default == DefaultKind::Required => {
            "it cannot be empty; give it a value".into()
        }
        _ if value.is_empty() => "it cannot be empty; leave the attribute out".into(),
        Some(' ') => "it must be one word".into(),
        Some(c) if c.is_ascii_graphic() => format!("it cannot hold `{c}`"),
        Some(c) => format!("it cannot hold U+{:04X}", u32::from(c)),
        None => "a name starts with a letter or `_`".into(),
    }
}
