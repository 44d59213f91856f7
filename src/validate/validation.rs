//! One document on its way through validation.

use std::io::{self, Read};
use std::iter::FusedIterator;
use std::sync::Arc;
use std::{fmt, mem};

use super::judge::Judge;
use crate::driver::Driver;
use crate::entity::{Opened, Wanted};
use crate::error::{Error, Result};
use crate::machine::{Machine, Step};
use crate::schema::{Finding, FindingKind, Severity};
use crate::xml::content::{DocumentParser, Token};
use crate::xml::event::lend;
use crate::xml::{Event, Reader};

/// The validation of one document. It reads only as far as it is asked to.
///
/// As an iterator it gives the document's [`Finding`]s, in order, each as soon as it is known. If the
/// document is not well-formed, passes a limit or cannot be read, the last item is that error. A
/// document [is valid](Self::is_valid) if there is neither an error nor a finding whose severity is
/// `Error`.
///
/// To have the document's events too, in the same pass, call [`next_event`](Self::next_event) and
/// [`take_findings`](Self::take_findings) instead.
///
/// ```
/// use dtdstream::validate::Validator;
/// use dtdstream::{Options, xml};
///
/// let text = "<!DOCTYPE list [<!ELEMENT list (item+)> <!ELEMENT item EMPTY>]><list><item/>!</list>";
/// let mut validation = Validator::new(Options::new()).validate_text(text);
/// let mut elements = 0;
/// while let Some(event) = validation.next_event()? {
///     elements += usize::from(matches!(event, xml::Event::Start(_)));
/// }
/// assert_eq!((elements, validation.take_findings().count()), (2, 1));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[must_use = "nothing is read until findings or events are asked for"]
pub struct Validation<R> {
    /// `None` if the input could not be opened.
    work: Option<(Driver<R>, Judged)>,
    status: Status,
}

enum Status {
    Reading,
    /// The document has been read to its end.
    Ended,
    /// The reading has stopped short, with this error until it has been given.
    Failed(Option<Error>),
}

/// A parser whose tokens are judged. As a machine, its events are the findings.
struct Judged {
    parser: Box<DocumentParser>,
    judge: Box<Judge>,
}

impl<R: Read> Validation<R> {
    pub(super) fn new(reader: Result<Reader<R>>, allowed: Arc<[FindingKind]>) -> Self {
        match reader.map(Reader::into_parts) {
            Ok((driver, mut parser)) => {
                parser.report_for_validation();
                let judge = Box::new(Judge::new(allowed));
                Self { work: Some((driver, Judged { parser, judge })), status: Status::Reading }
            }
            Err(error) => Self { work: None, status: Status::Failed(Some(error)) },
        }
    }

    /// The document's next event, as [`xml::Reader`](Reader) gives it, or `None` at the end. What is
    /// found on the way is kept for [`take_findings`](Self::take_findings).
    ///
    /// # Errors
    ///
    /// If the document is not well-formed, passes a limit, or cannot be read, with all that it needs.
    pub fn next_event(&mut self) -> Result<Option<Event<'_>>> {
        while let (Status::Reading, Some((driver, Judged { parser, judge }))) =
            (&self.status, &mut self.work)
        {
            let step = driver
                .advance(&mut **parser)
                .and_then(|more| if more { judge.take(parser).map(|()| true) } else { Ok(false) });
            judge.catch_up(parser);
            match step {
                Ok(true) if parser.token() == Token::ReferenceInEmpty => {}
                Ok(true) => break,
                stopped => self.stop(stopped.err()),
            }
        }
        match (&mut self.status, &self.work) {
            (Status::Reading, Some((_, judged))) => Ok(lend(&judged.parser)),
            (Status::Failed(error), _) => error.take().map_or(Ok(None), Err),
            _ => Ok(None),
        }
    }

    /// Takes what has been found so far, without reading on. A wrong child is reported a few of its
    /// siblings later, and a reference to a missing ID once the document has ended.
    pub fn take_findings(&mut self) -> impl Iterator<Item = Finding> {
        std::iter::from_fn(|| {
            let (_, Judged { parser, judge }) = self.work.as_mut()?;
            loop {
                if let Some(finding) =
                    judge.has_findings(parser).then(|| judge.next_finding()).flatten()
                {
                    return Some(finding);
                }
                if !matches!(self.status, Status::Ended) || !judge.conclude(parser) {
                    return None;
                }
            }
        })
    }

    /// Reads on to the first finding that is an error, and says whether there is none.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event), if that comes first.
    pub fn is_valid(self) -> Result<bool> {
        for finding in self {
            if finding?.severity() == Severity::Error {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn stop(&mut self, error: Option<Error>) {
        self.status = error.map_or(Status::Ended, |error| Status::Failed(Some(error)));
        if let Some((_, Judged { parser, judge })) = &mut self.work {
            judge.settle(parser);
        }
    }
}

impl<R: Read> Iterator for Validation<R> {
    type Item = Result<Finding>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(finding) = self.take_findings().next() {
                return Some(Ok(finding));
            }
            match (&mut self.status, &mut self.work) {
                (Status::Reading, Some((driver, judged))) => match driver.advance(judged) {
                    Ok(true) => {}
                    stopped => self.stop(stopped.err()),
                },
                (Status::Failed(error), _) => return mem::take(error).map(Err),
                _ => return None,
            }
        }
    }
}

impl<R: Read> FusedIterator for Validation<R> {}

impl<R> fmt::Debug for Validation<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Validation").finish_non_exhaustive()
    }
}

impl Machine for Judged {
    fn advance(&mut self) -> Result<Step> {
        let (parser, judge) = (&mut *self.parser, &mut *self.judge);
        loop {
            match parser.step::<true>()? {
                Step::Event => judge.take(parser)?,
                Step::Continue => continue,
                need => {
                    judge.catch_up(parser);
                    return Ok(if judge.has_findings(parser) { Step::Event } else { need });
                }
            }
            if judge.has_findings(parser) {
                return Ok(Step::Event);
            }
        }
    }

    fn feed(&mut self, bytes: &[u8]) {
        self.parser.feed(bytes);
    }

    fn fail(&mut self, cause: io::Error) {
        self.parser.fail(cause);
    }

    fn wanted(&self) -> Option<Wanted> {
        self.parser.wanted()
    }

    fn answer(&mut self, answer: io::Result<Option<Opened>>) -> bool {
        self.parser.answer(answer)
    }
}
