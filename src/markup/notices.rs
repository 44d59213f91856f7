//! Warnings and skipped references. They arise in the middle of other work, and are reported
//! before its result, which is held back meanwhile.

use std::ops::Range;

use crate::entity::{Frame, Trace, Unread};
use crate::error::{Error, ErrorKind, Result};
use crate::event::Event;
use crate::event::notice::{SkipContext, SkipReason, Skipped, Warning, WarningKind};
use crate::location::{Location, Place};
use crate::machine::Step;

#[derive(Clone, Copy)]
enum About {
    Skipped(SkipReason, SkipContext),
    Warning(WarningKind),
}

pub(crate) struct Notices {
    /// Whether faults that have one meaning are repaired.
    lenient: bool,
    /// Each with the range of its name or message in `text`.
    queue: Vec<(About, Range<usize>, Location)>,
    text: String,
    /// How many of the queue have been the current event.
    shown: usize,
    /// What the machine gives once the queue has been shown.
    held: Option<Result<Step>>,
}

impl Notices {
    pub(crate) fn new(lenient: bool) -> Self {
        Self { lenient, queue: Vec::new(), text: String::new(), shown: 0, held: None }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub(crate) fn skip(
        &mut self,
        name: &str,
        reason: SkipReason,
        context: SkipContext,
        at: Location,
    ) {
        self.push(About::Skipped(reason, context), name, at);
    }

    pub(crate) fn warn(&mut self, kind: WarningKind, message: &str, at: Location) {
        self.push(About::Warning(kind), message, at);
    }

    /// Reports a fault that has one meaning: a warning if reading is lenient, and otherwise an
    /// error that says how to `mend` it.
    #[cold]
    pub(crate) fn repair(
        &mut self,
        kind: WarningKind,
        message: &str,
        mend: &str,
        at: Trace,
    ) -> Result<()> {
        if !self.lenient {
            let help =
                format!("{mend}, or read the file with `--lenient` (in Rust, `Options::lenient`)");
            return Err(at.blame(Error::new(ErrorKind::Syntax, message).with_help(help)));
        }
        self.warn(kind, message, at.location);
        Ok(())
    }

    /// Warns if `frame`, which has been read to its end, ends with padding.
    pub(crate) fn warn_of_padding(&mut self, frame: &Frame) {
        if frame.window.padding() > 0 {
            let at = frame.location(frame.window.text.len());
            self.warn(WarningKind::TrailingPadding, "the file ends with Ctrl-Z or NUL padding", at);
        }
    }

    /// Keeps `result` until the notices have been shown. A machine also leaves here what comes of a
    /// driver's answer, notices or none, for its next advance to give.
    pub(crate) fn hold(&mut self, result: Result<Step>) {
        self.held = Some(result);
    }

    #[inline(always)]
    pub(crate) fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    /// Makes the next notice the current event. After the last, gives what was held.
    #[cold]
    pub(crate) fn release(&mut self) -> Result<Step> {
        if self.shown < self.queue.len() {
            self.shown += 1;
            return Ok(Step::Event);
        }
        self.queue.clear();
        self.text.clear();
        self.shown = 0;
        self.held.take().unwrap_or(Ok(Step::Continue))
    }

    /// The notice that is the current event. The last [`release`](Self::release) must have made one so.
    #[inline(always)]
    pub(crate) fn event(&self) -> Event<'_> {
        let (about, range, location) = &self.queue[self.shown - 1];
        let (text, place) = (self.text[range.clone()].into(), Place::Known(location.clone()));
        match *about {
            About::Skipped(reason, context) => {
                Event::Skipped(Skipped { name: text, reason, context, place })
            }
            About::Warning(kind) => Event::Warning(Warning { kind, message: text, place }),
        }
    }

    fn push(&mut self, about: About, text: &str, at: Location) {
        let start = self.text.len();
        self.text.push_str(text);
        self.queue.push((about, start..self.text.len(), at));
    }
}

/// The public name of the reason why an entity was not read.
pub(crate) fn skip_reason(why: Unread) -> SkipReason {
    match why {
        Unread::Undeclared => SkipReason::Undeclared,
        Unread::Unresolved => SkipReason::Unresolved,
        Unread::NotLoaded => SkipReason::NotLoaded,
    }
}
