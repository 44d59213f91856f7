//! Which names of a model may follow which (appendix E), in linear space.
//!
//! Written out, the follow sets are quadratic. Here each is a chain of [`Link`]s, a link stands
//! for the names that can begin one particle, and chains share their tails.

use std::ops::Range;

use super::particles::Model;
use crate::decl::content::NodeKind;

/// A point in a model, and so all that may come from there on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::schema) struct Link(u32);

impl Link {
    /// Ends a chain where the content may end.
    pub(in crate::schema) const END: Self = Self(0);
    /// Ends a chain where it may not.
    pub(super) const STOP: Self = Self(1);
    /// Before the first child.
    pub(in crate::schema) const START: Self = Self::before(0);

    const fn before(node: usize) -> Self {
        Self(2 * node as u32 + 2)
    }

    /// After a pass through a particle that is required and may be repeated.
    fn again(node: usize) -> Self {
        Self(2 * node as u32 + 3)
    }

    fn node(self) -> Option<usize> {
        (self.index() / 2).checked_sub(1)
    }

    pub(in crate::schema) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// The fewest children that match the particle.
    shortest: u32,
    /// Where the names that can begin it are in `Follow::order`.
    first: u32,
    first_count: u32,
    /// What comes after the last pass through it.
    beyond: Link,
    /// What comes after any pass through it.
    after: Link,
    /// Whether an enclosing repetition already leads from its end back to its start.
    looped: bool,
}

pub(in crate::schema) struct Follow {
    /// By node.
    facts: Vec<Facts>,
    /// The name nodes, arranged so that those that can begin any one particle are adjacent.
    pub(in crate::schema) order: Vec<u32>,
}

impl Follow {
    /// `model` must be element content.
    pub(in crate::schema) fn new(model: Model<'_>) -> Self {
        let nodes = 0..model.nodes.len();
        let mut follow = Self {
            facts: vec![Facts::default(); nodes.len()],
            order: vec![0; model.names().count()],
        };
        nodes.clone().rev().for_each(|node| follow.measure(model, node));
        let mut free = follow.facts[0].first_count;
        for node in nodes {
            follow.arrange(model, node, &mut free);
            follow.link(model, node);
        }
        follow
    }

    fn measure(&mut self, model: Model<'_>, node: usize) {
        let parts = model.parts(node).map(|part| &self.facts[part]);
        let (shortest, first_count) = match model.kind(node) {
            NodeKind::Name => (1, 1),
            NodeKind::Choice => parts.fold((u32::MAX, 0), |(shortest, count), part| {
                (shortest.min(part.shortest), count + part.first_count)
            }),
            NodeKind::Sequence => parts.fold((0, 0), |(shortest, count), part| {
                (shortest + part.shortest, count + if shortest == 0 { part.first_count } else { 0 })
            }),
        };
        self.facts[node].shortest = if model.is_optional(node) { 0 } else { shortest };
        self.facts[node].first_count = first_count;
    }

    /// Shares the node's range of `order` among the parts that can begin it. The others get
    /// ranges from `free` on.
    fn arrange(&mut self, model: Model<'_>, node: usize, free: &mut u32) {
        let Facts { mut first, first_count, .. } = self.facts[node];
        let end = first + first_count;
        if model.kind(node) == NodeKind::Name {
            self.order[first as usize] = node as u32;
        }
        for part in model.parts(node) {
            let next = if first < end { &mut first } else { &mut *free };
            self.facts[part].first = *next;
            *next += self.facts[part].first_count;
        }
    }

    /// Links the node's parts, leaving out what an enclosing repetition already gives. This is
    /// Brüggemann-Klein's star normal form: `(a*, b?)*` is linked as `(a | b)*`.
    fn link(&mut self, model: Model<'_>, node: usize) {
        let Facts { shortest, beyond, looped, .. } = self.facts[node];
        let after = match (model.repeats(node) && !looped, shortest) {
            (false, _) => beyond,
            (true, 0) => Link::before(node),
            (true, _) => Link::again(node),
        };
        self.facts[node].after = after;
        let looped = looped || model.repeats(node);
        let required = match model.kind(node) {
            NodeKind::Name => return,
            NodeKind::Choice => None,
            NodeKind::Sequence => {
                Some(model.parts(node).filter(|&part| self.shortest(part) > 0).count())
            }
        };
        let in_order = required.is_some_and(|required| required > 0 || !looped);
        let mut parts = model.parts(node).peekable();
        while let Some(part) = parts.next() {
            let facts = &mut self.facts[part];
            let own = usize::from(facts.shortest > 0);
            facts.looped = looped && required.is_none_or(|required| required == own);
            facts.beyond = parts.peek().filter(|_| in_order).map_or(after, |&n| Link::before(n));
        }
    }

    /// The fewest children that match `node`.
    pub(super) fn shortest(&self, node: usize) -> u32 {
        self.facts[node].shortest
    }

    /// One more than the highest index of a link.
    pub(in crate::schema) fn links(&self) -> usize {
        Link::before(self.facts.len()).index()
    }

    /// Where a child that matched the name `node` leaves us.
    pub(in crate::schema) fn after(&self, node: usize) -> Link {
        self.facts[node].after
    }

    /// The part of `order` that `link` itself allows next.
    pub(in crate::schema) fn first(&self, link: Link) -> Range<usize> {
        let Some(facts) = link.node().map(|node| &self.facts[node]) else { return 0..0 };
        facts.first as usize..(facts.first + facts.first_count) as usize
    }

    /// The rest of the chain.
    pub(in crate::schema) fn next(&self, link: Link) -> Option<Link> {
        let node = link.node()?;
        let may_pass = link == Link::again(node) || self.shortest(node) == 0;
        Some(if may_pass { self.facts[node].beyond } else { Link::STOP })
    }
}
