//! Walking a document with one tag of look-ahead, and saying what was expected where it stops.
//!
//! Nothing here is generic, so it is compiled once however many types a DTD gives.

use std::sync::Arc;
use std::{mem, ptr, slice};

use foldhash::{HashMap, HashSet};

use super::order::Order;
use super::start_tag::StartTag;
use super::tags::{Stop, Tags};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{Limit, Limits};
use crate::text::printable::Short;
use crate::text::speller::Speller;
use crate::text::words;

/// The stack that reading may take, unless the user has raised [`Limit::TypeDepth`]. Large types in
/// a build without optimisation would pass the 2 MiB of a thread before they met that limit.
const MOST_STACK: usize = 1280 << 10;

/// The elements that may come next.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Name(&'static str),
    Names(&'static [&'static str]),
}

impl Wanted {
    #[inline]
    fn names(&self) -> &[&'static str] {
        match self {
            Self::Name(name) => slice::from_ref(name),
            Self::Names(names) => names,
        }
    }
}

/// What one record leaves for the next to reuse.
#[derive(Default)]
pub(super) struct Buffers {
    pub(super) tag: StartTag,
    /// The names of the elements that are being read, outermost first.
    open: Vec<&'static str>,
    /// What has been looked for in vain at the current stop.
    missed: Vec<Wanted>,
    /// By content model.
    orders: HashMap<&'static str, Arc<Order>>,
}

pub(super) struct Cursor<'r> {
    tags: &'r mut dyn Tags,
    buffers: &'r mut Buffers,
    /// Where the reader has stopped, unless that has been dealt with.
    stop: Option<Stop>,
    /// Text of mixed content that comes before the stop, and has not been taken.
    text: String,
    /// The name that was last found, and its index among those wanted.
    found: (&'static str, usize),
    /// What [`Limit::TypeDepth`] allows.
    deepest: usize,
    /// An address on the stack from when reading began, unless the user has raised that limit.
    stack_base: Option<usize>,
}

impl<'r> Cursor<'r> {
    /// `stop` is where `tags` has stopped, if that is still to be dealt with.
    pub(super) fn new(
        tags: &'r mut dyn Tags,
        buffers: &'r mut Buffers,
        stop: Option<Stop>,
    ) -> Self {
        buffers.open.clear();
        buffers.missed.clear();
        let deepest = tags.state().settings().limits.fixed(Limit::TypeDepth);
        let stack_base = (deepest <= Limits::default().fixed(Limit::TypeDepth)).then(stack_address);
        Self { tags, buffers, stop, text: String::new(), found: ("", 0), deepest, stack_base }
    }

    /// Whether the start of a `wanted` element is next.
    #[inline]
    pub(super) fn is_at(&mut self, wanted: Wanted) -> Result<bool> {
        if self.peek()? == Stop::Start {
            let (name, names) = (self.buffers.tag.name(), wanted.names());
            if let Some(index) = names.iter().position(|it| *it == name) {
                self.found = (names[index], index);
                return Ok(true);
            }
        }
        self.buffers.missed.push(wanted);
        Ok(false)
    }

    #[inline]
    pub(super) fn require(&mut self, wanted: Wanted) -> Result<()> {
        if self.is_at(wanted)? { Ok(()) } else { Err(self.unexpected(false)) }
    }

