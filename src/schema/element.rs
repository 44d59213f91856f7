//! One element of a schema.

use std::ops::Range;
use std::{fmt, ptr};

use super::attribute::SchemaAttribute;
use super::automaton::Automaton;
use super::element_table::ElementTable;
use super::id::ElementId;
use super::merged::Merged;
use super::model::{Ambiguity, Count, Model, counts};
use super::origins;
use crate::decl::content::Content;
use crate::error::{Error, ErrorKind, Result};
use crate::location::Location;
use crate::text::printable::Short;

impl From<SchemaElement<'_>> for ElementId {
    fn from(element: SchemaElement<'_>) -> Self {
        element.id
    }
}

/// An element type, with all that the DTD says of it. It equals only the same element of the same
/// [`Schema`](crate::Schema). To key a map, use its [`id`](Self::id).
#[derive(Clone, Copy)]
pub struct SchemaElement<'s> {
    schema: &'s Merged<'s>,
    id: ElementId,
}

impl<'s> SchemaElement<'s> {
    pub(super) fn new(schema: &'s Merged<'s>, id: ElementId) -> Self {
        Self { schema, id }
    }

    /// Its content model, with ids for names. That of `EMPTY`, `ANY` or an undeclared element has
    /// no nodes.
    pub(crate) fn model(&self) -> Model<'s> {
        self.table().model(self.id)
    }

    fn table(&self) -> &'s ElementTable<'s> {
        self.schema.elements()
    }

    /// The element's id.
    pub fn id(&self) -> ElementId {
        self.id
    }

    /// The element's name.
    pub fn name(&self) -> &'s str {
        self.table().name(self.id)
    }

    /// Whether it is declared, and not only [mentioned](crate::Schema::undeclared).
    pub fn is_declared(&self) -> bool {
        self.table().is_declared(self.id)
    }

    /// What it may hold, or `None` if it is not declared.
    pub fn content(&self) -> Option<Content<'s>> {
        self.table().content(self.id)
    }

    /// Where it is declared, unless it is undeclared or was made in code.
    pub fn location(&self) -> Option<Location> {
        self.table().declaration(self.id)?.location()
    }

    /// The comments that belong to the declaration, without their indentation: those just above it,
    /// on its line, or plainly under it. A banner, a file's licence and a comment that could as
    /// well be a neighbour's belong to nothing.
    pub fn documentation(&self) -> Option<String> {
        self.schema.documentation().of_element(self.id).map(str::to_owned)
    }

    /// Its attributes, merged over all its lists: the first definition of each, in order.
    pub fn attributes(
        &self,
    ) -> impl ExactSizeIterator<Item = SchemaAttribute<'s>> + Clone + use<'s> {
        let schema = self.schema;
        schema.attributes().of(self.id).map(move |index| SchemaAttribute::new(schema, index))
    }

    /// Its attribute `name`.
    pub fn attribute(&self, name: &str) -> Option<SchemaAttribute<'s>> {
        Some(SchemaAttribute::new(self.schema, self.schema.attributes().find(self.id, name)?))
    }

    /// The parameter entities whose text is one whole content particle of this element, or several
    /// side by side, each with the numbers of those particles and of all inside them.
    ///
    /// Particles are numbered in the order in which they start, from 0 for the outermost group. In
    /// mixed content, `#PCDATA` is number 1. An entity comes before those inside it, and may have
    /// a connector at either end, as in `"| a | b"`. There are none unless the DTD was read with
    /// [`Options::record_origins`](crate::Options::record_origins).
    ///
    /// ```
    /// use dtdstream::{Document, Options, Schema};
    ///
    /// let text = "<!ENTITY % list 'ol | ul'> <!ENTITY % block '(p | %list;)+'>
    ///             <!ELEMENT section (title, %block;)>";
    /// let document = Document::from_reader(text.as_bytes(), Options::new().record_origins(true))?;
    /// let schema = Schema::new(&document);
    /// let origins = schema.element("section").unwrap().particle_origins();
    /// assert!(origins.eq([("block", 2..6), ("list", 4..6)]));
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    pub fn particle_origins(
        &self,
    ) -> impl Iterator<Item = (&'s str, Range<usize>)> + Clone + use<'s> {
        origins::of_particles(self.schema.document(), self.name())
    }

    /// The parameter entities whose text is whole attribute definitions of this element, each with
    /// the range of [`attributes`](Self::attributes) that it gave. A definition that an earlier one
    /// overrides is in no range. The rest is as for [`particle_origins`](Self::particle_origins).
    pub fn attribute_origins(
        &self,
    ) -> impl Iterator<Item = (&'s str, Range<usize>)> + Clone + use<'s> {
        let binding = self.attributes().map(|attribute| attribute.definition());
        origins::of_attributes(self.schema.document(), self.name(), binding).into_iter()
    }

    /// Each element that it may hold, and how often, in the order of first mention. For `ANY`,
    /// that is every declared element.
    pub fn children(&self) -> impl Iterator<Item = ChildElement<'s>> + Clone + use<'s> {
        let schema = self.schema;
        let any =
            self.table().declared().take(if self.table().is_any(self.id) { usize::MAX } else { 0 });
        let any = any.map(|id| Count { id, min: 0, max: None });
        let counts = counts(self.model()).into_iter().chain(any);
        counts.map(move |count| ChildElement { schema, count })
    }

    /// The elements that may hold this one: those that [name it](Self::named_by), and then, if it
    /// is declared, those whose content is `ANY`.
    pub fn parents(&self) -> impl Iterator<Item = SchemaElement<'s>> + Clone + use<'s> {
        let schema = self.schema;
        let any = if self.is_declared() { schema.parents().of_all() } else { &[] };
        self.named_by().chain(any.iter().map(move |&id| Self { schema, id }))
    }

    /// The elements whose content models name this one, in the order of declaration.
    pub fn named_by(&self) -> impl ExactSizeIterator<Item = SchemaElement<'s>> + Clone + use<'s> {
        let schema = self.schema;
        schema.parents().naming(self.id).map(move |id| Self { schema, id })
    }

    /// The automaton for its children. It is correct even if the model is not deterministic. That
    /// of an undeclared element accepts no child.
    ///
    /// It is made at the first call, and the schema keeps it, so asking again costs no more than a
    /// clone. A schema keeps up to [`Automaton::DEFAULT_LIMIT`] transitions in all.
    ///
    /// # Errors
    ///
    /// If it is larger than [`Automaton::DEFAULT_LIMIT`]; see
    /// [`automaton_within`](Self::automaton_within).
    pub fn automaton(&self) -> Result<Automaton> {
        // All of these share one, which must not use up the cache's room for each.
        if self.table().is_any(self.id) {
            return Ok(self.schema.any_automaton().clone());
        }
        let limit = Automaton::DEFAULT_LIMIT;
        let make = || self.automaton_within(limit).ok();
        self.schema.automata().get_or_make(self.id, make).ok_or_else(|| self.too_large(limit))
    }

    /// As [`automaton`](Self::automaton), with another limit on size, and made afresh.
    ///
    /// The size is about the number of transitions before equal states are merged, and bounds both
    /// time and memory. A transition that could match in several places counts once for each, and
    /// 16 more.
    ///
    /// # Errors
    ///
    /// With [`ErrorKind::AutomatonTooLarge`] if the size passes `limit`. Only element content can:
    /// the other kinds have one state.
    pub fn automaton_within(&self, limit: usize) -> Result<Automaton> {
        let model = self.model();
        match self.content() {
            Some(Content::Children(_)) => {
                Automaton::of(model, limit).ok_or_else(|| self.too_large(limit))
            }
            Some(Content::Any) => Ok(self.schema.any_automaton().clone()),
            _ => Ok(Automaton::any_order(model.names().map(|(id, _)| id).collect())),
        }
    }

    fn too_large(&self, limit: usize) -> Error {
        let name = Short(self.name());
        let message = format!("the automaton for `{name}` is larger than the limit of {limit}");
        Error::new(ErrorKind::AutomatonTooLarge, message).at(self.location()).with_help(
            "if you trust this input, raise the limit with `SchemaElement::automaton_within`",
        )
    }

    /// Why its element content is not deterministic, or `None` if it is. This makes no automaton,
    /// and so has no limit.
    pub fn ambiguity(&self) -> Option<Ambiguity> {
        matches!(self.content()?, Content::Children(_)).then(|| Ambiguity::find(self.model()))?
    }
}

impl PartialEq for SchemaElement<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && ptr::eq(self.schema, other.schema)
    }
}

impl Eq for SchemaElement<'_> {}

impl fmt::Debug for SchemaElement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SchemaElement")
            .field("id", &self.id.index())
            .field("name", &self.name())
            .field("content", &self.content())
            .finish_non_exhaustive()
    }
}

/// An element that another may hold, and how often.
///
/// The bounds are over all valid contents, and each is reached by one. In `(a | b)`, both children
/// have the bounds 0 and 1.
#[derive(Clone, Copy)]
pub struct ChildElement<'s> {
    schema: &'s Merged<'s>,
    count: Count,
}

impl<'s> ChildElement<'s> {
    /// The child. It may be undeclared.
    pub fn element(&self) -> SchemaElement<'s> {
        SchemaElement { schema: self.schema, id: self.count.id }
    }

    /// The least number of times that it occurs.
    pub fn min(&self) -> usize {
        self.count.min
    }

    /// The most, or `None` if there is no bound.
    pub fn max(&self) -> Option<usize> {
        self.count.max
    }
}

impl fmt::Debug for ChildElement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChildElement")
            .field("name", &self.element().name())
            .field("min", &self.min())
            .field("max", &self.max())
            .finish()
    }
}
