//! `[46] contentspec`: a flat pre-order list of nodes, and tree-shaped views on it.

use std::fmt;
use std::iter::FusedIterator;

use smallvec::SmallVec;

use super::span::Span;
use crate::text::copy;

/// Which of the four forms of [`Content`] a declaration has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ContentKind {
    Empty,
    Any,
    /// The nodes are one choice, followed by the names beside `#PCDATA`.
    Mixed,
    Children,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Name,
    Sequence,
    Choice,
}

/// One content particle. A group is followed by its descendants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// For a name, where it is in the text. For a group, `0..n`, where `n` counts the group and
    /// its descendants.
    pub(crate) span: Span,
    pub(crate) kind: NodeKind,
    pub(crate) occurrence: Occurrence,
}

impl Node {
    #[inline]
    pub(crate) fn name(span: Span, occurrence: Occurrence) -> Self {
        Self { span, kind: NodeKind::Name, occurrence }
    }

    #[inline]
    pub(crate) fn group(kind: NodeKind, size: usize, occurrence: Occurrence) -> Self {
        Self { span: Span::new(0, size), kind, occurrence }
    }

    /// How many nodes this one and its descendants are.
    #[inline]
    pub(crate) fn size(self) -> usize {
        if self.kind == NodeKind::Name { 1 } else { self.span.end as usize }
    }
}

/// What an element may hold.
///
/// It displays without spaces, as `(a,(b|c)*)`, or with `{:#}` as `(a, (b | c)*)`.
///
/// ```
/// use dtdstream::{Content, Event, Occurrence, Reader, Term};
///
/// let mut reader = Reader::from_text("<!ELEMENT book (title, chapter+)>");
/// let Some(Event::Element(book)) = reader.next_event()? else { unreachable!() };
/// let Content::Children(model) = book.content() else { unreachable!() };
/// let Term::Sequence(mut parts) = model.term() else { unreachable!() };
/// assert_eq!(parts.nth(1).map(|part| part.occurrence()), Some(Occurrence::OneOrMore));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content<'a> {
    /// `EMPTY`: nothing.
    Empty,
    /// `ANY`: text and any declared element.
    Any,
    /// Text, and perhaps some elements in any order: `(#PCDATA | em)*`.
    Mixed(Mixed<'a>),
    /// Elements only, in the order that a group describes: `(title, chapter+)`.
    Children(Particle<'a>),
}

impl<'a> Content<'a> {
    #[inline]
    pub(crate) fn view(kind: ContentKind, text: &'a str, nodes: &'a [Node]) -> Self {
        match kind {
            ContentKind::Empty => Self::Empty,
            ContentKind::Any => Self::Any,
            ContentKind::Mixed => Self::Mixed(Mixed(Particle { text, nodes })),
            ContentKind::Children => Self::Children(Particle { text, nodes }),
        }
    }

    /// Every element name in it, as written: in order, repeats included.
    pub fn names(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        match *self {
            Self::Mixed(Mixed(group)) | Self::Children(group) => group.names(),
            Self::Empty | Self::Any => Particle { text: "", nodes: &[] }.names(),
        }
    }
}

impl fmt::Display for Content<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("EMPTY"),
            Self::Any => f.write_str("ANY"),
            Self::Mixed(mixed) => mixed.fmt(f),
            Self::Children(group) => group.fmt(f),
        }
    }
}

/// Mixed content: `(#PCDATA)`, or `(#PCDATA | a | b)*`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mixed<'a>(pub(crate) Particle<'a>);

impl<'a> Mixed<'a> {
    /// The elements that may stand among the text. There are none in `(#PCDATA)`.
    pub fn names(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.0.names()
    }
}

impl fmt::Display for Mixed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Spelling::new(self.0, f);
        out.text.push_str("(#PCDATA");
        for node in &self.0.nodes[1..] {
            out.connector(NodeKind::Choice);
            out.name(node.span);
        }
        out.text.push(')');
        out.occurrence(self.0.occurrence());
        f.write_str(&out.text)
    }
}

/// A content particle: a name or a group, and how often it occurs.
#[derive(Clone, Copy)]
pub struct Particle<'a> {
    pub(crate) text: &'a str,
    /// The particle and its descendants.
    pub(crate) nodes: &'a [Node],
}

debug_as_written!(Mixed, Particle);

