//! Getting a document its DTD: reading it, or sharing one that has been read before.

mod cache;
mod collector;
mod doctype;
mod internal;
mod shared;

pub(crate) use self::cache::DtdCache;
pub(crate) use self::doctype::{DoctypeReader, DocumentType, Sharing};
pub use self::shared::Dtd;
