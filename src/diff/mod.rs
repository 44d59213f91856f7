//! Whether a new version of a DTD breaks documents, and the smallest documents that show it.
//!
//! [`compare`] looks at meaning, not text: moving declarations between modules, or rewriting a
//! content model as an equal one, is no change. A [`Change`] is *breaking* if some document with no
//! internal subset is valid under the old DTD and not under the new.
//!
//! ```
//! use dtdstream::{Document, Schema, diff};
//!
//! let old: Document = "<!ELEMENT list (item*)>       <!ELEMENT item EMPTY>".parse()?;
//! let new: Document = "<!ELEMENT list (item, item*)> <!ELEMENT item EMPTY>".parse()?;
//! let changes = diff::compare(&Schema::new(&old), &Schema::new(&new))?;
//!
//! assert_eq!(changes[0].to_string(), "`list`: `item` must now come first");
//! assert!(changes[0].is_breaking());
//! assert_eq!(changes[0].example(), Some("<list/>"));
//! # Ok::<(), dtdstream::Error>(())
//! ```
//!
//! # Limits
//!
//! Where no example can be written, the change is counted as breaking and has none:
//!
//! - The example would pass 32 KiB, or all the examples together 64 MiB.
//! - A removed entity cannot be expanded, as an external one, or holds markup that fits no element alone.
//! - The IDs of the smallest document do not work out: `#FIXED` references name more than it has
//!   places for, or a second change of type mends what the first breaks.

mod attributes;
mod budget;
mod change;
mod comparison;
mod content;
mod entities;
mod entity_use;
mod example;
mod identity;
mod markup_use;
mod product;
mod values;
mod versions;

pub use self::change::{Change, ChangeKind};
pub use self::comparison::{compare, compare_from};
pub use self::example::Examples;
