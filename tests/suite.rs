//! One program, so that it is linked once and its slow tests run side by side. To run one folder,
//! name it: `cargo test --all-features --test suite -- reader::`.

#[cfg(feature = "tokio")]
mod asynchronous;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "generate")]
mod convert;
mod diff;
mod document;
mod documents;
mod project;
mod reader;
mod resolve;
mod schema;
mod support;
mod typed;
