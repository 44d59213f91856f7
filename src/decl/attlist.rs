//! `[52] AttlistDecl` and its attribute definitions.

use std::borrow::Cow;
use std::{fmt, mem};

use super::literal::write_attribute_value;
use super::reference_map::ReferenceMap;
use super::span::Span;
use crate::location::{Location, Place, Position};

/// An attribute-list declaration: `<!ATTLIST book id ID #REQUIRED lang CDATA "en">`.
#[derive(Clone)]
pub struct AttlistDecl<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) element: Span,
    pub(crate) rows: Cow<'a, [Row]>,
    pub(crate) place: Place<'a>,
    /// While `place` is lazy, the way from `text` back to the list as it is written.
    pub(crate) references: Option<&'a ReferenceMap>,
}

/// Where the parts of one attribute definition are in the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) name: Span,
    /// What stands between the parentheses of an enumerated type.
    pub(crate) values: Span,
    pub(crate) value: Span,
    pub(crate) kind: AttributeType,
    pub(crate) default: DefaultKind,
    /// How many lines below the start of its list it is written.
    pub(crate) lines_down: u16,
    /// Its column, or 0 if that is not known. Places are worked out only when a list is copied, so
    /// that streaming counts no lines.
    pub(crate) column: u32,
}

impl Row {
    #[inline(always)]
    pub(crate) fn new(
        name: Span,
        values: Span,
        value: Span,
        kind: AttributeType,
        default: DefaultKind,
    ) -> Self {
        Self { name, values, value, kind, default, lines_down: 0, column: 0 }
    }

    /// The bytes that [`AttributeDef::copy_to`] copies.
    pub(crate) fn text_length(&self) -> usize {
        self.name.range().len() + self.values.range().len() + self.value.range().len()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DefaultKind {
    Required,
    Implied,
    Fixed,
    Value,
}

debug_as_written!(AttlistDecl, AttributeDef);

impl AttlistDecl<'_> {
    /// Where this starts, or `None` if it was made in code. Text from an internal entity is located
    /// at its reference.
    pub fn location(&self) -> Option<Location> {
        self.place.get()
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(mut self) -> AttlistDecl<'static> {
        let mut rows = mem::take(&mut self.rows).into_owned();
        let place = self.settle_places(&mut rows);
        let (text, element) = (self.text.into_owned().into(), self.element);
        AttlistDecl { text, element, rows: rows.into(), place, references: None }
    }

    /// The name of the element that the attributes belong to.
    #[inline]
    pub fn element(&self) -> &str {
        self.element.of(&self.text)
    }

    /// The attribute definitions as written: in order, repeats included.
    #[inline]
    pub fn attributes(
        &self,
    ) -> impl ExactSizeIterator<Item = AttributeDef<'_>> + DoubleEndedIterator + Clone {
        self.rows.iter().map(|row| AttributeDef { text: &self.text, row })
    }

    /// Like `into_owned`, but without the keywords and the spacing, which are most of a list.
    pub(crate) fn into_compact(mut self) -> AttlistDecl<'static> {
        let mut rows = mem::take(&mut self.rows).into_owned();
        let place = self.settle_places(&mut rows);
        let length: usize = rows.iter().map(Row::text_length).sum();
        let mut text = String::with_capacity(self.element().len() + length);
        let element = Span::push(&mut text, self.element());
        for row in &mut rows {
            let copy = AttributeDef { text: &self.text, row }.copy_to(&mut text);
            *row = Row { lines_down: row.lines_down, column: row.column, ..copy };
        }
        AttlistDecl { text: text.into(), element, rows: rows.into(), place, references: None }
    }

    /// Where one of the definitions of an owned list is written, or the reference that gave it. If
    /// that is not known, it is where the list starts.
    pub(crate) fn location_of(&self, row: &Row) -> Option<Location> {
        let mut location = self.location()?;
        if row.column > 0 {
            let line = location.line() + u64::from(row.lines_down);
            location.position = Position { line, column: row.column.into() };
        }
        Some(location)
    }

    /// Works out the list's place and those of its `rows`, while the reader can still tell.
    fn settle_places(&self, rows: &mut [Row]) -> Place<'static> {
        let place = self.place.clone().into_owned();
        if let (Place::Known(start), Some(reader), Some(references)) =
            (&place, self.place.locator(), self.references)
        {
            let mut known = (0, start.position);
            for row in rows {
                let offset = references.written_offset(row.name.range().start);
                // All the definitions from one entity are at its reference.
                if offset != known.0 {
                    let Some(position) = reader.position_within(known, offset) else { break };
                    known = (offset, position);
                }
                let place = ((known.1.line - start.line()).try_into(), known.1.column.try_into());
                let (Ok(lines_down), Ok(column)) = place else { break };
                (row.lines_down, row.column) = (lines_down, column);
            }
        }
        place
    }
}

impl PartialEq for AttlistDecl<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.element() == other.element() && self.attributes().eq(other.attributes())
    }
}

impl Eq for AttlistDecl<'_> {}

/// The alternate form, `{:#}`, puts each definition on a line of its own.
impl fmt::Display for AttlistDecl<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let between = if f.alternate() { "\n  " } else { " " };
        write_list(f, self.element(), self.attributes(), between)
    }
}

