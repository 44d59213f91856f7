//! What a check reports.

use std::borrow::Cow;
use std::fmt;

use crate::error::ChainLink;
use crate::event::notice::WarningKind;
use crate::location::Location;

/// Something wrong or doubtful in a DTD, or in a document that is validated.
///
/// It displays on one line, as `source:line:column: error[name]: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    kind: FindingKind,
    message: String,
    location: Option<Location>,
    /// The place that it clashes with, and what is there.
    related: Option<(Location, Cow<'static, str>)>,
    help: Option<String>,
    /// What only a finding about a document has.
    context: Option<Box<Context>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Context {
    chain: Vec<ChainLink>,
    excerpt: Option<(String, usize)>,
}

impl Finding {
    /// What kind of finding this is.
    pub fn kind(&self) -> FindingKind {
        self.kind
    }

    /// Whether it is an error or a warning. That follows from its kind.
    pub fn severity(&self) -> Severity {
        self.kind.severity()
    }

    /// What is wrong, without the place. Control characters are escaped.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the declaration, tag, attribute or reference starts, unless it was made in code.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The other place that it clashes with, and what is there.
    pub fn related(&self) -> Option<(&Location, &str)> {
        self.related.as_ref().map(|(location, what)| (location, &**what))
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Whether it is about the DTD, and so the same for every document that has that DTD.
    pub fn is_about_dtd(&self) -> bool {
        self.context.is_none()
    }

    /// The references through which a document's faulty content was read, innermost first.
    pub fn chain(&self) -> &[ChainLink] {
        self.context.as_ref().map_or(&[], |context| &context.chain)
    }

    /// As [`Error::excerpt`](crate::Error::excerpt), for a finding about a document.
    pub fn excerpt(&self) -> Option<(&str, usize)> {
        self.context.as_ref()?.excerpt.as_ref().map(|(line, at)| (line.as_str(), *at))
    }

    pub(crate) fn in_document(
        kind: FindingKind,
        location: Option<Location>,
        message: String,
    ) -> Self {
        Self::new(kind, location, message).with_context(Vec::new(), None)
    }

    pub(crate) fn with_context(
        self,
        chain: Vec<ChainLink>,
        excerpt: Option<(String, usize)>,
    ) -> Self {
        Self { context: Some(Box::new(Context { chain, excerpt })), ..self }
    }

    pub(crate) fn new(kind: FindingKind, location: Option<Location>, message: String) -> Self {
        Self { kind, message, location, related: None, help: None, context: None }
    }

    pub(crate) fn set_related(
        &mut self,
        at: Option<Location>,
        what: impl Into<Cow<'static, str>>,
    ) -> &mut Self {
        self.related = at.map(|location| (location, what.into()));
        self
    }

    pub(crate) fn set_help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        write!(f, "{}[{}]: {}", self.severity(), self.kind, self.message)
    }
}

/// How grave a [`Finding`] is. It displays as `warning` or `error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Probably a mistake, though a validating parser may accept it.
    Warning,
    /// The DTD breaks a rule of XML 1.0.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

macro_rules! kinds {
    (
        own { $($(#[$doc:meta])* $own:ident $name:literal $severity:ident,)* }
        reader { $($warning:ident $warning_severity:ident,)* }
    ) => {
        /// The kinds of [`Finding`]. Each displays as a stable name, such as `duplicate-element`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum FindingKind {
            $($(#[$doc])* $own,)*
            /// The reader gave this warning. Improper nesting is an error, and a repair is not.
            Reader(WarningKind),
        }

        impl FindingKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$own,)* $(Self::Reader(WarningKind::$warning),)*];

            /// The stable name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$own => $name,)*
                    Self::Reader(kind) => kind.name(),
                }
            }

            /// Whether findings of this kind are errors or warnings.
            pub fn severity(self) -> Severity {
                match self {
                    $(Self::$own => Severity::$severity,)*
                    $(Self::Reader(WarningKind::$warning) => Severity::$warning_severity,)*
                }
            }
        }
    };
}

