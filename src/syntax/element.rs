//! `[45] elementdecl`

use smallvec::SmallVec;

use super::cursor::Cursor;
use super::failure::{Expected, Failure};
use super::parts::{Kind, Parts};
use crate::decl::content::{ContentKind, Node, NodeKind, Occurrence};
use crate::decl::span::Span;

/// Holds a group's place in the list until its `)` is read.
const OPEN_GROUP: Node =
    Node { span: Span::NONE, kind: NodeKind::Choice, occurrence: Occurrence::Once };

#[inline(never)]
pub(super) fn parse(
    text: &str,
    at: usize,
    max_nesting: usize,
    parts: &mut Parts,
) -> Result<usize, Failure> {
    let mut cursor = Cursor::new(text, at);
    parts.name = cursor.spaced_name(Expected::ElementName)?;
    cursor.space_before(Expected::Content)?;
    parts.nodes.clear();
    // [46] contentspec
    let kind = if cursor.eat(b'(') {
        within_limit(&cursor, 1, max_nesting)?;
        cursor.spaces();
        parts.nodes.push(OPEN_GROUP);
        if cursor.keyword(b"#PCDATA") {
            mixed(&mut cursor, &mut parts.nodes)?;
            ContentKind::Mixed
        } else {
            children(&mut cursor, max_nesting, &mut parts.nodes)?;
            ContentKind::Children
        }
    } else if cursor.keyword(b"EMPTY") {
        ContentKind::Empty
    } else if cursor.keyword(b"ANY") {
        ContentKind::Any
    } else {
        return Err(cursor.fail(Expected::Content));
    };
    parts.kind = Kind::Element(kind);
    cursor.close()
}

/// Checks the `depth` of the group whose `(` has just been read.
#[inline(always)]
fn within_limit(cursor: &Cursor<'_>, depth: usize, max_nesting: usize) -> Result<(), Failure> {
    if depth > max_nesting {
        Err(Failure::new(cursor.at() - 1, Expected::ShallowerGroup))
    } else {
        Ok(())
    }
}

/// `[51] Mixed`, after its `#PCDATA`.
#[inline(always)]
fn mixed(cursor: &mut Cursor<'_>, nodes: &mut Vec<Node>) -> Result<(), Failure> {
    cursor.spaces();
    while cursor.eat(b'|') {
        cursor.spaces();
        nodes.push(Node::name(cursor.name(Expected::MixedName)?, Occurrence::Once));
        cursor.spaces();
    }
    cursor.expect(b')', Expected::MixedConnector)?;
    let occurrence = match (cursor.eat(b'*'), nodes.len()) {
        (true, _) => Occurrence::ZeroOrMore,
        (false, 1) => Occurrence::Once,
        (false, _) => return Err(cursor.fail(Expected::MixedStar)),
    };
    nodes[0] = Node::group(NodeKind::Choice, nodes.len(), occurrence);
    Ok(())
}

/// `[47] children`, after its `(`.
#[inline(always)]
fn children(
    cursor: &mut Cursor<'_>,
    max_nesting: usize,
    nodes: &mut Vec<Node>,
) -> Result<(), Failure> {
    // The innermost open group's index and connector, and those of the groups around it.
    let (mut group, mut connector) = (0, None);
    let mut outer: SmallVec<[(usize, Option<u8>); 16]> = SmallVec::new();
    loop {
        // [48] cp
        cursor.spaces();
        if cursor.eat(b'(') {
            within_limit(cursor, outer.len() + 2, max_nesting)?;
            outer.push((group, connector));
            (group, connector) = (nodes.len(), None);
            nodes.push(OPEN_GROUP);
            continue;
        }
        let name = cursor.name(Expected::Particle)?;
        let occurs = if cursor.spaces() { Occurrence::Once } else { occurrence(cursor) };
        nodes.push(Node::name(name, occurs));
        if occurs != Occurrence::Once {
            cursor.spaces();
        }
        while cursor.eat(b')') {
            let kind = if connector == Some(b'|') { NodeKind::Choice } else { NodeKind::Sequence };
            nodes[group] = Node::group(kind, nodes.len() - group, occurrence(cursor));
            let Some(parent) = outer.pop() else { return Ok(()) };
            (group, connector) = parent;
            cursor.spaces();
        }
        // [49] choice, [50] seq
        if !connector.is_some_and(|connector| cursor.eat(connector)) {
            connector = match cursor.peek() {
                found @ (b'|' | b',') if connector.is_none() && cursor.eat(found) => Some(found),
                b'|' | b',' => return Err(cursor.fail(Expected::SameConnector)),
                _ => return Err(cursor.fail(Expected::Connector)),
            };
        }
    }
}

#[inline(always)]
fn occurrence(cursor: &mut Cursor<'_>) -> Occurrence {
    if cursor.eat(b'?') {
        Occurrence::Optional
    } else if cursor.eat(b'*') {
        Occurrence::ZeroOrMore
    } else if cursor.eat(b'+') {
        Occurrence::OneOrMore
    } else {
        Occurrence::Once
    }
}
