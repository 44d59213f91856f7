//! What a reader of documents reports.

mod kinds;
mod lend;
mod prolog;
mod spot;
mod tags;
mod text;

pub use self::kinds::Event;
pub(crate) use self::lend::lend;
pub use self::prolog::{Doctype, XmlDeclaration};
pub use self::tags::{Attribute, Attributes, End, Start};
pub use self::text::{Comment, ProcessingInstruction, Text};
