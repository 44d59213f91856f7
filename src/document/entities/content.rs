//! Whether a general entity is well-formed by itself. Section 4.3.2: its replacement text must
//! match `[43] content`.

use foldhash::HashSet;

use crate::syntax::{self, reference};
use crate::text::{chars, scan};

/// Says what is wrong with an entity, in words that follow its name.
pub(super) type Flaw = &'static str;

const UNCLOSED: Flaw = "holds a `<` whose markup is not closed";
const BAD_TAG: Flaw = "holds a tag that is not well-formed";

/// Checks `text` without looking into the entities that it refers to.
pub(super) fn check(mut text: &str) -> Result<(), Flaw> {
    let mut open_elements = Vec::new();
    loop {
        let (characters, markup) = text.split_at(scan::any_of(text.as_bytes(), 0, *b"<&"));
        // [14] CharData
        if characters.contains("]]>") {
            return Err("holds `]]>` outside a CDATA section");
        }
        text = match markup.as_bytes() {
            [] if open_elements.is_empty() => return Ok(()),
            [] => return Err("starts an element and does not end it"),
            [b'&', ..] => past_reference(markup)?,
            [b'<', b'!', ..] => past_comment_or_cdata(markup)?,
            [b'<', b'?', ..] => past_instruction(markup)?,
            [b'<', b'/', ..] => past_end_tag(markup, open_elements.pop())?,
            _ => {
                let (opened, rest) = past_start_tag(markup)?;
                open_elements.extend(opened);
                rest
            }
        };
    }
}

/// `[67] Reference`
fn past_reference(text: &str) -> Result<&str, Flaw> {
    let (_, end) =
        reference::parse(text, 0).map_err(|_| "holds an `&` that starts no legal reference")?;
    Ok(&text[end..])
}

/// `[15] Comment` or `[18] CDSect`
fn past_comment_or_cdata(text: &str) -> Result<&str, Flaw> {
    if let Some(comment) = text.strip_prefix("<!--") {
        let (_, rest) = comment.split_once("--").ok_or(UNCLOSED)?;
        return rest.strip_prefix('>').ok_or("holds a comment with `--` in it");
    }
    let section = text.strip_prefix("<![CDATA[").ok_or("holds a declaration, as content cannot")?;
    Ok(section.split_once("]]>").ok_or(UNCLOSED)?.1)
}

/// `[16] PI`
fn past_instruction(text: &str) -> Result<&str, Flaw> {
    let (_, rest) = text["<?".len()..].split_once("?>").ok_or(UNCLOSED)?;
    syntax::instruction(&text[..text.len() - rest.len()])
        .map_err(|_| "holds a processing instruction that is not well-formed")?;
    Ok(rest)
}

/// `[42] ETag`, for the element that is `open`.
fn past_end_tag<'a>(text: &'a str, open: Option<&str>) -> Result<&'a str, Flaw> {
    let (name, rest) = split_name(&text["</".len()..])?;
    let rest = past(rest, '>')?;
    match open {
        None => Err("ends an element that it does not start"),
        // WFC: Element Type Match
        Some(open) if open != name => Err("holds an end tag that does not match its start tag"),
        Some(_) => Ok(rest),
    }
}

/// `[40] STag`, whose name is returned too, or `[44] EmptyElemTag`.
fn past_start_tag(text: &str) -> Result<(Option<&str>, &str), Flaw> {
    let (name, mut rest) = split_name(&text["<".len()..])?;
    let mut attributes = HashSet::default();
    loop {
        let next = rest.trim_start_matches(chars::is_space);
        match next.as_bytes() {
            [b'>', ..] => return Ok((Some(name), &next[">".len()..])),
            [b'/', b'>', ..] => return Ok((None, &next["/>".len()..])),
            _ if next.len() == rest.len() => return Err(unexpected(next)),
            _ => {}
        }
        let (attribute, after_name) = split_name(next)?;
        // WFC: Unique Att Spec
        if !attributes.insert(attribute) {
            return Err("gives an element the same attribute twice");
        }
        rest = past_value(past(after_name, '=')?.trim_start_matches(chars::is_space))?;
    }
}

/// `[10] AttValue`
fn past_value(text: &str) -> Result<&str, Flaw> {
    let quote = text.chars().next().filter(|&c| matches!(c, '"' | '\'')).ok_or(unexpected(text))?;
    let (mut value, rest) = text[1..].split_once(quote).ok_or(UNCLOSED)?;
    if value.contains('<') {
        return Err("puts a `<` in an attribute value");
    }
    while let Some(at) = value.find('&') {
        value = past_reference(&value[at..])?;
    }
    Ok(rest)
}

fn split_name(text: &str) -> Result<(&str, &str), Flaw> {
    let name = chars::word(text);
    if chars::is_name(name) { Ok(text.split_at(name.len())) } else { Err(unexpected(text)) }
}

/// Passes any white space in a tag, and then `delimiter`.
fn past(text: &str, delimiter: char) -> Result<&str, Flaw> {
    let text = text.trim_start_matches(chars::is_space);
    text.strip_prefix(delimiter).ok_or(unexpected(text))
}

/// The flaw of a tag that goes on with `rest`.
fn unexpected(rest: &str) -> Flaw {
    if rest.is_empty() { UNCLOSED } else { BAD_TAG }
}
