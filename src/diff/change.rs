//! What a comparison reports.

use std::fmt;

use crate::error::Result;
use crate::location::Location;
use crate::text::printable::Short;

/// One difference in meaning between two DTDs. It displays on one line, as its subject and then its
/// [`cause`](Self::cause).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    kind: ChangeKind,
    about: About,
    cause: String,
    /// The declarations, old and new.
    places: [Option<Location>; 2],
    verdict: Verdict,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum About {
    Dtd,
    Element(String),
    /// An element, and one of its attributes.
    Attribute(String, String),
    Entity(String),
    Notation(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Compatible,
    /// With a document that shows it, if one could be written.
    Breaking(Option<String>),
}

impl Verdict {
    /// This if it is breaking, and otherwise the `other`.
    pub(super) fn or_else(self, other: impl FnOnce() -> Result<Self>) -> Result<Self> {
        if self == Self::Compatible { other() } else { Ok(self) }
    }
}

impl Change {
    pub(super) fn new(
        kind: ChangeKind,
        about: About,
        cause: String,
        places: [Option<Location>; 2],
        verdict: Verdict,
    ) -> Self {
        Self { kind, about, cause, places, verdict }
    }

    /// What kind of change this is.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// Whether it makes some valid document with no internal subset invalid.
    pub fn is_breaking(&self) -> bool {
        self.verdict != Verdict::Compatible
    }

    /// For a breaking change, a small document that was valid and no longer is, from its root's
    /// start tag on. There is none if it would pass 32 KiB, and in a few other cases that the
    /// [module's documentation](super#limits) lists.
    pub fn example(&self) -> Option<&str> {
        match &self.verdict {
            Verdict::Breaking(example) => example.as_deref(),
            Verdict::Compatible => None,
        }
    }

    /// The element that changed, or whose attribute did.
    pub fn element(&self) -> Option<&str> {
        let (About::Element(name) | About::Attribute(name, _)) = &self.about else { return None };
        Some(name)
    }

    /// The attribute that changed.
    pub fn attribute(&self) -> Option<&str> {
        if let About::Attribute(_, name) = &self.about { Some(name) } else { None }
    }

    /// The general entity that changed.
    pub fn entity(&self) -> Option<&str> {
        if let About::Entity(name) = &self.about { Some(name) } else { None }
    }

    /// The notation that changed.
    pub fn notation(&self) -> Option<&str> {
        if let About::Notation(name) = &self.about { Some(name) } else { None }
    }

    /// What happened, without naming the element, entity or notation that it happened to, so that
    /// changes with one cause have the same text. Control characters are escaped.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// Where the old DTD declares it, if it does.
    pub fn old_location(&self) -> Option<&Location> {
        self.places[0].as_ref()
    }

    /// Where the new DTD declares it, if it does.
    pub fn new_location(&self) -> Option<&Location> {
        self.places[1].as_ref()
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.about {
            About::Dtd => {}
            About::Entity(name) => write!(f, "`&{};`: ", Short(name))?,
            About::Element(name) | About::Attribute(name, _) | About::Notation(name) => {
                write!(f, "`{}`: ", Short(name))?;
            }
        }
        f.write_str(&self.cause)
    }
}

/// The kinds of [`Change`]. Each displays as a stable name, such as `element-removed`. Whether one
/// breaks documents depends on the case, so ask [`Change::is_breaking`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The new DTD breaks a validity constraint, where the old one broke none.
    DtdInvalid,
    /// An element is no longer declared.
    ElementRemoved,
    /// An element is newly declared.
    ElementAdded,
    /// An element refuses some content that it took.
    ContentNarrowed,
    /// An element takes some content that it refused.
    ContentWidened,
    /// An element no longer has an attribute.
    AttributeRemoved,
    /// An element has a new attribute.
    AttributeAdded,
    /// An attribute has become `#REQUIRED`.
    AttributeRequired,
    /// An attribute has another type, or lists other values.
    TypeChanged,
    /// An attribute has another default or fixed value, or is no longer required.
    DefaultChanged,
    /// A general entity is no longer declared.
    EntityRemoved,
    /// A general entity is newly declared.
    EntityAdded,
    /// A general entity stands for something else.
    EntityChanged,
    /// A notation is no longer declared.
    NotationRemoved,
    /// A notation is newly declared.
    NotationAdded,
    /// A notation has other ids.
    NotationChanged,
}

impl ChangeKind {
    /// Its stable name.
    pub fn name(self) -> &'static str {
        match self {
            Self::DtdInvalid => "dtd-invalid",
            Self::ElementRemoved => "element-removed",
            Self::ElementAdded => "element-added",
            Self::ContentNarrowed => "content-narrowed",
            Self::ContentWidened => "content-widened",
            Self::AttributeRemoved => "attribute-removed",
            Self::AttributeAdded => "attribute-added",
            Self::AttributeRequired => "attribute-required",
            Self::TypeChanged => "type-changed",
            Self::DefaultChanged => "default-changed",
            Self::EntityRemoved => "entity-removed",
            Self::EntityAdded => "entity-added",
            Self::EntityChanged => "entity-changed",
            Self::NotationRemoved => "notation-removed",
            Self::NotationAdded => "notation-added",
            Self::NotationChanged => "notation-changed",
        }
    }
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Lists `names` for a cause, as in "`a`, `b` and `c`". Of a long list it gives the first.
pub(super) fn listing(names: &[&str]) -> String {
    const MOST: usize = 12;
    let shown = if names.len() > MOST { MOST - 2 } else { names.len() };
    let mut words: Vec<_> = names[..shown].iter().map(|it| format!("`{}`", Short(it))).collect();
    words.extend((shown < names.len()).then(|| format!("{} more", names.len() - shown)));
    match words.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => words.concat(),
    }
}
