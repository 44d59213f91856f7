//! From a successful response to an entity.

use std::io::{self, Cursor, Read};

use ureq::BodyReader;
use ureq::http::{HeaderName, Response, header};

use super::failures;
use super::network::Network;
use crate::error::Error;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::resolve::Resource;
use crate::resolve::failure::failure;
use crate::text::printable::Short;

/// The most that is read to see how a body starts.
const GLANCE: usize = 512;

pub(super) fn open(
    url: Source,
    response: Response<ureq::Body>,
    network: &Network,
) -> io::Result<Resource> {
    let field = |name: HeaderName| {
        let value = response.headers().get(name).map(|value| value.as_bytes());
        String::from_utf8_lossy(value.unwrap_or_default()).into_owned()
    };
    // ureq removes the header when it decompresses.
    let coding = field(header::CONTENT_ENCODING);
    let content_type = field(header::CONTENT_TYPE).to_ascii_lowercase();
    if !coding.is_empty() && !coding.eq_ignore_ascii_case("identity") {
        let why = format!("the response has the unsupported coding `{}`", Short(&coding));
        return Err(io::Error::new(io::ErrorKind::InvalidData, why));
    }
    if content_type.split(';').next().map(str::trim) == Some("text/html") {
        return Err(html_page());
    }
    let label = if is_transcoded(response.body()) { Some("UTF-8") } else { charset(&content_type) };
    let reader = response.into_body().into_with_config().reader();
    let mut body = Body { reader, bytes_read: 0, network: network.clone() };
    let start = glance(&mut body)?;
    if starts_as_html(&start) {
        return Err(html_page());
    }
    // RFC 7303, section 3.2: a byte-order mark decides, then the charset, then the declaration.
    let has_mark = encoding_rs::Encoding::for_bom(&start).is_some();
    let encoding = label.filter(|_| !has_mark).map(str::parse::<Encoding>);
    let encoding = encoding.transpose().map_err(|error: Error| {
        failure(io::ErrorKind::InvalidData, error.message(), failures::USE_A_COPY)
    })?;
    let resource = Resource::new(url, Cursor::new(start).chain(body));
    Ok(Resource { encoding, ..resource })
}

/// Whether ureq will turn `body` into UTF-8. It does that to text if any crate in the build asks for
/// its `charset` feature, and only a trial can tell.
fn is_transcoded(body: &ureq::Body) -> bool {
    const NOT_UTF_8: [u8; 1] = [0xFF];
    let (Some(kind), Some(charset)) = (body.mime_type(), body.charset()) else { return false };
    let trial = ureq::Body::builder().mime_type(kind).charset(charset).data(NOT_UTF_8);
    trial.into_with_config().read_to_vec().is_ok_and(|bytes| bytes != NOT_UTF_8)
}

/// Reads as far as the first `>`, before which there can be no event to delay.
fn glance(body: &mut Body) -> io::Result<Vec<u8>> {
    let (mut start, mut length) = (vec![0; GLANCE], 0);
    while length < GLANCE && !start[..length].contains(&b'>') {
        match body.read(&mut start[length..]) {
            Ok(0) => break,
            Ok(more) => length += more,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    start.truncate(length);
    Ok(start)
}

/// An XHTML document whose DOCTYPE names a DTD does not count: there is a DTD to read.
fn starts_as_html(start: &[u8]) -> bool {
    let text = encoding_rs::UTF_8.decode(start).0.to_ascii_lowercase();
    let tag = text.split('>').next().unwrap_or_default();
    let words: Vec<_> = tag.split_ascii_whitespace().collect();
    matches!(words[..], ["<html", ..] | ["<!doctype", "html"])
}

fn html_page() -> io::Error {
    let why = "the server sent an HTML page, not a DTD";
    failure(io::ErrorKind::InvalidData, why, failures::USE_A_COPY)
}

fn charset(content_type: &str) -> Option<&str> {
    let mut parameters = content_type.split(';').skip(1).filter_map(|it| it.split_once('='));
    let (_, value) = parameters.find(|(name, _)| name.trim() == "charset")?;
    Some(value.trim().trim_matches('"')).filter(|value| !value.is_empty())
}

/// A decompressed body, within the policy's limit and with errors in our words.
struct Body {
    reader: BodyReader<'static>,
    bytes_read: u64,
    network: Network,
}

impl Read for Body {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.network.max_download;
        // At the limit, one more byte tells whether the body ends there.
        let room =
            usize::try_from(most.saturating_sub(self.bytes_read).max(1)).unwrap_or(usize::MAX);
        let room = room.min(buffer.len());
        let read = self.reader.read(&mut buffer[..room]);
        let length = read.map_err(|error| self.network.explain(error.into()))?;
        self.bytes_read += length as u64;
        if self.bytes_read > most { Err(failures::too_large(most)) } else { Ok(length) }
    }
}
