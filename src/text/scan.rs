//! Searches that look at sixteen bytes at a time.
//!
//! Tokens in a DTD are short, so a search is inlined and usually ends in its first block, with no
//! branch that depends on the token's length. Each returns what is left of its input from the first
//! byte that stops it: a slice needs one bounds check where an index needs two.

use std::num::NonZero;
use std::ops::ControlFlow;

use wide::{i8x16, u8x16};

use super::work;

const LANES: usize = 16;

#[inline(always)]
fn equal(block: u8x16, byte: u8) -> u8x16 {
    block.simd_eq(u8x16::splat(byte))
}

/// Marks the bytes outside `low..=high`, by moving that range to the bottom of the signed bytes.
#[inline(always)]
fn outside(block: u8x16, low: u8, high: u8) -> u8x16 {
    let moved = (block + u8x16::splat(0x80_u8.wrapping_sub(low))).cast_signed();
    moved.simd_gt(i8x16::splat(i8::MIN.wrapping_add_unsigned(high - low))).cast_unsigned()
}

#[inline(always)]
fn mask(block: &[u8; LANES], stops: impl Fn(u8x16) -> u8x16) -> u16 {
    stops(u8x16::from_array(*block)).to_bitmask() as u16
}

#[inline(always)]
fn find(bytes: &[u8], stops: impl Fn(u8x16) -> u8x16 + Copy) -> &[u8] {
    let mut rest = bytes;
    let found = loop {
        let Some((block, after)) = rest.split_first_chunk() else {
            break find_in_tail(rest, stops);
        };
        match NonZero::new(mask(block, stops)) {
            Some(mask) => break &rest[mask.trailing_zeros() as usize..],
            None => rest = after,
        }
    };
    work::record(bytes.len() - found.len());
    found
}

/// Searches fewer bytes than make a block.
#[cold]
#[inline(never)]
fn find_in_tail(bytes: &[u8], stops: impl Fn(u8x16) -> u8x16) -> &[u8] {
    let block =
        bytes.iter().rfold(0_u128, |block, &byte| block << 8 | u128::from(byte)).to_le_bytes();
    &bytes[bytes.len().min(mask(&block, stops).trailing_zeros() as usize)..]
}

/// Stops at any of `wanted`.
#[inline(always)]
pub(crate) fn to_any<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> &[u8] {
    find(bytes, move |block| {
        wanted.iter().fold(u8x16::splat(0), |found, &byte| found | equal(block, byte))
    })
}

/// Stops after white space. In checked text that is every byte up to the space.
#[inline(always)]
pub(crate) fn past_spaces(bytes: &[u8]) -> &[u8] {
    find(bytes, |block| outside(block, 0, b' '))
}

/// Stops after ASCII name characters.
#[inline(always)]
pub(crate) fn past_ascii_name(bytes: &[u8]) -> &[u8] {
    find(bytes, |block| {
        let not_letter = outside(block | u8x16::splat(0x20), b'a', b'z');
        let not_digit_or_mark = outside(block, b'-', b':') | equal(block, b'/');
        not_letter & not_digit_or_mark & !equal(block, b'_')
    })
}

/// The mask of the first two blocks of `bytes`, which must have them.
#[inline(always)]
fn double_mask(bytes: &[u8], stops: impl Fn(u8x16) -> u8x16 + Copy) -> u32 {
    let (blocks, _) = bytes[..2 * LANES].as_chunks::<LANES>();
    u32::from(mask(&blocks[0], stops)) | u32::from(mask(&blocks[1], stops)) << LANES
}

/// Stops at `"%'()<>[`, and at `&`, which lies among them and so costs nothing to include.
#[inline(always)]
pub(crate) fn to_delimiter(bytes: &[u8]) -> &[u8] {
    find(bytes, |block| {
        let is_angle = equal(block | u8x16::splat(b'<' ^ b'>'), b'>');
        !outside(block, b'%', b')') | is_angle | equal(block, b'"') | equal(block, b'[')
    })
}

