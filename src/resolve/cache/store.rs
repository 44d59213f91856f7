//! The cache's entries, in the order of their use.

use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;

use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::resolve::shared_bytes::SharedBytes;
use crate::resolve::{Request, Resource};

/// What an entry costs beside its text, so that empty entities are bounded too.
const OVERHEAD: usize = 512;

/// All that decides a resolver's answer.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    system_id: Box<str>,
    public_id: Option<Box<str>>,
    target: Option<Source>,
    /// A DTD from the network must not get the file that a local one was given.
    remote: bool,
    /// A general entity must not get what only a DTD, or another document, may have.
    document: Option<Source>,
    /// Only where the answer depends on it, so that documents can share a DTD.
    base: Option<Source>,
}

impl Key {
    pub(super) fn of(request: &Request<'_>) -> Self {
        Self {
            system_id: request.system_id().into(),
            public_id: request.public_id().map(Box::from),
            target: request.target().ok(),
            remote: request.is_remote(),
            document: request.document.cloned(),
            base: None,
        }
    }

    fn with_base(&self, base: Option<&Source>) -> Self {
        Self { base: base.cloned(), ..self.clone() }
    }

    /// The bytes of its text. The store has two copies of the ids.
    fn cost(&self) -> usize {
        let sources = [&self.target, &self.document, &self.base].into_iter().flatten();
        2 * (self.system_id.len() + self.public_id.as_deref().map_or(0, str::len))
            + sources.map(|source| source.as_str().len()).sum::<usize>()
    }
}

/// A [`Resource`] that has been read to its end.
pub(super) struct Entry {
    source: Source,
    identity: Option<String>,
    encoding: Option<Encoding>,
    depends_on_base: bool,
    bytes: SharedBytes,
    /// The [`Store::clock`] when it was last asked for.
    last_used: u64,
}

impl Entry {
    pub(super) fn new(resource: &Resource, bytes: SharedBytes) -> Self {
        Self {
            source: resource.source.clone(),
            identity: resource.identity.clone(),
            encoding: resource.encoding,
            depends_on_base: resource.depends_on_base,
            bytes,
            last_used: 0,
        }
    }

    pub(super) fn open(&self) -> Resource {
        Resource {
            source: self.source.clone(),
            identity: self.identity.clone(),
            encoding: self.encoding,
            depends_on_base: self.depends_on_base,
            stream: Box::new(Cursor::new(self.bytes.clone())),
        }
    }

    fn cost(&self, key: &Key) -> usize {
        let names = self.source.as_str().len() + self.identity.as_deref().map_or(0, str::len);
        OVERHEAD + key.cost() + names + self.bytes.as_ref().len()
    }
}

#[derive(Default)]
pub(super) struct Store {
    entries: HashMap<Key, Entry>,
    /// The keys by [`Entry::last_used`], so that the first is the one to drop.
    by_use: BTreeMap<u64, Key>,
    /// Goes up by one at each use.
    clock: u64,
    /// The bytes that all the entries take.
    cost: usize,
}

impl Store {
    /// The entry that was kept for this very base, or else the one for any base.
    pub(super) fn get(&mut self, key: &Key, base: Option<&Source>) -> Option<&Entry> {
        let narrow = key.with_base(base);
        let key = if self.entries.contains_key(&narrow) { &narrow } else { key };
        let entry = self.entries.get_mut(key)?;
        let key = self.by_use.remove(&entry.last_used)?;
        self.clock += 1;
        entry.last_used = self.clock;
        self.by_use.insert(self.clock, key);
        Some(entry)
    }

    /// Keeps `entry`, which [`get`](Self::get) did not find, if it can fit in `capacity`.
    pub(super) fn insert(
        &mut self,
        key: &Key,
        base: Option<&Source>,
        entry: Entry,
        capacity: usize,
    ) {
        let key = key.with_base(base.filter(|_| entry.depends_on_base));
        let cost = entry.cost(&key);
        let Some(room) = capacity.checked_sub(cost) else { return };
        while self.cost > room
            && let Some((_, oldest)) = self.by_use.pop_first()
        {
            self.cost -= self.entries.remove(&oldest).map_or(0, |entry| entry.cost(&oldest));
        }
        self.cost += cost;
        self.clock += 1;
        self.by_use.insert(self.clock, key.clone());
        self.entries.insert(key, Entry { last_used: self.clock, ..entry });
    }
}
