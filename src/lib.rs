//! A streaming, event-based reader for XML document type definitions (DTDs).
//!
//! The crate's root reads DTDs. On it, [`xml`] reads the documents that they govern, [`validate`]
//! validates those, [`diff`] compares two DTDs, and `generate` makes types and schemas of one.
//!
//! # Tutorial
//!
//! ## Read events
//!
//! A [`Reader`] takes a `.dtd` file, or a document with a DOCTYPE, from any [`Read`](std::io::Read).
//! Each [`Event`] is borrowed until the next, so a DTD of any size takes little memory.
//!
//! ```
//! use dtdstream::{Event, Reader};
//!
//! let mut reader = Reader::from_text(
//!     "<!ENTITY % inline '#PCDATA | em'>
//!      <!ELEMENT p (%inline;)*>
//!      <!ATTLIST p align (left | right) 'left'>",
//! );
//! while let Some(event) = reader.next_event()? {
//!     match event {
//!         Event::Element(element) => assert_eq!(element.content().to_string(), "(#PCDATA|em)*"),
//!         Event::Attlist(list) => assert_eq!((list.element(), list.attributes().len()), ("p", 1)),
//!         _ => {}
//!     }
//! }
//! # Ok::<(), dtdstream::Error>(())
//! ```
//!
//! To keep events, iterate over the reader, which copies each. To have them pushed to you, as in
//! SAX, write a [`Handler`].
//!
//! ## Load modules
//!
//! Nothing else is loaded until [`Options`] has a [`Resolver`]; an entity that is not loaded is a
//! [`Skipped`] event. [`FileResolver`] opens local files, and [`PolicyResolver`] adds catalogs and
//! the network.
//!
//! ```
//! use dtdstream::{Event, FileResolver, Options, Reader};
//!
//! let options = Options::new().resolver(FileResolver::within("examples/library")?);
//! let mut reader = Reader::from_path("examples/library/library.dtd", options)?;
//! while let Some(event) = reader.next_event()? {
//!     if let Event::Notation(notation) = event {
//!         let at = notation.location().unwrap();
//!         assert!(at.source().as_str().ends_with("entities.ent") && at.line() == 5);
//!     }
//! }
//! # Ok::<(), dtdstream::Error>(())
//! ```
//!
//! ## Handle errors
//!
//! An [`Error`] has a kind to match on, a place, and help for the DTD's author. Input that would
//! cost too much is refused by a [`Limit`].
//!
//! ```
//! use dtdstream::{Document, ErrorKind};
//!
//! let error = "<!ELEMENT p CDATA>".parse::<Document>().unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Sgml);
//! assert_eq!(error.to_string(), "<input>:1:13: the declared content `CDATA` is SGML, not XML");
//! assert_eq!(error.help(), Some("write `(#PCDATA)`"));
//! ```
//!
//! ## Keep the whole DTD
//!
//! A [`Document`] is what is written, to look things up in, edit and write. A [`Schema`] is what it
//! means: each element once, with its merged attributes and an [`Automaton`] for its children.
//!
//! ```
//! use dtdstream::{Document, FileResolver, Options, Schema};
//!
//! let options = Options::new().resolver(FileResolver::new());
//! let document = Document::from_path("examples/library/library.dtd", options)?;
//! assert_eq!(document.default_value("book", "binding"), Some("paperback"));
//!
//! let schema = Schema::new(&document);
//! assert!(schema.check().is_empty());
//! let book = schema.element("book").unwrap();
//! let required = book.children().filter(|child| child.min() > 0);
//! assert!(required.map(|child| child.element().name()).eq(["title", "author"]));
//! # Ok::<(), dtdstream::Error>(())
//! ```
//!
//! ## Read and validate documents
//!
//! [`xml::Reader`] reads on past the DOCTYPE, with entities expanded and defaults applied. A
//! [`Validator`](validate::Validator) compiles each DTD once, for any number of documents.
//!
//! ```
//! use dtdstream::{FileResolver, Options, validate::Validator, xml};
//!
//! let options = Options::new().resolver(FileResolver::new());
//! let reader = xml::Reader::from_path("examples/library/shelf.xml", options.clone())?;
//! assert!(std::io::read_to_string(reader.into_expanded())?.contains("binding=\"paperback\""));
//! assert!(Validator::new(options).validate_path("examples/library/shelf.xml").is_valid()?);
//! # Ok::<(), dtdstream::Error>(())
//! ```
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `catalog` | OASIS XML catalogs: `Catalog`, `CatalogResolver` |
//! | `http` | HTTP and HTTPS: `HttpResolver`, and the network part of [`LoadPolicy`] |
//! | `tokio` | `AsyncReader` and `xml::AsyncReader` |
//! | `serde` | `Serialize` for a DTD's events, a [`Document`], a [`Schema`] and a [`diff::Change`] |
//! | `generate` | The module `generate`: Rust types, RELAX NG and XML Schema from a DTD |
//! | `cli` | The program `dtd` |
//!
//! The manual, with a cookbook, is in the package's `docs` folder.

#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "tokio")]
mod async_reader;
#[cfg(feature = "catalog")]
mod catalog;
mod decl;
mod decoded_text;
pub mod diff;
mod document;
mod driver;
mod entity;
mod error;
mod event;
#[cfg(feature = "generate")]
pub mod generate;
mod handler;
mod input;
mod limits;
mod location;
mod machine;
mod markup;
mod options;
mod parser;
mod policy_resolver;
mod reader;
mod resolve;
mod schema;
#[cfg(feature = "serde")]
mod serialize;
mod settings;
mod syntax;
mod text;
pub mod validate;
pub mod xml;

#[cfg(feature = "tokio")]
pub use crate::async_reader::*;
#[cfg(feature = "catalog")]
pub use crate::catalog::{Catalog, CatalogResolver};
pub use crate::decl::attlist::{AttlistDecl, AttributeDef, AttributeDefault, AttributeType};
pub use crate::decl::content::{Content, Mixed, Occurrence, Particle, Particles, Term};
pub use crate::decl::doctype::Doctype;
pub use crate::decl::element::ElementDecl;
pub use crate::decl::entity::EntityDecl;
pub use crate::decl::misc::{Comment, ProcessingInstruction};
pub use crate::decl::notation::NotationDecl;
pub use crate::decoded_text::DecodedText;
pub use crate::document::*;
#[cfg(feature = "tokio")]
pub use crate::driver::AsyncResource;
pub use crate::error::{ChainLink, Error, ErrorKind, Result};
pub use crate::event::Event;
pub use crate::event::notice::{SkipReason, Skipped, Warning, WarningKind};
pub use crate::event::structure::{ConditionalStart, End, EntityBoundary, RawText, SectionKeyword};
pub use crate::handler::{Flow, Handler};
pub use crate::input::encoding::Encoding;
pub use crate::limits::Limit;
pub use crate::location::{Location, Source};
pub use crate::options::Options;
pub use crate::policy_resolver::PolicyResolver;
pub use crate::reader::{IntoEvents, Reader};
pub use crate::resolve::*;
pub use crate::schema::*;
pub use crate::settings::InputForm;

/// Runs the Rust blocks of the pages that no module claims.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/parsing.md")]
#[doc = include_str!("../docs/security.md")]
struct Manual;
