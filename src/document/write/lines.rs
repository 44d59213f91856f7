//! Putting each piece of markup on a line of its own.

use std::fmt::{self, Display};

pub(super) struct Lines<'a, 'b> {
    f: &'a mut fmt::Formatter<'b>,
    /// Whether the lines, if there are any, stand between the brackets of a DOCTYPE.
    in_brackets: bool,
    started: bool,
    /// How many blank lines are owed before the next line.
    blank: usize,
}

impl<'a, 'b> Lines<'a, 'b> {
    pub(super) fn new(f: &'a mut fmt::Formatter<'b>, in_brackets: bool) -> Self {
        Self { f, in_brackets, started: false, blank: 0 }
    }

    pub(super) fn line(&mut self, markup: impl Display) -> fmt::Result {
        match (self.started, self.in_brackets) {
            (true, _) => (0..=self.blank).try_for_each(|_| self.f.write_str("\n"))?,
            (false, true) => self.f.write_str(" [\n")?,
            (false, false) => {}
        }
        (self.started, self.blank) = (true, 0);
        write!(self.f, "{markup:#}")
    }

    /// Goes on with the current line.
    pub(super) fn append(&mut self, text: impl Display) -> fmt::Result {
        write!(self.f, "{text}")
    }

    /// Asks for at least `count` blank lines before the next line, if one comes.
    pub(super) fn leave_blank(&mut self, count: usize) {
        self.blank = self.blank.max(count);
    }

    pub(super) fn finish(self) -> fmt::Result {
        match (self.started, self.in_brackets) {
            (false, _) => Ok(()),
            (true, false) => self.f.write_str("\n"),
            (true, true) => self.f.write_str("\n]"),
        }
    }
}
