//! The whole of a generated file.

use super::code::Code;
use super::types::Shape;
use super::{containment, elements, enums, structs};
use crate::error::Result;
use crate::generate::options::Options;
use crate::generate::output::Output;
use crate::generate::warning::Warnings;
use crate::schema::Schema;

/// Rust types for the elements of `schema`, as one file for `include!` or a module. They implement
/// [`FromXml`](crate::xml::FromXml) and [`ToXml`](crate::xml::ToXml).
///
/// If the DTD was read with [`record_origins`](crate::Options::record_origins), its parameter
/// entities name the types of groups, and give shared structs of attributes.
///
/// ```
/// use dtdstream::{Document, Schema, generate};
///
/// let document: Document = "<!ELEMENT note (to+)> <!ELEMENT to (#PCDATA)>".parse()?;
/// let output = generate::rust(&Schema::new(&document), &generate::Options::new())?;
/// assert!(output.text().contains("pub struct Note {\n    pub to: Vec<String>,\n}"));
/// # Ok::<(), dtdstream::Error>(())
/// ```
///
/// # Errors
///
/// If a root is not declared. With [`ErrorKind::Unconvertible`](crate::ErrorKind::Unconvertible) if no
/// element is, or the groups of a model are more than 256 deep.
pub fn rust(schema: &Schema<'_>, options: &Options) -> Result<Output> {
    let mut warnings = Warnings::new(schema);
    let mut types = elements::types(schema, options, &mut warnings)?;
    containment::add_boxes(&mut types);
    let has_default = containment::defaults(&types);

    let mut code = Code::new(options.serde);
    code.line("// Generated from a DTD by dtdstream. To change it, generate it again.");
    code.line("");
    code.line("use dtdstream::xml::typed;");
    for id in types.in_reading_order() {
        let it = &types[id];
        code.line("");
        code.docs(&it.docs);
        match &it.shape {
            Shape::Struct(shape) => {
                structs::write(&mut code, &it.name, shape, has_default[id], &types);
            }
            Shape::Choice(choice) => enums::write_choice(&mut code, &it.name, choice, &types),
            Shape::Enumeration(values) => enums::write_enumeration(&mut code, &it.name, values),
        }
    }
    Ok(Output::new(code.finish(), warnings))
}
