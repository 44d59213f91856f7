//! From a system id and its base to a path or a URI (XML 1.0 section 4.2.2, RFC 3986).

use std::borrow::Cow;
use std::io;
use std::path::{Component, Path, PathBuf};

use fluent_uri::{Uri, UriRef};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use super::file_url;
use crate::location::Source;
use crate::text::chars;

/// What section 4.2.2 has escaped before a system id is used as a URI, beside all that is not ASCII.
pub(crate) const UNWISE: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'<')
    .add(b'>')
    .add(b'"')
    .add(b'{')
    .add(b'}')
    .add(b'|')
    .add(b'^')
    .add(b'`');

/// What may not stand in a URI's path or query either, though addresses in use have it.
const OUT_OF_PLACE: &AsciiSet = &UNWISE.add(b'[').add(b']').add(b'\\');

fn invalid(why: impl ToString) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, why.to_string())
}

/// The scheme of `id`. A single letter is a Windows drive.
pub(crate) fn scheme(id: &str) -> Option<&str> {
    let (scheme, _) = id.split_once(':')?;
    let is_scheme = scheme.len() > 1
        && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte));
    is_scheme.then_some(scheme)
}

/// What `id` names when it is declared in `base`. A `file:` URL becomes a path.
pub(crate) fn join(base: Option<&Source>, id: &str) -> io::Result<Source> {
    let id = forward_slashes(id);
    match (scheme(&id), base.and_then(Source::as_uri)) {
        (Some(scheme), _) if scheme.eq_ignore_ascii_case("file") => {
            let path = file_url::path_in(&id[scheme.len() + 1..], cfg!(windows));
            join_path(Path::new(""), &path).map(Source::from_path)
        }
        (Some(_), _) => Ok(Source::from_uri(normal_uri(&id, "")?)),
        (None, Some(base)) => join(None, &normal_uri(base, &id)?),
        (None, None) => {
            let folder = base.and_then(Source::as_path).and_then(Path::parent);
            join_path(folder.unwrap_or(Path::new("")), &id).map(Source::from_path)
        }
    }
}

/// `id`, with the backslashes of a Windows path read as slashes.
pub(super) fn forward_slashes(id: &str) -> Cow<'_, str> {
    if id.contains('\\') { id.replace('\\', "/").into() } else { id.into() }
}

/// `reference` against the absolute URI `base`, in normal form and without a fragment.
fn normal_uri(base: &str, reference: &str) -> io::Result<String> {
    resolve_uri(base, reference, |text| {
        let text = utf8_percent_encode(text, OUT_OF_PLACE).to_string();
        let mut pieces = text.split('%');
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |text, piece| {
            let is_escape =
                piece.as_bytes().get(..2).is_some_and(|two| two.iter().all(u8::is_ascii_hexdigit));
            text + if is_escape { "%" } else { "%25" } + piece
        })
    })
}

/// `reference` against `base`, with the path and the query as they are written, but for dot segments
/// and the bytes that a request cannot hold. To a server, `%7e` and `~` may differ, as they do in an
/// address that is signed.
#[cfg(feature = "http")]
pub(super) fn join_as_written(base: Option<&str>, reference: &[u8]) -> io::Result<Source> {
    const UNSENDABLE: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`');
    // Escaping everything once more carries it through normalising untouched.
    const SHIELDED: &AsciiSet = &OUT_OF_PLACE.add(b'%');
    let sendable = |text: &[u8]| {
        let text = percent_encoding::percent_encode(text, UNSENDABLE).to_string();
        let (path, query) = text.split_at(text.find('?').unwrap_or(text.len()));
        forward_slashes(path).into_owned() + query
    };
    let reference = sendable(reference);
    let (base, reference) = match base {
        Some(base) => (sendable(base.as_bytes()), reference),
        None => (reference, String::new()),
    };
    let uri =
        resolve_uri(&base, &reference, |text| utf8_percent_encode(text, SHIELDED).to_string())?;
    let (origin, rest) = split_at_path(&uri);
    Ok(Source::from_uri(origin.to_owned() + &percent_decode_str(rest).decode_utf8_lossy()))
}

/// The scheme and the authority of `reference`, as far as it has them, and the rest.
fn split_at_path(reference: &str) -> (&str, &str) {
    let start = scheme(reference).map_or(0, |scheme| scheme.len() + 1);
    let authority = reference[start..].strip_prefix("//");
    let length = authority.map_or(0, |rest| 2 + rest.find(['/', '?']).unwrap_or(rest.len()));
    reference.split_at(start + length)
}

/// Section 5.2 of RFC 3986, then normalising. `escape_rest` makes a path and its query legal.
fn resolve_uri(base: &str, reference: &str, escape_rest: fn(&str) -> String) -> io::Result<String> {
    let escape = |text: &str| {
        let (origin, rest) = split_at_path(text.split('#').next().unwrap_or_default());
        utf8_percent_encode(origin, UNWISE).to_string() + &escape_rest(rest)
    };
    let (base, reference) = (escape(base), escape(reference));
    let not_a_uri =
        |error: fluent_uri::ParseError| invalid(format_args!("it is not a valid URI: {error}"));
    let base = Uri::parse(base.as_str()).map_err(not_a_uri)?;
    let target = UriRef::parse(reference.as_str())
        .map_err(not_a_uri)?
        .resolve_against(&base)
        .map_err(invalid)?;
    Ok(target.normalize().into_string())
}

/// `path` from the current folder, without dot segments. Symbolic links are not followed.
pub(crate) fn absolute_path(path: &Path) -> io::Result<PathBuf> {
    let mut absolute = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        match component {
            Component::ParentDir => drop(absolute.pop()),
            other => absolute.push(other),
        }
    }
    Ok(absolute)
}

/// `id` from `folder`, with its percent escapes decoded and its dot segments removed.
pub(crate) fn join_path(folder: &Path, id: &str) -> io::Result<PathBuf> {
    let decoded = percent_decode_str(id).decode_utf8().unwrap_or(id.into());
    let elsewhere = || invalid("it names a file on another host");
    if starts_with_host(&decoded) {
        return Err(elsewhere());
    }
    let mut path = PathBuf::with_capacity(folder.as_os_str().len() + decoded.len() + 1);
    path.push(folder);
    for component in Path::new(&*decoded).components() {
        match (component, path.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(path.pop()),
            _ => path.push(component),
        }
    }
    if is_kernel_path(path.as_os_str().as_encoded_bytes()) { Err(elsewhere()) } else { Ok(path) }
}

/// Whether Windows would read `path` as a UNC path or a device's, and so might reach the network.
fn starts_with_host(path: &str) -> bool {
    matches!(path.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..])
}

/// Whether Windows would hand `path` to its kernel unread. `\??\UNC\host` reaches the network too.
fn is_kernel_path(path: &[u8]) -> bool {
    matches!(path, [b'/' | b'\\', b'?', b'?', b'/' | b'\\', ..])
}

/// A public id as it is compared: trimmed, with one space for each run of white space.
pub(crate) fn fold_public_id(id: &str) -> String {
    let mut folded = String::new();
    chars::push_folded(&mut folded, id.split(chars::is_space));
    folded
}