/// In the first `length` bytes of `text`: the line feeds, and the characters after the last of them.
/// It looks at whole blocks, so it gives nothing unless `text` goes on to the end of one.
#[inline(always)]
pub(crate) fn lines_and_width(text: &[u8], length: usize) -> Option<(u64, u64)> {
    let (mut lines, mut width) = (0, 0);
    let (blocks, _) = text.get(..length.next_multiple_of(2 * LANES))?.as_chunks::<{ 2 * LANES }>();
    for (block, start) in blocks.iter().zip((0..).step_by(2 * LANES)) {
        let wanted = u32::MAX >> (start + 2 * LANES).saturating_sub(length);
        let mut feeds = double_mask(block, |block| equal(block, b'\n')) & wanted;
        let mut counted = wanted;
        while feeds != 0 {
            // The bits above the lowest one that is set.
            (lines, width, counted) = (lines + 1, 0, wanted & (feeds ^ feeds.wrapping_neg()));
            feeds &= feeds - 1;
        }
        // Counting the bits of a word is slow on plain x86-64, and ASCII needs no count.
        let run = u32::BITS - counted.leading_zeros() - counted.trailing_zeros() % u32::BITS;
        let continuations = double_mask(block, |block| !outside(block, 0x80, 0xBF)) & counted;
        width += u64::from(if continuations == 0 { run } else { run - continuations.count_ones() });
    }
    Some((lines, width))
}

/// Stops at `quote`, and at whatever attribute-value normalisation would refuse or rewrite.
#[inline(always)]
pub(crate) fn past_plain_value(bytes: &[u8], quote: u8) -> &[u8] {
    find(bytes, move |block| {
        equal(block, quote) | equal(block, b'&') | equal(block, b'<') | !outside(block, 0, 0x1F)
    })
}

/// The index of the first of `wanted` at or after `from`, or the length of `bytes`.
#[inline(always)]
pub(crate) fn any_of<const N: usize>(bytes: &[u8], from: usize, wanted: [u8; N]) -> usize {
    bytes.len() - to_any(&bytes[from..], wanted).len()
}

/// The index after the white space at `from`.
#[inline(always)]
pub(crate) fn spaces(bytes: &[u8], from: usize) -> usize {
    bytes.len() - past_spaces(&bytes[from..]).len()
}

/// The first index from `from` at which `first` is followed by `second`, or the length of `bytes`.
#[inline(always)]
pub(crate) fn pair(bytes: &[u8], from: usize, wanted: [u8; 2]) -> usize {
    let mut rest = &bytes[from..];
    // Comments are long enough for two blocks at a time to pay.
    while let Some(stride) = rest.first_chunk::<{ 2 * LANES + 1 }>() {
        if let Some(mask) =
            NonZero::new(pairs(stride, wanted) | pairs(&stride[LANES..], wanted) << LANES)
        {
            return bytes.len() - rest.len() + mask.trailing_zeros() as usize;
        }
        work::record(2 * LANES);
        rest = &rest[2 * LANES..];
    }
    let found = rest.windows(2).position(|pair| pair == wanted);
    found.map_or(bytes.len(), |at| bytes.len() - rest.len() + at)
}

/// Where in the first block of `bytes` a pair starts.
#[inline(always)]
fn pairs(bytes: &[u8], [first, second]: [u8; 2]) -> u32 {
    let (Some(&here), Some(&next)) =
        (bytes.first_chunk::<LANES>(), bytes[1..].first_chunk::<LANES>())
    else {
        return 0;
    };
    (equal(here.into(), first) & equal(next.into(), second)).to_bitmask()
}

/// How many bytes two blocks have in common at their start.
#[inline(always)]
pub(crate) fn common_prefix(a: &[u8; 2 * LANES], b: &[u8; 2 * LANES]) -> usize {
    let (a, b) = (a.as_chunks::<LANES>().0, b.as_chunks::<LANES>().0);
    let same = |half: usize| u8x16::from(a[half]).simd_eq(u8x16::from(b[half])).to_bitmask();
    (!(same(0) | same(1) << LANES)).trailing_zeros() as usize
}