impl<'a> Particle<'a> {
    /// The name or the group.
    #[inline]
    pub fn term(&self) -> Term<'a> {
        let parts = Particles { text: self.text, nodes: &self.nodes[1..] };
        match self.nodes[0].kind {
            NodeKind::Name => Term::Name(self.nodes[0].span.of(self.text)),
            NodeKind::Sequence => Term::Sequence(parts),
            NodeKind::Choice => Term::Choice(parts),
        }
    }

    /// How often the term occurs.
    #[inline]
    pub fn occurrence(&self) -> Occurrence {
        self.nodes[0].occurrence
    }

    fn names(self) -> impl Iterator<Item = &'a str> + Clone {
        let names = self.nodes.iter().filter(|node| node.kind == NodeKind::Name);
        names.map(move |node| node.span.of(self.text))
    }
}

impl PartialEq for Particle<'_> {
    fn eq(&self, other: &Self) -> bool {
        let shape = |node: &Node| (node.kind, node.size(), node.occurrence);
        self.nodes.iter().map(shape).eq(other.nodes.iter().map(shape))
            && self.names().eq(other.names())
    }
}

impl Eq for Particle<'_> {}

impl fmt::Display for Particle<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Spelling::new(*self, f);
        // Each open group, with the index of its last descendant.
        let mut open: SmallVec<[(Node, usize); 8]> = SmallVec::new();
        for (index, &node) in self.nodes.iter().enumerate() {
            if node.kind != NodeKind::Name {
                out.text.push('(');
                open.push((node, index + node.size() - 1));
                continue;
            }
            out.name(node.span);
            out.occurrence(node.occurrence);
            while let Some(&(group, last)) = open.last() {
                if last > index {
                    out.connector(group.kind);
                    break;
                }
                out.text.push(')');
                out.occurrence(group.occurrence);
                open.pop();
            }
        }
        f.write_str(&out.text)
    }
}

/// A content model being written. It is made in a string, since a call through the formatter for each
/// name and each connector would cost several times as much.
struct Spelling<'a> {
    text: String,
    /// What the names are spans of.
    source: &'a str,
    /// Whether connectors have spaces.
    is_spaced: bool,
}

impl<'a> Spelling<'a> {
    fn new(model: Particle<'a>, f: &fmt::Formatter<'_>) -> Self {
        let text = String::with_capacity(64 + 16 * model.nodes.len());
        Self { text, source: model.text, is_spaced: f.alternate() }
    }

    #[inline(always)]
    fn name(&mut self, name: Span) {
        copy::push_prefix::<32>(
            &mut self.text,
            &self.source[name.range().start..],
            name.range().len(),
        );
    }

    #[inline(always)]
    fn connector(&mut self, kind: NodeKind) {
        match (kind == NodeKind::Choice, self.is_spaced) {
            (true, false) => self.text.push('|'),
            (true, true) => self.text.push_str(" | "),
            (false, false) => self.text.push(','),
            (false, true) => self.text.push_str(", "),
        }
    }

    #[inline(always)]
    fn occurrence(&mut self, occurrence: Occurrence) {
        if let Some(sign) = occurrence.sign() {
            self.text.push(sign);
        }
    }
}

/// What a [`Particle`] is, apart from how often it occurs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term<'a> {
    /// An element.
    Name(&'a str),
    /// Each of these, in order. A group of one particle is a sequence.
    Sequence(Particles<'a>),
    /// One of these.
    Choice(Particles<'a>),
}

/// The particles directly inside a group.
#[derive(Clone)]
pub struct Particles<'a> {
    text: &'a str,
    nodes: &'a [Node],
}

impl<'a> Iterator for Particles<'a> {
    type Item = Particle<'a>;

    #[inline]
    fn next(&mut self) -> Option<Particle<'a>> {
        let nodes = self.nodes.split_off(..self.nodes.first()?.size())?;
        Some(Particle { text: self.text, nodes })
    }
}

impl FusedIterator for Particles<'_> {}

impl PartialEq for Particles<'_> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.clone(), other.clone())
    }
}

impl Eq for Particles<'_> {}

impl fmt::Debug for Particles<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// How often a content particle occurs. It displays as its suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Occurrence {
    /// No suffix.
    Once,
    /// `?`
    Optional,
    /// `*`
    ZeroOrMore,
    /// `+`
    OneOrMore,
}

impl Occurrence {
    #[inline(always)]
    fn sign(self) -> Option<char> {
        match self {
            Self::Once => None,
            Self::Optional => Some('?'),
            Self::ZeroOrMore => Some('*'),
            Self::OneOrMore => Some('+'),
        }
    }
}

impl fmt::Display for Occurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sign().map_or(Ok(()), |sign| fmt::Write::write_char(f, sign))
    }
}
