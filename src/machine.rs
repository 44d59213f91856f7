//! What a driver knows of a state machine. A machine does no I/O: it says what it needs.

use std::io;

use crate::entity::{Opened, Wanted};
use crate::error::Result;

/// What the driver must do next. It is as wide as an error, so that a `Result<Step>` is returned in
/// two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub(crate) enum Step {
    /// Let the caller borrow the machine's current event.
    Event,
    /// Advance again.
    Continue,
    /// [`Machine::feed`] it from the stream opened last among those that have not ended.
    NeedInput,
    /// Resolve [`Machine::wanted`], and answer with [`Machine::answer`].
    NeedEntity,
    Done,
}

/// Whenever its text runs out a machine keeps its place, so no byte is scanned again because of
/// where a buffer ended. A need that was not met is repeated.
pub(crate) trait Machine {
    /// Works until there is something for the driver to do. After an error, only `Done` follows.
    fn advance(&mut self) -> Result<Step>;

    /// Takes the next bytes of the stream. An empty slice means that the stream has ended.
    fn feed(&mut self, bytes: &[u8]);

    /// Takes the failure of the stream. The next advance gives the error.
    fn fail(&mut self, cause: io::Error);

    /// The entity that [`Step::NeedEntity`] asks for.
    fn wanted(&self) -> Option<Wanted>;

    /// Answers [`Step::NeedEntity`]: the entity is open, or was passed by, or failed to open.
    /// Returns whether it is to be read, which it is not if the machine already has what it holds.
    fn answer(&mut self, answer: io::Result<Option<Opened>>) -> bool;
}
