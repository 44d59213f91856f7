//! Literals that lack a quote, or have one too many.
//!
//! A literal that lacks its closing quote runs on to the next literal's opening one, and the
//! grammar fails somewhere after that. What it has swallowed gives it away.

use std::ops::Range;

use super::characters::{invisible, is_curly_quote};
use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::error::ErrorKind;
use crate::syntax::failure::Expected as E;
use crate::syntax::keywords::{ATTRIBUTE_TYPES, DECLARATIONS};
use crate::syntax::reference;
use crate::text::chars;

/// The most places at which a closing quote is tried.
const MOST_PLACES: usize = 16;

/// What stands between the quotes of each literal in `text`. The last may lack its closing quote.
fn literals(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let start = from + text.get(from..)?.find(['"', '\''])? + 1;
        let length = text[start..].find(&text[start - 1..start]).unwrap_or(text.len() - start);
        from = start + length + 1;
        Some(start..start + length)
    })
}

/// The literal that only white space parts from the failure.
fn literal_before(scene: &Scene<'_>) -> Option<Range<usize>> {
    literals(scene.before).last().filter(|literal| literal.end + 1 == scene.previous().len())
}

fn quote<'a>(scene: &Scene<'a>, literal: &Range<usize>) -> &'a str {
    &scene.text[literal.start - 1..literal.start]
}

fn starts_declaration(text: &str) -> bool {
    text.strip_prefix("<!").is_some_and(|rest| DECLARATIONS.contains(&chars::word(rest)))
}

/// The first `>` in `inside` that closes no tag and is followed by what may follow a declaration.
fn swallowed_closer(scene: &Scene<'_>, inside: &str) -> Option<usize> {
    let is_doctype = scene.keyword() == "DOCTYPE";
    let mut open_tags = 0_usize;
    let closer = inside.match_indices(['<', '>', '[']).find(|&(at, found)| {
        let after = &inside[at + 1..];
        match found {
            "<" if after.starts_with(['/', '!', '?']) || chars::name_starts(after, 0) => {
                open_tags += 1;
            }
            ">" if open_tags > 0 => open_tags -= 1,
            ">" | "[" if found == ">" || is_doctype => {
                let next = after.trim_start_matches(chars::is_space);
                return ["<!", "<?", "]"].iter().any(|start| next.starts_with(start))
                    || (next.starts_with('%') && reference::name(next, 0).is_ok())
                    || (next.starts_with('<') && is_doctype)
                    || (next.is_empty() && scene.expected == E::ClosingQuote);
            }
            _ => {}
        }
        false
    });
    closer.map(|(at, _)| at)
}

/// Where the first markup in `literal` starts, if that is not part of the value: both the closing
/// quote and the `>` before it are missing.
fn swallowed_markup(scene: &Scene<'_>, literal: &Range<usize>) -> Option<usize> {
    let inside = &scene.text[literal.clone()];
    let in_comment = inside.rfind("<!--") > inside.rfind("-->");
    let ends_in_markup = in_comment || inside.rfind('<') > inside.rfind('>');
    if !ends_in_markup && scene.expected != E::ClosingQuote {
        return None;
    }
    if scene.keyword() == "DOCTYPE" {
        return inside.find('<');
    }
    let mut starts = inside.match_indices("<!").map(|(at, _)| at);
    let first = starts.clone().next()?;
    // A parameter entity's value may be declarations, with quotes in them by mistake.
    let is_value = scene.keyword() == "ENTITY"
        && inside[..first].trim_ascii().is_empty()
        && scene.expected != E::ClosingQuote
        && (literal_before(scene).is_none() || is_closed_later(scene, literal));
    (!is_value && (in_comment || starts.any(|at| starts_declaration(&inside[at..]))))
        .then_some(first)
}

/// Where a closing quote mends `literal`, which has swallowed only more of its own declaration.
fn swallowed_parts(scene: &Scene<'_>, literal: &Range<usize>) -> Option<usize> {
    let inside = &scene.text[literal.clone()];
    let last_gap = inside.trim_ascii_end().len();
    let gaps = inside.match_indices(chars::is_space).map(|(at, _)| at);
    let gaps = gaps.filter(|&at| !inside[..at].ends_with(chars::is_space)).take(MOST_PLACES);
    let mut places = gaps.chain(inside.find('\n')).chain([last_gap]);
    let mended = places.find(|&at| {
        at < inside.len() && scene.is_mended_by_adding(literal.start + at, quote(scene, literal))
    });
    // As in `"x⏎ c CDATA "y"`, whatever else is wrong further on.
    let opens_default = scene.expected == E::AttributeName
        && scene.at == literal.end + 1
        && last_gap < inside.len();
    mended.or(inside.find('\n').filter(|_| opens_default))
}

