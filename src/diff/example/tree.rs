//! Unfolding the smallest derivation into elements.

use std::collections::VecDeque;

use super::class::Class;
use super::grammar::{Grammar, Symbol};
use super::smallest::{Part, Smallest};

/// How many symbols one example may unfold. The smallest document can be exponential in its DTD.
const MOST_STEPS: usize = 20_000;

/// The indentation alone makes a deeper document too long to show.
const DEEPEST: usize = 128;

/// The elements of a document.
pub(super) struct Tree {
    /// Each with its depth, in the order of their start tags.
    pub(super) elements: Vec<(Symbol, usize)>,
    /// Which of them the example is about.
    pub(super) subject: usize,
}

#[derive(Clone, Copy)]
enum Task {
    Start(Symbol),
    StartSubject(Symbol),
    Unfold(Part),
    End,
}

impl Tree {
    /// The `subject` with this `content`, in the smallest surroundings of the class `around`.
    /// `None` if that is too large.
    pub(super) fn new(
        grammar: &Grammar,
        smallest: &Smallest,
        subject: Symbol,
        content: &[Part],
        around: Class,
    ) -> Option<Self> {
        let mut tasks = VecDeque::from([Task::StartSubject(subject)]);
        tasks.extend(content.iter().copied().map(Task::Unfold).chain([Task::End]));
        surround(grammar, smallest, (subject, around), &mut tasks)?;
        let (mut tree, mut depth) = (Self { elements: Vec::new(), subject: 0 }, 0);
        for _ in 0..MOST_STEPS {
            match tasks.pop_front() {
                None => return Some(tree),
                Some(Task::End) => depth -= 1,
                Some(Task::Start(_)) if depth > DEEPEST => break,
                Some(Task::Start(element)) => {
                    tree.elements.push((element, depth));
                    depth += 1;
                }
                Some(Task::StartSubject(element)) => {
                    tree.subject = tree.elements.len();
                    tasks.push_front(Task::Start(element));
                }
                Some(Task::Unfold(part)) => unfold(grammar, smallest, part, &mut tasks),
            }
        }
        None
    }
}

/// Adds to both ends of `tasks` what stands before and after a symbol, out to the root.
fn surround(
    grammar: &Grammar,
    smallest: &Smallest,
    (mut symbol, mut around): Part,
    tasks: &mut VecDeque<Task>,
) -> Option<()> {
    while let (_, Some(step)) = smallest.outside[symbol][around.index()]? {
        let rule = grammar.rules[step.rule];
        match step.is_first {
            true => tasks.push_back(Task::Unfold((rule.parts[1], step.sibling))),
            false => tasks.push_front(Task::Unfold((rule.parts[0], step.sibling))),
        }
        if rule.head < grammar.contents.len() {
            tasks.push_front(Task::Start(rule.head));
            tasks.push_back(Task::End);
        }
        (symbol, around) = (tasks.len() < MOST_STEPS).then_some((rule.head, step.around))?;
    }
    Some(())
}

/// Puts what a part is made of at the front of `tasks`.
fn unfold(grammar: &Grammar, smallest: &Smallest, part: Part, tasks: &mut VecDeque<Task>) {
    let (symbol, class) = part;
    let Some((_, Some((rule, classes)))) = smallest.inside[symbol][class.index()] else { return };
    let is_element = symbol < grammar.contents.len();
    let parts = grammar.rules[rule].parts.into_iter().zip(classes);
    let parts = parts.filter(|part| part.0 != grammar.empty).map(Task::Unfold);
    let start = is_element.then_some(Task::Start(symbol)).into_iter();
    start.chain(parts).chain(is_element.then_some(Task::End)).rev().for_each(|task| {
        tasks.push_front(task);
    });
}
