//! What can be wrong in a tag, and the message for each.

use crate::entity::Frame;
use crate::error::{Error, ErrorKind};
use crate::syntax::diagnose::Diagnosis;
use crate::text::chars;
use crate::text::printable::Short;

/// The offsets are in the tag.
#[derive(Clone, Copy, Debug)]
pub(super) enum Mistake {
    /// No name follows the `<`.
    ElementName,
    /// Neither white space nor the tag's end follows a name or a value.
    AfterPart,
    AttributeName,
    /// No `=` follows the attribute whose name starts here.
    Equals {
        name: usize,
    },
    /// No quote follows an `=`.
    Quote,
    /// A `<`, or the end, is in the value that opens here.
    InValue {
        quote: usize,
    },
    /// The attribute has the name of the one that starts here.
    Repeated {
        first: usize,
    },
    /// No name follows the `</`.
    EndName,
    /// No `>` follows an end tag's name.
    EndClose,
}

/// Where parsing a tag stopped, and why. It is an error only if the tag was whole.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TagFailure {
    at: usize,
    mistake: Mistake,
}

impl TagFailure {
    #[inline]
    pub(super) fn new(at: usize, mistake: Mistake) -> Self {
        Self { at, mistake }
    }

    /// The error, for the tag that is the marked text of `top`.
    #[cold]
    pub(crate) fn explain(self, top: &Frame) -> Error {
        let text = top.window.marked();
        let rest = text.get(self.at..).unwrap_or_default();
        if rest.is_empty() || (rest == "/" && !top.window.text[top.window.pos..].starts_with('<')) {
            let message = format!("this tag is not closed before the end of {}", top.describe());
            let help = match self.mistake {
                Mistake::InValue { .. } => {
                    "a value's closing quote is missing, or the file is cut short"
                }
                Mistake::ElementName => "write `&lt;` for the character itself",
                _ => "end it with `>`; or the file may be cut short",
            };
            return top.at_mark().blame(Error::new(ErrorKind::Unclosed, message).with_help(help));
        }
        top.explain(self.diagnose(text, rest))
    }

    fn diagnose(self, text: &str, rest: &str) -> Diagnosis {
        let word = Short(chars::word(rest));
        match self.mistake {
            Mistake::ElementName if word.0.is_empty() => fault(0, "a bare `<` must start a tag")
                .help("write `&lt;` for the character itself"),
            Mistake::ElementName => fault(self.at, &not_a_name(word.0, "an element"))
                .help("rename the element, or write `&lt;` for the `<` itself"),
            Mistake::AfterPart | Mistake::AttributeName | Mistake::EndClose if rest == "<" => {
                let mut unclosed = fault(0, "this tag is not closed before the next one starts");
                unclosed.related = Some((self.at, "the next one starts"));
                unclosed.help("end it with `>`, or write `&lt;` for the `<` itself")
            }
            Mistake::AfterPart | Mistake::AttributeName if rest.starts_with('/') => {
                fault(self.at, "the `/` of an empty element must stand just before its `>`")
                    .help("write `/>`")
            }
            Mistake::AfterPart if text[..self.at].ends_with(['"', '\'']) => {
                after_value(text, self.at)
            }
            Mistake::AfterPart => {
                fault(self.at, &format!("{} cannot be part of a name", found(rest)))
            }
            Mistake::AttributeName if !word.0.is_empty() => {
                fault(self.at, &not_a_name(word.0, "an attribute"))
            }
            Mistake::AttributeName => {
                fault(self.at, &format!("expected an attribute name or `>`, found {}", found(rest)))
            }
            Mistake::Equals { name } => without_equals(text, name, self.at),
            Mistake::Quote => {
                fault(self.at, "an attribute's value must be in quotes").help(quoting(rest))
            }
            Mistake::InValue { quote } => {
                let mut bare = fault(self.at, "an attribute value cannot hold `<`");
                bare.related = Some((quote, "the value starts"));
                bare.help("write `&lt;`, or close the value with its quote")
            }
            Mistake::Repeated { first } => {
                let mut twice = fault(self.at, &format!("duplicate attribute `{word}`"));
                twice.related = Some((first, "it is first given"));
                twice.help("remove one of them")
            }
            Mistake::EndName => fault(
                self.at,
                &format!("expected the element's name just after `</`, found {}", found(rest)),
            ),
            Mistake::EndClose => fault(self.at, &format!("expected `>`, found {}", found(rest)))
                .help("an end tag holds only the element's name"),
        }
    }
}

fn fault(at: usize, message: &str) -> Diagnosis {
    Diagnosis::new(at, Error::new(ErrorKind::Syntax, message))
}

/// For what follows a value's closing quote, `at` that offset of the tag `text`.
fn after_value(text: &str, at: usize) -> Diagnosis {
    let (rest, word) = (&text[at..], chars::word(&text[at..]));
    if !word.is_empty() && rest[word.len()..].starts_with('=') {
        return fault(at, "white space is needed between attributes").help("add a space");
    }
    let escape = if text[..at].ends_with('"') { "&quot;" } else { "&apos;" };
    fault(at, &format!("expected white space or `>` after the value, found {}", found(rest)))
        .help(format!("if the quote before this is part of the value, write `{escape}`; or an earlier value lacks its closing quote"))
}

/// For the attribute that starts at `name` in the tag `text`, and lacks an `=` `at` that offset.
fn without_equals(text: &str, name: usize, at: usize) -> Diagnosis {
    let attribute = Short(chars::word(&text[name..]));
    if text[at..].starts_with(['"', '\'']) {
        return fault(at, &format!("`=` is missing after `{attribute}`")).help("add `=`");
    }
    fault(name, &format!("the attribute `{attribute}` has no value"))
        .help(format!("write `{attribute}=\"…\"`; only HTML can do without"))
}

fn not_a_name(word: &str, owner: &str) -> String {
    format!(
        "`{}` cannot be the name of {owner}, which must start with a letter or `_`",
        Short(word)
    )
}

/// Names the character that `rest` starts with.
fn found(rest: &str) -> String {
    match rest.chars().next() {
        Some(c) if chars::is_space(c) => "white space".into(),
        Some(c) if c.is_ascii_graphic() => format!("`{c}`"),
        Some(c) => format!("`{c}` (U+{:04X})", u32::from(c)),
        None => "the end".into(),
    }
}

/// How to quote the value that `rest` starts with.
fn quoting(rest: &str) -> String {
    if rest.starts_with(['“', '”', '‘', '’', '„', '«', '`']) {
        return "use the straight quotes `\"` or `'`".into();
    }
    let value = rest.split(|c| chars::is_space(c) || matches!(c, '>' | '<' | '"' | '\'')).next();
    format!("write `\"{}\"`", Short(value.unwrap_or_default().trim_end_matches('/')))
}
