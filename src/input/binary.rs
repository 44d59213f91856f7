//! Files that are not text at all, told by their first bytes so that they can be named.

use std::task::Poll;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct BinaryFormat {
    /// What such a file starts with.
    magic: &'static [u8],
    /// The words that follow "the file is".
    pub(super) name: &'static str,
    pub(super) help: &'static str,
}

const UNPACK: &str = "unpack it, and name the file that is wanted among those inside";
const DECOMPRESS: &str = "decompress it first";
const WRONG_FILE: &str = "check the file's name";

const fn format(magic: &'static [u8], name: &'static str, help: &'static str) -> BinaryFormat {
    BinaryFormat { magic, name, help }
}

/// No well-formed entity in UTF-8 starts with any of these.
static FORMATS: [BinaryFormat; 17] = [
    format(b"PK\x03\x04", "a zip archive", UNPACK),
    format(b"PK\x05\x06", "an empty zip archive", WRONG_FILE),
    format(b"7z\xBC\xAF\x27\x1C", "a 7z archive", UNPACK),
    format(b"Rar!\x1A\x07", "a RAR archive", UNPACK),
    format(b"MSCF\0\0", "a cabinet archive", UNPACK),
    format(b"\x1F\x8B", "compressed with gzip", DECOMPRESS),
    format(b"\x1F\x9D", "compressed with `compress`", DECOMPRESS),
    format(b"\xFD7zXZ\0", "compressed with xz", DECOMPRESS),
    format(b"\x28\xB5\x2F\xFD", "compressed with zstd", DECOMPRESS),
    format(b"\x04\x22\x4D\x18", "compressed with lz4", DECOMPRESS),
    format(b"\xD0\xCF\x11\xE0", "an Office document", "save it as plain text"),
    format(b"\x89PNG\r\n\x1A", "a PNG image", WRONG_FILE),
    format(b"\xFF\xD8\xFF", "a JPEG image", WRONG_FILE),
    format(b"\x7FELF\x01", "a binary program", WRONG_FILE),
    format(b"\x7FELF\x02", "a binary program", WRONG_FILE),
    format(b"\0\x05\x16\x07", "binary metadata from macOS", "name the file without the `._`"),
    format(
        b"bplist00\xD1\x01",
        "a binary property list, such as a web page saved by Safari",
        WRONG_FILE,
    ),
];

/// Its first block's mark follows a digit for the block size.
static BZIP2: BinaryFormat = format(b"1AY&SY", "compressed with bzip2", DECOMPRESS);

/// Its mark follows the name and the numbers of its first member, the last of which ends with NUL.
static TAR: BinaryFormat = format(b"\0ustar", "a tar archive", UNPACK);
const TAR_MARK_AT: usize = 256;

/// The format of the file that has this `start`, or `Pending` while more bytes could change that.
/// Whole markup is never pending, so no event waits for this.
pub(super) fn binary_format(start: &[u8], ended: bool) -> Poll<Option<&'static BinaryFormat>> {
    if matches!(start, [b'<' | b'%' | b'\t' | b'\n' | b'\r' | b' ', ..]) {
        return Poll::Ready(None);
    }
    let is_name = |byte: &u8| !matches!(byte, b'<' | b'>' | b'\n');
    let may_be_tar = start.iter().take(TAR_MARK_AT).all(is_name);
    let may_be_bzip2 = start.iter().zip(b"BZh").all(|(byte, wanted)| byte == wanted);
    let candidates = (FORMATS.iter().map(|format| (0, format)))
        .chain(may_be_bzip2.then_some(("BZh9".len(), &BZIP2)))
        .chain(may_be_tar.then_some((TAR_MARK_AT, &TAR)));
    for (at, format) in candidates {
        let there = start.get(at..).unwrap_or_default();
        if there.starts_with(format.magic) {
            return Poll::Ready(Some(format));
        } else if !ended && format.magic.starts_with(there) {
            return Poll::Pending;
        }
    }
    Poll::Ready(None)
}
