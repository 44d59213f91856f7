//! Turning the nodes into text, in any layout.

use std::fmt;
use std::io::{self, BufWriter, Write};

use super::options::{Layout, WriteOptions};
use super::rebase::{is_address, rebase};
use super::writable;
use crate::decl::attlist::{AttlistDecl, write_list};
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
        Some(fmt::from_fn(|f| self.nodes(f, nodes.clone(), "")).to_string())
    }

    fn check(&self) -> Result<()> {
        writable::check(self.prolog, self.subsets, self.options.layout, self.doctype.is_none())
    }

    /// Writes `nodes` as lines. With an `opening`, any that there are stand in brackets.
    fn nodes(
        &self,
        f: &mut fmt::Formatter<'_>,
        nodes: Nodes<'a>,
        opening: &'static str,
    ) -> fmt::Result {
        let mut lines = Lines { f, opening, started: false };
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
                        write!(lines.f, " {comment}")?;
                    }
                    true
                }
                _ => self.node(&mut lines, node)?,
            };
            match node.markup() {
                Markup::Section(it) if it.is_included() => {
                    open.push((node.children(), follows_markup))
                }
                Markup::Reference(_) if !follows_markup => open.push((node.children(), false)),
                _ => {}
            }
        }
        match (lines.started, opening) {
            (false, _) => Ok(()),
            (true, "") => f.write_str("\n"),
            (true, _) => f.write_str("\n]"),
        }
    }

    /// Writes a node without its children, and says whether it wrote anything.
    fn node(&self, lines: &mut Lines<'_, '_>, node: Node<'_>) -> Result<bool, fmt::Error> {
        let layout = self.options.layout;
        let flat = layout == Layout::Flat;
        match node.markup() {
            Markup::Attlist(list) => return self.attlist(lines, node, list),
            Markup::Entity(entity) if flat && entity.is_parameter() => return Ok(false),
            Markup::Element(_) | Markup::Entity(_) | Markup::Notation(_)
                if flat && !self.binds(node) =>
            {
                return Ok(false);
            }
            Markup::Comment(_) if self.options.without_comments => return Ok(false),
            Markup::Section(it) if it.keyword().is_some() && self.decides_sections() => {
                return Ok(false);
            }
            Markup::Reference(it) if layout != Layout::AsWritten && it.skipped.is_none() => {
                return Ok(false);
            }
            Markup::Entity(it) => lines.line(self.rebased(it).as_ref().unwrap_or(it)),
            Markup::Notation(it) => lines.line(self.rebased(it).as_ref().unwrap_or(it)),
            Markup::Section(section) => self.section(lines, section),
            other => lines.line(other),
        }
        .map(|()| true)
    }

    fn decides_sections(&self) -> bool {
        self.options.layout == Layout::Flat || self.doctype.is_some()
    }

    /// Writes the head of an included section, or the whole of any other.
    fn section(&self, lines: &mut Lines<'_, '_>, section: &ConditionalSection) -> fmt::Result {
        if self.options.layout == Layout::AsWritten || section.keyword().is_none() {
            lines.line(&section.start)?;
        } else {
            lines.line(ConditionalStart { reference: "".into(), ..section.start.clone() })?;
        }
        section.ignored_text().map_or(Ok(()), |text| write!(lines.f, "{text}]]>"))
    }

    /// Whether `node` is the first declaration of its kind and name.
    fn binds(&self, node: Node<'_>) -> bool {
        let first = node.markup().declares().and_then(|(kind, name)| self.subsets.find(kind, name));
        first.is_some_and(|first| first.key() == node.key())
    }

    fn attlist(
        &self,
        lines: &mut Lines<'_, '_>,
        node: Node<'_>,
        list: &AttlistDecl<'_>,
    ) -> Result<bool, fmt::Error> {
        let attributes: Vec<_> = match self.options.layout {
            Layout::Flat => self.subsets.binding_rows(node, list.element()).collect(),
            _ => list.attributes().collect(),
        };
        if self.options.layout == Layout::Flat && attributes.is_empty() {
            return Ok(false);
        }
        let between = if attributes.len() > 1 { "\n  " } else { " " };
        let attributes = attributes.iter().copied();
        lines.line(fmt::from_fn(|f| write_list(f, list.element(), attributes.clone(), between)))?;
        Ok(true)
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
        let nodes = match self.options.layout {
            Layout::AsWritten => self.subsets.children_of(self.prolog.own_subset()),
            _ => self.subsets.children(),
        };
        let Some(doctype) = self.doctype else { return self.nodes(f, nodes, "") };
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
        self.nodes(f, nodes, " [\n")?;
        f.write_str(">\n")
    }
}

/// Puts each piece of markup on a line of its own.
struct Lines<'a, 'b> {
    f: &'a mut fmt::Formatter<'b>,
    /// What goes before the first line.
    opening: &'static str,
    started: bool,
}

impl Lines<'_, '_> {
    fn line(&mut self, markup: impl fmt::Display) -> fmt::Result {
        let before = if self.started { "\n" } else { self.opening };
        self.started = true;
        write!(self.f, "{before}{markup:#}")
    }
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
