//! [`Document`], the public face of the model. Each method hands its job to one part.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::str::FromStr;

use super::assembler;
use super::edit::{Added, AttributeSpec, Editor, doctype};
use super::entities::{self, EntityTable, Expansion};
use super::markup::{DeclKind, Markup};
use super::prolog::Prolog;
use super::store::{Node, NodeId, Nodes, Origins, Subsets};
use super::write::{WriteOptions, Writer};
use crate::decl::attlist::{AttlistDecl, AttributeDef};
use crate::decl::doctype::Doctype;
use crate::decl::element::ElementDecl;
use crate::decl::entity::EntityDecl;
use crate::decl::misc::{Comment, ProcessingInstruction};
use crate::decl::notation::NotationDecl;
use crate::entity::EntityKind;
use crate::error::{Error, Result};
use crate::event::notice::{Skipped, Warning};
use crate::location::Source;
use crate::options::Options;
use crate::reader::Reader;

/// A whole DTD in memory: a DOCTYPE with its two subsets, or a bare subset.
///
/// It holds what is written, in order, repeats included. Look-ups take constant time, and give the
/// first declaration of a name. Equality ignores locations.
///
/// ```
/// use dtdstream::Document;
///
/// let document: Document = "<!ELEMENT note (#PCDATA)> <!ATTLIST note lang CDATA 'en'>".parse()?;
/// assert_eq!(document.elements().count(), 1);
/// assert_eq!(document.default_value("note", "lang"), Some("en"));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Default, PartialEq)]
pub struct Document {
    prolog: Prolog,
    subsets: Subsets,
}

impl Eq for Document {}

macro_rules! by_kind {
    ($($method:ident: $variant:ident($type:ident), $what:literal;)*) => {$(
        #[doc = concat!("The ", $what, ", in order, repeats included.")]
        pub fn $method(&self) -> impl Iterator<Item = &$type<'static>> + Clone {
            self.nodes().filter_map(|node| match node.markup() {
                Markup::$variant(found) => Some(found),
                _ => None,
            })
        }
    )*};
}

macro_rules! by_name {
    ($($method:ident: $kind:ident, $variant:ident($type:ident), $what:literal;)*) => {$(
        #[doc = concat!("The first declaration of the ", $what, " `name`.")]
        pub fn $method(&self, name: &str) -> Option<&$type<'static>> {
            match self.find(DeclKind::$kind, name)?.markup() {
                Markup::$variant(found) => Some(found),
                _ => None,
            }
        }
    )*};
}

/// # Reading
impl Document {
    /// An empty bare subset.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads any stream or byte slice.
    ///
    /// # Errors
    ///
    /// If the input is not well-formed, passes a limit, or cannot be read.
    pub fn from_reader(input: impl Read, options: Options) -> Result<Self> {
        Reader::with_options(input, options).into_document()
    }

    /// Reads a file. Its modules are loaded only if `options` has a resolver.
    ///
    /// # Errors
    ///
    /// If the file is not well-formed, passes a limit, or cannot be read.
    pub fn from_path(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        Reader::from_path(path, options)?.into_document()
    }

    pub(super) fn from_parts((prolog, subsets): (Prolog, Subsets)) -> Self {
        Self { prolog, subsets }
    }
}

