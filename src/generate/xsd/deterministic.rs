//! A deterministic content model for the language of a minimal automaton, if it has one.
//!
//! This is the construction of Brüggemann-Klein and Wood, "One-Unambiguous Regular Languages". An
//! *orbit* is a strongly connected set of states, and its *gates* are those at which it can be left
//! or the content can end. All gates of an orbit must have the same ways out. A child that leads
//! from every final state to one and the same state restarts the model: those transitions are cut,
//! and become a `*`. What is left is written orbit by orbit, each in the same way.

use crate::decl::content::Occurrence;
use crate::generate::grammar::Pattern;
use crate::schema::{Automaton, ElementId};

/// Comparing two things is cheaper than the steps that make a state or a particle.
const COMPARISONS_IN_A_STEP: usize = 8;

/// This bounds the recursion, and with it the depth of the model.
const DEEPEST: usize = 100;

/// An element's index in the grammar, and the state that it leads to.
type Transition = (usize, usize);

/// Patterns one after another. There are none for the empty content.
type Sequence = Vec<Pattern>;

#[derive(Clone, PartialEq)]
struct State {
    /// Sorted.
    transitions: Vec<Transition>,
    may_end: bool,
}

impl State {
    fn has(&self, transition: &Transition) -> bool {
        self.transitions.binary_search(transition).is_ok()
    }
}

/// An automaton whose restarting transitions have been cut.
struct Cut {
    states: Vec<State>,
    /// For each state, the first state of its orbit.
    orbits: Vec<usize>,
    /// For each state, the model of what may follow it, once that is known.
    onward: Vec<Option<Sequence>>,
}

impl Cut {
    /// The ways out of its orbit that `state` has, if it is a gate.
    fn exits(&self, state: usize) -> Option<State> {
        let State { ref transitions, may_end } = self.states[state];
        let leaving = transitions.iter().filter(|it| self.orbits[it.1] != self.orbits[state]);
        let transitions: Vec<_> = leaving.copied().collect();
        (may_end || !transitions.is_empty()).then_some(State { transitions, may_end })
    }
}

/// The model, unless there is none or it takes more than `work` to find.
pub(super) fn model(
    automaton: &Automaton,
    index_of: &impl Fn(ElementId) -> usize,
    work: usize,
) -> Option<Pattern> {
    let states = automaton.states().map(|state| {
        let transitions = automaton.transitions(state).map(|(id, to)| (index_of(id), to.index()));
        let mut transitions: Vec<_> = transitions.collect();
        transitions.sort_unstable();
        State { transitions, may_end: automaton.may_end(state) }
    });
    let mut search = Search { work_left: work, depth: 0 };
    joined(search.language(states.collect(), automaton.start().index())?)
}

struct Search {
    work_left: usize,
    depth: usize,
}

