//! Text that stands where a declaration should start.

use super::diagnosis::Diagnosis;
use super::other_formats::{FETCH_AGAIN, is_file_name, past_doctype, tag};
use super::scene::Scene;
use crate::error::ErrorKind;
use crate::syntax::failure::Expected::{Doctype, InternalMarkup, Markup};
use crate::syntax::keywords::{ATTRIBUTE_TYPES, DECLARATIONS};
use crate::text::chars;
use crate::text::printable::Short;

/// Markup whose first characters are not quite right, as in `!ELEMENT` or `<<?xml`.
pub(super) fn opener(scene: &Scene<'_>) -> Option<Diagnosis> {
    let rest =
        Some(scene.rest).filter(|_| matches!(scene.expected, Markup | InternalMarkup | Doctype))?;
    let body = rest.trim_start_matches(['<', '!', '?', '[', ' ']);
    let (written, word) = (&rest[..rest.len() - body.len()], chars::word(body));
    let (capitals, after) = (word.to_ascii_uppercase(), &body[word.len()..]);
    // A word in small letters may be prose, and with an attribute after it an element's name.
    let is_keyword = word == capitals || (!written.is_empty() && !after.contains('='));
    let meant = match capitals.as_str() {
        "DOCTYPE" if written == "<!" => return None,
        _ if written == "<<!" || written.starts_with("[<") || written.starts_with("[ ") => {
            return None;
        }
        "XML" if ["version", "encoding"].contains(&chars::word(after.trim_start())) => {
            "<?xml".into()
        }
        "INCLUDE" | "IGNORE" if after.trim_start().starts_with('[') => format!("<![{capitals}"),
        keyword if keyword == "DOCTYPE" || DECLARATIONS.contains(&keyword) => {
            (is_keyword && after.starts_with(chars::is_space)).then(|| format!("<!{keyword}"))?
        }
        "" if body.starts_with('%') && written.contains('[') && written != "[" => "<![".into(),
        _ if word.starts_with("--") && !word.ends_with("--") | !after.starts_with('>') => {
            return Some(
                scene
                    .syntax("this is not how a comment starts in a DTD")
                    .help("write `<!-- … -->`"),
            );
        }
        _ => return None,
    };
    let message =
        format!("this markup starts with `{}`", Short(&rest[..written.len() + word.len()]));
    Some(scene.syntax(format!("{message}, not `{meant}`")).help(format!("write `{meant}`")))
}

/// Something that belongs in a document.
pub(super) fn document(scene: &Scene<'_>) -> Option<Diagnosis> {
    let is_doctype = past_doctype(scene.rest).is_some();
    Some(match (scene.expected, tag(scene.rest)) {
        (Doctype, _) if is_doctype => scene
            .syntax("XML keywords are case-sensitive, and `DOCTYPE` must be in capitals")
            .help("write `<!DOCTYPE`"),
        (Doctype, Some(_)) => scene
            .error(ErrorKind::MissingDoctype, "this document has no DOCTYPE, so there is no DTD to read")
            .help("name the DTD file itself, or add a `<!DOCTYPE …>` before the root element"),
        (Markup, _) if is_doctype => scene
            .syntax("a DOCTYPE cannot stand inside a DTD")
            .help("a DTD file holds bare declarations: remove `<!DOCTYPE … [` and its `]>`"),
        (InternalMarkup, _) if is_doctype => scene
            .syntax("a DOCTYPE cannot stand inside a DTD")
            .help("a document has one DOCTYPE: put all the declarations in the first"),
        (Markup | InternalMarkup, Some(name)) => scene
            .syntax(format!("expected a declaration, found the tag `<{}`", Short(name)))
            .help(match scene.expected {
                InternalMarkup => "close the DOCTYPE with `]>` before this",
                _ => "a DTD holds only declarations; a document holds its own in `<!DOCTYPE root [ … ]>`",
            }),
        _ => return None,
    })
}

/// By how the text starts: the message, and the help. The first that fits is taken.
const SCRAPS: [(&[&str], &str, &str); 18] = [
    (
        &["]]>"],
        "this `]]>` closes no conditional section",
        "remove it, or add the `<![INCLUDE[` that it closes",
    ),
    (&["]]", "] ]"], "a conditional section ends with exactly `]]>`", "write `]]>`"),
    (
        &["]"],
        "this `]` closes nothing",
        "a section ends with `]]>`; a `]>` left over from a DOCTYPE must go",
    ),
    (&["["], "this `[` opens nothing", "remove it; a section starts with `<![INCLUDE[`"),
    (
        &["-->"],
        "this `-->` closes no comment",
        "comments do not nest: remove it, or the inner comment",
    ),
    (
        &["<!-", "<-", "//", "/*", "#"],
        "this is not how a comment starts in a DTD",
        "write `<!-- … -->`",
    ),
    (
        &["<<<<<<<", "=======", ">>>>>>>"],
        "this is the mark of a conflict, left by a merge",
        "keep one side of the conflict, and remove the marks",
    ),
    (
        &["```"],
        "this is the fence of a Markdown code block",
        "remove this line and the closing fence",
    ),
    (&["</"], "a declaration has no end tag", "remove it"),
    (&["<<"], "`<` is written twice", "remove the spare `<`"),
    (&["< "], "markup cannot have a space after its `<`", "remove the space"),
    (
        &["&lt;!", "&lt;?"],
        "this text has been escaped for a web page",
        "turn each `&lt;` and `&gt;` back into `<` and `>`",
    ),
    (
        &["&"],
        "a `&` reference cannot stand between declarations",
        "only a parameter entity, `%name;`, can be referred to here",
    ),
    (&["ï»¿"], "this is a byte-order mark that was saved as text", "delete these three characters"),
    (&[";", ","], "nothing but white space stands between declarations", "remove it"),
    (
        &["\">", "'>"],
        "this quote stands outside any declaration",
        "a literal above may lack its closing quote, or hold a quote of its own kind",
    ),
    (
        &["\\n", "\\r", "\\t"],
        "this is an escape from a program's string",
        "write the white space itself",
    ),
    (&[">"], "this `>` closes nothing", "remove it"),
];

