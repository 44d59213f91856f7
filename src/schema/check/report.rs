//! Collecting the findings, and bounding their number.
//!
//! A few lines that replay an entity can hold millions of faults. Those beyond the bounds are only
//! counted, and each kind that has any gets one last finding, so that no verdict changes.

use std::fmt::Display;

use foldhash::HashMap;

use super::finding::{Finding, FindingKind};
use crate::document::{DeclKind, Document};
use crate::location::Location;
use crate::text::printable::Short;
use crate::text::speller::Speller;

/// The most findings of one kind that stand at the same place as the one before, as all those in
/// the text of one reference do.
const MOST_REPEATS: usize = 5_000;
/// The most findings of all kinds together.
const MOST_FINDINGS: usize = 100_000;
/// So many of each kind are listed all the same, so that a flood of one kind hides no other.
const LEAST_OF_A_KIND: usize = 100;

/// What there has been of one kind.
#[derive(Default)]
struct Tally {
    listed: usize,
    /// The place of the latest that was listed.
    latest_place: Option<Location>,
    /// How many of those listed were at the place of the one before.
    repeats: usize,
    unlisted: usize,
    first_unlisted_place: Option<Location>,
}

impl Tally {
    /// Counts a finding, and says whether to list it after that many `others` of any kind.
    fn admits(&mut self, at: &Option<Location>, others: usize) -> bool {
        let is_repeat = at.is_some() && *at == self.latest_place;
        if (is_repeat && self.repeats == MOST_REPEATS)
            || (others >= MOST_FINDINGS && self.listed >= LEAST_OF_A_KIND)
        {
            if self.unlisted == 0 {
                self.first_unlisted_place.clone_from(at);
            }
            self.unlisted += 1;
            return false;
        }
        self.listed += 1;
        self.repeats += usize::from(is_repeat);
        self.latest_place.clone_from(at);
        true
    }
}

pub(super) struct Report<'d> {
    findings: Vec<Finding>,
    /// Stands in for the latest finding, if that is not listed.
    stand_in: Option<Finding>,
    tallies: HashMap<FindingKind, Tally>,
    /// Has the names that can be suggested.
    document: &'d Document,
    /// Each is made for the first suggestion of its kind.
    spellers: HashMap<DeclKind, Speller<'d>>,
}

impl<'d> Report<'d> {
    pub(super) fn new(document: &'d Document) -> Self {
        let (tallies, spellers) = (HashMap::default(), HashMap::default());
        Self { findings: Vec::new(), stand_in: None, tallies, document, spellers }
    }

    /// Adds a finding, and returns it to be given its help.
    #[cold]
    pub(super) fn add(
        &mut self,
        kind: FindingKind,
        at: Option<Location>,
        message: impl Display,
    ) -> &mut Finding {
        if !self.tallies.entry(kind).or_default().admits(&at, self.findings.len()) {
            return self.stand_in.insert(Finding::new(kind, None, String::new()));
        }
        self.stand_in = None;
        let index = self.findings.len();
        self.findings.push(Finding::new(kind, at, message.to_string()));
        &mut self.findings[index]
    }

    /// Gives the latest finding the declared name that is nearest to `name`.
    pub(super) fn suggest(&mut self, kind: DeclKind, name: &str) {
        let (Some(finding), None) = (self.findings.last_mut(), &self.stand_in) else { return };
        let speller = self.spellers.entry(kind).or_insert_with(|| {
            let declared = self.document.iter().filter_map(|node| node.markup().declares());
            Speller::new(declared.filter(|&(it, _)| it == kind).map(|(_, name)| name))
        });
        if let Some(nearest) = speller.nearest(name) {
            finding.set_help(format!("did you mean `{}`?", Short(nearest)));
        }
    }

    /// How many findings are listed so far.
    pub(super) fn len(&self) -> usize {
        self.findings.len()
    }

    pub(super) fn finish(mut self) -> Vec<Finding> {
        for &kind in FindingKind::ALL {
            if let Some(tally) = self.tallies.remove(&kind).filter(|tally| tally.unlisted > 0) {
                let message = format!(
                    "from here on, this kind of finding is not always listed: {} more",
                    tally.unlisted
                );
                let mut rest = Finding::new(kind, tally.first_unlisted_place, message);
                rest.set_help("mend those that are listed, and check again");
                self.findings.push(rest);
            }
        }
        self.findings
    }
}
