//! Writing a document as DTD syntax.

mod flat;
mod lines;
mod options;
mod rebase;
mod writable;
mod writer;

pub use self::options::{Layout, WriteOptions};
pub(super) use self::writer::Writer;
