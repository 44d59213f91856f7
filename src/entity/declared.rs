//! The table of the declared entities of one kind. Names and replacement texts share one buffer, so
//! declaring an entity allocates nothing of its own.
//!
//! A table holds nothing about any one reading, so a finished one can be shared between threads.

use std::hash::{BuildHasher, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use foldhash::HashMap;
use foldhash::fast::RandomState;
use hashbrown::hash_table::{self, HashTable};

use super::address::Address;
use crate::syntax::nesting::{Nesting, nesting};
use crate::text::scan;

/// An entity's number in its table, in the order of declaration.
pub(crate) type EntityId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Internal,
    External,
    Unparsed,
    /// Its declaration held a reference that was not expanded.
    Unresolved,
}

/// Where an entity's declaration came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Provenance {
    /// Whether it is in the external subset or in a parameter entity (section 2.9).
    pub(crate) external_markup: bool,
    /// Whether any of it came from the network.
    pub(crate) remote: bool,
}

/// A place where a replacement text can be used as it stands, with no frame and no second look,
/// provided that it lacks whatever means something there. No such text holds a reference, so it
/// cannot recurse.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Verbatim {
    /// It must have nothing that could end a declaration or a group, and no reference.
    Declaration,
    /// It must have no reference.
    EntityValue,
    /// It must have no markup, no reference, and no `]]>`.
    Content,
}

impl Verbatim {
    fn allows(self, text: &[u8]) -> bool {
        match self {
            Self::Declaration => nesting(text) == Some(Nesting::Balanced),
            Self::EntityValue => scan::any_of(text, 0, [b'%', b'&']) == text.len(),
            Self::Content => {
                scan::any_of(text, 0, [b'<', b'&']) == text.len()
                    && memchr::memmem::find(text, b"]]>").is_none()
            }
        }
    }

    /// Its two bits in [`Record::verbatim`]: that the text has been looked at, and that it passed.
    #[inline(always)]
    fn bits(self) -> (u8, u8) {
        (1 << (2 * self as u8), 2 << (2 * self as u8))
    }
}

/// What a table keeps for each entity, beside its name and its text.
struct Record {
    /// Where the name starts. The text follows it, up to the next record's name.
    start: usize,
    name_length: u32,
    class: Class,
    provenance: Provenance,
    /// What is known of each [`Verbatim`] use. Each is worked out at the first reference that needs
    /// it. Threads that race store the same answer or lose one, which is then worked out again.
    verbatim: AtomicU8,
}

impl Record {
    #[inline(always)]
    fn name<'a>(&self, text: &'a str) -> &'a str {
        &text[self.start..self.start + self.name_length as usize]
    }

    /// Compares bytes, which saves the checks for character boundaries.
    #[inline(always)]
    fn is_named(&self, text: &str, name: &str) -> bool {
        self.name_length as usize == name.len()
            && text.as_bytes()[self.start..].starts_with(name.as_bytes())
    }
}

/// An entry of the index. Keeping the hash lets the index grow without a visit to each name.
struct Indexed {
    id: EntityId,
    hash: u32,
}

/// The index takes a bucket from the low bits of a hash and a tag from the high ones, so 32 bits
/// must be at both ends.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

const BYTES_PER_ENTITY: usize = size_of::<Record>() + size_of::<Indexed>();

/// A table of no more bytes than this cannot run out of ids, even if they are doubled.
pub(super) const MOST_MEMORY: u64 = (EntityId::MAX / 2) as u64 * BYTES_PER_ENTITY as u64;

/// The text of entities that may wait to be indexed: this much, or so many times that of the indexed
/// ones. Repeats take room while they wait, so this bounds the memory for any fixed set of entities.
const MOST_WAITING: usize = 128 * 1024;
const WAITING_FACTOR: usize = 3;

#[derive(Default)]
pub(crate) struct DeclaredEntities {
    /// Each entity's name and then its replacement text, with nothing between.
    text: String,
    /// By id.
    records: Vec<Record>,
    /// From names to ids. It lacks the last records while those [wait](Self::bind_later).
    index: HashTable<Indexed>,
    /// Has a random seed, so that names cannot be chosen to collide.
    hasher: RandomState,
    /// Where the external entities are.
    addresses: HashMap<EntityId, Arc<Address>>,
    address_bytes: usize,
}

impl DeclaredEntities {
    /// The entity `name`. None may be [waiting](Self::bind_later).
    #[inline(always)]
    pub(crate) fn find(&self, name: &str) -> Option<EntityId> {
        debug_assert_eq!(self.index.len(), self.records.len());
        let is_it = |entry: &Indexed| self.records[entry.id as usize].is_named(&self.text, name);
        self.index.find(widen(self.hash(name)), is_it).map(|entry| entry.id)
    }

    /// The entity `name` and its text, if that can be used as it stands at `place`.
    #[inline(always)]
    pub(crate) fn verbatim(&self, name: &str, place: Verbatim) -> Option<(EntityId, &str)> {
        let id = self.find(name)?;
        Some((id, self.verbatim_text(id, place)?))
    }

    /// The text of the entity `id`, if it can be used as it stands at `place`.
    #[inline(always)]
    pub(super) fn verbatim_text(&self, id: EntityId, place: Verbatim) -> Option<&str> {
        let (record, text) = (&self.records[id as usize], self.text(id));
        let (looked_at, passed) = place.bits();
        let mut known = record.verbatim.load(Ordering::Relaxed);
        if known & looked_at == 0 {
            let passes = record.class == Class::Internal && place.allows(text.as_bytes());
            known |= if passes { looked_at | passed } else { looked_at };
            record.verbatim.store(known, Ordering::Relaxed);
        }
        (known & passed != 0).then_some(text)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// The name and the class of each entity.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, Class)> {
        self.records.iter().map(|record| (record.name(&self.text), record.class))
    }

