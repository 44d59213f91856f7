//! Markup whose closer is not in the window.

use std::task::Poll;

use crate::entity::Stack;
use crate::error::{Error, ErrorKind, Result};

/// Waits for more of `what`, whose closer can start no earlier than `from` or the last byte. If no
/// more can come, that is an error with this `help`.
pub(super) fn await_closer(
    stack: &mut Stack,
    from: usize,
    what: &str,
    help: &str,
) -> Result<Poll<()>> {
    let top = stack.top();
    if !top.expects_more()? {
        let message = format!("this {what} is not closed before the end of {}", top.describe());
        return Err(top.at_mark().blame(Error::new(ErrorKind::Unclosed, message).with_help(help)));
    }
    let window = stack.window();
    window.pos = from.min(window.text.len() - 1).max(window.pos);
    Ok(Poll::Pending)
}
