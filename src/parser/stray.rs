//! Text between declarations that starts no markup that we know.

use crate::entity::Frame;
use crate::error::Result;
use crate::machine::Step;
use crate::syntax::diagnose::diagnose;
use crate::syntax::failure::{Expected, Failure};
use crate::text::boundary::Boundaries;
use crate::text::chars;

/// The most text that is awaited in order to explain stray text: enough for a root element's
/// namespaces, or the rest of an attribute list.
const LOOKAHEAD: usize = 1024;

/// The error for the text at the mark of `top`, or a need for more of it. The message is made from
/// the same stretch of text however the input was cut.
#[cold]
pub(super) fn stray(top: &Frame, expected: Expected) -> Result<Step> {
    let rest = &top.window.text[top.window.mark..];
    let most = rest.boundary_after(LOOKAHEAD);
    let end = rest[..most].find('>').map(|at| at + 1);
    if end.is_none() && most < LOOKAHEAD {
        match top.expects_more() {
            Ok(true) => return Ok(Step::NeedInput),
            // Bad bytes on a later line are not what is wrong with this one.
            Err(fault) if !rest.contains('\n') => return Err(fault),
            _ => {}
        }
    }
    let text = &rest[..end.unwrap_or(most)];
    let keyword = text.strip_prefix("<!").map(chars::word);
    let is_other_keyword =
        |word: &str| !word.starts_with('-') && !word.eq_ignore_ascii_case("DOCTYPE");
    let failure = if keyword.is_some_and(is_other_keyword) {
        Failure::new("<!".len(), Expected::DeclarationKeyword)
    } else {
        Failure::new(0, expected)
    };
    Err(top.explain(diagnose(text, failure)))
}
