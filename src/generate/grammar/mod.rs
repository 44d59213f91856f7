//! A DTD as the schema languages see it: with namespaces, and with named groups where it had
//! parameter entities.
//!
//! | Module | Its job |
//! |---|---|
//! | `pattern`, `parts` | What a grammar is made of |
//! | `language` | What a schema language may change while a grammar is made |
//! | `namespaces`, `default_namespaces` | From prefixes and `xmlns` defaults to namespaces |
//! | `content`, `attribute`, `attribute_groups` | The parts of one element |
//! | `build` | The whole |

mod attribute;
mod attribute_groups;
mod build;
mod content;
mod default_namespaces;
mod language;
mod namespaces;
mod parts;
mod pattern;

pub(super) use self::build::build;
pub(super) use self::content::DEEPEST_MODEL;
pub(super) use self::language::Language;
pub(super) use self::namespaces::{Namespace, NamespaceId, XML, XSI};
pub(super) use self::parts::{Attribute, AttributeUse, Element, Grammar, Holds, Name, ValueType};
pub(super) use self::pattern::Pattern;
