//! The error for an entity that was skipped, where the work cannot do without it.

use super::content::advice;
use crate::error::{Error, ErrorKind};
use crate::event::notice::{SkipReason, Skipped};

#[cold]
pub(crate) fn unread(skipped: &Skipped<'_>) -> Error {
    let (kind, help) = match (skipped.reason(), skipped.is_parameter()) {
        (SkipReason::Undeclared, false) => (ErrorKind::UndeclaredEntity, advice(skipped.name())),
        (SkipReason::Undeclared, true) => {
            (ErrorKind::UndeclaredEntity, "declare it above this reference".into())
        }
        (SkipReason::NotLoaded, true) => {
            let help = "it may hold entities and defaults: load it (in Rust, with `Options::resolver`; a URL needs a `PolicyResolver` with a catalog or the network), or give a DTD in its place with `--dtd` (in Rust, `with_dtd`)";
            (ErrorKind::Resolve, help.into())
        }
        (SkipReason::NotLoaded, false) => {
            let help = "read without `--no-external` (in Rust, with a resolver and `Options::load_general_entities`)";
            (ErrorKind::Resolve, help.into())
        }
        _ => (
            ErrorKind::Unexpandable,
            "load the parameter entities that the DTD refers to before it".into(),
        ),
    };
    Error::new(kind, skipped.to_string()).with_help(help).at(skipped.location())
}
