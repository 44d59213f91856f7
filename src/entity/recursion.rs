//! WFC: No Recursion

use super::declared::EntityId;
use super::reference::EntityKind;
use crate::error::{Error, ErrorKind};
use crate::text::printable::Short;

/// Knows which entities are open. It belongs to one reading, so that a table can be shared.
#[derive(Default)]
pub(crate) struct RecursionGuard {
    /// A bit for each entity, by id. A search of the stack would be quadratic in its depth.
    open: Vec<u64>,
}

impl RecursionGuard {
    /// Opens the entity `id`, unless it is open already. The error calls it by `kind` and `name`.
    pub(crate) fn enter(
        &mut self,
        id: EntityId,
        kind: EntityKind,
        name: &str,
    ) -> Result<(), Error> {
        let (word, bit) = place_of(id);
        if self.open.len() <= word {
            self.open.resize(word + 1, 0);
        }
        if self.open[word] & bit != 0 {
            let message = format!("the entity `{}{};` refers to itself", kind.sign(), Short(name));
            return Err(Error::new(ErrorKind::RecursiveEntity, message)
                .with_help("remove one reference, to break the cycle"));
        }
        self.open[word] |= bit;
        Ok(())
    }

    /// Closes an entity that was entered.
    pub(crate) fn leave(&mut self, id: EntityId) {
        let (word, bit) = place_of(id);
        self.open[word] &= !bit;
    }
}

fn place_of(id: EntityId) -> (usize, u64) {
    ((id / u64::BITS) as usize, 1 << (id % u64::BITS))
}