kinds! {
    own {
        /// An element is declared twice (VC: Unique Element Type Declaration).
        DuplicateElement "duplicate-element" Error,
        /// Mixed content names an element twice (VC: No Duplicate Types).
        DuplicateMixedName "duplicate-mixed-name" Error,
        /// A child could match two names in a content model (section 3.2.1).
        NondeterministicModel "nondeterministic-model" Error,
        /// An attribute type lists a value twice (VC: No Duplicate Tokens).
        DuplicateToken "duplicate-token" Error,
        /// An element has two `ID` attributes (VC: One ID per Element Type).
        MultipleIdAttributes "multiple-id-attributes" Error,
        /// An `ID` attribute has a default value (VC: ID Attribute Default).
        IdWithDefault "id-with-default" Error,
        /// An element has two `NOTATION` attributes (VC: One Notation Per Element Type).
        MultipleNotationAttributes "multiple-notation-attributes" Error,
        /// An `EMPTY` element has a `NOTATION` attribute (VC: No Notation on Empty Element).
        NotationOnEmptyElement "notation-on-empty-element" Error,
        /// A default does not fit its type (VC: Attribute Default Value Syntactically Correct).
        InvalidDefault "invalid-default" Error,
        /// `xml:space` is not an enumeration of `default`, `preserve` or both (section 2.10).
        InvalidXmlSpace "invalid-xml-space" Error,
        /// A notation is declared twice (VC: Unique Notation Name).
        DuplicateNotation "duplicate-notation" Error,
        /// A notation is used and not declared (VC: Notation Attributes, VC: Notation Declared).
        UndeclaredNotation "undeclared-notation" Error,
        /// An entity is not declared before a reference to it (VC: Entity Declared).
        UndeclaredEntity "undeclared-entity" Error,
        /// A content model or the DOCTYPE names an element that is not declared.
        UndeclaredElement "undeclared-element" Warning,
        /// Attributes are defined for an element that is not declared.
        AttlistWithoutElement "attlist-without-element" Warning,
        /// An attribute is defined again in a different way, which has no effect.
        ConflictingAttribute "conflicting-attribute" Warning,
        /// No finite document can satisfy an element's content model.
        UnsatisfiableElement "unsatisfiable-element" Warning,
        /// A part of the DTD was not read, and so was not checked.
        Incomplete "incomplete" Warning,
        /// The input, its external subset or a module holds no markup at all.
        EmptyFile "empty-file" Warning,
        /// The input is an HTML page, as a failed download leaves in place of a DTD.
        WebPage "web-page" Warning,
        /// A predefined entity is declared with another meaning (section 4.6).
        InvalidPredefinedEntity "invalid-predefined-entity" Warning,
        /// The system id of an entity or of the DOCTYPE has a fragment (section 4.2.2).
        FragmentInSystemId "fragment-in-system-id" Warning,
        /// An entity's value refers to an unparsed entity (section 4.4.9).
        UnparsedEntityReference "unparsed-entity-reference" Warning,
        /// A document has no DOCTYPE, and no DTD was given for it.
        NoDtd "no-dtd" Error,
        /// A document's DTD has errors, in some other file.
        InvalidDtd "invalid-dtd" Error,
        /// The root is not the element that the DOCTYPE names (VC: Root Element Type).
        WrongRoot "wrong-root" Error,
        /// A document holds an element that is not declared (VC: Element Valid).
        UnknownElement "unknown-element" Error,
        /// A child stands where its parent's model does not allow it (VC: Element Valid).
        UnexpectedElement "unexpected-element" Error,
        /// Two neighbours would be right in the other order (VC: Element Valid).
        MisorderedElements "misordered-elements" Error,
        /// An element ends without a child that it needs (VC: Element Valid).
        MissingElement "missing-element" Error,
        /// An element that may hold only elements holds text (VC: Element Valid).
        UnexpectedText "unexpected-text" Error,
        /// An `EMPTY` element holds something (VC: Element Valid).
        ContentInEmpty "content-in-empty" Error,
        /// A tag gives an attribute that is not declared (VC: Attribute Value Type).
        UnknownAttribute "unknown-attribute" Error,
        /// A tag lacks a `#REQUIRED` attribute (VC: Required Attribute).
        MissingAttribute "missing-attribute" Error,
        /// A value does not fit its attribute's type (VC: Enumeration, VC: Name Token and others).
        InvalidValue "invalid-value" Error,
        /// A `#FIXED` attribute has another value (VC: Fixed Attribute Default).
        WrongFixedValue "wrong-fixed-value" Error,
        /// Two elements have one ID (VC: ID).
        DuplicateId "duplicate-id" Error,
        /// A reference names an ID that no element has (VC: IDREF).
        UnknownId "unknown-id" Error,
        /// An `ENTITY` attribute does not name an unparsed entity (VC: Entity Name).
        UnknownUnparsedEntity "unknown-unparsed-entity" Error,
        /// A standalone document depends on external markup (VC: Standalone Document Declaration).
        NotStandalone "not-standalone" Error,
    }
    reader {
        ImproperDeclarationNesting Error,
        ImproperGroupNesting Error,
        ImproperSectionNesting Error,
        MissingEncoding Warning,
        MisplacedStandalone Warning,
        SpaceBeforeXmlDeclaration Warning,
        HyphensInComment Warning,
        TrailingPadding Warning,
    }
}

impl fmt::Display for FindingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
