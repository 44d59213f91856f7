//! One declaration, from its first byte to its event.
//!
//! Most are parsed where they stand. The others go through stages, any of which can stop for input
//! or for a reference: *gathering* finds the end and splices references in, and then literals that
//! hold references or white space to normalise are *rewritten* into a second buffer.

mod attribute_sets;
mod defaults;
mod entity_value;
mod expansions;
mod gather;
mod progress;
mod splice;

use std::borrow::Cow;

use self::defaults::Defaults;
use self::entity_value::EntityValue;
pub(crate) use self::expansions::{Expansions, References};
use self::gather::Gatherer;
pub(super) use self::gather::Markup;
pub(super) use self::progress::Progress;
use self::splice::Splice;
use super::prolog::Prolog;
use crate::decl::attlist::AttlistDecl;
use crate::decl::doctype::Doctype;
use crate::decl::element::ElementDecl;
use crate::decl::entity::EntityDecl;
use crate::decl::notation::NotationDecl;
use crate::decl::span::Span;
use crate::entity::{self, Address, Class, Entities, EntityKind, Frame, Role, Stack};
use crate::error::Result;
use crate::event::Event;
use crate::event::notice::WarningKind;
use crate::location::Place;
use crate::markup::Notices;
use crate::syntax::nesting::{Nesting, nesting};
use crate::syntax::{self, Kind, Parts};
use crate::text::{chars, scan};

/// The work that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Gathering,
    /// The declaration has been parsed, and its literals have not been started on.
    Parsed,
    EntityValue,
    Defaults,
}

/// Which text the parts of a finished declaration are spans of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Holder {
    /// The top frame's, from the mark to the position.
    Window,
    Splice,
    Rewritten,
}

pub(super) struct DeclarationReader {
    stage: Stage,
    gatherer: Gatherer,
    entity_value: EntityValue,
    defaults: Defaults,
    splice: Splice,
    parts: Parts,
    /// What the stages after gathering write.
    rewritten: String,
    holder: Holder,
}

impl DeclarationReader {
    pub(super) fn new(records_origins: bool) -> Self {
        Self {
            stage: Stage::Gathering,
            gatherer: Gatherer::default(),
            entity_value: EntityValue::new(records_origins),
            defaults: Defaults::default(),
            splice: Splice::new(records_origins),
            parts: Parts::new(),
            rewritten: String::new(),
            holder: Holder::Window,
        }
    }

    /// Starts on the declaration at the mark. Says whether that was enough to finish it, as it is
    /// for one that is whole in the window and plain. If not, [`resume`](Self::resume) goes on.
    #[inline(always)]
    pub(super) fn start(&mut self, entities: &mut Entities) -> bool {
        let Entities { stack, budget, .. } = entities;
        let window = stack.window();
        let text = &window.text[window.mark..];
        let well_formed = match syntax::declaration(text, budget.max_nesting(), &mut self.parts) {
            Ok(length) if length <= budget.max_markup() => {
                window.pos += length;
                self.splice.begin(stack);
                (self.stage, self.holder) = (Stage::Parsed, Holder::Window);
                return !self.parts.needs_rewriting;
            }
            // All before a reference was well-formed, so the scan for the end can start there.
            Err(failure) if text.as_bytes().get(failure.at()) == Some(&b'%') => failure.at(),
            _ => "<!".len(),
        };
        self.start_gathering(Markup::Declaration, well_formed, stack);
        false
    }

