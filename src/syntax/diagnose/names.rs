//! Names that are missing, or hold what a name cannot.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected as E;
use crate::syntax::keywords::ATTRIBUTE_TYPES;
use crate::text::chars;
use crate::text::printable::Short;

/// The most spaces that a name is thought to hold.
const MOST_SPACES: usize = 3;

fn wants_name(expected: E) -> bool {
    use E::{AttributeName, ElementName, EntityName, MixedName, NotationName, Particle, RootName};
    matches!(
        expected,
        ElementName | Particle | MixedName | AttributeName | EntityName | NotationName | RootName
    )
}

/// Whether the failure comes just after the name that a declaration or a definition gives.
fn follows_name(expected: E) -> bool {
    use E::{AttributeType, Content, DoctypeId, EntityDefinition, ExternalId};
    matches!(expected, Content | AttributeType | EntityDefinition | ExternalId | DoctypeId)
}

pub(super) fn missing(scene: &Scene<'_>) -> Option<Diagnosis> {
    let previous = scene.previous_word();
    // A keyword is taken for the name that should stand before it.
    let at = match (scene.expected, previous) {
        (E::Content, "EMPTY" | "ANY") | (E::DoctypeId | E::ExternalId, "SYSTEM" | "PUBLIC") => {
            scene.previous().len() - previous.len()
        }
        (E::AttributeType, _) if ATTRIBUTE_TYPES.contains(&previous) => {
            scene.previous().len() - previous.len()
        }
        (E::Particle | E::MixedName, _) => return None,
        (expected, _) if wants_name(expected) => scene.at,
        _ => return None,
    };
    let help = match scene.keyword() {
        "ATTLIST" => {
            "a name is missing: the element's comes first, then each attribute's before its type"
        }
        "DOCTYPE" => "the name of the root element must come first",
        "ENTITY" if scene.expected == E::NotationName => "add the notation's name after `NDATA`",
        _ => "the name that is declared must come first",
    };
    scene.is_mended_by_adding(at, " name ").then(|| scene.hint(help))
}

pub(super) fn bad_start(scene: &Scene<'_>) -> Option<Diagnosis> {
    let next = scene.next().filter(|_| wants_name(scene.expected))?;
    Some(match next {
        _ if chars::is_name_char(next) && !chars::is_name_start(next) => {
            scene.hint(format!("a name cannot start with `{next}`; start it with a letter or `_`"))
        }
        '"' | '\'' if scene.expected == E::RootName => scene.hint(
            "write the name of the root element, with no quotes, then `SYSTEM` and the file's name",
        ),
        '"' | '\''
            if scene.expected != E::AttributeName || !scene.before.contains(['"', '\'', '#']) =>
        {
            scene.hint("write the name without quotes")
        }
        '<' if matches!(scene.expected, E::ElementName | E::RootName) => {
            scene.hint("write the name without `<` and `>`")
        }
        _ => return None,
    })
}

pub(super) fn bad_character(scene: &Scene<'_>) -> Option<Diagnosis> {
    let touches_name = (scene.wants_space && follows_name(scene.expected))
        || (scene.expected == E::SubsetOrClose && scene.before.ends_with(chars::is_name_char));
    let next = scene.next().filter(|&c| touches_name && !matches!(c, '>' | '<' | '['))?;
    let is_mended = !scene.is_mended_by_adding(scene.at, " ")
        && scene.is_mended(scene.at..scene.at + next.len_utf8(), "_");
    is_mended.then(|| {
        let diagnosis = scene.syntax(format!("a name cannot hold `{next}`"));
        diagnosis.help("remove it; a name holds letters, digits, `.`, `-`, `_` and `:`")
    })
}

pub(super) fn with_space(scene: &Scene<'_>) -> Option<Diagnosis> {
    if !follows_name(scene.expected) || scene.word.is_empty() || scene.starts_line() {
        return None;
    }
    let first = scene.previous_word();
    let start = scene.previous().len() - first.len();
    let mut ends = std::iter::successors(Some(start + first.len()), |&end| {
        let next = scene.text[end..].trim_start_matches(' ');
        let word = Some(chars::word(next)).filter(|word| !word.is_empty())?;
        Some(scene.text.len() - next.len() + word.len())
    })
    .skip(1)
    .take(MOST_SPACES);
    let end = ends.find(|&end| scene.is_mended(start..end, "name"))?;
    let joined = scene.text[start..end].split_ascii_whitespace().collect::<Vec<_>>().join("_");
    Some(
        scene.hint(format!(
            "a name cannot hold a space: write `{}`, or keep one word",
            Short(&joined)
        )),
    )
}
