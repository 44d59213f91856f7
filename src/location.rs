//! Where something is: a source, a line and a column.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::text::printable::Printable;

/// A file, URI or stream that text is read from. It is cheap to clone.
///
/// A source names its text in locations and messages, and is the base for the relative system ids
/// declared in it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Source(Arc<Named>);

#[derive(PartialEq, Eq, Hash)]
struct Named {
    name: String,
    kind: Kind,
}

#[derive(PartialEq, Eq, Hash)]
enum Kind {
    Path,
    /// A path that `name` can only approximate.
    ForeignPath(PathBuf),
    Uri,
    Label,
}

impl Source {
    /// A local file.
    pub fn from_path(path: impl Into<PathBuf>) -> Self {
        match path.into().into_os_string().into_string() {
            Ok(name) => Self::new(name, Kind::Path),
            Err(path) => Self::new(path.display().to_string(), Kind::ForeignPath(path.into())),
        }
    }

    /// Something named by an absolute URI. What is read from it is not trusted with local files;
    /// see [`Request::is_remote`](crate::Request::is_remote).
    pub fn from_uri(uri: impl Into<String>) -> Self {
        Self::new(uri.into(), Kind::Uri)
    }

    /// A stream with no address, such as `<stdin>`. Its system ids are relative to the current
    /// directory.
    pub fn from_label(label: impl Into<String>) -> Self {
        Self::new(label.into(), Kind::Label)
    }

    fn new(name: String, kind: Kind) -> Self {
        Self(Arc::new(Named { name, kind }))
    }

    /// The path, URI or label as text. `Display` gives the same with control characters escaped.
    pub fn as_str(&self) -> &str {
        &self.0.name
    }

    /// The path, if this is a local file.
    pub fn as_path(&self) -> Option<&Path> {
        match &self.0.kind {
            Kind::Path => Some(Path::new(&self.0.name)),
            Kind::ForeignPath(path) => Some(path),
            Kind::Uri | Kind::Label => None,
        }
    }

    /// The URI, if this is one.
    pub fn as_uri(&self) -> Option<&str> {
        (self.0.kind == Kind::Uri).then_some(&self.0.name)
    }

    /// Whether this is a URI that does not name a local file.
    pub(crate) fn is_remote(&self) -> bool {
        let scheme = self.as_uri().map(|uri| uri.split(':').next().unwrap_or_default());
        scheme.is_some_and(|scheme| !scheme.eq_ignore_ascii_case("file"))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printable(self.as_str()).fmt(f)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.as_str()).finish()
    }
}

/// A place in a source. It displays as `source:line:column`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Location {
    pub(crate) source: Source,
    pub(crate) position: Position,
}

impl Location {
    /// The file, URI or stream.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The line, from 1.
    pub fn line(&self) -> u64 {
        self.position.line
    }

    /// The column, from 1, in characters.
    pub fn column(&self) -> u64 {
        self.position.column
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.source, self.line(), self.column())
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Location({self})")
    }
}

/// A line and a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    pub(crate) line: u64,
    pub(crate) column: u64,
}

/// What keeps a reader's events. The later is held to the tighter bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keeper {
    /// They are copied, and may be dropped or be on their way to a document.
    Copy = 1,
    Document = 2,
}

/// Works out the location of the current event, when someone asks for it.
pub(crate) trait Locate: Sync + RefUnwindSafe {
    fn locate(&self) -> Location;

    /// The position of the offset `to` in the current markup as it is written, counted on `from`
    /// an earlier offset and its position. `None` if the markup has no lines of its own.
    fn position_within(&self, from: (usize, Position), to: usize) -> Option<Position>;

    /// Learns that the current event is being kept. An event has no other way back to its reader,
    /// which must bound what is kept by whatever route it gets there.
    fn kept_by(&self, keeper: Keeper);
}

/// A location that may not have been worked out yet. It takes no part in equality.
#[derive(Clone)]
pub(crate) enum Place<'a> {
    Known(Location),
    /// `None` for something that was made in code.
    Lazy(Option<&'a dyn Locate>),
}

impl Place<'_> {
    pub(crate) const NOWHERE: Place<'static> = Place::Lazy(None);

    pub(crate) fn get(&self) -> Option<Location> {
        match self {
            Self::Known(location) => Some(location.clone()),
            Self::Lazy(locator) => locator.map(Locate::locate),
        }
    }

    /// The reader, if this is the place of its current event.
    pub(crate) fn locator(&self) -> Option<&dyn Locate> {
        match self {
            Self::Known(_) => None,
            Self::Lazy(locator) => *locator,
        }
    }

    pub(crate) fn into_owned(self) -> Place<'static> {
        match self {
            Self::Known(location) => Place::Known(location),
            Self::Lazy(Some(locator)) => {
                locator.kept_by(Keeper::Copy);
                Place::Known(locator.locate())
            }
            Self::Lazy(None) => Place::NOWHERE,
        }
    }
}

impl PartialEq for Place<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Place<'_> {}

impl fmt::Debug for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
