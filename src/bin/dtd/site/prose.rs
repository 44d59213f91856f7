//! Text from a DTD, made fit to read on a page.

use maud::{Markup, html};

use crate::terminal::Escaped;

/// `text` with its control characters and direction marks spelled out.
pub(super) fn visible(text: &str) -> String {
    Escaped(text).to_string()
}

/// A name or a summary, cut if it is very long, since many pages may repeat it.
pub(super) fn short(text: &str) -> String {
    match text.char_indices().nth(120) {
        Some((end, _)) => visible(&text[..end]) + "…",
        None => visible(text),
    }
}

/// Markup or replacement text, with its lines kept.
pub(super) fn preformatted(text: &str) -> Markup {
    let lines: Vec<_> = text.lines().map(|line| visible(&line.replace('\t', "    "))).collect();
    html! { pre tabindex="0" { code { (lines.join("\n")) } } }
}

/// A comment as paragraphs. Its lines were broken for an editor, so they flow together again.
pub(super) fn documentation(text: Option<&str>) -> Markup {
    html! {
        @for paragraph in paragraphs(text.unwrap_or_default()) {
            p.prose.heading[is_heading(&paragraph)].address[is_address(&paragraph)] dir="auto" { (paragraph) }
        }
    }
}

/// The first sentence of a comment.
pub(super) fn summary(text: Option<&str>) -> String {
    let first = paragraphs(text.unwrap_or_default()).into_iter().next().unwrap_or_default();
    short(first.split_inclusive(". ").next().unwrap_or_default().trim_end())
}

fn paragraphs(text: &str) -> Vec<String> {
    let (mut paragraphs, mut is_open) = (Vec::<String>::new(), false);
    // DocBook marks its descriptions so.
    for line in text.strip_prefix("doc:").unwrap_or(text).lines().map(str::trim) {
        match paragraphs.last_mut() {
            _ if line.is_empty() => {}
            Some(last) if is_open && !starts_item(line) && !is_address(line) => {
                last.extend([" ", line])
            }
            _ => paragraphs.push(line.into()),
        }
        let is_title = paragraphs.len() == 1 && paragraphs[0] == line && is_heading(line);
        is_open = !line.is_empty() && !is_title && !is_address(line);
    }
    paragraphs
}

/// Whether it is in capitals, as the first line of a comment often is.
fn is_heading(line: &str) -> bool {
    line.contains(char::is_uppercase) && !line.contains(char::is_lowercase)
}

fn is_address(line: &str) -> bool {
    line.contains("://") && !line.contains(' ')
}

/// Whether a line starts with a bullet, a number or a label, as `- `, `2) ` or `Note: `.
fn starts_item(line: &str) -> bool {
    let word = line.split(' ').next().unwrap_or(line);
    let is_number = |text: &str| (1..3).contains(&text.len()) && text.parse::<u8>().is_ok();
    matches!(word, "-" | "*" | "•")
        || word.strip_suffix(['.', ')']).is_some_and(is_number)
        || (word.ends_with(':') && word.starts_with(char::is_uppercase))
}
