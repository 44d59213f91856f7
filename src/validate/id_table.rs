//! The names that a document has used as IDs or referred to, each with one note.
//!
//! A name costs its own bytes, 18 for its record, and a slot of 8 in an index that is never less
//! than 3/8 full: under 40 in all. Records are kept in blocks and the index in shards, so that
//! growing never holds two copies of much.

use std::hash::{BuildHasher, Hasher};
use std::hint::black_box;

use foldhash::fast::RandomState;

use super::id_index::{Index, NOWHERE, VALUE_BITS, likely};
use crate::location::Position;

const SHARDS: usize = 16;
/// So few look-ups gain nothing from [`IdTable::warm`].
const FEW: usize = 8;
/// A record that is longer than a block has one to itself.
const BLOCK_BITS: u32 = 16;
const BLOCK: usize = 1 << BLOCK_BITS;
/// A record is its note, a byte for the name's length, and the name.
const NOTE: usize = 17;
/// Most records are no longer than this.
const USUAL_RECORD: usize = 40;
/// In place of that byte, says that four bytes follow with the length.
const LONG: u8 = u8::MAX;

/// What is kept about a name.
#[derive(Clone, Copy)]
pub(super) struct Note {
    /// The caller's own.
    pub(super) role: u32,
    /// The caller's number for a file. It keeps 24 bits.
    pub(super) source: u32,
    /// Its line and its column keep 40 bits each.
    pub(super) position: Position,
}

impl Note {
    #[inline(always)]
    fn to_bytes(self) -> [u8; NOTE] {
        let mut bytes = [0; NOTE];
        bytes[..4].copy_from_slice(&self.role.to_le_bytes());
        bytes[4..7].copy_from_slice(&self.source.to_le_bytes()[..3]);
        bytes[7..12].copy_from_slice(&self.position.line.to_le_bytes()[..5]);
        bytes[12..].copy_from_slice(&self.position.column.to_le_bytes()[..5]);
        bytes
    }

    #[inline(always)]
    fn from_bytes(record: &[u8]) -> Self {
        let position = Position { line: number(&record[7..12]), column: number(&record[12..NOTE]) };
        Self { role: number(&record[..4]) as u32, source: number(&record[4..7]) as u32, position }
    }
}

