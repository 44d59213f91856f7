//! Push reading of documents, in the manner of SAX.

use std::io::Read;

use super::event::{
    Comment, Doctype, End, Event, ProcessingInstruction, Start, Text, XmlDeclaration,
};
use super::reader::Reader;
use crate::error::Error;
use crate::event::Event as DtdEvent;
use crate::event::notice::{Skipped, Warning};
use crate::handler::{Flow, handler};

handler! {
    /// Takes events from [`Reader::drive`]: one method for each, which does nothing by default.
    ///
    /// ```
    /// use dtdstream::{Flow, xml};
    ///
    /// struct Count(usize);
    ///
    /// impl xml::Handler for Count {
    ///     type Error = dtdstream::Error;
    ///
    ///     fn start(&mut self, _: xml::Start<'_>) -> Result<Flow, Self::Error> {
    ///         self.0 += 1;
    ///         Ok(Flow::Continue)
    ///     }
    /// }
    ///
    /// let mut count = Count(0);
    /// xml::Reader::from_text("<list><item/><item/></list>").drive(&mut count)?;
    /// assert_eq!(count.0, 3);
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    xml_declaration(declaration: XmlDeclaration) for XmlDeclaration,
    dtd(event: DtdEvent) for Dtd,
    doctype(doctype: Doctype) for Doctype,
    start(start: Start) for Start,
    end(end: End) for End,
    text(text: Text) for Text,
    cdata(text: Text) for Cdata,
    comment(comment: Comment) for Comment,
    processing_instruction(instruction: ProcessingInstruction) for ProcessingInstruction,
    skipped(skipped: Skipped) for Skipped,
    warning(warning: Warning) for Warning,
}
