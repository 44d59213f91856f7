//! What can be worked out from one content model alone.

mod ambiguity;
mod counts;
mod follow;
mod particles;

pub use self::ambiguity::Ambiguity;
pub(super) use self::counts::{Count, counts};
pub(super) use self::follow::{Follow, Link};
pub(crate) use self::particles::Model;
