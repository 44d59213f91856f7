//! Parsing a start tag where it stands.
//!
//! A failure changes nothing but the guesses, so a tag that runs off the window is simply parsed
//! again once it is whole. `0..=b' '` stands for white space, which is right because the input
//! layer has refused every other byte in that range.

use foldhash::HashMap;

use super::guess::{Context, Guess, Guesses, NameKey, hash};
use super::mistakes::{Mistake, TagFailure};
use super::parsed::{Form, Tag, Written};
use crate::decl::attlist::AttributeType;
use crate::decl::span::Span;
use crate::schema::ElementId;
use crate::schema::compiled::{AttributeId, Compiled};
use crate::syntax::needs_folding;
use crate::text::{chars, scan, work};

/// Up to this many attributes are searched for a repeat by comparing each with each.
const FEW: usize = 12;

/// What the DTD says of an attribute's name.
#[derive(Clone, Copy, Default)]
struct Definition {
    /// The element that it was looked up for.
    element: Option<ElementId>,
    id: Option<AttributeId>,
    /// Its number among that element's attributes.
    index: u32,
    is_tokenized: bool,
}

/// What a start tag leaves for the caller to do.
pub(crate) struct StartTag {
    pub(crate) length: usize,
    /// Whether any value is [`Form::Raw`].
    pub(crate) has_raw_values: bool,
}

pub(crate) struct StartTagParser {
    elements: Guesses<Option<ElementId>>,
    attributes: Guesses<Definition>,
}

impl StartTagParser {
    pub(crate) fn new() -> Self {
        Self { elements: Guesses::new(), attributes: Guesses::new() }
    }

    /// The name of the tag that was parsed last in `context`, and the context after it.
    #[inline(always)]
    pub(crate) fn last_name(&mut self, context: Context) -> (&NameKey, Context) {
        let guess = self.elements.at(context);
        (&guess.key, guess.next)
    }

    /// Parses into `tag` the start tag at the offset `start` of `text`, which comes in `context`.
    #[inline(always)]
    pub(crate) fn parse(
        &mut self,
        (text, start): (&str, usize),
        context: Context,
        dtd: &Compiled,
        tag: &mut Tag,
    ) -> Result<StartTag, TagFailure> {
        let guess = self.elements.at(context);
        let after = text.as_bytes().get(start + "<".len()..).unwrap_or_default();
        let (length, next) = match guess.key.find_at_start(after) {
            Some(found @ (_, b'>' | b'/' | 0..=b' ')) => found,
            _ => look_up_element(&text[start..], dtd, guess)?,
        };
        tag.clear();
        (tag.name_length, tag.element, tag.is_self_closing) = (length, guess.found, false);
        if next == b'>' {
            return Ok(StartTag { length: length + "<>".len(), has_raw_values: false });
        }
        let context = guess.next;
        self.parse_attributes(&text[start..], context, dtd, tag)
    }

    /// `(S Attribute)* S? '/'? '>'`, in the tag that `text` starts with.
    #[inline(never)]
    fn parse_attributes(
        &mut self,
        text: &str,
        mut context: Context,
        dtd: &Compiled,
        tag: &mut Tag,
    ) -> Result<StartTag, TagFailure> {
        let offset = |rest: &[u8]| text.len() - rest.len();
        let mut rest = &text.as_bytes()["<".len() + tag.name_length..];
        let (mut has_raw_values, mut undefined) = (false, 0);
        let length = loop {
            let is_spaced = matches!(rest, [0..=b' ', ..]);
            rest = past_spaces(rest);
            let at = offset(rest);
            match rest {
                [b'>', ..] => break at + ">".len(),
                [b'/', b'>', ..] => {
                    tag.is_self_closing = true;
                    break at + "/>".len();
                }
                _ if !is_spaced => return Err(TagFailure::new(at, Mistake::AfterPart)),
                _ => {}
            }
            // [41] Attribute
            let guess = self.attributes.at(context);
            let (name_length, after_equals) = match guess.key.find_at_start(rest) {
                Some((length, b'=')) if guess.found.element == tag.element => {
                    (length, &rest[length + 1..])
                }
                _ => look_up_attribute(text, at, tag.element, dtd, guess)?,
            };
            let Definition { id, index, is_tokenized, .. } = guess.found;
            let (value, form) = value(text, past_spaces(after_equals), is_tokenized)?;
            tag.written.push(Written { name: Span::new(at, at + name_length), value, id, form });
            // WFC: Unique Att Spec
            if id.is_some() && !tag.give(index as usize) {
                return Err(repeated_attribute(text, &tag.written)
                    .unwrap_or(TagFailure::new(at, Mistake::AfterPart)));
            }
            undefined += usize::from(id.is_none());
            has_raw_values |= form == Form::Raw;
            (context, rest) = (guess.next, &text.as_bytes()[value.range().end + 1..]);
        };
        if undefined > 1
            && let Some(failure) = repeated_attribute(text, &tag.written)
        {
            return Err(failure);
        }
        Ok(StartTag { length, has_raw_values })
    }
}

