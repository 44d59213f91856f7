//! The traits that generated types implement, and the methods that they call.

use std::fmt;
use std::io::Write;

use super::cursor::{Cursor, Wanted};
use super::value::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::text::printable::Short;
use crate::xml::writer::Writer;

/// The type of an element. It gets [`FromXml`](crate::xml::FromXml) and
/// [`ToXml`](crate::xml::ToXml).
pub trait Element: Sized {
    /// The element's name, prefix and all.
    const NAME: &str;

    /// Reads the attributes, and then the content. What it leaves is an error.
    fn read_inside(input: &mut Input<'_>) -> Result<Self>;

    /// Writes the attributes, and then the content.
    fn write_inside(&self, output: &mut Output<'_>) -> Result<()>;
}

/// The type of a content particle: an [`Element`], a sequence or a choice.
///
/// A `String` is an element that has only text, or a run of text in mixed content. A `Vec` is one
/// or more, and it or an `Option` may be none as an [optional child](Input::optional_child).
pub trait Particle: Sized {
    /// The elements that it can start with. In mixed content the first is `#PCDATA`. A `String` has
    /// none, and takes its name from where it stands.
    const FIRST: &[&str];

    /// Reads it, when [`Input`] has found one of those to be next.
    fn read(input: &mut Input<'_>) -> Result<Self>;

    /// Writes it.
    fn write(&self, output: &mut Output<'_>) -> Result<()>;
}

/// The part of a document that is still to be read.
///
/// Each method fails with [`ErrorKind::Mismatch`] if the document has
/// something else, and with the reader's error if that fails.
pub struct Input<'r>(pub(super) Cursor<'r>);

impl Input<'_> {
    /// A `#REQUIRED` attribute.
    pub fn attribute<T: Value>(&mut self, name: &'static str) -> Result<T> {
        self.value(name, None)?.ok_or_else(|| self.0.missing_attribute(name))
    }

    /// An `#IMPLIED` attribute, as an `Option` or a list.
    pub fn optional_attribute<T: Value + Default>(&mut self, name: &'static str) -> Result<T> {
        self.value(name, None).map(Option::unwrap_or_default)
    }

    /// An attribute that has a default.
    pub fn attribute_or<T: Value>(&mut self, name: &'static str, default: &str) -> Result<T> {
        self.value(name, Some(default))?.ok_or_else(|| self.0.missing_attribute(name))
    }

    /// Checks a `#FIXED` attribute.
    pub fn fixed_attribute(&mut self, name: &'static str, value: &str) -> Result<()> {
        let Some(found) = self.0.claim(name).filter(|found| *found != value) else { return Ok(()) };
        let why = format!("expected `{}`, found `{}`", Short(value), Short(found));
        Err(self.0.wrong_value(name, &why))
    }

    /// A particle that must be there.
    pub fn child<T: Particle>(&mut self) -> Result<T> {
        self.0.require(Wanted::Names(T::FIRST))?;
        T::read(self)
    }

    /// A particle that may be left out, as an `Option` or a `Vec`.
    pub fn optional_child<T: Particle + Default>(&mut self) -> Result<T> {
        if self.0.is_at(Wanted::Names(T::FIRST))? { T::read(self) } else { Ok(T::default()) }
    }

    /// The element `name`, which has only text, as a `String` or a `Vec` of them.
    pub fn text_child<T: Particle>(&mut self, name: &'static str) -> Result<T> {
        self.0.require(Wanted::Name(name))?;
        T::read(self)
    }

    /// The same if it may be left out, as an `Option` or a `Vec`.
    pub fn optional_text_child<T: Particle + Default>(&mut self, name: &'static str) -> Result<T> {
        if self.0.is_at(Wanted::Name(name))? { T::read(self) } else { Ok(T::default()) }
    }

    /// The content `(#PCDATA)`.
    #[inline]
    pub fn text(&mut self) -> Result<String> {
        self.0.read_text()
    }

    /// Mixed content, as a choice of text and elements.
    pub fn mixed<T: Particle>(&mut self) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while self.0.is_at_mixed(T::FIRST)? {
            push(T::read(self), &mut items)?;
        }
        Ok(items)
    }

    /// Content whose `model` is not deterministic, as a choice of all the elements that it names.
    pub fn children_in_order<T: Particle>(&mut self, model: &'static str) -> Result<Vec<T>> {
        let order = self.0.order(model)?;
        let (mut items, mut state) = (Vec::new(), order.start());
        while self.0.is_at(Wanted::Names(T::FIRST))?
            && let Some(next) = order.step(state, self.0.found().0)
        {
            push(T::read(self), &mut items)?;
            state = next;
        }
        let allowed = T::FIRST.iter().copied().filter(|name| order.step(state, name).is_some());
        self.0.expect_only(&mut { allowed });
        if order.may_end(state) { Ok(items) } else { Err(self.0.unexpected(false)) }
    }

    /// For a choice that starts here: the index in its [`FIRST`](Particle::FIRST) of what is next.
    #[inline]
    pub fn choice(&self) -> usize {
        self.0.found().1
    }

    /// Reads what has been [chosen](Self::choice), and makes it a `variant`.
    pub fn variant<T: Particle, C>(&mut self, variant: fn(T) -> C) -> Result<C> {
        wrap(T::read(self), variant)
    }

    fn value<T: Value>(&mut self, name: &'static str, default: Option<&str>) -> Result<Option<T>> {
        let value = self.0.claim(name).or(default).map(T::from_text).transpose();
        value.map_err(|error| self.0.wrong_value(name, error.message()))
    }
}

// Without optimisation each move of a value takes its size again in the frame. These three do the
// moving in frames that are not on the stack while the elements inside are read.

fn push<T>(item: Result<T>, items: &mut Vec<T>) -> Result<()> {
    items.push(item?);
    Ok(())
}

fn wrap<T, C>(item: Result<T>, wrapper: fn(T) -> C) -> Result<C> {
    match item {
        Ok(item) => Ok(wrapper(item)),
        Err(error) => Err(error),
    }
}

fn leave<T>(element: Result<T>, input: &mut Input<'_>) -> Result<T> {
    if element.is_ok() {
        input.0.leave()?;
    }
    element
}

/// A document that is being written.
///
/// Each method fails with [`ErrorKind::Unwritable`] if XML cannot
/// hold what it is given.
pub struct Output<'w> {
    writer: Writer<&'w mut dyn Write>,
    /// The name of the element that a `String` is.
    text_element: &'static str,
}

