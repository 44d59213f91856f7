//! Judging the order of children by a content model that is not deterministic.

use foldhash::HashMap;

use crate::document::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::schema::{Automaton, ElementId, Schema, StateId};

pub(super) struct Order {
    automaton: Automaton,
    /// The names that the model has.
    ids: HashMap<String, ElementId>,
}

impl Order {
    /// `model` is written as in a declaration.
    pub(super) fn new(model: &str) -> Result<Self> {
        let document: Document = format!("<!ELEMENT parent {model}>").parse()?;
        let schema = Schema::new(&document);
        let no_model = || Error::new(ErrorKind::Syntax, "expected a content model");
        let parent = schema.element("parent").ok_or_else(no_model)?;
        let children = parent.children().map(|child| child.element());
        let ids = children.map(|child| (child.name().to_owned(), child.id())).collect();
        Ok(Self { automaton: parent.automaton()?, ids })
    }

    pub(super) fn start(&self) -> StateId {
        self.automaton.start()
    }

    pub(super) fn step(&self, state: StateId, child: &str) -> Option<StateId> {
        self.automaton.step(state, *self.ids.get(child)?)
    }

    pub(super) fn may_end(&self, state: StateId) -> bool {
        self.automaton.may_end(state)
    }
}
