//! The findings about what an element holds.

use super::recovery::{Repair, shortest_way};
use super::report::{Report, Site};
use crate::schema::compiled::ContentClass;
use crate::schema::{Automaton, ElementId, Finding, FindingKind, StateId};
use crate::text::printable::Short;
use crate::text::words::{self, did_you_mean, list};
use crate::xml::Dtd;

/// A content model with more nodes than this is not spelled out.
const MOST_NODES_SHOWN: usize = 16;

/// Of the children that may come next, only this many are tried as a missing wrapper.
const MOST_WRAPPERS_TRIED: usize = 256;

/// A child that does not fit in its parent.
#[derive(Clone, Copy)]
pub(super) struct Child {
    pub(super) id: ElementId,
    /// Whether it may be right once the parent has ended.
    pub(super) fits_outside: bool,
}

/// A parent, about whose content something is to be said.
#[derive(Clone, Copy)]
pub(super) struct Parent<'a> {
    pub(super) dtd: &'a Dtd,
    pub(super) id: ElementId,
}

impl<'a> Parent<'a> {
    fn name_of(self, id: ElementId) -> &'a str {
        &self.dtd.compiled().element(id).name
    }

    fn name(self) -> Short<'a> {
        Short(self.name_of(self.id))
    }

    /// A finding that has the parent's declaration as its related place.
    pub(super) fn finding(
        self,
        kind: FindingKind,
        site: Site,
        message: String,
        help: String,
    ) -> Finding {
        let mut finding = site.finding(kind, message);
        if let Some(declaration) = self.dtd.document().element(self.name().0) {
            let what = match declaration.nodes.len() {
                0..=MOST_NODES_SHOWN => format!(
                    "`{}` is {},",
                    self.name(),
                    Short(&format!("{:#}", declaration.content()))
                ),
                _ => format!("`{}` is declared", self.name()),
            };
            finding.set_related(declaration.location(), what);
        }
        finding.set_help(help);
        finding
    }

    /// For a `child` that does not fit in `state`, given the `repair` that suits what follows it.
    pub(super) fn misfit(
        self,
        site: Site,
        (automaton, state): (&Automaton, StateId),
        Child { id: child, fits_outside }: Child,
        repair: &Repair,
        report: &mut Report,
    ) -> Finding {
        let (parent, name) = (self.name(), Short(self.name_of(child)));
        let is_ever_allowed = self.dtd.compiled().element(self.id).mentions(child);
        let help = match repair {
            &Repair::Swap(first, second) => {
                let (first, second) = (Short(self.name_of(first)), Short(self.name_of(second)));
                let message =
                    format!("`{second}` and `{first}` are in the wrong order in `{parent}`");
                let help = format!("put `{first}` before `{second}`");
                return self.finding(FindingKind::MisorderedElements, site, message, help);
            }
            &Repair::Insert(missing) => {
                format!("{} must come first", self.way(automaton, state, &[missing]))
            }
            Repair::InsertSeveral(missing) => {
                format!("{} must come first", self.way(automaton, state, missing))
            }
            _ => {
                let expected = automaton.expected(state).map(|id| self.name_of(id));
                match report.nearest(name.0, expected).filter(|_| *repair != Repair::Earlier) {
                    Some(nearest) if !is_ever_allowed || *repair == Repair::Rename => {
                        did_you_mean(nearest)
                    }
                    _ if !is_ever_allowed => {
                        self.stranger_advice(automaton, state, Child { id: child, fits_outside })
                    }
                    _ if *repair == Repair::Remove => {
                        format!("remove or move it: {}", self.expected(automaton, state))
                    }
                    _ => self.expected(automaton, state),
                }
            }
        };
        let message = match is_ever_allowed {
            true => format!("`{name}` cannot come here in `{parent}`"),
            false => format!("`{name}` is not allowed in `{parent}`"),
        };
        self.finding(FindingKind::UnexpectedElement, site, message, help)
    }

    /// For a `child` that the parent never takes.
    fn stranger_advice(self, automaton: &Automaton, state: StateId, child: Child) -> String {
        let wrappers = self.wrappers(automaton, state, Some(child.id));
        let advice = match (child.fits_outside, wrappers.is_empty()) {
            (true, _) => format!("end `{}` before it, or remove it", self.name()),
            (false, true) => "remove or move it".into(),
            (false, false) => format!("put it in {wrappers}, or remove it"),
        };
        // A list that has to be cut adds little to such advice.
        if !wrappers.is_empty() && automaton.expected(state).len() > words::MOST {
            return advice;
        }
        format!("{advice}: {}", self.expected(automaton, state))
    }

    /// Lists the children that may come in `state` and may start with `first`, or else with text.
    pub(super) fn wrappers(
        self,
        automaton: &Automaton,
        state: StateId,
        first: Option<ElementId>,
    ) -> String {
        if state == StateId::NONE {
            return String::new();
        }
        let compiled = self.dtd.compiled();
        let takes = |&id: &ElementId| match (compiled.element(id).content, first) {
            (ContentClass::Mixed, None) => true,
            (ContentClass::Mixed | ContentClass::Children, Some(first)) => {
                compiled.automaton(id).is_some_and(|it| it.step(it.start(), first).is_some())
            }
            _ => false,
        };
        let found: Vec<_> =
            automaton.expected(state).take(MOST_WRAPPERS_TRIED).filter(takes).collect();
        list(found.iter().map(|&id| self.name_of(id)), "or")
    }

    /// For a parent that ends in `state`, where it may not.
    pub(super) fn ends_early(self, site: Site, automaton: &Automaton, state: StateId) -> Finding {
        let (message, help) = match shortest_way(automaton, state, |it| automaton.may_end(it)) {
            Some((missing, _)) => {
                let missing = self.way(automaton, state, &missing);
                (format!("`{}` ends without {missing}", self.name()), format!("add {missing}"))
            }
            None => (format!("`{}` ends too early", self.name()), self.expected(automaton, state)),
        };
        self.finding(FindingKind::MissingElement, site, message, help)
    }

    /// For character data in element content, which is described as `what`.
    pub(super) fn stray_text(self, site: Site, what: &str, help: String) -> Finding {
        let message = format!("`{}` may hold only elements, and holds {what}", self.name());
        self.finding(FindingKind::UnexpectedText, site, message, help)
    }

    /// For anything in an `EMPTY` element, which is described as `what`.
    pub(super) fn not_empty(self, site: Site, what: &str) -> Finding {
        let message = format!("`{}` must be empty, and holds {what}", self.name());
        self.finding(
            FindingKind::ContentInEmpty,
            site,
            message,
            format!("write `<{}/>`", self.name()),
        )
    }

    /// VC: Standalone Document Declaration
    pub(super) fn space_in_standalone(self, site: Site) -> Finding {
        let message = format!(
            "the document is standalone, but only an external declaration says that this white space in `{}` means nothing",
            self.name()
        );
        self.finding(
            FindingKind::NotStandalone,
            site,
            message,
            "remove the white space, or `standalone=\"yes\"`".into(),
        )
    }

    /// The children `missing` from `state` on. If that is one, so is any that does as well.
    fn way(self, automaton: &Automaton, state: StateId, missing: &[ElementId]) -> String {
        let &[only] = missing else {
            return list(missing.iter().map(|&id| self.name_of(id)), "and");
        };
        let target = automaton.step(state, only);
        let same: Vec<_> = automaton
            .transitions(state)
            .filter(|&(_, next)| Some(next) == target)
            .take(1000)
            .collect();
        list(same.iter().map(|&(id, _)| self.name_of(id)), "or")
    }

    /// What may come in `state`.
    fn expected(self, automaton: &Automaton, state: StateId) -> String {
        let names = list(automaton.expected(state).map(|id| self.name_of(id)), "or");
        let is_mixed = self.dtd.compiled().element(self.id).content == ContentClass::Mixed;
        match (names.is_empty(), is_mixed) {
            (true, true) => format!("`{}` holds only text", self.name()),
            (false, true) if automaton.expected(state).len() == 1 => {
                format!("expected text or {names}")
            }
            (false, true) => format!("expected text, {names}"),
            (true, false) => format!("expected the end of `{}`", self.name()),
            (false, false) if automaton.may_end(state) => {
                format!("expected {names}, or the end of `{}`", self.name())
            }
            (false, false) => format!("expected {names}"),
        }
    }
}
