//! Whether a model is deterministic (section 3.2.1 and appendix E), without making its automaton.
//!
//! Chains share their tails, so the links form a forest. One walk over it keeps the names of the
//! current chain in a table. A name is entered at most twice for each group around it.

use super::follow::{Follow, Link};
use super::particles::Model;
use crate::decl::content::NodeKind;
use crate::schema::id::ElementId;

/// Why a content model is not deterministic: after the children in [`prefix`](Self::prefix), a
/// [`child`](Self::child) could match two names in the model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    prefix: Vec<ElementId>,
    child: ElementId,
    /// Which two of the child's mentions clash, from 1.
    pub(in crate::schema) mentions: [usize; 2],
}

impl Ambiguity {
    /// The ambiguity of `model`, which must be element content, if it has one.
    pub(crate) fn find(model: Model<'_>) -> Option<Self> {
        let follow = Follow::new(model);
        let clashes = clashes(model, &follow);
        let (prefix, mut clash) = match clashes[Link::START.index()] {
            Some(clash) => (Vec::new(), clash),
            None => {
                let distances = distances(model, &follow);
                let (last, clash) = (model.names())
                    .filter_map(|(_, node)| Some((node, clashes[follow.after(node).index()]?)))
                    .min_by_key(|&(node, _)| distances[node])?;
                (shortest_way(model, &follow, last), clash)
            }
        };
        clash.sort_unstable();
        let child = model.ids[clash[0]];
        let mention = |at| model.names().filter(|&(id, node)| id == child && node <= at).count();
        Some(Self { prefix, child, mentions: clash.map(mention) })
    }

    /// A shortest sequence of children that leads to the clash. It may be empty.
    pub fn prefix(&self) -> &[ElementId] {
        &self.prefix
    }

    /// The child that could match in two places.
    pub fn child(&self) -> ElementId {
        self.child
    }
}

/// Two nodes with one name that may both come next.
type Clash = [usize; 2];

/// For each link, a clash in the chain that starts there.
fn clashes(model: Model<'_>, follow: &Follow) -> Vec<Option<Clash>> {
    let (repeats, forest) = (Repeats::new(model, follow), Forest::new(model, follow));
    let mut clashes = vec![None; follow.links()];
    // For each repeated name, the node that has it in the current chain.
    let mut holders = vec![None; repeats.names];
    let mut held: Vec<usize> = Vec::new();
    // Each link to visit, with the length of `held` for the rest of its chain.
    let mut pending = vec![(Link::END, 0), (Link::STOP, 0)];
    while let Some((link, inherited)) = pending.pop() {
        held.drain(inherited..).for_each(|name| holders[name] = None);
        let in_tail = follow.next(link).and_then(|tail| clashes[tail.index()]);
        clashes[link.index()] = in_tail.or_else(|| {
            repeats.first(follow, link).iter().find_map(|&(name, node)| {
                let holder = *holders[name].get_or_insert_with(|| {
                    held.push(name);
                    node
                });
                (holder != node).then_some([holder, node])
            })
        });
        pending.extend(forest.heads(link).map(|head| (head, held.len())));
    }
    clashes
}

/// For each node, the fewest children that can come before it.
fn distances(model: Model<'_>, follow: &Follow) -> Vec<u32> {
    let mut distances = vec![0; model.nodes.len()];
    for group in 0..model.nodes.len() {
        let mut distance = distances[group];
        for part in model.parts(group) {
            distances[part] = distance;
            if model.kind(group) == NodeKind::Sequence {
                distance += follow.shortest(part);
            }
        }
    }
    distances
}

/// The fewest children of which the last matches the node `last`.
fn shortest_way(model: Model<'_>, follow: &Follow, last: usize) -> Vec<ElementId> {
    let leads = |node: usize| (node..node + model.nodes[node].size()).contains(&last);
    let mut taken = vec![false; model.nodes.len()];
    taken[0] = true;
    for node in 0..last {
        if !taken[node] {
            continue;
        }
        if model.kind(node) == NodeKind::Choice {
            let best = model.parts(node).min_by_key(|&it| (!leads(it), follow.shortest(it)));
            best.into_iter().for_each(|part| taken[part] = true);
        } else {
            model.parts(node).for_each(|it| taken[it] = leads(it) || follow.shortest(it) > 0);
        }
    }
    model.names().filter(|&(_, node)| node <= last && taken[node]).map(|(id, _)| id).collect()
}

/// `Follow::order` without the names that are written only once, since those cannot clash.
struct Repeats {
    /// How many different names are repeated.
    names: usize,
    /// Each node, after a number for its name.
    order: Vec<(usize, usize)>,
    /// For each index in `Follow::order`, the matching one in `order`.
    indices: Vec<usize>,
}

impl Repeats {
    fn new(model: Model<'_>, follow: &Follow) -> Self {
        let mut repeats = Self { names: 0, order: Vec::new(), indices: vec![0] };
        let mut numbers = vec![None; model.nodes.len()];
        for same in model.sorted_names().chunk_by(|a, b| a.0 == b.0).filter(|it| it.len() > 1) {
            same.iter().for_each(|&(_, node)| numbers[node] = Some(repeats.names));
            repeats.names += 1;
        }
        for node in follow.order.iter().map(|&node| node as usize) {
            repeats.order.extend(numbers[node].map(|name| (name, node)));
            repeats.indices.push(repeats.order.len());
        }
        repeats
    }

    fn first(&self, follow: &Follow, link: Link) -> &[(usize, usize)] {
        let range = follow.first(link);
        &self.order[self.indices[range.start]..self.indices[range.end]]
    }
}

/// The chains that some children can lead to, reversed.
struct Forest {
    /// By link: one of the links whose chains go on with it.
    first_head: Vec<Option<Link>>,
    /// By link: another whose chain goes on as its own does.
    next_head: Vec<Option<Link>>,
}

impl Forest {
    fn new(model: Model<'_>, follow: &Follow) -> Self {
        let (mut first_head, mut next_head) =
            (vec![None; follow.links()], vec![None; follow.links()]);
        let mut seen = vec![false; follow.links()];
        for mut link in model.names().map(|(_, node)| follow.after(node)).chain([Link::START]) {
            while let Some(tail) = follow.next(link).filter(|_| !seen[link.index()]) {
                seen[link.index()] = true;
                next_head[link.index()] = first_head[tail.index()].replace(link);
                link = tail;
            }
        }
        Self { first_head, next_head }
    }

    /// The links whose chains go on with `tail`.
    fn heads(&self, tail: Link) -> impl Iterator<Item = Link> {
        std::iter::successors(self.first_head[tail.index()], |head| self.next_head[head.index()])
    }
}
