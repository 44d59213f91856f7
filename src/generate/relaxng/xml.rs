//! RELAX NG's XML syntax.

use super::patterns::{self, ANNOTATIONS, Comparison, Named, Node};
use crate::decl::content::Occurrence;
use crate::generate::grammar::Grammar;
use crate::generate::xml_writer::XmlWriter;

const STRUCTURE: &str = "http://relaxng.org/ns/structure/1.0";
const DATATYPES: &str = "http://www.w3.org/2001/XMLSchema-datatypes";

pub(super) fn write(grammar: &Grammar<'_>) -> String {
    let mut writer = Writer { grammar, out: XmlWriter::new() };
    writer.out.gap();
    writer.around("start", &[], &patterns::start(grammar));
    for (identifier, node) in patterns::definitions(grammar) {
        writer.out.gap();
        writer.around("define", &[("name", identifier)], &node);
    }
    let mut attributes = vec![("xmlns".into(), STRUCTURE), ("xmlns:a".into(), ANNOTATIONS)];
    let prefixed = patterns::prefixed_namespaces(grammar).filter(|it| !it.uri.is_empty());
    attributes.extend(prefixed.map(|it| (format!("xmlns:{}", it.prefix), it.uri.as_str())));
    let main = grammar.namespaces[grammar.main_namespace].uri.as_str();
    attributes.extend((!main.is_empty()).then(|| ("ns".into(), main)));
    attributes.push(("datatypeLibrary".into(), DATATYPES));
    writer.out.finish("grammar", &attributes)
}

struct Writer<'g> {
    grammar: &'g Grammar<'g>,
    out: XmlWriter,
}

impl Writer<'_> {
    /// Writes `body` in an element whose children are a group without saying so.
    fn around(&mut self, name: &'static str, attributes: &[(&str, &str)], body: &Node<'_>) {
        self.out.start(name, attributes);
        self.members(body);
        self.out.end();
    }

    fn members(&mut self, body: &Node<'_>) {
        match body {
            Node::Group(members) => members.iter().for_each(|member| self.node(member)),
            _ => self.node(body),
        }
    }

    fn node(&mut self, node: &Node<'_>) {
        match *node {
            Node::Keyword(keyword) => self.out.empty(keyword, &[]),
            Node::Reference(name) => self.out.empty("ref", &[("name", name)]),
            Node::Data(name) => self.out.empty("data", &[("type", name)]),
            Node::Value(Comparison::Token, text) => self.out.leaf("value", &[], text),
            Node::Value(Comparison::String, text) => {
                self.out.leaf("value", &[("type", "string")], text)
            }
            Node::Value(Comparison::Typed(name), text) => {
                self.out.leaf("value", &[("type", name)], text)
            }
            Node::Named(ref named) => self.named(named),
            Node::Group(_) => self.around("group", &[], node),
            Node::Choice(ref members) => {
                self.out.start("choice", &[]);
                members.iter().for_each(|member| self.node(member));
                self.out.end();
            }
            Node::Repeat(ref body, occurrence) => match occurrence {
                Occurrence::Once => self.node(body),
                Occurrence::Optional => self.around("optional", &[], body),
                Occurrence::ZeroOrMore => self.around("zeroOrMore", &[], body),
                Occurrence::OneOrMore => self.around("oneOrMore", &[], body),
            },
        }
    }

    fn named(&mut self, named: &Named<'_>) {
        let name = named.qualified_name(self.grammar);
        // XML cannot bind a prefix to no namespace.
        let mut attributes = match self.grammar.namespaces[named.name.namespace].uri.as_str() {
            "" if name != named.name.local => vec![("name", named.name.local), ("ns", "")],
            _ => vec![("name", &*name)],
        };
        attributes.extend(named.default.map(|value| ("a:defaultValue", value)));
        self.out.start(named.keyword, &attributes);
        named.documentation.inspect(|text| self.out.prose("a:documentation", text));
        if !matches!((named.keyword, &named.body), ("attribute", Node::Keyword("text"))) {
            self.members(&named.body);
        }
        self.out.end();
    }
}
