//! Reading and writing the documents that a DTD governs.
//!
//! A [`Reader`] gives a document's [`Event`]s with its entities expanded, its defaults applied and
//! its values normalised. [`Reader::into_expanded`] gives the same as bytes, for a parser that knows
//! nothing of DTDs. [`FromXml`] and [`Reader::records`] read into types that were generated from
//! the DTD.
//!
//! ```
//! use dtdstream::{FileResolver, Options, xml};
//!
//! let options = Options::new().resolver(FileResolver::within("examples/library")?);
//! let mut reader = xml::Reader::from_path("examples/library/shelf.xml", options)?;
//! while let Some(event) = reader.next_event()? {
//!     if let xml::Event::Start(start) = event && start.name() == "book" {
//!         assert!(start.attribute("binding").is_some());
//!     }
//! }
//! # Ok::<(), dtdstream::Error>(())
//! ```

#[cfg(feature = "tokio")]
mod async_reader;
pub(crate) mod content;
pub(crate) mod dtd;
pub(crate) mod escape;
pub(crate) mod event;
mod expanded;
mod handler;
mod reader;
pub(crate) mod tag;
pub mod typed;
pub(crate) mod unread;
mod writer;

#[cfg(feature = "tokio")]
pub use self::async_reader::{AsyncReader, EventStream};
pub use self::dtd::Dtd;
pub use self::event::{
    Attribute, Attributes, Comment, Doctype, End, Event, ProcessingInstruction, Start, Text,
    XmlDeclaration,
};
pub use self::expanded::Expanded;
pub use self::handler::Handler;
pub use self::reader::{IntoEvents, Reader};
pub use self::typed::convert::{FromXml, ToXml};
pub use self::typed::records::Records;
pub use self::writer::Writer;

#[cfg(doctest)]
#[doc = include_str!("../../docs/documents.md")]
struct DocumentsDocs;