pub(crate) fn write_list<'a>(
    f: &mut fmt::Formatter<'_>,
    element: &str,
    mut attributes: impl Iterator<Item = AttributeDef<'a>>,
    between: &str,
) -> fmt::Result {
    write!(f, "<!ATTLIST {element}")?;
    attributes.try_for_each(|attribute| write!(f, "{between}{attribute}"))?;
    f.write_str(">")
}

/// One attribute definition: `align (left|right) "left"`.
#[derive(Clone, Copy)]
pub struct AttributeDef<'a> {
    pub(crate) text: &'a str,
    pub(crate) row: &'a Row,
}

impl<'a> AttributeDef<'a> {
    /// The attribute's name.
    #[inline]
    pub fn name(&self) -> &'a str {
        self.row.name.of(self.text)
    }

    /// The attribute's type.
    #[inline]
    pub fn attribute_type(&self) -> AttributeType {
        self.row.kind
    }

    /// The values that an enumeration or a `NOTATION` type lists. Other types have none.
    pub fn values(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let mut rest = self.row.values.get(self.text).unwrap_or_default();
        // In checked text, every byte up to the space is white space.
        let parts = |byte: u8| byte <= b' ' || byte == b'|';
        std::iter::from_fn(move || {
            rest = &rest[rest.bytes().position(|byte| !parts(byte))?..];
            let (value, after) = rest.split_at(rest.bytes().position(parts).unwrap_or(rest.len()));
            rest = after;
            Some(value)
        })
    }

    /// What holds when an element leaves the attribute out.
    #[inline]
    pub fn default(&self) -> AttributeDefault<'a> {
        match self.row.default {
            DefaultKind::Required => AttributeDefault::Required,
            DefaultKind::Implied => AttributeDefault::Implied,
            DefaultKind::Fixed => AttributeDefault::Fixed(self.row.value.of(self.text)),
            DefaultKind::Value => AttributeDefault::Value(self.row.value.of(self.text)),
        }
    }

    /// Appends the definition's parts to `text`, and says where they went. The copy has no place.
    #[inline]
    pub(crate) fn copy_to(&self, text: &mut String) -> Row {
        let mut copy =
            |span: Span| span.get(self.text).map_or(Span::NONE, |part| Span::push(text, part));
        let Row { name, values, value, kind, default, .. } = *self.row;
        Row::new(copy(name), copy(values), copy(value), kind, default)
    }
}

impl PartialEq for AttributeDef<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
            && self.attribute_type() == other.attribute_type()
            && self.default() == other.default()
            && self.values().eq(other.values())
    }
}

impl Eq for AttributeDef<'_> {}

impl fmt::Display for AttributeDef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.name())?;
        if self.attribute_type() != AttributeType::Enumeration {
            write!(f, "{} ", self.attribute_type())?;
        }
        for (index, value) in self.values().enumerate() {
            write!(f, "{}{value}", if index == 0 { '(' } else { '|' })?;
        }
        if self.row.values.is_some() {
            f.write_str(") ")?;
        }
        self.default().fmt(f)
    }
}

/// The ten attribute types. Each displays as its keyword, and an enumeration, which has none, as
/// `ENUMERATION`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AttributeType {
    /// `CDATA`: any text.
    Cdata,
    /// `ID`: a name that is unique in the document.
    Id,
    /// `IDREF`: the `ID` of some element.
    Idref,
    /// `IDREFS`: a list of them.
    Idrefs,
    /// `ENTITY`: the name of an unparsed entity.
    Entity,
    /// `ENTITIES`: a list of them.
    Entities,
    /// `NMTOKEN`: a name token.
    Nmtoken,
    /// `NMTOKENS`: a list of them.
    Nmtokens,
    /// `NOTATION (a|b)`: one of the notations in [`AttributeDef::values`].
    Notation,
    /// `(a|b)`: one of the name tokens in [`AttributeDef::values`].
    Enumeration,
}

impl AttributeType {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Cdata => "CDATA",
            Self::Id => "ID",
            Self::Idref => "IDREF",
            Self::Idrefs => "IDREFS",
            Self::Entity => "ENTITY",
            Self::Entities => "ENTITIES",
            Self::Nmtoken => "NMTOKEN",
            Self::Nmtokens => "NMTOKENS",
            Self::Notation => "NOTATION",
            Self::Enumeration => "ENUMERATION",
        }
    }
}

impl fmt::Display for AttributeType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// `[60] DefaultDecl`. A value has its references expanded, and is normalised for its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AttributeDefault<'a> {
    /// `#REQUIRED`: the attribute must be given.
    Required,
    /// `#IMPLIED`: it may be left out, and then has no value.
    Implied,
    /// `#FIXED "value"`: it always has this value.
    Fixed(&'a str),
    /// `"value"`: it has this value unless another is given.
    Value(&'a str),
}

impl<'a> AttributeDefault<'a> {
    /// The value that the attribute has when it is left out.
    pub fn value(self) -> Option<&'a str> {
        match self {
            Self::Fixed(value) | Self::Value(value) => Some(value),
            Self::Required | Self::Implied => None,
        }
    }
}

impl fmt::Display for AttributeDefault<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Required => "#REQUIRED",
            Self::Implied => "#IMPLIED",
            Self::Fixed(_) => "#FIXED ",
            Self::Value(_) => "",
        })?;
        self.value().map_or(Ok(()), |value| write_attribute_value(f, value))
    }
}
