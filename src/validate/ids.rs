//! VC: ID and VC: IDREF.
//!
//! A look-up in a large table spends its time waiting for memory. So names wait where they stand, in
//! the input's window, and are looked up many at a time. No one can tell: the judge has them
//! [looked up](Ids::catch_up) before that window moves, and before any later finding is given.

use std::ops::Range;

use foldhash::HashMap;

use super::id_table::{IdTable, Note, RecordId};
use super::report::{Report, Site};
use crate::entity::{Frame, Stack};
use crate::input::window::Bookmark;
use crate::location::{Location, Position, Source};
use crate::schema::compiled::{AttributeId, Compiled};
use crate::schema::{Finding, FindingKind};
use crate::text::chars;
use crate::text::printable::Short;
use crate::text::speller::Speller;
use crate::text::words::did_you_mean;

/// The role of a name that is an ID. That of a name which has only been referred to is the
/// attribute that first did.
const DEFINED: u32 = u32::MAX;
/// The role of a name that may have been meant as an ID, in markup that has had its own finding.
const PRESUMED: u32 = u32::MAX - 1;

/// Names are looked up this many at a time.
const MOST_WAITING: usize = 64;
/// Unmatched references are reported this many at a time.
const BATCH: usize = 256;
/// The most IDs among which one is suggested.
const MOST_CANDIDATES: usize = 10_000;

/// The most bytes of names that are presumed, so that a document with no IDs takes little memory.
const MOST_PRESUMED: usize = 256 << 10;

/// The files in which names stand, by number.
#[derive(Default)]
struct Sources {
    list: Vec<Source>,
    numbers: HashMap<Source, u32>,
    /// The serial of the frame that was asked about last, and the answer.
    last: Option<(u64, u32)>,
    /// In the window of that frame.
    bookmark: Bookmark,
}

impl Sources {
    /// The note for the offset `at` in the window of `top`.
    #[inline]
    fn note(&mut self, role: u32, top: &Frame, at: usize) -> Note {
        let source = match self.last {
            Some((serial, source)) if serial == top.serial() => source,
            _ => self.number(top),
        };
        let position = match top.is_external_entity() {
            true => top.window.position_from(&mut self.bookmark, at),
            false => top.position(at),
        };
        Note { role, source, position }
    }

    #[cold]
    fn number(&mut self, top: &Frame) -> u32 {
        let number = *self.numbers.entry(top.source().clone()).or_insert_with(|| {
            self.list.push(top.source().clone());
            self.list.len() as u32 - 1
        });
        (self.last, self.bookmark) = (Some((top.serial(), number)), Bookmark::default());
        number
    }

    fn location(&self, note: Note) -> Location {
        Location { source: self.list[note.source as usize].clone(), position: note.position }
    }
}

/// One use of a name.
#[derive(Clone, Copy)]
struct Use {
    /// [`DEFINED`], or the attribute that refers to it.
    role: u32,
    hash: u64,
    /// Where that attribute is in its window.
    at: usize,
}

#[derive(Default)]
pub(super) struct Ids {
    table: IdTable,
    sources: Sources,
    /// What has not been looked up yet, each with its name's range in the input's window. All of it
    /// comes before every finding in the report.
    waiting: Vec<(Range<usize>, Use)>,
    /// How many names have been referred to, and neither defined nor reported.
    unmatched: usize,
    /// How far the table has been searched for them, once the document has ended.
    searched: Option<RecordId>,
    /// The bytes of the names that have been presumed.
    presumed: usize,
}

impl Ids {
    /// Takes the ID `name`, from the attribute `offset` bytes into the tag at the mark.
    #[inline(always)]
    pub(super) fn define(&mut self, name: &str, offset: usize, stack: &Stack, report: &mut Report) {
        self.take(name, DEFINED, offset, stack, report);
    }

    /// Takes a reference to `name` by the attribute `id`, which is `offset` bytes into that tag.
    #[inline(always)]
    pub(super) fn refer(
        &mut self,
        name: &str,
        (id, offset): (AttributeId, usize),
        stack: &Stack,
        report: &mut Report,
    ) {
        self.take(name, id, offset, stack, report);
    }

