//! What a DTD means: the merged view, automata, and checks.
//!
//! | Module | Its job |
//! |---|---|
//! | `id`, `model/`, `automaton/`, `value` | What follows from one content model or one attribute definition |
//! | `element_table`, `attribute_table` | Each element and each attribute once, by number |
//! | `hierarchy`, `satisfiable`, `documentation`, `origins` | What is worked out from those tables |
//! | `merged` | The tables, with what has been worked out so far |
//! | `check/` | Finding what is wrong |
//! | `compiled/` | An owned copy of the rules, for reading and validating documents |
//! | `view`, `element`, `attribute` | [`Schema`], and the public views on its parts |

mod attribute;
mod attribute_table;
mod automaton;
mod check;
pub(crate) mod compiled;
mod documentation;
mod element;
mod element_table;
mod hierarchy;
mod id;
mod merged;
mod model;
mod origins;
pub(crate) mod root;
mod satisfiable;
mod value;
mod view;

pub use self::attribute::SchemaAttribute;
pub use self::automaton::{Automaton, StateId};
pub use self::check::{Finding, FindingKind, Severity};
pub use self::element::{ChildElement, SchemaElement};
pub use self::id::ElementId;
pub use self::model::Ambiguity;
pub use self::value::AttributeValueError;
pub use self::view::Schema;

#[cfg(doctest)]
#[doc = include_str!("../../docs/generators.md")]
struct GeneratorsDocs;

#[cfg(doctest)]
#[doc = include_str!("../../docs/checks.md")]
struct ChecksDocs;

#[cfg(doctest)]
#[doc = include_str!("../../docs/cookbook.md")]
struct CookbookDocs;

#[cfg(doctest)]
#[doc = include_str!("../../docs/migrating.md")]
struct MigratingDocs;
