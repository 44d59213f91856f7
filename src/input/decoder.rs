//! Choosing an entity's encoding (section 4.3.3), then decoding it.
//!
//! In order: a byte-order mark, what the transport says, the entity's own declaration, the user's
//! fallback, UTF-8. Until the parser has looked for a declaration, only the ASCII up to the first
//! `>` is let through.

use std::borrow::Cow;

use super::clean::Cleaner;
use super::codec::Codec;
use super::encoding::Encoding;
use super::fault::Fault;
use super::hints::Hints;
use super::sniff::{Signature, sniff};
use super::supply::Supply;
use crate::error::{Error, ErrorKind};
use crate::text::work;

const ESCAPE: u8 = 0x1B;

pub(super) struct Decoder {
    hints: Hints,
    /// What the first bytes show, once there are enough of them.
    signature: Option<Signature>,
    /// The encoding once it is chosen, and whether it was only assumed.
    codec: Option<(Codec, Encoding, bool)>,
    /// Bytes that wait for the encoding to be chosen, and how many of them were let through.
    held: Vec<u8>,
    released: usize,
    /// Whether nothing more can be let through.
    blocked: bool,
    /// Whether the stream has ended.
    ended: bool,
    fault: Option<Fault>,
    cleaner: Cleaner,
    /// Decoded text on its way to the cleaner.
    scratch: String,
}

impl Decoder {
    pub(super) fn new(hints: Hints) -> Self {
        Self {
            hints,
            signature: None,
            codec: None,
            held: Vec::new(),
            released: 0,
            blocked: false,
            ended: false,
            fault: None,
            cleaner: Cleaner::new(hints.lenient),
            scratch: String::new(),
        }
    }

    pub(super) fn supply(&self) -> Supply {
        let padding = self.cleaner.padding();
        if let Some(c) = self.cleaner.illegal().or(self.fault.and(padding)) {
            Supply::Broken(Fault::IllegalCharacter(c))
        } else if let Some(fault) = self.fault {
            Supply::Broken(fault)
        } else if self.codec.is_none() && (self.blocked || self.ended) {
            Supply::Unsettled
        } else if self.ended {
            Supply::Ended
        } else {
            Supply::Open
        }
    }

    /// The bytes after the text that lenient reading has passed over.
    pub(super) fn padding(&self) -> usize {
        self.cleaner.padded()
    }

    /// Appends the text of `bytes` to `out`. No bytes means that the stream has ended.
    pub(super) fn feed(&mut self, bytes: &[u8], out: &mut String) {
        self.ended = bytes.is_empty();
        if self.codec.is_some() {
            return self.decode(bytes, out);
        }
        // Most entities show their encoding in their first buffer, which is then not copied.
        let start = if self.held.is_empty() {
            Cow::Borrowed(bytes)
        } else {
            self.held.extend_from_slice(bytes);
            Cow::Owned(std::mem::take(&mut self.held))
        };
        self.examine(&start, out);
        if self.codec.is_none() {
            self.held = start.into_owned();
        }
    }

    /// Chooses the encoding if `start`, which is all the bytes so far, shows it.
    fn examine(&mut self, start: &[u8], out: &mut String) {
        self.signature = self.signature.or_else(|| sniff(start, self.ended));
        let (encoding, assumed) = match (self.signature, self.hints.transport) {
            (None, _) => return,
            (Some(Signature::Unsupported(form)), _) => {
                return self.fault = Some(Fault::Unsupported(form));
            }
            (Some(Signature::Binary(format)), _) => {
                return self.fault = Some(Fault::Binary(format));
            }
            (Some(Signature::Mark(marked, length)), _) => {
                self.released = length;
                (marked, false)
            }
            (Some(Signature::Wide(wide)), said) if said.is_none_or(|said| said.admits(wide)) => {
                (wide, false)
            }
            (Some(_), Some(said)) => (said, false),
            (Some(_), None) if start.starts_with(b"<!") => (self.narrow_default(), true),
            (Some(_), None) => return self.release_ascii(start, out),
        };
        self.choose(encoding, assumed, start, out);
    }

    /// The encoding of a narrow entity that declares none. A fallback of UTF-16 is for others.
    fn narrow_default(&self) -> Encoding {
        self.hints.fallback.filter(|fallback| !fallback.is_utf16()).unwrap_or(Encoding::UTF_8)
    }

    fn release_ascii(&mut self, start: &[u8], out: &mut String) {
        for &byte in &start[self.released..] {
            self.blocked |= !byte.is_ascii() || byte == ESCAPE;
            if self.blocked {
                break;
            }
            self.scratch.push(char::from(byte));
            // Neither stands inside a declaration.
            self.blocked = matches!(byte, b'>' | b'!');
        }
        self.released += self.scratch.len();
        self.cleaner.append(&self.scratch, out);
        self.scratch.clear();
    }

    /// Takes the encoding that the entity declares, or its lack of one.
    pub(super) fn settle(&mut self, declared: Option<&str>, out: &mut String) -> Result<(), Error> {
        if self.hints.transport.is_some() || self.fault.is_some_and(|_| self.codec.is_none()) {
            return Ok(());
        }
        let declared: Option<Encoding> = declared.map(str::parse).transpose()?;
        let fallback = self.hints.fallback;
        match (self.signature, declared) {
            (Some(Signature::Mark(found, _) | Signature::Wide(found)), Some(declared))
                if !declared.admits(found) =>
            {
                return Err(contradiction(declared, found.name()));
            }
            (Some(Signature::Wide(found)), None) if !fallback.is_some_and(|f| f.admits(found)) => {
                out.clear();
                self.cleaner = Cleaner::new(false);
                self.fault = Some(Fault::UnmarkedUtf16);
            }
            _ if self.codec.is_some() => {}
            (_, Some(declared)) if declared.is_utf16() => {
                return Err(contradiction(declared, "an 8-bit encoding, such as UTF-8"));
            }
            (_, declared) => {
                let held = std::mem::take(&mut self.held);
                self.choose(
                    declared.unwrap_or(self.narrow_default()),
                    declared.is_none(),
                    &held,
                    out,
                );
            }
        }
        Ok(())
    }

    fn choose(&mut self, encoding: Encoding, assumed: bool, start: &[u8], out: &mut String) {
        self.codec = Some((Codec::new(encoding), encoding, assumed));
        self.decode(&start[self.released..], out);
    }

    fn decode(&mut self, bytes: &[u8], out: &mut String) {
        let Some((codec, encoding, assumed)) = &mut self.codec else { return };
        work::record(bytes.len());
        let emit = |text: &str| self.cleaner.append(text, out);
        if codec.decode(bytes, self.ended, &mut self.scratch, emit).is_err() {
            self.fault = Some(Fault::BadBytes { encoding: *encoding, assumed: *assumed });
        }
    }
}

fn contradiction(declared: Encoding, found: &str) -> Error {
    let message = format!("the file declares the encoding {declared}, but is saved in {found}");
    Error::new(ErrorKind::Encoding, message)
        .with_help(format!("correct the declaration, or save the file as {declared}"))
}
