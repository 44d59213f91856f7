//! Which elements some finite document can satisfy.
//!
//! Each required particle waits for its parts: a sequence for all, a choice for one, and a name
//! for that element's whole model. Each wait ends at most once, so the work is linear.

use super::element_table::ElementTable;
use super::id::ElementId;
use super::model::Model;
use crate::decl::content::{Content, NodeKind};

/// A particle, or a whole element, that is not yet known to be satisfiable.
struct Requirement {
    /// How many more parts must be.
    lacking: usize,
    /// The latest of the `Requirements::waits` for it.
    last_wait: Option<usize>,
}

/// One link in the list of those who wait for a requirement.
struct Wait {
    /// The requirement that waits.
    requirement: usize,
    /// The wait before this one in the list.
    earlier: Option<usize>,
}

struct Requirements {
    /// The first are the elements, by id.
    requirements: Vec<Requirement>,
    waits: Vec<Wait>,
}

/// For each element, by id, whether it is satisfiable. An undeclared one is taken to be, so that
/// one misspelt name does not condemn all that need it.
pub(super) fn satisfiable(elements: &ElementTable<'_>) -> Vec<bool> {
    let free = (0..elements.len()).map(|_| Requirement { lacking: 0, last_wait: None });
    let mut requirements = Requirements { requirements: free.collect(), waits: Vec::new() };
    let mut pending = Vec::new();
    for id in elements.declared() {
        if let Some(Content::Children(_)) = elements.content(id) {
            requirements.add(id, elements.model(id), &mut pending);
        }
    }
    requirements.settle();
    requirements.requirements[..elements.len()]
        .iter()
        .map(|requirement| requirement.lacking == 0)
        .collect()
}

impl Requirements {
    /// `pending` is scratch space: particles, each with the requirement that needs it.
    fn add(&mut self, element: ElementId, model: Model<'_>, pending: &mut Vec<(usize, usize)>) {
        if !model.is_optional(0) {
            self.requirements[element.index()].lacking = 1;
            pending.push((0, element.index()));
        }
        while let Some((node, requirement)) = pending.pop() {
            let awaited = match model.kind(node) {
                NodeKind::Name => model.ids[node].index(),
                kind => {
                    let (group, before) = (self.requirements.len(), pending.len());
                    let is_required = |part| !model.is_optional(part);
                    if kind == NodeKind::Sequence || model.parts(node).all(is_required) {
                        let required = model.parts(node).filter(|&part| is_required(part));
                        pending.extend(required.map(|part| (part, group)));
                    }
                    let parts = pending.len() - before;
                    let lacking = if kind == NodeKind::Choice { parts.min(1) } else { parts };
                    self.requirements.push(Requirement { lacking, last_wait: None });
                    group
                }
            };
            let earlier = self.requirements[awaited].last_wait.replace(self.waits.len());
            self.waits.push(Wait { requirement, earlier });
        }
    }

    fn settle(&mut self) {
        let mut met: Vec<_> = (0..self.requirements.len())
            .filter(|&requirement| self.requirements[requirement].lacking == 0)
            .collect();
        while let Some(done) = met.pop() {
            let mut next = self.requirements[done].last_wait;
            while let Some(&Wait { requirement, earlier }) = next.map(|wait| &self.waits[wait]) {
                let lacking = &mut self.requirements[requirement].lacking;
                met.extend((*lacking == 1).then_some(requirement));
                *lacking = lacking.saturating_sub(1);
                next = earlier;
            }
        }
    }
}
