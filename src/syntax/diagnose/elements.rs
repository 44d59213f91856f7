//! Mistakes in content models.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected as E;
use crate::text::chars;
use crate::text::printable::Short;

fn is_occurrence(c: char) -> bool {
    matches!(c, '?' | '*' | '+')
}

/// A group or an enumeration that has its `)` and no `(`.
pub(super) fn unopened_group(scene: &Scene<'_>) -> Option<Diagnosis> {
    let count = |bracket| scene.text.matches(bracket).count();
    match scene.expected {
        E::Content | E::AttributeType | E::NotationList
            if scene.is_mended_by_adding(scene.at, "(") =>
        {
            Some(scene.syntax("this group lacks its `(`").help("add `(` here"))
        }
        E::Content | E::AttributeType | E::Particle if scene.rest.starts_with(['[', '{']) => {
            Some(scene.hint(
                "a group stands between `(` and `)`; for an optional part, write `?` after it",
            ))
        }
        E::Close | E::SameConnector
            if scene.keyword() == "ELEMENT"
                && scene.rest.starts_with([',', '|'])
                && count(')') > count('(') =>
        {
            let diagnosis = scene.syntax("the content model has more `)` than `(`");
            Some(diagnosis.help("add the missing `(` before this, or remove the spare `)`"))
        }
        _ => None,
    }
}

/// The group that starts just before the failure, if it is all that the outermost group holds.
fn wrapped_group<'a>(scene: &Scene<'a>) -> Option<&'a str> {
    let start = scene.previous().strip_suffix('(')?.len();
    let outer = scene.text.find('(')?;
    let close = scene.at + scene.rest.find(')')? + 1;
    let end = close + usize::from(scene.text[close..].starts_with('*'));
    let is_wrapping = |text: &str| text.chars().all(|c| chars::is_space(c) || "()*+?>".contains(c));
    (is_wrapping(&scene.text[outer..start]) && is_wrapping(&scene.text[end..]))
        .then(|| &scene.text[start..end])
}

pub(super) fn mixed_content(scene: &Scene<'_>) -> Option<Diagnosis> {
    const FORM: &str = "mixed content has one form, `(#PCDATA | a | b)*`; anything more is SGML";
    const STAR: &str = "mixed content that names elements must end with `)*`";
    let next = scene.next()?;
    let (message, help) = match (scene.expected, scene.word) {
        (E::MixedStar, _) if scene.rest.trim_start().starts_with('*') => {
            ("the `*` of mixed content must follow its `)` with no space", "remove the space")
        }
        (E::MixedStar, _) if is_occurrence(next) => (STAR, "write `*` here"),
        (E::MixedStar, _) => (STAR, "add `*` here"),
        (E::Particle | E::MixedName, "#PCDATA") => {
            const FIRST: &str = "`#PCDATA` must come first in the outermost group, and only once";
            let Some(group) = wrapped_group(scene) else {
                return Some(scene.syntax(FIRST).help(FORM));
            };
            let group = group.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
            let help = format!(
                "remove the parentheses around `{}`, and any `*` after them",
                Short(&group)
            );
            return Some(scene.syntax(FIRST).help(help));
        }
        (E::Content, "#PCDATA" | "PCDATA") if scene.following().starts_with('|') => {
            ("mixed content goes in parentheses", FORM)
        }
        (E::Particle, "#EMPTY" | "#ANY") => {
            ("`EMPTY` and `ANY` stand alone", "remove the `#` and the parentheses")
        }
        (E::MixedConnector, _) if chars::is_name(scene.word) => {
            ("the parts of mixed content need `|` between them", FORM)
        }
        (E::Content, "#PCDATA" | "PCDATA" | "#CDATA" | "#TEXT") => {
            ("text content is `#PCDATA` in parentheses", "write `(#PCDATA)`")
        }
        (E::Particle, "#CDATA" | "#TEXT") => {
            ("text content is called `#PCDATA`", "write `#PCDATA`")
        }
        (E::MixedConnector, _) if next == ',' => ("mixed content cannot be a sequence", FORM),
        (E::MixedConnector, _) if is_occurrence(next) => {
            ("the parts of mixed content cannot have `?`, `*` or `+`", FORM)
        }
        (E::MixedName, _) if next == '(' => ("mixed content cannot hold groups", FORM),
        (E::Close, _)
            if is_occurrence(next)
                && scene.before.ends_with(')')
                && scene.before.contains("#PCDATA") =>
        {
            (
                "only `*` may follow `(#PCDATA)`",
                "remove it: `(#PCDATA)` already allows any text, or none",
            )
        }
        _ => return None,
    };
    Some(scene.syntax(message).help(help))
}

