//! Remembering the attribute definitions that a parameter entity holds, so that the grammar need
//! not read them again at each reference.

use crate::decl::span::Span;
use crate::entity::EntityId;
use crate::syntax::{self, Kind, Parts, Run};
use crate::text::{chars, scan};

/// These bound the memory. Past them, definitions are parsed each time.
const MOST_ROWS: usize = 1 << 14;
const MOST_ENTITIES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct AttributeSets {
    /// By entity: its definitions, which are among the rows that the grammar keeps in `Parts::known`,
    /// with their text counted from the start of its own.
    runs: Vec<Option<Run>>,
    /// The expansions in the current declaration that are not known yet.
    unknown: Vec<(EntityId, Span)>,
}

impl AttributeSets {
    /// The replacement text of `entity` has been spliced into an attribute list, at `spliced`.
    #[inline(always)]
    pub(super) fn spliced(&mut self, entity: EntityId, spliced: Span, parts: &mut Parts) {
        match self.runs.get(entity as usize) {
            Some(&Some(Run { text, rows })) => {
                let text =
                    Span { start: spliced.start + text.start, end: spliced.start + text.end };
                parts.known.runs.push(Run { text, rows });
            }
            _ if spliced.start < spliced.end => self.unknown.push((entity, spliced)),
            _ => {}
        }
    }

    /// Learns from the declaration `text`, if it was `parsed` into `parts`, and is done with it.
    #[inline(always)]
    pub(super) fn finish(&mut self, text: &str, parsed: bool, parts: &mut Parts) {
        parts.known.runs.clear();
        if !self.unknown.is_empty()
            && parsed
            && parts.kind == Kind::Attlist
            && !parts.needs_rewriting
        {
            self.learn(text, parts);
        }
        self.unknown.clear();
    }

    /// Keeps the definitions of each new entity whose text is whole definitions and nothing else.
    fn learn(&mut self, text: &str, parts: &mut Parts) {
        for &(entity, spliced) in &self.unknown {
            let entity = entity as usize;
            // The definitions start where the entity's text does, and the next one after it.
            let row_at = |at: usize| match scan::spaces(text.as_bytes(), at) {
                at if at + 1 == text.len() => Some(parts.rows.len()),
                at => parts.rows.binary_search_by_key(&at, |row| row.name.range().start).ok(),
            };
            let Some((first, end)) = row_at(spliced.range().start).zip(row_at(spliced.range().end))
            else {
                continue;
            };
            let known = &mut parts.known.rows;
            if first == end || entity >= MOST_ENTITIES || known.len() + end - first > MOST_ROWS {
                continue;
            }
            let start = parts.rows[first].name.start;
            let length = spliced.of(text).trim_end_matches(chars::is_space).len();
            let rows = Span::new(known.len(), known.len() + end - first);
            // Spans are kept as counted from the first name, so that they fit any later declaration.
            // Adding the wrapped negative of `start` subtracts it.
            known.extend(
                parts.rows[first..end].iter().map(|&row| syntax::moved(row, start.wrapping_neg())),
            );
            if self.runs.len() <= entity {
                self.runs.resize(entity + 1, None);
            }
            self.runs[entity] =
                Some(Run { text: Span::new((start - spliced.start) as usize, length), rows });
        }
    }
}
