//! One file a command.

pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod convert;
pub(crate) mod diff;
pub(crate) mod doc;
pub(crate) mod dump;
pub(crate) mod events;
pub(crate) mod expand;
pub(crate) mod flatten;
pub(crate) mod graph;
pub(crate) mod man;
pub(crate) mod show;
pub(crate) mod stats;
pub(crate) mod validate;
