//! All the content models of a schema as one grammar, each of whose rules has two parts. It is as
//! large as the models are, which their automata need not be.

use smallvec::SmallVec;

use crate::decl::content::{Content, Occurrence, Particle, Term};
use crate::schema::Schema;

/// An element or a content particle. The declared elements come first, numbered by their ids.
pub(super) type Symbol = usize;

/// `head` may be its two `parts`, one after the other. If it is an element, they are its content.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub(super) head: Symbol,
    pub(super) parts: [Symbol; 2],
}

pub(super) struct Grammar {
    pub(super) rules: Vec<Rule>,
    /// By symbol: the rules of which it is the head.
    pub(super) rules_for: Vec<SmallVec<[usize; 2]>>,
    /// By symbol: the rules of which it is a part.
    pub(super) rules_with: Vec<SmallVec<[usize; 2]>>,
    /// By element id: the symbol for its content.
    pub(super) contents: Vec<Symbol>,
    /// The symbol for no content, which also fills the second place in a rule of one part.
    pub(super) empty: Symbol,
    /// A symbol with no rule, which stands for every undeclared element.
    impossible: Symbol,
}

impl Grammar {
    pub(super) fn new(schema: &Schema<'_>) -> Self {
        let elements = schema.elements().len();
        let mut grammar = Self {
            rules: Vec::new(),
            rules_for: vec![SmallVec::new(); elements + 2],
            rules_with: vec![SmallVec::new(); elements + 2],
            contents: Vec::with_capacity(elements),
            empty: elements,
            impossible: elements + 1,
        };
        let any = grammar.choice(0..elements);
        let any = grammar.occurring(any, Occurrence::ZeroOrMore);
        for element in schema.elements() {
            let content = match element.content() {
                Some(Content::Any) => any,
                Some(Content::Children(model)) => grammar.model(schema, model),
                Some(Content::Mixed(mixed)) => {
                    let named = mixed.names().filter_map(|name| schema.element(name));
                    let choice = grammar.choice(named.map(|it| it.id().index()));
                    grammar.occurring(choice, Occurrence::ZeroOrMore)
                }
                Some(Content::Empty) | None => grammar.empty,
            };
            grammar.contents.push(content);
            grammar.add_rule(element.id().index(), [content, grammar.empty]);
        }
        grammar
    }

    pub(super) fn symbols(&self) -> usize {
        self.rules_for.len()
    }

    fn model(&mut self, schema: &Schema<'_>, model: Particle<'_>) -> Symbol {
        let (mut pending, mut groups_first) = (vec![model], Vec::new());
        while let Some(particle) = pending.pop() {
            groups_first.push(particle);
            if let Term::Sequence(parts) | Term::Choice(parts) = particle.term() {
                pending.extend(parts);
            }
        }
        let mut done = Vec::new();
        for particle in groups_first.into_iter().rev() {
            let mut last = |count: usize| done.split_off(done.len() - count);
            let symbol = match particle.term() {
                Term::Name(name) => {
                    schema.element(name).map_or(self.impossible, |it| it.id().index())
                }
                Term::Sequence(parts) => self.sequence(last(parts.count())),
                Term::Choice(parts) => self.choice(last(parts.count())),
            };
            done.push(self.occurring(symbol, particle.occurrence()));
        }
        done.pop().unwrap_or(self.empty)
    }

    /// The tree is balanced, so that a part of a long sequence is few steps from its top.
    fn sequence(&mut self, mut parts: Vec<Symbol>) -> Symbol {
        while parts.len() > 1 {
            let joined = parts.chunks(2).map(|pair| match *pair {
                [first, second] => self.add_symbol([[first, second]]),
                _ => pair[0],
            });
            parts = joined.collect();
        }
        parts.pop().unwrap_or(self.empty)
    }

    fn choice(&mut self, parts: impl IntoIterator<Item = Symbol>) -> Symbol {
        let empty = self.empty;
        self.add_symbol(parts.into_iter().map(|part| [part, empty]))
    }

    fn occurring(&mut self, symbol: Symbol, occurrence: Occurrence) -> Symbol {
        if occurrence == Occurrence::Once {
            return symbol;
        }
        let head = self.choice([symbol]);
        if occurrence != Occurrence::OneOrMore {
            self.add_rule(head, [self.empty; 2]);
        }
        if occurrence != Occurrence::Optional {
            self.add_rule(head, [symbol, head]);
        }
        head
    }

    fn add_symbol(&mut self, rules: impl IntoIterator<Item = [Symbol; 2]>) -> Symbol {
        let head = self.symbols();
        self.rules_for.push(SmallVec::new());
        self.rules_with.push(SmallVec::new());
        rules.into_iter().for_each(|parts| self.add_rule(head, parts));
        head
    }

    fn add_rule(&mut self, head: Symbol, parts: [Symbol; 2]) {
        self.rules_for[head].push(self.rules.len());
        parts.iter().for_each(|&part| self.rules_with[part].push(self.rules.len()));
        self.rules.push(Rule { head, parts });
    }
}
