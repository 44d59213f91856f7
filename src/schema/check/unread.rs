//! What the parts of a DTD that were not read could declare.

use foldhash::HashSet;

use crate::document::{DeclKind, Document, Markup};
use crate::event::notice::{SkipReason, Skipped};
use crate::text::chars;

#[derive(Default)]
pub(super) struct UnreadParts<'d> {
    may_declare_all: bool,
    /// What the unexpanded declarations name.
    names: HashSet<(DeclKind, &'d str)>,
    /// The first declaration or section that was left as written.
    first_unexpanded: Option<&'d Markup>,
    has_undecided_section: bool,
}

impl<'d> UnreadParts<'d> {
    pub(super) fn new(document: &'d Document) -> Self {
        let mut unread = Self::default();
        if document.is_complete() {
            return unread;
        }
        let mut has_reference = false;
        for markup in document.nodes().map(|node| node.markup()) {
            match markup {
                Markup::Unexpanded(raw) => {
                    unread.first_unexpanded.get_or_insert(markup);
                    unread.add_unexpanded(raw.text());
                }
                Markup::Section(section) if section.keyword().is_none() => {
                    unread.first_unexpanded.get_or_insert(markup);
                    unread.has_undecided_section = true;
                }
                Markup::Reference(reference) if reference.skip_reason().is_some() => {
                    has_reference = true;
                    // An entity that does not exist declares nothing.
                    unread.may_declare_all |=
                        reference.skip_reason() != Some(SkipReason::Undeclared);
                }
                _ => {}
            }
        }
        let lacks_subset = document.skipped().any(Skipped::is_external_subset)
            || (!has_reference && unread.first_unexpanded.is_none());
        unread.may_declare_all |= unread.has_undecided_section || lacks_subset;
        unread
    }

    fn add_unexpanded(&mut self, text: &'d str) {
        let keywords = [("<!ELEMENT", DeclKind::Element), ("<!NOTATION", DeclKind::Notation)];
        for (keyword, kind) in keywords {
            if let Some(rest) = text.strip_prefix(keyword) {
                let name = chars::word(rest.trim_start_matches(chars::is_space));
                self.may_declare_all |= name.is_empty();
                self.names.insert((kind, name));
            }
        }
    }

    pub(super) fn first_unexpanded(&self) -> Option<&'d Markup> {
        self.first_unexpanded
    }

    pub(super) fn has_undecided_section(&self) -> bool {
        self.has_undecided_section
    }

    /// Whether they could declare the element or the notation `name`.
    pub(super) fn may_declare(&self, kind: DeclKind, name: &str) -> bool {
        self.may_declare_all || self.names.contains(&(kind, name))
    }
}
