//! `[15] Comment` and `[16] PI`.

use std::borrow::Cow;
use std::fmt;

use crate::location::Place;
use crate::text::chars;

/// A comment: `<!-- text -->`.
#[derive(Clone)]
pub struct Comment<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) spacing: Spacing,
    pub(crate) place: Place<'a>,
}

/// How far a comment starts from the end of what comes before it, which no location tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// On the line where other markup has just ended.
    SameLine,
    NextLine,
    /// After a blank line, or after nothing.
    Apart,
}

located!(Comment, [text], [spacing]);
debug_as_written!(Comment, ProcessingInstruction);

impl Comment<'_> {
    /// All that stands between `<!--` and `-->`.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Comment<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Comment<'_> {}

/// Lenient reading can give a comment that holds `--` or ends with `-`. A space is written after
/// such a hyphen, so that the output is well-formed.
impl fmt::Display for Comment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<!--")?;
        let mut pieces = self.text.split_inclusive('-').peekable();
        while let Some(piece) = pieces.next() {
            f.write_str(piece)?;
            if piece.ends_with('-') && pieces.peek().is_none_or(|next| *next == "-") {
                f.write_str(" ")?;
            }
        }
        f.write_str("-->")
    }
}

/// A processing instruction: `<?target data?>`.
#[derive(Clone)]
pub struct ProcessingInstruction<'a> {
    /// All that stands between `<?` and `?>`.
    pub(crate) text: Cow<'a, str>,
    pub(crate) place: Place<'a>,
}

located!(ProcessingInstruction, [text], []);

impl ProcessingInstruction<'_> {
    /// The name of the application that it is for.
    pub fn target(&self) -> &str {
        chars::word(&self.text)
    }

    /// What follows the target and the white space after that. It may be empty.
    pub fn data(&self) -> &str {
        self.text[self.target().len()..].trim_start_matches(chars::is_space)
    }
}

impl PartialEq for ProcessingInstruction<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.target() == other.target() && self.data() == other.data()
    }
}

impl Eq for ProcessingInstruction<'_> {}

impl fmt::Display for ProcessingInstruction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.data() {
            "" => write!(f, "<?{}?>", self.target()),
            data => write!(f, "<?{} {data}?>", self.target()),
        }
    }
}
