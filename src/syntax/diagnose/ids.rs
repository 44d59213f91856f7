//! Mistakes in external ids, and in the rest of an entity declaration.

use super::diagnosis::Diagnosis;
use super::other_formats::{is_file_name, is_html};
use super::scene::Scene;
use crate::syntax::failure::Expected as E;

/// The place and the inside of the first literal of `text`.
fn first_literal(text: &str) -> Option<(usize, &str)> {
    let at = text.find(['"', '\''])?;
    Some((at, text[at + 1..].split(&text[at..=at]).next()?))
}

/// `PUBLIC` with one literal, which names a file.
pub(super) fn public_for_system(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (at, id) = first_literal(scene.text)
        .filter(|_| matches!(scene.expected, E::SystemId | E::PublicIdCharacter))?;
    let keyword = scene.text[..at].trim_ascii_end().strip_suffix("PUBLIC")?.len();
    let is_mended = is_file_name(id)
        && !is_html(scene.text)
        && scene.is_mended(keyword..keyword + "PUBLIC".len(), "SYSTEM");
    is_mended.then(|| {
        let diagnosis =
            scene.syntax("`PUBLIC` needs two ids: a public one, then the file's name or URL");
        diagnosis.moved_to(keyword).help("for a file or URL alone, write `SYSTEM`")
    })
}

/// `SYSTEM`, `PUBLIC` or `NDATA` is missing, or stands where it may not.
pub(super) fn keyword(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (next, word, previous) = (scene.next()?, scene.word, scene.previous_word());
    let first = first_literal(scene.before).map(|(at, _)| at);
    let lacks_first = |keyword| first.is_some_and(|at| scene.is_mended_by_adding(at, keyword));
    let is_entity = scene.keyword() == "ENTITY";
    Some(scene.hint(match (scene.expected, next, word) {
        (E::SystemId, _, "SYSTEM") if first.is_some() => {
            "remove `SYSTEM`: after `PUBLIC`, the system id follows the public id directly"
        }
        (E::SystemId | E::PublicId, _, "SYSTEM" | "PUBLIC") if previous != word => {
            "write `SYSTEM` before one id or `PUBLIC` before two, not both"
        }
        (E::Close | E::SubsetOrClose, _, "SYSTEM" | "PUBLIC") if first.is_some() => {
            "the keyword goes first, and only one: `SYSTEM \"file\"` or `PUBLIC \"public id\" \"file\"`"
        }
        (E::DoctypeId | E::ExternalId, '"' | '\'', _)
            if scene.rest[1..].trim_start_matches(['-', '+']).starts_with("//") && scene.is_mended_by_adding(scene.at, "PUBLIC ") => {
            "write `PUBLIC` before it"
        }
        (E::DoctypeId | E::ExternalId, '"' | '\'', _) if scene.is_mended_by_adding(scene.at, "SYSTEM ") => {
            "write `SYSTEM` before it"
        }
        (E::DoctypeId | E::ExternalId, '"' | '\'', _) => "write `SYSTEM` before one id, or `PUBLIC` before two",
        (E::DoctypeId | E::ExternalId | E::EntityDefinition, ..)
            if !word.is_empty()
                && first_literal(scene.following()).is_some_and(|(at, id)| at == 0 && is_file_name(id))
                && scene.is_mended_by_writing("SYSTEM") =>
        {
            "to name a file, write `SYSTEM` here"
        }
        (E::DoctypeId, ..) if scene.rest.split([' ', '\n', '>', '[']).next().is_some_and(is_file_name) => {
            "write `SYSTEM`, and then the file's name in quotes"
        }
        (E::DoctypeId | E::SubsetOrClose, '(' | '{', _) => "the internal subset stands between `[` and `]`",
        (E::ExternalId, '>', _) => "add `SYSTEM` and an id in quotes",
        (E::Close | E::SubsetOrClose, '"' | '\'', _)
            if scene.before.find("SYSTEM").is_some_and(|at| scene.is_mended(at..at + "SYSTEM".len(), "PUBLIC")) =>
        {
            "two ids need `PUBLIC`, not `SYSTEM`"
        }
        (E::Close, '"' | '\'', _) if is_entity && lacks_first("PUBLIC ") => {
            "an entity has one value; if these are ids, write `PUBLIC` before the first"
        }
        (E::Close, _, "NDATA") if lacks_first("SYSTEM ") => {
            "`NDATA` is for a file: write `SYSTEM` before the file's name"
        }
        (E::Close, _, "NDATA") => "only an external general entity can have `NDATA`: remove that, or the `%`",
        (E::Close, ..) if is_entity && scene.is_mended_by_adding(scene.at, " NDATA ") => {
            "if this is a notation's name, write `NDATA` before it"
        }
        _ => return None,
    }))
}

pub(super) fn character(scene: &Scene<'_>) -> Option<Diagnosis> {
    let next = scene.next()?;
    Some(match (scene.expected, next) {
        (E::PublicIdCharacter, _) => scene
            .syntax(format!("a public id cannot hold `{next}` (U+{:04X})", u32::from(next)))
            .help("it may hold ASCII letters, digits, spaces and -'()+,./:=?;!*#@$_%"),
        (E::EntityName, '&') | (E::EntityDefinition, ';') => {
            scene.hint("declare the bare name, with no `&` or `;`")
        }
        (E::EntityDefinition, '=') => scene.hint("remove the `=`"),
        (E::Close, _) if scene.before.ends_with(['"', '\'']) && !scene.word.is_empty() => scene
            .hint("if the quote before this belongs to the value, write it as `&#34;` or `&#39;`"),
        _ => return None,
    })
}
