//! Telling what comes next in a document, and handing the work to the part that knows that markup.
//!
//! Each step ends with a [`Token`]. A reader makes an event of it; a validator looks at it as it is.

use std::task::Poll;
use std::{io, mem};

use super::elements::{ElementReader, Started};
use super::namespaces::Namespaces;
use super::outside::{Part, no_root, stray};
use super::reference::{Meaning, pass_reference, undeclared};
use super::text::{CDATA_OPENER, CData, Piece, resume_text, start_text};
use super::token::Token;
use crate::entity::{
    Entities, EntityReference, Followed, Opened, Remembering, Role, Unread, Wanted,
};
use crate::error::{Error, ErrorKind, Result};
use crate::event::Event;
use crate::event::notice::SkipContext;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::machine::{Machine, Step};
use crate::markup::{CommentScan, NameScan, Notices, OpeningScan, scan_instruction, skip_reason};
use crate::schema::compiled::ContentClass;
use crate::settings::Settings;
use crate::text::scan;
use crate::xml::dtd::{DoctypeReader, DocumentType, Dtd, Sharing};
use crate::xml::tag::{Tag, TagView, ValuesEnd};

/// Where to take up the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// In the root element, between one thing and the next.
    Content,
    /// After the start of an element that ends in the same tag.
    SelfClosed,
    /// Before or after the root element, between one thing and the next.
    Outside,
    /// At the start of the input or of an external entity, which may have a declaration.
    Opening,
    Doctype,
    StartTag,
    Values,
    EndTag,
    Text,
    /// At the start of a piece of a CDATA section.
    BeforeCData,
    /// In such a piece.
    CData,
    /// At the section's `]]>`.
    AfterCData,
    Comment,
    Instruction,
    /// Waiting for the driver's answer to [`Step::NeedEntity`].
    Resolving,
    /// Showing notices, after which the work that was suspended goes on.
    Notices,
    Done,
}

pub(crate) struct DocumentParser {
    state: State,
    /// What the last step ended with.
    token: Token,
    /// The state and the token that notices have displaced.
    suspended: (State, Token),
    /// How far the document has got.
    part: Part,
    settings: Settings,
    /// Whether its XML declaration says that it is.
    standalone: bool,
    /// Whether the document gives a version after 1.0. It is read by the rules of 1.0 all the same.
    is_of_later_version: bool,
    /// Whether [`Token::ReferenceInEmpty`] is wanted.
    is_validating: bool,
    /// The DOCTYPE's reader has these while it is there.
    entities: Entities,
    sharing: Sharing,
    /// Only while the DOCTYPE is being read.
    doctype_reader: Option<Box<DoctypeReader>>,
    /// That of a document with no DTD, until there is one.
    document_type: DocumentType,
    elements: ElementReader,
    // Each of these four keeps the place in its markup when that runs off the window.
    cdata: CData,
    opening: OpeningScan,
    comment: CommentScan,
    reference_name: NameScan,
    /// The text of [`Token::Character`].
    character: String,
    notices: Notices,
}

impl DocumentParser {
    /// A parser for the stream `source`, whose encoding may be known from outside.
    pub(crate) fn new(settings: Settings, source: Source, encoding: Option<Encoding>) -> Self {
        // A document cannot be read without its entities.
        let settings = Settings { expand: true, keep_general: true, ..settings };
        let mut entities = Entities::new(&settings, source, encoding);
        entities.general.remember(Remembering::Everything);
        Self {
            state: State::Opening,
            token: Token::Notice,
            suspended: (State::Done, Token::Notice),
            part: Part::BeforeDoctype,
            standalone: false,
            is_of_later_version: false,
            is_validating: false,
            entities,
            sharing: Sharing::default(),
            doctype_reader: None,
            document_type: DocumentType::without_doctype(None),
            elements: ElementReader::new(&settings),
            cdata: CData::default(),
            opening: OpeningScan::default(),
            comment: CommentScan::default(),
            reference_name: NameScan::default(),
            character: String::new(),
            notices: Notices::new(settings.lenient),
            settings,
        }
    }

