//! From bytes to checked text: sniffing, decoding, line ends, legal characters, and the window.

mod binary;
mod clean;
mod codec;
mod decoder;
pub(crate) mod encoding;
pub(crate) mod fault;
pub(crate) mod hints;
pub(crate) mod lines;
mod sniff;
pub(crate) mod supply;
pub(crate) mod window;
