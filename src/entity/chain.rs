//! The references through which some text was reached, for the notes of an error.

use std::sync::Arc;

use crate::error::{ChainLink, EXTERNAL_SUBSET, Error};
use crate::location::Location;
use crate::syntax::diagnose::Diagnosis;
use crate::text::boundary::Boundaries;
use crate::text::small_name::SmallName;

/// The most of an entity's name that a chain keeps.
const LONGEST_NAME: usize = 256;

/// A list of references, innermost first, whose tail is shared.
#[derive(Clone, Default)]
pub(super) struct Chain(Option<Arc<Link>>);

/// One reference.
struct Link {
    /// `%` or `&`.
    sign: char,
    name: SmallName,
    /// Where the reference stands.
    location: Location,
    /// The references through which that place was reached.
    outer: Chain,
}

impl Link {
    fn to_public(&self) -> ChainLink {
        let written = match self.name.as_str() {
            EXTERNAL_SUBSET => EXTERNAL_SUBSET.into(),
            name => format!("{}{name};", self.sign).into(),
        };
        ChainLink { written, location: self.location.clone() }
    }
}

/// Unlinks in a loop, since the limit on depth can be raised past what the call stack allows.
impl Drop for Link {
    fn drop(&mut self) {
        while let Some(mut outer) = self.outer.0.take().and_then(Arc::into_inner) {
            self.outer.0 = outer.outer.0.take();
        }
    }
}

impl Chain {
    /// The references, innermost first.
    pub(super) fn links(&self) -> impl Iterator<Item = ChainLink> {
        std::iter::successors(self.0.as_deref(), |link| link.outer.0.as_deref())
            .map(Link::to_public)
    }

    /// Where the innermost reference stands.
    pub(super) fn innermost(&self) -> Option<Trace> {
        let link = self.0.as_ref()?;
        Some(Trace { location: link.location.clone(), chain: link.outer.clone() })
    }

    /// The same place without its chain, which is quicker to get.
    pub(super) fn innermost_location(&self) -> Option<&Location> {
        self.0.as_ref().map(|link| &link.location)
    }
}

/// A location, and the references through which it was reached.
#[derive(Clone)]
pub(crate) struct Trace {
    pub(crate) location: Location,
    pub(super) chain: Chain,
}

impl Trace {
    /// The trace of the text that a reference to `name`, written here after `sign`, stands for.
    pub(crate) fn through(self, sign: char, name: &str) -> Self {
        let name = SmallName::new(&name[..name.boundary_before(LONGEST_NAME)]);
        let link = Link { sign, name, location: self.location.clone(), outer: self.chain };
        Self { location: self.location, chain: Chain(Some(Arc::new(link))) }
    }

    /// The references, innermost first.
    pub(crate) fn links(&self) -> Vec<ChainLink> {
        self.chain.links().collect()
    }

    /// Places `error` here.
    #[cold]
    pub(crate) fn blame(&self, error: Error) -> Error {
        error.at(self.location.clone()).through(self.chain.links())
    }
}

/// The error of `diagnosis`, with its offsets turned into places by `trace`.
#[cold]
pub(crate) fn placed(diagnosis: Diagnosis, trace: impl Fn(usize) -> Trace) -> Error {
    let error = trace(diagnosis.at).blame(diagnosis.error);
    match diagnosis.related {
        Some((at, what)) => error.with_related(trace(at).location, what),
        None => error,
    }
}
