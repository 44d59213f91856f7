//! The comments of one declaration, and the documentation that they make.

use foldhash::HashMap;

use super::wording::is_prose;
use crate::decl::attlist::AttlistDecl;
use crate::decl::misc::Comment;
use crate::document::markup::Markup;
use crate::document::store::Node;

/// The comments that belong to an element declaration or an attribute list.
#[derive(Default)]
pub(crate) struct Commentary<'a> {
    pub(in crate::document) above: Vec<Node<'a>>,
    /// Those that start on the line where it ends.
    pub(in crate::document) trailing: Vec<Node<'a>>,
    pub(in crate::document) below: Vec<Node<'a>>,
}

impl<'a> Commentary<'a> {
    pub(in crate::document) fn nodes(&self) -> impl Iterator<Item = Node<'a>> {
        self.above.iter().chain(&self.trailing).chain(&self.below).copied()
    }

    /// The prose among them, without its indentation. It may be empty.
    pub(crate) fn text(&self) -> String {
        let texts = self.nodes().filter_map(comment).map(Comment::text);
        texts.filter(|text| is_prose(text)).map(unindent).collect::<Vec<_>>().join("\n")
    }

    /// The documentation of each attribute of their `list` that has some, by its name.
    ///
    /// If there is one definition, that gets all of it. Otherwise each gets the lines from one that
    /// starts with its name, up to a blank line or the next such name. Only the names that are
    /// `binding` count.
    pub(crate) fn share_out<'n>(
        &self,
        list: &AttlistDecl<'_>,
        binding: impl Iterator<Item = &'n str>,
    ) -> HashMap<&'n str, String> {
        let text = self.text();
        let mut shares: HashMap<_, _> = binding.map(|name| (name, String::new())).collect();
        if list.attributes().len() == 1 {
            shares.values_mut().for_each(|share| share.clone_from(&text));
        } else {
            let mut current = None;
            for mut line in text.lines().map(str::trim) {
                if let Some((name, rest)) =
                    split_heading(line).filter(|it| shares.contains_key(it.0))
                {
                    (current, line) = (Some(name), rest);
                } else if line.is_empty() {
                    current = None;
                }
                if let Some(share) = current.and_then(|name| shares.get_mut(name))
                    && !line.is_empty()
                {
                    share.extend([if share.is_empty() { "" } else { "\n" }, line]);
                }
            }
        }
        shares.retain(|_, share| !share.is_empty());
        shares
    }
}

pub(super) fn comment(node: Node<'_>) -> Option<&Comment<'static>> {
    match node.markup() {
        Markup::Comment(comment) => Some(comment),
        _ => None,
    }
}

/// `text` without the white space around it, and without the indentation that its lines share.
fn unindent(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let mut lines = text.lines().map(str::trim_end);
    let mut kept = lines.next().unwrap_or_default().to_owned();
    let shared = lines.clone().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    for line in lines {
        kept.push('\n');
        kept.push_str(line.get(shared..).unwrap_or_default());
    }
    kept.trim().to_owned()
}

/// The word that `line` starts with, and the rest: `word: rest`, `word - rest` or `word  rest`.
fn split_heading(line: &str) -> Option<(&str, &str)> {
    let (word, rest) = line.split_at(line.find([' ', '\t']).unwrap_or(line.len()));
    let after_gap = || [" - ", "  ", "\t"].iter().find_map(|gap| rest.strip_prefix(gap));
    let (name, rest) = match word.strip_suffix(':') {
        Some(name) => (name, rest),
        None => (word, after_gap()?),
    };
    Some((name, rest.trim_start()))
}
