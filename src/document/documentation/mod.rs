//! Which comments document which declaration. The schema publishes them, and the flat layout keeps
//! them so.
//!
//! XML gives comments no meaning, so `attachment` goes by where they stand and `wording` by what
//! they say. In doubt a comment belongs to nothing: no documentation is better than another's.

mod attachment;
mod blocks;
mod commentary;
mod wording;

pub(crate) use self::attachment::attach;
pub(crate) use self::commentary::Commentary;
pub(super) use self::wording::{is_legal_notice, is_prose};
