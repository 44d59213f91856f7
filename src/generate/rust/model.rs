//! A content model in the simplest form that accepts the same children.
//!
//! No group has only one part, or a part of its own kind that occurs once. No alternative of a choice
//! is optional: the choice is instead. So each group deserves a type, and a choice is told by its
//! first child.

use std::ops::Range;

use foldhash::HashMap;

use crate::decl::content::{self, Occurrence, Particle};
use crate::error::{Error, ErrorKind, Result};
use crate::schema::SchemaElement;
use crate::text::printable::Short;

/// A deeper model is refused, so that all which walks one can recurse.
const DEEPEST: usize = 256;

pub(super) struct Model<'s> {
    pub(super) term: Term<'s>,
    pub(super) occurrence: Occurrence,
    /// The parameter entity that gave the group, or all of its parts.
    pub(super) entity: Option<&'s str>,
}

pub(super) enum Term<'s> {
    Name(&'s str),
    Sequence(Vec<Model<'s>>),
    Choice(Vec<Model<'s>>),
}

/// The innermost parameter entity that gave each run of an element's particles.
pub(super) struct Origins<'s>(HashMap<Range<usize>, &'s str>);

impl<'s> Origins<'s> {
    pub(super) fn new(element: SchemaElement<'s>) -> Self {
        Self(element.particle_origins().map(|(entity, range)| (range, entity)).collect())
    }

    /// The entity that gave all the parts of the group that has the particles `range`, or else the
    /// group itself.
    pub(super) fn of_group(&self, range: Range<usize>) -> Option<&'s str> {
        self.of_run(range.start + 1..range.end).or_else(|| self.of_run(range))
    }

    pub(super) fn of_run(&self, range: Range<usize>) -> Option<&'s str> {
        self.0.get(&range).copied()
    }
}

impl<'s> Model<'s> {
    /// `particle` is the content of `element`.
    pub(super) fn new(element: SchemaElement<'s>, particle: Particle<'s>) -> Result<Self> {
        Self::of(particle, &Origins::new(element), &mut 0, 0).ok_or_else(|| {
            let name = Short(element.name());
            let message = format!("the groups in `{name}` are more than {DEEPEST} deep");
            Error::new(ErrorKind::Unconvertible, message).at(element.location())
        })
    }

    /// `number` is that of `particle` in `origins`, and becomes that of the next.
    fn of(
        particle: Particle<'s>,
        origins: &Origins<'s>,
        number: &mut usize,
        depth: usize,
    ) -> Option<Self> {
        let (start, occurrence) = (*number, particle.occurrence());
        *number += 1;
        let (particles, group): (_, fn(_) -> _) = match particle.term() {
            content::Term::Name(name) => {
                return Some(Self { term: Term::Name(name), occurrence, entity: None });
            }
            _ if depth == DEEPEST => return None,
            content::Term::Sequence(particles) => (particles, Term::Sequence),
            content::Term::Choice(particles) => (particles, Term::Choice),
        };
        let mut parts = Vec::new();
        for particle in particles {
            parts.push(Self::of(particle, origins, number, depth + 1)?);
        }
        let entity = origins.of_group(start..*number);
        if parts.len() > 1 {
            return Some(Self { term: group(parts), occurrence, entity }.simplified());
        }
        let only = parts.pop()?;
        let occurrence = occurring(
            is_optional(occurrence) || is_optional(only.occurrence),
            repeats(occurrence) || repeats(only.occurrence),
        );
        Some(Self { term: only.term, occurrence, entity: only.entity.or(entity) }.simplified())
    }

    /// Its parts are simple already.
    fn simplified(self) -> Self {
        let (mut optional, repeats) = (is_optional(self.occurrence), repeats(self.occurrence));
        let term = match self.term {
            Term::Name(name) => Term::Name(name),
            Term::Sequence(parts) => {
                let parts: Vec<_> = parts.into_iter().flat_map(Self::into_members).collect();
                if parts.iter().all(Self::may_be_empty) {
                    // `(a?, b?)?` is `(a?, b?)`, and `(a?, b?)+` is `(a?, b?)*`.
                    optional = repeats;
                }
                Term::Sequence(parts)
            }
            Term::Choice(parts) => {
                optional |= parts.iter().any(Self::may_be_empty);
                let mut alternatives = Vec::new();
                parts.into_iter().for_each(|it| it.add_as_alternative(repeats, &mut alternatives));
                Term::Choice(alternatives)
            }
        };
        Self { term, occurrence: occurring(optional, repeats), entity: self.entity }
    }

    /// What it adds to a sequence.
    pub(super) fn into_members(self) -> Vec<Self> {
        match self {
            Self { term: Term::Sequence(parts), occurrence: Occurrence::Once, .. } => parts,
            _ => vec![self],
        }
    }

    /// If the `choice_repeats`, an alternative need not.
    fn add_as_alternative(self, choice_repeats: bool, alternatives: &mut Vec<Self>) {
        let repeats = repeats(self.occurrence) && !choice_repeats;
        match self.term {
            Term::Choice(parts) if !repeats => {
                parts
                    .into_iter()
                    .for_each(|it| it.add_as_alternative(choice_repeats, alternatives));
            }
            term => alternatives.push(Self { term, occurrence: occurring(false, repeats), ..self }),
        }
    }

    pub(super) fn may_be_empty(&self) -> bool {
        is_optional(self.occurrence)
            || matches!(&self.term, Term::Sequence(parts) if parts.iter().all(Self::may_be_empty))
    }

    /// The elements that it can start with. There is at least one.
    pub(super) fn first(&self) -> Vec<&'s str> {
        match &self.term {
            Term::Name(name) => vec![name],
            Term::Choice(parts) => parts.iter().flat_map(Self::first).collect(),
            Term::Sequence(parts) => {
                let optional = parts.iter().take_while(|part| part.may_be_empty()).count();
                parts.iter().take(optional + 1).flat_map(Self::first).collect()
            }
        }
    }
}

pub(super) fn is_optional(occurrence: Occurrence) -> bool {
    matches!(occurrence, Occurrence::Optional | Occurrence::ZeroOrMore)
}

pub(super) fn repeats(occurrence: Occurrence) -> bool {
    matches!(occurrence, Occurrence::ZeroOrMore | Occurrence::OneOrMore)
}

fn occurring(is_optional: bool, repeats: bool) -> Occurrence {
    match (is_optional, repeats) {
        (false, false) => Occurrence::Once,
        (true, false) => Occurrence::Optional,
        (true, true) => Occurrence::ZeroOrMore,
        (false, true) => Occurrence::OneOrMore,
    }
}
