//! The attributes that are in a namespace. Another file can use one only through something global,
//! and a global attribute has one type for all its uses. So each further type is wrapped in a group.

use foldhash::HashMap;

use crate::decl::attlist::AttributeDefault;
use crate::generate::grammar::{Attribute, Grammar, Name, ValueType, XSI};
use crate::generate::unique_names::UniqueNames;
use crate::generate::warning::{WarningKind, Warnings};

/// An attribute, apart from its documentation.
type Variant<'g> = (Name<'g>, &'g ValueType<'g>, AttributeDefault<'g>);

#[derive(Default)]
pub(super) struct QualifiedAttributes<'g> {
    /// The first use of each name, which gives the global declaration its type.
    pub(super) global: Vec<&'g Attribute<'g>>,
    /// The first of each use that has another type, with the name of the group that wraps it.
    pub(super) wrapped: Vec<(&'g Attribute<'g>, String)>,
    /// Indices into `wrapped`.
    wrappers: HashMap<Variant<'g>, usize>,
}

impl<'g> QualifiedAttributes<'g> {
    pub(super) fn new(grammar: &'g Grammar<'_>, warnings: &mut Warnings) -> Self {
        let (mut found, mut types, mut names) =
            (Self::default(), HashMap::default(), UniqueNames::default());
        grammar.attribute_groups.iter().for_each(|group| names.reserve(&group.identifier));
        for attribute in grammar.attributes() {
            let Attribute { name, value_type, default, .. } = attribute;
            match grammar.namespaces[name.namespace].uri.as_str() {
                "" => continue,
                // Schema Component Constraint: xsi: Not Allowed
                XSI => {
                    let message = "XML Schema allows its own `xsi:` attributes on every element, \
                                   and no others, so the schema does not declare them";
                    warnings.add(WarningKind::XsiAttribute, message.to_owned(), None);
                    continue;
                }
                _ => {}
            }
            let global = *types.entry(name).or_insert_with(|| {
                found.global.push(attribute);
                value_type
            });
            if global != value_type {
                found.wrappers.entry((*name, value_type, *default)).or_insert_with(|| {
                    found.wrapped.push((attribute, names.take(name.local)));
                    found.wrapped.len() - 1
                });
            }
        }
        found
    }

    /// The name of the group through which `attribute` is used, unless it is global.
    pub(super) fn wrapper(&self, attribute: &'g Attribute<'g>) -> Option<&str> {
        let index =
            self.wrappers.get(&(attribute.name, &attribute.value_type, attribute.default))?;
        Some(&self.wrapped[*index].1)
    }
}
