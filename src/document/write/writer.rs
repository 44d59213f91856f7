//! Turning the nodes into text, in any layout.

use std::fmt;
use std::io::{self, BufWriter, Write};

use super::flat::write_flat;
use super::lines::Lines;
use super::options::{Layout, WriteOptions};
use super::rebase::{is_address, rebase};
use super::writable;
use crate::decl::attlist::{AttributeDef, write_list};
use crate::decl::doctype::Doctype;
use crate::decl::entity::EntityDecl;
use crate::decl::misc::Spacing;
use crate::decl::notation::NotationDecl;
use crate::decl::span::Span;
use crate::document::edit::doctype::INTERNAL_SUBSET_LABEL;
use crate::document::markup::{ConditionalSection, Markup};
use crate::document::prolog::Prolog;
use crate::document::store::{Node, Nodes, Subset, Subsets};
use crate::error::Result;
use crate::event::structure::ConditionalStart;
use crate::location::Location;
use crate::text::display::display_with;

/// Displays as the document, whether or not its layout loses something.
pub(in crate::document) struct Writer<'a> {
    prolog: &'a Prolog,
    subsets: &'a Subsets,
    /// `None` if a bare subset is written.
    doctype: Option<&'a Doctype<'static>>,
    options: WriteOptions,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(prolog: &'a Prolog, subsets: &'a Subsets, mut options: WriteOptions) -> Self {
        // The document's own text names things from one place, whatever an edit has brought in.
        options.destination = options.destination.or_else(|| prolog.source().cloned());
        Self { prolog, subsets, doctype: prolog.doctype().filter(|_| !options.bare), options }
    }

    /// Writes to `out`, unless the layout would lose something.
    pub(crate) fn write_to(&self, out: impl io::Write) -> Result<()> {
        self.check()?;
        let mut out = BufWriter::with_capacity(64 * 1024, out);
        write!(out, "{self}")?;
        Ok(out.flush()?)
    }

    /// Changes to the self-contained layout if this one would lose something.
    pub(crate) fn keeping_edits(mut self) -> Self {
        if self.check().is_err() {
            self.options.layout = Layout::SelfContained;
        }
        self
    }

    /// What stands between the brackets of the DOCTYPE, with every edit to it.
    pub(crate) fn internal_subset(mut self) -> Option<String> {
        self.doctype?;
        if writable::check_own_text(self.prolog, self.subsets, false).is_err() {
            self.options.layout = Layout::SelfContained;
        }
        let nodes = self.subsets.children_of(Subset::Internal);
        let subset = display_with(|f| {
            let mut lines = Lines::new(f, false);
            self.nodes(&mut lines, nodes.clone())?;
            lines.finish()
        });
        Some(subset.to_string())
    }

    fn check(&self) -> Result<()> {
        writable::check(self.prolog, self.subsets, self.options.layout, self.doctype.is_none())
    }

    /// Writes the subsets, or the one that is the document's own text.
    fn subsets(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Lines::new(f, self.doctype.is_some());
        match self.options.layout {
            Layout::AsWritten => {
                self.nodes(&mut lines, self.subsets.children_of(self.prolog.own_subset()))
            }
            Layout::SelfContained => self.nodes(&mut lines, self.subsets.children()),
            Layout::Flat => {
                let with_comments = !self.options.without_comments;
                write_flat(self.subsets, with_comments, &mut lines, |lines, node, kept| match node
                    .markup()
                {
                    Markup::Attlist(list) => attlist(lines, list.element(), kept),
                    other => self.markup(lines, other),
                })
            }
        }?;
        lines.finish()
    }

    /// Writes `nodes` and what they hold, in a layout that keeps every declaration.
    fn nodes(&self, lines: &mut Lines<'_, '_>, nodes: Nodes<'a>) -> fmt::Result {
        // The siblings still to write at each depth, and whether a `]]>` follows them.
        let mut open = vec![(nodes, false)];
        let mut follows_markup = false;
        while let Some((siblings, closes)) = open.last_mut() {
            let Some(node) = siblings.next() else {
                follows_markup = *closes;
                if follows_markup {
                    lines.line("]]>")?;
                }
                open.pop();
                continue;
            };
            follows_markup = match node.markup() {
                Markup::Comment(comment)
                    if comment.spacing == Spacing::SameLine && follows_markup =>
                {
                    if !self.options.without_comments {
                        lines.append(format_args!(" {comment}"))?;
                    }
                    true
                }
                _ => self.node(lines, node)?,
            };
            match node.markup() {
                Markup::Section(it) if it.is_included() => {
                    open.push((node.children(), follows_markup))
                }
                Markup::Reference(_) if !follows_markup => open.push((node.children(), false)),
                _ => {}
            }
        }
        Ok(())
    }

    /// Writes a node without its children, and says whether it wrote anything.
    fn node(&self, lines: &mut Lines<'_, '_>, node: Node<'_>) -> Result<bool, fmt::Error> {
        let is_left_out = match node.markup() {
            Markup::Comment(_) => self.options.without_comments,
            // An internal subset cannot hold sections, so there they are decided.
            Markup::Section(it) => it.keyword().is_some() && self.doctype.is_some(),
            Markup::Reference(it) => {
                self.options.layout != Layout::AsWritten && it.skipped.is_none()
            }
            _ => false,
        };
        if !is_left_out {
            self.markup(lines, node.markup())?;
        }
        Ok(!is_left_out)
    }

    fn markup(&self, lines: &mut Lines<'_, '_>, markup: &Markup) -> fmt::Result {
        match markup {
            Markup::Attlist(it) => attlist(lines, it.element(), &Vec::from_iter(it.attributes())),
            Markup::Entity(it) => lines.line(self.rebased(it).as_ref().unwrap_or(it)),
            Markup::Notation(it) => lines.line(self.rebased(it).as_ref().unwrap_or(it)),
            Markup::Section(section) => self.section(lines, section),
            other => lines.line(other),
        }
    }

    /// Writes the head of an included section, or the whole of any other.
    fn section(&self, lines: &mut Lines<'_, '_>, section: &ConditionalSection) -> fmt::Result {
        if self.options.layout == Layout::AsWritten || section.keyword().is_none() {
            lines.line(&section.start)?;
        } else {
            lines.line(ConditionalStart { reference: "".into(), ..section.start.clone() })?;
        }
        section.ignored_text().map_or(Ok(()), |text| lines.append(format_args!("{text}]]>")))
    }

    /// A copy of `declaration` for the destination, if its system id must change.
    fn rebased<T: HasSystemId>(&self, declaration: &T) -> Option<T> {
        let (id, location) = declaration.located_id()?;
        let from = match location.source() {
            source if source.as_str() == INTERNAL_SUBSET_LABEL => self.prolog.source()?,
            source => source,
        };
        let rebased = rebase(id, from, self.options.destination.as_ref()?)?;
        (!T::ID_MAY_BE_NAME || is_address(id, from)).then(|| declaration.with_id(&rebased))
    }
}