/// # What it holds
impl Document {
    /// The head of the DOCTYPE. A bare subset has none.
    pub fn doctype(&self) -> Option<&Doctype<'static>> {
        self.prolog.doctype()
    }

    /// Where its own text was read, unless it was made in code.
    pub(crate) fn source(&self) -> Option<&Source> {
        self.prolog.source()
    }

    /// Whether the subset that its DOCTYPE names was read.
    pub(crate) fn has_external_subset(&self) -> bool {
        self.prolog.has_external_subset()
    }

    /// The name of the root element, if there is a DOCTYPE.
    pub fn name(&self) -> Option<&str> {
        self.doctype().map(Doctype::name)
    }

    /// The DOCTYPE's public id.
    pub fn public_id(&self) -> Option<&str> {
        self.doctype()?.public_id()
    }

    /// The DOCTYPE's system id, as written.
    pub fn system_id(&self) -> Option<&str> {
        self.prolog.system_id()
    }

    /// The comments and instructions before the DOCTYPE. They are in neither subset.
    pub fn prolog(&self) -> &[Markup] {
        self.prolog.misc()
    }

    /// Whether all of the DTD is here: no entity was skipped, and nothing was left unexpanded.
    pub fn is_complete(&self) -> bool {
        !self.prolog.lacks_external_subset()
            && !self.nodes().any(|node| node.markup().is_unresolved())
    }

    /// The references that were not read, in order.
    pub fn skipped(&self) -> impl ExactSizeIterator<Item = &Skipped<'static>> + Clone {
        self.subsets.skipped()
    }

    /// The reader's warnings, in order.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &Warning<'static>> + Clone {
        self.subsets.warnings()
    }

    /// The declarations, comments and instructions of both subsets, in order. It looks through
    /// sections and references.
    pub fn iter(&self) -> Nodes<'_> {
        self.subsets.leaves()
    }

    /// Every node: each section and reference comes before what it holds.
    pub fn nodes(&self) -> Nodes<'_> {
        self.subsets.nodes()
    }

    /// The nodes that are in no section or reference.
    pub fn children(&self) -> Nodes<'_> {
        self.subsets.children()
    }

    by_kind! {
        elements: Element(ElementDecl), "element declarations";
        attlists: Attlist(AttlistDecl), "attribute-list declarations";
        entities: Entity(EntityDecl), "entity declarations, general and parameter";
        notations: Notation(NotationDecl), "notation declarations";
        comments: Comment(Comment), "comments of both subsets";
        processing_instructions: ProcessingInstruction(ProcessingInstruction),
            "processing instructions of both subsets";
    }
}

/// # Look-ups
impl Document {
    /// The node that `id` names, unless it has been removed.
    pub fn node(&self, id: NodeId) -> Option<Node<'_>> {
        self.subsets.node(id)
    }

    /// The node of the first declaration of that kind and name.
    pub fn find(&self, kind: DeclKind, name: &str) -> Option<Node<'_>> {
        self.subsets.find(kind, name)
    }

    by_name! {
        element: Element, Element(ElementDecl), "element";
        general_entity: GeneralEntity, Entity(EntityDecl), "general entity";
        parameter_entity: ParameterEntity, Entity(EntityDecl), "parameter entity";
        notation: Notation, Notation(NotationDecl), "notation";
    }

    /// The attributes of `element`, merged over all its lists: the first definition of each, in
    /// order.
    pub fn attributes<'a>(
        &'a self,
        element: &str,
    ) -> impl Iterator<Item = AttributeDef<'a>> + Clone + use<'a> {
        self.subsets.attributes(element)
    }

    /// The first definition of the attribute `name` of `element`.
    pub fn attribute(&self, element: &str, name: &str) -> Option<AttributeDef<'_>> {
        self.subsets.attribute(element, name).map(|(definition, _)| definition)
    }

    /// The value that the attribute `name` has where `element` leaves it out.
    pub fn default_value(&self, element: &str, name: &str) -> Option<&str> {
        self.attribute(element, name)?.default().value()
    }

    /// The nodes in which a reference to the parameter entity `name` is written, in order:
    /// declarations, those of other entities included, sections that it switches, and references
    /// between declarations. There are none unless the document was read with
    /// [`Options::record_origins`], and a node that has been replaced is left out.
    pub fn parameter_entity_uses<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = Node<'a>> + Clone + use<'a> {
        self.origins().users_of(name).filter_map(|id| self.node(id))
    }

    pub(crate) fn origins(&self) -> &Origins {
        self.subsets.origins()
    }

    /// The full expansion of a general entity: its replacement text, with that of each general
    /// entity that it refers to in place of the reference.
    ///
    /// Of `options`, only the limits are used. In their formulas, the size of the document's
    /// entity declarations stands for the bytes read.
    ///
    /// # Errors
    ///
    /// If the entity, or one that it needs, is undeclared, external or not well-formed, refers to
    /// itself, or passes a limit.
    pub fn expand_general_entity(&self, name: &str, options: &Options) -> Result<Expansion> {
        entities::expand(&self.subsets, EntityKind::General, name, options)
    }

    /// The full expansion of a parameter entity: its replacement text, with that of each parameter
    /// entity that it refers to, outside comments and instructions, in place of the reference.
    ///
    /// # Errors
    ///
    /// As for [`expand_general_entity`](Self::expand_general_entity).
    pub fn expand_parameter_entity(&self, name: &str, options: &Options) -> Result<String> {
        Ok(entities::expand(&self.subsets, EntityKind::Parameter, name, options)?.into_xml())
    }

    /// The table of general entities for another parser, under the limits in `options`, as for
    /// [`expand_general_entity`](Self::expand_general_entity).
    ///
    /// # Errors
    ///
    /// If an entity refers to itself, or a limit is passed.
    pub fn entity_table(&self, options: &Options) -> Result<EntityTable> {
        EntityTable::new(&self.prolog, &self.subsets, options)
    }
}

