//! Random models, against the naive answers.

use std::collections::{BTreeMap, BTreeSet};

use dtdstream::{Automaton, FindingKind, Schema, SchemaElement, StateId};

use super::naive::{Model, NAMES, Set};
use super::read;

/// Calls `test` with each model, its names as written, and the element that has it. An element's
/// id is its index in `NAMES`.
fn for_models(count: u64, mut test: impl FnMut(&Model, &[usize], SchemaElement<'_>)) {
    let declared = NAMES.map(|name| format!("<!ELEMENT {name} EMPTY>")).concat();
    for seed in 0..count {
        let mut written = Vec::new();
        let model = Model::random(&mut fastrand::Rng::with_seed(seed), 0, &mut written);
        let document = read(&format!("{declared}<!ELEMENT it {model}>"));
        test(&model, &written, Schema::new(&document).element("it").unwrap());
    }
}

fn step(automaton: &Automaton, state: StateId, name: usize) -> Option<StateId> {
    automaton.step(state, automaton.expected(state).find(|child| child.index() == name)?)
}

#[test]
fn an_automaton_accepts_what_a_naive_matcher_does() {
    let (mut rng, mut verdicts) = (fastrand::Rng::with_seed(1), [0, 0]);
    for_models(1000, |model, _, element| {
        let automaton = element.automaton().unwrap();
        for _ in 0..25 {
            // Mostly follow the automaton, or few long sequences would be accepted.
            let (mut children, mut state) = (Vec::new(), Some(automaton.start()));
            for _ in 0..rng.usize(0..9) {
                let allowed = state.and_then(|state| rng.choice(automaton.expected(state)));
                let allowed = allowed.filter(|_| rng.u32(0..6) > 0).map(|child| child.index());
                let child = allowed.unwrap_or_else(|| rng.usize(0..NAMES.len()));
                state = state.and_then(|state| step(&automaton, state, child));
                children.push(child);
            }
            let accepted = state.is_some_and(|state| automaton.may_end(state));
            assert_eq!(accepted, model.matches(&children), "{model} on {children:?}");
            verdicts[usize::from(accepted)] += 1;
        }
    });
    assert!(verdicts.iter().all(|&count| count > 5000), "{verdicts:?}");
}

#[test]
fn no_two_states_have_the_same_future() {
    for_models(1500, |model, _, element| {
        let automaton = element.automaton().unwrap();
        // Moore's algorithm.
        let mut classes = vec![0; automaton.states().len()];
        loop {
            let mut numbers = BTreeMap::new();
            let number = |state| {
                let next = automaton.transitions(state).map(|(it, to)| (it, classes[to.index()]));
                let (key, new) = ((automaton.may_end(state), Vec::from_iter(next)), numbers.len());
                *numbers.entry(key).or_insert(new)
            };
            let refined: Vec<_> = automaton.states().map(number).collect();
            if refined == classes {
                break;
            }
            classes = refined;
        }
        assert_eq!(BTreeSet::from_iter(&classes).len(), classes.len(), "{model}");
    });
}

#[test]
fn occurrence_counts_are_the_naive_ones() {
    for_models(4000, |model, written, element| {
        let mut seen = Set::new();
        let once_each = written.iter().filter(|&&name| seen.insert(name));
        let expected: Vec<_> = once_each.map(|&name| (NAMES[name], model.bounds(name))).collect();
        let found = element.children().map(|it| (it.element().name(), (it.min(), it.max())));
        assert_eq!(found.collect::<Vec<_>>(), expected, "{model}");
    });
}

#[test]
fn an_ambiguity_is_found_when_there_is_one_and_by_a_shortest_way() {
    let mut verdicts = [0, 0];
    for_models(4000, |model, written, element| {
        let start = Set::from([written.len()]);
        let mut follow = vec![Set::new(); written.len() + 1];
        model.link(&start, &mut follow);
        let next = |places: &Set| Set::from_iter(places.iter().flat_map(|&at| follow[at].clone()));
        let named = |places: Set, name| {
            Set::from_iter(places.into_iter().filter(|&at| written[at] == name))
        };
        let clashes =
            |&at: &usize| (0..NAMES.len()).any(|it| named(follow[at].clone(), it).len() > 1);
        let rings = std::iter::successors(Some(start.clone()), |ring| Some(next(ring)));
        let shortest = rings.take(follow.len()).position(|ring| ring.iter().any(clashes));

        let found = element.ambiguity();
        assert_eq!(found.as_ref().map(|it| it.prefix().len()), shortest, "{model}");
        if let Some(found) = &found {
            let children = found.prefix().iter().copied().chain([found.child()]);
            let places = children.fold(start, |places, child| named(next(&places), child.index()));
            assert!(places.len() > 1, "{model}: {found:?}");
        }
        verdicts[usize::from(found.is_some())] += 1;
    });
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn an_element_is_unsatisfiable_when_no_finite_tree_fits() {
    let mut verdicts = [0, 0];
    for seed in 0..500 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let models = NAMES.map(|_| Model::random(&mut rng, 0, &mut Vec::new()));
        let lines = NAMES.iter().zip(&models).map(|(name, it)| format!("<!ELEMENT {name} {it}>\n"));
        let text: String = lines.collect();
        let document = read(&text);
        let schema = Schema::new(&document);
        let mut finite = Set::new();
        for _ in NAMES {
            let ends =
                |element: &SchemaElement<'_>| ends_with(&element.automaton().unwrap(), &finite);
            finite = schema.elements().filter(ends).map(|element| element.id().index()).collect();
        }
        let findings = schema.check();
        let endless = findings.iter().filter(|it| it.kind() == FindingKind::UnsatisfiableElement);
        let endless: Set = endless.map(|it| it.location().unwrap().line() as usize - 1).collect();
        assert_eq!(endless, &Set::from_iter(0..NAMES.len()) - &finite, "{text}");
        verdicts[usize::from(endless.is_empty())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

/// Whether some sequence of the `allowed` children is accepted.
fn ends_with(automaton: &Automaton, allowed: &Set) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![automaton.start()]);
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            pending.extend(allowed.iter().filter_map(|&name| step(automaton, state, name)));
        }
    }
    seen.into_iter().any(|state| automaton.may_end(state))
}
