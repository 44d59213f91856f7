//! What a response's header fields say about its body (RFC 9110, section 8).

use std::io;

use ureq::http::{HeaderMap, header};

use super::failures;
use crate::resolve::failure::failure;
use crate::text::printable::Short;

/// A server behind another may compress twice. Each further layer would multiply the work that a few
/// bytes can cause between two looks at the clock.
const MOST_LAYERS: usize = 2;

/// How many times the body has been compressed with gzip. Any other coding is an error.
pub(super) fn gzip_layers(fields: &HeaderMap) -> io::Result<usize> {
    let refuse = |why: String| failure(io::ErrorKind::InvalidData, why, failures::USE_A_COPY);
    let mut layers = 0;
    for line in fields.get_all(header::CONTENT_ENCODING) {
        for coding in String::from_utf8_lossy(line.as_bytes()).split(',').map(str::trim) {
            match coding.to_ascii_lowercase().as_str() {
                "" | "identity" => {}
                // Section 8.4.1.3
                "gzip" | "x-gzip" => layers += 1,
                _ => {
                    let coding = Short(coding);
                    return Err(refuse(format!(
                        "the response has the unsupported coding `{coding}`"
                    )));
                }
            }
        }
    }
    if layers > MOST_LAYERS {
        return Err(refuse(format!("the response is compressed {layers} times over")));
    }
    Ok(layers)
}

/// The `Content-Type`, in small letters.
pub(super) struct MediaType {
    /// Such as `text/xml`. Empty if there is none.
    pub(super) essence: String,
    pub(super) charset: Option<String>,
}

impl MediaType {
    pub(super) fn of(fields: &HeaderMap) -> Self {
        let value = fields.get(header::CONTENT_TYPE).map(|value| value.as_bytes());
        let value = String::from_utf8_lossy(value.unwrap_or_default()).to_ascii_lowercase();
        let mut parts = unquoted_parts(&value).into_iter();
        let essence = parts.next().unwrap_or_default().trim().to_owned();
        let charset = parts.find_map(|parameter| {
            let (name, value) = parameter.split_once('=')?;
            (name.trim() == "charset" && !value.trim().is_empty()).then(|| value.trim().to_owned())
        });
        Self { essence, charset }
    }

    /// Whether it is one of RFC 7303's types for a document.
    pub(super) fn is_xml_document(&self) -> bool {
        self.essence.ends_with("/xml") || self.essence.ends_with("+xml")
    }
}

/// The parts of `value` between its semicolons. A quoted string gives what it stands for, and its
/// semicolons part nothing (section 5.6.4).
fn unquoted_parts(value: &str) -> Vec<String> {
    let (mut parts, mut part, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut chars = value.chars();
    while let Some(c) = chars.next() {
        match c {
            '"' => is_quoted = !is_quoted,
            '\\' if is_quoted => part.extend(chars.next()),
            ';' if !is_quoted => parts.push(std::mem::take(&mut part)),
            _ => part.push(c),
        }
    }
    parts.push(part);
    parts
}
