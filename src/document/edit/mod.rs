//! Making declarations in code, and changing a document. Every edit makes its checks before it
//! changes anything.

mod attribute_spec;
mod construct;
mod content_spec;
pub(super) mod doctype;
mod nodes;
mod require;

pub use self::attribute_spec::AttributeSpec;
pub use self::content_spec::{ContentSpec, ParticleSpec};
pub use self::nodes::Added;
pub(super) use self::nodes::Editor;
