//! A copy of a start tag, from which a type claims its attributes one by one.

use std::ops::Range;

use crate::xml::event::Start;

/// Its buffers are reused, so copying allocates nothing once they have grown.
#[derive(Default)]
pub(super) struct StartTag {
    name: String,
    /// The name and then the value of each attribute.
    text: String,
    unclaimed: Vec<Attribute>,
    /// The names that were asked for while some attribute was unclaimed. If one stays so, these
    /// are all that the type has.
    asked: Vec<&'static str>,
}

/// Where an attribute's parts are in [`StartTag::text`].
struct Attribute {
    name: Range<usize>,
    value: Range<usize>,
}

impl StartTag {
    #[inline]
    pub(super) fn copy(&mut self, start: &Start<'_>) {
        self.name.clear();
        self.name.push_str(start.name());
        self.text.clear();
        self.unclaimed.clear();
        self.asked.clear();
        for attribute in start.attributes() {
            let [name, value] = [attribute.name(), attribute.value()].map(|part| {
                self.text.push_str(part);
                self.text.len() - part.len()..self.text.len()
            });
            self.unclaimed.push(Attribute { name, value });
        }
    }

    #[inline]
    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// The value of the attribute `name`, the first time that it is asked for.
    #[inline]
    pub(super) fn claim(&mut self, name: &'static str) -> Option<&str> {
        if self.unclaimed.is_empty() {
            return None;
        }
        self.asked.push(name);
        let is_it = |it: &Attribute| self.text.as_bytes()[it.name.clone()] == *name.as_bytes();
        let index = self.unclaimed.iter().position(is_it)?;
        Some(&self.text[self.unclaimed.swap_remove(index).value])
    }

    /// The name of an attribute that has not been claimed.
    #[inline]
    pub(super) fn unclaimed(&self) -> Option<&str> {
        self.unclaimed.first().map(|attribute| &self.text[attribute.name.clone()])
    }

    pub(super) fn asked(&self) -> &[&'static str] {
        &self.asked
    }
}
