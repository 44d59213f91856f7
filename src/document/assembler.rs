//! From events to the parts of a document.

use std::io::Read;

use super::markup::{ConditionalSection, DeclKind, Markup, ParameterReference};
use super::origins::Recorder;
use super::prolog::Prolog;
use super::store::{Key, Subset, Subsets};
use crate::decl::doctype::Doctype;
use crate::error::{Error, Result};
use crate::event::Event;
use crate::event::notice::{SkipContext, Skipped, WarningKind};
use crate::event::structure::{ConditionalStart, EntityBoundary, RawText};
use crate::location::{Keeper, Location};
use crate::parser::Parser;
use crate::reader::Reader;
use crate::text::printable::Short;

/// Reads the events that are left.
pub(super) fn read(mut reader: Reader<impl Read>) -> Result<(Prolog, Subsets)> {
    let mut assembler = Assembler::new();
    loop {
        match reader.next_event() {
            Ok(Some(event)) => assembler.push(event),
            Ok(None) => break,
            Err(error) => return Err(relate_declaration(error, assembler)),
        }
        assembler.record_origins(&reader.parser);
    }
    let (mut prolog, subsets) = assembler.finish();
    // An empty input has no event to tell its source.
    if prolog.source().is_none() {
        prolog.set_source(Some(reader.parser.source().clone()));
    }
    Ok((prolog, subsets))
}

/// Gives an error in an internal entity's text the place where that text can be mended. The parser
/// does not keep it, since that would cost a count of lines for each entity.
#[cold]
fn relate_declaration(error: Error, assembler: Assembler) -> Error {
    let is_here = |at: &Location| Some(at) == error.location();
    let link = error.chain().first().filter(|link| is_here(link.location()));
    let Some(link) = link.filter(|_| error.related().is_none_or(|(at, _)| is_here(at))) else {
        return error;
    };
    let (_, subsets) = assembler.finish();
    let declaration = subsets.find(DeclKind::entity(link.written.starts_with('%')), link.name());
    let what = format!("`{}` is declared", Short(&link.written));
    match declaration.and_then(|node| node.location()) {
        Some(at) => error.with_related(at, what),
        None => error,
    }
}

/// Takes events, any of which may be left out.
#[derive(Clone)]
pub(super) struct Assembler {
    prolog: Prolog,
    subsets: Subsets,
    /// Where nodes are now added.
    subset: Subset,
    /// The included sections and the references that have not ended, innermost last.
    open: Vec<Key>,
    /// The innermost section, if it is one that is not included. It is then the last node.
    ignored: Option<Key>,
    /// The latest node, until its origins have been recorded.
    unrecorded: Option<Key>,
    recorder: Recorder,
}

