//! The subset construction. A state is a set of links; in a deterministic model, a set of one.

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::tables::{StateId, Tables};
use crate::schema::id::ElementId;
use crate::schema::model::{Follow, Link, Model};

/// The tables for `model`, or `None` if they are larger than `limit`. Each state counts for the
/// names that may come next in it, or for the links that lead to them if those are more.
pub(super) fn construct(model: Model<'_>, limit: usize) -> Option<Tables> {
    let follow = Follow::new(model);
    let mut states = States::new(follow.links());
    let mut outlook = Outlook::new(follow.links());
    let mut tables = Tables::default();
    let mut room = limit.min(u32::MAX as usize);
    states.single(Link::START);
    while let Some(links) = states.links(tables.states.len()) {
        let state = StateId(tables.states.len() as u32);
        room = room.checked_sub(outlook.survey(model, &follow, state, links))?;
        for moves in outlook.moves.chunk_by(|a, b| a.0 == b.0) {
            let target = match *moves {
                [(_, link)] => states.single(link),
                _ => {
                    room = room.checked_sub(SET_COST)?;
                    states.several(moves.iter().map(|&(_, link)| link).collect())
                }
            };
            tables.push_transition(moves[0].0, target);
        }
        tables.finish_state(outlook.seen[Link::END.index()] == Some(state));
    }
    Some(tables)
}

/// What a transition to a set of links counts for beside its members, since it is hashed and kept.
const SET_COST: usize = 16;

enum Members {
    Single(Link),
    Several(Rc<[Link]>),
}

/// The states found so far.
struct States {
    /// By state: the links that it stands for.
    members: Vec<Members>,
    /// By link: the state that stands for it alone, which is found without hashing.
    singles: Vec<Option<StateId>>,
    /// The states that stand for several.
    sets: HashMap<Rc<[Link]>, StateId>,
}

impl States {
    fn new(links: usize) -> Self {
        Self { members: Vec::new(), singles: vec![None; links], sets: HashMap::default() }
    }

    fn links(&self, state: usize) -> Option<&[Link]> {
        Some(match self.members.get(state)? {
            Members::Single(link) => std::slice::from_ref(link),
            Members::Several(links) => links,
        })
    }

    fn single(&mut self, link: Link) -> StateId {
        *self.singles[link.index()].get_or_insert_with(|| {
            self.members.push(Members::Single(link));
            StateId(self.members.len() as u32 - 1)
        })
    }

    fn several(&mut self, links: Rc<[Link]>) -> StateId {
        *self.sets.entry(links).or_insert_with_key(|links| {
            self.members.push(Members::Several(Rc::clone(links)));
            StateId(self.members.len() as u32 - 1)
        })
    }
}

/// What may come next in one state.
struct Outlook {
    /// For each link, the last state whose chains passed it.
    seen: Vec<Option<StateId>>,
    /// The parts of `Follow::order` that may come next.
    ranges: Vec<Range<usize>>,
    /// Each child and where it leads, sorted, without repeats.
    moves: Vec<(ElementId, Link)>,
}

impl Outlook {
    fn new(links: usize) -> Self {
        Self { seen: vec![None; links], ranges: Vec::new(), moves: Vec::new() }
    }

    /// Finds the moves from `state`, and returns what it counts for.
    fn survey(
        &mut self,
        model: Model<'_>,
        follow: &Follow,
        state: StateId,
        links: &[Link],
    ) -> usize {
        self.ranges.clear();
        for &link in links {
            let chain = std::iter::successors(Some(link), |&link| follow.next(link));
            let unseen = chain.take_while(|it| self.seen[it.index()].replace(state) != Some(state));
            self.ranges.extend(unseen.map(|link| follow.first(link)));
        }
        // Two ranges are apart, or one holds the other.
        self.ranges.sort_unstable_by_key(|range| (range.start, Reverse(range.end)));
        self.moves.clear();
        let mut covered = 0;
        for range in &self.ranges {
            if range.end > covered {
                covered = range.end;
                let nodes = follow.order[range.clone()].iter().map(|&node| node as usize);
                self.moves.extend(nodes.map(|node| (model.ids[node], follow.after(node))));
            }
        }
        let size = self.moves.len().max(self.ranges.len());
        self.moves.sort_unstable();
        self.moves.dedup();
        size
    }
}
