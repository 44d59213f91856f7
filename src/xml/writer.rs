//! Writing a document that needs no DTD.

use std::fmt;
use std::io::Write;

use foldhash::HashSet;

use super::escape;
use super::event::{Event, Start};
use super::unread::unread;
use crate::decl::misc::{Comment, Spacing};
use crate::error::{Error, ErrorKind, Result};
use crate::location::Place;
use crate::text::chars;
use crate::text::printable::Short;

/// Writes XML in UTF-8, escaped so that what is read back is the same, tabs and carriage returns
/// included. It takes a reader's events, or elements and text of your own, in any mixture.
///
/// It makes many small writes, so give it a buffered stream. It does not insist on one root.
///
/// ```
/// let mut writer = dtdstream::xml::Writer::new(Vec::new());
/// writer.start("p")?;
/// writer.attribute("title", "a\tb")?;
/// writer.text("1 < 2")?;
/// writer.end()?;
/// assert_eq!(writer.finish()?, b"<p title=\"a&#9;b\">1 &lt; 2</p>\n");
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub struct Writer<W> {
    out: W,
    /// The names of the open elements, one after another, and where each starts.
    names: String,
    starts: Vec<usize>,
    /// Whether the last start tag still lacks its `>`.
    in_tag: bool,
    /// The attributes of that tag, if it came from [`start`](Self::start).
    attributes: Option<HashSet<Box<str>>>,
    /// Whether the document says that it does not depend on external declarations.
    standalone: bool,
}

impl<W: Write> Writer<W> {
    /// Writes to `out`.
    pub fn new(out: W) -> Self {
        Self {
            out,
            names: String::new(),
            starts: Vec::new(),
            in_tag: false,
            attributes: None,
            standalone: false,
        }
    }

    /// Writes a reader's event. Defaulted attributes are written out, and a DOCTYPE, the DTD's
    /// events and warnings write nothing. An XML declaration is written as that of UTF-8.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the event is [`Skipped`](Event::Skipped), since something would then
    /// be missing. A standalone document may do without its external declarations.
    #[inline]
    pub fn event(&mut self, event: &Event<'_>) -> Result<()> {
        match event {
            Event::Start(start) => self.read_start(start),
            Event::End(_) => self.end(),
            Event::Text(text) => self.write_text(text.text()),
            _ => self.rarer_event(event),
        }
    }

    /// Starts the element `name`. Its attributes may follow.
    ///
    /// # Errors
    ///
    /// If the stream fails, or `name` is not a name.
    pub fn start(&mut self, name: &str) -> Result<()> {
        self.open_tag(checked_name(name)?)?;
        self.attributes = Some(HashSet::default());
        Ok(())
    }

    /// Gives the element that has just been [started](Self::start) an attribute.
    ///
    /// # Errors
    ///
    /// If the stream fails, no element has just been started, it has the attribute already, `name`
    /// is not a name, or `value` holds a character that XML cannot.
    pub fn attribute(&mut self, name: &str, value: &str) -> Result<()> {
        let (name, value) = (checked_name(name)?, checked_characters(value)?);
        let why =
            match self.attributes.as_mut().filter(|_| self.in_tag).map(|it| it.insert(name.into()))
            {
                Some(true) => return self.write_attribute(name, value),
                Some(false) => "the element has it already",
                None => "no element has just been started",
            };
        Err(unwritable(format!("cannot write the attribute `{}`: {why}", Short(name))))
    }

    /// Writes character data.
    ///
    /// # Errors
    ///
    /// If the stream fails, no element is open, or `text` holds a character that XML cannot.
    pub fn text(&mut self, text: &str) -> Result<()> {
        if self.starts.is_empty() {
            return Err(unwritable("cannot write text outside an element".into()));
        }
        if text.is_empty() { Ok(()) } else { self.write_text(checked_characters(text)?) }
    }

    /// Ends the innermost open element.
    ///
    /// # Errors
    ///
    /// If the stream fails, or no element is open.
    #[inline]
    pub fn end(&mut self) -> Result<()> {
        let Some(start) = self.starts.pop() else {
            return Err(unwritable("cannot write an end tag: no element is open".into()));
        };
        if std::mem::take(&mut self.in_tag) {
            self.out.write_all(b"/>")?;
        } else {
            self.out.write_all(b"</")?;
            self.out.write_all(&self.names.as_bytes()[start..])?;
            self.out.write_all(b">")?;
        }
        self.names.truncate(start);
        self.end_line_outside()
    }

