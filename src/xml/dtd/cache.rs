//! The external subsets that have been compiled, for the documents that name them next.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::shared::Dtd;
use crate::location::Source;

/// When either is passed, the DTD that was used longest ago goes.
const MOST_DTDS: usize = 64;
const MOST_WEIGHT: usize = 256 << 20;

/// Which external subset a document asks for.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum SubsetId {
    /// The DTD that takes the place of all others.
    Given,
    /// A system id that is a URL, and a public id. They mean the same in every document, so they
    /// need not be resolved.
    Named(Box<str>, Option<Box<str>>),
    /// What a resolver opened: its source and its identity.
    Opened(Source, String),
}

/// All that decides what an external subset means.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Key {
    pub(super) subset: SubsetId,
    /// The parameter entities of the internal subset, which can switch modules, written out.
    pub(super) switches: String,
}

/// Holds each DTD with its key, the one used last at the end.
#[derive(Default)]
pub(crate) struct DtdCache(Mutex<Vec<(Key, Dtd)>>);

impl DtdCache {
    pub(super) fn get(&self, key: &Key) -> Option<Dtd> {
        let mut entries = self.entries();
        let found = entries.iter().rposition(|(other, _)| other == key)?;
        entries[found..].rotate_left(1);
        entries.last().map(|(_, dtd)| dtd.clone())
    }

    /// Keeps `dtd`, unless another thread has been quicker. No thread waits for another's reading,
    /// since that may itself be waiting for its caller.
    pub(super) fn insert(&self, key: Key, dtd: Dtd) {
        let mut entries = self.entries();
        if entries.iter().all(|(other, _)| *other != key) {
            entries.push((key, dtd));
        }
        let weight = |(key, dtd): &(Key, Dtd)| key.switches.len() + dtd.weight();
        let mut total: usize = entries.iter().map(weight).sum();
        while entries.len() > MOST_DTDS || (total > MOST_WEIGHT && entries.len() > 1) {
            total -= weight(&entries.remove(0));
        }
    }

    fn entries(&self) -> MutexGuard<'_, Vec<(Key, Dtd)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
