//! Making declarations in code. Each constructor refuses what could not be written and read back.

use super::attribute_spec::AttributeSpec;
use super::content_spec::{ContentSpec, parse_element};
use super::require::{self, refuse};
use crate::decl::attlist::{AttlistDecl, AttributeDef};
use crate::decl::doctype::Doctype;
use crate::decl::element::ElementDecl;
use crate::decl::entity::EntityDecl;
use crate::decl::external_id::Ids;
use crate::decl::misc::{Comment, ProcessingInstruction, Spacing};
use crate::decl::notation::NotationDecl;
use crate::decl::span::Span;
use crate::document::markup::{ConditionalSection, ParameterReference};
use crate::error::Result;
use crate::event::Event;
use crate::event::notice::SkipReason;
use crate::event::structure::{ConditionalStart, EntityBoundary, RawText, SectionKeyword};
use crate::limits::Limit;
use crate::location::Place;
use crate::options::Options;
use crate::reader::Reader;
use crate::syntax;

/// The start of a declaration's text, which is its name.
fn named(name: &str) -> Result<(String, Span)> {
    let mut text = String::new();
    let name = Span::push(&mut text, require::name(name)?);
    require::size(text.len())?;
    Ok((text, name))
}

impl ElementDecl<'static> {
    /// `<!ELEMENT name content>`
    ///
    /// # Errors
    ///
    /// If `name` is not a name.
    pub fn new(name: &str, content: impl Into<ContentSpec>) -> Result<Self> {
        parse_element(format!("<!ELEMENT {} {}>", require::name(name)?, content.into()))
    }
}

impl AttlistDecl<'static> {
    /// `<!ATTLIST element attributes>`
    ///
    /// # Errors
    ///
    /// If `element` is not a name.
    pub fn new(element: &str, attributes: impl IntoIterator<Item = AttributeSpec>) -> Result<Self> {
        let (text, element) = named(element)?;
        let rows = Vec::new().into();
        let mut list =
            Self { text: text.into(), element, rows, place: Place::NOWHERE, references: None };
        attributes.into_iter().try_for_each(|attribute| list.push(attribute.definition()))?;
        Ok(list)
    }

    pub(super) fn push(&mut self, attribute: AttributeDef<'_>) -> Result<()> {
        require::size(self.text.len() + attribute.row.text_length())?;
        let row = attribute.copy_to(self.text.to_mut());
        self.rows.to_mut().push(row);
        Ok(())
    }
}

impl EntityDecl<'static> {
    /// A general entity with this replacement text. In that, as in content, `&` starts a reference
    /// and `<` starts markup.
    ///
    /// # Errors
    ///
    /// If `name` is not a name, or the text holds a character that XML forbids.
    pub fn internal(name: &str, replacement_text: &str) -> Result<Self> {
        let (mut text, name) = named(name)?;
        let detail = Span::push(&mut text, require::characters("an entity", replacement_text)?);
        require::size(text.len())?;
        Ok(Self::general(text, name, Ids::NONE, detail))
    }

    /// An external parsed general entity.
    ///
    /// # Errors
    ///
    /// If `name` is not a name, the public id holds a character that it may not, or the system id
    /// has a fragment or could not be written.
    pub fn external(name: &str, public_id: Option<&str>, system_id: &str) -> Result<Self> {
        let (mut text, name) = named(name)?;
        let ids = require::ids(&mut text, public_id, Some(system_id))?;
        Ok(Self::general(text, name, ids, Span::NONE))
    }

    /// An unparsed entity.
    ///
    /// # Errors
    ///
    /// As for [`external`](Self::external), and if `notation` is not a name.
    pub fn unparsed(
        name: &str,
        public_id: Option<&str>,
        system_id: &str,
        notation: &str,
    ) -> Result<Self> {
        let mut entity = Self::external(name, public_id, system_id)?;
        entity.detail = Span::push(entity.text.to_mut(), require::name(notation)?);
        require::size(entity.text.len())?;
        Ok(entity)
    }

    /// A parameter entity with this replacement text.
    ///
    /// # Errors
    ///
    /// As for [`internal`](Self::internal).
    pub fn internal_parameter(name: &str, replacement_text: &str) -> Result<Self> {
        Ok(Self { parameter: true, ..Self::internal(name, replacement_text)? })
    }

    /// An external parameter entity.
    ///
    /// # Errors
    ///
    /// As for [`external`](Self::external).
    pub fn external_parameter(
        name: &str,
        public_id: Option<&str>,
        system_id: &str,
    ) -> Result<Self> {
        Ok(Self { parameter: true, ..Self::external(name, public_id, system_id)? })
    }

    fn general(text: String, name: Span, ids: Ids, detail: Span) -> Self {
        Self { text: text.into(), name, ids, detail, parameter: false, place: Place::NOWHERE }
    }
}