impl Search {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }

    fn language(&mut self, mut states: Vec<State>, start: usize) -> Option<Sequence> {
        self.spend(size(&states))?;
        let mut ends = states.iter().filter(|state| state.may_end);
        let mut restarts = ends.next()?.clone();
        ends.for_each(|end| restarts.transitions.retain(|it| end.has(it)));
        for end in states.iter_mut().filter(|state| state.may_end) {
            end.transitions.retain(|it| !restarts.has(it));
        }
        let orbits = self.orbits(&states)?;
        if restarts.transitions.is_empty() && orbits.iter().all(|&orbit| orbit == 0) {
            return states[start].transitions.is_empty().then(Vec::new);
        }
        let mut cut = Cut { onward: vec![None; states.len()], states, orbits };
        let mut model = self.onward(&mut cut, start)?;
        let again = self.branches(&mut cut, &restarts.transitions)?;
        model.extend(joined(self.choice(again)?).map(|it| it.repeated(Occurrence::ZeroOrMore)));
        Some(model)
    }

    /// For each state, the first that it can both reach and be reached from.
    fn orbits(&mut self, states: &[State]) -> Option<Vec<usize>> {
        self.spend(states.len().saturating_mul(size(states)) / COMPARISONS_IN_A_STEP)?;
        let reach_of = |from: usize| {
            let (mut reached, mut waiting) = (vec![false; states.len()], vec![from]);
            while let Some(state) = waiting.pop() {
                if !std::mem::replace(&mut reached[state], true) {
                    waiting.extend(states[state].transitions.iter().map(|it| it.1));
                }
            }
            reached
        };
        let reach: Vec<_> = (0..states.len()).map(reach_of).collect();
        let first = |state: usize| (0..state).find(|&it| reach[it][state] && reach[state][it]);
        Some((0..states.len()).map(|state| first(state).unwrap_or(state)).collect())
    }

    /// The model of all that may follow `state`: the rest of its orbit, and then a way out.
    fn onward(&mut self, cut: &mut Cut, state: usize) -> Option<Sequence> {
        if cut.onward[state].is_none() {
            self.spend(size(&cut.states) / COMPARISONS_IN_A_STEP)?;
            self.depth = Some(self.depth + 1).filter(|&depth| depth <= DEEPEST)?;
            let members: Vec<_> =
                (0..cut.states.len()).filter(|&it| cut.orbits[it] == cut.orbits[state]).collect();
            let mut gates = members.iter().filter_map(|&member| cut.exits(member));
            let exits = gates.next().filter(|first| gates.all(|other| other == *first))?;
            let inside = |state: usize| members.binary_search(&state).ok();
            let orbit = members.iter().map(|&member| {
                let transitions = cut.states[member].transitions.iter();
                let transitions = transitions.filter_map(|&(child, to)| Some((child, inside(to)?)));
                State { transitions: transitions.collect(), may_end: cut.exits(member).is_some() }
            });
            let mut model = self.language(orbit.collect(), inside(state)?)?;
            model.extend(self.leaving(cut, state, exits)?);
            cut.onward[state] = Some(model);
            self.depth -= 1;
        }
        let model = cut.onward[state].as_ref()?;
        self.spend(length(model))?;
        Some(model.clone())
    }

    /// The model of the `exits` from the orbit of `state`.
    fn leaving(&mut self, cut: &mut Cut, state: usize, mut exits: State) -> Option<Sequence> {
        // The exits that are all those of some later state are written as its model. Without this,
        // `a?, b?, c?` would double in size with each name.
        let is_among_exits = |&other: &usize| {
            let it = &cut.states[other];
            other != state
                && !it.transitions.is_empty()
                && (exits.may_end || !it.may_end)
                && it.transitions.iter().all(|transition| exits.has(transition))
        };
        let later = (0..cut.states.len()).filter(is_among_exits);
        let later =
            later.max_by_key(|&it| (cut.states[it].transitions.len(), cut.states[it].may_end));
        if let Some(later) = later.map(|later| &cut.states[later]) {
            exits.transitions.retain(|transition| !later.has(transition));
            exits.may_end &= !later.may_end;
        }
        let mut branches = self.branches(cut, &exits.transitions)?;
        if let Some(later) = later {
            branches.push(self.onward(cut, later)?);
        }
        branches.extend(exits.may_end.then(Vec::new));
        self.choice(branches)
    }

    /// For each state that the `transitions` lead to: their children, and then what may follow.
    fn branches(&mut self, cut: &mut Cut, transitions: &[Transition]) -> Option<Vec<Sequence>> {
        let mut by_target = transitions.to_vec();
        by_target.sort_by_key(|transition| transition.1);
        let branch = |same: &[Transition]| {
            let children = same.iter().map(|it| Pattern::Element(it.0)).collect();
            let first = Pattern::joined(children, Pattern::Choice);
            Some(first.into_iter().chain(self.onward(cut, same[0].1)?).collect())
        };
        by_target.chunk_by(|a, b| a.1 == b.1).map(branch).collect()
    }

    /// One of `branches`. What several end with is written once.
    fn choice(&mut self, mut branches: Vec<Sequence>) -> Option<Sequence> {
        self.spend(
            branches.len().saturating_mul(branches.iter().map(|it| length(it)).sum())
                / COMPARISONS_IN_A_STEP,
        )?;
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= DEEPEST)?;
        let is_optional = branches.iter().any(Vec::is_empty);
        branches.retain(|branch| !branch.is_empty());
        let mut merged = Vec::new();
        while let Some(last) = branches.first().map(|first| first.last().cloned()) {
            let mut alike: Vec<_> =
                branches.extract_if(.., |it| it.last() == last.as_ref()).collect();
            let mut ending = Vec::new();
            while alike.iter().all(|it| !it.is_empty() && it.last() == alike[0].last()) {
                ending.extend(alike.iter_mut().filter_map(Vec::pop).last());
            }
            let mut branch = if alike.len() > 1 { self.choice(alike)? } else { Vec::new() };
            branch.extend(ending.into_iter().rev());
            merged.push(branch);
        }
        self.depth -= 1;
        if merged.len() == 1 && !is_optional {
            return merged.pop();
        }
        let members = merged.into_iter().filter_map(joined).flat_map(|member| match member {
            Pattern::Choice(members) => members,
            other => vec![other],
        });
        let occurrence = if is_optional { Occurrence::Optional } else { Occurrence::Once };
        let choice = Pattern::joined(members.collect(), Pattern::Choice);
        Some(choice.map(|it| it.repeated(occurrence)).into_iter().collect())
    }
}

fn size(states: &[State]) -> usize {
    states.iter().map(|state| 1 + state.transitions.len()).sum()
}

fn length(sequence: &[Pattern]) -> usize {
    let mut length = 0;
    sequence.iter().for_each(|pattern| pattern.walk(&mut |_| length += 1));
    length
}

/// `sequence` as one pattern, with `a+` for each `a, a*`.
fn joined(sequence: Sequence) -> Option<Pattern> {
    let mut members = Vec::new();
    for mut pattern in sequence {
        if let Pattern::Repeat(body, occurrence @ Occurrence::ZeroOrMore) = &mut pattern {
            let once = match &**body {
                Pattern::Sequence(parts) => parts.as_slice(),
                body => std::slice::from_ref(body),
            };
            if members.ends_with(once) {
                members.truncate(members.len() - once.len());
                *occurrence = Occurrence::OneOrMore;
            }
        }
        members.push(pattern);
    }
    Pattern::joined(members, Pattern::Sequence)
}
