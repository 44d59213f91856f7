//! The constraints on element declarations.

use std::fmt::{Display, Write};
use std::slice;

use super::finding::FindingKind;
use super::report::Report;
use super::unread::UnreadParts;
use crate::decl::content::ContentKind;
use crate::decl::doctype::Doctype;
use crate::decl::element::ElementDecl;
use crate::document::DeclKind;
use crate::location::Location;
use crate::schema::element_table::{Declared, ElementTable};
use crate::schema::id::ElementId;
use crate::schema::model::{Ambiguity, Model, counts};
use crate::schema::satisfiable::satisfiable;
use crate::text::printable::Short;

/// A list of names in a message is cut to this many.
const MOST_NAMES: usize = 24;

pub(super) struct ElementChecker<'s> {
    elements: &'s ElementTable<'s>,
    unread: &'s UnreadParts<'s>,
    unchecked: slice::Iter<'s, Declared<'s>>,
    /// By element id.
    satisfiable: Vec<bool>,
    /// By element id: the latest declaration whose model names it, and how many times that has so
    /// far. A declaration is known by how many are left after it.
    mentions: Vec<Option<(usize, u32)>>,
}

impl<'s> ElementChecker<'s> {
    pub(super) fn new(elements: &'s ElementTable<'s>, unread: &'s UnreadParts<'s>) -> Self {
        let (satisfiable, mentions) = (satisfiable(elements), vec![None; elements.len()]);
        Self { elements, unread, unchecked: elements.declarations().iter(), satisfiable, mentions }
    }

    pub(super) fn check_root(&self, doctype: &Doctype<'_>, report: &mut Report<'_>) {
        if self.elements.find_declared(doctype.name()).is_none() {
            self.undeclared_element(doctype.name(), "the DOCTYPE", doctype.location(), report);
        }
    }

    /// Checks the next element declaration.
    pub(super) fn check_next(&mut self, report: &mut Report<'_>) {
        let Some(&declared) = self.unchecked.next() else { return };
        let (declaration, model) = (declared.declaration, self.elements.model_of(declared));
        if !self.elements.is_first(declared) {
            let first = self.elements.declaration(declared.id).and_then(ElementDecl::location);
            let short = Short(declaration.name());
            let message = format_args!("the element `{short}` is declared twice");
            report
                .add(FindingKind::DuplicateElement, declaration.location(), message)
                .set_related(first, "first declared")
                .set_help("remove or rename one of them");
        } else if !self.satisfiable[declared.id.index()] {
            self.unsatisfiable(declaration, model, report);
        }
        // Only a name that is written twice can match in two ways.
        if self.names(declaration, model, report) && declaration.kind == ContentKind::Children {
            self.determinism(declaration, model, report);
        }
    }

    /// Checks the names in a model, and says whether any is repeated.
    fn names(
        &mut self,
        declaration: &ElementDecl<'_>,
        model: Model<'_>,
        report: &mut Report<'_>,
    ) -> bool {
        let (name, current) = (Short(declaration.name()), self.unchecked.len());
        let mut has_repeats = false;
        for (child, _) in model.names() {
            let mention = &mut self.mentions[child.index()];
            let is_first_use = mention.is_none();
            let before = mention.filter(|it| it.0 == current).map_or(0, |(_, times)| times);
            *mention = Some((current, before + 1));
            has_repeats |= before > 0;
            let child_name = self.elements.name(child);
            if is_first_use && !self.elements.is_declared(child) {
                let user = format_args!("the content model of `{name}`");
                self.undeclared_element(child_name, user, declaration.location(), report);
            } else if before == 1 && declaration.kind == ContentKind::Mixed {
                let message = format_args!(
                    "the mixed content of `{name}` names `{}` twice",
                    Short(child_name)
                );
                report
                    .add(FindingKind::DuplicateMixedName, declaration.location(), message)
                    .set_help("name it once; parameter entities may hide the repeat");
            }
        }
        has_repeats
    }

    fn undeclared_element(
        &self,
        name: &str,
        user: impl Display,
        at: Option<Location>,
        report: &mut Report<'_>,
    ) {
        if !self.unread.may_declare(DeclKind::Element, name) {
            let short = Short(name);
            let message = format_args!("{user} names `{short}`, which is not declared");
            let finding = report.add(FindingKind::UndeclaredElement, at, message);
            match keyword_advice(name) {
                Some(advice) => _ = finding.set_help(advice),
                None => report.suggest(DeclKind::Element, name),
            }
        }
    }

    fn determinism(
        &self,
        declaration: &ElementDecl<'_>,
        model: Model<'_>,
        report: &mut Report<'_>,
    ) {
        let Some(ambiguity) = Ambiguity::find(model) else { return };
        let when = match ambiguity.prefix() {
            [] => "at the start".to_owned(),
            prefix => format!("after {}", self.list(prefix)),
        };
        let ([a, b], child) = (ambiguity.mentions.map(ordinal), self.list(&[ambiguity.child()]));
        let message = format!(
            "the content model of `{}` is not deterministic: {when}, {child} could match its \
             {a} or its {b} mention",
            Short(declaration.name())
        );
        report.add(FindingKind::NondeterministicModel, declaration.location(), message).set_help(
            "each child must match in one way without looking ahead: \
             write `(a, b) | (a, c)` as `a, (b | c)`",
        );
    }

    fn unsatisfiable(
        &self,
        declaration: &ElementDecl<'_>,
        model: Model<'_>,
        report: &mut Report<'_>,
    ) {
        let message = format!(
            "no finite document can satisfy `{}`: its required content never ends",
            Short(declaration.name())
        );
        let required = counts(model).into_iter().filter(|count| count.min > 0).map(|it| it.id);
        let endless: Vec<_> = required.filter(|it| !self.satisfiable[it.index()]).collect();
        let help = if endless.is_empty() {
            "give it an alternative that ends".to_owned()
        } else {
            format!("it always needs {}; make a step of the cycle optional", self.list(&endless))
        };
        report
            .add(FindingKind::UnsatisfiableElement, declaration.location(), message)
            .set_help(help);
    }

    /// The names, quoted, with the middle of a long list left out.
    fn list(&self, ids: &[ElementId]) -> String {
        let mut text = String::new();
        let left_out = MOST_NAMES / 2..ids.len().saturating_sub(MOST_NAMES / 2);
        for (index, id) in ids.iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            // Writing to a string cannot fail.
            if !left_out.contains(&index) {
                _ = write!(text, "{comma}`{}`", Short(self.elements.name(*id)));
            } else if index == left_out.start {
                _ = write!(text, ", … {} more …", left_out.len());
            }
        }
        text
    }
}

/// What to write if `name` is a keyword that was put in a group, where it is read as a name.
fn keyword_advice(name: &str) -> Option<&'static str> {
    match name {
        "EMPTY" => Some("for an element with no content, write `EMPTY` without parentheses"),
        "ANY" => Some("for an element with any content, write `ANY` without parentheses"),
        _ => (["CDATA", "PCDATA", "RCDATA"].iter().any(|text| name.eq_ignore_ascii_case(text)))
            .then_some("for text, write `#PCDATA`, first in its group"),
    }
}

fn ordinal(number: usize) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}