impl NotationDecl<'static> {
    /// A notation, with either id or both.
    ///
    /// # Errors
    ///
    /// As for [`EntityDecl::external`], and if there is no id.
    pub fn new(name: &str, public_id: Option<&str>, system_id: Option<&str>) -> Result<Self> {
        if public_id.or(system_id).is_none() {
            return Err(refuse("a notation needs a public id or a system id"));
        }
        let (mut text, name) = named(name)?;
        let ids = require::ids(&mut text, public_id, system_id)?;
        Ok(Self { text: text.into(), name, ids, place: Place::NOWHERE })
    }
}

impl Doctype<'static> {
    /// The head of a DOCTYPE. It converts into a [`Document`](crate::Document).
    ///
    /// # Errors
    ///
    /// As for [`EntityDecl::external`], and if there is a public id with no system id.
    pub fn new(name: &str, public_id: Option<&str>, system_id: Option<&str>) -> Result<Self> {
        if public_id.is_some() && system_id.is_none() {
            return Err(refuse("a DOCTYPE that has a public id needs a system id too"));
        }
        let (mut text, name) = named(name)?;
        let ids = require::ids(&mut text, public_id, system_id)?;
        Ok(Self { text: text.into(), name, ids, standalone: false, place: Place::NOWHERE })
    }
}

impl Comment<'static> {
    /// `<!--text-->`
    ///
    /// # Errors
    ///
    /// If `text` holds `--`, a carriage return or a character that XML forbids, or ends with `-`.
    pub fn new(text: &str) -> Result<Self> {
        if text.contains("--") || text.ends_with('-') {
            return Err(refuse("a comment cannot hold `--` or end with `-`")
                .with_help("put a space after the hyphen"));
        }
        let text = require::verbatim("a comment", text)?.to_owned().into();
        Ok(Self { text, spacing: Spacing::Apart, place: Place::NOWHERE })
    }
}

impl ProcessingInstruction<'static> {
    /// `<?target data?>`. White space at the start of `data` is not part of it.
    ///
    /// # Errors
    ///
    /// If `target` is not a name or is `xml`, or `data` holds `?>`, a carriage return or a
    /// character that XML forbids.
    pub fn new(target: &str, data: &str) -> Result<Self> {
        if syntax::instruction(&format!("<?{}?>", require::name(target)?)).is_err() {
            return Err(refuse(format!("the target `{target}` is reserved for XML itself")));
        }
        if data.contains("?>") {
            return Err(refuse("a processing instruction cannot hold `?>`"));
        }
        let text = format!("{target} {}", require::verbatim("a processing instruction", data)?);
        Ok(Self { text: text.into(), place: Place::NOWHERE })
    }
}

impl ConditionalSection {
    /// `<![INCLUDE[]]>`, to be filled with [`Document::append_to`](crate::Document::append_to).
    pub fn included() -> Self {
        Self::with(SectionKeyword::Include, "")
    }

    /// `<![IGNORE[text]]>`
    ///
    /// # Errors
    ///
    /// If `<![` and `]]>` do not pair up in `text`, or it holds a carriage return or a character
    /// that XML forbids.
    pub fn ignored(text: &str) -> Result<Self> {
        let written = format!("<![IGNORE[{}]]>", require::verbatim("a section", text)?);
        let options = Options::new().limit(Limit::Nesting, u64::MAX);
        let mut reader = Reader::from_text_with_options(&written, options);
        let mut length = 0;
        loop {
            match reader.next_event() {
                Ok(Some(Event::ConditionalStart(_))) => {}
                Ok(Some(Event::Ignored(piece))) => length += piece.text().len(),
                Ok(Some(Event::ConditionalEnd(_))) if length == text.len() => {
                    return Ok(Self::with(SectionKeyword::Ignore, text));
                }
                _ => return Err(refuse("each `<![` in a section needs its own `]]>` after it")),
            }
        }
    }

    fn with(keyword: SectionKeyword, text: &str) -> Self {
        let start = ConditionalStart {
            keyword: Some(keyword),
            reference: "".into(),
            place: Place::NOWHERE,
        };
        let body = RawText { text: text.to_owned().into(), place: Place::NOWHERE };
        Self { start, body: (!text.is_empty()).then(|| body.into()) }
    }
}

impl ParameterReference {
    /// `%name;`. Nothing is read through it, so a document that holds it is not complete.
    ///
    /// # Errors
    ///
    /// If `name` is not a name.
    pub fn new(name: &str) -> Result<Self> {
        let name = require::name(name)?.to_owned().into();
        let start = EntityBoundary { name, place: Place::NOWHERE };
        Ok(Self { start, skipped: Some(SkipReason::NotLoaded) })
    }
}
