//! The elements that are open.

use crate::entity::{Stack, Trace};
use crate::error::{Error, ErrorKind};
use crate::location::Position;
use crate::schema::compiled::ContentClass;
use crate::text::printable::Short;
use crate::xml::tag::{Context, NameKey};

/// Where a start tag is in its frame. Most elements end before anyone needs their line.
#[derive(Clone, Copy)]
enum Start {
    Offset(usize),
    Located(Position),
}

pub(super) struct OpenElement {
    pub(super) key: NameKey,
    pub(super) content: ContentClass,
    /// What its start tag gave for guessing the next name.
    pub(super) context: Context,
    /// The depth of the frame that holds its start tag.
    frame: u32,
    start: Start,
}

#[derive(Default)]
pub(super) struct OpenElements {
    /// Outermost first.
    elements: Vec<OpenElement>,
    /// The names that are too long for their keys, in the same order.
    long_names: Vec<Box<str>>,
}

impl OpenElements {
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.elements.len()
    }

    #[inline(always)]
    pub(super) fn innermost(&self) -> Option<&OpenElement> {
        self.elements.last()
    }

    /// What the innermost element may hold.
    #[inline(always)]
    pub(super) fn content(&self) -> ContentClass {
        self.innermost().map_or(ContentClass::Undeclared, |element| element.content)
    }

    /// Opens the element whose start tag is at the mark, with a name of `length` bytes.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        (key, context): (&NameKey, Context),
        length: usize,
        content: ContentClass,
        stack: &Stack,
    ) {
        let window = &stack.top().window;
        if !key.holds_name() {
            self.long_names.push(window.marked()[1..1 + length].into());
        }
        let (frame, start) = (stack.depth() as u32, Start::Offset(window.mark));
        self.elements.push(OpenElement { key: *key, content, context, frame, start });
    }

    /// Closes the innermost element, and gives the context after its end.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Context {
        let Some(element) = self.elements.pop() else { return Context::default() };
        if !element.key.holds_name() {
            self.long_names.pop();
        }
        element.context.ended()
    }

    /// Locates the start tags in the top frame, whose offsets are about to go stale.
    pub(super) fn fix_locations(&mut self, stack: &Stack) {
        let is_stale = |it: &&OpenElement| {
            it.frame as usize == stack.depth() && matches!(it.start, Start::Offset(_))
        };
        let first = self.depth() - self.elements.iter().rev().take_while(is_stale).count();
        for element in &mut self.elements[first..] {
            if let Start::Offset(offset) = element.start {
                element.start = Start::Located(stack.top().window.position(offset));
            }
        }
    }

    /// The names, innermost first.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let mut long_names = self.long_names.iter().rev().map(|name| &**name);
        self.elements
            .iter()
            .rev()
            .map(move |it| it.key.name().or_else(|| long_names.next()).unwrap_or_default())
    }

    /// The error for the end tag of `name` at the mark, which cannot end the innermost element.
    #[cold]
    pub(super) fn wrong_end_tag(&self, name: &str, stack: &Stack) -> Error {
        let (top, found) = (stack.top(), Short(name));
        let open = Short(self.names().next().unwrap_or_default());
        let (message, help) = if self.depth() <= top.outer_constructs() && name == open.0 {
            // Section 4.3.2
            let message = format!("`</{found}>` ends an element that starts outside this entity");
            (message, "put the whole element in one entity".to_owned())
        } else {
            let help = if name.to_lowercase() == open.0.to_lowercase() {
                format!("write `</{open}>`: letter case counts")
            } else if self.names().nth(1) == Some(open.0) && self.names().any(|outer| outer == name)
            {
                format!("the last `<{open}>` may be meant as `</{open}>`; if not, end it first")
            } else if self.names().any(|outer| outer == name) {
                format!("end `{open}` first, or write it as `<{open}/>` if it is empty")
            } else {
                format!(
                    "write `</{open}>`, remove this, or add the `<{found}>` that it was meant to end"
                )
            };
            (format!("expected `</{open}>`, found `</{found}>`"), help)
        };
        let error = top.at_mark().blame(Error::new(ErrorKind::Syntax, message).with_help(help));
        match self.innermost_start(stack) {
            Some(start) => error.with_related(start.location, format!("`<{open}>` is")),
            None => error,
        }
    }

    /// The error for the end of the top frame, in which the innermost element is still open.
    #[cold]
    pub(super) fn unclosed(&self, stack: &Stack) -> Error {
        let (top, name) = (stack.top(), Short(self.names().next().unwrap_or_default()));
        let help = match stack.depth() {
            0 => format!("end it with `</{name}>`; or the file may be cut short"),
            _ => "an element must end in the entity in which it starts".to_owned(),
        };
        let message = format!("{} ends inside the element `{name}`", top.describe());
        let error = Error::new(ErrorKind::Unclosed, message).with_help(help);
        let error = error.with_related(top.at_mark().location, "it is still open");
        self.innermost_start(stack).unwrap_or_else(|| top.at_mark()).blame(error)
    }

    fn innermost_start(&self, stack: &Stack) -> Option<Trace> {
        let element = self.innermost()?;
        let frame = stack.at(element.frame as usize);
        Some(match element.start {
            Start::Offset(offset) => frame.trace(offset),
            Start::Located(position) => frame.trace_at(position),
        })
    }
}
