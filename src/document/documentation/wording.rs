//! What the text of a comment tells of its purpose.

/// Whether a comment has words, and is not a banner, a declaration that was put aside, or an
/// instruction for a tool, as `~~` marks one in the DTDs of Entrez.
pub(in crate::document) fn is_prose(text: &str) -> bool {
    fn is_rule(mut bytes: impl Iterator<Item = u8>) -> bool {
        let first = bytes.next().filter(|byte| b"=-*#~_+./".contains(byte));
        first.is_some() && (0..3).all(|_| bytes.next() == first)
    }
    // As in `<!--ELEMENT a ANY-->`. After a space, such a word more often starts a title.
    let is_keyword = |word| matches!(word, "ELEMENT" | "ATTLIST" | "ENTITY" | "NOTATION");
    let is_put_aside = text.split(char::is_whitespace).next().is_some_and(is_keyword);
    let text = text.trim();
    let is_banner = is_rule(text.bytes()) || is_rule(text.bytes().rev());
    let is_markup =
        ["<!", "!ELEMENT", "!ATTLIST", "!ENTITY", "~~"].iter().any(|it| text.starts_with(it));
    text.contains(char::is_alphanumeric) && !is_banner && !is_put_aside && !is_markup
}

/// Whether a comment is the title of a group of declarations, such as `Inline elements`,
/// `Further Definitions of Tags` or `start of tables.mod`.
pub(super) fn is_group_title(text: &str) -> bool {
    const PLURALS: [&str; 4] = ["elements", "entities", "declarations", "tags"];
    // No title has more than five words.
    match *text.split_whitespace().take(6).collect::<Vec<_>>() {
        ["start" | "Start" | "end" | "End", "of", file] => file.trim_end_matches('.').contains('.'),
        ref words @ [.., last] => {
            let most_words = if last.starts_with(char::is_uppercase) { 5 } else { 3 };
            PLURALS.iter().any(|it| last.eq_ignore_ascii_case(it))
                && words.len() <= most_words
                && !text.contains(':')
        }
        [] => false,
    }
}

/// Whether a comment only marks the end of something, as `end of para.module` does.
pub(super) fn is_closing(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    first.eq_ignore_ascii_case("end") || first.eq_ignore_ascii_case("eof")
}

/// Whether a comment at the head of a file reads as its licence or its revision, unless such things
/// are what the element `name` is about.
pub(in crate::document) fn is_legal_notice(text: &str, name: &str) -> bool {
    const SUBJECTS: [&str; 5] = ["copyright", "licen", "permission", "rights", "warrant"];
    const MARKS: [&str; 10] = [
        "©",
        "(c) ",
        "spdx-",
        "public domain",
        "creative commons",
        "under the terms",
        "redistribut",
        "free software",
        "$id",
        "$revision",
    ];
    !mentions(name, &SUBJECTS) && (mentions(text, &SUBJECTS) || mentions(text, &MARKS))
}

/// Whether a comment at the head of a file could well be about the whole of that.
pub(super) fn may_be_about_file(text: &str) -> bool {
    const WORDS: [&str; 8] =
        ["dtd", "document type", "schema", "module", "file", "version", "author", " by "];
    text.trim().contains(|c: char| c == '\n' || c.is_ascii_digit()) || mentions(text, &WORDS)
}

fn mentions(text: &str, lowercase_words: &[&str]) -> bool {
    let text = text.to_lowercase();
    lowercase_words.iter().any(|word| text.contains(word))
}
