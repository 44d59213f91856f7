//! A reader as a stream of tags, with the text between them joined.

use std::io::Read;

use super::start_tag::StartTag;
use crate::error::{Error, ErrorKind, Result};
use crate::event::notice::{SkipReason, Skipped};
use crate::text::printable::Short;
use crate::text::scan;
use crate::xml::content::{DocumentParser, Token};
use crate::xml::event::{Event, lend};
use crate::xml::reader::Reader;
use crate::xml::unread::unread;

/// What a reader has stopped at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Start,
    End,
    /// Text that is not white space, where none was asked for.
    Text,
    /// The end of the document.
    Done,
}

/// Hides the type of a reader's stream, so that generated code is compiled once for all streams.
pub(super) trait Tags {
    /// Reads up to the next tag, which is copied to `tag` if it is a start. The text before it is
    /// added to `text`.
    fn next_tag(&mut self, tag: &mut StartTag, text: Option<&mut String>) -> Result<Stop>;

    fn state(&self) -> &DocumentParser;

    /// Places `error` where the reader has stopped.
    #[cold]
    fn blame(&self, error: Error) -> Error {
        let stack = &self.state().entities().stack;
        let window = &stack.top().window;
        let trace = stack.top().trace(scan::spaces(window.bytes(), window.mark));
        stack.with_excerpt(trace.blame(error))
    }
}

impl<R: Read> Tags for Reader<R> {
    fn next_tag(&mut self, tag: &mut StartTag, mut text: Option<&mut String>) -> Result<Stop> {
        let mut take = |piece: &str| match &mut text {
            // Most texts are one piece, and this allocates just what that needs.
            Some(text) if text.capacity() == 0 => {
                **text = piece.to_owned();
                true
            }
            Some(text) => {
                text.push_str(piece);
                true
            }
            None => scan::past_spaces(piece.as_bytes()).is_empty(),
        };
        while self.advance()? {
            let parser = self.parser();
            // Making events of the commonest tokens would scan each end tag and space again.
            let is_taken = match parser.token() {
                Token::End => return Ok(Stop::End),
                Token::Text => take(parser.text()),
                _ => match lend(parser) {
                    Some(Event::Start(start)) => {
                        tag.copy(&start);
                        return Ok(Stop::Start);
                    }
                    Some(Event::Text(piece) | Event::Cdata(piece)) => take(piece.text()),
                    // The types have the external subset's defaults. If the document needs one of
                    // its entities, that is skipped in turn.
                    Some(Event::Skipped(skipped)) if !skipped.is_external_subset() => {
                        return Err(lacking(&skipped, parser));
                    }
                    _ => true,
                },
            };
            if !is_taken {
                return Ok(Stop::Text);
            }
        }
        Ok(Stop::Done)
    }

    fn state(&self) -> &DocumentParser {
        self.parser()
    }
}

/// The error for an entity that was `skipped`. If the external subset was too, that is the cause.
#[cold]
fn lacking(skipped: &Skipped<'_>, parser: &DocumentParser) -> Error {
    let subset =
        parser.dtd().and_then(|dtd| dtd.document().skipped().find(|it| it.is_external_subset()));
    let Some(subset) = subset.filter(|_| skipped.reason() != SkipReason::NotLoaded) else {
        return unread(skipped);
    };
    let message = format!("the entity `&{};` is not known, since {subset}", Short(skipped.name()));
    let help = "load it with `Options::resolver`, or give a DTD in its place with `with_dtd`";
    Error::new(ErrorKind::Resolve, message).with_help(help).at(skipped.location())
}
