//! `[52] AttlistDecl`

use super::cursor::Cursor;
use super::failure::{Expected, Failure};
use super::parts::{Kind, Parts, Run};
use crate::decl::attlist::{AttributeType, DefaultKind, Row};
use crate::decl::span::Span;
use crate::text::scan;

/// Takes the run that starts `at` a definition. One that starts inside a definition is passed by.
#[inline(always)]
fn next_run(runs: &mut &[Run], at: usize) -> Option<Run> {
    while let [run, rest @ ..] = *runs
        && run.text.range().start <= at
    {
        *runs = rest;
        if run.text.range().start == at {
            return Some(*run);
        }
    }
    None
}

#[inline(never)]
pub(super) fn parse(text: &str, at: usize, parts: &mut Parts) -> Result<usize, Failure> {
    let mut cursor = Cursor::new(text, at);
    parts.kind = Kind::Attlist;
    parts.name = cursor.spaced_name(Expected::ElementName)?;
    parts.rows.clear();
    let mut known = parts.known.runs.as_slice();
    loop {
        let spaced = cursor.spaces();
        if cursor.eat(b'>') {
            return Ok(cursor.at());
        }
        if !spaced {
            return Err(cursor.missing_space(Expected::AttributeName));
        }
        if let Some(run) = next_run(&mut known, cursor.at()) {
            parts.rows.extend(
                parts.known.rows[run.rows.range()].iter().map(|row| moved(*row, run.text.start)),
            );
            cursor = Cursor::new(text, run.text.range().end);
            continue;
        }
        // [53] AttDef
        let name = cursor.name(Expected::AttributeName)?;
        cursor.space_before(Expected::AttributeType)?;
        let (kind, values) = attribute_type(&mut cursor)?;
        cursor.space_before(Expected::Default)?;
        let (default, value) = default(&mut cursor, kind, &mut parts.needs_rewriting)?;
        parts.rows.push(Row::new(name, values, value, kind, default));
    }
}

/// `row` with its spans moved `by` some bytes, which may wrap around to move them back.
#[inline(always)]
pub(crate) fn moved(row: Row, by: u32) -> Row {
    let moved = |span: Span| {
        let by = if span.start == Span::NONE.start { 0 } else { by };
        Span { start: span.start.wrapping_add(by), end: span.end.wrapping_add(by) }
    };
    Row { name: moved(row.name), values: moved(row.values), value: moved(row.value), ..row }
}

/// `[54] AttType`
#[inline(always)]
fn attribute_type(cursor: &mut Cursor<'_>) -> Result<(AttributeType, Span), Failure> {
    if cursor.keyword(b"CDATA") {
        return Ok((AttributeType::Cdata, Span::NONE));
    }
    if cursor.eat(b'(') {
        return Ok((AttributeType::Enumeration, enumeration(cursor)?));
    }
    let kind = match cursor.peek() {
        b'I' if cursor.keyword(b"ID") => AttributeType::Id,
        b'I' if cursor.keyword(b"IDREF") => AttributeType::Idref,
        b'I' if cursor.keyword(b"IDREFS") => AttributeType::Idrefs,
        b'E' if cursor.keyword(b"ENTITY") => AttributeType::Entity,
        b'E' if cursor.keyword(b"ENTITIES") => AttributeType::Entities,
        b'N' if cursor.keyword(b"NMTOKEN") => AttributeType::Nmtoken,
        b'N' if cursor.keyword(b"NMTOKENS") => AttributeType::Nmtokens,
        b'N' if cursor.keyword(b"NOTATION") => {
            return Ok((AttributeType::Notation, notations(cursor)?));
        }
        _ => return Err(cursor.fail(Expected::AttributeType)),
    };
    Ok((kind, Span::NONE))
}

/// `[58] NotationType`, after its keyword.
#[inline(always)]
fn notations(cursor: &mut Cursor<'_>) -> Result<Span, Failure> {
    cursor.space_before(Expected::NotationList)?;
    cursor.expect(b'(', Expected::NotationList)?;
    alternatives(cursor, |cursor| cursor.name(Expected::NotationName))
}

/// `[59] Enumeration`, after its `(`.
#[inline(always)]
fn enumeration(cursor: &mut Cursor<'_>) -> Result<Span, Failure> {
    alternatives(cursor, |cursor| match cursor.name_chars() {
        token if token.start == token.end => Err(cursor.fail(Expected::Token)),
        token => Ok(token),
    })
}

/// What stands between the parentheses of `(item | item | …)`, whose `(` has been read.
#[inline(always)]
fn alternatives(
    cursor: &mut Cursor<'_>,
    item: impl Fn(&mut Cursor<'_>) -> Result<Span, Failure>,
) -> Result<Span, Failure> {
    let start = cursor.at();
    loop {
        cursor.spaces();
        item(cursor)?;
        cursor.spaces();
        if !cursor.eat(b'|') {
            let end = cursor.at();
            cursor.expect(b')', Expected::TokenConnector)?;
            return Ok(Span::new(start, end));
        }
    }
}

/// `[60] DefaultDecl`
#[inline(always)]
fn default(
    cursor: &mut Cursor<'_>,
    kind: AttributeType,
    unfinished: &mut bool,
) -> Result<(DefaultKind, Span), Failure> {
    let (default, expected) = if cursor.keyword(b"#IMPLIED") {
        return Ok((DefaultKind::Implied, Span::NONE));
    } else if cursor.keyword(b"#REQUIRED") {
        return Ok((DefaultKind::Required, Span::NONE));
    } else if cursor.keyword(b"#FIXED") {
        cursor.space_before(Expected::FixedValue)?;
        (DefaultKind::Fixed, Expected::FixedValue)
    } else {
        (DefaultKind::Value, Expected::Default)
    };
    let (value, special) = cursor.searched_literal(
        expected,
        #[inline(always)]
        |inside, quote| scan::past_plain_value(inside, quote),
    )?;
    *unfinished |=
        special || (kind != AttributeType::Cdata && needs_folding(value.of(cursor.text)));
    Ok((default, value))
}

/// Whether `value` has a space at either end, or two together.
#[inline]
pub(crate) fn needs_folding(value: &str) -> bool {
    let bytes = value.as_bytes();
    value.starts_with(' ') || value.ends_with(' ') || bytes.windows(2).any(|pair| pair == b"  ")
}
