//! One attribute of an element of a schema.

use std::fmt;

use super::attribute_table::AttributeIndex;
use super::merged::Merged;
use crate::decl::attlist::AttributeDef;
use crate::location::Location;

/// The binding definition of an attribute, with its place and its documentation.
#[derive(Clone, Copy)]
pub struct SchemaAttribute<'s> {
    schema: &'s Merged<'s>,
    index: AttributeIndex,
}

impl<'s> SchemaAttribute<'s> {
    pub(super) fn new(schema: &'s Merged<'s>, index: AttributeIndex) -> Self {
        Self { schema, index }
    }

    /// The attribute's name.
    pub fn name(&self) -> &'s str {
        self.definition().name()
    }

    /// Its type, values and default, which can also [check a value](AttributeDef::check_value).
    pub fn definition(&self) -> AttributeDef<'s> {
        self.schema.attributes().get(self.index).get()
    }

    /// Where the list that defines it starts, unless that was made in code.
    pub fn location(&self) -> Option<Location> {
        self.schema.attributes().get(self.index).list.location()
    }

    /// The comment that belongs to its list, if that defines nothing else. Otherwise, the part of
    /// that comment which starts with its name, as in `lang: The language.`
    pub fn documentation(&self) -> Option<String> {
        self.schema.documentation().of_attribute(self.index).map(str::to_owned)
    }
}

impl fmt::Debug for SchemaAttribute<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SchemaAttribute").field(&self.definition().to_string()).finish()
    }
}
