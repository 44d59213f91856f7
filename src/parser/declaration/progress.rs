//! What reading a declaration asks of the parser.

use crate::entity::{EntityReference, Role, Trace};
use crate::error::{Error, ErrorKind};
use crate::event::structure::SectionKeyword;
use crate::text::printable::Short;

/// How far the work on a declaration, or on the head of a section, has got.
pub(in crate::parser) enum Progress {
    /// It has been gathered and parsed, and its literals may still need rewriting.
    Parsed,
    /// It has been read, and its parts are final. It may be the head of the DOCTYPE.
    Declaration,
    /// It has been read, and holds a reference that was not expanded.
    Unexpanded,
    /// It was the head of a section. There is no keyword if a reference was not expanded.
    SectionHead(Option<SectionKeyword>),
    /// This reference has been passed, and must be followed before the work goes on.
    Reference(EntityReference, Role),
    /// The top frame has been read to its end, and must be left before the work goes on.
    EndOfEntity,
    /// There is a notice to report before the work goes on.
    Notice,
    NeedInput,
}

/// WFC: PEs in Internal Subset
#[cold]
pub(super) fn reference_in_internal_subset(name: &str, at: &Trace) -> Error {
    let message =
        format!("`%{};` cannot stand inside a declaration of the internal subset", Short(name));
    let help = "write its text in place, or move the declaration to an external file";
    at.blame(Error::new(ErrorKind::ForbiddenReference, message).with_help(help))
}
