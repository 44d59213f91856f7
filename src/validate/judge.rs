//! Taking each token of a document to the constraints that concern it.

use std::sync::Arc;

use super::attributes::TagCheck;
use super::children::Children;
use super::ids::Ids;
use super::prolog::{judge_dtd, judge_root, no_dtd, no_elements};
use super::report::{Report, Site};
use crate::error::Result;
use crate::event::Event;
use crate::event::notice::{SkipContext, SkipReason, Skipped};
use crate::schema::compiled::ContentClass;
use crate::schema::{Finding, FindingKind};
use crate::syntax::reference::PREDEFINED;
use crate::text::words::did_you_mean;
use crate::text::{chars, scan};
use crate::xml::content::{DocumentParser, Token, advice, html_code_point};
use crate::xml::unread::unread;

/// No more findings than this wait for the words of an earlier one.
const MOST_WAITING: usize = 64;

pub(super) struct Judge {
    children: Children,
    ids: Ids,
    report: Report,
    /// Whether the document has turned out to have no DTD, or one that declares no element. Only
    /// its form is then judged.
    lacks_dtd: bool,
}

impl Judge {
    /// A judge that does not report the kinds that are `allowed`.
    pub(super) fn new(allowed: Arc<[FindingKind]>) -> Self {
        Self {
            children: Children::new(),
            ids: Ids::default(),
            report: Report::new(allowed),
            lacks_dtd: false,
        }
    }

    /// Judges the current token of `parser`. An error means that validation cannot go on.
    #[inline(always)]
    pub(super) fn take(&mut self, parser: &DocumentParser) -> Result<()> {
        match parser.token() {
            Token::Start => self.start(parser),
            Token::End => self.children.end(
                &parser.document_type().dtd,
                &parser.entities().stack,
                &mut self.report,
            ),
            Token::Text | Token::Character | Token::EntityText(_)
                if matches!(self.children.content(), ContentClass::Mixed | ContentClass::Any) =>
            {
                Ok(())
            }
            _ => self.take_rarer(parser),
        }
    }

    /// Whether [`next_finding`](Self::next_finding) may have one.
    #[inline(always)]
    pub(super) fn has_findings(&mut self, parser: &DocumentParser) -> bool {
        self.report.len() > 0 && self.has_ready(parser)
    }

