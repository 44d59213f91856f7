//! The rules that give a comment to a declaration. `docs/generators.md` states them for users.
//!
//! Some DTDs put comments above their declarations and some below. Where a run could be read
//! either way, the unambiguous ones among its siblings decide. Three forms need no such vote, and
//! the flat layout writes only those: a trailing comment; a run with a blank line above it and none
//! below; and an indented run with a blank line below it and none above.

use foldhash::HashMap;

use super::blocks::{Block, Gap, blocks};
use super::commentary::Commentary;
use super::wording::{is_closing, is_group_title, is_legal_notice, is_prose, may_be_about_file};
use crate::document::markup::Markup;
use crate::document::store::{Node, NodeId, Nodes, Subset};

/// The comments of each element declaration and attribute list that has any. `outermost` are the
/// nodes of a document that are in no section or reference.
pub(crate) fn attach(outermost: Nodes<'_>) -> HashMap<NodeId, Commentary<'_>> {
    let mut attached = HashMap::default();
    let (internal, external) = outermost.partition(|node| node.subset() == Subset::Internal);
    // Each row of siblings, and whether it starts a file.
    let mut rows: Vec<(Vec<_>, bool)> = vec![(internal, true), (external, true)];
    while let Some((siblings, starts_file)) = rows.pop() {
        for node in &siblings {
            if let Some(child) = node.children().next() {
                let source = |node: Node<'_>| node.location().map(|location| location.source);
                rows.push((node.children().collect(), source(child) != source(*node)));
            }
        }
        Siblings::new(&siblings, starts_file).attach(&mut attached);
    }
    attached
}

/// The name of the element that `block` declares or defines attributes for.
fn subject<'a>(block: &Block<'_, 'a>) -> Option<&'a str> {
    match block.first.markup() {
        Markup::Element(element) => Some(element.name()),
        Markup::Attlist(list) => Some(list.element()),
        _ => None,
    }
}

/// How a run stands between its neighbours.
struct Stance {
    /// Whether it starts on the line after something that is no run.
    touches_above: bool,
    /// Whether that is an element declaration or an attribute list.
    touches_declaration: bool,
    /// Whether it touches something above, and stands further right than the neighbours it touches.
    indented: bool,
    gap_below: Gap,
}

/// The nodes that are directly in one subset, section or reference.
struct Siblings<'n, 'a> {
    blocks: Vec<Block<'n, 'a>>,
    /// How many of the blocks are the head of a file, which is all before its first declaration.
    head: usize,
    /// How many runs plainly stand above their declaration, and how many below.
    above_votes: usize,
    below_votes: usize,
}

impl<'n, 'a> Siblings<'n, 'a> {
    fn new(nodes: &'n [Node<'a>], starts_file: bool) -> Self {
        let blocks = blocks(nodes);
        let is_head = |block: &&Block<'_, '_>| {
            starts_file
                && matches!(
                    block.first.markup(),
                    Markup::Comment(_) | Markup::ProcessingInstruction(_)
                )
        };
        let head = blocks.iter().take_while(is_head).count();
        let mut siblings = Self { blocks, head, above_votes: 0, below_votes: 0 };
        for at in 0..siblings.blocks.len() {
            let Some(stance) = siblings.stance(at) else { continue };
            let precedes_declaration = siblings.blocks.get(at + 1).and_then(subject).is_some();
            let touches_below = stance.gap_below == Gap::None;
            if !stance.touches_declaration {
                siblings.above_votes += usize::from(touches_below && precedes_declaration);
            } else if stance.indented || !(touches_below || siblings.is_closing(at)) {
                siblings.below_votes += 1;
            }
        }
        siblings
    }

    fn attach(&self, attached: &mut HashMap<NodeId, Commentary<'a>>) {
        for (at, block) in self.blocks.iter().enumerate() {
            let Some(stance) = self.stance(at) else {
                if let [_, trailing @ ..] = block.nodes
                    && !trailing.is_empty()
                    && subject(block).is_some()
                {
                    attached.entry(block.first.id()).or_default().trailing = trailing.to_vec();
                }
                continue;
            };
            if self.is_about_previous(at, &stance) {
                let previous = self.blocks[at - 1].first;
                attached.entry(previous.id()).or_default().below = block.nodes.to_vec();
            } else if let Some(next) = self.next_declaration(at, &stance) {
                attached.entry(next.id()).or_default().above = block.nodes.to_vec();
            }
        }
    }

    /// `None` if the block `at` is no run.
    fn stance(&self, at: usize) -> Option<Stance> {
        let (run, next) = (Some(&self.blocks[at]).filter(|it| it.is_run)?, self.blocks.get(at + 1));
        let above = self.blocks[..at].last().filter(|above| run.touches_above() && !above.is_run);
        let gap_below = run.gap_to(next);
        let below = next.filter(|_| gap_below == Gap::None);
        Some(Stance {
            touches_above: above.is_some(),
            touches_declaration: above.and_then(subject).is_some(),
            indented: above.is_some()
                && above.into_iter().chain(below).all(|it| run.is_indented_from(it)),
            gap_below,
        })
    }

    fn is_closing(&self, at: usize) -> bool {
        self.blocks[at].comments().all(|comment| is_closing(comment.text()))
    }

    fn is_about_previous(&self, at: usize, stance: &Stance) -> bool {
        let touches_below = stance.gap_below == Gap::None;
        if !stance.touches_declaration {
            false
        } else if stance.indented {
            !touches_below || self.below_votes >= self.above_votes
        } else {
            // Its own vote is not enough.
            !touches_below
                && self.below_votes > self.above_votes.max(1)
                && !self.is_closing(at)
                && !self.may_be_about_element_before_list(at)
        }
    }

    /// Whether the run `at` follows an element declaration and its list, and names no attribute.
    fn may_be_about_element_before_list(&self, at: usize) -> bool {
        let [.., element, list] = &self.blocks[..at] else { return false };
        let (Markup::Element(_), Markup::Attlist(list)) =
            (element.first.markup(), list.first.markup())
        else {
            return false;
        };
        // Of several attributes, each gets only what starts with its name in any case.
        let mut attributes = list.attributes();
        let (Some(only), None) = (attributes.next(), attributes.next()) else { return false };
        !self.blocks[at].comments().any(|comment| comment.text().contains(only.name()))
    }

    /// The later declaration that the run `at` is about.
    fn next_declaration(&self, at: usize, stance: &Stance) -> Option<Node<'a>> {
        let (run, target) = (&self.blocks[at], self.past_own_entities(at + 1)?);
        let name = subject(&self.blocks[target])?;
        let is_head = at < self.head;
        let mut texts = run.comments().map(|comment| comment.text());
        let single = run.comments().next().filter(|_| run.nodes.len() == 1).map(|it| it.text());
        if single.is_some_and(is_group_title)
            || (is_head && texts.any(|it| is_legal_notice(it, name)))
        {
            return None;
        }
        let prefers_below = self.below_votes > self.above_votes;
        let belongs = match stance.gap_below {
            Gap::None => !(stance.indented || (stance.touches_declaration && prefers_below)),
            Gap::OneBlankLine => {
                let is_about_file =
                    is_head && (self.head > 1 || single.is_none_or(may_be_about_file));
                !(stance.touches_above
                    || prefers_below
                    || is_about_file
                    || self.has_own_comment(target))
            }
            Gap::Wide => false,
        };
        belongs.then_some(self.blocks[target].first)
    }

    /// The first block `from` here that is no parameter entity, if it is that one or an element
    /// that they are all named after. DITA and others keep `para.content` just above `para`.
    fn past_own_entities(&self, from: usize) -> Option<usize> {
        let parameter_entity = |block: &Block<'_, 'a>| match block.first.markup() {
            Markup::Entity(entity) if entity.is_parameter() => Some(entity.name()),
            _ => None,
        };
        let mut entities = self.blocks[from..].iter().map_while(parameter_entity);
        let target = from + entities.clone().count();
        let markup = self.blocks.get(target)?.first.markup();
        let is_own = |entity: &str| {
            let Markup::Element(element) = markup else { return false };
            entity.strip_prefix(element.name()).is_some_and(|rest| rest.starts_with(['.', '-']))
        };
        entities.all(is_own).then_some(target)
    }

    /// Whether prose trails the declaration `at`, or stands under it.
    fn has_own_comment(&self, at: usize) -> bool {
        let below = self.blocks.get(at + 1).and_then(|_| self.stance(at + 1));
        self.blocks[at].comments().any(|comment| is_prose(comment.text()))
            || below.is_some_and(|stance| self.is_about_previous(at + 1, &stance))
    }
}
