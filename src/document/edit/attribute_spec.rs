//! Owned attribute definitions, from which attribute lists are made.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::require::{self, refuse};
use crate::decl::attlist::{AttributeDef, AttributeDefault, AttributeType, DefaultKind, Row};
use crate::decl::span::Span;
use crate::error::{Error, ErrorKind, Result};
use crate::event::Event;
use crate::reader::Reader;
use crate::text::chars;

/// An owned [`AttributeDef`], for [`AttlistDecl::new`](crate::AttlistDecl::new) and
/// [`Document::add_attribute`](crate::Document::add_attribute).
///
/// It is made from its parts, or parsed. Among the parts, a default is the value itself, with no
/// references in it. Its spaces are folded unless the type is `CDATA`, as they are in reading.
///
/// ```
/// use dtdstream::{AttributeDefault, AttributeSpec};
///
/// let dir = AttributeSpec::enumeration("dir", ["ltr", "rtl"], AttributeDefault::Value("ltr"))?;
/// assert_eq!(dir, "dir (ltr | rtl) 'ltr'".parse()?);
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct AttributeSpec {
    /// The name, the values and the default, one after another.
    text: String,
    /// Where each is in `text`.
    row: Row,
}

impl AttributeSpec {
    /// An attribute of a type that lists no values.
    ///
    /// # Errors
    ///
    /// If `name` is not a name, the type needs values, or the default holds a character that XML
    /// forbids.
    pub fn new(name: &str, kind: AttributeType, default: AttributeDefault<'_>) -> Result<Self> {
        Self::with_values(name, kind, [""; 0], default)
    }

    /// `name (a | b) default`
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if there are no `values` or one is not a name token.
    pub fn enumeration(
        name: &str,
        values: impl IntoIterator<Item: AsRef<str>>,
        default: AttributeDefault<'_>,
    ) -> Result<Self> {
        Self::with_values(name, AttributeType::Enumeration, values, default)
    }

    /// `name NOTATION (a | b) default`
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if there are no `notations` or one is not a name.
    pub fn notation(
        name: &str,
        notations: impl IntoIterator<Item: AsRef<str>>,
        default: AttributeDefault<'_>,
    ) -> Result<Self> {
        Self::with_values(name, AttributeType::Notation, notations, default)
    }

    fn with_values(
        name: &str,
        kind: AttributeType,
        values: impl IntoIterator<Item: AsRef<str>>,
        default: AttributeDefault<'_>,
    ) -> Result<Self> {
        let mut text = String::new();
        let name = Span::push(&mut text, require::name(name)?);
        let values = push_values(&mut text, kind, values)?;
        let value = default.value().map_or(Ok(Span::NONE), |it| push_value(&mut text, kind, it))?;
        require::size(text.len())?;
        let default = match default {
            AttributeDefault::Required => DefaultKind::Required,
            AttributeDefault::Implied => DefaultKind::Implied,
            AttributeDefault::Fixed(_) => DefaultKind::Fixed,
            AttributeDefault::Value(_) => DefaultKind::Value,
        };
        Ok(Self { text, row: Row::new(name, values, value, kind, default) })
    }

    /// The definition's parts.
    pub fn definition(&self) -> AttributeDef<'_> {
        AttributeDef { text: &self.text, row: &self.row }
    }
}

fn push_values(
    text: &mut String,
    kind: AttributeType,
    values: impl IntoIterator<Item: AsRef<str>>,
) -> Result<Span> {
    let check = match kind {
        AttributeType::Enumeration => require::token,
        AttributeType::Notation => require::name,
        _ => return Ok(Span::NONE),
    };
    let start = text.len();
    for value in values {
        text.extend([if text.len() > start { "|" } else { "" }, check(value.as_ref())?]);
    }
    if text.len() == start {
        return Err(refuse(format!("an attribute of type {kind} must list at least one value"))
            .with_help("give them to `AttributeSpec::enumeration` or `AttributeSpec::notation`"));
    }
    Ok(Span::new(start, text.len()))
}

/// Section 3.3.3
fn push_value(text: &mut String, kind: AttributeType, value: &str) -> Result<Span> {
    let (start, value) = (text.len(), require::characters("an attribute default", value)?);
    match kind {
        AttributeType::Cdata => text.push_str(value),
        _ => chars::push_folded(text, value.split(' ')),
    }
    Ok(Span::new(start, text.len()))
}

impl From<AttributeDef<'_>> for AttributeSpec {
    fn from(definition: AttributeDef<'_>) -> Self {
        let mut text = String::new();
        let row = definition.copy_to(&mut text);
        Self { text, row }
    }
}

/// Reads one definition as it stands in a list. Only the predefined entities are known.
impl FromStr for AttributeSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let list = format!("<!ATTLIST element {text}>");
        let mut events = Reader::from_text(&list).into_iter();
        // A place in the list would not be one in `text`.
        let first = events.next().transpose().map_err(|it| it.at(None).with_excerpt(None))?;
        match first {
            Some(Event::Attlist(list)) if list.rows.len() == 1 && events.next().is_none() => {
                Ok(AttributeDef { text: &list.text, row: &list.rows[0] }.into())
            }
            Some(Event::Skipped(it)) => {
                Err(Error::new(ErrorKind::UndeclaredEntity, it.to_string()))
            }
            _ => Err(refuse("expected one attribute definition, such as `lang CDATA #IMPLIED`")),
        }
    }
}

impl fmt::Display for AttributeSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.definition().fmt(f)
    }
}

impl Hash for AttributeSpec {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.definition().hash(state);
    }
}

impl PartialEq for AttributeSpec {
    fn eq(&self, other: &Self) -> bool {
        self.definition() == other.definition()
    }
}

impl Eq for AttributeSpec {}

impl fmt::Debug for AttributeSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AttributeSpec").field(&self.to_string()).finish()
    }
}
