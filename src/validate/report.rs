//! The findings that wait to be taken, in the order of the document.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::entity::{Frame, Stack, Trace};
use crate::schema::{Finding, FindingKind};
use crate::text::speller::Speller;

/// How many names one document's suggestions may go through. Past that there are no more, so that
/// many mistakes against a large DTD do not take quadratic time.
const SPELLING_BUDGET: usize = 2_000_000;

/// Where a finding is, with the line that holds it, since a stream cannot be read again.
#[derive(Clone)]
pub(super) struct Site {
    trace: Trace,
    /// The line, and the offset of the place in it.
    excerpt: Option<(String, usize)>,
}

impl Site {
    /// The place `offset` bytes into the current markup.
    pub(super) fn at(stack: &Stack, offset: usize) -> Self {
        Self::in_frame(stack.top(), stack.top().window.mark + offset)
    }

    /// The place of the offset `at` in the window of `top`.
    pub(super) fn in_frame(top: &Frame, at: usize) -> Self {
        let excerpt = top.is_external_entity().then(|| top.window.excerpt_at(at)).flatten();
        Self { trace: top.trace(at), excerpt }
    }

    pub(super) fn finding(self, kind: FindingKind, message: String) -> Finding {
        let chain = self.trace.links();
        Finding::in_document(kind, Some(self.trace.location), message)
            .with_context(chain, self.excerpt)
    }
}

/// Keeps a finding's place in the order until its words are known.
pub(super) struct Ticket(i64);

enum Slot {
    Reserved,
    Filled(Box<Finding>),
}

pub(super) struct Report {
    /// The kinds that are not wanted.
    allowed: Arc<[FindingKind]>,
    /// In the order of the document.
    queue: VecDeque<Slot>,
    /// The number that a ticket for the front of the queue has.
    front: i64,
    /// What is left of [`SPELLING_BUDGET`].
    spelling_budget: usize,
}

impl Report {
    pub(super) fn new(allowed: Arc<[FindingKind]>) -> Self {
        Self { allowed, queue: VecDeque::new(), front: 0, spelling_budget: SPELLING_BUDGET }
    }

    /// Whether findings of this `kind` are shown. One that is not must never stand in for another.
    pub(super) fn wants(&self, kind: FindingKind) -> bool {
        !self.allowed.contains(&kind)
    }

    pub(super) fn add(&mut self, finding: Finding) {
        self.queue.push_back(Slot::Filled(Box::new(finding)));
    }

    /// Adds a `finding` that comes before all that wait.
    pub(super) fn add_first(&mut self, finding: Box<Finding>) {
        self.queue.push_front(Slot::Filled(finding));
        self.front -= 1;
    }

    pub(super) fn reserve(&mut self) -> Ticket {
        self.queue.push_back(Slot::Reserved);
        Ticket(self.front + self.queue.len() as i64 - 1)
    }

    pub(super) fn fill(&mut self, ticket: Ticket, finding: Finding) {
        self.queue[(ticket.0 - self.front) as usize] = Slot::Filled(Box::new(finding));
    }

    /// How many findings wait, those that are not ready included.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.queue.len()
    }

    pub(super) fn has_ready(&self) -> bool {
        matches!(self.queue.front(), Some(Slot::Filled(_)))
    }

    /// The next finding, unless it is not ready.
    pub(super) fn take(&mut self) -> Option<Finding> {
        while self.has_ready()
            && let Some(Slot::Filled(finding)) = self.queue.pop_front()
        {
            self.front += 1;
            if self.wants(finding.kind()) {
                return Some(*finding);
            }
        }
        None
    }

    /// The one among `names` that a mistyped `name` probably means. A caller that sifts its names
    /// gives `None` for those that it leaves out, so that they are paid for too.
    pub(super) fn nearest<'a>(
        &mut self,
        name: &str,
        names: impl Iterator<Item: Into<Option<&'a str>>>,
    ) -> Option<&'a str> {
        let paid = names.take(self.spelling_budget).inspect(|_| self.spelling_budget -= 1);
        Speller::new(paid.filter_map(Into::into)).nearest(name)
    }
}
