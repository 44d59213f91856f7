//! From the references that the parser met in a node to the document's record of them.

use super::extents::Extents;
use super::nesting::Nesting;
use crate::document::store::{NodeId, Origins, Run};
use crate::event::Event;
use crate::parser::References;

#[derive(Clone, Default)]
pub(in crate::document) struct Recorder {
    nesting: Nesting,
}

impl Recorder {
    /// Records the `references` of the `event` that has just become `node`.
    pub(in crate::document) fn record(
        &mut self,
        (node, event): (NodeId, &Event<'_>),
        references: &References<'_>,
        origins: &mut Origins,
    ) {
        let mut add_use = |entity: &str| origins.add_use(node, self.nesting.name(entity));
        match event {
            Event::Comment(_) | Event::ProcessingInstruction(_) => {}
            Event::EntityStart(start) => add_use(start.name()),
            Event::Skipped(skipped) => add_use(skipped.name()),
            Event::ConditionalStart(start) => start.reference().into_iter().for_each(add_use),
            _ => {
                let in_value = references.in_value.into_iter().flat_map(|it| it.iter());
                references.in_markup.iter().chain(in_value).for_each(|it| add_use(it.entity));
            }
        }
        let text = references.spliced;
        match event {
            Event::Entity(entity) if entity.is_parameter() => {
                let value = if entity.detail.is_some() { entity.detail.range() } else { 0..0 };
                self.nesting.declare(entity.name(), (&entity.text, value), references.in_value);
            }
            Event::Element(element) if !text.is_empty() => {
                let runs = self.runs(&Extents::of_particles(element, text), references);
                origins.add_runs(node, None, runs);
            }
            Event::Attlist(list) if !text.is_empty() => {
                let runs = self.runs(&Extents::of_definitions(list, text), references);
                origins.add_runs(node, Some(list.element()), runs);
            }
            _ => {}
        }
    }

    fn runs(&mut self, extents: &Extents, references: &References<'_>) -> Vec<Run> {
        let pieces = self.nesting.all_pieces(references.spliced, references.in_markup).into_iter();
        pieces
            .filter_map(|it| Some(Run { range: extents.run(&it.core)?, entity: it.entity }))
            .collect()
    }
}
