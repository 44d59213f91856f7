//! The entities inside an entity. Section 4.4.5 has their text put in when it is declared, so the
//! parser meets no reference to them when it is used.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use crate::parser::Expansions;
use crate::text::chars;

/// A declaration may have this many nested entities, and one more for every two of its bytes.
/// Without a bound, a long chain of entities would be walked again at each use.
const FREE_NESTED: usize = 64;

/// A nested entity with a longer name is left out, since its name costs time at each use.
const LONGEST_NESTED_NAME: usize = 256;

/// The part of a text that one reference gave.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) entity: Arc<str>,
    /// Without the white space and the connectors around it, as in `"| a | b"`.
    pub(super) core: Range<usize>,
    /// Where it starts, if it is the entity's replacement text byte for byte.
    copied_at: Option<usize>,
}

/// A parameter entity that has been declared or referred to.
#[derive(Clone, Default)]
struct Known {
    /// The length of its replacement text, and the pieces of that, once it has been declared.
    value: Option<(usize, Vec<Piece>)>,
}

#[derive(Clone, Default)]
pub(super) struct Nesting {
    entities: HashMap<Arc<str>, Known>,
}

impl Nesting {
    /// The one copy of this name.
    pub(super) fn name(&mut self, entity: &str) -> Arc<str> {
        if let Some((name, _)) = self.entities.get_key_value(entity) {
            return Arc::clone(name);
        }
        let name = Arc::<str>::from(entity);
        self.entities.insert(Arc::clone(&name), Known::default());
        name
    }

    /// Takes a declaration of `entity`, whose replacement text is `text[value]`.
    pub(super) fn declare(
        &mut self,
        entity: &str,
        (text, value): (&str, Range<usize>),
        expansions: Option<&Expansions>,
    ) {
        let mut pieces = expansions.map_or(Vec::new(), |it| self.pieces(text, value.start, it));
        pieces.retain(|piece| piece.entity.len() <= LONGEST_NESTED_NAME);
        let name = self.name(entity);
        self.entities.entry(name).or_default().value.get_or_insert((value.len(), pieces));
    }

    /// The pieces of the declaration `text` at any depth, each before those inside it.
    pub(super) fn all_pieces(&mut self, text: &str, expansions: &Expansions) -> Vec<Piece> {
        let (direct, mut all) = (self.pieces(text, 0, expansions), Vec::new());
        let mut nested_left = FREE_NESTED + text.len() / 2;
        // Each text that is being walked, with where it starts in the declaration.
        let mut open = vec![(0, direct.iter())];
        while let Some((start, pieces)) = open.last_mut() {
            let (start, Some(piece)) = (*start, pieces.next()) else {
                open.pop();
                continue;
            };
            let core = start + piece.core.start..start + piece.core.end;
            all.push(Piece { core, ..piece.clone() });
            if let Some((at, (_, inner))) = piece.copied_at.zip(self.value(&piece.entity))
                && let Some(left) = nested_left.checked_sub(inner.len())
            {
                nested_left = left;
                open.push((start + at, inner.iter()));
            }
        }
        all
    }

    fn value(&self, entity: &str) -> Option<&(usize, Vec<Piece>)> {
        self.entities.get(entity)?.value.as_ref()
    }

    /// The pieces of `text` that are not blank, counted from its offset `origin`.
    fn pieces(&mut self, text: &str, origin: usize, expansions: &Expansions) -> Vec<Piece> {
        let is_filler = |c| chars::is_space(c) || c == '|' || c == ',';
        let (mut pieces, mut expansions) = (Vec::new(), expansions.iter().peekable());
        while let Some(expanded) = expansions.next() {
            let range = expanded.range;
            let rest = text.get(range.clone()).unwrap_or_default().trim_start_matches(is_filler);
            if rest.is_empty() {
                continue;
            }
            let start = range.end - rest.len() - origin;
            // A replacement text changes only where it has references of its own.
            let is_copy = expansions.peek().is_none_or(|next| next.range.start >= range.end)
                && self.value(expanded.entity).is_some_and(|&(length, _)| length == range.len());
            pieces.push(Piece {
                entity: self.name(expanded.entity),
                core: start..start + rest.trim_end_matches(is_filler).len(),
                copied_at: is_copy.then_some(range.start - origin),
            });
        }
        pieces
    }
}
