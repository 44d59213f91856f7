//! Characters and bytes: what XML calls them, and how to find them quickly.

pub(crate) mod boundary;
pub(crate) mod chars;
pub(crate) mod copy;
pub(crate) mod display;
pub(crate) mod printable;
pub(crate) mod scan;
pub(crate) mod small_name;
pub(crate) mod speller;
pub(crate) mod words;
pub(crate) mod work;