    /// Flushes the stream and gives it back.
    ///
    /// # Errors
    ///
    /// If the stream fails, or an element is still open.
    pub fn finish(mut self) -> Result<W> {
        if let Some(&start) = self.starts.last() {
            return Err(unwritable(format!(
                "the element `{}` has not been ended",
                Short(&self.names[start..])
            )));
        }
        self.out.flush()?;
        Ok(self.out)
    }

    pub(super) fn stream(&mut self) -> &mut W {
        &mut self.out
    }

    #[inline]
    fn read_start(&mut self, start: &Start<'_>) -> Result<()> {
        self.open_tag(start.name())?;
        self.attributes = None;
        for attribute in start.attributes() {
            self.write_attribute(attribute.name(), attribute.value())?;
        }
        if start.is_self_closing() { Ok(()) } else { self.close_tag() }
    }

    #[inline(never)]
    fn rarer_event(&mut self, event: &Event<'_>) -> Result<()> {
        match event {
            Event::XmlDeclaration(declaration) => {
                self.standalone = declaration.is_standalone();
                self.markup(format_args!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"))
            }
            // Only a reference can keep a carriage return, and a section has none.
            Event::Cdata(text) if text.text().contains('\r') => self.write_text(text.text()),
            Event::Cdata(text) => self.markup(format_args!("<![CDATA[{}]]>", text.text())),
            Event::Comment(text) => {
                let text = with_line_feeds(text.text()).into();
                self.markup(format_args!(
                    "{}",
                    Comment { text, spacing: Spacing::Apart, place: Place::NOWHERE }
                ))
            }
            Event::ProcessingInstruction(instruction) => {
                let (target, data) = (instruction.target(), with_line_feeds(instruction.data()));
                self.markup(format_args!(
                    "<?{target}{}{data}?>",
                    if data.is_empty() { "" } else { " " }
                ))
            }
            Event::Skipped(skipped) if !(self.standalone && skipped.is_parameter()) => {
                Err(unread(skipped))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn open_tag(&mut self, name: &str) -> Result<()> {
        self.close_tag()?;
        self.out.write_all(b"<")?;
        self.out.write_all(name.as_bytes())?;
        self.starts.push(self.names.len());
        self.names.push_str(name);
        self.in_tag = true;
        Ok(())
    }

    #[inline]
    fn close_tag(&mut self) -> Result<()> {
        if std::mem::take(&mut self.in_tag) {
            self.out.write_all(b">")?;
        }
        Ok(())
    }

    #[inline]
    fn write_attribute(&mut self, name: &str, value: &str) -> Result<()> {
        self.out.write_all(b" ")?;
        self.out.write_all(name.as_bytes())?;
        self.out.write_all(b"=\"")?;
        escape::write_value(&mut self.out, value)?;
        Ok(self.out.write_all(b"\"")?)
    }

    #[inline]
    fn write_text(&mut self, text: &str) -> Result<()> {
        self.close_tag()?;
        Ok(escape::write_text(&mut self.out, text)?)
    }

    fn markup(&mut self, markup: fmt::Arguments<'_>) -> Result<()> {
        self.close_tag()?;
        self.out.write_fmt(markup)?;
        self.end_line_outside()
    }

    /// Outside the root element white space means nothing, and each thing gets a line.
    #[inline]
    fn end_line_outside(&mut self) -> Result<()> {
        if self.starts.is_empty() {
            self.out.write_all(b"\n")?;
        }
        Ok(())
    }
}

impl<W> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").field("depth", &self.starts.len()).finish_non_exhaustive()
    }
}

/// `text` as it will be read back where nothing can be escaped (section 2.11).
fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn checked_name(name: &str) -> Result<&str> {
    if chars::is_name(name) {
        Ok(name)
    } else {
        Err(unwritable(format!("`{}` is not an XML name", Short(name))))
    }
}

fn checked_characters(text: &str) -> Result<&str> {
    match text.chars().find(|&c| !chars::is_legal(c)) {
        Some(c) => Err(unwritable(format!("XML cannot hold the character U+{:04X}", u32::from(c)))),
        None => Ok(text),
    }
}

#[cold]
fn unwritable(message: String) -> Error {
    Error::new(ErrorKind::Unwritable, message)
}
