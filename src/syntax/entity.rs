//! `[70] EntityDecl`

use super::cursor::Cursor;
use super::external_id;
use super::failure::{Expected, Failure};
use super::parts::{Kind, Parts};
use crate::decl::external_id::Ids;
use crate::decl::span::Span;
use crate::text::scan;

#[inline(always)]
pub(super) fn parse(text: &str, at: usize, parts: &mut Parts) -> Result<usize, Failure> {
    let mut cursor = Cursor::new(text, at);
    let (name, parameter) = head(&mut cursor)?;
    (parts.kind, parts.name) = (Kind::Entity { parameter }, name);
    cursor.space_before(Expected::EntityDefinition)?;
    if !cursor.at_quote() {
        return external(Cursor::new(text, cursor.at()), parameter, parts);
    }
    // [9] EntityValue
    (parts.detail, parts.needs_rewriting) = cursor.searched_literal(
        Expected::EntityDefinition,
        #[inline(always)]
        |inside, quote| scan::to_any(inside, [quote, b'%', b'&']),
    )?;
    parts.ids = Ids::NONE;
    cursor.close()
}

/// The name, and whether it is that of a `[72] PEDecl`.
#[inline(always)]
fn head(cursor: &mut Cursor<'_>) -> Result<(Span, bool), Failure> {
    cursor.space_before(Expected::EntityName)?;
    let percent = cursor.fail(Expected::EntityName);
    let parameter = cursor.eat(b'%');
    if parameter && !cursor.spaces() {
        return Err(percent);
    }
    Ok((cursor.name(Expected::EntityName)?, parameter))
}

#[inline(never)]
fn external(mut cursor: Cursor<'_>, parameter: bool, parts: &mut Parts) -> Result<usize, Failure> {
    external_id::parse(&mut cursor, Expected::EntityDefinition, parts)?;
    parts.detail = Span::NONE;
    // [76] NDataDecl
    let spaced = cursor.spaces();
    let unspaced = cursor.missing_space(Expected::NotationKeyword);
    if !parameter && cursor.keyword(b"NDATA") {
        if !spaced {
            return Err(unspaced);
        }
        parts.detail = cursor.spaced_name(Expected::NotationName)?;
    }
    cursor.close()
}

/// The name that `text` declares and whether it is a parameter entity's, if `text` starts like an
/// entity declaration. The rest of it need not be readable.
pub(crate) fn entity_name(text: &str) -> Option<(&str, bool)> {
    let mut cursor = Cursor::new(text, "<!".len());
    let (name, parameter) = cursor.keyword(b"ENTITY").then(|| head(&mut cursor))?.ok()?;
    Some((name.of(text), parameter))
}
