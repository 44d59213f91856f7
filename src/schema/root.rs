//! Finding an element that a user has named as a root.

use super::element::SchemaElement;
use super::view::Schema;
use crate::error::{Error, ErrorKind, Result};
use crate::text::printable::Short;
use crate::text::words::did_you_mean;

pub(crate) fn declared_root<'s>(schema: &'s Schema<'_>, name: &str) -> Result<SchemaElement<'s>> {
    schema.element(name).ok_or_else(|| {
        let message = format!("the root element `{}` is not declared", Short(name));
        let error = Error::new(ErrorKind::UndeclaredRoot, message);
        match schema.nearest_element(name) {
            Some(nearest) => error.with_help(did_you_mean(nearest.name())),
            None => error,
        }
    })
}
