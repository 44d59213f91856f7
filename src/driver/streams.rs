//! The streams of the external entities that are open, and the answers that a machine gets about
//! them. Both drivers keep them in the same way.

use std::io::{self, Read};

use crate::entity::Opened;
use crate::machine::Machine;

/// How much is asked of a stream at a time.
pub(super) const CHUNK: usize = 32 * 1024;

/// The bytes of an external entity.
pub(super) type Stream = Box<dyn Read + Send>;

/// Those that have not been read to their end, innermost last.
pub(super) struct Streams<S>(Vec<S>);

impl<S> Streams<S> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    /// The one to read from, unless that is the input.
    pub(super) fn innermost(&mut self) -> Option<&mut S> {
        self.0.last_mut()
    }

    /// Answers a need for input with what came of a read, and closes an entity that has ended.
    pub(super) fn deliver(&mut self, machine: &mut impl Machine, read: io::Result<&[u8]>) {
        match read {
            Ok(bytes) => {
                if bytes.is_empty() {
                    self.0.pop();
                }
                machine.feed(bytes);
            }
            // The machine will ask again.
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => machine.fail(error),
        }
    }

    /// Answers a need for an entity, and makes one that was opened the one to read from.
    pub(super) fn enter(
        &mut self,
        machine: &mut impl Machine,
        answer: io::Result<Option<(Opened, Stream)>>,
        wrap: impl FnOnce(Stream) -> S,
    ) {
        let mut stream = None;
        let answer = answer.map(|found| {
            let (opened, bytes) = found?;
            stream = Some(bytes);
            Some(opened)
        });
        if machine.answer(answer) {
            self.0.extend(stream.map(wrap));
        }
    }
}
