//! Between paths and `file:` URLs (RFC 8089). The rules for Windows work on strings, so that they
//! are tested on every platform.

use std::borrow::Cow;
use std::path::Path;

use percent_encoding::{AsciiSet, percent_encode};

/// The path in a `file:` URL, still escaped, given what follows the colon with forward slashes.
/// One on another host starts with two slashes.
pub(super) fn path_in(url: &str, windows: bool) -> Cow<'_, str> {
    let path = match url.strip_prefix("//") {
        Some(path) if path.starts_with('/') || on_drive(path).is_some() => path,
        Some(hosted) => match hosted.split_at(hosted.find('/').unwrap_or(hosted.len())) {
            (host, path) if host.eq_ignore_ascii_case("localhost") => path,
            _ => url,
        },
        None => url,
    };
    match on_drive(path.strip_prefix('/').unwrap_or(path)) {
        Some((letter, rest)) if windows => format!("{letter}:{rest}").into(),
        _ => path.into(),
    }
}

/// The drive letter that `path` starts with, and what follows its colon. Old programs write a bar
/// for the colon (appendix E.2.2), and some editors escape it.
fn on_drive(path: &str) -> Option<(char, &str)> {
    let letter = path.chars().next().filter(char::is_ascii_alphabetic)?;
    let rest = [":", "|", "%3A", "%3a"].iter().find_map(|colon| path[1..].strip_prefix(colon))?;
    Some((letter, rest))
}

/// The URL of the absolute `path`, with no slash at its end. In each name, the bytes in `escaped`
/// and all that are not ASCII are percent-escaped.
pub(crate) fn file_url(path: &Path, escaped: &'static AsciiSet) -> String {
    url_of(path.as_os_str().as_encoded_bytes(), escaped, cfg!(windows))
}

fn url_of(path: &[u8], escaped: &'static AsciiSet, windows: bool) -> String {
    let (mut url, path) = if windows { windows_start(path) } else { ("file://".into(), path) };
    let names = path.split(|&byte| byte == b'/' || (windows && byte == b'\\'));
    for name in names.filter(|name| !matches!(name, [] | [b'.'])) {
        url.push('/');
        url.extend(percent_encode(name, escaped));
    }
    url
}

/// The URL for the prefix of a Windows path, and the names that follow it. The first name of a UNC
/// path is the URL's host. `\\?\` is what `fs::canonicalize` puts before every path.
fn windows_start(path: &[u8]) -> (String, &[u8]) {
    if let Some(hosted) = path.strip_prefix(br"\\?\UNC\") {
        return ("file:/".into(), hosted);
    }
    match path.strip_prefix(br"\\?\").unwrap_or(path) {
        [letter, b':', names @ ..] => (format!("file:///{}:", char::from(*letter)), names),
        [b'\\' | b'/', b'\\' | b'/', hosted @ ..] => ("file:/".into(), hosted),
        names => ("file://".into(), names),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_gives_the_path_of_each_platform() {
        for (url, unix, windows) in [
            ("///dtd/a.dtd", "/dtd/a.dtd", "/dtd/a.dtd"),
            ("//LocalHost/dtd/a.dtd", "/dtd/a.dtd", "/dtd/a.dtd"),
            ("///C:/dtd/a.dtd", "/C:/dtd/a.dtd", "C:/dtd/a.dtd"),
            ("//localhost/c:/a.dtd", "/c:/a.dtd", "c:/a.dtd"),
            ("//C:/a.dtd", "C:/a.dtd", "C:/a.dtd"),
            ("/C:/a.dtd", "/C:/a.dtd", "C:/a.dtd"),
            ("c:/a.dtd", "c:/a.dtd", "c:/a.dtd"),
            ("///c|/a.dtd", "/c|/a.dtd", "c:/a.dtd"),
            ("///c%3A/a.dtd", "/c%3A/a.dtd", "c:/a.dtd"),
            ("//host/share/a.dtd", "//host/share/a.dtd", "//host/share/a.dtd"),
            ("////host/share/a.dtd", "//host/share/a.dtd", "//host/share/a.dtd"),
            ("///é:/a.dtd", "/é:/a.dtd", "/é:/a.dtd"),
        ] {
            assert_eq!([path_in(url, false), path_in(url, true)], [unix, windows], "{url}");
        }
    }

    #[test]
    fn a_path_gives_its_url() {
        const ESCAPED: &AsciiSet = &percent_encoding::CONTROLS.add(b' ').add(b':').add(b'\\');
        for (path, windows, url) in [
            (r"/dtd/./a b\é:/", false, "file:///dtd/a%20b%5C%C3%A9%3A"),
            (r"C:\My DTDs\a.dtd", true, "file:///C:/My%20DTDs/a.dtd"),
            (r"C:/dtd\a.dtd", true, "file:///C:/dtd/a.dtd"),
            (r"C:\", true, "file:///C:"),
            (r"\\?\C:\dtd\a.dtd", true, "file:///C:/dtd/a.dtd"),
            (r"\\host\share\a.dtd", true, "file://host/share/a.dtd"),
            (r"\\?\UNC\host\share\a.dtd", true, "file://host/share/a.dtd"),
        ] {
            assert_eq!(url_of(path.as_bytes(), ESCAPED, windows), url);
        }
    }
}
