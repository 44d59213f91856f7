//! The state machine of a whole document. It does no I/O.

mod elements;
mod namespaces;
mod open;
mod outside;
mod parser;
mod reference;
mod text;
mod token;
mod undeclared;

pub(crate) use self::namespaces::Namespaces;
pub(crate) use self::parser::DocumentParser;
pub(crate) use self::token::Token;
pub(crate) use self::undeclared::{advice, html_code_point};
