//! The events that tell of something amiss without stopping the reader.

use std::borrow::Cow;
use std::fmt;

use crate::decl::located;
use crate::error::EXTERNAL_SUBSET;
use crate::location::Place;
use crate::text::printable::Short;

/// A reference to an entity that was not read. It displays as a sentence that says why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Skipped<'a> {
    pub(crate) name: Cow<'a, str>,
    pub(crate) reason: SkipReason,
    pub(crate) context: SkipContext,
    pub(crate) place: Place<'a>,
}

/// Where a skipped reference stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SkipContext {
    /// Between declarations, or as the external subset.
    Between,
    /// In a declaration, an entity value or the head of a section.
    Inside,
    /// In an attribute default, so it names a general entity.
    Default,
    /// In a document's content or in an attribute value, so it does too.
    Content,
}

located!(Skipped, [name], [reason, context]);

impl Skipped<'_> {
    /// The entity's name, or `[dtd]` for the external subset.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Why it was not read.
    pub fn reason(&self) -> SkipReason {
        self.reason
    }

    /// Whether it is a parameter entity or the external subset, and not a general entity.
    pub fn is_parameter(&self) -> bool {
        matches!(self.context, SkipContext::Between | SkipContext::Inside)
    }

    /// Whether it is the external subset.
    pub fn is_external_subset(&self) -> bool {
        self.name == EXTERNAL_SUBSET
    }
}

impl fmt::Display for Skipped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_external_subset() {
            f.write_str("the external subset")?;
        } else {
            write!(f, "`{}{};`", if self.is_parameter() { '%' } else { '&' }, Short(&self.name))?;
        }
        f.write_str(match self.reason {
            SkipReason::NotLoaded => " was not loaded",
            SkipReason::Undeclared if self.context == SkipContext::Content => " is not declared",
            SkipReason::Undeclared => " is not declared before this reference",
            SkipReason::ExpansionOff => " was not expanded, because expansion is off",
            SkipReason::Unresolved => {
                " has no known text, because its declaration was not expanded"
            }
        })
    }
}

/// Why an entity was [`Skipped`]. It displays as a stable name, such as `not-loaded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SkipReason {
    /// It is external, and there is no resolver or the resolver passed it by.
    NotLoaded,
    /// No declaration of it came before the reference.
    Undeclared,
    /// Parameter entities are not being expanded.
    ExpansionOff,
    /// Its own declaration came as [`Unexpanded`](crate::Event::Unexpanded) text.
    Unresolved,
}

impl fmt::Display for SkipReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NotLoaded => "not-loaded",
            Self::Undeclared => "undeclared",
            Self::ExpansionOff => "expansion-off",
            Self::Unresolved => "unresolved",
        })
    }
}

/// A repair made by lenient reading, or a validity error that only the reader can see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning<'a> {
    pub(crate) kind: WarningKind,
    pub(crate) message: Cow<'a, str>,
    pub(crate) place: Place<'a>,
}

located!(Warning, [message], [kind]);

impl Warning<'_> {
    /// What kind of warning this is.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What is amiss, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Warning<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The kinds of [`Warning`]. Each displays as a stable name, such as `improper-group-nesting`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A declaration starts and ends in different entities (VC: Proper Declaration/PE Nesting).
    ImproperDeclarationNesting,
    /// A group's parentheses are in different entities (VC: Proper Group/PE Nesting).
    ImproperGroupNesting,
    /// A section's brackets are in different entities (VC: Proper Conditional Section/PE Nesting).
    ImproperSectionNesting,
    /// Repaired: a text declaration lacks its encoding.
    MissingEncoding,
    /// Repaired: a text declaration has `standalone`.
    MisplacedStandalone,
    /// Repaired: white space stands before `<?xml`.
    SpaceBeforeXmlDeclaration,
    /// Repaired: a comment holds `--`.
    HyphensInComment,
    /// Repaired: the input ends with Ctrl-Z or NUL characters.
    TrailingPadding,
}

impl WarningKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::ImproperDeclarationNesting => "improper-declaration-nesting",
            Self::ImproperGroupNesting => "improper-group-nesting",
            Self::ImproperSectionNesting => "improper-section-nesting",
            Self::MissingEncoding => "missing-encoding",
            Self::MisplacedStandalone => "misplaced-standalone",
            Self::SpaceBeforeXmlDeclaration => "space-before-xml-declaration",
            Self::HyphensInComment => "hyphens-in-comment",
            Self::TrailingPadding => "trailing-padding",
        }
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