    /// Whether text is next, or else the start of one of `names`. The first of those stands for text.
    pub(super) fn is_at_mixed(&mut self, names: &'static [&'static str]) -> Result<bool> {
        if self.stop.is_none() {
            self.text = self.read_text()?;
        }
        if self.text.is_empty() {
            return self.is_at(Wanted::Names(names));
        }
        self.found = ("", 0);
        Ok(true)
    }

    /// The name that was last found, and its index among those wanted.
    #[inline]
    pub(super) fn found(&self) -> (&'static str, usize) {
        self.found
    }

    /// Goes into the element that has just been found.
    #[inline]
    pub(super) fn enter(&mut self) -> Result<()> {
        let lacks_stack = |base| stack_address().abs_diff(base) > MOST_STACK;
        if self.buffers.open.len() >= self.deepest || self.stack_base.is_some_and(lacks_stack) {
            return Err(self.too_deep());
        }
        self.buffers.open.push(self.found.0);
        self.stop = None;
        Ok(())
    }

    /// Passes the end of the element that was last entered, which must be next.
    #[inline]
    pub(super) fn leave(&mut self) -> Result<()> {
        if self.peek()? != Stop::End {
            return Err(self.unexpected(true));
        }
        self.buffers.open.pop();
        self.stop = None;
        Ok(())
    }

    /// All the text up to the next tag.
    #[inline]
    pub(super) fn read_text(&mut self) -> Result<String> {
        let mut text = String::new();
        if self.stop.is_none() {
            self.advance(Some(&mut text))?;
        }
        Ok(text)
    }

    /// What has just been found: text in mixed content, or an element that holds only text.
    pub(super) fn take_string(&mut self) -> Result<String> {
        if !self.text.is_empty() {
            return Ok(mem::take(&mut self.text));
        }
        self.enter()?;
        let text = self.read_text()?;
        self.leave().map(|()| text)
    }

    /// The value of an attribute of the element that has just been entered.
    #[inline]
    pub(super) fn claim(&mut self, attribute: &'static str) -> Option<&str> {
        self.buffers.tag.claim(attribute)
    }

    pub(super) fn order(&mut self, model: &'static str) -> Result<Arc<Order>> {
        if let Some(order) = self.buffers.orders.get(model) {
            return Ok(order.clone());
        }
        let order = Arc::new(Order::new(model)?);
        self.buffers.orders.insert(model, order.clone());
        Ok(order)
    }

    /// Says that, of all that has been looked for here, only `allowed` will do.
    pub(super) fn expect_only(&mut self, allowed: &mut dyn Iterator<Item = &'static str>) {
        self.buffers.missed = allowed.map(Wanted::Name).collect();
    }

    #[inline]
    fn peek(&mut self) -> Result<Stop> {
        self.stop.map_or_else(|| self.advance(None), Ok)
    }

    #[inline]
    fn advance(&mut self, text: Option<&mut String>) -> Result<Stop> {
        if let Some(attribute) = self.buffers.tag.unclaimed() {
            return Err(self.unknown_attribute(attribute));
        }
        self.buffers.missed.clear();
        Ok(*self.stop.insert(self.tags.next_tag(&mut self.buffers.tag, text)?))
    }

    /// The error for the current stop, where the open element `may_end` or not.
    #[cold]
    pub(super) fn unexpected(&self, may_end: bool) -> Error {
        let parent = self.buffers.open.last().map(|name| Short(name));
        let end = parent.as_ref().filter(|_| may_end).map(|name| format!("/{name}"));
        let mut seen = HashSet::default();
        let missed = self.buffers.missed.iter().flat_map(Wanted::names).copied();
        let names: Vec<&str> = missed.filter(|it| *it != "#PCDATA" && seen.insert(*it)).collect();
        let tags: Vec<String> =
            names.iter().copied().chain(end.as_deref()).map(|it| format!("<{it}>")).collect();
        let expected = words::list(tags.iter().map(String::as_str), "or");
        let name = self.buffers.tag.name();
        let found = match self.stop {
            Some(Stop::Start) => format!("`<{}>`", Short(name)),
            Some(Stop::Text) => "text".to_owned(),
            Some(Stop::End) if parent.is_some() => "its end".to_owned(),
            Some(Stop::End) => "an end tag".to_owned(),
            _ => "the end of the document".to_owned(),
        };
        let place = parent.map_or(String::new(), |parent| format!(" in `{parent}`"));
        let error = self.mismatch(format!("expected {expected}{place}, found {found}"));
        if self.stop == Some(Stop::Start) { suggest(error, name, &names) } else { error }
    }

    #[cold]
    pub(super) fn missing_attribute(&self, attribute: &str) -> Error {
        let (element, attribute) = (Short(self.buffers.tag.name()), Short(attribute));
        self.mismatch(format!("expected the attribute `{attribute}` on `{element}`"))
    }

    /// `why` says what was expected, and what was found.
    #[cold]
    pub(super) fn wrong_value(&self, attribute: &str, why: &str) -> Error {
        let (element, attribute) = (Short(self.buffers.tag.name()), Short(attribute));
        self.mismatch(format!("the attribute `{attribute}` of `{element}` does not fit: {why}"))
    }

    #[cold]
    fn unknown_attribute(&self, attribute: &str) -> Error {
        let (element, known) = (Short(self.buffers.tag.name()), self.buffers.tag.asked());
        let expected = match known {
            [] => "none".to_owned(),
            _ => words::list(known.iter().copied(), "or"),
        };
        let message =
            format!("`{element}` has no attribute `{}`: expected {expected}", Short(attribute));
        suggest(self.mismatch(message), attribute, known)
    }

    #[cold]
    fn too_deep(&self) -> Error {
        let depth = self.buffers.open.len();
        let error = Error::limit(Limit::TypeDepth, depth as u64);
        let why = if depth < self.deepest { "large types" } else { "types" };
        self.tags.blame(error.with_help(format!(
            "{why} take stack for each level: if you trust this input, raise `Limit::TypeDepth`, \
             and read on a thread with enough"
        )))
    }

    fn mismatch(&self, message: String) -> Error {
        self.tags.blame(Error::new(ErrorKind::Mismatch, message))
    }
}

/// Adds help if `name` is likely a mistake for one of the `known` names.
fn suggest(error: Error, name: &str, known: &[&str]) -> Error {
    match Speller::new(known.iter().copied()).nearest(name) {
        Some(nearest) => error.with_help(words::did_you_mean(nearest)),
        None => error,
    }
}

#[inline]
fn stack_address() -> usize {
    let local = 0_u8;
    ptr::from_ref(&local).addr()
}
