//! `[14] CharData` and `[18] CDSect`, in pieces that do not depend on where buffers end.

use std::task::Poll;

use crate::entity::{Stack, Trace};
use crate::error::{Error, ErrorKind, Result};
use crate::input::window::Window;
use crate::text::boundary::Boundaries;
use crate::text::scan;

/// The size at which text is cut, give or take a character.
const PIECE: usize = 32 * 1024;
pub(super) const CDATA_OPENER: &str = "<![CDATA[";
const CDATA_CLOSER: &str = "]]>";

/// Moves the position over text. Says whether that is the end of a piece, as it usually is. If not,
/// [`resume_text`] goes on.
#[inline(always)]
pub(super) fn start_text(window: &mut Window) -> bool {
    let rest = scan::to_any(&window.bytes()[window.pos..], *b"<&]");
    let end = window.text.len() - rest.len();
    let is_whole = matches!(rest, [b'<' | b'&', ..]) && end - window.mark <= PIECE;
    if is_whole {
        window.pos = end;
    }
    is_whole
}

/// Goes on with the text at the mark, until the position is after a piece of it.
pub(super) fn resume_text(stack: &mut Stack) -> Result<Poll<()>> {
    match scan_piece(stack, *b"<&]")? {
        ScanEnd::Closer => {
            let error = Error::new(ErrorKind::Syntax, "text cannot hold `]]>`");
            let help = "write `]]&gt;`; or the `<![CDATA[` that it was meant to end is missing";
            Err(stack.top().trace(stack.top().window.pos).blame(error.with_help(help)))
        }
        ScanEnd::NeedInput => Ok(Poll::Pending),
        ScanEnd::Piece | ScanEnd::EndOfEntity => Ok(Poll::Ready(())),
    }
}

/// Why a scan stopped.
enum ScanEnd {
    /// The marked text is a piece.
    Piece,
    /// `]]>` is at the position.
    Closer,
    EndOfEntity,
    NeedInput,
}

/// Moves the position to the first of `stops` that is not a lone `]`, or to the end of a piece.
fn scan_piece<const N: usize>(stack: &mut Stack, stops: [u8; N]) -> Result<ScanEnd> {
    loop {
        let window = stack.window();
        let limit = window.text.boundary_after(window.mark + PIECE).max(window.pos);
        window.pos = scan::any_of(&window.bytes()[..limit], window.pos, stops);
        let (rest, is_full) = (&window.text[window.pos..], window.pos - window.mark >= PIECE);
        if rest.starts_with(CDATA_CLOSER) {
            return Ok(ScanEnd::Closer);
        }
        if CDATA_CLOSER.starts_with(rest) {
            if stack.top().expects_more()? {
                return Ok(ScanEnd::NeedInput);
            }
            let window = stack.window();
            window.pos = window.text.len();
            return Ok(ScanEnd::EndOfEntity);
        }
        if is_full || !rest.starts_with(']') {
            return Ok(ScanEnd::Piece);
        }
        window.pos += 1;
    }
}

/// How far [`CData::resume`] got. A piece is the marked text.
pub(super) enum Piece {
    /// More of the section follows.
    Inner,
    /// The section's `]]>` is at the position.
    Last,
    NeedInput,
}

/// A CDATA section that is being read.
#[derive(Default)]
pub(super) struct CData {
    /// Where it starts, once the window may no longer hold that.
    start: Option<Trace>,
    /// Whether the piece at the mark is its first.
    is_first: bool,
}

impl CData {
    /// Passes the opener at the position.
    pub(super) fn start(&mut self, window: &mut Window) {
        window.pos += CDATA_OPENER.len();
        window.mark = window.pos;
        *self = Self { start: None, is_first: true };
    }

    /// Goes on with the piece that starts at the mark.
    pub(super) fn resume(&mut self, stack: &mut Stack) -> Result<Piece> {
        let stop = scan_piece(stack, [b']'])?;
        if let ScanEnd::Closer = stop {
            return Ok(Piece::Last);
        }
        let top = stack.top();
        if std::mem::take(&mut self.is_first) {
            self.start = Some(top.trace(top.window.mark - CDATA_OPENER.len()));
        }
        match stop {
            ScanEnd::EndOfEntity => {
                let message = format!(
                    "this CDATA section is not closed before the end of {}",
                    top.describe()
                );
                let error = Error::new(ErrorKind::Unclosed, message).with_help("end it with `]]>`");
                Err(self.start.take().unwrap_or_else(|| top.at_mark()).blame(error))
            }
            ScanEnd::NeedInput => Ok(Piece::NeedInput),
            _ => Ok(Piece::Inner),
        }
    }

    /// Passes the `]]>` at the position.
    pub(super) fn close(&mut self, window: &mut Window) {
        window.pos += CDATA_CLOSER.len();
    }
}
