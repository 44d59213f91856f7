//! Recording which parameter entity gave what, while a document is read.
//!
//! The parser says which bytes of a declaration each reference gave. `nesting` adds the references
//! that had been expanded inside those entities when they were declared, `extents` says which bytes
//! are whole content particles or attribute definitions, and `recorder` keeps those that agree.

mod extents;
mod nesting;
mod recorder;

pub(super) use self::recorder::Recorder;
