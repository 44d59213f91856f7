//! The document model: building, looking up, making, editing, writing, and its two commands.

mod building;
#[cfg(feature = "cli")]
mod commands;
mod constructors;
mod editing;
mod entities;
mod memory;
#[allow(dead_code)]
#[path = "../../examples/quick_xml_entities.rs"]
mod quick_xml_entities;
mod round_trip;
mod traits;
mod writing;

use dtdstream::{Document, Layout, Markup, Nodes, Options, Reader, Result, WriteOptions};

#[track_caller]
fn parse(text: &str) -> Document {
    text.parse().unwrap_or_else(|error| panic!("{error:?}\nin {text}"))
}

#[track_caller]
fn parse_with(text: &str, modules: &[(&str, &str)], options: Options) -> Document {
    let options = crate::support::serving(options, modules, usize::MAX);
    Reader::from_text_with_options(text, options).into_document().unwrap()
}

fn written(document: &Document, options: WriteOptions) -> Result<String> {
    let mut out = Vec::new();
    let outcome = document.write_to(&mut out, &options);
    assert!(outcome.is_ok() || out.is_empty(), "a refusal came after some output");
    outcome.map(|()| String::from_utf8(out).unwrap())
}

fn in_layout(document: &Document, layout: Layout) -> Result<String> {
    written(document, WriteOptions::new().layout(layout))
}

/// The nodes by name, each with its children in brackets.
fn outline(nodes: Nodes<'_>) -> String {
    let one = |node: dtdstream::Node<'_>| match node.markup() {
        Markup::Section(_) => format!("section[{}]", outline(node.children())),
        Markup::Reference(it) => format!("%{}[{}]", it.name(), outline(node.children())),
        Markup::Comment(it) => format!("#{}", it.text()),
        Markup::ProcessingInstruction(it) => format!("?{}", it.target()),
        Markup::Unexpanded(_) => "unexpanded".into(),
        other => other.declares().unwrap().1.into(),
    };
    nodes.map(one).collect::<Vec<_>>().join(" ")
}