/// The first line of text that stands between declarations.
fn stray_line<'a>(scene: &Scene<'a>) -> Option<&'a str> {
    let line = scene.rest.lines().next()?.trim_ascii_end();
    (matches!(scene.expected, Markup | InternalMarkup) && !line.starts_with('%')).then_some(line)
}

/// Whether the text goes on to `closer` with no markup starting on the way.
fn runs_to(scene: &Scene<'_>, closer: &str) -> bool {
    scene.rest.ends_with(closer) && !scene.rest.contains('<')
}

/// Whether `text` starts like a `[53] AttDef`.
fn is_attribute_definition(text: &str) -> bool {
    let after_name = &text[chars::word(text).len()..];
    let kind = after_name.trim_start_matches(chars::is_space);
    let is_enumeration = kind.starts_with('(')
        && (kind.contains(['|', '#', '"', '\'']) && !kind.contains("#PCDATA"));
    let has_default = ["#IMPLIED", "#REQUIRED", "#FIXED"].iter().any(|word| kind.contains(word));
    chars::name_starts(text, 0)
        && (is_enumeration
            || (kind.starts_with('%') && has_default)
            || ATTRIBUTE_TYPES.contains(&chars::word(kind)))
}

/// The rest of a declaration or a comment that has ended too soon, or was never begun.
pub(super) fn remainder(scene: &Scene<'_>) -> Option<Diagnosis> {
    let line = stray_line(scene)?;
    let is_default = matches!(scene.word, "#REQUIRED" | "#IMPLIED" | "#FIXED");
    let (message, help) = if is_attribute_definition(scene.rest.split('<').next()?) || is_default {
        (
            "this attribute definition stands outside any ATTLIST",
            "if a `>` ends the list above too soon, remove it; or else start a new list, with `<!ATTLIST` and the element's name",
        )
    } else if line.starts_with(['(', ')', '|', '*', '+'])
        && (line.ends_with(['>', '|', ',', ')', '*', '+', '?']) || line.starts_with('|'))
        || (line.starts_with(',') && line.len() > 1 && !line.contains('<'))
        || scene.word == "#PCDATA"
    {
        (
            "this part of a content model stands outside any declaration",
            "if a `>` ends the declaration above too soon, remove it; or else start one, with `<!ELEMENT` and the element's name",
        )
    } else if !line.starts_with(['-', ']', '>']) && runs_to(scene, "-->") {
        (
            "this text ends with `-->`, but is in no comment",
            "start it with `<!--`; if it belongs to the comment above, remove the `-->` that ends that too soon",
        )
    } else {
        return None;
    };
    Some(scene.syntax(message).help(help))
}

/// Whether `line` is what a server sends in place of a file that it does not give.
fn is_server_error(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    let has_status =
        matches!(line.as_bytes(), [b'4' | b'5', b'0'..=b'2', b'0'..=b'9', b' ' | b':', ..]);
    has_status
        || ["not found", "forbidden", "access denied", "too many requests"]
            .iter()
            .any(|it| line.starts_with(it))
}

pub(super) fn scrap(scene: &Scene<'_>) -> Option<Diagnosis> {
    let line = stray_line(scene)?;
    let known =
        SCRAPS.iter().find(|(starts, ..)| starts.iter().any(|start| line.starts_with(start)));
    Some(match known {
        _ if line.starts_with('>') && scene.expected == InternalMarkup => scene
            .syntax("this `>` closes nothing")
            .help("remove it; or, if the DOCTYPE ends here, write `]>`"),
        Some((_, message, help)) => scene.syntax(message).help(help),
        None if is_file_name(line) && !line.contains([' ', '%']) => {
            let name = Short(line);
            scene.syntax(format!("expected declarations, found the file name `{name}`")).help(format!(
                "an entity that loads a file needs `SYSTEM`, as in `<!ENTITY % name SYSTEM \"{name}\">`"
            ))
        }
        None if line.starts_with('?') && runs_to(scene, "?>") => {
            scene.hint("a processing instruction starts with `<?`")
        }
        None if is_server_error(line) => scene.hint(FETCH_AGAIN),
        None if runs_to(scene, ">") => scene.hint(
            "this looks like the end of a declaration: remove the `>` that ends the one above too soon, or add its start",
        ),
        None if scene.word.is_empty() => return None,
        None if scene.following().starts_with(';') => {
            scene.hint(format!("a reference starts with `%`: write `%{};`", Short(scene.word)))
        }
        None if scene.rest[scene.word.len()..].starts_with("<!") => scene.hint("remove it"),
        None => scene.hint("plain text cannot stand in a DTD: put it in `<!-- … -->`"),
    })
}
