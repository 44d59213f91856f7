//! Characters that look like syntax, or like nothing at all, and come from word processors and
//! web pages.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected;

/// What `c` is called, if it cannot be seen.
pub(super) fn invisible(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{A0}' | '\u{202F}' => "a non-breaking space",
        '\u{2000}'..='\u{200A}' | '\u{205F}' | '\u{3000}' | '\u{1680}' => "a typographic space",
        '\u{200B}' | '\u{2060}' => "a zero-width space",
        '\u{200C}' | '\u{200D}' => "a zero-width joiner",
        '\u{FEFF}' => "a byte-order mark",
        '\u{AD}' => "a soft hyphen",
        '\u{85}' | '\u{2028}' | '\u{2029}' => "a Unicode line break",
        '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            "a direction mark"
        }
        '\u{7F}'..='\u{9F}' => "a control character",
        _ => return None,
    })
}

pub(super) fn is_curly_quote(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201F}' | '«' | '»' | '\u{2032}' | '\u{2033}' | '\u{B4}')
}

fn curly_quote(scene: &Scene<'_>, c: char) -> Option<Diagnosis> {
    let message = format!("`{c}` (U+{:04X}) is a typographic (curly) quote", u32::from(c));
    is_curly_quote(c).then(|| scene.syntax(message).help("use a straight quote, `\"` or `'`"))
}

pub(super) fn lookalike(scene: &Scene<'_>) -> Option<Diagnosis> {
    // Some invisible characters are name characters, and hide inside a keyword.
    let in_word = scene.word.char_indices().find(|&(_, c)| invisible(c).is_some());
    let (offset, c) = in_word.or(scene.next().map(|c| (0, c)))?;
    let code = u32::from(c);
    if matches!(c, '\u{91}'..='\u{94}') {
        let message = format!(
            "U+{code:04X} is a typographic (curly) quote of windows-1252, read as ISO-8859-1"
        );
        return Some(scene.syntax(message).help("use a straight quote, `\"` or `'`"));
    }
    if let Some(name) = invisible(c) {
        let message = format!("an invisible character stands here: U+{code:04X}, {name}");
        let help =
            if c.is_whitespace() { "type an ordinary space in its place" } else { "delete it" };
        return Some(scene.syntax(message).moved_to(scene.at + offset).help(help));
    }
    if scene.expected == Expected::PublicIdCharacter {
        return None;
    }
    if matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}') {
        let message = format!("`{c}` (U+{code:04X}) is a typographic dash");
        let is_comment = scene.expected == Expected::DeclarationKeyword;
        let help = if is_comment {
            "write `<!-- … -->`, with plain hyphens"
        } else {
            "use plain hyphens, `-`"
        };
        return Some(scene.syntax(message).help(help));
    }
    if let Some(plain) =
        code.checked_sub(0xFEE0).and_then(char::from_u32).filter(char::is_ascii_punctuation)
    {
        let message = format!("`{c}` (U+{code:04X}) is a full-width form");
        return Some(scene.syntax(message).help(format!("write `{plain}`")));
    }
    curly_quote(scene, c)
}
