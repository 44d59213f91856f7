//! Rust types for a DTD's elements.
//!
//! `elements` plans the `types`, with `attributes` and `content`. `containment` then settles what
//! takes all of them to see, and `structs` and `enums` write each as `code`.

mod attributes;
mod build_script;
mod code;
mod containment;
mod content;
mod docs;
mod elements;
mod enums;
mod file;
mod model;
mod names;
mod structs;
mod types;

pub use self::build_script::build_rust;
pub use self::file::rust;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/types.md")]
struct TypesDocs;
