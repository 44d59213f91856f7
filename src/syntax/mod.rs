//! The grammar: pure functions from text to the parts of one declaration.
//!
//! They know nothing of entities or streams. They fail with a small [`Failure`], since the parser
//! also meets one whenever a declaration holds a reference or runs off the window; [`diagnose`]
//! makes a message of it once it is known to be real.

mod attlist;
mod cursor;
pub(crate) mod diagnose;
mod element;
mod entity;
mod external_id;
pub(crate) mod failure;
pub(crate) mod keywords;
pub(crate) mod nesting;
mod parts;
pub(crate) mod reference;
pub(crate) mod xml_decl;

pub(crate) use self::attlist::{moved, needs_folding};
use self::cursor::Cursor;
pub(crate) use self::entity::entity_name;
use self::failure::{Expected, Failure};
pub(crate) use self::parts::{Kind, Parts, Run};
use crate::decl::external_id::Ids;
use crate::event::structure::SectionKeyword;

/// Parses the `[29] markupdecl` that `text` starts with, other than a comment or an instruction,
/// and returns its length.
#[inline(always)]
pub(crate) fn declaration(
    text: &str,
    max_nesting: usize,
    parts: &mut Parts,
) -> Result<usize, Failure> {
    parts.needs_rewriting = false;
    let mut cursor = Cursor::new(text, "<!".len());
    if cursor.keyword(b"ENTITY") {
        entity::parse(text, cursor.at(), parts)
    } else if cursor.keyword(b"ATTLIST") {
        attlist::parse(text, cursor.at(), parts)
    } else if cursor.keyword(b"ELEMENT") {
        element::parse(text, cursor.at(), max_nesting, parts)
    } else if cursor.keyword(b"NOTATION") {
        notation(Cursor::new(text, cursor.at()), parts)
    } else {
        Err(cursor.fail(Expected::DeclarationKeyword))
    }
}

/// `[82] NotationDecl`
#[inline(never)]
fn notation(mut cursor: Cursor<'_>, parts: &mut Parts) -> Result<usize, Failure> {
    parts.kind = Kind::Notation;
    parts.name = cursor.spaced_name(Expected::NotationName)?;
    cursor.space_before(Expected::ExternalId)?;
    external_id::parse(&mut cursor, Expected::ExternalId, parts)?;
    cursor.close()
}

/// Parses `[28] doctypedecl` up to and including its `[` or `>`.
pub(crate) fn doctype(text: &str, parts: &mut Parts) -> Result<(), Failure> {
    let mut cursor = Cursor::new(text, "<!DOCTYPE".len());
    (parts.kind, parts.ids, parts.needs_rewriting) = (Kind::Doctype, Ids::NONE, false);
    parts.name = cursor.spaced_name(Expected::RootName)?;
    if cursor.spaces() && !matches!(cursor.peek(), b'[' | b'>') {
        external_id::parse(&mut cursor, Expected::DoctypeId, parts)?;
        cursor.spaces();
    }
    match cursor.peek() {
        b'[' | b'>' => Ok(()),
        _ => Err(cursor.fail(Expected::SubsetOrClose)),
    }
}

/// `[62] includeSect` and `[63] ignoreSect`: the keyword of the head that `text` starts with.
pub(crate) fn section_head(text: &str) -> Result<SectionKeyword, Failure> {
    let mut cursor = Cursor::new(text, "<![".len());
    let keyword = section_keyword(&mut cursor)?;
    cursor.expect(b'[', Expected::SectionBody)?;
    Ok(keyword)
}

#[inline(always)]
fn section_keyword(cursor: &mut Cursor<'_>) -> Result<SectionKeyword, Failure> {
    cursor.spaces();
    let keyword = if cursor.keyword(b"INCLUDE") {
        SectionKeyword::Include
    } else if cursor.keyword(b"IGNORE") {
        SectionKeyword::Ignore
    } else {
        return Err(cursor.fail(Expected::SectionKeyword));
    };
    cursor.spaces();
    Ok(keyword)
}

/// The name in a head that holds one reference and nothing else, and the head's length.
#[inline]
pub(crate) fn switched_head(text: &str) -> Option<(&str, usize)> {
    let mut cursor = Cursor::new(text, "<![".len());
    cursor.spaces();
    cursor.eat(b'%').then_some(())?;
    let name = cursor.name(Expected::Reference).ok()?;
    cursor.eat(b';').then_some(())?;
    cursor.spaces();
    cursor.eat(b'[').then(|| (name.of(text), cursor.at()))
}

/// The keyword, if the replacement text `text` is one.
#[inline]
pub(crate) fn switch(text: &str) -> Option<SectionKeyword> {
    let mut cursor = Cursor::new(text, 0);
    section_keyword(&mut cursor).ok().filter(|_| cursor.at() == text.len())
}

/// Checks the target of the `[16] PI` that is all of `text`.
pub(crate) fn instruction(text: &str) -> Result<(), Failure> {
    let mut cursor = Cursor::new(text, "<?".len());
    let reserved = cursor.fail(Expected::UnreservedTarget);
    let target = cursor.name(Expected::Target)?.of(text);
    if cursor.rest() != "?>" {
        cursor.space_before(Expected::InstructionData)?;
    }
    if target.eq_ignore_ascii_case("xml") { Err(reserved) } else { Ok(()) }
}
