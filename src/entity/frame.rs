//! One entity that is being read, and how an offset in it becomes a place.

use super::chain::{Chain, Trace, placed};
use super::declared::EntityId;
use super::reference::EntityKind;
use crate::error::{ChainLink, Error};
use crate::input::supply::Supply;
use crate::input::window::Window;
use crate::location::{Location, Position, Source};
use crate::syntax::diagnose::Diagnosis;
use crate::text::printable::Short;

/// Why an entity is being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It is the input itself.
    Input,
    ExternalSubset,
    /// It was referred to between declarations, so it holds whole ones.
    BetweenDeclarations,
    /// It was referred to inside a declaration (section 4.4.8).
    InDeclaration,
    /// It was referred to in an entity value (section 4.4.5).
    InEntityValue,
    /// It was referred to in a document's content (section 4.4.2).
    Content,
}

impl Role {
    /// The kind of entity that can be referred to in this role.
    pub(super) fn kind(self) -> EntityKind {
        EntityKind::of(self != Self::Content)
    }
}

/// Where a frame's text comes from.
pub(super) enum Origin {
    /// An external entity. If it has been read before, it is `reopened`.
    External { source: Source, reopened: bool },
    /// An internal entity, all of whose text is located at its reference.
    Internal { reference: Location },
}

pub(crate) struct Frame {
    pub(crate) window: Window,
    pub(super) origin: Origin,
    pub(super) role: Role,
    /// `None` for the input and the external subset.
    pub(super) entity: Option<EntityId>,
    /// The references that led here.
    pub(super) chain: Chain,
    /// Tells this reading of an entity from every other.
    pub(super) serial: u64,
    /// How many of the grammar's open constructs, such as sections, were opened around this entity
    /// and cannot be closed in it.
    pub(super) outer_constructs: usize,
    /// Whether this is, or is inside, the external subset or an external entity.
    pub(super) external: bool,
    /// Whether the text came from the network.
    pub(super) remote: bool,
}

impl Frame {
    #[inline]
    pub(crate) fn role(&self) -> Role {
        self.role
    }

    pub(crate) fn entity(&self) -> Option<EntityId> {
        self.entity
    }

    #[inline]
    pub(crate) fn serial(&self) -> u64 {
        self.serial
    }

    #[inline]
    pub(crate) fn outer_constructs(&self) -> usize {
        self.outer_constructs
    }

    /// Whether the text is in an external entity, or was reached through one. Only there may a
    /// reference stand inside a declaration (WFC: PEs in Internal Subset).
    #[inline]
    pub(crate) fn is_within_external(&self) -> bool {
        self.external
    }

    #[inline]
    pub(crate) fn is_remote(&self) -> bool {
        self.remote
    }

    /// Whether this is the input or an external entity, and so has lines and columns of its own.
    pub(crate) fn is_external_entity(&self) -> bool {
        matches!(self.origin, Origin::External { .. })
    }

    /// Whether the text has been read before, here or in its declaration.
    #[inline]
    pub(crate) fn is_replayed(&self) -> bool {
        !matches!(self.origin, Origin::External { reopened: false, .. })
    }

    /// The file that holds the text, or the reference to it.
    pub(crate) fn source(&self) -> &Source {
        match &self.origin {
            Origin::External { source, .. } => source,
            Origin::Internal { reference } => &reference.source,
        }
    }

    pub(crate) fn location(&self, offset: usize) -> Location {
        Location { source: self.source().clone(), position: self.position(offset) }
    }

    /// The same without its source.
    #[inline]
    pub(crate) fn position(&self, offset: usize) -> Position {
        match &self.origin {
            Origin::External { .. } => self.window.position(offset),
            Origin::Internal { reference } => reference.position,
        }
    }

    pub(crate) fn trace(&self, offset: usize) -> Trace {
        Trace { location: self.location(offset), chain: self.chain.clone() }
    }

    /// The same for a place that the window may no longer hold. An internal entity has no positions.
    pub(crate) fn trace_at(&self, position: Position) -> Trace {
        let location = match &self.origin {
            Origin::External { source, .. } => Location { source: source.clone(), position },
            Origin::Internal { reference } => reference.clone(),
        };
        Trace { location, chain: self.chain.clone() }
    }

    /// Where the current markup starts.
    pub(crate) fn at_mark(&self) -> Trace {
        self.trace(self.window.mark)
    }

    /// The references through which it is read, innermost first. This counts no lines.
    pub(crate) fn links(&self) -> Vec<ChainLink> {
        self.chain.links().collect()
    }

    /// Where the reference to this entity stands. The input has none.
    pub(crate) fn reference(&self) -> Option<&Location> {
        self.chain.innermost_location()
    }

    /// The error for a diagnosis of the text that starts at the mark.
    #[cold]
    pub(crate) fn explain(&self, diagnosis: Diagnosis) -> Error {
        placed(diagnosis, |at| self.trace(self.window.mark + at))
    }

    /// Whether more text can come, asked by a grammar that has reached the end of the window. If a
    /// fault stops the text, it becomes an error now.
    pub(crate) fn expects_more(&self) -> Result<bool, Error> {
        match self.window.supply() {
            Supply::Open | Supply::Unsettled => Ok(true),
            Supply::Ended => Ok(false),
            Supply::Broken(fault) => {
                Err(self.trace(self.window.text.len()).blame(fault.into_error()))
            }
        }
    }

    /// Names the entity, for "the end of …".
    pub(crate) fn describe(&self) -> String {
        match self.chain.links().next().filter(|_| !self.is_external_entity()) {
            Some(reference) => format!("`{}`", Short(&reference.written)),
            None => "the file".into(),
        }
    }

    /// The text passed so far, if it counts as bytes read.
    pub(super) fn bytes_read(&self) -> u64 {
        if self.is_replayed() { 0 } else { self.window.consumed() }
    }
}
