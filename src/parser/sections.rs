//! `[61] conditionalSect`

use crate::entity::{Budget, Entities, Frame, Role, Stack, Trace, Verbatim};
use crate::error::{Error, ErrorKind, Result};
use crate::event::notice::WarningKind;
use crate::event::structure::SectionKeyword;
use crate::limits::Limit;
use crate::markup::Notices;
use crate::syntax;
use crate::text::boundary::Boundaries;
use crate::text::scan;

/// The size at which an ignored body is cut. It is fixed, so the pieces do not depend on buffers.
const PIECE: usize = 32 * 1024;
const CLOSER: &str = "]]>";

/// Where a section opens. Most close before anyone needs its line.
enum Start {
    /// An offset in the window of the frame at this depth.
    Offset {
        depth: usize,
        offset: usize,
    },
    Located(Trace),
}

struct Section {
    start: Start,
    /// The frame that holds its `<![`, until improper nesting has been reported.
    serial: Option<u64>,
}

impl Section {
    fn trace(&self, stack: &Stack) -> Trace {
        match self.start {
            Start::Offset { depth, offset } => stack.at(depth).trace(offset),
            Start::Located(ref trace) => trace.clone(),
        }
    }
}

/// Where the scan of an ignored body has stopped.
pub(super) enum IgnoreStop {
    /// After a piece of the body, which is the marked text.
    Piece,
    /// At the `]]>` that ends the section.
    Closer,
    /// At the end of an entity that held the section's `[`. The body goes on after the reference.
    EndOfEntity,
    NeedInput,
}

#[derive(Default)]
pub(super) struct Sections {
    /// Outermost first.
    open: Vec<Section>,
    /// The index in `open` and the frame's depth of each that is not located yet. Both ascend.
    unlocated: Vec<(usize, usize)>,
    /// How many sections are open inside an ignored one.
    ignored_depth: usize,
    /// The parameter entity that stands for the latest section's keyword, or "".
    keyword_reference: String,
}

impl Sections {
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn keyword_reference(&self) -> &str {
        &self.keyword_reference
    }

    pub(super) fn set_keyword_reference(&mut self, name: &str) {
        self.keyword_reference.clear();
        self.keyword_reference.push_str(name);
    }

    /// Locates the sections that open in the top frame, whose offsets are about to go stale.
    pub(super) fn fix_locations(&mut self, stack: &Stack) {
        let first = self.unlocated.partition_point(|&(_, depth)| depth < stack.depth());
        for (index, _) in self.unlocated.drain(first..) {
            let section = &mut self.open[index];
            section.start = Start::Located(section.trace(stack));
        }
    }

    /// Passes the head at the mark if it is like `<![%draft;[`, which modular DTDs have by the
    /// thousand, and so saves gathering it.
    #[inline(always)]
    pub(super) fn pass_switched_head(&mut self, entities: &mut Entities) -> Option<SectionKeyword> {
        let Entities { stack, budget, parameters, .. } = entities;
        let top = stack.top();
        if let Some((name, length)) = syntax::switched_head(&top.window.text[top.window.mark..])
            && let Some((_, text)) = parameters.verbatim(name, Verbatim::Declaration)
            && let Some(keyword) = syntax::switch(text)
            && length + text.len() <= budget.max_markup()
            && budget.try_charge_reference(text.len(), stack.depth())
        {
            self.set_keyword_reference(name);
            stack.window().pos += length;
            return Some(keyword);
        }
        None
    }

    /// Opens a section whose head starts at the mark of `home`. That frame is at `depth`, or has
    /// already ended.
    #[inline(always)]
    pub(super) fn open(
        &mut self,
        home: &Frame,
        depth: Option<usize>,
        budget: &Budget,
    ) -> Result<()> {
        if self.depth() >= budget.max_nesting() {
            return Err(home.at_mark().blame(budget.exceeded(Limit::Nesting)));
        }
        let start = match depth {
            Some(depth) => {
                self.unlocated.push((self.open.len(), depth));
                Start::Offset { depth, offset: home.window.mark }
            }
            None => Start::Located(home.at_mark()),
        };
        self.open.push(Section { start, serial: Some(home.serial()) });
        Ok(())
    }

