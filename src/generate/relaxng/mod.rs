//! RELAX NG. `patterns` makes its definitions of a grammar, and `xml` and `compact` write them.

mod compact;
mod patterns;
mod xml;

use super::grammar::{self, Grammar, Language};
use super::options::Options;
use super::output::Output;
use super::warning::Warnings;
use crate::error::Result;
use crate::schema::Schema;

/// It allows every content model and attribute that a DTD can have.
struct RelaxNg;

impl Language for RelaxNg {}

/// A RELAX NG schema in the XML syntax, which is always one file.
///
/// # Errors
///
/// If a root is not declared. With [`ErrorKind::Unconvertible`](crate::ErrorKind::Unconvertible) if a
/// [namespace](Options::namespace) cannot be bound, or a model has groups more than 256 deep.
pub fn rng(schema: &Schema<'_>, options: &Options) -> Result<Output> {
    written(schema, options, xml::write)
}

/// A RELAX NG schema in the compact syntax, which is always one file.
///
/// # Errors
///
/// As for [`rng`].
pub fn rnc(schema: &Schema<'_>, options: &Options) -> Result<Output> {
    written(schema, options, compact::write)
}

fn written(
    schema: &Schema<'_>,
    options: &Options,
    write: fn(&Grammar<'_>) -> String,
) -> Result<Output> {
    let mut warnings = Warnings::new(schema);
    let grammar = grammar::build::<RelaxNg>(schema, options, &mut warnings)?;
    Ok(Output::new(write(&grammar), warnings))
}
