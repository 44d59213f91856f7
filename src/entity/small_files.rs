//! The text of small external entities that are read again and again.
//!
//! Opening a file costs far more than the limits charge for a few bytes, so a bomb of tiny files
//! would be slow to refuse if each reference opened one. A file's text is cached when it has been
//! read for the second time, and serves from the third. It is charged for all the same.

use foldhash::HashMap;

use super::declared::EntityId;
use super::reference::EntityKind;
use crate::location::Source;

/// When what is cached comes to this many bytes, all of it is forgotten.
const MOST_BYTES: usize = 2 << 20;
/// What an entry counts for beside its text.
const ENTRY_BYTES: usize = 48;

#[derive(Default)]
pub(super) struct SmallFiles {
    /// Where each was read from, and its decoded text.
    files: HashMap<(EntityKind, EntityId), (Source, Box<str>)>,
    /// What they count for together.
    bytes: usize,
}

impl SmallFiles {
    pub(super) fn get(&self, kind: EntityKind, id: EntityId) -> Option<(&Source, &str)> {
        self.files.get(&(kind, id)).map(|(source, text)| (source, &**text))
    }

    pub(super) fn insert(&mut self, kind: EntityKind, id: EntityId, source: &Source, text: &str) {
        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
        self.bytes += ENTRY_BYTES + text.len();
        self.files.insert((kind, id), (source.clone(), text.into()));
    }
}