    /// Starts to gather the `markup` at the mark, whose first `known` bytes need no look.
    #[inline(always)]
    pub(super) fn start_gathering(&mut self, markup: Markup, known: usize, stack: &mut Stack) {
        self.splice.begin(stack);
        self.gatherer.start(markup);
        self.stage = Stage::Gathering;
        stack.window().pos += known;
    }

    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        entities: &mut Entities,
        prolog: &mut Prolog,
        notices: &mut Notices,
    ) -> Result<Progress> {
        let Self { splice, parts, rewritten, .. } = self;
        if self.stage == Stage::Gathering {
            match self.gatherer.resume(splice, parts, entities, notices)? {
                Progress::Parsed => {}
                progress => return Ok(progress),
            }
            self.holder = if splice.text().is_empty() { Holder::Window } else { Holder::Splice };
            if !parts.needs_rewriting {
                return Ok(Progress::Declaration);
            }
            self.stage = Stage::Parsed;
        }
        if self.stage == Stage::Parsed {
            self.holder = Holder::Rewritten;
            if parts.kind == Kind::Attlist {
                self.defaults.start(splice, entities, rewritten);
                self.stage = Stage::Defaults;
            } else if parts.ids.public.is_some() {
                fold_public_id(splice.whole(&entities.stack), parts, rewritten);
                return Ok(Progress::Declaration);
            } else {
                self.entity_value.start(splice, parts, entities, rewritten);
                self.stage = Stage::EntityValue;
            }
        }
        if self.stage == Stage::EntityValue {
            return self.entity_value.resume(splice, parts, entities, rewritten);
        }
        self.defaults.resume((splice, parts), entities, prolog, notices, rewritten)
    }

    /// The reference that was to be followed is now the top frame.
    pub(super) fn entered(&mut self, entities: &Entities) {
        let top = entities.stack.top();
        let declared_remotely =
            top.entity().is_some_and(|id| entities.parameters.provenance(id).remote);
        self.splice.taint(top.is_remote() || declared_remotely);
        if top.role() == Role::InDeclaration {
            self.splice.entered();
        }
    }

    /// The reference to `name` that was to be followed has been skipped.
    pub(super) fn skipped(&mut self, name: &str, stack: &Stack) {
        match self.stage {
            Stage::Gathering => self.splice.leave_unexpanded(name, stack),
            _ => self.entity_value.skipped(),
        }
    }

    /// `frame`, which had been read to its end, has been taken off the stack.
    pub(super) fn left(&mut self, frame: Frame, stack: &mut Stack, notices: &mut Notices) {
        if self.stage != Stage::Gathering {
            return stack.recycle(frame);
        }
        let reference = frame.reference().cloned();
        // VC: Proper Group/PE Nesting
        if let (Some(start), Some(at)) = (self.splice.left(frame, stack), reference)
            && self.splice.text().starts_with("<!ELEMENT")
            && self.splice.first_unexpanded().is_none_or(|unexpanded| unexpanded < start)
            && nesting(&self.splice.text().as_bytes()[start..]) == Some(Nesting::Unbalanced)
        {
            let message = "this entity holds one parenthesis of a group without the other";
            notices.warn(WarningKind::ImproperGroupNesting, message, at);
        }
    }

    /// What the finished declaration declares.
    #[inline(always)]
    pub(super) fn kind(&self) -> Kind {
        self.parts.kind
    }

    /// Whether any of the declaration came from the network.
    #[inline]
    pub(super) fn is_remote(&self) -> bool {
        self.splice.is_remote()
    }

    /// Whether any default so far has referred to an entity that is not predefined.
    pub(super) fn defaults_use_entities(&self) -> bool {
        self.defaults.have_used_entities()
    }

    /// The frame at whose mark the markup starts.
    pub(super) fn home<'a>(&'a self, stack: &'a Stack) -> &'a Frame {
        self.splice.home(stack)
    }

    /// The depth of that frame, while it is on the stack.
    pub(super) fn home_depth(&self) -> Option<usize> {
        self.splice.home_depth()
    }

    /// The parameter entity that stands for the keyword in the head of a section, or "".
    pub(super) fn keyword_reference<'a>(&'a self, has_keyword: bool, stack: &'a Stack) -> &'a str {
        let head = self.splice.text();
        if head.is_empty() {
            return "";
        }
        let after_bracket = || scan::spaces(head.as_bytes(), "<![".len());
        let keyword = self.splice.first_unexpanded().unwrap_or_else(after_bracket);
        match self.splice.reference_at(keyword, stack) {
            // `<![%draft;[`
            Some(written) => &written[1..written.len() - 1],
            // `<![%empty; INCLUDE[`
            None if has_keyword => "",
            // The head started in one entity, and an unexpanded reference stands in another.
            None => chars::word(&head[keyword + "%".len()..]),
        }
    }

    /// The references in the finished declaration, if origins are recorded.
    #[inline]
    pub(super) fn references(&self) -> Option<References<'_>> {
        self.splice.expansions().is_recording().then(|| References {
            spliced: self.splice.text(),
            in_markup: self.splice.expansions(),
            in_value: (self.stage == Stage::EntityValue).then(|| self.entity_value.expansions()),
        })
    }

    /// The declaration that holds a reference that was not expanded.
    pub(super) fn unexpanded(&self) -> Unexpanded<'_> {
        Unexpanded(&self.splice)
    }

    /// The event of the finished declaration. A DOCTYPE's says whether it is `standalone`.
    #[inline(always)]
    pub(super) fn event<'a>(&'a self, stack: &'a Stack, standalone: bool) -> Event<'a> {
        let (text, place) = (Cow::from(self.text(stack)), Place::Lazy(Some(stack)));
        let Parts { kind, name, ids, detail, ref nodes, ref rows, .. } = self.parts;
        match kind {
            Kind::Element(kind) => {
                Event::Element(ElementDecl { text, name, kind, nodes: nodes.into(), place })
            }
            Kind::Attlist => {
                let references = Some(self.splice.references());
                Event::Attlist(AttlistDecl {
                    text,
                    element: name,
                    rows: rows.into(),
                    place,
                    references,
                })
            }
            Kind::Entity { parameter } => {
                Event::Entity(EntityDecl { text, name, ids, detail, parameter, place })
            }
            Kind::Notation => Event::Notation(NotationDecl { text, name, ids, place }),
            Kind::Doctype => Event::DoctypeStart(Doctype { text, name, ids, standalone, place }),
        }
    }

    #[inline(always)]
    fn text<'a>(&'a self, stack: &'a Stack) -> &'a str {
        match self.holder {
            Holder::Window => stack.top().window.marked(),
            Holder::Splice => self.splice.text(),
            Holder::Rewritten => &self.rewritten,
        }
    }
}

