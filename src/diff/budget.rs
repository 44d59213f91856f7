//! The bound on the work of one comparison.

use std::cell::Cell;

use crate::error::{Error, ErrorKind, Result};
use crate::schema::{Automaton, SchemaElement};
use crate::text::printable::Short;

/// The steps that any comparison may take, and those for each particle or attribute in its DTDs.
const BASE: usize = Automaton::DEFAULT_LIMIT;
const FOR_EACH_PART: usize = 100;

/// The steps that are left. Automata, and their products, can be far larger than their models.
pub(super) struct Budget(Cell<usize>);

impl Budget {
    /// For DTDs that have this many particles and attributes.
    pub(super) fn new(parts: usize) -> Self {
        Self(Cell::new(parts.saturating_mul(FOR_EACH_PART).saturating_add(BASE)))
    }

    /// Takes the `steps` that comparing `element` needs.
    pub(super) fn spend(&self, steps: usize, element: SchemaElement<'_>) -> Result<()> {
        let left = self.0.get().checked_sub(steps).ok_or_else(|| {
            let name = Short(element.name());
            let message = format!("comparing the two versions of `{name}` takes too many steps");
            Error::new(ErrorKind::AutomatonTooLarge, message).at(element.location())
        })?;
        self.0.set(left);
        Ok(())
    }

    /// An automaton does not tell what it cost to make, so it is tried under growing limits, and
    /// each but the first is spent.
    pub(super) fn automaton(&self, element: SchemaElement<'_>) -> Result<Automaton> {
        let mut limit = 1 << 10;
        loop {
            if let Ok(automaton) = element.automaton_within(limit) {
                return Ok(automaton);
            }
            limit = limit.saturating_mul(2);
            self.spend(limit, element)?;
        }
    }
}
