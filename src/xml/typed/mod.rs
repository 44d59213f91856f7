//! What generated types are made of.
//!
//! `dtd convert --to rust` writes code that implements these traits and calls these methods. To
//! use such types you need only [`FromXml`](super::FromXml), [`ToXml`](super::ToXml) and
//! [`Reader::records`](super::Reader::records). A type can also be written by hand:
//!
//! ```
//! use dtdstream::xml::{FromXml, Reader, ToXml, typed};
//!
//! /// `<!ELEMENT note (to+)> <!ATTLIST note id ID #IMPLIED>`
//! struct Note {
//!     id: Option<String>,
//!     to: Vec<String>,
//! }
//!
//! impl typed::Element for Note {
//!     const NAME: &str = "note";
//!
//!     fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
//!         Ok(Self { id: input.optional_attribute("id")?, to: input.text_child("to")? })
//!     }
//!
//!     fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
//!         output.attribute("id", &self.id)?;
//!         output.text_child("to", &self.to)
//!     }
//! }
//!
//! let note = Note::from_xml(&mut Reader::from_text("<note> <to>Ann</to> <to>Bo</to> </note>"))?;
//! let mut written = Vec::new();
//! note.write_xml(&mut written)?;
//! assert_eq!(written, b"<note><to>Ann</to><to>Bo</to></note>\n");
//! # Ok::<(), dtdstream::Error>(())
//! ```

pub(super) mod convert;
mod cursor;
mod order;
mod particle;
pub(super) mod records;
mod start_tag;
mod tags;
mod value;

pub use self::particle::{Element, Input, Output, Particle};
pub use self::value::{Enumeration, Value, parse, tokens};
