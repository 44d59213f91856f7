//! [`Schema`], the public face of the merged view.

use std::fmt;

use super::check::{self, Finding};
use super::element::SchemaElement;
use super::hierarchy;
use super::id::ElementId;
use super::merged::Merged;
use crate::document::Document;
use crate::text::speller::Speller;

/// What a [`Document`] means: each element once, with its content model and its merged attributes.
///
/// Any document has a schema, whatever is wrong with it. The first declaration of an element and
/// the first definition of an attribute are the ones that count; [`check`](Self::check) tells of
/// the rest.
///
/// ```
/// use dtdstream::{Document, Schema};
///
/// let document: Document = "
///     <!-- A message. -->
///     <!ELEMENT note (to+, body?)>
///     <!ELEMENT to (#PCDATA)>
///     <!ELEMENT body (#PCDATA)>"
///     .parse()?;
/// let schema = Schema::new(&document);
/// let note = schema.element("note").unwrap();
/// assert_eq!(note.documentation().unwrap(), "A message.");
/// let counts: Vec<_> = note.children().map(|it| (it.element().name(), it.min(), it.max())).collect();
/// assert_eq!(counts, [("to", 1, None), ("body", 0, Some(1))]);
/// assert!(schema.check().is_empty());
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct Schema<'d> {
    merged: Merged<'d>,
}

impl<'d> Schema<'d> {
    /// Makes the schema of `document`, in time proportional to its size.
    pub fn new(document: &'d Document) -> Self {
        Self { merged: Merged::new(document) }
    }

    /// The document that this was made from. It has the entities and the notations.
    pub fn document(&self) -> &'d Document {
        self.merged.document()
    }

    /// The declared elements, in the order of declaration. Their ids run from 0 without gaps.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = SchemaElement<'_>> + Clone {
        self.merged.elements().declared().map(|id| SchemaElement::new(&self.merged, id))
    }

    /// The names that a content model or an attribute list uses and nothing declares. Their ids
    /// follow those of [`elements`](Self::elements). No valid document holds such an element.
    pub fn undeclared(&self) -> impl ExactSizeIterator<Item = SchemaElement<'_>> + Clone {
        self.merged.elements().undeclared().map(|id| SchemaElement::new(&self.merged, id))
    }

    /// The element `name`, if it is declared.
    pub fn element(&self, name: &str) -> Option<SchemaElement<'_>> {
        Some(SchemaElement::new(&self.merged, self.merged.elements().find_declared(name)?))
    }

    /// The element that has this id, declared or not.
    ///
    /// # Panics
    ///
    /// It may, if the id came from another schema.
    pub fn element_by_id(&self, id: ElementId) -> SchemaElement<'_> {
        assert!(id.index() < self.merged.elements().len(), "{id:?} is not from this schema");
        SchemaElement::new(&self.merged, id)
    }

    /// The declared element that a mistyped `name` probably means, if any is near enough.
    pub fn nearest_element(&self, name: &str) -> Option<SchemaElement<'_>> {
        let nearest = || Speller::new(self.elements().map(|it| it.name())).nearest(name);
        self.element(name).or_else(|| self.element(nearest()?))
    }

    /// The `roots` and all that may stand anywhere inside them, nearest first. Each comes with the
    /// least depth at which it can, which is 0 for a root. Undeclared elements are left out.
    pub fn reachable(
        &self,
        roots: impl IntoIterator<Item: Into<ElementId>>,
    ) -> impl Iterator<Item = (SchemaElement<'_>, usize)> + Clone {
        let found = hierarchy::reachable(self.merged.elements(), roots.into_iter().map(Into::into));
        found.into_iter().map(|(id, depth)| (SchemaElement::new(&self.merged, id), depth))
    }

    /// The elements that are likely to be the root of a document, in the order of declaration.
    ///
    /// A DOCTYPE settles it, if it names a declared element. Otherwise these are the elements that
    /// no other names, and the first of each cycle that nothing outside it names. `ANY` names
    /// nothing.
    pub fn roots(&self) -> impl Iterator<Item = SchemaElement<'_>> + Clone {
        let named =
            self.document().name().and_then(|name| self.merged.elements().find_declared(name));
        let roots =
            named.map_or_else(|| hierarchy::roots(self.merged.elements()), |root| vec![root]);
        roots.into_iter().map(|id| SchemaElement::new(&self.merged, id))
    }

    /// Finds every validity constraint of XML 1.0 that the DTD alone breaks, every content model
    /// that is not deterministic, and some likely mistakes. [`FindingKind`](crate::FindingKind)
    /// lists them.
    ///
    /// What the reader noticed comes first, and the rest in the order of the declarations. If a
    /// part of the DTD was not read, nothing is called undeclared that the part could declare.
    /// After some 100,000 findings, or 5,000 at one place, the rest of a kind are only counted.
    ///
    /// ```
    /// use dtdstream::{Document, FindingKind, Schema};
    ///
    /// let document: Document = "<!ELEMENT book (titel)> <!ELEMENT title (#PCDATA)>".parse()?;
    /// let findings = Schema::new(&document).check();
    /// assert_eq!(findings[0].kind(), FindingKind::UndeclaredElement);
    /// assert_eq!(findings[0].help(), Some("did you mean `title`?"));
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    pub fn check(&self) -> Vec<Finding> {
        check::check(&self.merged)
    }
}

impl fmt::Debug for Schema<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Schema ")?;
        f.debug_list().entries(self.elements()).finish()
    }
}
