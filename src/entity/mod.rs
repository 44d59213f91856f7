//! Reading through entities, for every grammar. It does no I/O, and makes no events.
//!
//! [`Entities`] is what a grammar reads from. Its [`Stack`] has a [`Frame`] for each entity that is
//! open, its tables know what is declared, and its [`Budget`] keeps count against the limits. The
//! entities in an attribute value are never external, so a [`Normalizer`] reads them without frames.

mod address;
mod attribute_value;
mod budget;
mod chain;
mod declared;
mod entities;
mod frame;
mod general;
mod recursion;
mod reference;
mod small_files;
mod stack;

pub(crate) use self::address::{Address, Opened, Wanted};
pub(crate) use self::attribute_value::{Literal, Normalized, Normalizer};
pub(crate) use self::budget::Budget;
pub(crate) use self::chain::{Trace, placed};
pub(crate) use self::declared::{Class, DeclaredEntities, EntityId, Provenance, Verbatim};
pub(crate) use self::entities::{Entities, EntityDeclaration, Followed};
pub(crate) use self::frame::{Frame, Role};
pub(crate) use self::general::{Remembering, Usage};
pub(crate) use self::recursion::RecursionGuard;
pub(crate) use self::reference::{EntityKind, EntityReference, Unread};
pub(crate) use self::stack::Stack;
