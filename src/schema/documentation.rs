//! Which comments belong to a declaration.

use foldhash::HashMap;

use super::attribute_table::{AttributeIndex, AttributeTable, Listed};
use super::element_table::ElementTable;
use super::id::ElementId;
use crate::decl::misc::{Comment, Spacing};
use crate::document::{Document, Markup, Node};

/// The documentation of each element and attribute that has some.
#[derive(Clone, Default)]
pub(super) struct Documentation {
    elements: HashMap<ElementId, String>,
    attributes: HashMap<AttributeIndex, String>,
}

impl Documentation {
    pub(super) fn new(
        document: &Document,
        elements: &ElementTable<'_>,
        attributes: &AttributeTable<'_>,
    ) -> Self {
        let (nodes, mut all) = (Neighbours(document.nodes().collect()), Self::default());
        let (mut declarations, mut lists) =
            (elements.declarations().iter(), attributes.lists().iter());
        for (entry, node) in nodes.0.iter().enumerate() {
            match node.markup() {
                Markup::Element(element) => {
                    if let Some(&declared) =
                        declarations.next().filter(|&&it| elements.is_first(it))
                        && let Some(text) = nodes.documentation(entry, element.name())
                    {
                        all.elements.insert(declared.id, text);
                    }
                }
                Markup::Attlist(list) => {
                    if let Some((&listed, text)) =
                        lists.next().zip(nodes.documentation(entry, list.element()))
                    {
                        all.add_list(attributes, listed, text);
                    }
                }
                _ => {}
            }
        }
        all
    }

    pub(super) fn of_element(&self, id: ElementId) -> Option<&str> {
        self.elements.get(&id).map(String::as_str)
    }

    pub(super) fn of_attribute(&self, index: AttributeIndex) -> Option<&str> {
        self.attributes.get(&index).map(String::as_str)
    }

    /// Gives the `text` of a list to those of its definitions that bind.
    fn add_list<'d>(&mut self, attributes: &AttributeTable<'d>, listed: Listed<'d>, text: String) {
        let binding = attributes.rows(listed).filter(|&(row, index)| attributes.get(index) == row);
        if listed.list.rows.len() == 1 {
            self.attributes.extend(binding.map(|(_, index)| index).zip([text]));
        } else {
            let names = binding.map(|(row, index)| (row.get().name(), index));
            share_out(&text, &names.collect(), &mut self.attributes);
        }
    }
}

/// Every node of a document, in order. An entry is an index in it.
struct Neighbours<'d>(Vec<Node<'d>>);

impl Neighbours<'_> {
    /// The documentation of the declaration at `entry`, which is about the element `name`.
    fn documentation(&self, entry: usize, name: &str) -> Option<String> {
        let trailing = self
            .comment_beside(entry + 1, entry)
            .filter(|comment| comment.spacing == Spacing::SameLine);
        // DITA and others keep an element's model and attributes in entities just above it.
        let mut first = entry;
        while first > 0 && self.is_entity_for(name, first - 1, entry) {
            first -= 1;
        }
        let mut comments = self.comments_before(entry, trailing.is_none());
        if comments.is_empty() && matches!(self.0[entry].markup(), Markup::Element(_)) {
            comments = self.comments_before(first, trailing.is_none());
        }
        let texts = comments.into_iter().rev().chain(trailing).map(|it| unindent(it.text()));
        Some(texts.collect::<Vec<_>>().join("\n")).filter(|text| !text.is_empty())
    }

    /// The run of comments that ends just before `entry`, last first.
    fn comments_before(&self, entry: usize, across_blank_line: bool) -> Vec<&Comment<'_>> {
        let mut comments = Vec::new();
        let mut most_lines = 1 + u64::from(across_blank_line);
        for above in (0..entry).rev() {
            let Some(comment) = self.comment_beside(above, entry) else { break };
            let places = comment.location().zip(self.0[above + 1].markup().location());
            let is_far = places.is_some_and(|(start, next)| {
                let breaks = comment.text().bytes().filter(|&byte| byte == b'\n').count();
                next.line() > start.line() + breaks as u64 + most_lines
            });
            if comment.spacing == Spacing::SameLine || is_far {
                break;
            }
            comments.push(comment);
            most_lines = 1;
        }
        comments
    }

    /// The comment at `entry`, if it is prose and stands beside the `other`.
    fn comment_beside(&self, entry: usize, other: usize) -> Option<&Comment<'_>> {
        let Markup::Comment(comment) = self.0.get(entry)?.markup() else { return None };
        (self.are_siblings(entry, other) && is_prose(comment.text())).then_some(comment)
    }

    /// Whether `entry` declares a parameter entity such as `name.content`, beside the `other`.
    fn is_entity_for(&self, name: &str, entry: usize, other: usize) -> bool {
        let Markup::Entity(entity) = self.0[entry].markup() else { return false };
        let rest = entity.name().strip_prefix(name).unwrap_or_default();
        entity.is_parameter() && rest.starts_with(['.', '-']) && self.are_siblings(entry, other)
    }

    /// Whether two entries are in the same section and the same file.
    fn are_siblings(&self, a: usize, b: usize) -> bool {
        let (a, b) = (self.0[a], self.0[b]);
        let places = a.markup().location().zip(b.markup().location());
        a.parent().map(|it| it.id()) == b.parent().map(|it| it.id())
            && places.is_none_or(|(a, b)| a.source() == b.source())
    }
}

/// Whether a comment has words, and is neither a banner nor a declaration that was put aside.
fn is_prose(text: &str) -> bool {
    fn is_rule(mut bytes: impl Iterator<Item = u8>) -> bool {
        let first = bytes.next().filter(|byte| b"=-*#~_+./".contains(byte));
        first.is_some() && (0..3).all(|_| bytes.next() == first)
    }
    let text = text.trim();
    let is_banner = is_rule(text.bytes()) || is_rule(text.bytes().rev());
    text.contains(char::is_alphanumeric) && !is_banner && !text.starts_with("<!")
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

/// Gives each attribute in `names` the lines of `text` from one that starts with its name, up to a
/// blank line or the next such name.
fn share_out(text: &str, names: &HashMap<&str, usize>, all: &mut HashMap<usize, String>) {
    let mut current = None;
    for mut line in text.lines().map(str::trim) {
        if let Some((index, rest)) = heading(line, names) {
            (current, line) = (Some(index), rest);
        } else if line.is_empty() {
            current = None;
        }
        if let Some(index) = current.filter(|_| !line.is_empty()) {
            let text = all.entry(index).or_default();
            text.extend([if text.is_empty() { "" } else { "\n" }, line]);
        }
    }
}

/// The attribute that `line` starts with, and the rest: `name: rest`, `name - rest` or
/// `name  rest`.
fn heading<'t>(line: &'t str, names: &HashMap<&str, usize>) -> Option<(usize, &'t str)> {
    let (word, rest) = line.split_at(line.find([' ', '\t']).unwrap_or(line.len()));
    let after_gap = || [" - ", "  ", "\t"].iter().find_map(|gap| rest.strip_prefix(gap));
    let (name, rest) = match word.strip_suffix(':') {
        Some(name) => (name, rest),
        None => (word, after_gap()?),
    };
    Some((*names.get(name)?, rest.trim_start()))
}
