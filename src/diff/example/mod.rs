//! The smallest valid documents.
//!
//! | Module | Its job |
//! |---|---|
//! | `class`, `duties`, `prefixes` | What IDs, required attributes and namespaces demand |
//! | `grammar`, `smallest` | The least size of each particle, and of a document around it |
//! | `tree`, `instance` | One document from those tables, as elements and then as text |
//! | `builder`, `examples` | Choosing the document, and the public view |

mod builder;
mod class;
mod duties;
mod examples;
mod grammar;
mod instance;
mod prefixes;
mod smallest;
mod tree;

pub(super) use self::builder::{Builder, Children, Partners, Plan, Subject};
pub(super) use self::class::{Class, Measure};
pub(super) use self::duties::Setting;
pub use self::examples::Examples;
pub(super) use self::instance::{Instance, LONGEST};