pub(super) fn groups(scene: &Scene<'_>) -> Option<Diagnosis> {
    let next = scene.next().filter(|_| scene.before.starts_with("<!ELEMENT"))?;
    let (message, help) = match (scene.expected, next) {
        (E::SameConnector, _) => (
            "one group cannot have both `,` and `|`",
            "put the choice or the sequence in parentheses of its own, as in `(a, (b | c))`",
        ),
        (E::Close, '?' | '*' | '+') if matches!(scene.previous_word(), "EMPTY" | "ANY") => {
            ("`EMPTY` and `ANY` take no `?`, `*` or `+`", "remove it")
        }
        (E::Connector | E::Close, '?' | '*' | '+') if scene.previous().ends_with(is_occurrence) => {
            (
                "a name or a group takes only one of `?`, `*` and `+`",
                "keep one; `*` means any number, or none",
            )
        }
        (E::Particle | E::Content, '?' | '*' | '+') if !scene.wants_space => {
            ("`?`, `*` and `+` go after the name or group that they count", "move it there")
        }
        (E::Close, '(') => (
            "the whole content model must be one group",
            "put `,` or `|` between the groups, and parentheses around all of it",
        ),
        (E::Connector | E::Close, '?' | '*' | '+') if scene.before.ends_with(chars::is_space) => {
            ("`?`, `*` and `+` must follow a name or `)` with no space between", "remove the space")
        }
        (E::Close, ')') => ("this `)` closes no group", "remove it, or add the missing `(`"),
        (E::Close, ',' | '|') if scene.previous().ends_with("(#PCDATA)") => {
            ("text and elements mix in one way only", "write `(#PCDATA | a | b)*`")
        }
        (E::Close, ',' | '|') if !scene.following().starts_with('>') => {
            ("the whole content model must be one group", "put parentheses around all of it")
        }
        _ => return hint(scene, next).map(|help| scene.hint(help)),
    };
    Some(scene.syntax(message).help(help))
}

/// What other schema languages call text.
const TEXT_TYPES: [&str; 8] =
    ["text", "string", "int", "integer", "number", "date", "boolean", "char"];

fn hint(scene: &Scene<'_>, next: char) -> Option<&'static str> {
    let is = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(scene.word));
    Some(match (scene.expected, next) {
        (E::Content, '>') => {
            "add its content: `(#PCDATA)` for text, a group such as `(a, b)`, or `EMPTY`"
        }
        (E::Content, ',' | '|') => "write one declaration for each element",
        (E::Content, _) if scene.word == "CDATA" => {
            "for text, write only `(#PCDATA)`; attributes go in an `<!ATTLIST`"
        }
        (E::Content, _) if is(&TEXT_TYPES) => {
            "a DTD has no data types: write `(#PCDATA)` for any text"
        }
        (E::Content, _) if !scene.word.is_empty() => {
            "a content model goes in parentheses, as in `(title)`"
        }
        (E::Close, _) if matches!(scene.word, "#REQUIRED" | "#IMPLIED") => {
            "remove it: that is for attributes; an element is made optional by `?` in its parent's model"
        }
        (E::Particle, ')') if scene.previous().ends_with('(') => {
            "a group cannot be empty; for no content, write `EMPTY` in place of the parentheses"
        }
        (E::Particle | E::MixedName, ')' | ',' | '|') => "remove the spare `,` or `|`",
        (E::Particle | E::MixedName, '>') => "finish the group, and close it with `)`",
        (E::Connector | E::Close, '{' | '[') => {
            "a DTD has no counts; write it out, as in `(a, a?, a?)`"
        }
        (E::Connector, _) if is(&["or", "and"]) => "write `|` for a choice, or `,` for a sequence",
        (E::Connector, _) if next == '(' || !scene.word.is_empty() => "put `,` or `|` before it",
        (E::Connector, ';' | '/') if !scene.following().starts_with(')') => {
            "write `|` for a choice, or `,` for a sequence"
        }
        _ => return None,
    })
}
