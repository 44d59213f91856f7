//! What has been generated, and where it falls short of the DTD.

use std::fmt;

use foldhash::HashSet;

use crate::location::Location;

/// The files that have been generated, as text. Nothing has been written to disk.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Output {
    pub(super) text: String,
    /// The name and the text of each.
    pub(super) companions: Vec<(String, String)>,
    pub(super) warnings: Vec<Warning>,
}

impl Output {
    /// An output of one file.
    pub(super) fn new(text: String, warnings: Warnings) -> Self {
        Self { text, companions: Vec::new(), warnings: warnings.in_order }
    }

    /// The main file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name and the text of each other file that the main one needs in its folder. A name is
    /// that of the [main file](super::Options::file_name) with some ASCII letters and digits added.
    pub fn companions(&self) -> impl ExactSizeIterator<Item = (&str, &str)> + Clone {
        self.companions.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    /// What the DTD says and the output does not.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &Warning> + Clone {
        self.warnings.iter()
    }
}

/// Something that the DTD says and an [`Output`] does not. It displays as its place and its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    name: &'static str,
    message: String,
    location: Option<Location>,
}

impl Warning {
    /// The stable name of its kind, such as `wider-model`. The manual lists them.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What is lost, and what the output has instead.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The first declaration that it concerns, if there is one.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        f.write_str(&self.message)
    }
}

/// Collects warnings, each message once.
#[derive(Default)]
pub(super) struct Warnings {
    in_order: Vec<Warning>,
    messages: HashSet<String>,
}

impl Warnings {
    pub(super) fn add(&mut self, name: &'static str, message: String, location: Option<Location>) {
        if self.messages.insert(message.clone()) {
            self.in_order.push(Warning { name, message, location });
        }
    }
}
