//! The elements of one type in a document of any size.

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::convert::FromXml;
use super::cursor::{Buffers, Cursor};
use super::particle::Input;
use super::tags::{Stop, Tags};
use crate::error::{ErrorKind, Result};
use crate::xml::reader::Reader;

impl<R: Read> Reader<R> {
    /// Each `T` in the rest of the document, at any depth, holding only one at a time. A `T` inside
    /// another is a part of that one. What is outside them all is only checked to be well-formed.
    ///
    /// The errors are those of [`FromXml::from_xml`]. After a record that does not fit its type the
    /// next one follows, and after any other error nothing does.
    ///
    /// ```
    /// # mod library { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/library/types.rs")); }
    /// use dtdstream::{FileResolver, Options, xml};
    ///
    /// let options = Options::new().resolver(FileResolver::new());
    /// let mut reader = xml::Reader::from_path("examples/library/shelf.xml", options)?;
    /// for loan in reader.records::<library::Loan>() {
    ///     assert_eq!(loan?.due, "2027-01-15");
    /// }
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    pub fn records<T: FromXml>(&mut self) -> Records<'_, R, T> {
        Records {
            reader: self,
            buffers: Buffers::default(),
            misfit_depth: None,
            is_done: false,
            record: PhantomData,
        }
    }
}

/// What [`Reader::records`] gives.
#[must_use = "it reads nothing until it is iterated"]
pub struct Records<'r, R, T> {
    reader: &'r mut Reader<R>,
    buffers: Buffers,
    /// The depth of a record that did not fit, whose rest is still to be passed over.
    misfit_depth: Option<usize>,
    is_done: bool,
    record: PhantomData<fn() -> T>,
}

impl<R: Read, T: FromXml> Records<'_, R, T> {
    fn next_record(&mut self) -> Result<Option<T>> {
        loop {
            self.misfit_depth.take_if(|depth| self.reader.parser().depth() < *depth);
            match self.reader.next_tag(&mut self.buffers.tag, None)? {
                Stop::Done => return Ok(None),
                Stop::Start
                    if self.misfit_depth.is_none()
                        && T::FIRST.contains(&self.buffers.tag.name()) =>
                {
                    break;
                }
                _ => {}
            }
        }
        let depth = self.reader.parser().depth();
        let record = Input(Cursor::new(self.reader, &mut self.buffers, Some(Stop::Start))).child();
        record.map(Some).inspect_err(|_| self.misfit_depth = Some(depth))
    }
}

impl<R: Read, T: FromXml> Iterator for Records<'_, R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        if self.is_done {
            return None;
        }
        let record = self.next_record();
        self.is_done = matches!(&record, Err(error) if error.kind() != ErrorKind::Mismatch);
        record.transpose()
    }
}

impl<R: Read, T: FromXml> FusedIterator for Records<'_, R, T> {}

impl<R, T> fmt::Debug for Records<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}
