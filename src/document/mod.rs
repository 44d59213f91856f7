//! The owned model: building it from events, looking things up, editing it and writing it.
//!
//! A [`Document`] is a `Prolog` and its `Subsets`, and hands each job to a module that knows only
//! those two. Nothing recurses.
//!
//! | Module | Its job |
//! |---|---|
//! | `markup`, `prolog`, `store/` | What a document holds, and the tables for look-ups |
//! | `origins/` | Recording which parameter entity gave what, on request |
//! | `assembler` | From events to those |
//! | `edit/` | Making declarations in code, and changing a document |
//! | `documentation/` | Which comments belong to which declaration |
//! | `write/` | Back to DTD syntax |
//! | `entities/` | The full expansion of entities |
//! | `owned`, `builder`, `ignored` | `Document` itself, and the public ways to get one |

mod assembler;
mod builder;
mod documentation;
mod edit;
mod entities;
mod ignored;
mod markup;
mod origins;
mod owned;
mod prolog;
mod store;
#[cfg(test)]
mod work_tests;
mod write;

pub use self::builder::DocumentBuilder;
pub(crate) use self::documentation::attach;
pub use self::edit::{Added, AttributeSpec, ContentSpec, ParticleSpec};
pub use self::entities::{EntityTable, Expansion};
pub use self::markup::{ConditionalSection, DeclKind, Markup, ParameterReference};
pub use self::owned::Document;
pub use self::store::{Node, NodeId, Nodes, Subset};
pub use self::write::{Layout, WriteOptions};

#[cfg(doctest)]
#[doc = include_str!("../../docs/document.md")]
struct DocumentDocs;
