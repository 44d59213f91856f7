//! A grammar as RELAX NG's patterns, which its two syntaxes share.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::decl::attlist::AttributeDefault;
use crate::decl::content::Occurrence;
use crate::generate::grammar::{
    Attribute, AttributeUse, Element, Grammar, Holds, Name, Namespace, Pattern, ValueType, XML,
};

/// The namespace of `a:defaultValue` and `a:documentation` (RELAX NG DTD Compatibility).
pub(super) const ANNOTATIONS: &str = "http://relaxng.org/ns/compatibility/annotations/1.0";

pub(super) enum Node<'g> {
    /// `text`, `empty` or `notAllowed`.
    Keyword(&'static str),
    Reference(&'g str),
    /// Any value of a type of XML Schema.
    Data(&'static str),
    Value(Comparison, &'g str),
    Named(Box<Named<'g>>),
    Group(Vec<Node<'g>>),
    Choice(Vec<Node<'g>>),
    Repeat(Box<Node<'g>>, Occurrence),
}

/// How a value is compared with a document's.
#[derive(Clone, Copy)]
pub(super) enum Comparison {
    /// With white space normalised.
    Token,
    String,
    /// As this type of XML Schema.
    Typed(&'static str),
}

/// An element or an attribute.
pub(super) struct Named<'g> {
    /// `element` or `attribute`.
    pub(super) keyword: &'static str,
    pub(super) name: Name<'g>,
    pub(super) documentation: Option<&'g str>,
    pub(super) default: Option<&'g str>,
    pub(super) body: Node<'g>,
}

impl Named<'_> {
    /// The name, with a prefix unless its namespace is the one that a bare name has.
    pub(super) fn qualified_name(&self, grammar: &Grammar<'_>) -> Cow<'_, str> {
        let Namespace { uri, prefix } = &grammar.namespaces[self.name.namespace];
        let is_bare = match self.keyword {
            "element" => self.name.namespace == grammar.main_namespace,
            _ => uri.is_empty(),
        };
        if is_bare {
            self.name.local.into()
        } else {
            format!("{prefix}:{}", self.name.local).into()
        }
    }
}

/// What a document may be.
pub(super) fn start<'g>(grammar: &'g Grammar<'_>) -> Node<'g> {
    let reference = |element: &'g Element<'_>| Node::Reference(&element.identifier);
    let roots = match &grammar.roots {
        Some(roots) => roots.iter().map(|&root| reference(&grammar.elements[root])).collect(),
        None => grammar.elements.iter().filter(|it| it.name.is_some()).map(reference).collect(),
    };
    joined(roots, Node::Choice, "notAllowed")
}

/// Each identifier with its pattern: the groups, the attribute groups, and then the elements.
pub(super) fn definitions<'g>(
    grammar: &'g Grammar<'_>,
) -> impl Iterator<Item = (&'g str, Node<'g>)> {
    let groups = grammar.groups.iter().map(|it| (&*it.identifier, content(&it.body, grammar)));
    let attribute_groups = grammar.attribute_groups.iter().map(|group| {
        (&*group.identifier, joined(attributes(&group.body, grammar), Node::Group, "empty"))
    });
    let elements = grammar.elements.iter().map(|it| (&*it.identifier, element(it, grammar)));
    groups.chain(attribute_groups).chain(elements)
}

/// The namespaces whose prefixes are used and must be declared.
pub(super) fn prefixed_namespaces<'g>(
    grammar: &'g Grammar<'_>,
) -> impl Iterator<Item = &'g Namespace> {
    let elements = grammar.elements.iter().filter_map(|element| Some(element.name?.namespace));
    let mut used: BTreeSet<_> = elements.filter(|&id| id != grammar.main_namespace).collect();
    let attributes = grammar.attributes().map(|attribute| attribute.name.namespace);
    used.extend(attributes.filter(|&id| !grammar.namespaces[id].uri.is_empty()));
    used.into_iter().map(|id| &grammar.namespaces[id]).filter(|namespace| namespace.uri != XML)
}

fn joined<'g>(
    mut members: Vec<Node<'g>>,
    join: fn(Vec<Node<'g>>) -> Node<'g>,
    none: &'static str,
) -> Node<'g> {
    if members.len() > 1 { join(members) } else { members.pop().unwrap_or(Node::Keyword(none)) }
}

fn element<'g>(element: &'g Element<'_>, grammar: &'g Grammar<'_>) -> Node<'g> {
    let Some(name) = element.name else { return Node::Keyword("notAllowed") };
    let mut members = attributes(&element.attributes, grammar);
    match &element.holds {
        Holds::Nothing => {}
        Holds::Text => members.push(Node::Keyword("text")),
        Holds::Mixed(pattern) | Holds::Elements(pattern) => match content(pattern, grammar) {
            Node::Group(sequence) => members.extend(sequence),
            other => members.push(other),
        },
    }
    let (documentation, body) =
        (element.documentation.as_deref(), joined(members, Node::Group, "empty"));
    Node::Named(Box::new(Named { keyword: "element", name, documentation, default: None, body }))
}

fn content<'g>(pattern: &Pattern, grammar: &'g Grammar<'_>) -> Node<'g> {
    let all = |members: &[Pattern]| members.iter().map(|it| content(it, grammar)).collect();
    match pattern {
        Pattern::Text => Node::Keyword("text"),
        Pattern::Element(index) => Node::Reference(&grammar.elements[*index].identifier),
        Pattern::Group(index) => Node::Reference(&grammar.groups[*index].identifier),
        Pattern::Sequence(members) => Node::Group(all(members)),
        Pattern::Choice(members) => Node::Choice(all(members)),
        Pattern::Repeat(body, times) => Node::Repeat(Box::new(content(body, grammar)), *times),
    }
}

fn attributes<'g>(uses: &'g [AttributeUse<'_>], grammar: &'g Grammar<'_>) -> Vec<Node<'g>> {
    let node = |used: &'g AttributeUse<'_>| match used {
        AttributeUse::Attribute(it) => attribute(it),
        AttributeUse::Group(index) => Node::Reference(&grammar.attribute_groups[*index].identifier),
    };
    uses.iter().map(node).collect()
}

fn attribute<'g>(attribute: &'g Attribute<'_>) -> Node<'g> {
    let token = |value| Node::Value(Comparison::Token, value);
    let body = match (&attribute.value_type, attribute.default) {
        (ValueType::Text, AttributeDefault::Fixed(value)) => Node::Value(Comparison::String, value),
        // The type is kept where it has a validator look for an ID. An `ENTITY` could not keep it:
        // the schema itself would have to declare the entity.
        (
            &ValueType::Builtin(name @ ("ID" | "IDREF" | "IDREFS")),
            AttributeDefault::Fixed(value),
        ) => Node::Value(Comparison::Typed(name), value),
        (_, AttributeDefault::Fixed(value)) => token(value),
        (ValueType::Text, _) => Node::Keyword("text"),
        (ValueType::Builtin(name), _) => Node::Data(name),
        (ValueType::Listed(values), _) => {
            joined(values.iter().copied().map(token).collect(), Node::Choice, "notAllowed")
        }
    };
    let node = Node::Named(Box::new(Named {
        keyword: "attribute",
        name: attribute.name,
        documentation: attribute.documentation.as_deref(),
        default: attribute.default.value(),
        body,
    }));
    match attribute.default {
        AttributeDefault::Required => node,
        _ => Node::Repeat(Box::new(node), Occurrence::Optional),
    }
}