/// # Editing
impl Document {
    /// Adds `markup` at the end of the internal subset, or of a bare subset, in constant time.
    pub fn append(&mut self, markup: impl Into<Markup>) -> Added {
        self.editor().append(markup.into())
    }

    /// Adds `markup` as the last child of an included section, or of a reference that was read.
    ///
    /// # Errors
    ///
    /// If `parent` is neither, or has been removed.
    pub fn append_to(&mut self, parent: NodeId, markup: impl Into<Markup>) -> Result<Added> {
        self.editor().append_to(parent, markup.into())
    }

    /// Adds `markup` just before the node `next`.
    ///
    /// # Errors
    ///
    /// If `next` has been removed.
    pub fn insert_before(&mut self, next: NodeId, markup: impl Into<Markup>) -> Result<Added> {
        self.editor().insert_before(next, markup.into())
    }

    /// Adds `markup` just after the node `previous` and all that it holds.
    ///
    /// # Errors
    ///
    /// If `previous` has been removed.
    pub fn insert_after(&mut self, previous: NodeId, markup: impl Into<Markup>) -> Result<Added> {
        self.editor().insert_after(previous, markup.into())
    }

    /// Puts `markup` in the node `id`, in place of its own markup and its children.
    ///
    /// # Errors
    ///
    /// If the node has been removed.
    pub fn replace(&mut self, id: NodeId, markup: impl Into<Markup>) -> Result<Added> {
        self.editor().replace(id, markup.into())
    }

    /// Removes a node and all that it holds, and returns its own markup.
    ///
    /// # Errors
    ///
    /// If the node has been removed already.
    pub fn remove(&mut self, id: NodeId) -> Result<Markup> {
        self.editor().remove(id)
    }

