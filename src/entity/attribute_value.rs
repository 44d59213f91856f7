//! Attribute-value normalisation (section 3.3.3).
//!
//! The work stops at each entity that cannot be read, and goes on when the grammar has told of it,
//! so that such reports do not pile up.

use super::budget::Budget;
use super::chain::{Trace, placed};
use super::declared::EntityId;
use super::general::{GeneralEntities, Usage};
use super::recursion::RecursionGuard;
use super::reference::{EntityKind, Unread};
use super::stack::Stack;
use crate::error::{Error, ErrorKind};
use crate::limits::REFERENCE_COST;
use crate::syntax::diagnose::{Diagnosis, diagnose};
use crate::syntax::failure::{Expected, Failure};
use crate::syntax::needs_folding;
use crate::syntax::reference::{self, Reference};
use crate::text::{chars, scan};

/// A value as it is written, and the rules that it is read by.
pub(crate) struct Literal<'a> {
    /// The markup that holds the value, up to the closing quote.
    pub(crate) text: &'a str,
    /// Where an offset of `text` came from.
    pub(crate) trace: &'a dyn Fn(usize) -> Trace,
    pub(crate) usage: Usage,
    /// Whether entities from external markup are out of bounds.
    pub(crate) standalone: bool,
    /// The most bytes that the output may come to.
    pub(crate) room: usize,
}

/// How far [`Normalizer::run`] got.
pub(crate) enum Normalized<'a> {
    /// To the end. The value is in the output from `start` on.
    Done { start: usize },
    /// Just past a reference to this entity, which adds nothing to the value.
    Skipping(&'a str, Unread),
    /// The output has outgrown its room.
    TooLong,
}

#[derive(Default)]
pub(crate) struct Normalizer {
    /// How far the literal has been read.
    at: usize,
    /// Where the value starts in the output.
    value_start: usize,
    /// The entities being read, outermost first, and how far each has got.
    open: Vec<(EntityId, usize)>,
    guard: RecursionGuard,
    /// Where the literal's latest reference starts.
    reference_start: usize,
    /// Holds a value while its spaces are folded.
    unfolded: String,
    has_used_entities: bool,
}

impl Normalizer {
    /// Starts on the literal whose inside is at `at`. Its value will be appended to `out`.
    pub(crate) fn start(&mut self, at: usize, out: &str) {
        (self.at, self.value_start) = (at, out.len());
    }

    /// Goes on with `literal`. No `general` entity may be waiting to be indexed.
    pub(crate) fn run<'a>(
        &mut self,
        literal: &Literal<'a>,
        out: &mut String,
        general: &'a GeneralEntities,
        budget: &mut Budget,
        stack: &Stack,
    ) -> Result<Normalized<'a>, Error> {
        loop {
            let (text, at) = match self.open.last() {
                Some(&(id, at)) => {
                    let (table, id) = general.table_of(id);
                    (table.text(id), at)
                }
                None => (literal.text, self.at),
            };
            // No quote ends this text, so the search is given `&`, at which it stops anyway.
            let next = text.len() - scan::past_plain_value(&text.as_bytes()[at..], b'&').len();
            out.push_str(&text[at..next]);
            if out.len() > literal.room {
                return Ok(Normalized::TooLong);
            }
            if next == text.len() {
                match self.open.pop() {
                    Some((id, _)) => self.guard.leave(id),
                    None => return Ok(Normalized::Done { start: self.value_start }),
                }
                continue;
            }
            let special = self.pass_special(text, next, literal.usage);
            match special.map_err(|diagnosis| self.explain(diagnosis, literal, general))? {
                Reference::Character(c) => out.push(c),
                Reference::General(name) | Reference::Parameter(name) => {
                    if let Some(c) = reference::predefined(name) {
                        out.push(c);
                        continue;
                    }
                    let entered = self.enter(name, literal, general, budget, stack);
                    if let Err(why) =
                        entered.map_err(|it| self.trace(literal, general).blame(it))?
                    {
                        return Ok(Normalized::Skipping(name, why));
                    }
                }
            }
        }
    }

    /// Trims and folds the spaces of the finished value, as every type but `CDATA` asks. Says
    /// whether that changed it.
    pub(crate) fn fold(&mut self, out: &mut String) -> bool {
        let changes = needs_folding(&out[self.value_start..]);
        if changes {
            out[self.value_start..].clone_into(&mut self.unfolded);
            out.truncate(self.value_start);
            chars::push_folded(out, self.unfolded.split(' '));
        }
        changes
    }

    /// Whether any value so far has referred to an entity that is not predefined.
    pub(crate) fn has_used_entities(&self) -> bool {
        self.has_used_entities
    }

    /// Where the literal's own latest reference stands.
    pub(crate) fn outermost(&self, literal: &Literal<'_>) -> Trace {
        (literal.trace)(self.reference_start)
    }

    /// Where the latest reference stands: in the literal, or in the entities entered from it.
    pub(crate) fn trace(&self, literal: &Literal<'_>, general: &GeneralEntities) -> Trace {
        self.open.iter().fold(self.outermost(literal), |trace, &(id, _)| {
            let (table, id) = general.table_of(id);
            trace.through('&', table.name(id))
        })
    }

    /// Passes the reference or the white space `at` that offset of the innermost `text`.
    fn pass_special<'a>(
        &mut self,
        text: &'a str,
        at: usize,
        usage: Usage,
    ) -> Result<Reference<'a>, Diagnosis> {
        let (found, end) = match text.as_bytes()[at] {
            b'&' => reference::parse(text, at).map_err(|failure| diagnose(text, failure))?,
            // WFC: No < in Attribute Values
            b'<' if self.open.is_empty() => {
                return Err(diagnose(text, Failure::new(at, Expected::ValueCharacter)));
            }
            b'<' => {
                let message = format!("an entity in {} cannot hold `<`", usage.noun());
                let error = Error::new(ErrorKind::Syntax, message);
                return Err(Diagnosis::new(at, error).help("write `&lt;` in the entity's value"));
            }
            _ => (Reference::Character(' '), at + 1),
        };
        match self.open.last_mut() {
            Some((_, read)) => *read = end,
            None => (self.at, self.reference_start) = (end, at),
        }
        Ok(found)
    }

    fn enter(
        &mut self,
        name: &str,
        literal: &Literal<'_>,
        general: &GeneralEntities,
        budget: &mut Budget,
        stack: &Stack,
    ) -> Result<Result<(), Unread>, Error> {
        self.has_used_entities = true;
        general.check_remembered(name)?;
        budget.charge(REFERENCE_COST, stack)?;
        let id = match general.lookup(name, literal.usage, literal.standalone)? {
            Ok(id) => id,
            Err(why) => return Ok(Err(why)),
        };
        self.guard.enter(id, EntityKind::General, name)?;
        budget.check_depth(stack.depth() + self.open.len())?;
        let (table, index) = general.table_of(id);
        budget.charge(table.text(index).len() as u64, stack)?;
        self.open.push((id, 0));
        Ok(Ok(()))
    }

    /// An entity's text has no places of its own, so a fault in it is placed at its reference.
    #[cold]
    fn explain(
        &self,
        diagnosis: Diagnosis,
        literal: &Literal<'_>,
        general: &GeneralEntities,
    ) -> Error {
        if self.open.is_empty() {
            placed(diagnosis, literal.trace)
        } else {
            placed(diagnosis, |_| self.trace(literal, general))
        }
    }
}
