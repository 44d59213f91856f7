//! Where an output falls short of the DTD.

use std::fmt;

use foldhash::HashSet;

use crate::location::Location;
use crate::schema::Schema;

/// Something that the DTD says and an [`Output`](super::Output) does not. It displays as its place and its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: String,
    location: Option<Location>,
}

impl Warning {
    /// What kind of warning this is.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What is lost, and what the output has instead.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The first declaration that it concerns, if there is one.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        f.write_str(&self.message)
    }
}

/// The kinds of [`Warning`]. Each displays as a stable name, such as `wider-model`. The manual says
/// what the output has instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A part of the DTD was not read.
    Incomplete,
    /// A schema declares no general entities.
    Entities,
    /// A prefix, or an `xmlns` attribute, has no namespace.
    UnboundPrefix,
    /// A name can be in several namespaces.
    AmbiguousNamespace,
    /// Namespaces forbid a name.
    UnqualifiedName,
    /// Two attributes differ only in their prefixes for one namespace.
    SameName,
    /// A default does not fit its type.
    InvalidDefault,
    /// A model names an element that is not declared.
    UndeclaredElement,
    /// The output takes more sequences of children than the DTD.
    WiderModel,
    /// The output takes more values than the DTD.
    WiderType,
    /// The output takes more roots than were named.
    WiderRoot,
    /// XML Schema forbids the name of an attribute.
    ReservedName,
    /// XML Schema has its own `xsi:` attributes.
    XsiAttribute,
}

impl WarningKind {
    /// Its stable name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Incomplete => "incomplete",
            Self::Entities => "entities",
            Self::UnboundPrefix => "unbound-prefix",
            Self::AmbiguousNamespace => "ambiguous-namespace",
            Self::UnqualifiedName => "unqualified-name",
            Self::SameName => "same-name",
            Self::InvalidDefault => "invalid-default",
            Self::UndeclaredElement => "undeclared-element",
            Self::WiderModel => "wider-model",
            Self::WiderType => "wider-type",
            Self::WiderRoot => "wider-root",
            Self::ReservedName => "reserved-name",
            Self::XsiAttribute => "xsi-attribute",
        }
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Collects warnings, each message once.
pub(super) struct Warnings {
    in_order: Vec<Warning>,
    /// Those that have been added.
    messages: HashSet<String>,
}

impl Warnings {
    /// Starts with the one that any output gets if a part of its DTD was not read.
    pub(super) fn new(schema: &Schema<'_>) -> Self {
        let mut warnings = Self { in_order: Vec::new(), messages: HashSet::default() };
        if !schema.document().is_complete() {
            let first = schema.document().skipped().next();
            let why = first.map(|skipped| format!(": {skipped}")).unwrap_or_default();
            let message = format!("a part of the DTD was not read{why}");
            warnings.add(WarningKind::Incomplete, message, first.and_then(|it| it.location()));
        }
        warnings
    }

    pub(super) fn add(&mut self, kind: WarningKind, message: String, location: Option<Location>) {
        if self.messages.insert(message.clone()) {
            self.in_order.push(Warning { kind, message, location });
        }
    }

    pub(super) fn finish(self) -> Vec<Warning> {
        self.in_order
    }
}
