//! The constraints on notations.

use std::fmt::Display;

use foldhash::{HashMap, HashSet};

use super::finding::FindingKind;
use super::report::Report;
use super::unread::UnreadParts;
use crate::decl::entity::EntityDecl;
use crate::decl::notation::NotationDecl;
use crate::document::{DeclKind, Document};
use crate::location::Location;
use crate::text::printable::Short;

pub(super) struct NotationChecker<'s> {
    /// The first declaration of each. The document's index would hash every entity to tell.
    firsts: HashMap<&'s str, &'s NotationDecl<'s>>,
    unread: &'s UnreadParts<'s>,
    /// The undeclared ones that have been reported.
    missing: HashSet<&'s str>,
}

impl<'s> NotationChecker<'s> {
    pub(super) fn new(document: &'s Document, unread: &'s UnreadParts<'s>) -> Self {
        let mut firsts = HashMap::default();
        for notation in document.notations() {
            firsts.entry(notation.name()).or_insert(notation);
        }
        Self { firsts, unread, missing: HashSet::default() }
    }

    /// VC: Unique Notation Name
    pub(super) fn check_notation(&self, notation: &NotationDecl<'_>, report: &mut Report<'_>) {
        let first = self.firsts[notation.name()];
        if !std::ptr::addr_eq(first, notation) {
            let short = Short(notation.name());
            let message = format_args!("the notation `{short}` is declared twice");
            report
                .add(FindingKind::DuplicateNotation, notation.location(), message)
                .set_related(first.location(), "first declared")
                .set_help("remove or rename one of them");
        }
    }

    /// VC: Notation Declared
    pub(super) fn check_entity(&mut self, entity: &'s EntityDecl<'s>, report: &mut Report<'_>) {
        if let Some(name) = entity.notation() {
            let short = Short(entity.name());
            let user = format_args!("the entity `{short}`");
            self.require(name, user, entity.location(), report);
        }
    }

    /// Checks that the notation `name`, which `user` names, is declared. Only its first user is
    /// reported.
    pub(super) fn require(
        &mut self,
        name: &'s str,
        user: impl Display,
        at: Option<Location>,
        report: &mut Report<'_>,
    ) {
        if !self.firsts.contains_key(name)
            && !self.unread.may_declare(DeclKind::Notation, name)
            && self.missing.insert(name)
        {
            let short = Short(name);
            let message =
                format_args!("{user} names the notation `{short}`, which is not declared");
            report
                .add(FindingKind::UndeclaredNotation, at, message)
                .set_help("declare it with `<!NOTATION`");
            report.suggest(DeclKind::Notation, name);
        }
    }
}