/// The number that up to eight little-endian `bytes` hold.
#[inline(always)]
fn number(bytes: &[u8]) -> u64 {
    let mut wide = [0; 8];
    wide[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(wide)
}

/// Where a record is: its block, and its offset in that. In the index it can reach 256 GiB.
#[derive(Clone, Copy, Default)]
pub(super) struct RecordId(u64);

impl RecordId {
    fn new(block: usize, offset: usize) -> Self {
        Self((block as u64) << BLOCK_BITS | offset as u64)
    }

    /// It is kept plus one, since no entry may be zero. An empty one gives a record that is not there.
    #[inline(always)]
    fn of_entry(entry: u64) -> Self {
        Self(entry.wrapping_sub(1) & ((1 << VALUE_BITS) - 1))
    }

    #[inline(always)]
    fn parts(self) -> (usize, usize) {
        ((self.0 >> BLOCK_BITS) as usize, self.0 as usize % BLOCK)
    }
}

#[derive(Default)]
pub(super) struct IdTable {
    shards: [Index; SHARDS],
    /// Has a random seed, so that names cannot be chosen to collide.
    hasher: RandomState,
    blocks: Vec<Vec<u8>>,
}

impl IdTable {
    #[inline(always)]
    pub(super) fn hash(&self, name: &str) -> u64 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name.as_bytes());
        hasher.finish()
    }

    /// Brings what will be needed to find up to `N` `hashes` into the processor's cache. In a large
    /// table a look-up waits for memory twice, one wait after the other. Here all wait at once: the
    /// addresses are worked out first, so that the loops which read are short enough to overlap.
    pub(super) fn warm<const N: usize>(&self, hashes: impl ExactSizeIterator<Item = u64> + Clone) {
        let Some(last) = self.blocks.len().checked_sub(1).filter(|_| hashes.len() > FEW) else {
            return;
        };
        let (mut slots, mut records) = ([&NOWHERE; N], [[&0; 2]; N]);
        for (hash, near) in hashes.clone().zip(&mut slots) {
            *near = self.shards[hash as usize % SHARDS].near(hash);
        }
        // Nothing uses what is read, and it must be read all the same.
        black_box(black_box(&slots).iter().fold(0, |all, [first, .., last]| all ^ first ^ last));
        for ((hash, near), ends) in hashes.zip(slots).zip(&mut records) {
            // A name that is not there is bent to some record, since a branch would be mispredicted.
            let (block, offset) = RecordId::of_entry(likely(near, hash)).parts();
            let block = &self.blocks[block.min(last)];
            *ends = [offset, offset + USUAL_RECORD].map(|at| &block[at.min(block.len() - 1)]);
        }
        black_box(black_box(&records).iter().fold(0, |all, &[first, last]| all ^ first ^ last));
    }

    /// Finds `name`, which has this `hash`. If it is new, adds it with the `note` and gives nothing.
    #[inline(always)]
    pub(super) fn find_or_add(
        &mut self,
        name: &str,
        hash: u64,
        note: impl FnOnce() -> Note,
    ) -> Option<RecordId> {
        let (index, blocks) = (&mut self.shards[hash as usize % SHARDS], &mut self.blocks);
        let is_it = |entry| name_in(record(blocks, RecordId::of_entry(entry))).0 == name.as_bytes();
        match index.find(hash, is_it) {
            Ok(entry) => Some(RecordId::of_entry(entry)),
            Err(slot) => {
                index.insert(slot, hash, append(blocks, note(), name).0 + 1);
                None
            }
        }
    }

    #[inline]
    pub(super) fn note(&self, at: RecordId) -> Note {
        Note::from_bytes(record(&self.blocks, at))
    }

    #[inline]
    pub(super) fn set_note(&mut self, at: RecordId, note: Note) {
        let (block, offset) = at.parts();
        self.blocks[block][offset..offset + NOTE].copy_from_slice(&note.to_bytes());
    }

    /// The names from the one at `start` on, in the order in which they were added. Each comes with
    /// its note and the address of the next.
    pub(super) fn names_from(
        &self,
        start: RecordId,
    ) -> impl Iterator<Item = (&str, Note, RecordId)> {
        let mut at = start;
        std::iter::from_fn(move || {
            let (block, offset) = at.parts();
            let rest = &self.blocks.get(block)?[offset..];
            let (name, length) = name_in(rest);
            at = if length < rest.len() {
                RecordId::new(block, offset + length)
            } else {
                RecordId::new(block + 1, 0)
            };
            Some((std::str::from_utf8(name).ok()?, Note::from_bytes(rest), at))
        })
    }
}

#[inline(always)]
fn record(blocks: &[Vec<u8>], at: RecordId) -> &[u8] {
    let (block, offset) = at.parts();
    &blocks[block][offset..]
}

/// The name in the record that `record` starts with, and that record's length.
#[inline(always)]
fn name_in(record: &[u8]) -> (&[u8], usize) {
    let (start, length) = match record[NOTE] {
        LONG => (NOTE + 5, number(&record[NOTE + 1..NOTE + 5]) as usize),
        length => (NOTE + 1, usize::from(length)),
    };
    (&record[start..start + length], start + length)
}

#[inline]
fn append(blocks: &mut Vec<Vec<u8>>, note: Note, name: &str) -> RecordId {
    let most = NOTE + 5 + name.len();
    if blocks.last().is_none_or(|block| block.len() + most > BLOCK) {
        // Room that a long name did not fit in is given back.
        if let Some(full) = blocks.last_mut() {
            full.shrink_to_fit();
        }
        blocks.push(Vec::with_capacity(most.max(BLOCK)));
    }
    let last = blocks.len() - 1;
    let (at, block) = (RecordId::new(last, blocks[last].len()), &mut blocks[last]);
    block.extend_from_slice(&note.to_bytes());
    match u8::try_from(name.len()) {
        Ok(length) if length != LONG => block.push(length),
        _ => block.extend([LONG].into_iter().chain((name.len() as u32).to_le_bytes())),
    }
    block.extend_from_slice(name.as_bytes());
    at
}
