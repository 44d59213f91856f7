//! What the constructors require of a name, an id or a text, so that it can be written.

use crate::decl::external_id::Ids;
use crate::decl::span::Span;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{Limit, Limits};
use crate::text::chars;
use crate::text::printable::Short;

pub(super) fn refuse(message: impl AsRef<str>) -> Error {
    Error::new(ErrorKind::Syntax, message)
}

/// `[5] Name`
pub(super) fn name(text: &str) -> Result<&str> {
    match text.chars().next() {
        Some(first) if !chars::is_name_start(first) => {
            Err(refuse(format!("`{}` is not a name: none can start with `{first}`", Short(text))))
        }
        _ => token(text),
    }
}

/// `[7] Nmtoken`
pub(super) fn token(text: &str) -> Result<&str> {
    match text[chars::word(text).len()..].chars().next() {
        Some(c) => Err(refuse(format!("`{}` is not a name: none can hold `{c}`", Short(text)))),
        None if text.is_empty() => Err(refuse("a name cannot be empty")),
        None => Ok(text),
    }
}

/// `[2] Char`, for text in which a character reference can stand.
pub(super) fn characters<'a>(what: &str, text: &'a str) -> Result<&'a str> {
    let Some(c) = text.chars().find(|&c| !chars::is_legal(c)) else { return Ok(text) };
    let message = format!("{what} cannot hold U+{:04X}, which XML forbids", u32::from(c));
    Err(Error::new(ErrorKind::IllegalCharacter, message))
}

/// Text that has no escapes, in which a carriage return would read back as a line feed.
pub(super) fn verbatim<'a>(what: &str, text: &'a str) -> Result<&'a str> {
    if text.contains('\r') {
        return Err(refuse(format!("{what} cannot hold a carriage return")).with_help("use `\\n`"));
    }
    characters(what, text)
}

/// That a declaration of `length` bytes is one that some reader could be set to take.
pub(super) fn size(length: usize) -> Result<()> {
    let mut highest = Limits::default();
    highest.set(Limit::Declaration, u64::MAX);
    let (limit, allowed) = (Limit::Declaration, highest.fixed(Limit::Declaration));
    if length > allowed {
        return Err(Error::new(ErrorKind::Limit(limit), limit.passed(allowed as u64)));
    }
    Ok(())
}

/// Appends the ids to `text`, the public one with its white space folded.
pub(super) fn ids(text: &mut String, public: Option<&str>, system: Option<&str>) -> Result<Ids> {
    let mut ids = Ids::NONE;
    if let Some(id) = public {
        // [12] PubidLiteral
        if let Some(c) = id.chars().find(|&c| !chars::is_public_id_char(c)) {
            return Err(refuse(format!("a public id cannot hold `{c}`")));
        }
        let start = text.len();
        chars::push_folded(text, id.split(chars::is_space));
        ids.public = Span::new(start, text.len());
    }
    if let Some(id) = system {
        ids.system = Span::push(text, system_id(id)?);
    }
    size(text.len())?;
    Ok(ids)
}

/// `[11] SystemLiteral` and section 4.2.2
fn system_id(id: &str) -> Result<&str> {
    if id.contains('#') {
        return Err(refuse("a system id cannot have a fragment")
            .with_help("write `%23` for a `#` in the name of a file"));
    }
    if id.contains('"') && id.contains('\'') {
        return Err(refuse("a system id cannot hold both kinds of quote")
            .with_help("write `%22` for each `\"`"));
    }
    verbatim("a system id", id)
}
