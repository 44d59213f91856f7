//! The least and the most times that each child can occur.
//!
//! The mentions of one name are combined like the operands of an expression, whose operators are
//! the innermost groups that hold two neighbours. No other group is visited for that name.

use super::particles::Model;
use crate::decl::content::NodeKind;
use crate::schema::id::ElementId;

/// How often one child can occur.
#[derive(Clone, Copy)]
pub(in crate::schema) struct Count {
    pub(in crate::schema) id: ElementId,
    pub(in crate::schema) min: usize,
    /// `None` if there is no bound.
    pub(in crate::schema) max: Option<usize>,
}

/// What the groups around a node mean for it.
#[derive(Clone, Copy, Default)]
struct Setting {
    /// How many chances there are to leave it out: choices around it, and `?` or `*` on or
    /// around it.
    escapes: u32,
    /// Whether `*` or `+` is on or around it.
    repeated: bool,
    /// How many particles are directly inside it.
    parts: u32,
}

/// How often a name occurs in one pass through `node`, as far as its parts have been added.
struct Tally {
    node: usize,
    min: usize,
    max: usize,
    /// How many have been added.
    parts: u32,
}

struct Counter<'s> {
    model: Model<'s>,
    /// By node.
    settings: Vec<Setting>,
    /// The mentions, by name and then in order, each with the innermost group that also holds the
    /// mention before it.
    mentions: Vec<(ElementId, usize, usize)>,
}

/// Each child once, in the order of first mention.
pub(in crate::schema) fn counts(model: Model<'_>) -> Vec<Count> {
    let counter = Counter::new(model);
    let names = counter.mentions.chunk_by(|a, b| a.0 == b.0);
    let mut counts: Vec<_> = names.map(|same| (same[0].1, counter.count(same))).collect();
    counts.sort_unstable_by_key(|&(node, _)| node);
    counts.into_iter().map(|(_, count)| count).collect()
}

impl<'s> Counter<'s> {
    fn new(model: Model<'s>) -> Self {
        let sorted = model.sorted_names();
        // For each mention, first the one before it, and then the group that holds both.
        let mut joins = vec![0; model.nodes.len()];
        sorted.windows(2).for_each(|pair| joins[pair[1].1] = pair[0].1);
        let mut settings = vec![Setting::default(); model.nodes.len()];
        let mut open: Vec<usize> = Vec::new();
        for node in 0..model.nodes.len() {
            while open.pop_if(|&mut group| group + model.nodes[group].size() <= node).is_some() {}
            let (mut escapes, mut repeated) = (model.is_optional(node).into(), model.repeats(node));
            if let Some(&group) = open.last() {
                settings[group].parts += 1;
                escapes +=
                    settings[group].escapes + u32::from(model.kind(group) == NodeKind::Choice);
                repeated |= settings[group].repeated;
                joins[node] = open[open.partition_point(|&group| group <= joins[node]) - 1];
            }
            settings[node] = Setting { escapes, repeated, parts: 0 };
            open.push(node);
        }
        let mentions = sorted.into_iter().map(|(id, node)| (id, node, joins[node])).collect();
        Self { model, settings, mentions }
    }

    fn count(&self, mentions: &[(ElementId, usize, usize)]) -> Count {
        let once = |node| Tally { node, min: 1, max: 1, parts: 0 };
        let (id, first, _) = mentions[0];
        let (mut open, mut last) = (Vec::<Tally>::new(), once(first));
        for &(_, node, join) in &mentions[1..] {
            while let Some(group) = open.pop_if(|group| group.node > join) {
                last = self.add(group, &last);
            }
            let group = open.pop_if(|group| group.node == join);
            let group = group.unwrap_or(Tally { node: join, min: 0, max: 0, parts: 0 });
            open.push(self.add(group, &last));
            last = once(node);
        }
        let whole = open.into_iter().rfold(last, |last, group| self.add(group, &last));
        let repeated = mentions.iter().any(|&(_, node, _)| self.settings[node].repeated);
        Count { id, min: self.least(&whole, 0), max: (!repeated).then_some(whole.max) }
    }

    /// Adds to `group` the part that holds `inner`.
    fn add(&self, group: Tally, inner: &Tally) -> Tally {
        let is_choice = self.model.kind(group.node) == NodeKind::Choice;
        let least = self.least(inner, self.settings[group.node].escapes + u32::from(is_choice));
        let (min, max) = if is_choice && group.parts > 0 {
            (group.min.min(least), group.max.max(inner.max))
        } else {
            (group.min + least, group.max + inner.max)
        };
        Tally { node: group.node, min, max, parts: group.parts + 1 }
    }

    /// The least that a finished `tally` gives to a particle around it, which is entered past
    /// that many `escapes`.
    fn least(&self, tally: &Tally, escapes: u32) -> usize {
        let setting = self.settings[tally.node];
        let has_other_branch =
            self.model.kind(tally.node) == NodeKind::Choice && tally.parts < setting.parts;
        if has_other_branch || setting.escapes > escapes { 0 } else { tally.min }
    }
}
