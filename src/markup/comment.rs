//! `[15] Comment`

use std::task::Poll;

use super::notices::Notices;
use super::unclosed::await_closer;
use crate::entity::Entities;
use crate::error::{Error, ErrorKind, Result};
use crate::event::notice::WarningKind;
use crate::text::scan;

const OPENER: &str = "<!--";
const CLOSER: &str = "-->";

#[derive(Default)]
pub(crate) struct CommentScan {
    /// Whether the comment has already had its warning about `--`.
    warned: bool,
}

impl CommentScan {
    /// Starts on the comment at the position. Says whether that was enough to pass all of it; if
    /// not, [`resume`](Self::resume) goes on.
    #[inline(always)]
    pub(crate) fn start(&mut self, entities: &mut Entities) -> bool {
        let window = entities.stack.window();
        let hyphens = scan::pair(window.bytes(), window.pos + OPENER.len(), *b"--");
        let end = hyphens + CLOSER.len();
        if window.bytes().get(end - 1) == Some(&b'>')
            && end - window.mark <= entities.budget.max_markup()
        {
            window.pos = end;
            return true;
        }
        // The last byte may be the first hyphen of the closer.
        window.pos = hyphens.min(window.text.len() - 1).max(window.pos + OPENER.len());
        self.warned = false;
        false
    }

    /// Goes on with the comment at the mark, until the position is after it.
    #[cold]
    pub(crate) fn resume(
        &mut self,
        entities: &mut Entities,
        notices: &mut Notices,
    ) -> Result<Poll<()>> {
        loop {
            let top = entities.stack.top();
            let window = &top.window;
            let hyphens = scan::pair(window.bytes(), window.pos, *b"--");
            let end = hyphens + CLOSER.len();
            entities.budget.check_markup(end.min(window.text.len()) - window.mark, top)?;
            match window.bytes().get(end - 1) {
                None => {
                    return await_closer(
                        &mut entities.stack,
                        hyphens,
                        "comment",
                        "end it with `-->`",
                    );
                }
                Some(b'>') => {
                    entities.stack.window().pos = end;
                    return Ok(Poll::Ready(()));
                }
                Some(_) => {}
            }
            // Lenient reading does not pass this either: it could swallow markup.
            if window.text[window.mark + OPENER.len()..hyphens].ends_with("<!") {
                let message = "this comment is not closed before the next one starts";
                let error = Error::new(ErrorKind::Unclosed, message)
                    .with_help("end it with `-->`; comments do not nest")
                    .with_related(top.location(hyphens - "<!".len()), "the next comment starts");
                return Err(top.at_mark().blame(error));
            }
            if !std::mem::replace(&mut self.warned, true) {
                let message = "`--` is not allowed inside a comment";
                let mend = "write `- -` or `==` (only SGML gives `--` a meaning here), and end the comment with exactly `-->`";
                notices.repair(WarningKind::HyphensInComment, message, mend, top.trace(hyphens))?;
            }
            entities.stack.window().pos = hyphens + 1;
        }
    }
}
