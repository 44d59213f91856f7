//! A declaration with its parameter entities expanded, and the map back to where each piece was.
//!
//! The *home* frame is the one in which the declaration starts. Its window keeps the whole of the
//! declaration as written, so places in it stay offsets until someone asks. Other frames are gone
//! by then, so their pieces are located at once. The map also says which reference gave which span
//! of the declaration: see [`Splice::reference_at`].

use std::cell::Cell;

use super::expansions::Expansions;
use crate::decl::reference_map::{MappedReference, ReferenceMap};
use crate::decl::span::Span;
use crate::entity::{Frame, Stack, Trace, placed};
use crate::error::Error;
use crate::input::lines;
use crate::location::Position;
use crate::syntax::diagnose::{Diagnosis, Preceding};
use crate::text::boundary::Boundaries;
use crate::text::{copy, work};

/// Bounds the map. Later pieces are located at their reference in the home frame.
const MOST_FOREIGN: usize = 1 << 16;

/// Text from a frame other than home.
struct Foreign {
    /// In the spliced text.
    spliced: Span,
    /// Where its first byte was.
    start: Trace,
    /// If it has lines of its own, the offset and the position last asked for.
    last: Option<Cell<(usize, Position)>>,
}

#[derive(Default)]
pub(super) struct Splice {
    /// The declaration so far. It stays empty as long as the home frame's text will do: until the
    /// first reference, or until the declaration is found to be cut short.
    text: String,
    /// Where the top frame's text that is not yet in `text` starts, from its mark.
    uncopied: usize,
    /// Where the first reference that was not expanded is in `text`.
    first_unexpanded: Option<usize>,
    /// Whether any of the declaration came from the network.
    remote: bool,
    home_depth: usize,
    home_serial: u64,
    /// The home frame, if it ended before the declaration did.
    former_home: Option<Box<Frame>>,
    /// The references in the home frame, in order.
    references: ReferenceMap,
    /// The pieces of `text` that came from other frames, in order.
    foreign: Vec<Foreign>,
    /// Where the text of each frame entered for this declaration starts in `text`.
    frame_starts: Vec<usize>,
    /// The references in any frame, if origins are recorded.
    expansions: Expansions,
}

impl Splice {
    pub(super) fn new(records_origins: bool) -> Self {
        Self { expansions: Expansions::new(records_origins), ..Self::default() }
    }

    pub(super) fn expansions(&self) -> &Expansions {
        &self.expansions
    }

    /// Starts on the markup at the top frame's mark.
    #[inline(always)]
    pub(super) fn begin(&mut self, stack: &Stack) {
        if !self.text.is_empty() {
            self.clear();
        }
        (self.home_depth, self.home_serial, self.remote) =
            (stack.depth(), stack.top().serial(), stack.top().is_remote());
    }

    #[inline(never)]
    fn clear(&mut self) {
        self.text.clear();
        self.references.0.clear();
        self.foreign.clear();
        self.frame_starts.clear();
        self.expansions.clear();
        (self.uncopied, self.first_unexpanded, self.former_home) = (0, None, None);
    }

    #[inline]
    pub(super) fn home<'a>(&'a self, stack: &'a Stack) -> &'a Frame {
        self.former_home.as_deref().unwrap_or_else(|| stack.at(self.home_depth))
    }

    /// The depth of the home frame, while it is on the stack.
    pub(super) fn home_depth(&self) -> Option<usize> {
        self.former_home.is_none().then_some(self.home_depth)
    }

    #[inline]
    pub(super) fn is_home(&self, frame: &Frame) -> bool {
        frame.serial() == self.home_serial
    }

    /// What has been spliced so far, which is nothing for a declaration without references.
    #[inline(always)]
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Where the first reference that was not expanded is in the text.
    pub(super) fn first_unexpanded(&self) -> Option<usize> {
        self.first_unexpanded
    }

    #[inline]
    pub(super) fn is_remote(&self) -> bool {
        self.remote
    }

    /// Notes that part of the declaration came from the network, if it is `remote`.
    #[inline]
    pub(super) fn taint(&mut self, remote: bool) {
        self.remote |= remote;
    }

    /// The whole declaration, once it has been gathered.
    #[inline]
    pub(super) fn whole<'a>(&'a self, stack: &'a Stack) -> &'a str {
        if self.text.is_empty() { stack.at(self.home_depth).window.marked() } else { &self.text }
    }

    /// The declaration, and whatever follows it in the same buffer.
    #[inline(always)]
    pub(super) fn onward<'a>(&'a self, stack: &'a Stack) -> &'a str {
        let window = &stack.at(self.home_depth).window;
        if self.text.is_empty() { &window.text[window.mark..] } else { &self.text }
    }

    /// The length of the declaration up to `end` in `top`: as written or expanded, whichever is more.
    #[inline]
    pub(super) fn size(&self, top: &Frame, end: usize) -> usize {
        let written = end - top.window.mark;
        written.max(self.text.len() + written - self.uncopied)
    }

    /// Copies the text of `top` up to its position.
    #[inline(always)]
    pub(super) fn copy(&mut self, top: &Frame) {
        let (from, end) = (top.window.mark + self.uncopied, top.window.pos);
        work::record(end - from);
        let spliced = Span::new(self.text.len(), self.text.len() + end - from);
        copy::push_prefix::<32>(&mut self.text, &top.window.text[from..], end - from);
        self.uncopied = end - top.window.mark;
        if !self.is_home(top) && from < end {
            self.map_foreign(spliced, top, from);
        }
    }