impl Assembler {
    pub(super) fn new() -> Self {
        let (prolog, subsets) = (Prolog::default(), Subsets::default());
        Self {
            prolog,
            subsets,
            subset: Subset::External,
            open: Vec::new(),
            ignored: None,
            unrecorded: None,
            recorder: Recorder::default(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, event: Event<'_>) {
        if let Some(reader) = event.place().locator() {
            reader.kept_by(Keeper::Document);
        }
        match event {
            Event::Element(element) => _ = self.add(element.into()),
            Event::Attlist(attlist) => _ = self.add(attlist.into()),
            Event::Entity(entity) => _ = self.add(entity.into()),
            Event::Notation(notation) => _ = self.add(notation.into()),
            Event::Comment(comment) => _ = self.add(comment.into()),
            Event::ProcessingInstruction(instruction) => _ = self.add(instruction.into()),
            Event::Unexpanded(text) => _ = self.add(Markup::Unexpanded(text.into_owned())),
            Event::ConditionalStart(start) => self.start_section(start.into_owned()),
            Event::ConditionalEnd(_) => self.end_section(),
            Event::Ignored(text) => self.ignore(text),
            Event::EntityStart(start) => self.start_entity(start.into_owned()),
            Event::EntityEnd(end) => self.end_entity(end.name()),
            Event::DoctypeStart(doctype) => self.start_doctype(doctype.into_owned()),
            Event::DoctypeEnd(_) => self.close_from(0),
            Event::Skipped(skipped) => self.skip(skipped.into_owned()),
            Event::Warning(warning) => self.subsets.push_warning(warning.into_owned()),
        }
    }

    /// Records the origins of the event of `parser`, which has just been pushed, if it has them.
    #[inline]
    pub(super) fn record_origins(&mut self, parser: &Parser) {
        if let Some(references) = parser.references()
            && let Some(node) = self.unrecorded.take().and_then(|key| self.subsets.at(key))
        {
            let kept = (node.id(), &parser.event());
            self.recorder.record(kept, &references, self.subsets.origins_mut());
        }
    }

    pub(super) fn finish(mut self) -> (Prolog, Subsets) {
        self.close_from(0);
        let first = || self.subsets.children().find_map(|node| node.location());
        let start = self.prolog.doctype().map_or_else(first, Doctype::location);
        self.prolog.set_source(start.map(|location| location.source));
        self.subsets.finish();
        (self.prolog, self.subsets)
    }

    #[inline]
    fn add(&mut self, markup: Markup) -> Key {
        self.ignored = None;
        *self.unrecorded.insert(self.subsets.push(self.subset, self.open.last().copied(), markup))
    }

    fn add_open(&mut self, markup: Markup) {
        let key = self.add(markup);
        self.open.push(key);
    }

    fn close_from(&mut self, depth: usize) {
        self.ignored = None;
        self.open.drain(depth..).rev().for_each(|key| self.subsets.close(key));
    }

    fn innermost(&self) -> Option<&Markup> {
        Some(self.subsets.at(*self.open.last()?)?.markup())
    }

    fn start_doctype(&mut self, doctype: Doctype<'static>) {
        self.close_from(0);
        self.subset = Subset::Internal;
        // Until now, the input could have been a bare subset.
        let before = self.subsets.children_of(Subset::External);
        let is_misc = |markup: &Markup| {
            matches!(markup, Markup::Comment(_) | Markup::ProcessingInstruction(_))
        };
        if before.clone().all(|node| is_misc(node.markup())) {
            let keys: Vec<_> = before.map(|node| node.key()).collect();
            self.prolog.extend_misc(keys.into_iter().filter_map(|key| self.subsets.take_back(key)));
        }
        self.prolog.set_doctype(doctype);
    }

    fn start_section(&mut self, mut start: ConditionalStart<'static>) {
        // An entity that holds a bracket as well as the keyword does not stand for the keyword.
        if let Some(warning) = self.subsets.pending_warning()
            && warning.kind() == WarningKind::ImproperSectionNesting
            && warning.location() == start.location()
            && start.keyword.is_some()
        {
            start.reference = "".into();
        }
        let section = ConditionalSection { start, body: None };
        if section.is_included() {
            self.add_open(Markup::Section(section));
        } else {
            self.ignored = Some(self.add(Markup::Section(section)));
        }
    }

    fn end_section(&mut self) {
        if self.ignored.take().is_none() && matches!(self.innermost(), Some(Markup::Section(_))) {
            self.close_from(self.open.len() - 1);
        }
    }

    fn ignore(&mut self, piece: RawText<'_>) {
        let markup = self.ignored.and_then(|key| self.subsets.markup_mut(key));
        let Some(Markup::Section(section)) = markup else { return };
        match &mut section.body {
            Some(body) => body.text.to_mut().push_str(piece.text()),
            None => section.body = Some(Box::new(piece.into_owned())),
        }
    }

    fn start_entity(&mut self, start: EntityBoundary<'static>) {
        if start.is_external_subset() {
            self.close_from(0);
            self.subset = Subset::External;
            self.prolog.set_has_external_subset(true);
        } else {
            self.add_open(Markup::Reference(ParameterReference { start, skipped: None }));
        }
    }

    fn end_entity(&mut self, name: &str) {
        while let Some(Markup::Section(_)) = self.innermost() {
            self.close_from(self.open.len() - 1);
        }
        if matches!(self.innermost(), Some(Markup::Reference(open)) if open.name() == name) {
            self.close_from(self.open.len() - 1);
        }
    }

    fn skip(&mut self, skipped: Skipped<'static>) {
        let is_node = skipped.context == SkipContext::Between && !skipped.is_external_subset();
        let reference = is_node.then(|| ParameterReference {
            start: EntityBoundary { name: skipped.name.clone(), place: skipped.place.clone() },
            skipped: Some(skipped.reason()),
        });
        self.subsets.push_skipped(skipped);
        if let Some(reference) = reference {
            self.add(Markup::Reference(reference));
        }
    }
}
