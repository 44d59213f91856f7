//! Mistakes in attribute lists.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected as E;
use crate::syntax::keywords::ATTRIBUTE_TYPES;
use crate::text::chars;
use crate::text::printable::Short;

const ADD_DEFAULT: &str = "add `#IMPLIED`, `#REQUIRED` or a quoted value";

/// Whether a name and a type stand at the failure.
fn starts_definition(scene: &Scene<'_>) -> bool {
    let kind = scene.following();
    chars::is_name(scene.word)
        && (kind.starts_with('(') || ATTRIBUTE_TYPES.contains(&chars::word(kind)))
}

/// Whether the word at the failure is one of the values listed just before it.
fn is_listed(scene: &Scene<'_>) -> bool {
    let head = scene.previous().trim_end_matches("#FIXED").trim_ascii_end();
    let list = head.strip_suffix(')').and_then(|list| list.rsplit('(').next());
    list.is_some_and(|list| list.split('|').any(|value| value.trim_ascii() == scene.word))
}

/// A definition that stops too soon. The word after it may look like a keyword by chance.
pub(super) fn unfinished(scene: &Scene<'_>) -> Option<Diagnosis> {
    let ends = scene.next()? == '>';
    let (message, help) = match scene.expected {
        E::Default | E::FixedValue if is_listed(scene) && !starts_definition(scene) => {
            return Some(scene.hint(format!("put it in quotes: `\"{}\"`", Short(scene.word))));
        }
        E::Default if ends || starts_definition(scene) => {
            ("the attribute before this lacks its default", ADD_DEFAULT)
        }
        E::FixedValue if ends || starts_definition(scene) || scene.word.starts_with('#') => (
            "the `#FIXED` before this lacks its value",
            "`#FIXED` takes a quoted value; `#REQUIRED` and `#IMPLIED` stand without it",
        ),
        E::AttributeType if ends || (scene.starts_line() && starts_definition(scene)) => (
            "the attribute before this lacks its type and its default",
            "add them after its name, as in `lang CDATA #IMPLIED`",
        ),
        _ => return None,
    };
    Some(scene.syntax(message).help(help))
}

pub(super) fn default(scene: &Scene<'_>) -> Option<Diagnosis> {
    let next = scene.next()?;
    let word = scene.word.trim_start_matches('#');
    let is = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    // Without its `#`, a word in small letters is more likely a value.
    let is_keyword = next == '#' || !word.contains(|c: char| c.is_ascii_lowercase());
    let help = match (scene.expected, scene.word) {
        (E::ValueCharacter, _) => {
            return Some(scene.syntax("an attribute default cannot hold `<`").help("write `&lt;`"));
        }
        (E::Default, _) if is_keyword && is(&["OPTIONAL", "IMPLICIT"]) => "write `#IMPLIED`",
        (E::Default, _) if is_keyword && is(&["MANDATORY"]) => "write `#REQUIRED`",
        (E::Default, _) if is(&["DEFAULT"]) && scene.following().starts_with(['"', '\'']) => {
            "write the quoted value alone"
        }
        (E::Default, "#DEFAULT") => {
            "write the default value itself, in quotes, or `#IMPLIED` for none"
        }
        (E::Default, _)
            if next == '('
                && scene.following().starts_with(|c: char| c.is_ascii_digit())
                && !scene.rest.contains('|') =>
        {
            "a type has no length; remove it"
        }
        (E::Default, _) if next == '(' => {
            "an enumeration is itself the type; remove the type before it"
        }
        (E::Default, "REF" | "REFS") if scene.previous_word() == "ID" => {
            "remove the space after `ID`"
        }
        (E::Default, _) if ATTRIBUTE_TYPES.contains(&scene.word) => {
            "an attribute has one type; remove the other"
        }
        (E::Default, _) if scene.wants_space && matches!(next, '*' | '+' | '?') => {
            "a type takes no `?`, `*` or `+`: remove it; `IDREFS`, `ENTITIES` and `NMTOKENS` are lists"
        }
        (E::AttributeName, "#FIXED") if scene.previous().ends_with(['"', '\'']) => {
            "`#FIXED` goes before the value"
        }
        (E::AttributeName, "#REQUIRED" | "#IMPLIED") if scene.previous().ends_with(['"', '\'']) => {
            "an attribute has either a default value or this keyword; remove one"
        }
        (E::AttributeName, "#REQUIRED" | "#IMPLIED" | "#FIXED")
            if matches!(scene.previous_word(), "REQUIRED" | "IMPLIED") =>
        {
            "an attribute has only one of `#REQUIRED`, `#IMPLIED` and `#FIXED`"
        }
        (E::AttributeName, "#REQUIRED" | "#IMPLIED" | "#FIXED") => {
            "after the element's name, each attribute has a name, a type and a default"
        }
        (E::AttributeName, _) if matches!(next, '"' | '\'') => {
            "`#REQUIRED` and `#IMPLIED` take no value, and an attribute has one default; remove one"
        }
        (E::AttributeName, _)
            if next == ',' && scene.before.split_ascii_whitespace().nth(2).is_none() =>
        {
            "a list is for one element, and only white space follows its name"
        }
        (E::AttributeName, _) if matches!(next, ',' | ';') => {
            "remove it; only white space stands between attributes"
        }
        _ => return None,
    };
    Some(scene.hint(help))
}