    #[cold]
    fn map_foreign(&mut self, spliced: Span, frame: &Frame, from: usize) {
        if self.foreign.len() < MOST_FOREIGN {
            let start = frame.trace(from);
            let last = frame
                .is_external_entity()
                .then(|| Cell::new((spliced.range().start, start.location.position)));
            self.foreign.push(Foreign { spliced, start, last });
        }
    }

    /// Passes the reference of `length` bytes at the position of `top`, and starts its expansion.
    #[inline]
    pub(super) fn open_reference(&mut self, top: &Frame, length: usize) {
        self.copy(top);
        if self.is_home(top) {
            let written = Span::new(self.uncopied, self.uncopied + length);
            self.references.0.push(MappedReference {
                written,
                spliced: Span { start: self.text.len() as u32, end: u32::MAX },
            });
        }
        self.uncopied += length;
        self.text.push(' ');
        if self.expansions.is_recording() {
            let name = top.window.pos + "%".len()..top.window.pos + length - ";".len();
            self.expansions.open(&top.window.text[name], self.text.len());
        }
    }

    /// Ends an expansion, back in `top`, with `text`.
    #[inline]
    pub(super) fn close_reference(&mut self, top: &Frame, text: &str) {
        work::record(text.len());
        self.text.push_str(text);
        self.expansions.close(self.text.len());
        self.text.push(' ');
        if let Some(last) =
            self.references.0.last_mut().filter(|_| top.serial() == self.home_serial)
        {
            last.spliced.end = self.text.len() as u32;
        }
    }

    /// Ends an expansion with the reference itself.
    pub(super) fn leave_unexpanded(&mut self, name: &str, stack: &Stack) {
        self.first_unexpanded.get_or_insert(self.text.len());
        self.text.extend(["%", name]);
        self.close_reference(stack.top(), ";");
    }

    /// The top frame is new, and holds the expansion.
    pub(super) fn entered(&mut self) {
        self.frame_starts.push(self.text.len());
        self.uncopied = 0;
    }

    /// Goes on in the top frame, now that `frame` has been copied and taken off. Returns where its
    /// text starts, if all of that is in this declaration.
    pub(super) fn left(&mut self, frame: Frame, stack: &mut Stack) -> Option<usize> {
        if self.is_home(&frame) {
            self.former_home = Some(Box::new(frame));
        } else {
            stack.recycle(frame);
        }
        let is_back_home = self.is_home(stack.top());
        let window = stack.window();
        if !is_back_home {
            window.mark = window.pos;
        }
        self.uncopied = window.pos - window.mark;
        self.close_reference(stack.top(), "");
        self.frame_starts.pop()
    }

    /// The references in the home frame.
    #[inline(always)]
    pub(super) fn references(&self) -> &ReferenceMap {
        &self.references
    }

    /// The reference, as written in the home frame, whose expansion holds the offset `at`.
    #[inline]
    pub(super) fn reference_at<'a>(&'a self, at: usize, stack: &'a Stack) -> Option<&'a str> {
        let reference = self
            .references
            .last_from(at)
            .filter(|reference| reference.spliced.range().contains(&at))?;
        let window = &self.home(stack).window;
        Some(reference.written.of(&window.text[window.mark..]))
    }

    /// The reference in the home frame that only white space parts from the offset `at`.
    pub(super) fn reference_before<'a>(
        &'a self,
        at: usize,
        stack: &'a Stack,
    ) -> Option<Preceding<'a>> {
        let spliced = self.references.last_from(at)?.spliced.range();
        let is_empty = self.text.get(spliced.clone())?.trim_ascii().is_empty();
        let follows = self.text.get(spliced.end - 1..at)?.trim_ascii().is_empty();
        let written = self.reference_at(spliced.start, stack)?;
        follows.then_some(Preceding { written, is_empty, touches: at <= spliced.end })
    }

    /// The error for a diagnosis of the declaration.
    #[cold]
    pub(super) fn explain(&self, diagnosis: Diagnosis, stack: &Stack) -> Error {
        placed(diagnosis, |at| self.trace(at, stack))
    }

    /// Where the offset `at` of the declaration came from.
    pub(super) fn trace(&self, at: usize, stack: &Stack) -> Trace {
        let after = self.foreign.partition_point(|piece| piece.spliced.range().end <= at);
        if let Some(piece) =
            self.foreign.get(after).filter(|piece| piece.spliced.range().contains(&at))
        {
            let mut trace = piece.start.clone();
            if let Some(last) = &piece.last {
                let start = (piece.spliced.range().start, trace.location.position);
                let (from, known) = if last.get().0 <= at { last.get() } else { start };
                trace.location.position = lines::advance(known, &self.text[from..at]);
                last.set((at, trace.location.position));
            }
            return trace;
        }
        let home = self.home(stack);
        let written = home.window.mark + self.references.written_offset(at);
        let trace = home.trace(home.window.text.boundary_before(written));
        match self.reference_at(at, stack) {
            Some(reference) => trace.through('%', &reference[1..reference.len() - 1]),
            None => trace,
        }
    }
}
