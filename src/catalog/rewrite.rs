//! The start of an address, as `xml:base` and `rewritePrefix` give it, and completing it safely.

use std::io;
use std::path::Path;

use percent_encoding::percent_decode_str;

use crate::location::Source;
use crate::resolve::address;

/// Ends a prefix that is a path, where a trailing slash would not survive.
const PLACEHOLDER: char = '_';

/// `reference` against `base`, as something to be completed or to be a base in turn.
pub(super) fn prefix(base: &Source, reference: &str) -> io::Result<Source> {
    let whole = address::join(Some(base), reference)?;
    if whole.as_path().is_none() {
        return Ok(whole);
    }
    let is_folder = matches!(reference.rsplit(['/', '\\']).next(), Some("." | ".."));
    let slash = if is_folder { "/" } else { "" };
    address::join(Some(base), &format!("{reference}{slash}{PLACEHOLDER}"))
}

/// A [`prefix`] followed by the `rest` of a system id, unless that would lead out of the prefix.
/// The rest comes from a DTD, which may be hostile.
pub(super) fn rewrite(prefix: &Source, rest: &str) -> Option<Source> {
    let decoded = percent_decode_str(rest).decode_utf8_lossy();
    // Windows reads a drive in any segment, and ignores spaces after dots.
    let leaves = |segment: &str| {
        segment.trim_end_matches(' ') == ".." || (cfg!(windows) && segment.contains(':'))
    };
    if decoded.split(['/', '\\']).any(leaves) {
        return None;
    }
    let Some(path) = prefix.as_path() else {
        let has_host_only = prefix.as_str().matches('/').count() == 2;
        let whole = address::join(None, &[prefix.as_str(), rest].concat()).ok()?;
        let stays = whole.as_str().starts_with(prefix.as_str())
            && (!has_host_only || rest.starts_with('/'));
        return stays.then_some(whole);
    };
    let stem = path.file_name()?.to_str()?.strip_suffix(PLACEHOLDER)?.replace('%', "%25");
    let folder = path.parent().unwrap_or(Path::new(""));
    address::join_path(folder, &format!("./{stem}{rest}")).ok().map(Source::from_path)
}
