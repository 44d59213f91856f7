//! For each symbol and class, the smallest thing that it can be, and the smallest rest of a
//! document around it. Both come from Knuth's generalisation of Dijkstra's algorithm to grammars.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::class::{ByClass, Class, Measure};
use super::grammar::{Grammar, Rule, Symbol};

/// A symbol, and the class that it is to have.
pub(super) type Part = (Symbol, Class);

/// How a symbol is made: by which rule, from parts of which classes. The empty one needs no rule.
pub(super) type Making = Option<(usize, [Class; 2])>;

/// One step from a symbol towards the root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step {
    pub(super) rule: usize,
    /// Whether the symbol is the first of the rule's parts.
    pub(super) is_first: bool,
    /// The class of the other part.
    pub(super) sibling: Class,
    /// The class of all that is around the rule's head.
    pub(super) around: Class,
}

pub(super) struct Smallest {
    /// By symbol: its least size, and how it is made.
    pub(super) inside: Vec<ByClass<(u32, Making)>>,
    /// By symbol: the least size of all around it, and the first step out. A root has no step.
    pub(super) outside: Vec<ByClass<(u32, Option<Step>)>>,
}

impl Smallest {
    /// `tags` has the measure of each element's own tag, or `None` if no tag is valid.
    pub(super) fn new(grammar: &Grammar, tags: &[Option<Measure>], roots: &[Symbol]) -> Self {
        let tag = |head: Symbol| tags.get(head).copied().unwrap_or(Some(Measure::NOTHING));
        let inside = inside(grammar, tag);
        Self { outside: outside(grammar, tag, &inside, roots), inside }
    }
}

/// The measures that a row of either table has.
pub(super) fn measures<T: Copy>(row: ByClass<(u32, T)>) -> impl Iterator<Item = Measure> + Clone {
    Class::each(row).map(|(class, (size, _))| Measure { size, class })
}

fn inside(
    grammar: &Grammar,
    tag: impl Fn(Symbol) -> Option<Measure>,
) -> Vec<ByClass<(u32, Making)>> {
    let mut search = Search::new(grammar.symbols());
    search.offer(grammar.empty, Measure::NOTHING, None);
    while let Some((symbol, measure)) = search.settle() {
        for &rule in &grammar.rules_with[symbol] {
            let Rule { head, parts } = grammar.rules[rule];
            let Some(tag) = tag(head) else { continue };
            let is_first = parts[0] == symbol;
            for other in measures(search.settled[parts[usize::from(is_first)]]) {
                let mut classes = [other.class, measure.class];
                classes.swap(0, usize::from(is_first));
                search.offer(head, tag.and(measure).and(other), Some((rule, classes)));
            }
        }
    }
    search.settled
}

fn outside(
    grammar: &Grammar,
    tag: impl Fn(Symbol) -> Option<Measure>,
    inside: &[ByClass<(u32, Making)>],
    roots: &[Symbol],
) -> Vec<ByClass<(u32, Option<Step>)>> {
    let mut search = Search::new(grammar.symbols());
    roots.iter().for_each(|&root| search.offer(root, Measure::NOTHING, None));
    while let Some((head, around)) = search.settle() {
        let Some(tag) = tag(head) else { continue };
        for &rule in &grammar.rules_for[head] {
            let [first, second] = grammar.rules[rule].parts;
            let sides = [(first, second, true), (second, first, false)];
            for (part, other, is_first) in sides.into_iter().filter(|it| it.0 != grammar.empty) {
                for other in measures(inside[other]) {
                    let step = Step { rule, is_first, sibling: other.class, around: around.class };
                    search.offer(part, around.and(tag).and(other), Some(step));
                }
            }
        }
    }
    search.settled
}

/// Settles the symbols in order of size. `T` tells how a size is reached; of two ways to one size
/// the lesser wins, which is the one that the DTD names first.
struct Search<T> {
    /// The best that has been offered so far.
    offered: Vec<ByClass<(u32, T)>>,
    /// What nothing can better.
    settled: Vec<ByClass<(u32, T)>>,
    queue: BinaryHeap<Reverse<(Measure, Symbol)>>,
}

impl<T: Copy + Ord> Search<T> {
    fn new(symbols: usize) -> Self {
        let rows = vec![ByClass::default(); symbols];
        Self { offered: rows.clone(), settled: rows, queue: BinaryHeap::new() }
    }

    fn offer(&mut self, symbol: Symbol, measure: Measure, way: T) {
        let best = &mut self.offered[symbol][measure.class.index()];
        if best.is_none_or(|best| (measure.size, way) < best) {
            *best = Some((measure.size, way));
            self.queue.push(Reverse((measure, symbol)));
        }
    }

    fn settle(&mut self) -> Option<(Symbol, Measure)> {
        loop {
            let Reverse((measure, symbol)) = self.queue.pop()?;
            let settled = &mut self.settled[symbol][measure.class.index()];
            if settled.is_none() {
                *settled = self.offered[symbol][measure.class.index()];
                return Some((symbol, measure));
            }
        }
    }
}
