//! What went wrong, where, and how to mend it.

use std::{fmt, io};

use crate::limits::Limit;
use crate::location::Location;
use crate::text::printable::{Printable, Short};

/// A result whose error is this crate's [`Error`] unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A fault in a DTD or a document, a limit that was passed, or a failure to read.
///
/// `Display` gives one line, `source:line:column: message`. The alternate form, `{:#}`, and `Debug`
/// add the related place, the chain of references and the help.
///
/// ```
/// use dtdstream::{ErrorKind, Reader};
///
/// let error = Reader::from_text("<!ELEMENT p (#PCDATA | em)>").next_event().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Syntax);
/// assert_eq!(error.location().map(|at| at.column()), Some(27));
/// assert_eq!(error.help(), Some("add `*` here"));
/// ```
#[derive(thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Details>);

#[derive(Debug, thiserror::Error)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    location: Option<Location>,
    related: Option<(Location, String)>,
    chain: Vec<ChainLink>,
    excerpt: Option<(String, usize)>,
    /// Not the `source`, because `message` already tells it.
    io: Option<io::Error>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow XML's grammar.
    Syntax,
    /// The text uses syntax that SGML has and XML does not.
    Sgml,
    /// Something was opened and never closed. The location is where it opened.
    Unclosed,
    /// A character that XML forbids, written directly or as a reference.
    IllegalCharacter,
    /// The bytes are not in their encoding, or the encoding is unknown or contradicted.
    Encoding,
    /// The input is a document that has no DOCTYPE.
    MissingDoctype,
    /// A reference to an entity that had to be declared and is not.
    UndeclaredEntity,
    /// An entity refers to itself.
    RecursiveEntity,
    /// A reference stands where it may not, or names a kind of entity that it may not.
    ForbiddenReference,
    /// An attribute default needs a general entity, and those are not being kept.
    DroppedEntity,
    /// An entity has no full expansion: it is external, or its text is not known.
    Unexpandable,
    /// A call does not fit the node that it names, or that node has been removed.
    WrongNode,
    /// A document cannot be written in the way asked for without losing something.
    Unwritable,
    /// A limit was passed.
    Limit(Limit),
    /// The automaton of a content model would pass its limit on size.
    AutomatonTooLarge,
    /// The resolver failed to open an external entity.
    Resolve,
    /// Opening, reading or writing failed.
    Io,
    /// A name or a declaration breaks the rules of XML namespaces.
    Namespace,
    /// What was asked for cannot be generated from this DTD.
    Unconvertible,
    /// A document, or a value, does not fit the generated type that it is read into.
    Mismatch,
    /// An element that is to be the root of documents is not declared.
    UndeclaredRoot,
}

/// A reference in the chain of those that led to an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChainLink {
    /// `%name;`, `&name;`, or `[dtd]`.
    pub(crate) written: Box<str>,
    pub(crate) location: Location,
}

/// The name that SAX gives the external subset. No entity can have it.
pub(crate) const EXTERNAL_SUBSET: &str = "[dtd]";

impl ChainLink {
    /// The entity's name, cut to 256 bytes, or `[dtd]` for the external subset.
    pub fn name(&self) -> &str {
        self.written.trim_matches(['%', '&', ';'])
    }

    /// Where the reference stands.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

impl fmt::Display for ChainLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.written {
            EXTERNAL_SUBSET => write!(f, "the DOCTYPE at {}", self.location),
            written => write!(f, "{} at {}", Short(written), self.location),
        }
    }
}

impl Error {
    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, without the place. Control characters are escaped.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Where it is. Text from an internal entity is located at its reference. An error that is
    /// not about a place in some text, such as a file that cannot be opened, has none.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// A second place that explains the first, and what is there.
    pub fn related(&self) -> Option<(&Location, &str)> {
        self.0.related.as_ref().map(|(location, what)| (location, what.as_str()))
    }

    /// The references through which the faulty text was read, innermost first.
    pub fn chain(&self) -> &[ChainLink] {
        &self.0.chain
    }

