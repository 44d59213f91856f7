//! Where each thing is described. An address is relative to the site's folder, and needs no escaping
//! in a URL.

use std::collections::HashMap;
use std::fmt::Write;

/// A name is cut to about this many bytes of file name.
const LONGEST: usize = 80;

/// The kinds of thing that have names. Each has a page that lists them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Element,
    Attribute,
    ParameterEntity,
    Entity,
    Notation,
}

impl Kind {
    pub(super) const ALL: [Self; 5] =
        [Self::Element, Self::Attribute, Self::ParameterEntity, Self::Entity, Self::Notation];

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Element => "Element",
            Self::Attribute => "Attribute",
            Self::ParameterEntity => "Parameter entity",
            Self::Entity => "Entity",
            Self::Notation => "Notation",
        }
    }

    pub(super) fn plural(self) -> &'static str {
        match self {
            Self::Element => "Elements",
            Self::Attribute => "Attributes",
            Self::ParameterEntity => "Parameter entities",
            Self::Entity => "Entities",
            Self::Notation => "Notations",
        }
    }

    pub(super) fn list(self) -> &'static str {
        match self {
            Self::Element => "index.html",
            Self::Attribute => "attributes.html",
            Self::ParameterEntity => "parameter-entities.html",
            Self::Entity => "entities.html",
            Self::Notation => "notations.html",
        }
    }

    /// The folder with a page for each, unless each is a row of the list.
    pub(super) fn folder(self) -> Option<&'static str> {
        match self {
            Self::Element => Some("elements"),
            Self::Attribute => Some("attributes"),
            Self::ParameterEntity => Some("parameter-entities"),
            Self::Entity | Self::Notation => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Addresses<'s>(HashMap<(Kind, &'s str), String>);

impl<'s> Addresses<'s> {
    pub(super) fn add(&mut self, kind: Kind, name: &'s str) {
        let stem = stem(name, self.0.len());
        self.0.entry((kind, name)).or_insert_with(|| match kind.folder() {
            Some(folder) => format!("{folder}/{stem}.html"),
            None => format!("{}#_{stem}", kind.list()),
        });
    }

    pub(super) fn get<'a>(&'a self, kind: Kind, name: &'a str) -> Option<&'a str> {
        let addresses: &'a HashMap<(Kind, &'a str), String> = &self.0;
        addresses.get(&(kind, name)).map(String::as_str)
    }

    /// The `id` of a row in a list.
    pub(super) fn anchor<'a>(&'a self, kind: Kind, name: &'a str) -> Option<&'a str> {
        Some(self.get(kind, name)?.split_once('#')?.1)
    }
}

/// Spells `name` in lower-case ASCII, so that no file system takes two names for one. After a `~`
/// comes a capital, `-` for a colon, or six digits of a code point. A long name is cut, and gets
/// `~~` and the `serial` number.
fn stem(name: &str, serial: usize) -> String {
    let mut stem = String::new();
    for (at, c) in name.char_indices() {
        if stem.len() >= LONGEST {
            return format!("{stem}~~{serial}");
        }
        // Writing to a string cannot fail.
        let _ = match c {
            'A'..='Z' => write!(stem, "~{}", c.to_ascii_lowercase()),
            ':' => write!(stem, "~-"),
            'a'..='z' | '0'..='9' | '-' | '_' | '.' if at > 0 || !is_device(name) => {
                stem.write_char(c)
            }
            _ => write!(stem, "~{:06x}", u32::from(c)),
        };
    }
    stem
}

/// Windows has no file of such a name, whatever its extension.
fn is_device(name: &str) -> bool {
    let base = name.split('.').next().unwrap_or(name).as_bytes();
    matches!(
        base,
        b"con"
            | b"prn"
            | b"aux"
            | b"nul"
            | [b'c', b'o', b'm', b'0'..=b'9']
            | [b'l', b'p', b't', b'0'..=b'9']
    )
}
