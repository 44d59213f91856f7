//! The parts of a start tag, as spans of its text.

use std::ops::Range;

use crate::decl::span::Span;
use crate::schema::ElementId;
use crate::schema::compiled::{AttributeId, Compiled};
use crate::text::scan;

/// What is known of a value, and so where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// In the tag, and known to be one name token.
    Token,
    /// In the tag, and known to be name tokens with one space between each and the next.
    Tokens,
    /// In the tag, and the same when normalised.
    Plain,
    /// In the tag, and not normalised yet.
    Raw,
    /// Among the normalised values.
    Normalized,
    /// There too, and its type has changed it: spaces were trimmed or folded.
    Folded,
    /// There too, and it lacks the text of an entity that was skipped.
    Incomplete,
}

/// An attribute that is written in the tag.
#[derive(Clone, Copy)]
pub(crate) struct Written {
    pub(crate) name: Span,
    pub(super) value: Span,
    /// Its definition, if the DTD has one.
    pub(crate) id: Option<AttributeId>,
    pub(crate) form: Form,
}

/// The start tag that was parsed last. Its lists are reused.
#[derive(Default)]
pub(crate) struct Tag {
    pub(crate) name_length: usize,
    /// The element, if the DTD declares or mentions it.
    pub(crate) element: Option<ElementId>,
    pub(crate) is_self_closing: bool,
    pub(crate) written: Vec<Written>,
    /// The values that differ from their literals.
    pub(super) normalized: String,
    /// For each attribute of the element's type, the serial of the last tag that gave it. So nothing
    /// is cleared between tags, however many attributes are defined.
    given_in: Vec<u64>,
    serial: u64,
}

impl Tag {
    /// Starts on a new tag, which has given no attribute yet.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.written.clear();
        self.serial += 1;
    }

    /// Notes that the tag gives its type's attribute number `index`. Says whether that is news.
    #[inline(always)]
    pub(super) fn give(&mut self, index: usize) -> bool {
        if self.given_in.len() <= index {
            self.given_in.resize(index + 1, 0);
        }
        std::mem::replace(&mut self.given_in[index], self.serial) != self.serial
    }
}

/// A finished tag, with the text that it is spans of and the DTD that it was read with.
#[derive(Clone, Copy)]
pub(crate) struct TagView<'a> {
    pub(crate) tag: &'a Tag,
    /// From the tag's `<` on.
    pub(crate) text: &'a str,
    pub(crate) dtd: &'a Compiled,
}

impl<'a> TagView<'a> {
    #[inline(always)]
    pub(crate) fn name(&self) -> &'a str {
        &self.text[1..1 + self.tag.name_length]
    }

    #[inline(always)]
    pub(crate) fn name_of(&self, written: &Written) -> &'a str {
        written.name.of(self.text)
    }

    /// The normalised value.
    #[inline(always)]
    pub(crate) fn value_of(&self, written: &Written) -> &'a str {
        let is_in_tag =
            matches!(written.form, Form::Token | Form::Tokens | Form::Plain | Form::Raw);
        written.value.of(if is_in_tag { self.text } else { &self.tag.normalized })
    }

    /// The parts of a value that is [`Form::Token`] or [`Form::Tokens`]. They are scanned in the tag,
    /// where there is text beyond them to make whole blocks.
    #[inline(always)]
    pub(crate) fn tokens_of(
        &self,
        written: &Written,
    ) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let (text, Range { mut start, end }) = (self.text, written.value.range());
        std::iter::from_fn(move || {
            let rest = text.get(start..).filter(|_| start < end)?;
            let token = &rest[..rest.len() - scan::past_ascii_name(rest.as_bytes()).len()];
            start += token.len() + " ".len();
            Some(token)
        })
    }

    /// The attributes that the element's type has.
    #[inline]
    pub(crate) fn defined(&self) -> Range<AttributeId> {
        self.tag.element.map_or(0..0, |element| self.dtd.element(element).attributes.clone())
    }

    /// Whether the tag gives `id`, which is one of those.
    #[inline]
    pub(crate) fn gives(&self, id: AttributeId) -> bool {
        self.tag.given_in.get((id - self.defined().start) as usize) == Some(&self.tag.serial)
    }

    /// The attributes of the element's type that have a default, whether or not the tag gives them.
    #[inline]
    pub(crate) fn with_default(&self) -> &'a [AttributeId] {
        self.tag.element.map_or(&[], |element| &self.dtd.element(element).defaulted)
    }

    /// The attributes whose defaults apply.
    pub(crate) fn defaulted(self) -> impl Iterator<Item = AttributeId> + use<'a> {
        self.with_default().iter().copied().filter(move |&id| !self.gives(id))
    }

    /// The name and the value of each attribute, and where a written one starts in the tag.
    pub(crate) fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str, usize)> {
        let written = self.tag.written.iter();
        let written =
            written.map(move |it| (self.name_of(it), self.value_of(it), it.name.range().start));
        let dtd = self.dtd;
        written.chain(self.defaulted().map(|id| (dtd.attribute_name(id), dtd.default_value(id), 0)))
    }
}
