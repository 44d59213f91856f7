//! The two DTDs of a comparison, with what all its parts share.

use std::cell::Cell;

use super::budget::Budget;
use super::change::Verdict;
use super::example::{Builder, Instance, LONGEST, Plan, Subject};
use super::values::Unparsed;
use crate::schema::{ElementId, Schema, SchemaAttribute, SchemaElement};

/// The bytes that all the examples of one comparison may take.
const ROOM_FOR_EXAMPLES: usize = 64 << 20;

pub(super) struct Version<'s> {
    pub(super) schema: &'s Schema<'s>,
    pub(super) documents: Builder<'s>,
    pub(super) unparsed: Unparsed<'s>,
    /// By element id: the element of that name in the other version.
    counterparts: Vec<Option<SchemaElement<'s>>>,
}

impl<'s> Version<'s> {
    fn new(schema: &'s Schema<'s>, other: &'s Schema<'s>, roots: &[ElementId]) -> Self {
        Self {
            schema,
            documents: Builder::new(schema, roots.iter().copied()),
            unparsed: Unparsed::new(schema.document()),
            counterparts: schema.elements().map(|it| other.element(it.name())).collect(),
        }
    }

    /// The same element in the other version, if both declare it.
    pub(super) fn counterpart(&self, element: ElementId) -> Option<SchemaElement<'s>> {
        *self.counterparts.get(element.index())?
    }

    /// Its particles and attributes.
    fn parts(&self) -> usize {
        let attributes = self.schema.elements().map(|it| it.attributes().len());
        self.documents.rules() + attributes.sum::<usize>()
    }
}

pub(super) struct Versions<'s> {
    pub(super) old: Version<'s>,
    pub(super) new: Version<'s>,
    pub(super) budget: Budget,
    /// What is left of [`ROOM_FOR_EXAMPLES`].
    room: Cell<usize>,
}

impl<'s> Versions<'s> {
    /// `roots` are those of the old documents. No new document is ever built.
    pub(super) fn new(old: &'s Schema<'s>, new: &'s Schema<'s>, roots: &[ElementId]) -> Self {
        let (old, new) = (Version::new(old, new, roots), Version::new(new, old, &[]));
        let budget = Budget::new(old.parts() + new.parts());
        Self { old, new, budget, room: Cell::new(ROOM_FOR_EXAMPLES) }
    }

    /// Each old attribute with its element, and the same attribute in the new version.
    pub(super) fn attributes(
        &self,
    ) -> impl Iterator<Item = (SchemaElement<'s>, SchemaAttribute<'s>, Option<SchemaAttribute<'s>>)>
    {
        self.old.schema.elements().flat_map(|element| {
            let new = self.old.counterpart(element.id());
            let counterpart = move |name| new?.attribute(name);
            element.attributes().map(move |old| (element, old, counterpart(old.name())))
        })
    }

    /// The verdict on a change that makes the `subject` invalid: breaking if an old document has it.
    pub(super) fn verdict(&self, subject: &Subject<'_>) -> Verdict {
        self.verdict_if(subject, |_| true)
    }

    /// The same, with an example only if `is_proof` says so of it.
    pub(super) fn verdict_if(
        &self,
        subject: &Subject<'_>,
        is_proof: impl FnOnce(&Instance<'_>) -> bool,
    ) -> Verdict {
        match self.old.documents.plan(subject) {
            Some(plan) => Verdict::Breaking(self.example(subject, &plan, is_proof)),
            None => Verdict::Compatible,
        }
    }

    fn example(
        &self,
        subject: &Subject<'_>,
        plan: &Plan<'_>,
        is_proof: impl FnOnce(&Instance<'_>) -> bool,
    ) -> Option<String> {
        // An attempt that fails counts for the longest example.
        let room = self.room.get().checked_sub(LONGEST)?;
        self.room.set(room);
        let text = self.old.documents.build(subject, plan).filter(is_proof)?.write()?;
        self.room.set(room + LONGEST.saturating_sub(text.len()));
        Some(text)
    }
}
