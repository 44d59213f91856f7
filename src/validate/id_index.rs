//! A hash index of 64-bit entries, by linear probing.
//!
//! A general table reads a control byte and then branches, so a look-up in a large one waits for
//! memory twice, and each in turn. Here an entry is found in one place that needs no branch to
//! reach, so the places of many can be [read at once](Index::near).

/// An entry keeps its hash in the bits above these, and is never zero.
pub(super) const VALUE_BITS: u32 = 38;

const EMPTY: u64 = 0;
const FEWEST_SLOTS: usize = 8;

/// Most entries are within these few slots of their own.
pub(super) type Near = [u64; 4];
pub(super) const NOWHERE: Near = [EMPTY; 4];

/// The entry among `near` that has this `hash`, or zero. It does not branch on them.
#[inline(always)]
pub(super) fn likely(near: &Near, hash: u64) -> u64 {
    let if_same = |entry: u64| entry * u64::from((entry ^ hash) >> VALUE_BITS == 0);
    near.iter().fold(EMPTY, |found, &entry| found | if_same(entry))
}

/// It is at most 3/4 full, and once it has grown at least 3/8.
#[derive(Default)]
pub(super) struct Index {
    /// None, or a power of two.
    slots: Vec<u64>,
    entries: usize,
}

impl Index {
    /// The slots in which an entry with this `hash` is likely to be. This does not read them.
    #[inline(always)]
    pub(super) fn near(&self, hash: u64) -> &Near {
        self.slots[self.home(hash)..].first_chunk().unwrap_or(&NOWHERE)
    }

    /// The entry with this `hash` that `is_it`, or else the slot for a new one.
    #[inline(always)]
    pub(super) fn find(&mut self, hash: u64, is_it: impl Fn(u64) -> bool) -> Result<u64, usize> {
        if 4 * self.entries >= 3 * self.slots.len() {
            self.grow();
        }
        let mut at = self.home(hash);
        loop {
            match self.slots[at] {
                EMPTY => return Err(at),
                entry if (entry ^ hash) >> VALUE_BITS == 0 && is_it(entry) => return Ok(entry),
                _ => at = (at + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Puts `value` in the `slot` that [`find`](Self::find) has just given for `hash`.
    #[inline(always)]
    pub(super) fn insert(&mut self, slot: usize, hash: u64, value: u64) {
        self.slots[slot] = hash >> VALUE_BITS << VALUE_BITS | value;
        self.entries += 1;
    }

    /// The top bits of a hash choose its slot. Entries are then nearly in the order of their hashes,
    /// so growing reads one table and writes the other from start to end.
    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        let kept = hash >> VALUE_BITS << VALUE_BITS;
        ((u128::from(kept) * self.slots.len() as u128) >> u64::BITS) as usize
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![EMPTY; FEWEST_SLOTS.max(2 * self.slots.len())];
        for entry in std::mem::replace(&mut self.slots, larger) {
            let mut at = self.home(entry);
            while entry != EMPTY && self.slots[at] != EMPTY {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] |= entry;
        }
    }
}
