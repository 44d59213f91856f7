//! The automaton of a content model: `subsets` makes its `tables`, `minimize` merges their equal
//! states, `machine` is the public type, and `cache` keeps those that a schema has made.

mod cache;
mod machine;
mod minimize;
mod subsets;
mod tables;

pub(super) use self::cache::AutomatonCache;
pub use self::machine::Automaton;
pub use self::tables::StateId;
