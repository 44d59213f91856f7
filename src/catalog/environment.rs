//! The catalog files that `XML_CATALOG_FILES` names. It is read as libxml2 reads it.

use std::ffi::OsStr;
use std::path::Path;

use super::parse::unreadable;
use crate::error::{Error, ErrorKind, Result};
use crate::location::Source;
use crate::resolve::address;

pub(super) const VARIABLE: &str = "XML_CATALOG_FILES";

/// The files in `value`, with an error in the place of each name that cannot be a file's.
pub(super) fn files(value: &OsStr) -> Vec<Result<Source>> {
    // One path may have spaces in it.
    let Some(list) = value.to_str().filter(|name| !Path::new(name).is_file()) else {
        return vec![Ok(Source::from_path(value))];
    };
    let file = |name| {
        if Path::new(name).is_file() {
            return Ok(Source::from_path(name));
        }
        address::join(None, name).map_err(|cause| unreadable(name, cause))
    };
    list.split_ascii_whitespace().map(file).collect()
}

/// The user may not know that the variable is set.
pub(super) fn blame(error: Error) -> Error {
    let what = format_args!("a file in `{VARIABLE}` was passed over");
    Error::io(ErrorKind::Resolve, what, error.into()).with_help(format!(
        "correct `{VARIABLE}`: it lists paths or `file:` URLs with spaces between them, and `%20` \
         for a space inside one"
    ))
}
