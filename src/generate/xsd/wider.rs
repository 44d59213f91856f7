//! A deterministic content model that accepts more than the DTD's.
//!
//! A model that has each name once is deterministic, and so is a group of deterministic members
//! that share no name. So only the parts that repeat a name need be given up.

use foldhash::{HashMap, HashSet};

use crate::decl::content::{Occurrence, Particle, Term};
use crate::generate::grammar::{DEEPEST_MODEL, Pattern};

/// `model`, with each part that repeats a name made a choice that may repeat. There is none for a
/// model that is too deep for any schema.
pub(super) fn model(model: Particle<'_>, indices: &HashMap<&str, usize>) -> Option<Pattern> {
    widened(pattern(model, indices, 0)?)
}

fn pattern(
    particle: Particle<'_>,
    indices: &HashMap<&str, usize>,
    depth: usize,
) -> Option<Pattern> {
    let (parts, join): (_, fn(_) -> _) = match particle.term() {
        Term::Name(name) => {
            return Some(Pattern::Element(*indices.get(name)?).repeated(particle.occurrence()));
        }
        _ if depth == DEEPEST_MODEL => return None,
        Term::Sequence(parts) => (parts, Pattern::Sequence),
        Term::Choice(parts) => (parts, Pattern::Choice),
    };
    let members = parts.map(|part| pattern(part, indices, depth + 1)).collect::<Option<_>>()?;
    Some(Pattern::joined(members, join)?.repeated(particle.occurrence()))
}

fn widened(pattern: Pattern) -> Option<Pattern> {
    match pattern {
        Pattern::Sequence(members) => widened_group(members, Pattern::Sequence),
        Pattern::Choice(members) => widened_group(members, Pattern::Choice),
        Pattern::Repeat(body, Occurrence::Optional) => {
            Some(widened(*body)?.repeated(Occurrence::Optional))
        }
        _ if distinct(names(&pattern)).len() < names(&pattern).len() => any_order(&pattern),
        _ => Some(pattern),
    }
}

/// Cuts the group wherever the members before and those after share no name.
fn widened_group(members: Vec<Pattern>, join: fn(Vec<Pattern>) -> Pattern) -> Option<Pattern> {
    let mut last_member = HashMap::default();
    for (index, member) in members.iter().enumerate() {
        last_member.extend(names(member).into_iter().map(|name| (name, index)));
    }
    let (mut parts, mut entangled, mut end) = (Vec::new(), Vec::new(), 0);
    for (index, member) in members.into_iter().enumerate() {
        end = names(&member).iter().map(|name| last_member[name]).fold(end, usize::max);
        entangled.push(member);
        if index == end {
            let is_alone = entangled.len() == 1;
            let part = Pattern::joined(std::mem::take(&mut entangled), join)?;
            parts.push(if is_alone { widened(part)? } else { any_order(&part)? });
        }
    }
    Pattern::joined(parts, join)
}

fn any_order(pattern: &Pattern) -> Option<Pattern> {
    let members = distinct(names(pattern)).into_iter().map(Pattern::Element).collect();
    let times = if may_be_empty(pattern) { Occurrence::ZeroOrMore } else { Occurrence::OneOrMore };
    Some(Pattern::joined(members, Pattern::Choice)?.repeated(times))
}

fn may_be_empty(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Sequence(members) => members.iter().all(may_be_empty),
        Pattern::Choice(members) => members.iter().any(may_be_empty),
        Pattern::Repeat(body, times) => *times != Occurrence::OneOrMore || may_be_empty(body),
        Pattern::Text | Pattern::Element(_) | Pattern::Group(_) => false,
    }
}

/// The elements in `pattern`, in order, repeats included.
fn names(pattern: &Pattern) -> Vec<usize> {
    let mut names = Vec::new();
    pattern.walk(&mut |inner| {
        if let Pattern::Element(index) = *inner {
            names.push(index);
        }
    });
    names
}

fn distinct(mut names: Vec<usize>) -> Vec<usize> {
    let mut seen = HashSet::default();
    names.retain(|&name| seen.insert(name));
    names
}
