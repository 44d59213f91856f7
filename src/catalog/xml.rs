//! The elements of an XML file that may be hostile.
//!
//! quick-xml reads the tags, without recursion and without loading anything. It leaves the
//! encoding, the DOCTYPE and the shape of the whole to its caller.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event as Markup};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};

use super::text::decode;
use crate::event::Event;
use crate::input::encoding::Encoding;
use crate::input::window::Window;
use crate::limits::REFERENCE_COST;
use crate::location::{Position, Source};
use crate::machine::{Machine, Step};
use crate::parser::Parser;
use crate::settings::Settings;
use crate::text::chars;
use crate::text::printable::Short;

const MOST_DEPTH: usize = 256;
const MOST_ENTITY_DEPTH: usize = 16;
const MOST_MADE: usize = 64 << 20;

pub(super) type Fault = Box<dyn std::error::Error>;

/// A start tag or an empty-element tag.
pub(super) struct Element<'a> {
    /// 0 for the root.
    pub(super) depth: usize,
    pub(super) namespace: Option<&'a str>,
    /// Without its prefix.
    pub(super) name: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    window: &'a Window,
    start: usize,
}

impl Element<'_> {
    pub(super) fn line(&self) -> u64 {
        self.window.position(self.start).line
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| &**value)
    }
}

/// How much more text may be made by repeating entities and bases.
pub(super) struct Allowance(Option<usize>);

impl Allowance {
    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.0 = self.0.and_then(|left| left.checked_sub(bytes));
        match self.0 {
            Some(_) => Ok(()),
            None => Err(format!("it expands to more than {} MiB", MOST_MADE >> 20).into()),
        }
    }
}

pub(super) fn invalid(why: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why)
}

/// Calls `visit` for each element of the file `source`, in order. Errors give their place.
pub(super) fn for_each_element(
    bytes: &[u8],
    source: &Source,
    mut visit: impl FnMut(&Element<'_>, &mut Allowance) -> Result<(), Fault>,
) -> io::Result<()> {
    let (window, fault) = decode(bytes);
    let placed = |offset, why: &str| {
        let Position { line, column } = window.position(offset);
        invalid(format!("line {line}, column {column}: {}", Short(why)))
    };
    if let Some(fault) = fault {
        return Err(placed(window.text.len(), fault.message()));
    }
    let mut walk = Walk {
        reader: NsReader::from_str(&window.text),
        window: &window,
        start: 0,
        source,
        entities: None,
        allowance: Allowance(Some(MOST_MADE)),
        depth: 0,
        has_root: false,
    };
    while walk.step(&mut visit).map_err(|fault| placed(walk.start, &fault.to_string()))? {}
    Ok(())
}

struct Walk<'a> {
    reader: NsReader<&'a [u8]>,
    window: &'a Window,
    /// Where the current markup starts.
    start: usize,
    source: &'a Source,
    /// The general entities, once the DOCTYPE has been read.
    entities: Option<HashMap<String, String>>,
    allowance: Allowance,
    depth: usize,
    has_root: bool,
}

