//! One child is removed, added, swapped or renamed in a valid random document.

use std::collections::BTreeSet;

use dtdstream::Options;
use dtdstream::validate::Validator;
use fastrand::Rng;

const NAMES: usize = 12;

/// A particle and its suffix. It is matched here without the library.
struct Particle(Term, &'static str);

enum Term {
    Name(usize),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
}

impl Particle {
    /// Each name is used once, so the model is deterministic.
    fn random(rng: &mut Rng, unused: &mut Vec<usize>, depth: usize) -> Self {
        let suffix = *rng.choice(&["", "", "", "?", "*", "+"]).unwrap();
        if depth == 0 || unused.len() < 6 || (depth < 2 && rng.bool()) {
            return Self(Term::Name(unused.pop().unwrap()), suffix);
        }
        let mut parts = Vec::new();
        while parts.len() < rng.usize(2..6) && !unused.is_empty() {
            parts.push(Self::random(rng, unused, depth - 1));
        }
        Self(if rng.u8(..3) == 0 { Term::Choice(parts) } else { Term::Sequence(parts) }, suffix)
    }

    fn written(&self) -> String {
        let group = |parts: &[Self], between| {
            format!("({})", parts.iter().map(Self::written).collect::<Vec<_>>().join(between))
        };
        let term = match &self.0 {
            Term::Name(name) => format!("n{name}"),
            Term::Sequence(parts) => group(parts, ","),
            Term::Choice(parts) => group(parts, "|"),
        };
        term + self.1
    }

    fn sample(&self, rng: &mut Rng, out: &mut Vec<usize>) {
        let times = usize::from(matches!(self.1, "" | "+"))..if matches!(self.1, "*" | "+") {
            4
        } else {
            2
        };
        for _ in 0..rng.usize(times) {
            match &self.0 {
                Term::Name(name) => out.push(*name),
                Term::Sequence(parts) => parts.iter().for_each(|part| part.sample(rng, out)),
                Term::Choice(parts) => parts[rng.usize(..parts.len())].sample(rng, out),
            }
        }
    }

    /// Where a match can end in `children`, if it begins at one of the `starts`.
    fn ends(&self, children: &[usize], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let once = |starts: &BTreeSet<usize>| -> BTreeSet<usize> {
            match &self.0 {
                Term::Name(name) => starts
                    .iter()
                    .filter(|&&at| children.get(at) == Some(name))
                    .map(|at| at + 1)
                    .collect(),
                Term::Sequence(parts) => {
                    parts.iter().fold(starts.clone(), |at, part| part.ends(children, &at))
                }
                Term::Choice(parts) => {
                    parts.iter().flat_map(|part| part.ends(children, starts)).collect()
                }
            }
        };
        let mut ends = once(starts);
        while matches!(self.1, "*" | "+") && !once(&ends).is_subset(&ends) {
            ends.extend(once(&ends));
        }
        ends.extend(starts.iter().filter(|_| matches!(self.1, "?" | "*")));
        ends
    }
}

#[test]
fn the_parent_gets_a_finding_and_nearly_always_just_one() {
    let validator = Validator::new(Options::new());
    let leaves: String = (0..NAMES).map(|n| format!("<!ELEMENT n{n} EMPTY>")).collect();
    let (mut invalid, mut with_one) = (0, 0);
    for seed in 0..3000 {
        let (mut rng, mut unused, mut children) =
            (Rng::with_seed(seed), (0..NAMES).collect(), Vec::new());
        let model = Particle::random(&mut rng, &mut unused, 2);
        model.sample(&mut rng, &mut children);
        let findings = |children: &[usize]| {
            let content: String = children.iter().map(|n| format!("<n{n}/>")).collect();
            let text = format!(
                "<!DOCTYPE top [<!ELEMENT top (p, p*)><!ELEMENT p {}>{leaves}]><top><p>{content}</p></top>",
                model.written()
            );
            validator.validate_text(&text).map(Result::unwrap).collect::<Vec<_>>()
        };
        assert_eq!(findings(&children), [], "{seed}");
        let (length, name) = (children.len(), rng.usize(..NAMES));
        match rng.u8(..4) {
            0 if length > 0 => _ = children.remove(rng.usize(..length)),
            1 if length > 0 => children[rng.usize(..length)] = name,
            2 if length > 1 => {
                let at = rng.usize(1..length);
                children.swap(at - 1, at);
            }
            _ => children.insert(rng.usize(..=length), name),
        }
        let (found, is_valid) =
            (findings(&children), model.ends(&children, &[0].into()).contains(&children.len()));
        assert_eq!(found.is_empty(), is_valid, "{seed}");
        assert!(found.iter().all(|it| it.message().contains("`p`")), "{seed}: {found:?}");
        invalid += usize::from(!is_valid);
        with_one += usize::from(found.len() == 1);
    }
    println!("{with_one} of {invalid} invalid documents have one finding");
    assert!(invalid > 1500 && with_one * 100 >= invalid * 95, "{with_one} of {invalid}");
}
