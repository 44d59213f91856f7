//! The events that come before the root element.

use std::borrow::Cow;

use super::spot::{Spot, spotted};
use crate::decl::span::Span;
use crate::location::Location;
use crate::syntax::xml_decl::{self, XmlDecl};
use crate::xml::dtd::Dtd;

/// The XML declaration: `<?xml version="1.0" encoding="UTF-8"?>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct XmlDeclaration<'a> {
    /// All of it. It has been parsed once, so it is right.
    pub(super) text: Cow<'a, str>,
    pub(super) spot: Spot<'a>,
}

spotted!(XmlDeclaration);

impl XmlDeclaration<'_> {
    /// The version, such as `1.0`. Every `1.x` is read by the rules of XML 1.0.
    pub fn version(&self) -> &str {
        self.part(|parts| parts.version).unwrap_or_default()
    }

    /// The encoding's name, as written. The reader has already decoded the text.
    pub fn encoding(&self) -> Option<&str> {
        self.part(|parts| parts.encoding)
    }

    /// Whether it says `standalone="yes"`.
    pub fn is_standalone(&self) -> bool {
        self.part(|parts| parts.standalone) == Some("yes")
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> XmlDeclaration<'static> {
        XmlDeclaration { text: self.text.into_owned().into(), spot: self.spot.into_owned() }
    }

    fn part(&self, which: fn(XmlDecl) -> Option<Span>) -> Option<&str> {
        Some(which(xml_decl::parse(&self.text).ok()?)?.of(&self.text))
    }
}

/// A DOCTYPE that has been read to its end, external subset and all. Equality is that of its name
/// and its ids.
#[derive(Clone, Debug)]
pub struct Doctype<'a> {
    pub(super) head: Cow<'a, crate::decl::doctype::Doctype<'static>>,
    pub(super) dtd: Cow<'a, Dtd>,
}

impl Doctype<'_> {
    /// The name that it gives the root element.
    pub fn name(&self) -> &str {
        self.head.name()
    }

    /// The public id of the external subset.
    pub fn public_id(&self) -> Option<&str> {
        self.head.public_id()
    }

    /// The system id of the external subset, as written.
    pub fn system_id(&self) -> Option<&str> {
        self.head.system_id()
    }

    /// Where it starts.
    pub fn location(&self) -> Option<Location> {
        self.head.location()
    }

    /// The DTD that the document is read with, as [`Reader::dtd`](crate::xml::Reader::dtd) gives it.
    pub fn dtd(&self) -> &Dtd {
        &self.dtd
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> Doctype<'static> {
        Doctype { head: Cow::Owned(self.head.into_owned()), dtd: Cow::Owned(self.dtd.into_owned()) }
    }
}

impl PartialEq for Doctype<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.head == other.head
    }
}

impl Eq for Doctype<'_> {}
