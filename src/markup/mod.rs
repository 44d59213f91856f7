//! The markup that a DTD and a document's content have in common, read from the top frame.
//!
//! Each scan returns `Poll::Pending` when it needs more input, and keeps its place.

mod comment;
mod instruction;
mod name;
mod notices;
mod opening;
mod unclosed;

pub(crate) use self::comment::CommentScan;
pub(crate) use self::instruction::scan_instruction;
pub(crate) use self::name::NameScan;
pub(crate) use self::notices::{Notices, skip_reason};
pub(crate) use self::opening::{OpeningScan, XmlDeclaration};
