//! Keeping those of a DTD's events that bear on documents.

use crate::document::{Document, DocumentBuilder};
use crate::entity::Remembering;
use crate::event::Event;
use crate::event::notice::SkipReason;
use crate::parser::Parser;

#[derive(Default)]
pub(super) struct Collector {
    builder: DocumentBuilder,
    /// Whether a parameter entity was not read. It may have declared what follows, which then must
    /// not be used (section 5.1).
    distrusts: bool,
}

impl Collector {
    /// Takes the current event of `parser`, in a document that is `standalone` or not.
    pub(super) fn take(&mut self, parser: &mut Parser, standalone: bool) {
        match parser.event() {
            Event::Comment(_) | Event::ProcessingInstruction(_) | Event::Ignored(_) => {}
            Event::Attlist(_) if self.distrusts => {}
            Event::Skipped(skipped) if skipped.reason() == SkipReason::NotLoaded && !standalone => {
                self.builder.push(Event::Skipped(skipped));
                self.distrusts = true;
                parser.entities_mut().general.remember(Remembering::Name);
            }
            event => self.builder.push(event),
        }
    }

    pub(super) fn finish(self) -> Document {
        self.builder.finish()
    }
}