    #[inline]
    pub(crate) fn name(&self, id: EntityId) -> &str {
        self.records[id as usize].name(&self.text)
    }

    /// The replacement text, which is empty unless the entity is internal.
    #[inline]
    pub(crate) fn text(&self, id: EntityId) -> &str {
        let record = &self.records[id as usize];
        let end = self.records.get(id as usize + 1).map_or(self.text.len(), |next| next.start);
        &self.text[record.start + record.name_length as usize..end]
    }

    #[inline]
    pub(crate) fn class(&self, id: EntityId) -> Class {
        self.records[id as usize].class
    }

    #[inline]
    pub(crate) fn provenance(&self, id: EntityId) -> Provenance {
        self.records[id as usize].provenance
    }

    pub(super) fn address(&self, id: EntityId) -> Option<&Arc<Address>> {
        self.addresses.get(&id)
    }

    /// The bytes that count against [`Limit::EntityMemory`](crate::Limit).
    #[inline]
    pub(crate) fn memory(&self) -> u64 {
        (self.text.len() + self.records.len() * BYTES_PER_ENTITY + self.address_bytes) as u64
    }

    /// Adds an entity, unless its name is taken: the first declaration binds (section 4.2). None
    /// may be [waiting](Self::bind_later).
    #[inline(always)]
    pub(super) fn bind(
        &mut self,
        name: &str,
        text: &str,
        class: Class,
        provenance: Provenance,
    ) -> Option<EntityId> {
        let (id, hash) = (self.records.len(), self.hash(name));
        let is_same = |other: usize| self.records[other].is_named(&self.text, name);
        claim(&mut self.index, hash, id, is_same).then(|| {
            self.append(name, text, class, provenance);
            id as EntityId
        })
    }

    /// Says where the external entity `id` is.
    pub(super) fn set_address(&mut self, id: EntityId, address: Address) {
        self.address_bytes += size_of::<Address>() + address.length();
        self.addresses.insert(id, Arc::new(address));
    }

    /// Adds an entity that waits for [`index_waiting`](Self::index_waiting) to see if its name is
    /// taken.
    ///
    /// Most general entities are never looked up. And once the index is larger than the processor's
    /// cache, a batch can wait for many of its lines at once.
    #[inline(always)]
    pub(super) fn bind_later(
        &mut self,
        name: &str,
        text: &str,
        class: Class,
        provenance: Provenance,
    ) {
        self.append(name, text, class, provenance);
        let first_waiting = &self.records[self.index.len()];
        if self.text.len() - first_waiting.start
            > MOST_WAITING.max(WAITING_FACTOR * first_waiting.start)
        {
            self.index_waiting();
        }
    }

    /// Indexes the entities that wait, and drops the repeats among them.
    #[inline(never)]
    pub(super) fn index_waiting(&mut self) {
        let first = self.index.len();
        let hashes: Vec<u32> =
            self.records[first..].iter().map(|it| self.hash(it.name(&self.text))).collect();
        self.index.reserve(hashes.len(), |entry| widen(entry.hash));
        let repeat = (first..).zip(hashes).find(|&(id, hash)| {
            let is_same = |other: usize| {
                self.records[other].is_named(&self.text, self.records[id].name(&self.text))
            };
            !claim(&mut self.index, hash, id, is_same)
        });
        if let Some((id, _)) = repeat {
            self.bind_again_from(id);
        }
    }

    /// Takes off the waiting entities from `first` on and binds them one by one, which leaves no
    /// gap where a repeat was.
    fn bind_again_from(&mut self, first: usize) {
        let start = self.records[first].start;
        let (text, records) = (self.text.split_off(start), self.records.split_off(first));
        let ends = records.iter().skip(1).map(|next| next.start - start).chain([text.len()]);
        for (record, end) in records.iter().zip(ends) {
            let (name, text) =
                text[record.start - start..end].split_at(record.name_length as usize);
            self.bind(name, text, record.class, record.provenance);
        }
    }

    /// Grows in one step to the size that a large modular DTD needs, in place of many steps that
    /// each copy all there is. Pages that stay unused cost nothing.
    #[cold]
    pub(super) fn expect_many(&mut self) {
        self.text.reserve(1 << 20);
        self.records.reserve(4096);
        self.index.reserve(3000, |entry| widen(entry.hash));
    }

    #[inline(always)]
    fn append(&mut self, name: &str, text: &str, class: Class, provenance: Provenance) {
        let (start, name_length) = (self.text.len(), name.len() as u32);
        self.records.push(Record { start, name_length, class, provenance, verbatim: 0.into() });
        self.text.push_str(name);
        self.text.push_str(text);
    }

    #[inline(always)]
    fn hash(&self, name: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name.as_bytes());
        hasher.finish() as u32
    }
}

/// Enters `id` in `index`, unless `is_same` holds for an entity that is there.
#[inline(always)]
fn claim(
    index: &mut HashTable<Indexed>,
    hash: u32,
    id: usize,
    is_same: impl Fn(usize) -> bool,
) -> bool {
    let is_it = |entry: &Indexed| entry.hash == hash && is_same(entry.id as usize);
    let hash_table::Entry::Vacant(vacancy) = index.entry(widen(hash), is_it, |it| widen(it.hash))
    else {
        return false;
    };
    vacancy.insert(Indexed { id: id as EntityId, hash });
    true
}
