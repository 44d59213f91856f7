//! Generated Rust types. `.ci/types` has rustfmt, clippy and rustdoc judge them too.

#[cfg(feature = "generate")]
mod compiled;
#[cfg(feature = "generate")]
mod generated;
#[cfg(feature = "generate")]
mod random;
mod reading;
mod records;
mod writing;

/// The types of `shapes.dtd`.
#[allow(unreachable_pub)]
mod shapes {
    include!("shapes.rs");
}

use dtdstream::xml::{FromXml, Reader};

fn read<T: FromXml>(text: &str) -> dtdstream::Result<T> {
    T::from_xml(&mut Reader::from_text(text))
}
