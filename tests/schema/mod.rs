//! The schema, its automata and its checks, and the commands that print them.

mod automata;
mod checks;
#[cfg(feature = "cli")]
mod commands;
mod documentation;
mod large;
mod naive;
mod origins;
mod properties;
mod values;
mod view;

use dtdstream::{Automaton, Document, Options, Schema, SchemaElement, Source};

/// Reads `text` as the source `main`, with these `modules`.
#[track_caller]
fn read_with(text: &str, modules: &[(&str, &str)], options: Options) -> Document {
    let options =
        crate::support::serving(options.source(Source::from_label("main")), modules, usize::MAX);
    Document::from_reader(text.as_bytes(), options).unwrap()
}

#[track_caller]
fn read(text: &str) -> Document {
    read_with(text, &[], Options::new())
}

fn names<'s>(elements: impl Iterator<Item = SchemaElement<'s>>) -> String {
    elements.map(|element| element.name()).collect::<Vec<_>>().join(" ")
}

/// The names of the findings for `document`.
fn kinds(document: &Document) -> Vec<&'static str> {
    Schema::new(document).check().iter().map(|finding| finding.kind().name()).collect()
}

/// How many states and transitions there are.
fn size(automaton: &Automaton) -> (usize, usize) {
    let states = automaton.states();
    (states.len(), states.map(|state| automaton.transitions(state).len()).sum())
}
