//! The catalog files that `XML_CATALOG_FILES` names. It is read as libxml2 reads it.

use std::ffi::OsStr;
use std::path::Path;

use super::parse::unreadable;
use crate::error::{Error, Result};
use crate::location::Source;
use crate::resolve::address;

pub(super) const VARIABLE: &str = "XML_CATALOG_FILES";

/// The files in `value`.
pub(super) fn files(value: &OsStr) -> Result<Vec<Source>> {
    // One path may have spaces in it.
    let Some(list) = value.to_str().filter(|name| !Path::new(name).is_file()) else {
        return Ok(vec![Source::from_path(value)]);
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
    error.with_help(format!(
        "correct `{VARIABLE}`: it lists paths or `file:` URLs with spaces between them, and `%20` \
         for a space inside one"
    ))
}