/// Whether a later quote closes `literal`, so that those before it were meant as part of the value.
fn is_closed_later(scene: &Scene<'_>, literal: &Range<usize>) -> bool {
    let quote = quote(scene, literal);
    let later = scene.rest.match_indices(quote).map(|(at, _)| at).take(MOST_PLACES);
    later.chain(scene.rest.rfind(quote)).any(|at| {
        let mut words = scene.rest[..at].split_ascii_whitespace();
        let takes_in_attribute = scene.keyword() == "ATTLIST"
            && words.any(|word| word.starts_with('(') || ATTRIBUTE_TYPES.contains(&word));
        !takes_in_attribute && scene.is_mended(literal.start..scene.at + at, "")
    })
}

pub(super) fn unclosed(scene: &Scene<'_>) -> Option<Diagnosis> {
    let is_endless = scene.expected == E::ClosingQuote;
    if !is_endless && scene.keyword() != "DOCTYPE" && !starts_declaration(scene.text) {
        return None;
    }
    let reach = scene.at + usize::from(is_endless);
    let begun = || literals(scene.text).take_while(|literal| literal.start <= reach);
    let swallowed = begun().find_map(|literal| {
        if let Some(diagnosis) = out_of_step(scene, &literal) {
            return Some(diagnosis);
        }
        let closer = swallowed_closer(scene, &scene.text[literal.clone()]).map(|end| (end, ""));
        let (end, also) = closer.or_else(|| Some((swallowed_markup(scene, &literal)?, ">")))?;
        // More definitions may stand between a default and the end of its list.
        let sooner =
            (scene.keyword() == "ATTLIST").then(|| swallowed_parts(scene, &literal)).flatten();
        let (end, also) =
            sooner.filter(|&sooner| sooner < end).map_or((end, also), |end| (end, ""));
        Some(lacks_quote(scene, literal.start..literal.start + end, also))
    });
    swallowed.or_else(|| {
        let last = begun().last()?;
        match swallowed_parts(scene, &last) {
            Some(end) => Some(lacks_quote(scene, last.start..last.start + end, "")),
            None => is_endless.then(|| endless(scene, last)),
        }
    })
}

/// A `literal` that opens where none can. The grammar stops there, unless it has been stopped
/// sooner by a reference that was not expanded.
fn out_of_step(scene: &Scene<'_>, literal: &Range<usize>) -> Option<Diagnosis> {
    let (at, quote) = (literal.start - 1, quote(scene, literal));
    let help = match &scene.text[..at] {
        head if head.ends_with(|c| chars::is_space(c) || c == '=') => return None,
        head if head.ends_with(quote) => format!("remove the spare `{quote}`"),
        _ => format!("the value before it must start with exactly one `{quote}`"),
    };
    Some(scene.syntax("this quote closes no literal").moved_to(at).help(help))
}

/// A literal that runs to the end of its entity, and has swallowed no markup.
fn endless(scene: &Scene<'_>, literal: Range<usize>) -> Diagnosis {
    let inside = &scene.text[literal.clone()];
    if inside.trim_ascii().is_empty() || inside.matches('>').count() > inside.matches('<').count() {
        let help =
            format!("add the closing quote, `{}`, in the same entity", quote(scene, &literal));
        return never_closed(scene, &literal).help(help);
    }
    lacks_quote(scene, literal, if scene.text.starts_with("<?") { "?>" } else { ">" })
}

fn never_closed(scene: &Scene<'_>, value: &Range<usize>) -> Diagnosis {
    let message = "the literal that this quote opens is never closed";
    scene.error(ErrorKind::Unclosed, message).moved_to(value.start - 1)
}

