//! The full expansion of a document's entities. `expander` has the one walk that does it.

mod content;
mod expander;
mod expansion;
mod table;
mod tokens;

pub(super) use self::expander::expand;
pub use self::expansion::Expansion;
pub use self::table::EntityTable;