    /// Looks up the names that wait.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, stack: &Stack, report: &mut Report) {
        if !self.waiting.is_empty() {
            self.look_up_waiting(stack.at(0), report);
        }
    }

    /// Takes a value that may have been meant as an ID, so that references to it are not blamed.
    #[cold]
    pub(super) fn presume(&mut self, name: &str) {
        if self.presumed + name.len() > MOST_PRESUMED || !chars::is_name(name) {
            return;
        }
        self.presumed += name.len();
        // No finding gives its place.
        let note = Note { role: PRESUMED, source: 0, position: Position { line: 0, column: 0 } };
        if let Some(found) = self.table.find_or_add(name, self.table.hash(name), || note)
            && self.table.note(found).role < PRESUMED
        {
            self.unmatched -= 1;
            self.table.set_note(found, note);
        }
    }

    #[inline(always)]
    fn take(&mut self, name: &str, role: u32, offset: usize, stack: &Stack, report: &mut Report) {
        let window = &stack.top().window;
        let it = Use { role, hash: self.table.hash(name), at: window.mark + offset };
        // A value that was normalised, or is a default, is not in the window.
        let start = name.as_ptr().addr().wrapping_sub(window.text.as_ptr().addr());
        if start >= window.text.len() || stack.depth() > 0 || report.len() > 0 {
            return self.look_up_now(name, it, stack, report);
        }
        self.waiting.push((start..start + name.len(), it));
        if self.waiting.len() == MOST_WAITING {
            self.look_up_waiting(stack.top(), report);
        }
    }

    #[inline(never)]
    fn look_up_now(&mut self, name: &str, it: Use, stack: &Stack, report: &mut Report) {
        self.catch_up(stack, report);
        if let Some(repeat) = self.look_up(name, it, stack.top()) {
            report.add(*repeat);
        }
    }

    #[inline(never)]
    fn look_up_waiting(&mut self, input: &Frame, report: &mut Report) {
        let (mut waiting, mut repeats) = (std::mem::take(&mut self.waiting), Vec::new());
        self.table.warm::<MOST_WAITING>(waiting.iter().map(|(_, it)| it.hash));
        for (name, it) in waiting.drain(..) {
            repeats.extend(self.look_up(&input.window.text[name], it, input));
        }
        repeats.into_iter().rev().for_each(|repeat| report.add_first(repeat));
        self.waiting = waiting;
    }

    /// Enters a use of `name` in `frame`. Gives the finding if it repeats an ID.
    #[inline(always)]
    fn look_up(&mut self, name: &str, it: Use, frame: &Frame) -> Option<Box<Finding>> {
        let note = || self.sources.note(it.role, frame, it.at);
        let Some(found) = self.table.find_or_add(name, it.hash, note) else {
            self.unmatched += usize::from(it.role != DEFINED);
            return None;
        };
        if it.role == DEFINED {
            match self.table.note(found) {
                first @ Note { role: DEFINED, .. } => {
                    return Some(repeated(
                        name,
                        Site::in_frame(frame, it.at),
                        self.sources.location(first),
                    ));
                }
                Note { role: PRESUMED, .. } => {}
                _ => self.unmatched -= 1,
            }
            self.table.set_note(found, self.sources.note(DEFINED, frame, it.at));
        }
        None
    }

    /// Reports some more of the names that were referred to and never defined, each at its first
    /// use. Says whether there were any.
    pub(super) fn report_unmatched(&mut self, dtd: &Compiled, report: &mut Report) -> bool {
        let names = self.table.names_from(self.searched.unwrap_or_default());
        let batch: Vec<_> = names
            .filter(|(_, note, _)| note.role < PRESUMED)
            .take(BATCH.min(self.unmatched))
            .collect();
        let Some(&(.., next)) = batch.last() else { return false };
        // Only the first batch gets suggestions, since they take a pass over all the IDs.
        let is_candidate =
            |name: &&str| batch.iter().any(|(missing, ..)| may_be_slip(missing, name));
        let all =
            self.table.names_from(RecordId::default()).take_while(|_| self.searched.is_none());
        let defined = all.filter(|(_, note, _)| note.role == DEFINED).map(|(name, ..)| name);
        let mut speller = Speller::new(defined.filter(is_candidate).take(MOST_CANDIDATES));
        for &(name, note, _) in &batch {
            let (attribute, short) = (Short(dtd.attribute_name(note.role)), Short(name));
            let message = format!("`{attribute}` refers to `{short}`, which is no element's ID");
            let mut finding = Finding::in_document(
                FindingKind::UnknownId,
                Some(self.sources.location(note)),
                message,
            );
            let help = speller.nearest(name).map(did_you_mean);
            finding.set_help(
                help.unwrap_or_else(|| "give an element this ID, or remove the reference".into()),
            );
            report.add(finding);
        }
        self.unmatched -= batch.len();
        self.searched = Some(next);
        true
    }
}

#[cold]
fn repeated(name: &str, site: Site, first: Location) -> Box<Finding> {
    let message = format!("the ID `{}` is already in use", Short(name));
    let mut finding = site.finding(FindingKind::DuplicateId, message);
    finding.set_related(Some(first), "it is first used").set_help("give one of them another ID");
    Box::new(finding)
}

/// Whether `written` could be `name` with a slip or two: those leave one half of it as it was.
fn may_be_slip(written: &str, name: &str) -> bool {
    let (a, b) = (written.as_bytes(), name.as_bytes());
    let half = a.len().min(b.len()).saturating_sub(1) / 2;
    a.len().abs_diff(b.len()) <= 2
        && (a[..half].eq_ignore_ascii_case(&b[..half])
            || a[a.len() - half..].eq_ignore_ascii_case(&b[b.len() - half..]))
}
