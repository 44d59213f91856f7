//! Waiting for the end of the name in a reference.

use crate::entity::Entities;
use crate::error::Result;
use crate::text::chars;

/// Keeps the place in a name that runs off the window, so that a long one is scanned once.
#[derive(Default)]
pub(crate) struct NameScan {
    /// The bytes of the name that had been seen when the text ran out, or 0 if it did not.
    seen: usize,
}

impl NameScan {
    /// The bytes seen of a name that is still awaited.
    #[inline]
    pub(crate) fn seen(&self) -> usize {
        self.seen
    }

    /// Scans on, and says whether the name that starts `skip` bytes after the position runs off the
    /// window and more of it may come. One that is already past the limit counts as awaited, whatever follows it,
    /// and the caller must refuse it.
    pub(crate) fn awaits(&mut self, skip: usize, entities: &Entities) -> Result<bool> {
        let top = entities.stack.top();
        let start = top.window.pos + skip;
        let end = chars::name_chars_end(&top.window.text, start + self.seen);
        self.seen = end - start;
        let is_too_long = self.seen > entities.budget.max_markup();
        if end == top.window.text.len() && (is_too_long || top.expects_more()?) {
            return Ok(true);
        }
        self.seen = 0;
        Ok(false)
    }
}