/// Most white space in a tag is none, or one space.
#[inline(always)]
fn past_spaces(text: &[u8]) -> &[u8] {
    match text {
        [0..=b' ', 0..=b' ', ..] => scan::past_spaces(text),
        [0..=b' ', rest @ ..] => rest,
        _ => text,
    }
}

/// Scans the name of the tag that `text` starts with, and makes it the `guess`. Returns its length
/// and the byte after it.
#[inline(never)]
fn look_up_element(
    text: &str,
    dtd: &Compiled,
    guess: &mut Guess<Option<ElementId>>,
) -> Result<(usize, u8), TagFailure> {
    if !chars::name_starts(text, 1) {
        return Err(TagFailure::new(1, Mistake::ElementName));
    }
    let end = chars::name_chars_end(text, 1);
    let (name, found) = (&text[1..end], dtd.find_element(&text[1..end]));
    let next = Context::after(found.map_or_else(|| hash(name), ElementId::index));
    *guess = Guess { key: NameKey::new(name), next, found };
    Ok((name.len(), text.as_bytes().get(end).copied().unwrap_or(b' ')))
}

/// Scans the name of the attribute `at` that offset, and makes it the `guess`. Returns its length,
/// and the text after its `=`.
#[inline(never)]
fn look_up_attribute<'a>(
    text: &'a str,
    at: usize,
    element: Option<ElementId>,
    dtd: &Compiled,
    guess: &mut Guess<Definition>,
) -> Result<(usize, &'a [u8]), TagFailure> {
    if !chars::name_starts(text, at) {
        return Err(TagFailure::new(at, Mistake::AttributeName));
    }
    let end = chars::name_chars_end(text, at);
    // [25] Eq
    let [b'=', rest @ ..] = past_spaces(&text.as_bytes()[end..]) else {
        return Err(TagFailure::new(
            scan::spaces(text.as_bytes(), end),
            Mistake::Equals { name: at },
        ));
    };
    let name = &text[at..end];
    let id = element.and_then(|element| dtd.find_attribute(element, name));
    let found = Definition {
        element,
        id,
        index: element
            .zip(id)
            .map_or(0, |(element, id)| id - dtd.element(element).attributes.start),
        is_tokenized: id.is_some_and(|id| dtd.attribute(id).kind != AttributeType::Cdata),
    };
    // An element's first attribute has an even context, so the others take the odd ones.
    let number =
        id.map_or_else(|| hash(name) + element.map_or(0, ElementId::index), |id| id as usize);
    *guess = Guess { key: NameKey::new(name), next: Context::after(number).ended(), found };
    Ok((name.len(), rest))
}

/// The inside of the `[10] AttValue` that `rest`, the end of `text`, starts with.
#[inline(always)]
fn value(text: &str, rest: &[u8], is_tokenized: bool) -> Result<(Span, Form), TagFailure> {
    let offset = |rest: &[u8]| text.len() - rest.len();
    let &[quote @ (b'"' | b'\''), ref inside @ ..] = rest else {
        return Err(TagFailure::new(offset(rest), Mistake::Quote));
    };
    let span = |end: &[u8]| Span::new(offset(inside), offset(end));
    let mut end = inside;
    if is_tokenized {
        // One scan finds the end of most such values, and shows them to be tokens.
        let mut form = Form::Token;
        loop {
            let token = end;
            end = scan::past_ascii_name(token);
            match end {
                _ if end.len() == token.len() => break,
                [next, ..] if *next == quote => return Ok((span(end), form)),
                [b' ', rest @ ..] => (end, form) = (rest, Form::Tokens),
                _ => break,
            }
        }
    }
    end = scan::past_plain_value(end, quote);
    if end.first() == Some(&quote) {
        let is_plain = !is_tokenized || !needs_folding(span(end).of(text));
        return Ok((span(end), if is_plain { Form::Plain } else { Form::Raw }));
    }
    end = scan::to_any(end, [quote, b'<']);
    if end.first() != Some(&quote) {
        return Err(TagFailure::new(offset(end), Mistake::InValue { quote: offset(rest) }));
    }
    Ok((span(end), Form::Raw))
}

/// The first attribute that has the name of an earlier one.
#[inline(never)]
fn repeated_attribute(text: &str, written: &[Written]) -> Option<TagFailure> {
    let name = |it: &Written| &text.as_bytes()[it.name.range()];
    let failure = |first: &Written, second: &Written| {
        TagFailure::new(
            second.name.range().start,
            Mistake::Repeated { first: first.name.range().start },
        )
    };
    work::record(written.len());
    if written.len() <= FEW {
        return written.iter().enumerate().find_map(|(index, second)| {
            written[..index]
                .iter()
                .find(|first| name(first) == name(second))
                .map(|first| failure(first, second))
        });
    }
    let mut seen = HashMap::default();
    written
        .iter()
        .find_map(|second| seen.insert(name(second), second).map(|first| failure(first, second)))
}
