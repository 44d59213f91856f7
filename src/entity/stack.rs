//! The entities being read, one inside another.

use std::sync::atomic::{AtomicU8, Ordering};

use super::chain::Chain;
use super::frame::{Frame, Origin, Role};
use crate::error::Error;
use crate::input::lines;
use crate::input::window::Window;
use crate::location::{Keeper, Locate, Location, Position, Source};

/// A buffer with room for more than this is not kept.
const LARGEST_SPARE: usize = 256 * 1024;

pub(crate) struct Stack {
    /// The innermost entity. It is kept apart so that reaching it takes no indexing.
    top: Frame,
    /// The others, outermost first.
    below: Vec<Frame>,
    /// The current event's location, when that is not the top frame's mark: at the start or the end
    /// of an entity, and for markup that began in another frame. The next markup clears it.
    event_location: Option<Location>,
    /// The emptied buffers of finished frames.
    spare_buffers: Vec<String>,
    last_serial: u64,
    /// The greatest [`Keeper`] so far, or 0. Events set it, and they may cross threads.
    keeper: AtomicU8,
}

impl Stack {
    /// A stack that holds only the input, which `window` looks at.
    pub(super) fn new(source: Source, window: Window) -> Self {
        let top = Frame {
            window,
            remote: source.is_remote(),
            origin: Origin::External { source, reopened: false },
            role: Role::Input,
            entity: None,
            chain: Chain::default(),
            serial: 0,
            outer_constructs: 0,
            external: false,
        };
        let (below, spare_buffers) = (Vec::new(), Vec::new());
        Self {
            top,
            below,
            event_location: None,
            spare_buffers,
            last_serial: 0,
            keeper: AtomicU8::new(0),
        }
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> &Frame {
        &self.top
    }

    /// The top frame's window.
    #[inline(always)]
    pub(crate) fn window(&mut self) -> &mut Window {
        &mut self.top.window
    }

    /// How many entities are open around the top frame.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.below.len()
    }

    /// The frame that has `depth` entities around it.
    #[inline]
    pub(crate) fn at(&self, depth: usize) -> &Frame {
        self.below.get(depth).unwrap_or(&self.top)
    }

    /// Says that the input has turned out to be an external subset, and not a document.
    pub(crate) fn take_input_as_external(&mut self) {
        self.top.external = true;
    }

    /// Locates the events from now on at `location`, or with `None` at the top frame's mark.
    #[inline(always)]
    pub(crate) fn locate_events_at(&mut self, location: Option<Location>) {
        self.event_location = location;
    }

    /// What keeps the events, once any has been kept.
    #[inline(always)]
    pub(crate) fn keeper(&self) -> Option<Keeper> {
        match self.keeper.load(Ordering::Relaxed) {
            0 => None,
            number if number == Keeper::Copy as u8 => Some(Keeper::Copy),
            _ => Some(Keeper::Document),
        }
    }

    /// Puts the mark at the position, where the next event is then located.
    #[inline(always)]
    pub(crate) fn start_markup(&mut self) -> &mut Window {
        self.event_location = None;
        self.top.window.mark = self.top.window.pos;
        &mut self.top.window
    }

    /// Keeps the buffer of a frame that has been left, for the next.
    pub(crate) fn recycle(&mut self, frame: Frame) {
        let mut buffer = frame.window.text;
        if buffer.capacity() <= LARGEST_SPARE {
            buffer.clear();
            self.spare_buffers.push(buffer);
        }
    }

    /// The source line around `location`, if a window still holds it.
    pub(crate) fn excerpt(&self, location: &Location) -> Option<(String, usize)> {
        let mut files = self.frames().rev().filter(|frame| frame.is_external_entity());
        files.find_map(|frame| {
            (*frame.source() == location.source).then(|| frame.window.excerpt(location.position))?
        })
    }

    /// `error`, with the source line of its location.
    #[cold]
    pub(crate) fn with_excerpt(&self, error: Error) -> Error {
        let excerpt = error.location().and_then(|at| self.excerpt(at));
        error.with_excerpt(excerpt)
    }

    pub(super) fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.below.iter().chain([&self.top])
    }

    /// An empty buffer for a new frame.
    pub(super) fn buffer(&mut self) -> String {
        self.spare_buffers.pop().unwrap_or_default()
    }

    pub(super) fn next_serial(&mut self) -> u64 {
        self.last_serial += 1;
        self.last_serial
    }

    pub(super) fn push(&mut self, frame: Frame) {
        self.below.push(std::mem::replace(&mut self.top, frame));
    }

    /// Takes off the top frame, unless it is the input.
    pub(super) fn pop(&mut self) -> Option<Frame> {
        Some(std::mem::replace(&mut self.top, self.below.pop()?))
    }
}

impl Locate for Stack {
    fn locate(&self) -> Location {
        self.event_location.clone().unwrap_or_else(|| self.top.location(self.top.window.mark))
    }

    fn position_within(&self, (from, known): (usize, Position), to: usize) -> Option<Position> {
        let is_in_place = self.top.is_external_entity() && self.event_location.is_none();
        let written = is_in_place.then(|| self.top.window.marked())?;
        Some(lines::advance(known, written.get(from..to)?))
    }

    fn kept_by(&self, keeper: Keeper) {
        // The load spares all but the first event a locked instruction.
        if self.keeper.load(Ordering::Relaxed) < keeper as u8 {
            self.keeper.fetch_max(keeper as u8, Ordering::Relaxed);
        }
    }
}
