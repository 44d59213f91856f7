//! Text files that are given in place of a DTD. Binary ones never get as far as the grammar.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::error::ErrorKind;
use crate::location::Source;
use crate::syntax::failure::Expected as E;
use crate::text::chars;

pub(crate) const FETCH_AGAIN: &str =
    "a web page or an error page may have been saved in its place; fetch the DTD again";
const OTHER_LANGUAGE: &str = "that is another schema language; use the DTD, if one is published";
const NAME_THE_DTD: &str = "name the DTD itself, or a document that has a DOCTYPE";

/// The elements that a web page, or a server's error message, may start with.
const HTML_ELEMENTS: [&str; 12] =
    ["html", "head", "body", "title", "meta", "script", "style", "div", "h1", "h2", "center", "br"];

/// The name in the start tag that `text` begins with.
pub(super) fn tag(text: &str) -> Option<&str> {
    text.strip_prefix('<').filter(|tag| chars::name_starts(tag, 0)).map(chars::word)
}

/// What follows the `<!DOCTYPE` that `text` starts with, in any letter case.
pub(super) fn past_doctype(text: &str) -> Option<&str> {
    let (start, rest) = text.split_at_checked("<!DOCTYPE".len())?;
    start.eq_ignore_ascii_case("<!DOCTYPE").then_some(rest)
}

pub(super) fn is_html(text: &str) -> bool {
    match (past_doctype(text), tag(text)) {
        (Some(rest), _) => chars::word(rest.trim_start()).eq_ignore_ascii_case("html"),
        (_, Some(name)) => HTML_ELEMENTS.iter().any(|known| known.eq_ignore_ascii_case(name)),
        _ => false,
    }
}

/// Whether a well-formed DOCTYPE with this `name` and these ids, read from `source`, shows a web
/// page where a DTD was wanted. XHTML has a DTD to read, so it counts only if it is named like one.
pub(crate) fn is_web_page(
    name: &str,
    public_id: Option<&str>,
    system_id: Option<&str>,
    source: &Source,
) -> bool {
    let is_sgml = |id: &str| {
        ["DTD HTML", "DTD W3 HTML"].iter().any(|it| id.to_ascii_uppercase().contains(it))
    };
    name.eq_ignore_ascii_case("html")
        && (system_id.is_none_or(|id| id == "about:legacy-compat")
            || public_id.is_some_and(is_sgml)
            || [".dtd", ".mod", ".ent"]
                .iter()
                .any(|end| source.as_str().to_ascii_lowercase().ends_with(end)))
}

/// Whether `text` looks like a path or a URL.
pub(super) fn is_file_name(text: &str) -> bool {
    let is_extension = |end: &str| {
        (2..=5).contains(&end.len())
            && end.starts_with(|c: char| c.is_ascii_alphabetic())
            && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| is_extension(end));
    let is_url = text.split_once("://").is_some_and(|(scheme, _)| chars::is_name(scheme));
    (has_extension || is_url || text.starts_with("urn:")) && !text.contains(['<', '>', '(', '|'])
}

/// What an XML file is, by the start `tag` of its root, which is called `name`; and the help.
fn vocabulary(name: &str, tag: &str) -> Option<(&'static str, &'static str)> {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    Some(match local {
        "schema" if matches!(prefix, "xs" | "xsd") => ("an XML Schema (XSD)", OTHER_LANGUAGE),
        "schema" if prefix == "sch" || tag.contains("/schematron") => {
            ("a Schematron schema", OTHER_LANGUAGE)
        }
        "schema" if tag.contains("/XMLSchema") => ("an XML Schema (XSD)", OTHER_LANGUAGE),
        "schema" => ("a schema in XML, such as an XML Schema (XSD)", OTHER_LANGUAGE),
        "grammar" | "element" if prefix == "rng" || tag.contains("relaxng.org") => {
            ("a RELAX NG schema", OTHER_LANGUAGE)
        }
        "grammar" if !tag.contains("xmlns=") => ("a RELAX NG schema", OTHER_LANGUAGE),
        "stylesheet" | "transform" if prefix == "xsl" || tag.contains("/XSL/Transform") => {
            ("an XSLT stylesheet", NAME_THE_DTD)
        }
        "catalog" if tag.contains(":xmlns:xml:catalog") => {
            ("an XML catalog", "give it with `--catalog`, beside the DTD or the document")
        }
        _ => return None,
    })
}

/// Whether `text` starts a schema in RELAX NG's compact syntax.
fn is_compact_syntax(text: &str) -> bool {
    let code = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let mut words = code.flat_map(str::split_ascii_whitespace);
    match (words.next(), words.next(), words.next()) {
        (Some("default"), Some("namespace"), _)
        | (Some("namespace" | "datatypes"), _, Some("="))
        | (Some("start"), Some("=" | "|="), _)
        | (Some("grammar"), Some("{"), _)
        | (Some("element"), _, Some("{"))
        | (_, Some("="), Some("element")) => true,
        (Some("include"), Some(file), _) => file.contains(".rnc"),
        _ => false,
    }
}

/// By how a file starts: what it is, and the help.
const PLAIN_FORMATS: [(&[&str], &str, &str); 5] = [
    (
        &["%PDF-1.", "%PDF-2."],
        "a PDF file",
        "if the DTD is printed in it, copy that into a plain text file",
    ),
    (&["{\\rtf"], "a rich text (RTF) file", "save it as plain text"),
    (
        &["From: <Saved by", "MIME-Version:"],
        "a saved web page or a mail message (MIME)",
        FETCH_AGAIN,
    ),
    (&["version https://git-lfs."], "a Git LFS pointer", "fetch the file with `git lfs pull`"),
    (
        &["HTTP/1.", "HTTP/2"],
        "an HTTP response",
        "remove the header lines, up to the first blank line",
    ),
];

/// What a file that is not XML is, by the `text` that it starts with; and the help.
fn plain_format(text: &str) -> Option<(&'static str, &'static str)> {
    let mut known = PLAIN_FORMATS.iter();
    if let Some(&(_, what, help)) =
        known.find(|(starts, ..)| starts.iter().any(|it| text.starts_with(it)))
    {
        Some((what, help))
    } else if text
        .strip_prefix(['{', '['])
        .is_some_and(|rest| rest.trim_start().starts_with(['"', '{']))
    {
        Some(("JSON", "it may be a JSON Schema, or a server's error message; use the DTD"))
    } else {
        is_compact_syntax(text).then_some(("a RELAX NG schema in compact syntax", OTHER_LANGUAGE))
    }
}

pub(super) fn named(scene: &Scene<'_>) -> Option<Diagnosis> {
    let rest = Some(scene.rest).filter(|_| matches!(scene.expected, E::Doctype | E::Markup))?;
    let (what, help) = match tag(rest) {
        _ if is_html(rest) => ("an HTML page", FETCH_AGAIN),
        Some(name) => vocabulary(name, rest)?,
        None => plain_format(rest)?,
    };
    let is_rootless = scene.expected == E::Doctype && tag(rest).is_some();
    Some(if is_rootless {
        scene
            .error(
                ErrorKind::MissingDoctype,
                format!("this is {what}, not a DTD, and has no DOCTYPE"),
            )
            .help(help)
    } else if scene.expected == E::Doctype && is_html(rest) {
        let help = format!("{help}; XHTML needs `<!DOCTYPE`, in capitals");
        scene.syntax(format!("this is {what}, not a DTD")).help(help)
    } else {
        scene.syntax(format!("this is {what}, not a DTD")).help(help)
    })
}