    /// Has `dtd` take the place of the external subset. If that is too late, the reading fails.
    pub(crate) fn give(&mut self, dtd: Dtd) {
        self.sharing.given = Some(dtd);
        if self.part != Part::BeforeDoctype || self.doctype_reader.take().is_some() {
            let message = "a DTD was given after the reader had come to the document's own";
            let error = Error::new(ErrorKind::Resolve, message);
            self.hold(Err(error.with_help("call `with_dtd` before reading")));
        }
    }

    /// What the document may use in place of reading its external subset.
    pub(crate) fn sharing(&mut self) -> &mut Sharing {
        &mut self.sharing
    }

    /// Also reports what only a validator needs.
    pub(crate) fn report_for_validation(&mut self) {
        self.is_validating = true;
    }

    /// What the last [`Step::Event`] announced.
    #[inline(always)]
    pub(crate) fn token(&self) -> Token {
        self.token
    }

    #[inline(always)]
    pub(crate) fn entities(&self) -> &Entities {
        &self.entities
    }

    #[inline(always)]
    pub(crate) fn document_type(&self) -> &DocumentType {
        &self.document_type
    }

    /// The DTD, once the document has come to it and if it has one.
    pub(crate) fn dtd(&self) -> Option<&Dtd> {
        let DocumentType { doctype, dtd, is_shared, .. } = &self.document_type;
        (doctype.is_some() || *is_shared).then_some(dtd)
    }

    #[inline(always)]
    pub(crate) fn is_standalone(&self) -> bool {
        self.standalone
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// How many elements are open.
    pub(crate) fn depth(&self) -> usize {
        self.elements.open_elements().depth()
    }

    /// The tag of [`Token::Start`].
    #[inline(always)]
    pub(crate) fn tag(&self) -> TagView<'_> {
        let window = &self.entities.stack.top().window;
        let text = &window.text[window.mark..];
        TagView { tag: self.elements.tag(), text, dtd: self.document_type.dtd.compiled() }
    }

    /// The same without its text, which is quicker to get.
    #[inline(always)]
    pub(crate) fn parsed_tag(&self) -> &Tag {
        self.elements.tag()
    }

    #[inline(always)]
    pub(crate) fn namespaces(&self) -> Option<&Namespaces> {
        self.elements.namespaces()
    }

    /// The text of a token that is character data.
    #[inline(always)]
    pub(crate) fn text(&self) -> &str {
        match self.token {
            Token::Character => &self.character,
            Token::EntityText(id) => self.entities.general.text(id),
            _ => self.entities.stack.top().window.marked(),
        }
    }

    /// What the innermost open element may hold.
    #[inline(always)]
    pub(crate) fn content(&self) -> ContentClass {
        self.elements.open_elements().content()
    }

