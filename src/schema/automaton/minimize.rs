//! Merging the states that have the same future, by Hopcroft's algorithm.

use std::ops::Range;

use foldhash::HashMap;

use super::tables::{StateId, Tables};

pub(super) fn minimize(tables: Tables) -> Tables {
    if tables.states.len() == 1 {
        return tables;
    }
    let mut partition = Partition::by_next_step(&tables);
    if partition.blocks.len() == tables.states.len() {
        return tables;
    }
    partition.refine(&tables);
    partition.merge(&tables)
}

/// States that have not been told apart.
struct Block {
    /// Where they are in `Partition::states`.
    range: Range<usize>,
    /// How many, at the front of the range, are marked.
    marked: usize,
}

struct Partition {
    blocks: Vec<Block>,
    /// The states, one block after another.
    states: Vec<usize>,
    /// For each state, its index in `states`.
    slot_of: Vec<usize>,
    /// For each state, its index in `blocks`.
    block_of: Vec<usize>,
}

impl Partition {
    /// Groups the states by what may come next. That alone tells most states apart.
    fn by_next_step(tables: &Tables) -> Self {
        let mut numbers = HashMap::default();
        let mut states: Vec<_> = (0..tables.states.len()).collect();
        let number = |&state: &usize| {
            let (key, new) =
                ((tables.states[state].1, &tables.children[tables.row(state)]), numbers.len());
            *numbers.entry(key).or_insert(new)
        };
        let block_of: Vec<_> = states.iter().map(number).collect();
        states.sort_unstable_by_key(|&state| block_of[state]);
        let mut slot_of = vec![0; states.len()];
        states.iter().enumerate().for_each(|(slot, &state)| slot_of[state] = slot);
        let blocks = states.chunk_by(|&a, &b| block_of[a] == block_of[b]).map(|same| Block {
            range: slot_of[same[0]]..slot_of[same[0]] + same.len(),
            marked: 0,
        });
        Self { blocks: blocks.collect(), states, slot_of, block_of }
    }

    /// Splits blocks until all the states of each go to the same block on the same child.
    fn refine(&mut self, tables: &Tables) {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for block in self.blocks.iter().filter(|block| block.range.len() > 1) {
            for &source in &self.states[block.range.clone()] {
                for (child, target) in tables.transitions(source) {
                    incoming[target.index()].push((child, StateId(source as u32)));
                }
            }
        }
        let (mut arrivals, mut touched) = (Vec::new(), Vec::new());
        // A split adds its smaller half to the end of `blocks`, which is thus the work list.
        let mut next = 0;
        while let Some(block) = self.blocks.get(next) {
            arrivals.clear();
            for &target in &self.states[block.range.clone()] {
                arrivals.extend_from_slice(&incoming[target]);
            }
            arrivals.sort_unstable_by_key(|&(child, _)| child);
            for same in arrivals.chunk_by(|a, b| a.0 == b.0) {
                touched.extend(same.iter().filter_map(|&(_, source)| self.mark(source.index())));
                touched.drain(..).for_each(|block| self.split(block));
            }
            next += 1;
        }
    }

    /// Marks a state, and returns its block if that had no marks.
    fn mark(&mut self, state: usize) -> Option<usize> {
        let number = self.block_of[state];
        let block = &mut self.blocks[number];
        let front = block.range.start + block.marked;
        let displaced = self.states[front];
        self.states.swap(front, self.slot_of[state]);
        self.slot_of.swap(state, displaced);
        block.marked += 1;
        (block.marked == 1).then_some(number)
    }

    /// Parts the marked states of a block from the rest, and clears the marks.
    fn split(&mut self, number: usize) {
        let Block { range, marked } = &mut self.blocks[number];
        let middle = range.start + std::mem::take(marked);
        let mut halves = [range.start..middle, middle..range.end];
        halves.sort_by_key(Range::len);
        let [smaller, larger] = halves;
        *range = larger;
        if !smaller.is_empty() {
            for &state in &self.states[smaller.clone()] {
                self.block_of[state] = self.blocks.len();
            }
            self.blocks.push(Block { range: smaller, marked: 0 });
        }
    }

    /// The tables with one state for each block, in the order of their first states.
    fn merge(&self, tables: &Tables) -> Tables {
        let mut numbers = vec![None; self.blocks.len()];
        let mut kept = Vec::new();
        let renumber = |(state, &block): (usize, &usize)| {
            *numbers[block].get_or_insert_with(|| {
                kept.push(state);
                StateId(kept.len() as u32 - 1)
            })
        };
        let renumbered: Vec<_> = self.block_of.iter().enumerate().map(renumber).collect();
        let mut merged = Tables::default();
        for state in kept {
            for (child, target) in tables.transitions(state) {
                merged.push_transition(child, renumbered[target.index()]);
            }
            merged.finish_state(tables.states[state].1);
        }
        merged
    }
}
