//! How a document's two subsets are stored, so that an edit costs the same in one of any size.
//!
//! `order` is a linked list that can compare its members. `tree` puts the nodes in it, and `node`
//! has the public views on them. `index` finds nodes by name, and `notices` has what the reader
//! told of each, and `origins` the parameter entities that each was made from. `Subsets` keeps all
//! of them in step.

mod bindings;
mod index;
mod node;
mod notices;
mod order;
mod origins;
mod sorted;
mod subsets;
mod tree;

pub use self::node::{Node, NodeId, Nodes};
pub(super) use self::order::Key;
pub(super) use self::origins::{Origins, Run};
pub(super) use self::subsets::Subsets;
pub(super) use self::tree::Spot;
pub use self::tree::Subset;