impl fmt::Display for Writer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(doctype) = self.doctype else { return self.subsets(f) };
        for markup in self.prolog.misc() {
            match markup {
                Markup::Comment(it) if !self.options.without_comments => writeln!(f, "{it}")?,
                Markup::ProcessingInstruction(instruction) => writeln!(f, "{instruction}")?,
                _ => {}
            }
        }
        if self.options.layout != Layout::AsWritten && self.prolog.has_external_subset() {
            write!(f, "<!DOCTYPE {}", doctype.name())?;
        } else {
            self.rebased(doctype).as_ref().unwrap_or(doctype).write_head(f)?;
        }
        self.subsets(f)?;
        f.write_str(">\n")
    }
}

/// Writes an attribute list, with a line for each definition if there are several.
fn attlist(
    lines: &mut Lines<'_, '_>,
    element: &str,
    attributes: &[AttributeDef<'_>],
) -> fmt::Result {
    let between = if attributes.len() > 1 { "\n  " } else { " " };
    lines.line(display_with(|f| write_list(f, element, attributes.iter().copied(), between)))
}

trait HasSystemId {
    /// Whether the id need not be an address.
    const ID_MAY_BE_NAME: bool;

    fn located_id(&self) -> Option<(&str, Location)>;
    fn with_id(&self, id: &str) -> Self;
}

macro_rules! has_system_id {
    ($($type:ident: $may_be_name:literal),*) => {$(
        impl HasSystemId for $type<'_> {
            const ID_MAY_BE_NAME: bool = $may_be_name;

            fn located_id(&self) -> Option<(&str, Location)> {
                Some((self.system_id()?, self.location()?))
            }

            fn with_id(&self, id: &str) -> Self {
                let mut copy = self.clone();
                copy.ids.system = Span::push(copy.text.to_mut(), id);
                copy
            }
        }
    )*};
}

has_system_id!(Doctype: false, EntityDecl: false, NotationDecl: true);
