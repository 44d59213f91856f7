//! What the grammar finds in one declaration.

use crate::decl::attlist::Row;
use crate::decl::content::{ContentKind, Node};
use crate::decl::external_id::Ids;
use crate::decl::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Element(ContentKind),
    Attlist,
    Entity { parameter: bool },
    Notation,
    Doctype,
}

/// The parts of the declaration last parsed, as spans of its text. The lists are reused.
#[derive(Debug)]
pub(crate) struct Parts {
    pub(crate) kind: Kind,
    pub(crate) name: Span,
    pub(crate) ids: Ids,
    /// An entity's value, or its notation.
    pub(crate) detail: Span,
    /// A content model, in pre-order.
    pub(crate) nodes: Vec<Node>,
    /// An attribute list's definitions.
    pub(crate) rows: Vec<Row>,
    /// Set before parsing, to save parsing some of the definitions.
    pub(crate) known: KnownDefinitions,
    /// Whether a literal has references to expand or white space to normalise.
    pub(crate) needs_rewriting: bool,
}

impl Parts {
    pub(crate) fn new() -> Self {
        Self {
            kind: Kind::Doctype,
            name: Span::NONE,
            ids: Ids::NONE,
            detail: Span::NONE,
            nodes: Vec::new(),
            rows: Vec::new(),
            known: KnownDefinitions::default(),
            needs_rewriting: false,
        }
    }
}

/// Definitions that have been parsed before, and where the same text stands in the declaration at
/// hand. A few parameter entities hold most of a modular DTD's attributes, hundreds of times over.
#[derive(Debug, Default)]
pub(crate) struct KnownDefinitions {
    /// Spans count from the start of their run.
    pub(crate) rows: Vec<Row>,
    /// In the order of their text.
    pub(crate) runs: Vec<Run>,
}

/// Whole definitions with nothing to normalise, followed by white space.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) text: Span,
    /// A range of [`KnownDefinitions::rows`].
    pub(crate) rows: Span,
}