    /// The event of [`Token::Dtd`] or [`Token::Notice`].
    pub(crate) fn dtd_event(&self) -> Event<'_> {
        self.doctype_reader.as_ref().map_or_else(|| self.notices.event(), |reader| reader.event())
    }

    /// As [`Machine::advance`]. If `QUIET`, text that cannot make a document invalid is passed over.
    #[inline(always)]
    pub(crate) fn step<const QUIET: bool>(&mut self) -> Result<Step> {
        let result = match self.state {
            State::Content => self.next_in_content::<QUIET>(),
            State::SelfClosed => Ok(self.emit_end()),
            _ => return self.resume(),
        };
        // The work in content reports its notices itself.
        if result.is_ok() { result } else { self.report(result) }
    }

    /// `[43] content`
    #[inline(always)]
    fn next_in_content<const QUIET: bool>(&mut self) -> Result<Step> {
        let content = self.content();
        let takes_text = !matches!(content, ContentClass::Children | ContentClass::Empty);
        loop {
            let window = self.entities.stack.window();
            window.mark = window.pos;
            match window.bytes()[window.pos..] {
                [b'<', b'/', ..] => return self.end_tag(),
                [b'<', b'!' | b'?', ..] | [b'<'] | [] => {
                    let result = self.rarer_markup();
                    return self.report(result);
                }
                [b'<', ..] => return self.start_tag(),
                [b'&', ..] => return self.reference(),
                // No other byte in this range gets past the input layer.
                [0..=b' ', ..]
                    if QUIET && content == ContentClass::Children && !self.standalone =>
                {
                    window.pos = scan::spaces(window.bytes(), window.pos);
                }
                _ => match start_text(window) {
                    true if QUIET && takes_text => {}
                    true => return Ok(self.emit(Token::Text, State::Content)),
                    false => return self.resume_text(),
                },
            }
        }
    }

    #[inline(never)]
    fn resume(&mut self) -> Result<Step> {
        let result = match self.state {
            State::Content | State::SelfClosed => Ok(Step::Continue),
            State::Outside => self.next_outside(),
            State::Opening => self.pass_xml_declaration(),
            State::Doctype => return self.read_doctype(),
            State::StartTag => self.gather_start_tag(),
            State::Values => self.normalize_values(),
            State::EndTag => self.gather_end_tag(),
            State::Text => self.resume_text(),
            State::BeforeCData => {
                self.entities.stack.start_markup();
                self.resume_cdata()
            }
            State::CData => self.resume_cdata(),
            State::AfterCData => {
                self.cdata.close(self.entities.stack.window());
                Ok(self.go_on(State::Content))
            }
            State::Comment => self.resume_comment(),
            State::Instruction => self.instruction(),
            State::Resolving => Ok(Step::NeedEntity),
            State::Notices => return self.release(),
            State::Done => Ok(Step::Done),
        };
        self.report(result)
    }

    /// Lets any notices go before `result`, and ends the reading if that is an error.
    #[inline(never)]
    fn report(&mut self, result: Result<Step>) -> Result<Step> {
        if self.state == State::Notices || (result.is_ok() && self.notices.is_empty()) {
            return result;
        }
        self.hold(result);
        self.release()
    }

    fn hold(&mut self, result: Result<Step>) {
        let state = if result.is_ok() { self.state } else { State::Done };
        self.notices.hold(result.map_err(|error| self.entities.stack.with_excerpt(error)));
        self.suspended = (state, self.token);
        (self.state, self.token) = (State::Notices, Token::Notice);
    }

    fn release(&mut self) -> Result<Step> {
        let result = self.notices.release();
        if !self.notices.is_holding() {
            (self.state, self.token) = self.suspended;
        }
        result
    }

    #[inline(always)]
    fn emit(&mut self, token: Token, next: State) -> Step {
        (self.token, self.state) = (token, next);
        Step::Event
    }

    fn go_on(&mut self, state: State) -> Step {
        self.state = state;
        Step::Continue
    }

    fn wait(&mut self, state: State) -> Step {
        self.state = state;
        Step::NeedInput
    }

    /// Emits `token` if its `scan` is finished, and otherwise waits for input in `state`.
    fn emit_scanned(&mut self, scan: Poll<()>, token: Token, state: State) -> Step {
        if scan.is_ready() { self.emit(token, self.between()) } else { self.wait(state) }
    }

    /// The state between one thing and the next.
    fn between(&self) -> State {
        if self.part == Part::Root { State::Content } else { State::Outside }
    }

    fn pass_xml_declaration(&mut self) -> Result<Step> {
        let Poll::Ready(declaration) =
            self.opening.resume(&mut self.entities, &mut self.notices)?
        else {
            return Ok(Step::NeedInput);
        };
        match declaration {
            Some(declaration) if self.part == Part::BeforeDoctype => {
                self.is_of_later_version = declaration.is_of_later_version();
                self.standalone = declaration.judge_for_document()?;
                return Ok(self.emit(Token::XmlDeclaration, State::Outside));
            }
            Some(declaration) if declaration.is_of_later_version() && !self.is_of_later_version => {
                return Err(declaration.later_than_document());
            }
            Some(declaration) => {
                declaration.judge_for_entity("an external entity", &mut self.notices)?
            }
            None => {}
        }
        Ok(self.go_on(self.between()))
    }

    /// `[22] prolog`, or the `[27] Misc` after the root.
    fn next_outside(&mut self) -> Result<Step> {
        let window = self.entities.stack.window();
        window.pos = scan::spaces(window.bytes(), window.pos);
        let window = self.entities.stack.start_markup();
        match window.bytes()[window.pos..] {
            [] | [b'<', b'!' | b'?', ..] => self.rarer_markup(),
            [b'<', next, ..] if next != b'/' && self.part != Part::AfterRoot => {
                if self.part == Part::BeforeDoctype && self.sharing.given.is_some() {
                    self.take_document_type(DocumentType::without_doctype(
                        self.sharing.given.clone(),
                    ));
                }
                self.part = Part::Root;
                Ok(self.go_on(State::Content))
            }
            _ => stray(self.entities.stack.top(), self.part),
        }
    }

    /// What starts with `<!` or `<?`, or is cut off by the end of the window.
    #[inline(never)]
    fn rarer_markup(&mut self) -> Result<Step> {
        let top = self.entities.stack.top();
        match &top.window.text[top.window.pos..] {
            "" => self.end_of_text(),
            "<" => self.gather_unless_more(),
            rest if rest.starts_with("<?") => self.instruction(),
            rest if rest.starts_with("<!--") => match self.comment.start(&mut self.entities) {
                true => Ok(self.emit(Token::Comment, self.between())),
                false => self.resume_comment(),
            },
            rest if rest.starts_with(CDATA_OPENER) && self.part == Part::Root => {
                self.cdata.start(self.entities.stack.window());
                self.resume_cdata()
            }
            rest if rest.starts_with("<!DOCTYPE") && self.part == Part::BeforeDoctype => {
                Ok(self.begin_doctype())
            }
            _ => stray(top, self.part),
        }
    }

    /// The window ends with a `<`. If the entity does too, that is a tag that is not closed.
    fn gather_unless_more(&mut self) -> Result<Step> {
        if self.entities.stack.top().expects_more()? {
            Ok(Step::NeedInput)
        } else {
            self.gather_start_tag()
        }
    }

    fn begin_doctype(&mut self) -> Step {
        let stand_in =
            Entities::new(&self.settings, self.entities.stack.top().source().clone(), None);
        let entities = mem::replace(&mut self.entities, stand_in);
        let reader =
            DoctypeReader::new(entities, self.settings, self.standalone, self.sharing.clone());
        self.doctype_reader = Some(Box::new(reader));
        self.token = Token::Dtd;
        self.go_on(State::Doctype)
    }

    /// Lets the DOCTYPE's reader work. It reports its own notices and errors.
    fn read_doctype(&mut self) -> Result<Step> {
        match self.doctype_reader.as_mut().map_or(Ok(Step::Done), |reader| reader.advance()) {
            Ok(Step::Done) => {}
            result => return result.inspect_err(|_| self.state = State::Done),
        }
        if let Some(reader) = self.doctype_reader.take() {
            let document_type = reader.finish(&mut self.entities);
            self.take_document_type(document_type);
        }
        self.part = Part::AfterDoctype;
        let step = self.emit(Token::Doctype, State::Outside);
        self.report(Ok(step))
    }

    fn take_document_type(&mut self, document_type: DocumentType) {
        let DocumentType { dtd, is_shared, .. } = &document_type;
        if *is_shared {
            self.entities.general.adopt(dtd.entities().clone());
            for skipped in dtd.document().skipped() {
                let at = skipped
                    .location()
                    .unwrap_or_else(|| self.entities.stack.top().at_mark().location);
                self.notices.skip(skipped.name(), skipped.reason(), skipped.context, at);
            }
        }
        self.entities.begin_content();
        self.document_type = document_type;
    }

    #[inline(always)]
    fn start_tag(&mut self) -> Result<Step> {
        match self.elements.start(&mut self.entities, self.document_type.dtd.compiled()) {
            Started::Finished => self.emit_start(),
            Started::Parsed => Ok(self.go_on(State::Values)),
            Started::Unparsed => Ok(self.go_on(State::StartTag)),
        }
    }

    fn gather_start_tag(&mut self) -> Result<Step> {
        match self.elements.gather_start(&mut self.entities, self.document_type.dtd.compiled())? {
            Started::Finished => self.emit_start(),
            Started::Parsed => self.normalize_values(),
            Started::Unparsed => Ok(self.wait(State::StartTag)),
        }
    }

    fn normalize_values(&mut self) -> Result<Step> {
        let dtd = self.document_type.dtd.compiled();
        match self.elements.normalize(&mut self.entities, dtd, self.standalone)? {
            ValuesEnd::End => self.emit_start(),
            ValuesEnd::Skipped(reference, why) => self.skip(&reference, why, State::Values),
        }
    }

    #[inline(always)]
    fn emit_start(&mut self) -> Result<Step> {
        self.elements.open(&mut self.entities, self.document_type.dtd.compiled())?;
        let next =
            if self.elements.tag().is_self_closing { State::SelfClosed } else { State::Content };
        Ok(self.emit(Token::Start, next))
    }

    #[inline(always)]
    fn end_tag(&mut self) -> Result<Step> {
        Ok(if self.elements.end(&mut self.entities) {
            self.emit_end()
        } else {
            self.go_on(State::EndTag)
        })
    }

    fn gather_end_tag(&mut self) -> Result<Step> {
        let gathered = self.elements.gather_end(&mut self.entities)?;
        Ok(if gathered.is_ready() { self.emit_end() } else { Step::NeedInput })
    }

    #[inline(always)]
    fn emit_end(&mut self) -> Step {
        self.elements.close();
        if self.elements.open_elements().depth() > 0 {
            return self.emit(Token::End, State::Content);
        }
        self.part = Part::AfterRoot;
        self.emit(Token::End, State::Outside)
    }

    #[inline(never)]
    fn resume_text(&mut self) -> Result<Step> {
        let scan = resume_text(&mut self.entities.stack)?;
        Ok(self.emit_scanned(scan, Token::Text, State::Text))
    }

    fn resume_cdata(&mut self) -> Result<Step> {
        Ok(match self.cdata.resume(&mut self.entities.stack)? {
            Piece::Inner => self.emit(Token::CData, State::BeforeCData),
            Piece::Last => self.emit(Token::CData, State::AfterCData),
            Piece::NeedInput => self.wait(State::CData),
        })
    }

    fn resume_comment(&mut self) -> Result<Step> {
        let scan = self.comment.resume(&mut self.entities, &mut self.notices)?;
        Ok(self.emit_scanned(scan, Token::Comment, State::Comment))
    }

    fn instruction(&mut self) -> Result<Step> {
        let scan = scan_instruction(&mut self.entities)?;
        Ok(self.emit_scanned(scan, Token::Instruction, State::Instruction))
    }

    #[inline(never)]
    fn reference(&mut self) -> Result<Step> {
        match pass_reference(&mut self.reference_name, &mut self.entities, self.standalone)? {
            Poll::Pending => Ok(Step::NeedInput),
            Poll::Ready(Meaning::Character(c)) => {
                self.character.clear();
                self.character.push(c);
                Ok(self.emit(Token::Character, State::Content))
            }
            Poll::Ready(Meaning::Text(id)) if self.entities.general.text(id).is_empty() => {
                Ok(self.passed_reference(State::Content))
            }
            Poll::Ready(Meaning::Text(id)) => Ok(self.emit(Token::EntityText(id), State::Content)),
            Poll::Ready(Meaning::Entity(reference)) => {
                let result = self.follow(reference);
                self.report(result)
            }
        }
    }

    fn follow(&mut self, reference: EntityReference) -> Result<Step> {
        let depth = self.elements.open_elements().depth();
        match self.entities.follow_general(reference, self.standalone, depth)? {
            Followed::Wanted if !self.settings.load_general => self.answered(Ok(None)),
            followed => self.followed(followed),
        }
    }

    fn answered(&mut self, answer: io::Result<Option<Opened>>) -> Result<Step> {
        self.entities
            .answer(answer)?
            .map_or(Ok(Step::Continue), |(followed, _)| self.followed(followed))
    }

    fn followed(&mut self, followed: Followed) -> Result<Step> {
        match followed {
            Followed::Skipped(reference, why) => self.skip(&reference, why, State::Content),
            Followed::Wanted => Ok(self.go_on(State::Resolving)),
            Followed::Entered if self.entities.stack.top().is_external_entity() => {
                Ok(self.passed_reference(State::Opening))
            }
            Followed::Entered => Ok(self.passed_reference(State::Content)),
        }
    }

    /// Goes on in `state`, after a reference that has given no token of its own.
    fn passed_reference(&mut self, state: State) -> Step {
        if self.is_validating && self.content() == ContentClass::Empty {
            return self.emit(Token::ReferenceInEmpty, state);
        }
        self.go_on(state)
    }

    fn skip(&mut self, reference: &EntityReference, why: Unread, next: State) -> Result<Step> {
        if why == Unread::Undeclared && self.document_type.entities_must_be_declared {
            return Err(undeclared(reference));
        }
        let at = reference.at.location.clone();
        self.notices.skip(reference.name(), skip_reason(why), SkipContext::Content, at);
        Ok(self.go_on(next))
    }

    /// The top frame has no more text for now, and no markup is under way.
    fn end_of_text(&mut self) -> Result<Step> {
        let (stack, open) = (&self.entities.stack, self.elements.open_elements());
        let top = stack.top();
        if top.expects_more()? {
            return Ok(Step::NeedInput);
        }
        // Section 4.3.2
        if open.depth() > top.outer_constructs() {
            return Err(open.unclosed(stack));
        }
        self.notices.warn_of_padding(top);
        match (top.role(), self.part) {
            (Role::Input, Part::AfterRoot) => Ok(self.go_on(State::Done)),
            (Role::Input, _) => Err(no_root(top)),
            _ => self.entities.leave_for_good().map(|()| Step::Continue),
        }
    }
}

impl Machine for DocumentParser {
    fn advance(&mut self) -> Result<Step> {
        self.step::<false>()
    }

    fn feed(&mut self, bytes: &[u8]) {
        if let Some(reader) = &mut self.doctype_reader {
            return reader.feed(bytes);
        }
        self.elements.fix_locations(&self.entities.stack);
        self.entities.stack.window().feed(bytes);
    }

    fn fail(&mut self, cause: io::Error) {
        match &mut self.doctype_reader {
            Some(reader) => reader.fail(cause),
            None => self.hold(Err(self.entities.read_error(cause))),
        }
    }

    fn wanted(&self) -> Option<Wanted> {
        self.doctype_reader
            .as_ref()
            .map_or_else(|| self.entities.wanted(), |reader| reader.wanted())
    }

    fn answer(&mut self, answer: io::Result<Option<Opened>>) -> bool {
        if let Some(reader) = &mut self.doctype_reader {
            return reader.answer(answer);
        }
        let result = self.answered(answer);
        self.hold(result);
        true
    }
}