impl<'w> Output<'w> {
    pub(super) fn new(out: &'w mut dyn Write) -> Self {
        Self { writer: Writer::new(out), text_element: "" }
    }

    pub(super) fn finish(self) -> Result<()> {
        self.writer.finish().map(drop)
    }

    /// Writes an attribute, unless it is `None` or an empty list.
    pub fn attribute(&mut self, name: &str, value: &impl Value) -> Result<()> {
        value.to_text()?.map_or(Ok(()), |text| self.writer.attribute(name, &text))
    }

    /// Writes a list that is `#REQUIRED` or has a default, and so cannot be empty.
    pub fn list_attribute(&mut self, name: &str, value: &impl Value) -> Result<()> {
        let message = || format!("the attribute `{}` needs one token or more", Short(name));
        let text = value.to_text()?.ok_or_else(|| Error::new(ErrorKind::Unwritable, message()))?;
        self.writer.attribute(name, &text)
    }

    /// Writes a `#FIXED` attribute.
    pub fn fixed_attribute(&mut self, name: &str, value: &str) -> Result<()> {
        self.writer.attribute(name, value)
    }

    /// Writes a particle.
    pub fn child(&mut self, particle: &impl Particle) -> Result<()> {
        particle.write(self)
    }

    /// Writes each `String` of `particle` as the element `name`.
    pub fn text_child(&mut self, name: &'static str, particle: &impl Particle) -> Result<()> {
        self.text_element = name;
        particle.write(self)
    }

    /// Writes character data.
    pub fn text(&mut self, text: &str) -> Result<()> {
        self.writer.text(text)
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").finish_non_exhaustive()
    }
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").finish_non_exhaustive()
    }
}

impl<T: Element> Element for Box<T> {
    const NAME: &str = T::NAME;

    fn read_inside(input: &mut Input<'_>) -> Result<Self> {
        wrap(T::read_inside(input), Self::new)
    }

    fn write_inside(&self, output: &mut Output<'_>) -> Result<()> {
        T::write_inside(self, output)
    }
}

impl<T: Element> Particle for T {
    const FIRST: &[&str] = &[T::NAME];

    fn read(input: &mut Input<'_>) -> Result<Self> {
        input.0.enter()?;
        leave(T::read_inside(input), input)
    }

    fn write(&self, output: &mut Output<'_>) -> Result<()> {
        output.writer.start(T::NAME)?;
        self.write_inside(output)?;
        output.writer.end()
    }
}

impl Particle for String {
    const FIRST: &[&str] = &[];

    #[inline]
    fn read(input: &mut Input<'_>) -> Result<Self> {
        input.0.take_string()
    }

    fn write(&self, output: &mut Output<'_>) -> Result<()> {
        output.writer.start(output.text_element)?;
        output.writer.text(self)?;
        output.writer.end()
    }
}

impl<T: Particle> Particle for Option<T> {
    const FIRST: &[&str] = T::FIRST;

    fn read(input: &mut Input<'_>) -> Result<Self> {
        wrap(T::read(input), Some)
    }

    fn write(&self, output: &mut Output<'_>) -> Result<()> {
        self.as_ref().map_or(Ok(()), |item| item.write(output))
    }
}

impl<T: Particle> Particle for Vec<T> {
    const FIRST: &[&str] = T::FIRST;

    fn read(input: &mut Input<'_>) -> Result<Self> {
        let wanted = match T::FIRST {
            [] => Wanted::Name(input.0.found().0),
            names => Wanted::Names(names),
        };
        let mut items = Self::new();
        // The first is looked for again, since it may have been found among a wider choice.
        while input.0.is_at(wanted)? {
            push(T::read(input), &mut items)?;
        }
        Ok(items)
    }

    fn write(&self, output: &mut Output<'_>) -> Result<()> {
        for item in self {
            item.write(output)?;
        }
        Ok(())
    }
}
