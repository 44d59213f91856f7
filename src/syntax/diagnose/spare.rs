//! A token that is written twice, or has no business where it stands.

use std::ops::Range;

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected as E;
use crate::text::chars;
use crate::text::printable::Short;

/// A doubled keyword is taken for a name, so the grammar may fail this many tokens later.
const TOKENS_BACK: usize = 4;

/// The word or the character that ends `text`, white space aside.
fn last_token(text: &str) -> Option<Range<usize>> {
    let text = text.trim_ascii_end();
    let (last, _) = text.char_indices().next_back()?;
    let head = text.trim_end_matches(chars::is_name_char);
    Some(head.strip_suffix('#').unwrap_or(head).len().min(last)..text.len())
}

pub(super) fn doubled(scene: &Scene<'_>) -> Option<Diagnosis> {
    let text = scene.text;
    let mut tokens =
        std::iter::successors(Some(scene.at..scene.at + scene.token().len()), |token| {
            last_token(&text[..token.start])
        })
        .take(TOKENS_BACK);
    // In a content model, the parenthesis that pairs with this one may be what is missing.
    let may_nest = scene.keyword() == "ELEMENT" && !text.contains("#PCDATA");
    let spare = tokens.find(|token| {
        let written = &text[token.clone()];
        last_token(&text[..token.start]).is_some_and(|earlier| text[earlier] == *written)
            && !(may_nest && matches!(written, "(" | ")"))
            && scene.is_mended(token.clone(), "")
    })?;
    let written = Short(&text[spare.clone()]);
    let diagnosis = scene.syntax(format!("`{written}` is written twice")).moved_to(spare.start);
    Some(diagnosis.help(format!("remove the spare `{written}`")))
}

pub(super) fn needless(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (next, token) = (scene.next()?, scene.token());
    // Any other word may be a name or a value that the writer wants.
    let is_idle = match scene.expected {
        _ if matches!(next, '>' | '<' | '[') => false,
        _ if scene.word.is_empty() => true,
        E::Close | E::SubsetOrClose | E::SectionBody => true,
        _ => scene.following().starts_with(['"', '\'']),
    };
    let is_mended = || scene.is_mended_by_writing("") || scene.is_mended_by_writing(" ");
    (is_idle && is_mended()).then(|| scene.hint(format!("remove the `{}`", Short(token))))
}
