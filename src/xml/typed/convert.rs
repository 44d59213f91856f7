//! Reading and writing one value of a generated type.

use std::io::{Read, Write};

use super::cursor::{Buffers, Cursor};
use super::particle::{Element, Input, Output, Particle};
use super::tags::Tags;
use crate::error::Result;
use crate::xml::reader::Reader;

/// A generated type that is read from one element: that of an element, or a choice of them such as
/// `AnyElement`.
///
/// ```
/// # mod library { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/library/types.rs")); }
/// use dtdstream::xml::{FromXml, Reader};
/// use library::{Book, BookBinding};
///
/// let text = "<book code='b1'><title>Brackets</title><author>Anonymous</author></book>";
/// let book = Book::from_xml(&mut Reader::from_text(text))?;
/// assert_eq!(book.author, ["Anonymous"]);
/// assert_eq!(book.binding, BookBinding::Paperback);
///
/// let error = Book::from_xml(&mut Reader::from_text("<book code='b1'/>")).unwrap_err();
/// assert_eq!(error.to_string(), "<input>:1:1: expected `<title>` in `book`, found its end");
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub trait FromXml: Particle {
    /// Reads the next element of `reader`. If that is the root, it reads the document to its end.
    ///
    /// Comments, instructions, and white space where the DTD allows no text are passed over. The
    /// types have the DTD's defaults, so the external subset is needed only for its entities.
    ///
    /// # Errors
    ///
    /// If the reader fails, or an entity cannot be expanded. With
    /// [`ErrorKind::Mismatch`](crate::ErrorKind::Mismatch) if the element does not fit the type.
    ///
    /// Reading recurses, so elements may be nested 256 deep, as long as that takes no more than
    /// 1.25 MiB of stack. Raising [`Limit::TypeDepth`](crate::Limit::TypeDepth) replaces
    /// both bounds, and it is then for you to have enough stack.
    fn from_xml<R: Read>(reader: &mut Reader<R>) -> Result<Self> {
        let mut buffers = Buffers::default();
        let value = Input(Cursor::new(reader, &mut buffers, None)).child()?;
        if reader.parser().depth() == 0 {
            // No tag can follow the root, so this stops at the end or at an error.
            reader.next_tag(&mut buffers.tag, None)?;
        }
        Ok(value)
    }
}

impl<T: Element> FromXml for T {}

/// A generated type that is written as one element.
///
/// ```
/// # mod library { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/library/types.rs")); }
/// use dtdstream::xml::ToXml;
///
/// let mut written = Vec::new();
/// library::Cite { book: Some("b1".into()), text: "Q & A".into() }.write_xml(&mut written)?;
/// assert_eq!(written, b"<cite book=\"b1\">Q &amp; A</cite>\n");
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub trait ToXml: Particle {
    /// Writes the element and a line end in UTF-8, with its default and `#FIXED` attributes, and
    /// with no XML declaration or DOCTYPE. It does not validate.
    ///
    /// # Errors
    ///
    /// If `out` fails. With [`ErrorKind::Unwritable`](crate::ErrorKind::Unwritable) if XML cannot
    /// hold a character, an item of a list is not one token, or a list that must be written is
    /// empty; nothing is then written.
    fn write_xml(&self, mut out: impl Write) -> Result<()> {
        let mut whole = Vec::new();
        let mut output = Output::new(&mut whole);
        self.write(&mut output)?;
        output.finish()?;
        Ok(out.write_all(&whole)?)
    }
}

impl<T: Element> ToXml for T {}