    /// Does the work that has been put off. It must be called before the parser is fed.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, parser: &DocumentParser) {
        self.ids.catch_up(&parser.entities().stack, &mut self.report);
    }

    #[cold]
    fn has_ready(&mut self, parser: &DocumentParser) -> bool {
        self.catch_up(parser);
        if self.report.len() > MOST_WAITING && !self.report.has_ready() {
            self.settle(parser);
        }
        self.report.has_ready()
    }

    pub(super) fn next_finding(&mut self) -> Option<Finding> {
        self.report.take()
    }

    /// Makes every finding so far ready, without waiting for more of the document.
    pub(super) fn settle(&mut self, parser: &DocumentParser) {
        self.catch_up(parser);
        self.children.settle_all(&parser.document_type().dtd, &mut self.report);
    }

    /// Finds some more of what only the end of the document shows, and says whether there was any.
    pub(super) fn conclude(&mut self, parser: &DocumentParser) -> bool {
        self.ids.report_unmatched(parser.document_type().dtd.compiled(), &mut self.report)
    }

    #[inline(always)]
    fn start(&mut self, parser: &DocumentParser) -> Result<()> {
        let tag = parser.parsed_tag();
        let needs_attributes =
            match tag.element.and_then(|child| self.children.start_as_before(child)) {
                Some(needs_attributes) => needs_attributes,
                None => self.start_anew(parser)?,
            };
        if needs_attributes
            || ((!tag.written.is_empty() || parser.is_standalone()) && !self.lacks_dtd)
        {
            self.check_attributes(parser);
        }
        Ok(())
    }

    #[inline(never)]
    fn check_attributes(&mut self, parser: &DocumentParser) {
        let tag = (parser.tag(), &parser.document_type().dtd);
        TagCheck::new(
            tag,
            parser.entities(),
            parser.is_standalone(),
            &mut self.ids,
            &mut self.report,
        )
        .run();
    }

    /// Takes a start tag by a step that is new, or wrong. Says whether its attributes are to be checked.
    #[inline(never)]
    fn start_anew(&mut self, parser: &DocumentParser) -> Result<bool> {
        let (tag, document_type, stack) =
            (parser.tag(), parser.document_type(), &parser.entities().stack);
        if self.lacks_dtd {
            return Ok(false);
        }
        if self.children.is_outside() {
            if parser.dtd().is_none() {
                self.lacks_dtd = true;
                self.report.add(no_dtd(stack));
                return Ok(false);
            }
            if document_type.doctype.is_none() {
                judge_dtd(document_type, stack.top().at_mark().location, &mut self.report);
            }
            if document_type.dtd.compiled().declared_names().next().is_none() {
                self.lacks_dtd = true;
                self.report.add(no_elements(tag.name(), stack));
                return Ok(false);
            }
            judge_root(tag.name(), document_type, stack, &mut self.report);
        }
        self.children.start(
            (tag.name(), tag.tag.element),
            &document_type.dtd,
            stack,
            &mut self.report,
        )?;
        Ok(true)
    }

    #[inline(never)]
    fn take_rarer(&mut self, parser: &DocumentParser) -> Result<()> {
        match (parser.token(), self.children.content()) {
            (Token::Doctype, _) => {
                let document_type = parser.document_type();
                if let Some(at) =
                    document_type.doctype.as_ref().and_then(|doctype| doctype.location())
                {
                    judge_dtd(document_type, at, &mut self.report);
                }
            }
            (Token::Dtd | Token::Notice, _) => return self.notice(parser),
            (_, ContentClass::Empty) => self.in_empty(parser),
            (
                Token::Text | Token::EntityText(_) | Token::Character | Token::CData,
                ContentClass::Children,
            ) => return self.among_children(parser),
            _ => {}
        }
        Ok(())
    }

    fn notice(&mut self, parser: &DocumentParser) -> Result<()> {
        match parser.dtd_event() {
            // Section 4.4.3: to validate, the text must be included.
            Event::Skipped(skipped) if skipped.reason() == SkipReason::NotLoaded => {
                return Err(unread(&skipped));
            }
            Event::Skipped(skipped) if skipped.context == SkipContext::Content => {
                return self.undeclared_entity(&skipped, parser);
            }
            // Those in the DTD are among its findings.
            Event::Warning(warning) if parser.token() == Token::Notice => {
                let kind = FindingKind::Reader(warning.kind());
                self.report.add(Finding::in_document(
                    kind,
                    warning.location(),
                    warning.message().to_owned(),
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// VC: Entity Declared
    fn undeclared_entity(&mut self, skipped: &Skipped<'_>, parser: &DocumentParser) -> Result<()> {
        let (name, entities) = (skipped.name(), parser.entities());
        let declared = entities.general.names().map(|(name, _)| name).chain(PREDEFINED);
        let nearest =
            html_code_point(name).map_or_else(|| self.report.nearest(name, declared), |_| None);
        let finding = Finding::in_document(
            FindingKind::UndeclaredEntity,
            skipped.location(),
            skipped.to_string(),
        );
        let mut finding = finding.with_context(entities.stack.top().links(), None);
        finding.set_help(nearest.map_or_else(|| advice(name), did_you_mean));
        self.report.add(finding);
        // The marked text is the reference itself, or else the tag that holds it.
        let is_in_tag = entities.stack.top().window.marked().starts_with('<');
        if is_in_tag {
            Ok(())
        } else {
            self.children.pass_unknown(&parser.document_type().dtd, &entities.stack)
        }
    }

    /// VC: Element Valid, clause 1.
    #[cold]
    fn in_empty(&mut self, parser: &DocumentParser) {
        let what = match parser.token() {
            Token::Text if parser.text().chars().all(chars::is_space) => "white space",
            Token::Text | Token::Character => "text",
            Token::CData => "a CDATA section",
            Token::Comment => "a comment",
            Token::Instruction => "a processing instruction",
            _ => "a reference to an entity",
        };
        let site = Site::at(&parser.entities().stack, 0);
        self.report.add(self.children.mute(&parser.document_type().dtd).not_empty(site, what));
    }

    /// VC: Element Valid, clause 2, for character data.
    fn among_children(&mut self, parser: &DocumentParser) -> Result<()> {
        let (dtd, stack) = (&parser.document_type().dtd, &parser.entities().stack);
        let (token, text) = (parser.token(), parser.text());
        let spaces = scan::spaces(text.as_bytes(), 0);
        let site = |offset: usize| Site::at(stack, if token == Token::Text { offset } else { 0 });
        let first = text[spaces..].chars().next();
        if first.is_none() && !matches!(token, Token::CData | Token::Character) {
            if parser.is_standalone()
                && let Some(parent) = self.children.stray_space(dtd)
            {
                self.report.add(parent.space_in_standalone(site(0)));
            }
        } else if self.report.wants(FindingKind::UnexpectedText) {
            let (what, help) = match unseen_text(token, first) {
                Some((what, help)) => (what, help.to_owned()),
                None => {
                    let wrappers = self.children.stray_text(dtd, stack)?;
                    let place = if wrappers.is_empty() { "an element" } else { &wrappers };
                    let what = if token == Token::CData { "a CDATA section" } else { "text" };
                    (what.into(), format!("remove it, or put it in {place}"))
                }
            };
            self.report.add(self.children.mute(dtd).stray_text(site(spaces), &what, help));
        }
        Ok(())
    }
}

/// Names character data that looks like white space and counts as text, and says what to do. `first`
/// is the first of its characters that is not white space.
fn unseen_text(token: Token, first: Option<char>) -> Option<(String, &'static str)> {
    let is_invisible = |c: char| {
        c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
    };
    Some(match (token, first) {
        (Token::CData, None) => {
            ("a CDATA section".into(), "remove it; even one of white space counts as text")
        }
        (_, None) => ("a reference to white space".into(), "write the white space itself"),
        (_, Some('\u{A0}')) => {
            ("a no-break space (U+00A0)".into(), "replace it with a plain space")
        }
        (_, Some(c)) if is_invisible(c) => {
            let what = format!("the invisible character U+{:04X}", u32::from(c));
            (what, "remove it: XML does not count it as white space")
        }
        _ => return None,
    })
}
