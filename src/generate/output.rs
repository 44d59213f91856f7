//! What has been generated, and where it falls short of the DTD.

use super::warning::{Warning, Warnings};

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
        Self { text, companions: Vec::new(), warnings: warnings.finish() }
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
