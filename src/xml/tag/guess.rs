//! Guessing the next name from what came last time.
//!
//! Documents repeat themselves: after a given tag or attribute, the same name usually follows. A
//! right guess is one comparison of 32 bytes, in place of scanning, hashing and looking up the name.
//! A guess is always checked against the text, so a wrong one costs time and nothing else.

use crate::text::scan;

const WIDTH: usize = 32;
/// Contexts share this many guesses.
const SLOTS: usize = 1024;

/// A name in the form that is quickest to compare with text.
#[derive(Clone, Copy)]
pub(crate) struct NameKey {
    /// Padded with 0xFF, which no text holds.
    bytes: [u8; WIDTH],
    /// For a name that does not fit, a number that no comparison gives.
    length: u8,
}

impl NameKey {
    const NONE: Self = Self { bytes: [0xFF; WIDTH], length: u8::MAX };

    #[inline]
    pub(super) fn new(name: &str) -> Self {
        let mut key = Self::NONE;
        if name.len() < WIDTH {
            key.bytes[..name.len()].copy_from_slice(name.as_bytes());
            key.length = name.len() as u8;
        }
        key
    }

    /// If `text` starts with the name, its length and the byte after it. Near the end of the text
    /// this finds nothing.
    #[inline(always)]
    pub(crate) fn find_at_start(&self, text: &[u8]) -> Option<(usize, u8)> {
        let block = text.first_chunk::<WIDTH>()?;
        let length = usize::from(self.length);
        // The remainder changes nothing, and saves a check of the bounds.
        (scan::common_prefix(&self.bytes, block) == length).then(|| (length, block[length % WIDTH]))
    }

    /// Whether the name was short enough to be kept.
    #[inline(always)]
    pub(crate) fn holds_name(&self) -> bool {
        self.length != u8::MAX
    }

    /// The name, if it was kept.
    pub(crate) fn name(&self) -> Option<&str> {
        std::str::from_utf8(self.bytes.get(..usize::from(self.length))?).ok()
    }
}

/// What has just been read, by which the next name is guessed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context(u16);

impl Context {
    /// After the name that has this number, or this hash.
    pub(super) fn after(number: usize) -> Self {
        Self((number.wrapping_mul(2) % SLOTS) as u16)
    }

    /// After the end tag of the element whose start tag gave this context.
    #[inline(always)]
    pub(crate) fn ended(self) -> Self {
        Self(self.0 | 1)
    }
}

/// A name that came in some context, and what was found out about it.
#[derive(Clone, Copy)]
pub(super) struct Guess<T> {
    pub(super) key: NameKey,
    /// The context after the name.
    pub(super) next: Context,
    pub(super) found: T,
}

pub(super) struct Guesses<T>(Box<[Guess<T>; SLOTS]>);

impl<T: Copy + Default> Guesses<T> {
    pub(super) fn new() -> Self {
        let none = Guess { key: NameKey::NONE, next: Context::default(), found: T::default() };
        Self(Box::new([none; SLOTS]))
    }

    #[inline(always)]
    pub(super) fn at(&mut self, context: Context) -> &mut Guess<T> {
        &mut self.0[usize::from(context.0) % SLOTS]
    }
}

/// Spreads the names that have no number over the contexts. A collision only spoils a guess.
pub(super) fn hash(name: &str) -> usize {
    name.bytes()
        .take(WIDTH)
        .fold(0, |hash: usize, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
}