    /// The part of the source line around the location, and the location's byte offset in it, if
    /// the reader still held that line. It is raw text: escape it before showing it.
    pub fn excerpt(&self) -> Option<(&str, usize)> {
        self.0.excerpt.as_ref().map(|(line, at)| (line.as_str(), *at))
    }

    /// The failure of the stream or the resolver, if that is the cause.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl AsRef<str>) -> Self {
        Self(Box::new(Details {
            kind,
            message: Printable(message.as_ref()).to_string(),
            help: None,
            location: None,
            related: None,
            chain: Vec::new(),
            excerpt: None,
            io: None,
        }))
    }

    #[cold]
    pub(crate) fn limit(limit: Limit, allowed: u64) -> Self {
        Self::new(ErrorKind::Limit(limit), limit.passed(allowed)).with_help(format!(
            "if you trust this input, raise the limit with `{}` (in Rust, `Limit::{limit:?}`)",
            limit.flag()
        ))
    }

    /// The events made from replayed text take more than the `allowed` memory.
    #[cold]
    pub(crate) fn too_much_kept(allowed: u64) -> Self {
        let mut error = Self::limit(Limit::Expansion, allowed);
        error.0.message =
            format!("what entities expand to takes more memory than the limit of {allowed} bytes");
        error
    }

    /// A failure to do `what`. If `cause` wraps one of our errors, its help carries over.
    #[cold]
    pub(crate) fn io(kind: ErrorKind, what: impl fmt::Display, cause: io::Error) -> Self {
        let mut error = Self::new(kind, format!("{what}: {cause}"));
        let inner = cause.get_ref().and_then(|inner| inner.downcast_ref::<Self>());
        error.0.help = inner.and_then(|inner| inner.0.help.clone());
        error.0.io = Some(cause);
        error
    }

    pub(crate) fn with_help(mut self, help: impl AsRef<str>) -> Self {
        self.0.help = Some(Printable(help.as_ref()).to_string());
        self
    }

    pub(crate) fn at(mut self, location: impl Into<Option<Location>>) -> Self {
        self.0.location = location.into();
        self
    }

    pub(crate) fn with_related(mut self, location: Location, what: impl Into<String>) -> Self {
        self.0.related = Some((location, what.into()));
        self
    }

    /// Adds references outside those already in the chain.
    pub(crate) fn through(mut self, outer: impl IntoIterator<Item = ChainLink>) -> Self {
        self.0.chain.extend(outer);
        self
    }

    /// Applies `shift` to every location.
    pub(crate) fn relocated(mut self, shift: impl Fn(&mut Location)) -> Self {
        let Details { location, related, chain, .. } = &mut *self.0;
        let others = related.iter_mut().map(|(location, _)| location);
        let references = chain.iter_mut().map(|reference| &mut reference.location);
        location.iter_mut().chain(others).chain(references).for_each(shift);
        self
    }

    /// Takes the DOCTYPE off the end of the chain, for text that only posed as an external subset.
    pub(crate) fn within_subset(mut self) -> Self {
        self.0.chain.pop_if(|reference| &*reference.written == EXTERNAL_SUBSET);
        self
    }

    pub(crate) fn with_excerpt(mut self, excerpt: Option<(String, usize)>) -> Self {
        self.0.excerpt = excerpt;
        self
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        f.write_str(&self.message)?;
        if !f.alternate() {
            return Ok(());
        }
        if let Some((location, what)) = &self.related {
            write!(f, "\n  note: {what} at {location}")?;
        }
        for reference in &self.chain {
            write!(f, "\n  note: read through {reference}")?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

/// Readable, because this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {:#}", self.kind(), self.0)
    }
}

/// For a [`Resolver`](crate::Resolver) or a writer that must fail with an [`io::Error`].
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.io_error().map_or(io::ErrorKind::InvalidData, io::Error::kind), error)
    }
}

/// For a [`Handler`](crate::Handler) or a `main` that also writes.
impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        cause.downcast().unwrap_or_else(|cause| {
            let mut error = Self::new(ErrorKind::Io, cause.to_string());
            error.0.io = Some(cause);
            error
        })
    }
}
