//! `[75] ExternalID` and `[83] PublicID`.

use super::attlist::needs_folding;
use super::cursor::Cursor;
use super::failure::{Expected, Failure};
use super::parts::{Kind, Parts};
use crate::decl::external_id::Ids;
use crate::text::chars;

/// Parses the ids into `parts`. Only a notation may have a public id alone.
pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    expected: Expected,
    parts: &mut Parts,
) -> Result<(), Failure> {
    parts.ids = Ids::NONE;
    if cursor.keyword(b"PUBLIC") {
        cursor.space_before(Expected::PublicId)?;
        // [12] PubidLiteral
        parts.ids.public = cursor.literal(Expected::PublicId)?;
        let id = parts.ids.public.of(cursor.text);
        if let Some(at) = id.bytes().position(|byte| !chars::is_public_id_char(byte.into())) {
            return Err(Failure::new(
                parts.ids.public.range().start + at,
                Expected::PublicIdCharacter,
            ));
        }
        parts.needs_rewriting = id.contains(['\n', '\r']) || needs_folding(id);
        let mut ahead = *cursor;
        ahead.spaces();
        if parts.kind == Kind::Notation && !ahead.at_quote() {
            return Ok(());
        }
    } else if !cursor.keyword(b"SYSTEM") {
        return Err(cursor.fail(expected));
    }
    cursor.space_before(Expected::SystemId)?;
    parts.ids.system = cursor.literal(Expected::SystemId)?;
    Ok(())
}
