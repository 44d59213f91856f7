//! Owned content models, from which element declarations are made.

use std::fmt;
use std::str::FromStr;

use super::require::{self, refuse};
use crate::decl::content::{Content, Occurrence, Particle, Term};
use crate::decl::element::ElementDecl;
use crate::error::{Error, Result};
use crate::location::Place;
use crate::syntax::diagnose::diagnose;
use crate::syntax::{self, Kind, Parts};

/// Reads an element declaration that is the whole of `text`.
pub(super) fn parse_element(text: String) -> Result<ElementDecl<'static>> {
    require::size(text.len())?;
    let mut parts = Parts::new();
    let length = syntax::declaration(&text, usize::MAX, &mut parts)
        .map_err(|failure| diagnose(&text, failure).error)?;
    match parts.kind {
        Kind::Element(kind) if length == text.len() => {
            let (name, nodes) = (parts.name, parts.nodes.into());
            Ok(ElementDecl { text: text.into(), name, kind, nodes, place: Place::NOWHERE })
        }
        _ => Err(refuse("a content model cannot hold `>`")),
    }
}

/// An owned [`Content`], for [`ElementDecl::new`]. It is made from its parts, or parsed.
///
/// ```
/// use dtdstream::{ContentSpec, Occurrence, ParticleSpec};
///
/// let chapters = ParticleSpec::name("chapter")?.occurring(Occurrence::OneOrMore);
/// let content = ContentSpec::from(ParticleSpec::sequence([ParticleSpec::name("title")?, chapters])?);
/// assert_eq!(content, "(title, chapter+)".parse()?);
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ContentSpec(String);

impl ContentSpec {
    /// `EMPTY`
    pub fn empty() -> Self {
        Content::Empty.into()
    }

    /// `ANY`
    pub fn any() -> Self {
        Content::Any.into()
    }

    /// `(#PCDATA)`
    pub fn text() -> Self {
        Self("(#PCDATA)".into())
    }

    /// `(#PCDATA | a | b)*`
    ///
    /// # Errors
    ///
    /// If one of `names` is not a name.
    pub fn mixed(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
        let mut text = String::from("(#PCDATA");
        for name in names {
            text.extend(["|", require::name(name.as_ref())?]);
        }
        Ok(Self(text + ")*"))
    }
}

impl From<Content<'_>> for ContentSpec {
    fn from(content: Content<'_>) -> Self {
        match content {
            Content::Children(particle) => ParticleSpec::from(particle).into(),
            _ => Self(content.to_string()),
        }
    }
}

/// Element content. A lone name becomes a sequence of one.
impl From<ParticleSpec> for ContentSpec {
    fn from(particle: ParticleSpec) -> Self {
        let is_group = particle.term.starts_with('(');
        Self(if is_group { particle.to_string() } else { format!("({particle})") })
    }
}

impl FromStr for ContentSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = require::characters("a content model", text)?;
        Ok(parse_element(format!("<!ELEMENT element {text}>"))?.content().into())
    }
}

impl fmt::Display for ContentSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An owned [`Particle`]: a name or a group, and how often it occurs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParticleSpec {
    /// As it is written.
    term: String,
    occurrence: Occurrence,
}

impl ParticleSpec {
    /// An element, once.
    ///
    /// # Errors
    ///
    /// If `name` is not a name.
    pub fn name(name: &str) -> Result<Self> {
        Ok(Self { term: require::name(name)?.into(), occurrence: Occurrence::Once })
    }

    /// `(a, b)`, once.
    ///
    /// # Errors
    ///
    /// If there are no `parts`.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        Self::group(parts, ",")
    }

    /// `(a | b)`, once. A choice of one is a sequence of one.
    ///
    /// # Errors
    ///
    /// If there are no `parts`.
    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        Self::group(parts, "|")
    }

    fn group(parts: impl IntoIterator<Item = Self>, connector: &str) -> Result<Self> {
        let parts: Vec<_> = parts.into_iter().map(|part| part.to_string()).collect();
        if parts.is_empty() {
            return Err(refuse("a group cannot be empty"));
        }
        Ok(Self { term: format!("({})", parts.join(connector)), occurrence: Occurrence::Once })
    }

    /// The same name or group, with `occurrence` in place of its own.
    #[must_use]
    pub fn occurring(self, occurrence: Occurrence) -> Self {
        Self { occurrence, ..self }
    }
}

impl From<Particle<'_>> for ParticleSpec {
    fn from(particle: Particle<'_>) -> Self {
        let term = match particle.term() {
            Term::Name(name) => name.into(),
            _ => particle.to_string().trim_end_matches(['?', '*', '+']).into(),
        };
        Self { term, occurrence: particle.occurrence() }
    }
}

impl fmt::Display for ParticleSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.term, self.occurrence)
    }
}
