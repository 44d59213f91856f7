//! Cutting a row of sibling nodes into blocks, and measuring how those stand to each other.

use super::commentary::comment;
use super::wording::is_prose;
use crate::decl::misc::{Comment, Spacing};
use crate::document::store::Node;

/// A *run* of prose comments on adjacent lines, or any other node. With either come the comments
/// that trail it on its line.
#[derive(Clone, Copy)]
pub(super) struct Block<'n, 'a> {
    pub(super) first: Node<'a>,
    /// All its nodes, the first included.
    pub(super) nodes: &'n [Node<'a>],
    pub(super) is_run: bool,
}

/// What parts a run from the block after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    OneBlankLine,
    /// More than that, or there is no such block.
    Wide,
}

pub(super) fn blocks<'n, 'a>(mut siblings: &'n [Node<'a>]) -> Vec<Block<'n, 'a>> {
    let mut blocks = Vec::new();
    while let [first, rest @ ..] = siblings {
        let is_run = comment(*first).is_some_and(|it| is_prose(it.text()));
        let goes_on = |&&next: &&Node<'_>| {
            let Some(comment) = comment(next) else { return false };
            // One that was made in code stands wherever it was put.
            let is_under = comment.location().is_none()
                || (comment.spacing == Spacing::NextLine && column(next) >= column(*first));
            comment.spacing == Spacing::SameLine || (is_run && is_under && is_prose(comment.text()))
        };
        let nodes;
        (nodes, siblings) = siblings.split_at(1 + rest.iter().take_while(goes_on).count());
        blocks.push(Block { first: *first, nodes, is_run });
    }
    blocks
}

impl<'a> Block<'_, 'a> {
    pub(super) fn comments(&self) -> impl DoubleEndedIterator<Item = &'a Comment<'static>> {
        self.nodes.iter().copied().filter_map(comment)
    }

    /// Whether this is a run that starts on the line after the markup before it.
    pub(super) fn touches_above(&self) -> bool {
        self.is_run && comment(self.first).is_some_and(|it| it.spacing == Spacing::NextLine)
    }

    pub(super) fn is_indented_from(&self, other: &Self) -> bool {
        column(self.first).zip(column(other.first)).is_some_and(|(own, other)| own > other)
    }

    /// The gap between this run and the `next` block.
    pub(super) fn gap_to(&self, next: Option<&Self>) -> Gap {
        let Some((last, next)) = self.comments().next_back().zip(next) else { return Gap::Wide };
        let Some((start, next)) = last.location().zip(next.first.location()) else {
            return Gap::None;
        };
        let end = start.line() + last.text().matches('\n').count() as u64;
        match next.line().saturating_sub(end) {
            _ if start.source() != next.source() => Gap::Wide,
            0 | 1 => Gap::None,
            2 => Gap::OneBlankLine,
            _ => Gap::Wide,
        }
    }
}

fn column(node: Node<'_>) -> Option<u64> {
    node.location().map(|location| location.column())
}
