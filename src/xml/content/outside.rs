//! What cannot stand where it does: text outside the root element, and stray `<!` anywhere.

use crate::entity::Frame;
use crate::error::{Error, ErrorKind, Result};
use crate::machine::Step;
use crate::syntax::keywords;
use crate::text::boundary::Boundaries;
use crate::text::chars;
use crate::text::printable::Short;

/// The most text that is awaited in order to explain what is wrong.
const LOOKAHEAD: usize = 256;

/// How far a document has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    BeforeDoctype,
    AfterDoctype,
    Root,
    AfterRoot,
}

/// The error for the text at the mark of `top`, or a need for more of it, since it may also be the
/// start of something right. The message is made from the same stretch however the input was cut.
#[cold]
pub(super) fn stray(top: &Frame, part: Part) -> Result<Step> {
    let rest = &top.window.text[top.window.mark..];
    let most = rest.boundary_after(LOOKAHEAD);
    let end = rest[..most].find('>').map(|at| at + 1);
    // A fault further on is not this one's business.
    if end.is_none()
        && most < LOOKAHEAD
        && top.expects_more().or_else(|fault| could_be_markup(rest, fault))?
    {
        return Ok(Step::NeedInput);
    }
    let text = &rest[..end.unwrap_or(most)];
    let (message, help) = match text.strip_prefix("<!") {
        Some(declaration) => stray_declaration(declaration, part),
        None => stray_text(text, part),
    };
    Err(top.at_mark().blame(Error::new(ErrorKind::Syntax, message).with_help(help)))
}

/// `fault` is the error if it cuts short what may be right so far.
fn could_be_markup(rest: &str, fault: Error) -> Result<bool> {
    let is_cut = ["<!--", "<![CDATA[", "<!DOCTYPE"].iter().any(|opener| opener.starts_with(rest));
    if is_cut { Err(fault) } else { Ok(false) }
}

/// The message and the help for `text`, which follows a `<!`.
fn stray_declaration(text: &str, part: Part) -> (String, &'static str) {
    let keyword = chars::word(text);
    if keyword == "DOCTYPE" {
        return (
            "a DOCTYPE cannot stand here".into(),
            "a document has at most one, before its root element",
        );
    }
    if keyword.eq_ignore_ascii_case("DOCTYPE") {
        let help = "write `<!DOCTYPE`; if this is a web page, it is HTML and not XML";
        return (format!("`<!{keyword}` must be in capitals"), help);
    }
    if keywords::DECLARATIONS.contains(&keyword) {
        let help = match part {
            Part::BeforeDoctype => {
                "this looks like a DTD and not a document: `dtd check` reads those"
            }
            _ => "move it between the `[` and `]` of the DOCTYPE",
        };
        return (format!("`<!{keyword}` cannot stand outside a DTD"), help);
    }
    if text.starts_with("[CDATA[") {
        return ("a CDATA section cannot stand outside the root element".into(), "move it inside");
    }
    if text.starts_with('[') {
        return (
            "expected `<![CDATA[`".into(),
            "write it in capitals and with no spaces; only a DTD has other sections",
        );
    }
    (
        "expected a comment or a CDATA section after `<!`".into(),
        "a comment starts with `<!--`; write `&lt;` for the `<` itself",
    )
}

/// The message and the help for `text`, which is outside the root element.
fn stray_text(text: &str, part: Part) -> (String, &'static str) {
    if let Some(name) = text.strip_prefix("</").map(chars::word) {
        return (
            format!("`</{}>` ends no element", Short(name)),
            "remove it, or add its start tag",
        );
    }
    match part {
        Part::AfterRoot if text.starts_with('<') && chars::name_starts(text, 1) => (
            format!("`{}` is a second root element", Short(chars::word(&text[1..]))),
            "a document has one; wrap them in another, or see whether an end tag came too early",
        ),
        Part::AfterRoot => {
            ("there is text after the root element".into(), "remove it, or move it inside")
        }
        Part::BeforeDoctype if text.contains("<?xml") => (
            "there is text before the XML declaration".into(),
            "remove it: nothing may stand before `<?xml`",
        ),
        _ => (
            "there is text before the root element; is this XML?".into(),
            "a document starts with `<`",
        ),
    }
}

/// The error for an input that ends at the mark of `top`, before any element.
#[cold]
pub(super) fn no_root(top: &Frame) -> Error {
    let message = match top.window.consumed() {
        0 => "the file is empty, so it has no root element",
        _ => "the document has no root element",
    };
    top.at_mark().blame(Error::new(ErrorKind::Syntax, message))
}
