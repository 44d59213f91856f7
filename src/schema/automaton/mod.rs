//! The automaton of a content model: `subsets` makes its `tables`, `minimize` merges their equal
//! states, and `machine` is the public type.

mod machine;
mod minimize;
mod subsets;
mod tables;

pub use self::machine::Automaton;
pub use self::tables::StateId;