pub(super) fn attribute_type(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (next, word) = (scene.next()?, scene.word);
    let is_default =
        matches!(next, '"' | '\'') || matches!(word, "#REQUIRED" | "#IMPLIED" | "#FIXED");
    let is_text = matches!(word, "#PCDATA" | "PCDATA");
    Some(scene.hint(match (scene.expected, next) {
        (E::AttributeType, _) if is_text => "an attribute that holds text has the type `CDATA`",
        (E::Token, _) if is_text => "an attribute that holds text has the type `CDATA`, with no parentheses",
        (E::AttributeType, _) if is_default && ATTRIBUTE_TYPES.contains(&scene.previous_word()) => {
            "a name is missing: the element's comes first, then each attribute's before its type"
        }
        (E::AttributeType, _) if is_default && scene.is_mended_by_adding(scene.at, " CDATA ") => {
            "add the type before the default, such as `CDATA` for text"
        }
        (E::AttributeType, _) if is_default || next == '=' => {
            "write a name, a type and a default, in that order, as in `lang CDATA \"en\"`"
        }
        (E::AttributeType, _) if word.to_ascii_uppercase().starts_with("ENUM") && scene.following().starts_with('(') => {
            "remove it: the list of values is itself the type"
        }
        (E::AttributeType, _) if !word.is_empty() && scene.following().starts_with('|') => {
            "put the list of values in parentheses"
        }
        (E::NotationList, _) if !scene.wants_space => "list the notations in parentheses, as in `NOTATION (gif | png)`",
        (E::Token, '"' | '\'') => "the values of an enumeration have no quotes",
        (E::Token, '|' | ')') => "a listed value cannot be empty: add one, or remove the spare `|`",
        (E::TokenConnector, ',') => "separate the values with `|`; `,` is SGML",
        (E::TokenConnector, _) if chars::is_name_token(word) => {
            "put `|` between two values; one value cannot hold a space"
        }
        (E::Token | E::TokenConnector, _) => {
            "a listed value can hold only letters, digits, `.`, `-`, `_` and `:`; for others, use the type `CDATA`"
        }
        _ => return None,
    }))
}

pub(super) fn unknown_type(scene: &Scene<'_>) -> Option<Diagnosis> {
    const TYPES: &str = "the types are CDATA for any text, ID, IDREF, IDREFS, ENTITY, ENTITIES, NMTOKEN, NMTOKENS, NOTATION and `(a | b)`";
    (scene.expected == E::AttributeType && !scene.word.is_empty()).then(|| scene.hint(TYPES))
}
