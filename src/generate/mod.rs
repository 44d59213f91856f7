//! Making other things from a [`Schema`](crate::Schema): Rust types, RELAX NG in either syntax, and
//! XML Schema.
//!
//! ```
//! use dtdstream::{Document, Options, Schema, generate};
//!
//! let dtd = "<!ENTITY % inline 'em | code'> <!ELEMENT p (#PCDATA | %inline;)*>
//!            <!ELEMENT em (#PCDATA)> <!ELEMENT code (#PCDATA)>";
//! // With their origins on record, parameter entities become named patterns.
//! let document = Document::from_reader(dtd.as_bytes(), Options::new().record_origins(true))?;
//! let output = generate::rnc(&Schema::new(&document), &generate::Options::new().root("p"))?;
//! assert!(output.text().contains("inline = em | code"));
//! assert!(output.text().contains("p = element p { (text | inline)* }"));
//! # Ok::<(), dtdstream::Error>(())
//! ```

// Each output has a folder, and asks of the schema only what any user can. `grammar/` is what the
// schema languages share.

mod grammar;
mod kept;
mod options;
mod output;
mod relaxng;
mod rust;
mod unique_names;
mod warning;
mod xml_writer;
mod xsd;

pub use self::options::Options;
pub use self::output::Output;
pub use self::relaxng::{rnc, rng};
pub use self::rust::{build_rust, rust};
pub use self::warning::{Warning, WarningKind};
pub use self::xsd::xsd;
