//! The flat layout: what takes effect, with each comment where it documents what it did.
//!
//! Sections, files and parameter entities are gone from between the comments, so only spacing is
//! left to tell whose they are. `documentation/` says which forms are read without doubt.

use std::fmt;

use foldhash::{HashMap, HashSet};

use super::lines::Lines;
use crate::decl::attlist::AttributeDef;
use crate::decl::misc::{Comment, Spacing};
use crate::document::documentation::{Commentary, attach, is_legal_notice, is_prose};
use crate::document::markup::Markup;
use crate::document::store::{Node, NodeId, Subsets};

/// Writes the nodes that take effect. `write` does so for one that is no comment, given the
/// definitions to keep if it is an attribute list.
pub(super) fn write_flat(
    subsets: &Subsets,
    with_comments: bool,
    lines: &mut Lines<'_, '_>,
    write: impl Fn(&mut Lines<'_, '_>, Node<'_>, &[AttributeDef<'_>]) -> fmt::Result,
) -> fmt::Result {
    let mut attached = if with_comments { attach(subsets.children()) } else { HashMap::default() };
    attached.retain(|&id, _| subsets.node(id).is_some_and(|node| effect(subsets, node).is_some()));
    // These are written with their declarations. All others are loose.
    let owned: HashSet<NodeId> =
        attached.values().flat_map(Commentary::nodes).map(|it| it.id()).collect();
    let mut spacer = Spacer { lines, last: Last::Other, in_head: true, line_is_open: false };
    for node in subsets.nodes() {
        match (node.markup(), effect(subsets, node)) {
            (Markup::Comment(comment), _) if with_comments && !owned.contains(&node.id()) => {
                spacer.loose_comment(comment)?;
            }
            (Markup::Comment(_), _) => {}
            (_, None) => spacer.line_is_open = false,
            (Markup::Element(_) | Markup::Attlist(_), Some(kept)) => {
                let comments = attached.get(&node.id()).map(|it| Comments::new(it, node, &kept));
                spacer.declaration(&comments.unwrap_or_default(), node, |lines| {
                    write(lines, node, &kept)
                })?;
            }
            (markup, Some(_)) => {
                write(spacer.lines, node, &[])?;
                spacer.wrote_other(markup);
            }
        }
    }
    Ok(())
}

/// `None` if `node` has no effect. Otherwise those of its attribute definitions that have.
fn effect<'a>(subsets: &'a Subsets, node: Node<'_>) -> Option<Vec<AttributeDef<'a>>> {
    let has_effect = match node.markup() {
        Markup::Attlist(list) => {
            let binding: Vec<_> = subsets.binding_rows(node, list.element()).collect();
            return (!binding.is_empty()).then_some(binding);
        }
        Markup::Section(_) | Markup::Reference(_) => false,
        Markup::Entity(entity) if entity.is_parameter() => false,
        other => other.declares().is_none_or(|(kind, name)| {
            subsets.find(kind, name).is_some_and(|first| first.id() == node.id())
        }),
    };
    has_effect.then(Vec::new)
}

/// The comments to write with a declaration.
#[derive(Default)]
struct Comments {
    /// Those that come first and are not its documentation.
    loose: Vec<Comment<'static>>,
    above: Vec<Comment<'static>>,
    trailing: Vec<Comment<'static>>,
    below: Vec<Comment<'static>>,
}

impl Comments {
    /// Those of `node`, of whose attribute definitions only some may be `kept`.
    fn new(commentary: &Commentary<'_>, node: Node<'_>, kept: &[AttributeDef<'_>]) -> Self {
        let copies = |nodes: &[Node<'_>]| -> Vec<_> {
            let copy = |node: &Node<'_>| match node.markup() {
                Markup::Comment(comment) => Some(comment.clone()),
                _ => None,
            };
            nodes.iter().filter_map(copy).collect()
        };
        let [above, trailing, below] =
            [&commentary.above, &commentary.trailing, &commentary.below].map(|it| copies(it));
        match (node.markup(), kept) {
            // Left alone in its list, it would get all the comments, so it is given only its share.
            (Markup::Attlist(list), [only]) if list.attributes().len() > 1 => {
                let shares = commentary.share_out(list, [only.name()].into_iter());
                let share = shares.values().filter_map(|it| Comment::new(&format!(" {it} ")).ok());
                Self {
                    loose: [above, trailing, below].concat(),
                    trailing: share.collect(),
                    ..Self::default()
                }
            }
            _ => Self { loose: Vec::new(), above, trailing, below },
        }
    }
}

/// What was written last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    /// An element declaration or an attribute list, or a comment of one.
    Declaration,
    /// A comment that documents nothing, though it could be taken to.
    LooseProse,
    Other,
}

/// Sets the blank lines and the indentation.
struct Spacer<'l, 'a, 'b> {
    lines: &'l mut Lines<'a, 'b>,
    last: Last,
    /// Whether only comments and instructions have been written.
    in_head: bool,
    /// Whether the current line ends with the node before the one at hand, and a comment there
    /// would document nothing.
    line_is_open: bool,
}

impl Spacer<'_, '_, '_> {
    fn wrote_other(&mut self, markup: &Markup) {
        self.in_head &= matches!(markup, Markup::ProcessingInstruction(_));
        (self.last, self.line_is_open) = (Last::Other, true);
    }

    fn loose_comment(&mut self, comment: &Comment<'_>) -> fmt::Result {
        if comment.spacing == Spacing::SameLine && self.line_is_open {
            return self.lines.append(format_args!(" {comment}"));
        }
        if self.last == Last::Declaration {
            self.lines.leave_blank(1);
        }
        self.last = if is_prose(comment.text()) { Last::LooseProse } else { Last::Other };
        self.line_is_open = true;
        self.lines.line(comment)
    }

    fn declaration(
        &mut self,
        comments: &Comments,
        node: Node<'_>,
        write: impl FnOnce(&mut Lines<'_, '_>) -> fmt::Result,
    ) -> fmt::Result {
        for comment in &comments.loose {
            self.line_is_open = false;
            self.loose_comment(comment)?;
        }
        // At the head of the file it would be taken for the licence, so it trails instead.
        let name = node.markup().declares().map_or("", |(_, name)| name);
        let is_moved =
            self.in_head && comments.above.iter().any(|it| is_legal_notice(it.text(), name));
        let (above, moved) =
            comments.above.split_at(if is_moved { 0 } else { comments.above.len() });
        if !above.is_empty() {
            self.lines.leave_blank(1);
        } else if self.last == Last::LooseProse {
            self.lines.leave_blank(2);
        }
        self.run(above, "")?;
        write(self.lines)?;
        for comment in moved.iter().chain(&comments.trailing) {
            self.lines.append(format_args!(" {comment}"))?;
        }
        self.run(&comments.below, "  ")?;
        self.lines.leave_blank(usize::from(!comments.below.is_empty()));
        (self.last, self.in_head, self.line_is_open) = (Last::Declaration, false, false);
        Ok(())
    }

    /// Writes a run of comments. One that is not prose is a part of it only by sharing a line.
    fn run(&mut self, comments: &[Comment<'_>], indent: &str) -> fmt::Result {
        comments.iter().try_for_each(|comment| match is_prose(comment.text()) {
            true => self.lines.line(format_args!("{indent}{comment}")),
            false => self.lines.append(format_args!(" {comment}")),
        })
    }
}