    /// VC: Proper Conditional Section/PE Nesting, for the bracket just found in the top frame.
    #[inline]
    pub(super) fn check_nesting(&mut self, stack: &Stack, notices: &mut Notices) {
        let Some(section) = self.open.last_mut() else { return };
        if section.serial.take_if(|serial| *serial != stack.top().serial()).is_some() {
            let message = "the `<![`, `[` and `]]>` of this section are not all in one entity";
            notices.warn(
                WarningKind::ImproperSectionNesting,
                message,
                section.trace(stack).location,
            );
        }
    }

    /// Passes the `]]>` at the mark. A section must be open.
    pub(super) fn close(&mut self, stack: &mut Stack, notices: &mut Notices) -> Result<()> {
        // WFC: PE Between Declarations
        if self.depth() <= stack.top().outer_constructs() {
            let message = "this `]]>` closes a section that opens in another entity";
            let error = Error::new(ErrorKind::Syntax, message);
            return Err(stack
                .top()
                .at_mark()
                .blame(error.with_help("put the whole section in one entity")));
        }
        self.check_nesting(stack, notices);
        self.open.pop();
        self.unlocated.pop_if(|(index, _)| *index == self.open.len());
        stack.window().pos += CLOSER.len();
        Ok(())
    }

    /// Checks, at the end of the top frame, that it has closed the sections that it opened. An
    /// entity that was referred to inside markup need not.
    pub(super) fn check_closed(&self, stack: &Stack) -> Result<()> {
        let top = stack.top();
        let must_close = top.role() != Role::InDeclaration && self.depth() > top.outer_constructs();
        let Some(section) = self.open.last().filter(|_| must_close) else { return Ok(()) };
        let message =
            format!("this conditional section is not closed before the end of {}", top.describe());
        let error = Error::new(ErrorKind::Unclosed, message).with_help("end it with `]]>`");
        Err(section.trace(stack).blame(error))
    }

    /// Goes on with the piece of `[64] ignoreSectContents` that starts at the mark.
    pub(super) fn ignore(&mut self, entities: &mut Entities) -> Result<IgnoreStop> {
        loop {
            let window = entities.stack.window();
            let limit = window.text.boundary_after(window.mark + PIECE).max(window.pos);
            window.pos = scan::any_of(&window.bytes()[..limit], window.pos, *b"[]");
            let (before, rest) = window.text.split_at(window.pos);
            if window.pos - window.mark >= PIECE {
                return Ok(IgnoreStop::Piece);
            } else if rest.starts_with(CLOSER) && self.ignored_depth > 0 {
                self.ignored_depth -= 1;
                window.pos += CLOSER.len();
            } else if rest.starts_with(CLOSER) {
                return Ok(if window.pos == window.mark {
                    IgnoreStop::Closer
                } else {
                    IgnoreStop::Piece
                });
            } else if CLOSER.starts_with(rest) {
                return self.ignore_to_the_end(&mut entities.stack);
            } else if rest.starts_with('[') && before.ends_with("<!") {
                window.pos += 1;
                self.nest_ignored(entities)?;
            } else {
                window.pos += 1;
            }
        }
    }

    fn nest_ignored(&mut self, entities: &Entities) -> Result<()> {
        self.ignored_depth += 1;
        if self.depth() + self.ignored_depth > entities.budget.max_nesting() {
            let top = entities.stack.top();
            let at = top.trace(top.window.pos - "<![".len());
            return Err(at.blame(entities.budget.exceeded(Limit::Nesting)));
        }
        Ok(())
    }

    /// What is left of the window may be the start of `]]>`, and is no more than that.
    fn ignore_to_the_end(&self, stack: &mut Stack) -> Result<IgnoreStop> {
        if stack.top().expects_more()? {
            return Ok(IgnoreStop::NeedInput);
        }
        self.check_closed(stack)?;
        let window = stack.window();
        window.pos = window.text.len();
        Ok(if window.pos > window.mark { IgnoreStop::Piece } else { IgnoreStop::EndOfEntity })
    }
}

/// Checks that a section may stand at the mark of `top`.
pub(super) fn check_allowed(top: &Frame) -> Result<()> {
    if !top.is_within_external() {
        let message = "a conditional section cannot stand in the internal subset";
        let error = Error::new(ErrorKind::Syntax, message);
        return Err(top.at_mark().blame(error.with_help("move it to an external file")));
    }
    Ok(())
}
