//! RELAX NG's compact syntax. A pattern has one line if it fits, and is broken otherwise.

use super::patterns::{self, ANNOTATIONS, Comparison, Named, Node};
use crate::generate::grammar::Grammar;

const WIDTH: usize = 100;

#[rustfmt::skip]
const KEYWORDS: [&str; 19] = [
    "attribute", "default", "datatypes", "div", "element", "empty", "external", "grammar", "include",
    "inherit", "list", "mixed", "namespace", "notAllowed", "parent", "start", "string", "text", "token",
];

pub(super) fn write(grammar: &Grammar<'_>) -> String {
    let mut out = String::new();
    let main = &grammar.namespaces[grammar.main_namespace].uri;
    if !main.is_empty() {
        out.extend(["default namespace = ", &literal(main), "\n"]);
    }
    if grammar.attributes().any(|attribute| attribute.default.value().is_some()) {
        out.extend(["namespace a = ", &literal(ANNOTATIONS), "\n"]);
    }
    for namespace in patterns::prefixed_namespaces(grammar) {
        out.extend(["namespace ", &namespace.prefix, " = ", &literal(&namespace.uri), "\n"]);
    }
    let mut writer = Writer { grammar, line_start: out.len(), out };
    writer.definition("start", &patterns::start(grammar));
    for (name, node) in patterns::definitions(grammar) {
        writer.definition(&identifier(name), &node);
    }
    writer.out
}

struct Writer<'g> {
    grammar: &'g Grammar<'g>,
    out: String,
    /// Where the last line of `out` starts.
    line_start: usize,
}

impl Writer<'_> {
    fn definition(&mut self, name: &str, node: &Node<'_>) {
        if !self.out.is_empty() {
            self.new_line(0);
        }
        self.out.extend([name, " ="]);
        if !self.try_flat(" ", node, false) {
            self.new_line(2);
            self.node(node, false, 2);
        }
        self.new_line(0);
    }

    fn new_line(&mut self, indent: usize) {
        self.out.push('\n');
        self.line_start = self.out.len();
        self.out.extend(std::iter::repeat_n(' ', indent));
    }

    /// Writes `before` and `node` on the last line, if there is room for them and a closer or two.
    fn try_flat(&mut self, before: &str, node: &Node<'_>, is_operand: bool) -> bool {
        let start = self.out.len();
        self.out.push_str(before);
        let fits = self.flat(node, is_operand);
        if !fits {
            self.out.truncate(start);
        }
        fits
    }

    /// Writes `node` on the last line, and gives up as soon as it is too long or needs a comment.
    fn flat(&mut self, node: &Node<'_>, is_operand: bool) -> bool {
        let has_room = |writer: &Self| writer.out.len() - writer.line_start + ")*,".len() <= WIDTH;
        if !has_room(self) {
            return false;
        }
        let is_whole = match node {
            Node::Named(named) => {
                self.out.extend(named.default.map(|value| annotation(value) + " "));
                self.head(named);
                self.out.push(' ');
                let is_whole = named.documentation.is_none() && self.flat(&named.body, false);
                self.out.push_str(" }");
                is_whole
            }
            Node::Group(members) | Node::Choice(members) => {
                let connector = if matches!(node, Node::Group(_)) { ", " } else { " | " };
                self.out.extend(is_operand.then_some('('));
                let is_whole = members.iter().enumerate().all(|(index, member)| {
                    self.out.extend((index > 0).then_some(connector));
                    self.flat(member, true)
                });
                self.out.extend(is_operand.then_some(')'));
                is_whole
            }
            Node::Repeat(body, occurrence) => {
                let is_whole = self.flat(body, true);
                self.out.push_str(&occurrence.to_string());
                is_whole
            }
            _ => {
                self.out.push_str(&word(node));
                true
            }
        };
        is_whole && has_room(self)
    }

    /// Writes `node`, with any further lines at `indent`. An operand that is a group or a choice
    /// needs parentheses, since the connectors have no precedence.
    fn node(&mut self, node: &Node<'_>, is_operand: bool, indent: usize) {
        if self.try_flat("", node, is_operand) {
            return;
        }
        match node {
            Node::Named(named) => self.named(named, indent),
            Node::Group(_) | Node::Choice(_) if is_operand => {
                self.out.push('(');
                self.node(node, false, indent + 1);
                self.out.push(')');
            }
            Node::Group(members) => {
                for (index, member) in members.iter().enumerate() {
                    if index > 0 {
                        self.out.push(',');
                        self.new_line(indent);
                    }
                    self.node(member, true, indent);
                }
            }
            Node::Choice(members) => {
                for (index, member) in members.iter().enumerate() {
                    if index == 0 {
                        self.node(member, true, indent);
                    } else if !self.try_flat(" | ", member, true) {
                        self.new_line(indent);
                        self.out.push_str("| ");
                        self.node(member, true, indent + 2);
                    }
                }
            }
            Node::Repeat(body, occurrence) => {
                self.node(body, true, indent);
                self.out.push_str(&occurrence.to_string());
            }
            _ => self.out.push_str(&word(node)),
        }
    }

    fn named(&mut self, named: &Named<'_>, indent: usize) {
        for line in named.documentation.iter().flat_map(|text| text.split(['\n', '\r'])) {
            self.out.push_str(format!("## {}", escaped(line)).trim_end());
            self.new_line(indent);
        }
        if let Some(value) = named.default {
            self.out.push_str(&annotation(value));
            self.new_line(indent);
        }
        self.head(named);
        if self.try_flat(" ", &named.body, false) {
            return self.out.push_str(" }");
        }
        self.new_line(indent + 2);
        self.node(&named.body, false, indent + 2);
        self.new_line(indent);
        self.out.push('}');
    }

    fn head(&mut self, named: &Named<'_>) {
        self.out.extend([named.keyword, " ", &named.qualified_name(self.grammar), " {"]);
    }
}

/// A pattern that holds no other.
fn word(node: &Node<'_>) -> String {
    match *node {
        Node::Keyword(keyword) => keyword.to_owned(),
        Node::Reference(name) => identifier(name),
        Node::Data(name) => format!("xsd:{name}"),
        Node::Value(Comparison::Token, text) => literal(text),
        Node::Value(Comparison::String, text) => format!("string {}", literal(text)),
        Node::Value(Comparison::Typed(name), text) => format!("xsd:{name} {}", literal(text)),
        Node::Named(_) | Node::Group(_) | Node::Choice(_) | Node::Repeat(..) => String::new(),
    }
}

fn annotation(default: &str) -> String {
    format!("[ a:defaultValue = {} ]", literal(default))
}

fn identifier(name: &str) -> String {
    if KEYWORDS.contains(&name) { format!("\\{name}") } else { name.to_owned() }
}

/// Escapes are replaced before literals are found, so none can hide a quote. A text that has both
/// kinds is joined from pieces.
fn literal(text: &str) -> String {
    let text = escaped(text);
    match (text.contains('"'), text.contains('\'')) {
        (false, _) => format!("\"{text}\""),
        (true, false) => format!("'{text}'"),
        (true, true) => format!("\"{}\"", text.replace('"', "\" ~ '\"' ~ \"")),
    }
}

/// `text` with escapes for its line ends, and for each backslash that could start an escape.
fn escaped(text: &str) -> String {
    text.replace("\\x", "\\x{5C}x").replace('\n', "\\x{A}").replace('\r', "\\x{D}")
}
