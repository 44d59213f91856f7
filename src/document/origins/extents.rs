//! Where each content particle, or each attribute definition, starts and ends in its declaration.

use std::ops::Range;

use crate::decl::attlist::AttlistDecl;
use crate::decl::element::ElementDecl;
use crate::text::chars;

/// One particle or definition.
struct Extent {
    bytes: Range<usize>,
    /// The group that it is directly in.
    parent: Option<usize>,
}

/// The parts of one declaration, numbered in the order in which they start.
pub(super) struct Extents {
    parts: Vec<Extent>,
    /// The parts' numbers, in the order in which they end.
    by_end: Vec<usize>,
}

impl Extents {
    /// The particles of `element`, whose `text` has been parsed and so needs no checks.
    pub(super) fn of_particles(element: &ElementDecl<'_>, text: &str) -> Self {
        let is_delimiter = |c| chars::is_space(c) || "()|,>".contains(c);
        let (mut parts, mut by_end) = (Vec::<Extent>::new(), Vec::new());
        let (mut at, mut parent) = (element.name.range().end, None);
        // A name's suffix is part of its word, and a group's is a word just after its `)`.
        let word_end = |at: usize| text[at..].find(is_delimiter).map_or(text.len(), |it| at + it);
        while let Some(next) = text.get(at..).and_then(|rest| rest.chars().next()) {
            match (next, parent) {
                ('(', _) => {
                    parts.push(Extent { bytes: at..at, parent });
                    (at, parent) = (at + 1, Some(parts.len() - 1));
                }
                (')', Some(group)) => {
                    at = word_end(at + 1);
                    (parts[group].bytes.end, parent) = (at, parts[group].parent);
                    by_end.push(group);
                }
                (_, Some(_)) if !is_delimiter(next) => {
                    let start = at;
                    at = word_end(start);
                    by_end.push(parts.len());
                    parts.push(Extent { bytes: start..at, parent });
                }
                _ => at += next.len_utf8(),
            }
        }
        Self { parts, by_end }
    }

    /// The definitions in `list`, whose `text` ends with its `>`.
    pub(super) fn of_definitions(list: &AttlistDecl<'_>, text: &str) -> Self {
        let starts = || list.rows.iter().map(|row| row.name.range().start);
        let nexts = starts().skip(1).chain([text.len().saturating_sub(">".len())]);
        let parts = starts().zip(nexts).map(|(start, next)| {
            let written = text.get(start..next).unwrap_or_default();
            let end = start + written.trim_end_matches(chars::is_space).len();
            Extent { bytes: start..end, parent: None }
        });
        Self { parts: parts.collect(), by_end: (0..list.rows.len()).collect() }
    }

    /// The numbers of the parts in `bytes`, if those are whole parts that stand side by side.
    pub(super) fn run(&self, bytes: &Range<usize>) -> Option<Range<usize>> {
        let first = self.parts.binary_search_by_key(&bytes.start, |it| it.bytes.start).ok()?;
        let last = self.by_end.binary_search_by_key(&bytes.end, |&it| self.parts[it].bytes.end);
        let is_whole = self.parts[first].parent == self.parts[self.by_end[last.ok()?]].parent;
        is_whole.then(|| first..self.parts.partition_point(|it| it.bytes.start < bytes.end))
    }
}
