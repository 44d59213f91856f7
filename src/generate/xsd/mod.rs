//! XML Schema 1.0.
//!
//! | Module | Its job |
//! |---|---|
//! | `deterministic`, `wider` | For a model that is not deterministic, an equal one that is, or else a wider one |
//! | `limits` | What XML Schema does not allow, and what it gets instead |
//! | `layout`, `qualified` | Which file has what, and which declarations are global |
//! | `file`, `content`, `attributes` | Writing one file |

mod attributes;
mod content;
mod deterministic;
mod file;
mod layout;
mod limits;
mod qualified;
mod wider;

use self::file::File;
use self::layout::Layout;
use self::limits::XmlSchema;
use super::grammar;
use super::options::Options;
use super::output::Output;
use super::warning::Warnings;
use crate::error::Result;
use crate::schema::Schema;

/// An XML Schema 1.0. Each namespace but the main one has a [companion](Output::companions), `xml:`
/// included, so nothing need be fetched.
///
/// # Errors
///
/// As for [`rng`](super::rng). Also if two elements differ only in their prefixes for one
/// namespace, or if there are more than 256 namespaces.
pub fn xsd(schema: &Schema<'_>, options: &Options) -> Result<Output> {
    let mut warnings = Warnings::new(schema);
    let grammar = grammar::build::<XmlSchema>(schema, options, &mut warnings)?;
    let file_name = options.file_name.as_deref().unwrap_or("schema.xsd");
    let layout = Layout::new(&grammar, file_name, &mut warnings)?;
    let text_of = |namespace| {
        let mut file = File::new(&grammar, &layout, namespace);
        attributes::declare_all(&mut file);
        content::declare_all(&mut file);
        file.finish()
    };
    let others = layout.files().filter(|&(namespace, _)| namespace != grammar.main_namespace);
    Ok(Output {
        companions: others.map(|(namespace, name)| (name.to_owned(), text_of(namespace))).collect(),
        ..Output::new(text_of(grammar.main_namespace), warnings)
    })
}
