//! What the first four bytes say about the encoding (XML 1.0, appendix F).

use std::task::Poll;

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::binary::{BinaryFormat, binary_format};
use super::encoding::{Encoding, Scheme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Signature {
    /// A byte-order mark of this length.
    Mark(Encoding, usize),
    /// ASCII characters in sixteen-bit units.
    Wide(Encoding),
    /// Some encoding in which ASCII is itself.
    Narrow,
    /// An encoding that is not read, by name.
    Unsupported(&'static str),
    Binary(&'static BinaryFormat),
}

/// The signature, or `None` while more bytes could change it.
pub(super) fn sniff(start: &[u8], ended: bool) -> Option<Signature> {
    match binary_format(start, ended) {
        Poll::Pending => return None,
        Poll::Ready(Some(format)) => return Some(Signature::Binary(format)),
        Poll::Ready(None) => {}
    }
    let [little, big] = [UTF_16LE, UTF_16BE].map(|order| Encoding(Scheme::Web(order)));
    // An event must not wait for bytes beyond its own end, and `%a;` has only three. Two bytes of
    // ASCII rule out every signature below, unless one is `L`, which is `<` in EBCDIC. `%L;` is
    // the one whole piece of markup that this would still leave waiting.
    let plainly_narrow = matches!(start, [b'\t'..=b'K' | b'M'..=b'~', 1..=b'K' | b'M'..=0x7F, ..] | [b'%', b'L', b';']);
    if start.len() < 4 && !ended && !plainly_narrow {
        return None;
    }
    Some(match start {
        [0, 0, 0xFE, 0xFF, ..]
        | [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFF, 0xFE, ..]
        | [0xFE, 0xFF, 0, 0, ..]
        | [0, 0, 0, b'\t'..=b'<', ..]
        | [0, 0, b'\t'..=b'<', 0, ..]
        | [0, b'\t'..=b'<', 0, 0, ..]
        | [b'\t'..=b'<', 0, 0, 0, ..] => Signature::Unsupported("UTF-32"),
        // `<?xm`, `<!--` or `<!` and two capitals, perhaps after a line end.
        [0x15 | 0x25, 0x4C, 0x4F | 0x5A | 0x6F, 0x60 | 0xA7, ..]
        | [0x4C, 0x6F, 0xA7, 0x94, ..]
        | [0x4C, 0x5A | 0x4F, 0x60 | 0xC1..=0xD5, 0x60 | 0xD3..=0xE3, ..] => {
            Signature::Unsupported("EBCDIC")
        }
        [0xEF, 0xBB, 0xBF, ..] => Signature::Mark(Encoding::UTF_8, 3),
        [0xFF, 0xFE, ..] => Signature::Mark(little, 2),
        [0xFE, 0xFF, ..] => Signature::Mark(big, 2),
        [1..=0x7F, 0, 1..=0x7F, 0, ..] => Signature::Wide(little),
        [0, 1..=0x7F, 0, 1..=0x7F, ..] => Signature::Wide(big),
        _ => Signature::Narrow,
    })
}
