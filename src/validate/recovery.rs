//! Going on after a child that does not fit, so that one mistake gives one finding.
//!
//! Each repair that an author might make leaves the parent's automaton in some state. All of them are
//! followed at once. Those that later children contradict are dropped, and the likeliest that is left
//! names the mistake.

use std::collections::VecDeque;

use foldhash::HashSet;

use crate::schema::{Automaton, ElementId, StateId};

/// These bound the work for one mistake, whatever the size of the automaton.
const MOST_REPAIRS: usize = 64;
const MOST_STEPS: usize = 4096;

/// What would mend a child that does not fit. The likelier come first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Repair {
    /// The first of these neighbours must come before the second, and does not.
    Swap(ElementId, ElementId),
    /// This one is missing before it.
    Insert(ElementId),
    Remove,
    /// It stands for another.
    Rename,
    /// These are missing before it.
    InsertSeveral(Vec<ElementId>),
    /// The mistake was earlier, and went unnoticed.
    Earlier,
}

pub(super) struct Recovery {
    /// Each repair that is still possible and its state, likeliest first, and no state twice.
    repairs: Vec<(Repair, StateId)>,
    /// The misfit and the state before it, while it may yet belong after the next child.
    early: Option<(StateId, ElementId)>,
}

impl Recovery {
    /// For a `child` that does not fit in `state`. `previous` is the child before, and the state
    /// before that.
    pub(super) fn new(
        automaton: &Automaton,
        state: StateId,
        child: ElementId,
        previous: Option<(StateId, ElementId)>,
    ) -> Self {
        let mut recovery = Self::past_unknown(automaton, state);
        recovery.early = Some((state, child));
        let repairs = &mut recovery.repairs;
        if let Some((before, previous)) = previous {
            let swapped = automaton.step(before, child).and_then(|it| automaton.step(it, previous));
            repairs.extend(swapped.map(|state| (Repair::Swap(child, previous), state)));
        }
        for (missing, between) in automaton.transitions(state).take(MOST_STEPS) {
            repairs.extend(automaton.step(between, child).map(|it| (Repair::Insert(missing), it)));
        }
        if let Some((missing, between)) =
            shortest_way(automaton, state, |it| automaton.step(it, child).is_some())
        {
            repairs.extend(
                automaton.step(between, child).map(|it| (Repair::InsertSeveral(missing), it)),
            );
        }
        let anywhere =
            automaton.states().take(MOST_STEPS).filter_map(|it| automaton.step(it, child));
        repairs.extend(anywhere.map(|state| (Repair::Earlier, state)));
        recovery.tidy();
        recovery
    }

    /// For something in `state` that may stand for any one child, or for none.
    pub(super) fn past_unknown(automaton: &Automaton, state: StateId) -> Self {
        let mut recovery = Self { repairs: vec![(Repair::Remove, state)], early: None };
        recovery.pass_unknown(automaton);
        recovery
    }

    /// Takes something that may stand for any one child, or for none.
    pub(super) fn pass_unknown(&mut self, automaton: &Automaton) {
        // A repair that needs it to be some child is no likelier than a renaming.
        let moves = self.repairs.iter().flat_map(|(repair, state)| {
            automaton
                .transitions(*state)
                .map(|(_, next)| (repair.clone().max(Repair::Rename), next))
        });
        let moves: Vec<_> = moves.take(MOST_STEPS).collect();
        self.repairs.extend(moves);
        self.early = None;
        self.tidy();
    }

    /// Takes the next child. If no repair accounts for it, says `false` and changes nothing.
    pub(super) fn step(&mut self, automaton: &Automaton, child: ElementId) -> bool {
        let swapped = self.early.and_then(|(state, misfit)| {
            Some((
                Repair::Swap(child, misfit),
                automaton.step(automaton.step(state, child)?, misfit)?,
            ))
        });
        let stepped = self
            .repairs
            .iter()
            .filter_map(|(repair, state)| Some((repair.clone(), automaton.step(*state, child)?)));
        let repairs: Vec<_> = stepped.chain(swapped).collect();
        if repairs.is_empty() {
            return false;
        }
        *self = Self { repairs, early: None };
        self.tidy();
        true
    }

    /// Takes the parent's end. If no repair accounts for it, says `false` and changes nothing.
    pub(super) fn end(&mut self, automaton: &Automaton) -> bool {
        let may_end = self.repairs.iter().any(|&(_, state)| automaton.may_end(state));
        self.repairs.retain(|&(_, state)| !may_end || automaton.may_end(state));
        may_end
    }

    /// The likeliest repair, and the state that it has led to.
    pub(super) fn likeliest(&self) -> &(Repair, StateId) {
        &self.repairs[0]
    }

    /// Whether there is nothing left to choose between.
    pub(super) fn is_decided(&self) -> bool {
        self.repairs.len() == 1 && self.early.is_none()
    }

    fn tidy(&mut self) {
        let mut seen = HashSet::default();
        self.repairs.sort();
        self.repairs.retain(|&(_, state)| seen.insert(state));
        self.repairs.truncate(MOST_REPAIRS);
    }
}

/// The fewest children that lead from `start` to a state that `is_goal`, and that state.
pub(super) fn shortest_way(
    automaton: &Automaton,
    start: StateId,
    is_goal: impl Fn(StateId) -> bool,
) -> Option<(Vec<ElementId>, StateId)> {
    // Each step that reached a new state, with the index of the step before it.
    let mut steps: Vec<(ElementId, Option<usize>)> = Vec::new();
    let (mut frontier, mut seen) = (VecDeque::from([(start, None)]), HashSet::from_iter([start]));
    let mut work = 0;
    while let Some((state, last)) = frontier.pop_front() {
        if is_goal(state) {
            let back = std::iter::successors(last, |&step: &usize| steps[step].1);
            let mut way: Vec<_> = back.map(|step| steps[step].0).collect();
            way.reverse();
            return Some((way, state));
        }
        for (child, next) in automaton.transitions(state).take(MOST_STEPS - work) {
            work += 1;
            if seen.insert(next) {
                frontier.push_back((next, Some(steps.len())));
                steps.push((child, last));
            }
        }
    }
    None
}
