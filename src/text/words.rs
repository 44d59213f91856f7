//! Lists of names in messages.

use crate::text::printable::Short;

/// A list is cut to this many.
pub(crate) const MOST: usize = 6;

/// The first few `names`, quoted, with `conjunction` before the last or before a count of the rest.
pub(crate) fn list<'a>(names: impl ExactSizeIterator<Item = &'a str>, conjunction: &str) -> String {
    // "One other" would be no shorter than its name.
    let shown = if names.len() > MOST + 1 { MOST } else { names.len() };
    let rest = (names.len() > shown).then(|| format!("{} others", names.len() - shown));
    let mut words: Vec<String> =
        names.take(shown).map(|name| format!("`{}`", Short(name))).chain(rest).collect();
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {conjunction} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

pub(crate) fn did_you_mean(name: &str) -> String {
    format!("did you mean `{}`?", Short(name))
}
