//! Finding the end of a tag that could not be parsed where it stands. The scan can stop anywhere
//! and go on later. A tag is judged only when it is whole, so no message depends on buffers.

use std::task::Poll;

use crate::entity::Entities;
use crate::error::Result;
use crate::text::scan;

#[derive(Default)]
pub(crate) struct TagGatherer {
    /// The quote of the value that the scan is in.
    quote: Option<u8>,
}

impl TagGatherer {
    /// Moves the position past the `>` of the tag at the mark, or past a `<`, which no tag can
    /// hold, or to the end of the entity.
    pub(crate) fn resume(&mut self, entities: &mut Entities) -> Result<Poll<()>> {
        let window = entities.stack.window();
        window.pos = window.pos.max(window.mark + "<".len());
        let has_end = loop {
            window.pos = match self.quote {
                Some(quote) => scan::any_of(window.bytes(), window.pos, [quote, b'<']),
                None => scan::any_of(window.bytes(), window.pos, *b"\"'<>"),
            };
            let Some(&found) = window.bytes().get(window.pos) else { break false };
            window.pos += 1;
            if matches!(found, b'<' | b'>') {
                break true;
            }
            self.quote = self.quote.xor(Some(found));
        };
        let top = entities.stack.top();
        entities.budget.check_markup(top.window.marked().len(), top)?;
        if !has_end && top.expects_more()? {
            return Ok(Poll::Pending);
        }
        self.quote = None;
        Ok(Poll::Ready(()))
    }
}