/// The diagnosis for a `value` that must be followed by its closing quote, and `also` by more.
fn lacks_quote(scene: &Scene<'_>, value: Range<usize>, also: &str) -> Diagnosis {
    let quote = quote(scene, &value);
    let mut text = scene.text[value.clone()].trim_ascii_end();
    if scene.text.starts_with("<?") {
        text = text.trim_end_matches('?');
    }
    let end = value.start + text.len();
    let is_odd = |is_quote: fn(char) -> bool| text.matches(is_quote).count() % 2 == 1;
    let close = format!("close it with `{quote}{also}` in its place");
    let (end, help) = match text.chars().next_back() {
        Some(c) if is_curly_quote(c) && is_odd(is_curly_quote) => {
            (end - c.len_utf8(), format!("`{c}` is a typographic (curly) quote; {close}"))
        }
        Some(c @ ('"' | '\'')) if is_odd(|c| matches!(c, '"' | '\'')) => {
            (end - 1, format!("`{c}` is not the same kind of quote; {close}"))
        }
        _ if matches!(text, "#IMPLIED" | "#REQUIRED") => {
            (end, "remove it: a keyword has no quotes".into())
        }
        _ if also.is_empty() => (end, format!("add the closing quote, `{quote}`")),
        _ => (end, format!("add the closing quote and bracket, `{quote}{also}`")),
    };
    never_closed(scene, &value).related(end, "it seems meant to end").help(help)
}

pub(super) fn unopened(scene: &Scene<'_>) -> Option<Diagnosis> {
    let wants_literal = matches!(
        scene.expected,
        E::Default
            | E::FixedValue
            | E::EntityDefinition
            | E::SystemId
            | E::PublicId
            | E::QuotedValue
    ) || (scene.expected == E::Close && scene.keyword() == "NOTATION");
    let next = scene.next().filter(|_| wants_literal)?;
    let is_quote = matches!(next, '"' | '\'' | '`') || is_curly_quote(next);
    let quote = ["\"", "'"].into_iter().find(|quote| {
        !is_quote && scene.rest.contains(quote) && scene.is_mended_by_adding(scene.at, quote)
    })?;
    Some(scene.syntax("this literal lacks its opening quote").help(format!("add `{quote}` here")))
}

/// A quote that was meant as part of a value, and ends it.
pub(super) fn in_value(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (literal, next) = (literal_before(scene)?, scene.next()?);
    let is_own_token = invisible(next).is_some()
        || matches!(scene.word, "SYSTEM" | "PUBLIC" | "NDATA")
        || (matches!(next, '"' | '\'') && scene.at > literal.end + 1)
        || scene.is_mended_by_adding(scene.at, " ")
        || scene.is_mended_by_writing(" ");
    if is_own_token || !is_closed_later(scene, &literal) {
        return None;
    }
    let (escape, other) =
        if quote(scene, &literal) == "'" { ("&#39;", '"') } else { ("&#34;", '\'') };
    let head = scene.text[..literal.start - 1].trim_ascii_end();
    let is_id = head.ends_with(['"', '\'']) || head.ends_with("SYSTEM") || head.ends_with("PUBLIC");
    let help = if is_id {
        format!("remove it, or put the id between `{other}` quotes")
    } else if scene.text[..literal.end].ends_with('\\') {
        format!("a backslash escapes nothing in XML: write `{escape}` for it and the quote")
    } else {
        format!(
            "write each quote inside the value as `{escape}`, or put the value between `{other}` quotes"
        )
    };
    let diagnosis = scene.syntax("this quote ends the literal, though more of it follows");
    Some(diagnosis.moved_to(literal.end).help(help))
}

pub(super) fn absent(scene: &Scene<'_>) -> Option<Diagnosis> {
    use E::{Default, EntityDefinition, FixedValue, PublicId, QuotedValue, SystemId};
    let next = scene.next().filter(|_| {
        matches!(
            scene.expected,
            Default | FixedValue | EntityDefinition | SystemId | PublicId | QuotedValue
        )
    })?;
    Some(scene.hint(match (scene.expected, next) {
        (_, '`') => "use straight quotes, `\"` or `'`",
        (EntityDefinition, '>') => "add the entity's value, in quotes",
        (PublicId, '>' | '[') => "add the public id and the file's name or URL, each in quotes",
        (Default, '#') => "write one of these keywords; or, if this is a value, put it in quotes",
        (_, '>' | '"' | '\'') => return None,
        _ if scene.wants_space => return None,
        _ if scene.word.is_empty() => "put the value in quotes",
        _ => "put it in quotes; XML, unlike SGML, always needs them",
    }))
}