impl entity::EntityDeclaration for DeclarationReader {
    #[inline(always)]
    fn binding<'a>(&'a self, stack: &'a Stack) -> (&'a str, Class, &'a str) {
        let (text, parts) = (self.text(stack), &self.parts);
        let name = parts.name.of(text);
        match (parts.ids.system.is_some(), parts.detail.is_some()) {
            (false, _) => (name, Class::Internal, parts.detail.of(text)),
            (true, false) => (name, Class::External, ""),
            (true, true) => (name, Class::Unparsed, ""),
        }
    }

    #[cold]
    fn address(&self, stack: &Stack) -> Option<Address> {
        let [public_id, system_id] = self.parts.ids.get(self.text(stack));
        Some(Address {
            system_id: system_id?.into(),
            public_id: public_id.map(Into::into),
            base: self.splice.home(stack).source().clone(),
            remote: self.splice.is_remote(),
        })
    }
}

/// A declaration that could not be parsed for lack of an entity's text.
pub(super) struct Unexpanded<'a>(&'a Splice);

impl<'a> Unexpanded<'a> {
    /// The text as written. One that ends in another entity is nowhere written whole, and comes
    /// as it was spliced.
    pub(super) fn text(&self, stack: &'a Stack) -> &'a str {
        if self.0.is_home(stack.top()) { stack.top().window.marked() } else { self.0.text() }
    }

    /// The kind of entity that it declares, if it declares one.
    pub(super) fn entity_kind(&self, stack: &Stack) -> Option<EntityKind> {
        syntax::entity_name(self.0.whole(stack)).map(|(_, parameter)| EntityKind::of(parameter))
    }
}

impl entity::EntityDeclaration for Unexpanded<'_> {
    fn binding<'a>(&'a self, stack: &'a Stack) -> (&'a str, Class, &'a str) {
        let name = syntax::entity_name(self.0.whole(stack)).map_or("", |(name, _)| name);
        (name, Class::Unresolved, "")
    }

    fn address(&self, _: &Stack) -> Option<Address> {
        None
    }
}

/// Rewrites the declaration `text` with its public id folded (section 4.2.2).
#[cold]
fn fold_public_id(text: &str, parts: &mut Parts, out: &mut String) {
    text.clone_into(out);
    chars::push_folded(out, parts.ids.public.of(text).split(chars::is_space));
    parts.ids.public = Span::new(text.len(), out.len());
}
