//! Collecting the findings.

use std::fmt::Display;

use foldhash::HashMap;

use super::finding::{Finding, FindingKind};
use crate::document::{DeclKind, Document};
use crate::location::Location;
use crate::text::printable::Short;
use crate::text::speller::Speller;

pub(super) struct Report<'d> {
    findings: Vec<Finding>,
    /// Has the names that can be suggested.
    document: &'d Document,
    /// Each is made for the first suggestion of its kind.
    spellers: HashMap<DeclKind, Speller<'d>>,
}

impl<'d> Report<'d> {
    pub(super) fn new(document: &'d Document) -> Self {
        Self { findings: Vec::new(), document, spellers: HashMap::default() }
    }

    #[cold]
    pub(super) fn add(
        &mut self,
        kind: FindingKind,
        at: Option<Location>,
        message: impl Display,
    ) -> &mut Finding {
        self.findings.push_mut(Finding::new(kind, at, message.to_string()))
    }

    /// Gives the latest finding the declared name that is nearest to `name`.
    pub(super) fn suggest(&mut self, kind: DeclKind, name: &str) {
        let speller = self.spellers.entry(kind).or_insert_with(|| {
            let declared = self.document.iter().filter_map(|node| node.markup().declares());
            Speller::new(declared.filter(|&(it, _)| it == kind).map(|(_, name)| name))
        });
        if let Some((nearest, finding)) = speller.nearest(name).zip(self.findings.last_mut()) {
            finding.set_help(format!("did you mean `{}`?", Short(nearest)));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.findings.len()
    }

    pub(super) fn finish(self) -> Vec<Finding> {
        self.findings
    }
}
