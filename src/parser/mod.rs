//! The DTD's state machine. It does no I/O.
//!
//! [`Parser`] tells what comes next, hands the work to the part that knows that markup, and follows
//! the references that the parts meet. Each part keeps its own state and knows nothing of the parser.

mod current;
mod declaration;
mod prolog;
mod sections;
mod separator;
mod stray;
#[cfg(test)]
mod work_tests;

use std::io;
use std::sync::Arc;
use std::task::Poll;

use self::current::Current;
use self::declaration::{DeclarationReader, Markup, Progress};
pub(crate) use self::declaration::{Expansions, References};
use self::prolog::{FirstMarkup, Prolog};
use self::sections::{IgnoreStop, Sections};
use self::stray::stray;
use crate::entity::{
    Address, Entities, EntityDeclaration, EntityKind, EntityReference, Followed, Opened,
    Provenance, Role, Wanted,
};
use crate::error::Result;
use crate::event::Event;
use crate::event::notice::{SkipContext, SkipReason};
use crate::event::structure::SectionKeyword;
use crate::input::encoding::Encoding;
use crate::location::{Keeper, Source};
use crate::machine::{Machine, Step};
use crate::markup::{CommentScan, NameScan, Notices, OpeningScan, scan_instruction, skip_reason};
use crate::settings::{InputForm, Settings};
use crate::syntax::Kind;
use crate::syntax::failure::Expected;
use crate::text::scan;

/// Where to take up the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// Between one piece of markup and the next.
    Between,
    /// At the start of an external entity, which may have a declaration.
    Opening,
    Comment,
    Instruction,
    /// In a declaration, or in the head of a section or of the DOCTYPE.
    Declaration,
    /// At the start of a piece of an ignored section.
    BeforeIgnored,
    /// In such a piece.
    Ignored,
    /// Waiting for the driver's answer to [`Step::NeedEntity`].
    Resolving,
    /// Before the DOCTYPE's `>`.
    ClosingDoctype,
    /// After the DOCTYPE's `>` and its external subset.
    DoctypeClosed,
    Done,
}

impl State {
    /// The state in which an entity with this `role` is read.
    fn reading(role: Role) -> Self {
        match role {
            Role::InDeclaration | Role::InEntityValue => Self::Declaration,
            _ => Self::Between,
        }
    }
}

pub(crate) struct Parser {
    /// Whether references to parameter entities are followed.
    expands: bool,
    state: State,
    entities: Entities,
    prolog: Prolog,
    sections: Sections,
    declaration: DeclarationReader,
    opening: OpeningScan,
    comment: CommentScan,
    /// For a reference between declarations.
    reference_name: NameScan,
    notices: Notices,
    /// The event that [`Step::Event`] announces, once the notices have been shown.
    current: Current,
}

impl Parser {
    /// A parser for the stream `source`, whose encoding may be known from outside.
    pub(crate) fn new(settings: Settings, source: Source, encoding: Option<Encoding>) -> Self {
        let mut entities = Entities::new(&settings, source, encoding);
        if settings.form == InputForm::Subset {
            entities.stack.take_input_as_external();
        }
        Self::over(entities, &settings, Prolog::new(settings.form), State::Opening)
    }

    /// A parser for the DOCTYPE at the position in `entities`, whose document may be `standalone`.
    /// The `given` external subset is asked for in place of any that it names.
    pub(crate) fn at_doctype(
        entities: Entities,
        settings: &Settings,
        standalone: bool,
        given: Option<Arc<Address>>,
    ) -> Self {
        Self::over(entities, settings, Prolog::at_doctype(standalone, given), State::Between)
    }

    fn over(entities: Entities, settings: &Settings, prolog: Prolog, state: State) -> Self {
        Self {
            expands: settings.expand,
            state,
            entities,
            prolog,
            sections: Sections::default(),
            declaration: DeclarationReader::new(settings.record_origins),
            opening: OpeningScan::default(),
            comment: CommentScan::default(),
            reference_name: NameScan::default(),
            notices: Notices::new(settings.lenient),
            current: Current::Declaration,
        }
    }