/// Calls `visit` with the index of each carriage return, and of the first byte of each character
/// that may be illegal, until it breaks.
#[inline(always)]
pub(crate) fn each_unchecked<B>(
    bytes: &[u8],
    mut visit: impl FnMut(usize) -> ControlFlow<B>,
) -> ControlFlow<B> {
    const STRIDE: usize = 4 * LANES;
    // One range, which wraps around, holds the controls and 0xEF, the first byte of U+FFFE and U+FFFF.
    let stops = |block: u8x16| outside(block, 0x20, 0xEE) & outside(block, b'\t', b'\n');
    let (strides, tail) = bytes.as_chunks::<STRIDE>();
    let mut last = [b' '; STRIDE];
    last[..tail.len()].copy_from_slice(tail);
    work::record(bytes.len());
    for index in 0..=strides.len() {
        let (blocks, _) = strides.get(index).unwrap_or(&last).as_chunks::<LANES>();
        let found = [
            stops(blocks[0].into()),
            stops(blocks[1].into()),
            stops(blocks[2].into()),
            stops(blocks[3].into()),
        ];
        if !(found[0] | found[1] | found[2] | found[3]).any() {
            continue;
        }
        let mut mask =
            found.iter().rfold(0, |mask, block| mask << LANES | u64::from(block.to_bitmask()));
        while mask != 0 {
            visit(index * STRIDE + mask.trailing_zeros() as usize)?;
            mask &= mask - 1;
        }
    }
    ControlFlow::Continue(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::chars;

    fn first_unchecked(bytes: &[u8]) -> &[u8] {
        &bytes[each_unchecked(bytes, ControlFlow::Break).break_value().unwrap_or(bytes.len())..]
    }

    #[test]
    fn every_search_agrees_with_a_plain_loop_for_every_byte_at_every_offset() {
        type Search = (fn(&[u8]) -> &[u8], fn(u8) -> bool, u8);
        let searches: [Search; 6] = [
            (to_delimiter, |b| b"\"%&'()<>[".contains(&b), b'a'),
            (past_spaces, |b| b > b' ', b' '),
            (past_ascii_name, |b| !b.is_ascii() || !chars::is_name_char(b.into()), b'a'),
            (|s| to_any(s, [b'%', b'>']), |b| b == b'%' || b == b'>', b'a'),
            (|s| past_plain_value(s, b'"'), |b| b < b' ' || b"\"&<".contains(&b), b'a'),
            (first_unchecked, |b| b >= 0xEF || (b < b' ' && b != b'\t' && b != b'\n'), b'a'),
        ];
        for (search, stops, filler) in searches {
            for length in [1, 15, 16, 17, 70] {
                for (byte, at) in (0..=255).flat_map(|b| (0..length).map(move |at| (b, at))) {
                    let mut bytes = vec![filler; length];
                    bytes[at] = byte;
                    assert_eq!(search(&bytes).len(), if stops(byte) { length - at } else { 0 });
                }
            }
        }
    }

    #[test]
    fn lines_and_width_agree_with_a_plain_count_at_every_length() {
        let text = format!("{}\n{}\n\né表\n{}", "a".repeat(31), "é".repeat(40), "x".repeat(90));
        for length in (0..140).filter(|&length| text.is_char_boundary(length)) {
            let (part, last) = (&text[..length], text[..length].rsplit('\n').next().unwrap());
            let expected = (part.matches('\n').count() as u64, last.chars().count() as u64);
            assert_eq!(lines_and_width(text.as_bytes(), length), Some(expected), "{length}");
        }
    }

    #[test]
    fn a_pair_is_found_at_every_offset() {
        for at in 0..99 {
            let mut bytes = [b'?'; 100];
            bytes[at + 1] = b'>';
            assert_eq!((pair(&bytes, 0, *b"?>"), pair(&bytes, at + 1, *b"?>")), (at, 100));
        }
    }
}
