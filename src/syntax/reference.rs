//! `[66] CharRef`, `[68] EntityRef` and `[69] PEReference`.

use super::failure::{Expected, Failure};
use crate::text::{chars, work};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference<'a> {
    Character(char),
    General(&'a str),
    Parameter(&'a str),
}

/// Parses the reference whose `&` or `%` is at `at`, and returns it with its end.
#[inline(always)]
pub(crate) fn parse(text: &str, at: usize) -> Result<(Reference<'_>, usize), Failure> {
    match text.as_bytes()[at..] {
        [b'&', b'#', b'x', ..] => character::<16>(text, at, at + 3),
        [b'&', b'#', ..] => character::<10>(text, at, at + 2),
        [b'&', ..] => name(text, at).map(|(name, end)| (Reference::General(name), end)),
        _ => name(text, at).map(|(name, end)| (Reference::Parameter(name), end)),
    }
}

/// The name in the entity reference at `at`, and the reference's end.
#[inline(always)]
pub(crate) fn name(text: &str, at: usize) -> Result<(&str, usize), Failure> {
    let end = chars::name_chars_end(text, at + 1);
    if text.as_bytes().get(end) == Some(&b';') && chars::name_starts(text, at + 1) {
        Ok((&text[at + 1..end], end + 1))
    } else {
        Err(Failure::new(at, Expected::Reference))
    }
}

#[inline(always)]
fn character<const RADIX: u32>(
    text: &str,
    at: usize,
    start: usize,
) -> Result<(Reference<'_>, usize), Failure> {
    let bytes = text.as_bytes();
    let (mut code, mut end) = (0, start);
    while let Some(digit) = bytes.get(end).and_then(|&byte| char::from(byte).to_digit(RADIX)) {
        code = (code * RADIX + digit).min(u32::from(char::MAX) + 1);
        end += 1;
    }
    work::record(end - start);
    if end == start || bytes.get(end) != Some(&b';') {
        return Err(Failure::new(at, Expected::Reference));
    }
    // WFC: Legal Character
    match char::from_u32(code).filter(|&c| chars::is_legal(c)) {
        Some(c) => Ok((Reference::Character(c), end + 1)),
        None => Err(Failure::new(at, Expected::LegalCharacter)),
    }
}

/// The character of one of the five predefined entities (section 4.6).
pub(crate) fn predefined(name: &str) -> Option<char> {
    Some(match name {
        "lt" => '<',
        "gt" => '>',
        "amp" => '&',
        "apos" => '\'',
        "quot" => '"',
        _ => return None,
    })
}

/// The entities that every document has, whether or not its DTD declares them (section 4.6).
pub(crate) const PREDEFINED: [&str; 5] = ["lt", "gt", "amp", "apos", "quot"];
