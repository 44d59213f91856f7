//! `[16] PI`

use std::task::Poll;

use super::unclosed::await_closer;
use crate::entity::Entities;
use crate::error::Result;
use crate::syntax;
use crate::syntax::diagnose::diagnose;
use crate::text::scan;

/// Goes on with the instruction at the mark, until the position is after it.
pub(crate) fn scan_instruction(entities: &mut Entities) -> Result<Poll<()>> {
    let top = entities.stack.top();
    let window = &top.window;
    let closer = scan::pair(window.bytes(), window.pos.max(window.mark + "<?".len()), *b"?>");
    let end = (closer + "?>".len()).min(window.text.len());
    entities.budget.check_markup(end - window.mark, top)?;
    if closer == end {
        let help = "end it with `?>`; a `>` alone is enough only in SGML";
        return await_closer(&mut entities.stack, closer, "processing instruction", help);
    }
    let text = &window.text[window.mark..end];
    syntax::instruction(text).map_err(|failure| top.explain(diagnose(text, failure)))?;
    entities.stack.window().pos = end;
    Ok(Poll::Ready(()))
}