    /// The references in the last declaration, if origins are recorded.
    #[inline]
    pub(crate) fn references(&self) -> Option<References<'_>> {
        self.declaration.references()
    }

    /// The event that the last [`Step::Event`] announced.
    #[inline(always)]
    pub(crate) fn event(&self) -> Event<'_> {
        if !self.notices.is_empty() {
            return self.notices.event();
        }
        let standalone = self.prolog.is_standalone();
        self.current.event(&self.entities, &self.declaration, &self.sections, standalone)
    }

    /// The name of the input.
    pub(crate) fn source(&self) -> &Source {
        self.entities.stack.at(0).source()
    }

    /// Does one piece of work, or shows one notice.
    #[inline(always)]
    fn step(&mut self) -> Result<Step> {
        if !self.notices.is_holding() {
            let result =
                if self.state == State::Between { self.next_markup() } else { self.resume() };
            if result.is_ok() && self.notices.is_empty() {
                return result;
            }
            self.hold(result);
        }
        self.notices.release()
    }

    /// As [`step`](Self::step), but an event is charged to the `keeper` of those before it.
    #[inline(never)]
    fn step_for(&mut self, keeper: Keeper) -> Result<Step> {
        let step = self.step()?;
        if matches!(step, Step::Event)
            && self.entities.budget.markup_is_replayed(&self.entities.stack)
        {
            let (memory, is_notice) = (self.event().memory(), !self.notices.is_empty());
            let Entities { stack, budget, .. } = &mut self.entities;
            if let Err(error) = budget.charge_kept(memory, is_notice, keeper, stack) {
                (self.state, self.notices) = (State::Done, Notices::new(false));
                return Err(stack.with_excerpt(stack.top().at_mark().blame(error)));
            }
        }
        Ok(step)
    }

    pub(crate) fn entities(&self) -> &Entities {
        &self.entities
    }

    pub(crate) fn entities_mut(&mut self) -> &mut Entities {
        &mut self.entities
    }

    /// Whether the DTD is, so far, an internal subset with no references to parameter entities.
    pub(crate) fn is_self_contained(&self) -> bool {
        self.prolog.is_self_contained()
    }

    /// Whether any default so far has referred to an entity that is not predefined.
    pub(crate) fn defaults_use_entities(&self) -> bool {
        self.declaration.defaults_use_entities()
    }

    /// Goes on as if the external subset that is wanted had been read.
    pub(crate) fn pass_external_subset(&mut self) {
        self.entities.withdraw_request();
        self.state = State::DoctypeClosed;
    }

    /// Keeps `result` until any notices have been shown. An error ends the reading.
    #[cold]
    fn hold(&mut self, result: Result<Step>) {
        self.notices.hold(result.map_err(|error| {
            self.state = State::Done;
            self.entities.stack.with_excerpt(self.prolog.name_web_page(error))
        }));
    }

    #[inline(always)]
    fn emit(&mut self, current: Current, next: State) -> Step {
        (self.current, self.state) = (current, next);
        Step::Event
    }

    /// Emits `current` if its `scan` is finished, and otherwise waits for input in `state`.
    fn emit_scanned(&mut self, scan: Poll<()>, current: Current, state: State) -> Step {
        if scan.is_ready() {
            return self.emit(current, State::Between);
        }
        self.state = state;
        Step::NeedInput
    }

    #[inline(never)]
    fn resume(&mut self) -> Result<Step> {
        match self.state {
            State::Between => Ok(Step::Continue),
            State::Opening => self.pass_xml_declaration(),
            State::Comment => self.resume_comment(),
            State::Instruction => self.instruction(),
            State::Declaration => self.resume_declaration(),
            State::BeforeIgnored => {
                self.entities.stack.start_markup();
                self.ignore()
            }
            State::Ignored => self.ignore(),
            State::Resolving => Ok(Step::NeedEntity),
            State::ClosingDoctype => self.close_doctype(),
            State::DoctypeClosed => {
                self.entities.stack.locate_events_at(None);
                Ok(self.emit(Current::DoctypeEnd, State::Done))
            }
            State::Done => Ok(Step::Done),
        }
    }

    /// `[28b] intSubset`, `[31] extSubsetDecl`, or `[27] Misc` before a DOCTYPE.
    #[inline(always)]
    fn next_markup(&mut self) -> Result<Step> {
        let window = self.entities.stack.window();
        window.pos = scan::spaces(window.bytes(), window.pos);
        let window = self.entities.stack.start_markup();
        match window.bytes()[window.pos..] {
            [b'<', b'!', b'-', b'-', ..] => match self.comment.start(&mut self.entities) {
                true => Ok(self.emit(Current::Comment, State::Between)),
                false => self.resume_comment(),
            },
            [b'<', b'!', b'A' | b'E' | b'N', ..] if self.prolog.is_in_subset() => {
                match self.declaration.start(&mut self.entities) {
                    true => self.declared(),
                    false => self.resume_declaration(),
                }
            }
            _ => self.rarer_markup(),
        }
    }

    #[inline(never)]
    fn rarer_markup(&mut self) -> Result<Step> {
        let top = self.entities.stack.top();
        let in_internal_subset = self.prolog.is_internal_subset(top);
        match top.window.bytes()[top.window.pos..] {
            [] => self.end_of_text(),
            [b'<', b'?', ..] => self.instruction(),
            _ if !self.prolog.is_in_subset() => self.first_markup(),
            [b'<', b'!', b'[', ..] => self.section_head(),
            [b'%', ..] => self.reference_between_declarations(),
            [b']', ..] if in_internal_subset => {
                self.entities.stack.window().pos += 1;
                self.close_doctype()
            }
            _ if in_internal_subset => stray(top, Expected::InternalMarkup),
            [b']', b']', b'>', ..] if self.sections.depth() > 0 => self.close_section(),
            _ => stray(top, Expected::Markup),
        }
    }

    fn first_markup(&mut self) -> Result<Step> {
        let stack = &mut self.entities.stack;
        match self.prolog.first_markup(stack, &mut self.notices)? {
            FirstMarkup::Doctype => {
                self.declaration.start_gathering(Markup::DoctypeHead, "<!DOCTYPE".len(), stack);
                self.resume_declaration()
            }
            FirstMarkup::Declaration => Ok(Step::Continue),
            FirstMarkup::Stray(expected) => stray(stack.top(), expected),
        }
    }

    fn pass_xml_declaration(&mut self) -> Result<Step> {
        match self.opening.resume(&mut self.entities, &mut self.notices)? {
            Poll::Pending => return Ok(Step::NeedInput),
            Poll::Ready(Some(it)) => self.prolog.take_xml_declaration(it, &mut self.notices)?,
            Poll::Ready(None) => {}
        }
        let window = self.entities.stack.window();
        window.mark = window.pos;
        self.state = State::reading(self.entities.stack.top().role());
        Ok(Step::Continue)
    }

    #[cold]
    fn resume_comment(&mut self) -> Result<Step> {
        let scan = self.comment.resume(&mut self.entities, &mut self.notices)?;
        Ok(self.emit_scanned(scan, Current::Comment, State::Comment))
    }

    fn instruction(&mut self) -> Result<Step> {
        let scan = scan_instruction(&mut self.entities)?;
        Ok(self.emit_scanned(scan, Current::Instruction, State::Instruction))
    }

    #[inline(never)]
    fn resume_declaration(&mut self) -> Result<Step> {
        self.state = State::Declaration;
        match self.declaration.resume(&mut self.entities, &mut self.prolog, &mut self.notices)? {
            Progress::Declaration => self.declared(),
            Progress::Unexpanded => self.unexpanded(),
            Progress::SectionHead(keyword) => self.open_gathered_section(keyword),
            Progress::Reference(reference, role) => self.follow(reference, role),
            Progress::EndOfEntity => {
                self.prepare_to_leave();
                if let Some(frame) = self.entities.leave()? {
                    self.declaration.left(frame, &mut self.entities.stack, &mut self.notices);
                }
                Ok(Step::Continue)
            }
            Progress::Parsed | Progress::Notice => Ok(Step::Continue),
            Progress::NeedInput => Ok(Step::NeedInput),
        }
    }

    /// Reports the finished declaration, and binds the entity that it declares.
    #[inline(always)]
    fn declared(&mut self) -> Result<Step> {
        match self.declaration.kind() {
            Kind::Entity { parameter } if self.remembers(EntityKind::of(parameter)) => {
                self.bind(EntityKind::of(parameter))?
            }
            Kind::Doctype => return Ok(self.begin_doctype()),
            _ => {}
        }
        Ok(self.emit(Current::Declaration, State::Between))
    }

    /// Reports the declaration as raw text. An entity that it declares still takes its name.
    #[cold]
    fn unexpanded(&mut self) -> Result<Step> {
        let declaration = self.declaration.unexpanded();
        if let Some(kind) = declaration.entity_kind(&self.entities.stack)
            && self.remembers(kind)
        {
            self.entities.declare(kind, &declaration, self.provenance());
            self.check_entity_memory()?;
        }
        Ok(self.emit(Current::Unexpanded, State::Between))
    }

    /// Whether entities of this kind are remembered.
    #[inline(always)]
    fn remembers(&self, kind: EntityKind) -> bool {
        if kind == EntityKind::Parameter {
            self.expands
        } else {
            self.entities.general.are_remembered()
        }
    }

    #[inline(never)]
    fn bind(&mut self, kind: EntityKind) -> Result<()> {
        self.entities.declare(kind, &self.declaration, self.provenance());
        self.check_entity_memory()
    }

    #[inline(always)]
    fn provenance(&self) -> Provenance {
        let external_markup = !self.prolog.is_internal_subset(self.entities.stack.top());
        Provenance { external_markup, remote: self.declaration.is_remote() }
    }

    #[inline(always)]
    fn check_entity_memory(&mut self) -> Result<()> {
        let checked = self.entities.check_memory();
        checked.map_err(|error| self.declaration.home(&self.entities.stack).at_mark().blame(error))
    }

    /// Reports the DOCTYPE whose head has been parsed, up to its `[` or `>`.
    #[cold]
    fn begin_doctype(&mut self) -> Step {
        let stack = &mut self.entities.stack;
        self.prolog.begin_doctype(stack.top(), self.declaration.address(stack));
        if stack.top().window.marked().ends_with('[') {
            return self.emit(Current::Declaration, State::Between);
        }
        stack.window().pos -= ">".len();
        self.emit(Current::Declaration, State::ClosingDoctype)
    }

    fn close_doctype(&mut self) -> Result<Step> {
        let (step, state) = match self.prolog.close_doctype(&mut self.entities.stack)? {
            Poll::Pending => (Step::NeedInput, State::ClosingDoctype),
            Poll::Ready(None) => (Step::Continue, State::DoctypeClosed),
            Poll::Ready(Some((address, at))) => {
                self.entities.want_external_subset(address, at)?;
                (Step::NeedEntity, State::Resolving)
            }
        };
        self.state = state;
        Ok(step)
    }

    fn section_head(&mut self) -> Result<Step> {
        sections::check_allowed(self.entities.stack.top())?;
        let switched = self.sections.pass_switched_head(&mut self.entities);
        let Entities { stack, budget, .. } = &mut self.entities;
        if let Some(keyword) = switched {
            self.sections.open(stack.top(), Some(stack.depth()), budget)?;
            return Ok(self.emit_section(Some(keyword)));
        }
        self.declaration.start_gathering(Markup::SectionHead, "<![".len(), stack);
        self.resume_declaration()
    }

    fn open_gathered_section(&mut self, keyword: Option<SectionKeyword>) -> Result<Step> {
        let (Entities { stack, budget, .. }, head) = (&self.entities, &self.declaration);
        self.sections.set_keyword_reference(head.keyword_reference(keyword.is_some(), stack));
        self.sections.open(head.home(stack), head.home_depth(), budget)?;
        self.sections.check_nesting(stack, &mut self.notices);
        Ok(self.emit_section(keyword))
    }

    /// A section whose keyword is a reference that was not expanded has none, and is ignored.
    fn emit_section(&mut self, keyword: Option<SectionKeyword>) -> Step {
        let is_included = keyword == Some(SectionKeyword::Include);
        let next = if is_included { State::Between } else { State::BeforeIgnored };
        self.emit(Current::SectionStart(keyword), next)
    }

    fn close_section(&mut self) -> Result<Step> {
        self.sections.close(&mut self.entities.stack, &mut self.notices)?;
        Ok(self.emit(Current::SectionEnd, State::Between))
    }

    fn ignore(&mut self) -> Result<Step> {
        match self.sections.ignore(&mut self.entities)? {
            IgnoreStop::Piece => Ok(self.emit(Current::Ignored, State::BeforeIgnored)),
            IgnoreStop::Closer => self.close_section(),
            IgnoreStop::EndOfEntity => {
                self.state = State::BeforeIgnored;
                self.leave_for_good().map(|()| Step::Continue)
            }
            IgnoreStop::NeedInput => {
                self.state = State::Ignored;
                Ok(Step::NeedInput)
            }
        }
    }

    fn reference_between_declarations(&mut self) -> Result<Step> {
        let passed = separator::pass_reference(&mut self.reference_name, &mut self.entities)?;
        let Poll::Ready(reference) = passed else { return Ok(Step::NeedInput) };
        self.prolog.note_reference();
        self.follow(reference, Role::BetweenDeclarations)
    }

    /// Follows a reference that has been passed.
    fn follow(&mut self, reference: EntityReference, role: Role) -> Result<Step> {
        if !self.expands {
            return Ok(self.skip(reference, SkipReason::ExpansionOff, role));
        }
        // An entity in a declaration may close what the entity around it could.
        let outer_sections = match role {
            Role::InDeclaration => self.entities.stack.top().outer_constructs(),
            _ => self.sections.depth(),
        };
        let followed = self.entities.follow_parameter(reference, role, outer_sections)?;
        Ok(self.followed(followed, role))
    }

    fn followed(&mut self, followed: Followed, role: Role) -> Step {
        match followed {
            Followed::Skipped(reference, why) => self.skip(reference, skip_reason(why), role),
            Followed::Wanted => {
                self.state = State::Resolving;
                Step::NeedEntity
            }
            Followed::Entered => self.entered(role),
        }
    }

    fn entered(&mut self, role: Role) -> Step {
        let top = self.entities.stack.top();
        self.state = if top.is_external_entity() { State::Opening } else { State::reading(role) };
        if State::reading(role) == State::Declaration {
            self.declaration.entered(&self.entities);
            return Step::Continue;
        }
        self.current = Current::EntityStart(top.entity());
        self.entities.stack.locate_events_at(top.reference().cloned());
        Step::Event
    }

    fn skip(&mut self, reference: EntityReference, reason: SkipReason, role: Role) -> Step {
        self.state =
            if role == Role::ExternalSubset { State::DoctypeClosed } else { State::reading(role) };
        let mut context = SkipContext::Between;
        if self.state == State::Declaration {
            self.declaration.skipped(reference.name(), &self.entities.stack);
            context = SkipContext::Inside;
        }
        // With expansion off, the `Unexpanded` event alone tells of a reference in a declaration.
        if self.expands || context == SkipContext::Between {
            self.notices.skip(reference.name(), reason, context, reference.at.location.clone());
        }
        Step::Continue
    }

    /// The top frame has no more text for now, and no markup is under way.
    fn end_of_text(&mut self) -> Result<Step> {
        let stack = &mut self.entities.stack;
        let top = stack.top();
        if top.expects_more()? {
            return Ok(Step::NeedInput);
        }
        self.sections.check_closed(stack)?;
        let next = match top.role() {
            Role::Input => {
                self.prolog.end_of_input(stack, &mut self.notices)?;
                self.notices.warn_of_padding(stack.top());
                self.state = State::Done;
                return Ok(Step::Done);
            }
            Role::BetweenDeclarations => State::Between,
            Role::ExternalSubset => State::DoctypeClosed,
            // It held the end of a declaration, and has no event of its own.
            _ => return self.leave_for_good().map(|()| Step::Continue),
        };
        let ended = Current::EntityEnd(top.entity());
        stack.locate_events_at(top.reference().cloned());
        self.leave_for_good()?;
        Ok(self.emit(ended, next))
    }

    /// Does what must be done before the top frame, which has been read to its end, is left.
    fn prepare_to_leave(&mut self) {
        self.notices.warn_of_padding(self.entities.stack.top());
        self.sections.fix_locations(&self.entities.stack);
    }

    fn leave_for_good(&mut self) -> Result<()> {
        self.prepare_to_leave();
        self.entities.leave_for_good()
    }
}

impl Machine for Parser {
    fn advance(&mut self) -> Result<Step> {
        match self.entities.stack.keeper() {
            None => self.step(),
            Some(keeper) => self.step_for(keeper),
        }
    }

    fn feed(&mut self, bytes: &[u8]) {
        // Feeding moves the window's text, so offsets in it must become positions first.
        self.sections.fix_locations(&self.entities.stack);
        self.entities.stack.window().feed(bytes);
    }

    fn fail(&mut self, cause: io::Error) {
        self.hold(Err(self.entities.read_error(cause)));
    }

    fn wanted(&self) -> Option<Wanted> {
        self.entities.wanted()
    }

    fn answer(&mut self, answer: io::Result<Option<Opened>>) -> bool {
        if let Some(answered) = self.entities.answer(answer).transpose() {
            let result = answered.map(|(followed, role)| self.followed(followed, role));
            self.hold(result);
        }
        true
    }
}
