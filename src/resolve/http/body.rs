//! From a successful response to an entity.

use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;
use ureq::http::Response;

use super::fields::{self, MediaType};
use super::network::Network;
use super::{failures, web_page};
use crate::error::Error;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::resolve::failure::failure;
use crate::resolve::{Request, Resource};

/// The most that is read to see how a body starts.
const GLANCE: usize = 1024;

/// The entity in `response`, which `request` led to at `url`.
pub(super) fn open(
    request: &Request<'_>,
    url: Source,
    response: Response<ureq::Body>,
    network: &Network,
) -> io::Result<Resource> {
    let media_type = MediaType::of(response.headers());
    let label =
        if is_transcoded(response.body()) { Some("UTF-8") } else { media_type.charset.as_deref() };
    let mut body =
        Body { reader: decompressed(response)?, bytes_read: 0, network: network.clone() };
    let start = glance(&mut body)?;
    if web_page::is_page(&start, &media_type, request.is_general_entity()) {
        let why = "the server sent an HTML page, not a DTD or XML";
        return Err(failure(io::ErrorKind::InvalidData, why, failures::USE_A_COPY));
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

/// ureq undoes a coding that is written just `gzip`, and removes the field. The rest is done here.
fn decompressed(response: Response<ureq::Body>) -> io::Result<Box<dyn Read + Send>> {
    let layers = fields::gzip_layers(response.headers())?;
    let reader: Box<dyn Read + Send> = Box::new(response.into_body().into_reader());
    Ok((0..layers).fold(reader, |reader, _| Box::new(MultiGzDecoder::new(reader))))
}

/// Whether ureq will turn `body` into UTF-8. It does that to text if any crate in the build asks for
/// its `charset` feature, and only a trial can tell.
fn is_transcoded(body: &ureq::Body) -> bool {
    const NOT_UTF_8: [u8; 1] = [0xFF];
    let (Some(kind), Some(charset)) = (body.mime_type(), body.charset()) else { return false };
    let trial = ureq::Body::builder().mime_type(kind).charset(charset).data(NOT_UTF_8);
    trial.into_with_config().read_to_vec().is_ok_and(|bytes| bytes != NOT_UTF_8)
}

/// Reads enough to tell a web page and a byte-order mark.
fn glance(body: &mut Body) -> io::Result<Vec<u8>> {
    let (mut start, mut length) = (vec![0; GLANCE], 0);
    while length < GLANCE && !web_page::can_judge(&start[..length]) {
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

/// A decompressed body, within the policy's limit and with errors in our words.
struct Body {
    reader: Box<dyn Read + Send>,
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