    /// Removes every node for which `keep` says `false`, in linear time. It is asked about sections
    /// and references too; one that goes takes all that it holds, unasked.
    pub fn retain(&mut self, keep: impl FnMut(Node<'_>) -> bool) {
        self.editor().retain(keep);
    }

    /// Gives `element` one more attribute: in its last list in the subset that
    /// [`append`](Self::append) adds to, unless that is in a section or a reference, and otherwise
    /// in a new list at the end.
    ///
    /// # Errors
    ///
    /// If `element` is not a name.
    pub fn add_attribute(&mut self, element: &str, attribute: AttributeSpec) -> Result<Added> {
        self.editor().add_attribute(element, attribute)
    }

    /// Sets the text of a comment, or the data of a processing instruction.
    ///
    /// # Errors
    ///
    /// If the node is neither or has been removed, or if [`Comment::new`] or
    /// [`ProcessingInstruction::new`] would refuse `text`.
    pub fn set_text(&mut self, id: NodeId, text: &str) -> Result<()> {
        self.editor().set_text(id, text)
    }

    /// Sets the name of the root element. A bare subset becomes the internal subset of a DOCTYPE.
    ///
    /// # Errors
    ///
    /// If `name` is not a name.
    pub fn set_name(&mut self, name: &str) -> Result<()> {
        doctype::set_name(&mut self.prolog, &mut self.subsets, name)
    }

    /// Sets the DOCTYPE's ids. Nothing is loaded: an external subset that was read stays, unless
    /// there is now no system id.
    ///
    /// # Errors
    ///
    /// If there is no DOCTYPE, or [`Doctype::new`] would refuse the ids.
    pub fn set_ids(&mut self, public_id: Option<&str>, system_id: Option<&str>) -> Result<()> {
        doctype::set_ids(&mut self.prolog, &mut self.subsets, public_id, system_id)
    }

    /// Replaces the internal subset with what `text` declares. It is read with the default options,
    /// so nothing is loaded, and the external subset stays as it was read. Its system ids are
    /// relative to the document.
    ///
    /// # Errors
    ///
    /// If there is no DOCTYPE, or `text` is not a well-formed internal subset.
    pub fn set_internal_subset(&mut self, text: &str) -> Result<()> {
        doctype::set_internal_subset(&self.prolog, &mut self.subsets, text)
    }

    fn editor(&mut self) -> Editor<'_> {
        Editor::new(&mut self.subsets, self.prolog.own_subset())
    }
}

/// # Writing
impl Document {
    /// Writes the document to `out` in UTF-8, piece by piece. It does its own buffering.
    ///
    /// ```
    /// use dtdstream::{Document, Layout, WriteOptions};
    ///
    /// let document: Document = "<!ENTITY % a '<!ELEMENT a ANY>'> %a;".parse()?;
    /// let mut out = Vec::new();
    /// document.write_to(&mut out, &WriteOptions::new().layout(Layout::Flat))?;
    /// assert_eq!(out, b"<!ELEMENT a ANY>\n");
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `out` fails. Or, before anything is written, with
    /// [`ErrorKind::Unwritable`](crate::ErrorKind::Unwritable) if the layout would lose an edit or
    /// a declaration.
    pub fn write_to(&self, out: impl io::Write, options: &WriteOptions) -> Result<()> {
        Writer::new(&self.prolog, &self.subsets, options.clone()).write_to(out)
    }

    /// All that stands between the brackets of the DOCTYPE, written as `Display` writes it. A bare
    /// subset has none.
    pub fn internal_subset(&self) -> Option<String> {
        Writer::new(&self.prolog, &self.subsets, WriteOptions::new()).internal_subset()
    }
}

/// Writes [as written](crate::Layout::AsWritten), or [self-contained](crate::Layout::SelfContained) if that would
/// lose an edit. It cannot refuse, so what is unexpanded is written even where it may not stand;
/// [`write_to`](Document::write_to) tells of that.
impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Writer::new(&self.prolog, &self.subsets, WriteOptions::new()).keeping_edits().fmt(f)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("prolog", &self.prolog())
            .field("doctype", &self.doctype())
            .field("nodes", &self.nodes())
            .finish_non_exhaustive()
    }
}

/// Reads a DOCTYPE or a bare subset with the default options: nothing else is loaded.
impl FromStr for Document {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::from_text(text).into_document()
    }
}

/// A DOCTYPE with nothing in it.
impl From<Doctype<'_>> for Document {
    fn from(doctype: Doctype<'_>) -> Self {
        let mut document = Self::new();
        document.prolog.set_doctype(doctype.into_owned());
        document
    }
}

impl<'a> IntoIterator for &'a Document {
    type Item = Node<'a>;
    type IntoIter = Nodes<'a>;

    fn into_iter(self) -> Nodes<'a> {
        self.iter()
    }
}

impl<R: Read> Reader<R> {
    /// Reads the events that are left into a [`Document`].
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    pub fn into_document(self) -> Result<Document> {
        assembler::read(self).map(Document::from_parts)
    }
}
