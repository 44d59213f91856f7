//! Validating documents: every validity constraint of XML 1.0, in one streaming pass.
//!
//! ```
//! use dtdstream::validate::Validator;
//! use dtdstream::{FindingKind, Options};
//!
//! let validator = Validator::new(Options::new());
//! let text = "<!DOCTYPE list [<!ELEMENT list (item+)> <!ELEMENT item EMPTY>]><list><itme/></list>";
//! let findings = validator.validate_text(text).collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(findings.len(), 1);
//! assert_eq!(findings[0].kind(), FindingKind::UnknownElement);
//! assert_eq!(findings[0].help(), Some("did you mean `item`?"));
//! # Ok::<(), dtdstream::Error>(())
//! ```

mod attributes;
mod children;
mod id_index;
mod id_table;
mod ids;
mod judge;
mod misfit;
mod prolog;
mod recovery;
mod report;
mod tag_report;
mod transitions;
mod validation;
mod validator;
#[cfg(test)]
mod work_tests;

pub use self::validation::Validation;
pub use self::validator::Validator;

#[cfg(doctest)]
#[doc = include_str!("../../docs/validating.md")]
struct ValidatingDocs;