impl Walk<'_> {
    fn position(&self) -> usize {
        let offset = usize::try_from(self.reader.buffer_position()).unwrap_or(usize::MAX);
        self.window.text.floor_char_boundary(offset)
    }

    /// Takes one piece of markup, and tells whether more follow.
    fn step(
        &mut self,
        visit: &mut impl FnMut(&Element<'_>, &mut Allowance) -> Result<(), Fault>,
    ) -> Result<bool, Fault> {
        self.start = self.position();
        match self.reader.read_event()? {
            Markup::Start(tag) => {
                self.element(&tag, visit)?;
                self.depth += 1;
            }
            Markup::Empty(tag) => self.element(&tag, visit)?,
            Markup::End(_) => self.depth = self.depth.saturating_sub(1),
            Markup::DocType(_) if self.has_root || self.entities.is_some() => {
                return Err("a DOCTYPE cannot stand here".into());
            }
            Markup::DocType(_) => {
                let prolog = &self.window.text[..self.position()];
                let entities = general_entities(prolog, self.source);
                self.entities = Some(entities.map_err(|error| error.message().to_owned())?);
            }
            Markup::Text(text) if text.chars().all(chars::is_space) => {}
            Markup::Text(_) | Markup::CData(_) | Markup::GeneralRef(_) if self.depth == 0 => {
                return Err("there is text outside the root element; is this XML?".into());
            }
            // It might hold entries, which would be lost without a word.
            Markup::GeneralRef(name)
                if !name.is_char_ref() && resolve_xml_entity(&name).is_none() =>
            {
                let name = &*name;
                return Err(format!("`&{name};` can be used only in an attribute value").into());
            }
            Markup::Eof if self.depth > 0 => return Err("it ends inside an element".into()),
            Markup::Eof if !self.has_root => return Err("it has no root element".into()),
            Markup::Eof => return Ok(false),
            _ => {}
        }
        Ok(true)
    }

    fn element(
        &mut self,
        tag: &BytesStart<'_>,
        visit: &mut impl FnMut(&Element<'_>, &mut Allowance) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let written = tag.name().into_inner();
        if !chars::is_name(written) || tag.contains('<') {
            return Err(format!("the tag `<{written}` is malformed").into());
        } else if self.depth == 0 && self.has_root {
            return Err("there is a second root element".into());
        } else if self.depth >= MOST_DEPTH {
            return Err(format!("elements are nested deeper than {MOST_DEPTH}").into());
        }
        self.has_root = true;
        let attributes = self.attributes(tag)?;
        let (namespace, name) = self.reader.resolver().resolve_element(tag.name());
        let namespace = match namespace {
            ResolveResult::Bound(namespace) => Some(namespace.into_inner()),
            ResolveResult::Unbound => None,
            ResolveResult::Unknown(prefix) => {
                return Err(format!("the prefix `{prefix}` is not declared").into());
            }
        };
        let Self { depth, window, start, .. } = *self;
        let element =
            Element { depth, namespace, name: name.into_inner(), attributes, window, start };
        visit(&element, &mut self.allowance)
    }

    fn attributes<'t>(
        &mut self,
        tag: &'t BytesStart<'_>,
    ) -> Result<Vec<(&'t str, Cow<'t, str>)>, Fault> {
        let Self { entities, allowance, .. } = self;
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute?;
            let expand = |name: &str| {
                let text = resolve_xml_entity(name)
                    .or_else(|| entities.as_ref()?.get(name).map(String::as_str))?;
                allowance.spend(text.len() + REFERENCE_COST as usize).ok().map(|()| text)
            };
            let value =
                attribute.normalized_value_with(XmlVersion::Implicit1_0, MOST_ENTITY_DEPTH, expand);
            // If the allowance ran out, that is the cause, not an unknown entity.
            allowance.spend(0)?;
            attributes.push((attribute.key.into_inner(), value?));
        }
        Ok(attributes)
    }
}

/// The internal general entities that `prolog` declares. Nothing that it names is loaded.
fn general_entities(
    prolog: &str,
    source: &Source,
) -> crate::error::Result<HashMap<String, String>> {
    let mut parser = Parser::new(Settings::default(), source.clone(), Some(Encoding::UTF_8));
    let mut unread = prolog.as_bytes();
    let mut entities = HashMap::new();
    loop {
        match parser.advance()? {
            Step::Event => {
                if let Event::Entity(entity) = parser.event()
                    && let Some(text) = entity.replacement_text().filter(|_| !entity.is_parameter())
                {
                    entities.entry(entity.name().to_owned()).or_insert_with(|| text.to_owned());
                }
            }
            Step::Continue => {}
            Step::NeedInput => parser.feed(std::mem::take(&mut unread)),
            Step::NeedEntity => parser.open(Ok(None)),
            Step::Done => return Ok(entities),
        }
    }
}
