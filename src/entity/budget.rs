//! Keeping count against the limits.
//!
//! *Replay* is text that is read for a second time or more: that of an internal entity at each
//! reference, and that of an external one after its first reading.
//!
//! Two limits grow with the bytes read, and counting those takes a walk down the stack. So what a
//! limit allowed when last worked out is kept, and worked out again only when that is used up.

use std::collections::HashSet;

use super::declared::MOST_MEMORY;
use super::frame::Frame;
use super::stack::Stack;
use crate::error::Error;
use crate::limits::{Limit, Limits, REFERENCE_COST};
use crate::location::Keeper;

pub(crate) struct Budget {
    limits: Limits,
    /// Copies of three fixed limits, which hot paths compare with.
    max_markup: usize,
    max_nesting: usize,
    max_entity_depth: usize,
    /// The bytes charged to [`Limit::Expansion`], and what it last allowed.
    replayed: u64,
    replay_allowed: u64,
    /// The bytes read when that was last topped up.
    credited: u64,
    /// What [`Limit::EntityMemory`] last allowed.
    memory_allowed: u64,
    /// The memory taken by the events that were made from replayed text and kept.
    kept: u64,
    /// What `replayed` was at the last markup that was kept.
    replayed_before_markup: u64,
    /// The bytes read from external entities that have ended.
    read_and_closed: u64,
    /// The identities of the external entities opened so far.
    opened: HashSet<String>,
}

impl Budget {
    pub(super) fn new(limits: Limits) -> Self {
        Self {
            limits,
            max_markup: limits.fixed(Limit::Declaration),
            max_nesting: limits.fixed(Limit::Nesting),
            max_entity_depth: limits.fixed(Limit::EntityDepth),
            replayed: 0,
            replay_allowed: limits.allowed(Limit::Expansion, 0),
            credited: 0,
            memory_allowed: limits.allowed(Limit::EntityMemory, 0).min(MOST_MEMORY),
            kept: 0,
            replayed_before_markup: 0,
            read_and_closed: 0,
            opened: HashSet::new(),
        }
    }

    /// The most bytes in one declaration, comment or instruction.
    #[inline(always)]
    pub(crate) fn max_markup(&self) -> usize {
        self.max_markup
    }

    /// The most groups inside groups, and sections inside sections.
    #[inline(always)]
    pub(crate) fn max_nesting(&self) -> usize {
        self.max_nesting
    }

    /// The error for a limit that does not grow.
    pub(crate) fn exceeded(&self, limit: Limit) -> Error {
        Error::limit(limit, self.limits.allowed(limit, 0))
    }

    /// Checks the `length` of the markup that starts at the mark of `frame`.
    #[inline]
    pub(crate) fn check_markup(&self, length: usize, frame: &Frame) -> Result<(), Error> {
        if length > self.max_markup { Err(self.markup_too_long(frame)) } else { Ok(()) }
    }

    #[cold]
    pub(crate) fn markup_too_long(&self, frame: &Frame) -> Error {
        frame.at_mark().blame(self.exceeded(Limit::Declaration))
    }

    /// Charges for a reference, inside `depth` entities, whose `length` bytes are used without a
    /// frame. If that is not plainly within the limits it charges nothing and says `false`: the
    /// reference must then be followed in full, which gives the error if there is one.
    #[inline(always)]
    pub(crate) fn try_charge_reference(&mut self, length: usize, depth: usize) -> bool {
        let replayed = self.replayed + length as u64 + REFERENCE_COST;
        let fits = replayed <= self.replay_allowed && depth < self.max_entity_depth;
        if fits {
            self.replayed = replayed;
        }
        fits
    }

    /// Charges for `bytes` of replay.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: u64, stack: &Stack) -> Result<(), Error> {
        self.replayed += bytes;
        if self.replayed > self.replay_allowed {
            return self.top_up(stack);
        }
        Ok(())
    }

    /// Adds what has been earned since the last top-up, and checks that it is enough.
    #[cold]
    fn top_up(&mut self, stack: &Stack) -> Result<(), Error> {
        let read = self.bytes_read(stack).max(self.credited);
        self.replay_allowed += self.limits.replay_earned(read - self.credited);
        self.credited = read;
        if self.replayed > self.replay_allowed {
            return Err(Error::limit(Limit::Expansion, self.replay_allowed));
        }
        Ok(())
    }

    /// Starts all counts afresh, with credit for `declared` bytes as if they had been read.
    pub(super) fn restart(&mut self, declared: u64) {
        *self = Self::new(self.limits);
        self.replay_allowed += self.limits.replay_earned(declared);
    }

    /// Whether any of the current markup is replayed text.
    #[inline]
    pub(crate) fn markup_is_replayed(&self, stack: &Stack) -> bool {
        self.replayed != self.replayed_before_markup || stack.top().is_replayed()
    }

    /// Charges for an event from replayed text, which takes `memory` bytes to keep. Unless it is a
    /// notice, it ends its markup.
    pub(crate) fn charge_kept(
        &mut self,
        memory: usize,
        is_notice: bool,
        keeper: Keeper,
        stack: &Stack,
    ) -> Result<(), Error> {
        if !is_notice {
            self.replayed_before_markup = self.replayed;
        }
        self.kept += memory as u64;
        // What is allowed before anything is read needs no walk down the stack.
        if self.kept <= self.limits.allowed_to_keep(keeper, 0) {
            return Ok(());
        }
        let allowed = self.limits.allowed_to_keep(keeper, self.bytes_read(stack));
        if self.kept > allowed { Err(Error::too_much_kept(allowed)) } else { Ok(()) }
    }

    /// Checks that one more entity may be opened inside `depth` others.
    pub(super) fn check_depth(&self, depth: usize) -> Result<(), Error> {
        if depth < self.max_entity_depth { Ok(()) } else { Err(self.exceeded(Limit::EntityDepth)) }
    }

    /// Whether tables of `memory` bytes are within what was last allowed.
    #[inline(always)]
    pub(super) fn plainly_holds(&self, memory: u64) -> bool {
        memory <= self.memory_allowed
    }

    /// Checks that the tables may take `memory` bytes.
    pub(super) fn check_memory(&mut self, memory: u64, stack: &Stack) -> Result<(), Error> {
        self.memory_allowed = self.allowed(Limit::EntityMemory, stack).min(MOST_MEMORY);
        if memory > self.memory_allowed {
            return Err(Error::limit(Limit::EntityMemory, self.memory_allowed));
        }
        Ok(())
    }

    /// Counts the opening of an external entity, and says whether it has been opened before.
    pub(super) fn count_opening(&mut self, identity: String) -> Result<bool, Error> {
        let again = !self.opened.insert(identity);
        if self.opened.len() > self.limits.fixed(Limit::External) {
            return Err(self.exceeded(Limit::External));
        }
        Ok(again)
    }

    /// Counts an entity that has been read to its end and taken off `stack`. The length of an
    /// external one is known only now.
    pub(super) fn count_closing(&mut self, frame: &Frame, stack: &Stack) -> Result<(), Error> {
        self.read_and_closed += frame.bytes_read();
        if frame.is_external_entity() && frame.is_replayed() {
            self.charge(frame.window.consumed() + frame.window.padding() as u64, stack)?;
        }
        Ok(())
    }

    fn allowed(&self, limit: Limit, stack: &Stack) -> u64 {
        self.limits.allowed(limit, self.bytes_read(stack))
    }

    fn bytes_read(&self, stack: &Stack) -> u64 {
        self.read_and_closed + stack.frames().map(Frame::bytes_read).sum::<u64>()
    }
}
