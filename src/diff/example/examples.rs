//! [`Examples`], the public face of the builder.

use std::fmt;

use super::builder::{Builder, Subject};
use crate::schema::{ElementId, Schema};

/// The smallest valid documents of a schema.
///
/// ```
/// use dtdstream::diff::Examples;
/// use dtdstream::{Document, Schema};
///
/// let document: Document = "
///     <!ELEMENT list (item+, see?)>
///     <!ELEMENT item (#PCDATA)> <!ATTLIST item id ID #IMPLIED>
///     <!ELEMENT see EMPTY>      <!ATTLIST see to IDREF #REQUIRED>"
///     .parse()?;
/// let schema = Schema::new(&document);
/// let examples = Examples::new(&schema);
/// let with = |name| examples.containing(schema.element(name).unwrap()).unwrap();
///
/// assert_eq!(with("list"), "<list>\n  <item/>\n</list>");
/// assert_eq!(with("see"), "<list>\n  <item id=\"id1\"/>\n  <see to=\"id1\"/>\n</list>");
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub struct Examples<'s>(Builder<'s>);

impl<'s> Examples<'s> {
    /// Finds them for all elements at once, in time about proportional to the size of the schema.
    pub fn new(schema: &'s Schema<'_>) -> Self {
        Self(Builder::new(schema, schema.elements().map(|it| it.id())))
    }

    /// Whether any valid document holds `element`, however large that may be.
    pub fn is_usable(&self, element: impl Into<ElementId>) -> bool {
        self.0.plan(&Subject::from(element.into())).is_some()
    }

    /// A valid document with the fewest elements and required attributes that holds `element`,
    /// from its root's start tag on. `element` is the root, unless it needs an ID or a namespace
    /// declaration from outside.
    ///
    /// There is none if the element is not [usable](Self::is_usable), if the document would pass
    /// 32 KiB, or if its `#FIXED` references name more IDs than it has places for.
    pub fn containing(&self, element: impl Into<ElementId>) -> Option<String> {
        let subject = Subject::from(element.into());
        self.0.build(&subject, &self.0.plan(&subject)?)?.write()
    }
}

impl fmt::Debug for Examples<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Examples").finish_non_exhaustive()
    }
}
