//! `[39] element`: reading tags, and matching each end with its start.

use std::task::Poll;

use super::namespaces::Namespaces;
use super::open::OpenElements;
use crate::entity::{Entities, Stack};
use crate::error::Result;
use crate::limits::Limit;
use crate::schema::compiled::{Compiled, ContentClass};
use crate::settings::Settings;
use crate::xml::tag::{
    Context, StartTagParser, Tag, TagGatherer, TagView, ValueNormalizer, ValuesEnd, parse_end_tag,
};

/// How far a start tag has got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Started {
    /// It is the marked text, and needs only to be [opened](ElementReader::open).
    Finished,
    /// It is the marked text, and its values must be [normalised](ElementReader::normalize) first.
    Parsed,
    /// It must be [gathered](ElementReader::gather_start).
    Unparsed,
}

pub(super) struct ElementReader {
    open: OpenElements,
    max_depth: usize,
    parser: StartTagParser,
    /// By which the next start tag's name is guessed.
    context: Context,
    gatherer: TagGatherer,
    values: ValueNormalizer,
    tag: Tag,
    namespaces: Option<Box<Namespaces>>,
}

impl ElementReader {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            open: OpenElements::default(),
            max_depth: settings.limits.fixed(Limit::ElementDepth),
            parser: StartTagParser::new(),
            context: Context::default(),
            gatherer: TagGatherer::default(),
            values: ValueNormalizer::default(),
            tag: Tag::default(),
            namespaces: settings.namespaces.then(|| Box::new(Namespaces::new())),
        }
    }

    #[inline(always)]
    pub(super) fn open_elements(&self) -> &OpenElements {
        &self.open
    }

    /// The start tag that was read last.
    #[inline(always)]
    pub(super) fn tag(&self) -> &Tag {
        &self.tag
    }

    #[inline(always)]
    pub(super) fn namespaces(&self) -> Option<&Namespaces> {
        self.namespaces.as_deref()
    }

    /// Locates the start tags in the top frame, whose offsets are about to go stale.
    pub(super) fn fix_locations(&mut self, stack: &Stack) {
        self.open.fix_locations(stack);
    }

    /// Parses the start tag at the mark, if it is whole and right.
    #[inline(always)]
    pub(super) fn start(&mut self, entities: &mut Entities, dtd: &Compiled) -> Started {
        let window = entities.stack.window();
        match self.parser.parse((&window.text, window.mark), self.context, dtd, &mut self.tag) {
            Ok(parsed) if parsed.length <= entities.budget.max_markup() => {
                window.pos = window.mark + parsed.length;
                self.parsed(parsed.has_raw_values)
            }
            _ => Started::Unparsed,
        }
    }

    /// Goes on looking for the end of the start tag at the mark, and then parses it.
    pub(super) fn gather_start(
        &mut self,
        entities: &mut Entities,
        dtd: &Compiled,
    ) -> Result<Started> {
        if self.gatherer.resume(entities)?.is_pending() {
            return Ok(Started::Unparsed);
        }
        let top = entities.stack.top();
        let parsed = self.parser.parse((top.window.marked(), 0), self.context, dtd, &mut self.tag);
        Ok(self.parsed(parsed.map_err(|failure| failure.explain(top))?.has_raw_values))
    }

    #[inline(always)]
    fn parsed(&mut self, has_raw_values: bool) -> Started {
        if !has_raw_values {
            return Started::Finished;
        }
        self.values.start(&mut self.tag);
        Started::Parsed
    }

    /// Goes on with the values of the tag, in a document that is `standalone` or not.
    pub(super) fn normalize(
        &mut self,
        entities: &mut Entities,
        dtd: &Compiled,
        standalone: bool,
    ) -> Result<ValuesEnd> {
        self.values.resume(&mut self.tag, dtd, entities, standalone)
    }

    /// Opens the element whose start tag is finished.
    #[inline(always)]
    pub(super) fn open(&mut self, entities: &mut Entities, dtd: &Compiled) -> Result<()> {
        let rule = self.tag.element.map(|id| dtd.element(id));
        let (content, defaults_cost) =
            rule.map_or((ContentClass::Undeclared, 0), |it| (it.content, it.defaults_cost));
        if self.open.depth() >= self.max_depth {
            return Err(entities
                .stack
                .top()
                .at_mark()
                .blame(entities.budget.exceeded(Limit::ElementDepth)));
        }
        let name = self.parser.last_name(self.context);
        self.context = name.1;
        self.open.push(name, self.tag.name_length, content, &entities.stack);
        if defaults_cost > 0 || self.namespaces.is_some() {
            return self.apply_defaults(defaults_cost, entities, dtd);
        }
        Ok(())
    }

    /// Charges for the defaults that apply, of all that `cost` this much, and takes the namespaces.
    /// Nothing is copied: an event lists the defaults when it is asked for its attributes.
    #[inline(never)]
    fn apply_defaults(&mut self, cost: u64, entities: &mut Entities, dtd: &Compiled) -> Result<()> {
        let Entities { stack, budget, .. } = entities;
        let given = self.tag.written.iter().filter_map(|written| written.id);
        let saved: u64 = given.map(|id| dtd.attribute(id).default_cost()).sum();
        let top = stack.top();
        budget.charge(cost - saved, stack).map_err(|error| top.at_mark().blame(error))?;
        let Some(namespaces) = &mut self.namespaces else { return Ok(()) };
        let tag = TagView { tag: &self.tag, text: top.window.marked(), dtd };
        namespaces.enter(tag, self.open.depth()).map_err(|diagnosis| top.explain(diagnosis))
    }

    /// Passes the end tag at the mark if it is simply that of the innermost element, and says
    /// whether it was. If not, [`gather_end`](Self::gather_end) goes on.
    #[inline(always)]
    pub(super) fn end(&mut self, entities: &mut Entities) -> bool {
        let top = entities.stack.top();
        let name = top.window.bytes().get(top.window.mark + "</".len()..).unwrap_or_default();
        match self.open.innermost().and_then(|element| element.key.find_at_start(name)) {
            Some((length, b'>'))
                if self.open.depth() > top.outer_constructs()
                    && length + "</>".len() <= entities.budget.max_markup() =>
            {
                entities.stack.window().pos += length + "</>".len();
                true
            }
            _ => false,
        }
    }

    /// Goes on looking for the end of the end tag at the mark, and then checks it.
    pub(super) fn gather_end(&mut self, entities: &mut Entities) -> Result<Poll<()>> {
        if self.gatherer.resume(entities)?.is_pending() {
            return Ok(Poll::Pending);
        }
        let top = entities.stack.top();
        let name = parse_end_tag(top.window.marked()).map_err(|failure| failure.explain(top))?;
        // WFC: Element Type Match
        if self.open.names().next() != Some(name) || self.open.depth() <= top.outer_constructs() {
            return Err(self.open.wrong_end_tag(name, &entities.stack));
        }
        Ok(Poll::Ready(()))
    }

    /// Closes the innermost element. Its namespaces stay in scope for its end event.
    #[inline(always)]
    pub(super) fn close(&mut self) {
        if let Some(namespaces) = &mut self.namespaces {
            namespaces.return_to(self.open.depth());
        }
        self.context = self.open.pop();
    }
}
