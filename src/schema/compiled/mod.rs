//! A DTD made ready for reading documents: owned, immutable, and known by dense ids.

mod attribute;
mod element;
mod tables;

pub(crate) use self::attribute::{AttributeId, AttributeRule};
pub(crate) use self::element::{ContentClass, ElementRule};
pub(crate) use self::tables::Compiled;
