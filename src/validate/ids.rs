//! VC: ID and VC: IDREF.

use foldhash::HashMap;

use super::id_table::{IdTable, Note, RecordId};
use super::report::Report;
use crate::decl::span::Span;
use crate::entity::Frame;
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

/// References are looked up this many at a time.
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
}

impl Sources {
    /// The note for the place `offset` bytes into the current markup of `top`.
    #[inline]
    fn note(&mut self, role: u32, top: &Frame, offset: usize) -> Note {
        let source = match self.last {
            Some((serial, source)) if serial == top.serial() => source,
            _ => self.number(top),
        };
        Note { role, source, position: top.position(top.window.mark + offset) }
    }

    #[cold]
    fn number(&mut self, top: &Frame) -> u32 {
        let number = *self.numbers.entry(top.source().clone()).or_insert_with(|| {
            self.list.push(top.source().clone());
            self.list.len() as u32 - 1
        });
        self.last = Some((top.serial(), number));
        number
    }

    fn location(&self, note: Note) -> Location {
        Location { source: self.list[note.source as usize].clone(), position: note.position }
    }
}

#[derive(Default)]
pub(super) struct Ids {
    table: IdTable,
    sources: Sources,
    /// The references that have not been looked up yet: each one's span of `waiting_names`, its hash
    /// and its note.
    waiting: Vec<(Span, u64, Note)>,
    waiting_names: String,
    /// How many names have been referred to, and neither defined nor reported.
    unmatched: usize,
    /// How far the table has been searched for them, once the document has ended.
    searched: Option<RecordId>,
    /// The bytes of the names that have been presumed.
    presumed: usize,
}

impl Ids {
    /// Takes the ID `name`, which stands `offset` bytes into the tag at the mark of `top`. If it is
    /// a repeat, gives the place of the first.
    #[inline]
    pub(super) fn define(&mut self, name: &str, top: &Frame, offset: usize) -> Option<Location> {
        let note = self.sources.note(DEFINED, top, offset);
        let found = self.table.find_or_add(name, self.table.hash(name), note)?;
        match self.table.note(found) {
            first @ Note { role: DEFINED, .. } => return Some(self.sources.location(first)),
            Note { role: PRESUMED, .. } => {}
            _ => self.unmatched -= 1,
        }
        self.table.set_note(found, note);
        None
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
        if let Some(found) = self.table.find_or_add(name, self.table.hash(name), note)
            && self.table.note(found).role < PRESUMED
        {
            self.unmatched -= 1;
            self.table.set_note(found, note);
        }
    }

    /// Takes references to `names` by the attribute `id`. Nothing depends on them until the document
    /// ends, so they are looked up many at a time.
    #[inline]
    pub(super) fn refer<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        id: AttributeId,
        top: &Frame,
        offset: usize,
    ) {
        let note = self.sources.note(id, top, offset);
        for name in names {
            self.waiting.push((
                Span::push(&mut self.waiting_names, name),
                self.table.hash(name),
                note,
            ));
            if self.waiting.len() == MOST_WAITING || self.waiting_names.len() > MOST_WAITING * 256 {
                self.look_up_waiting();
            }
        }
    }

    #[inline(never)]
    fn look_up_waiting(&mut self) {
        self.table.warm::<MOST_WAITING>(self.waiting.iter().map(|&(_, hash, _)| hash));
        for (name, hash, note) in self.waiting.drain(..) {
            let found = self.table.find_or_add(name.of(&self.waiting_names), hash, note);
            self.unmatched += usize::from(found.is_none());
        }
        self.waiting_names.clear();
    }

    /// Reports some more of the names that were referred to and never defined, each at its first
    /// use. Says whether there were any.
    pub(super) fn report_unmatched(&mut self, dtd: &Compiled, report: &mut Report) -> bool {
        self.look_up_waiting();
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

/// Whether `written` could be `name` with a slip or two: those leave one half of it as it was.
fn may_be_slip(written: &str, name: &str) -> bool {
    let (a, b) = (written.as_bytes(), name.as_bytes());
    let half = a.len().min(b.len()).saturating_sub(1) / 2;
    a.len().abs_diff(b.len()) <= 2
        && (a[..half].eq_ignore_ascii_case(&b[..half])
            || a[a.len() - half..].eq_ignore_ascii_case(&b[b.len() - half..]))
}
