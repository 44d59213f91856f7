//! Reading a stream that may be gzipped, which its first bytes tell.

use std::io::{self, BufReader, Chain, Cursor, Read};

use flate2::bufread::MultiGzDecoder;

const MAGIC: [u8; 2] = [0x1F, 0x8B];

/// A stream, with the bytes that were taken to look at put back in front.
type Whole<R> = Chain<Cursor<Vec<u8>>, R>;

/// The bytes of a stream, unpacked if they are packed. Nothing is read before it is asked for.
pub(crate) enum Unpacked<R> {
    /// The stream, until it is moved on, and the first bytes that it has given.
    Unknown(Option<R>, Vec<u8>),
    Plain(Whole<R>),
    Packed(Box<MultiGzDecoder<BufReader<Whole<R>>>>),
}

impl<R: Read> Unpacked<R> {
    pub(crate) fn new(stream: R) -> Self {
        Self::Unknown(Some(stream), Vec::new())
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(stream) => stream.read(buffer),
            Self::Packed(stream) => stream.read(buffer).map_err(explained),
            Self::Unknown(stream, start) => {
                let Some(unread) = stream else { return Ok(0) };
                // A file is asked for as much as usual, so that looking costs no read of its own.
                while MAGIC.starts_with(start) && start.len() < MAGIC.len() {
                    match unread.read(buffer)? {
                        0 => break,
                        length => start.extend_from_slice(&buffer[..length]),
                    }
                }
                let is_packed = start.starts_with(&MAGIC);
                let Some(whole) =
                    stream.take().map(|rest| Cursor::new(std::mem::take(start)).chain(rest))
                else {
                    return Ok(0);
                };
                let is_empty = whole.get_ref().0.get_ref().is_empty();
                *self = match is_packed {
                    true => Self::Packed(Box::new(MultiGzDecoder::new(BufReader::with_capacity(
                        64 << 10,
                        whole,
                    )))),
                    false => Self::Plain(whole),
                };
                // A terminal that has given its end once would wait if it were asked again.
                if is_empty { Ok(0) } else { self.read(buffer) }
            }
        }
    }
}

fn explained(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => io::Error::other("the gzip archive is cut short"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            io::Error::other(format!("the gzip archive is corrupt: {error}"))
        }
        _ => error,
    }
}
