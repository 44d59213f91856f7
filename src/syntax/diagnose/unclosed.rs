//! Groups and declarations that are left open. Each is reported where it opened.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::error::ErrorKind;
use crate::syntax::failure::Expected as E;

/// What the markup is called, and what should have ended it.
fn markup(scene: &Scene<'_>) -> (&'static str, &'static str) {
    match scene.text.as_bytes() {
        [b'<', b'!', b'[', ..] => ("the head of this conditional section", "["),
        [b'<', b'?', ..] => ("this XML declaration", "?>"),
        [b'<', b'!', b'D', ..] => ("this DOCTYPE", ">"),
        _ => ("this declaration", ">"),
    }
}

/// Markup that is still open at the end of `container`.
pub(super) fn at_end(scene: &Scene<'_>, container: &str) -> Diagnosis {
    let (what, closer) = markup(scene);
    let help = if scene.is_mended_by_adding(scene.text.len(), closer) || scene.text.contains('%') {
        format!("end it with `{closer}`")
    } else {
        format!("finish it, and end it with `{closer}`; the text may have been cut short")
    };
    let message = format!("{what} is not closed before the end of {container}");
    scene.error(ErrorKind::Unclosed, message).moved_to(0).help(help)
}

/// The innermost `(` that `text` leaves open.
fn open_group(text: &str) -> Option<usize> {
    let mut closed = 0_usize;
    text.bytes().rposition(|byte| {
        match byte {
            b')' => closed += 1,
            b'(' if closed == 0 => return true,
            b'(' => closed -= 1,
            _ => {}
        }
        false
    })
}

/// The scan for the end of a declaration stops at a `<`, so what that starts is not known.
const OR_MOVE: &str = "if it goes on after a comment, move the comment out";

pub(super) fn group(scene: &Scene<'_>) -> Option<Diagnosis> {
    use E::{Connector, MixedConnector, SameConnector, TokenConnector};
    let in_group =
        matches!(scene.expected, Connector | SameConnector | MixedConnector | TokenConnector);
    let (next, end) = (scene.next().filter(|_| in_group)?, scene.previous().len());
    let is_mixed = scene.expected == MixedConnector && scene.before.contains('|');
    let closer = if is_mixed && next != '*' { ")*" } else { ")" };
    let help = match next {
        '<' => format!("add the missing `{closer}` and `>`; {OR_MOVE}"),
        _ if next == '>' || scene.is_mended_by_adding(end, closer) => {
            let or_spare = if scene.before.contains("((") { ", or remove a spare `(`" } else { "" };
            format!("add the missing `{closer}`{or_spare}")
        }
        ']' | '}' if scene.is_mended_by_writing(")") => {
            format!("write `)` in place of the `{next}`")
        }
        _ => return None,
    };
    let diagnosis = scene.error(ErrorKind::Unclosed, "this `(` is never closed").help(help);
    Some(diagnosis.moved_to(open_group(scene.before)?).related(end, "it is still open"))
}

pub(super) fn declaration(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (next, (what, closer)) = (scene.next()?, markup(scene));
    let lacks_closer = format!("{what} lacks its closing `{closer}`");
    let (message, help) = match (scene.expected, next) {
        (E::Close | E::AttributeName, '<') => (lacks_closer, format!("end it with `>`; {OR_MOVE}")),
        (E::Close | E::AttributeName, ']') => (lacks_closer, "end it with `>`".into()),
        (E::SubsetOrClose | E::DoctypeId, '<' | '%') => {
            (lacks_closer, "end it with `>`, or open its internal subset with `[`".into())
        }
        (E::SectionBody | E::PseudoAttribute, '<') => {
            (lacks_closer, format!("end it with `{closer}`"))
        }
        (E::SectionBody, '>' | ']') => (lacks_closer, "end it with `[`".into()),
        (E::Markup | E::InternalMarkup | E::Doctype | E::ValueCharacter, _) => return None,
        (expected, '<' | ']') if scene.starts_line() => (
            format!("{what} is not finished: expected {}", expected.words()),
            format!("finish it, and end it with `{closer}`; {OR_MOVE}"),
        ),
        (E::Particle | E::MixedName | E::Token, '<') => {
            let help =
                "a comment or a tag cannot stand in a declaration; write names without `<` and `>`";
            return Some(scene.hint(help));
        }
        _ => return None,
    };
    // A reference that touches the ids was meant as one of them.
    let is_next_markup = next != '%' || scene.starts_line();
    let diagnosis = scene.error(ErrorKind::Unclosed, message).help(help);
    is_next_markup.then(|| diagnosis.opened_at(0, "the next markup starts"))
}
