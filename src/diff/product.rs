//! The search through two automata at once, for children that one accepts and the other refuses.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter;

use foldhash::HashMap;

use super::budget::Budget;
use super::example::{Children, Class, Measure};
use super::versions::Version;
use crate::error::Result;
use crate::schema::{Automaton, ElementId, SchemaElement, StateId};

/// What a pair of states counts for in the budget, since it is hashed and kept.
const NODE_COST: usize = 16;

/// One version of an element.
pub(super) struct Model<'a> {
    pub(super) version: &'a Version<'a>,
    pub(super) element: SchemaElement<'a>,
    pub(super) automaton: Automaton,
}

/// Which sequences to look at, by whether they have a child that the other model never takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strangers {
    With,
    Without,
}

/// The two states, of which the second is `None` once it has refused, and the class of the children.
type Node = (StateId, Option<StateId>, Class);

/// The best way to a node so far: its size, and the last child with the node before it.
type Way = (u32, Option<(Node, ElementId, Class)>);

/// For each class, the smallest sequence of children that `taker` accepts and `refuser` does not,
/// smallest first. A child that no document can satisfy is never used.
pub(super) fn refused(
    taker: &Model<'_>,
    refuser: &Model<'_>,
    is_stranger: impl Fn(ElementId) -> bool,
    strangers: Strangers,
    budget: &Budget,
) -> Result<Vec<Children>> {
    let step = |state: StateId, child: ElementId| match strangers {
        Strangers::With => (!is_stranger(child)).then_some(state),
        Strangers::Without => refuser.automaton.step(state, taker.version.counterpart(child)?.id()),
    };
    let may_end = |state| strangers == Strangers::With || refuser.automaton.may_end(state);
    let start = (taker.automaton.start(), Some(refuser.automaton.start()), Class::PLAIN);
    let mut ways: HashMap<Node, Way> = [(start, (0, None))].into_iter().collect();
    let mut queue = BinaryHeap::from([Reverse((0, start))]);
    let mut found: Vec<Children> = Vec::new();
    while let Some(Reverse((size, node))) = queue.pop() {
        let (state, other, class) = node;
        if ways[&node].0 < size {
            continue;
        }
        let so_far = Measure { size, class };
        let is_refused = taker.automaton.may_end(state) && !other.is_some_and(may_end);
        if is_refused && found.iter().all(|it| it.measure.class != class) {
            found.push(Children { parts: path(&ways, node), measure: so_far });
        }
        let transitions = taker.automaton.transitions(state);
        budget.spend(NODE_COST + transitions.len(), taker.element)?;
        let known = ways.len();
        for (child, state) in transitions {
            if strangers == Strangers::Without && is_stranger(child) {
                continue;
            }
            let other = other.and_then(|other| step(other, child));
            for measure in taker.version.documents.measures(child) {
                let Measure { size, class } = so_far.and(measure);
                let next = (state, other, class);
                if ways.get(&next).is_none_or(|best| size < best.0) {
                    ways.insert(next, (size, Some((node, child, measure.class))));
                    queue.push(Reverse((size, next)));
                }
            }
        }
        budget.spend(NODE_COST * (ways.len() - known), taker.element)?;
    }
    Ok(found)
}

fn path(ways: &HashMap<Node, Way>, end: Node) -> Vec<(ElementId, Class)> {
    let backwards = iter::successors(ways[&end].1, |(before, ..)| ways[before].1);
    let mut parts: Vec<_> = backwards.map(|(_, child, class)| (child, class)).collect();
    parts.reverse();
    parts
}
