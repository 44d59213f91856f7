//! Deleting or doubling one quote, bracket or keyword gives an error in the markup that it damages.

use std::fs;
use std::ops::Range;

use dtdstream::Reader;

use crate::support::{read, sample};

const KEYWORDS: &str = "ELEMENT ATTLIST ENTITY NOTATION DOCTYPE SYSTEM PUBLIC NDATA EMPTY ANY #PCDATA \
    CDATA ID IDREF IDREFS ENTITIES NMTOKEN NMTOKENS #REQUIRED #IMPLIED #FIXED INCLUDE IGNORE";

/// What the sample DTD does not have.
const MORE: &str = r#"<!ENTITY % empty "">
<!ENTITY % parts PUBLIC "-//Example//ELEMENTS Parts//EN"
    "parts.mod">
<!-- It's the "usual" link. -->
<!ENTITY link '<a href="x">it&apos;s here</a>'>
<![INCLUDE[
<!ELEMENT a ((b | c)*,
    (d, (e | f))?)>
<!ATTLIST a b CDATA 'x' c NOTATION (n | m) "n"
    d CDATA "two words"
    e CDATA "">
]]>
<!ENTITY % unused "
    id ID #IMPLIED
">
<!ELEMENT b (#PCDATA | c)*>
<!NOTATION n SYSTEM "n">
"#;

/// Where each piece of markup in well-formed `text` is, up to a document's root element.
fn markup(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut from) = (Vec::new(), 0);
    while let Some(start) = text[from..].find(['<', ']']).map(|at| from + at) {
        let rest = &text[start..];
        let mut quote = None;
        let last = match rest.as_bytes() {
            [b'<', b'!', b'-', ..] => rest.find("-->").unwrap() + 2,
            [b'<', b'!', b'[', ..] => rest[3..].find('[').unwrap() + 3,
            [b'<', b'!' | b'?', ..] | [b']', ..] => rest
                .find(|c| {
                    if matches!(c, '"' | '\'') && quote.is_none_or(|open| open == c) {
                        quote = quote.xor(Some(c));
                    }
                    quote.is_none() && matches!(c, '>' | '[')
                })
                .unwrap(),
            _ => break,
        };
        from = start + last + 1;
        found.push(start..from);
    }
    found
}

/// Each quote, bracket and keyword in `text`.
fn tokens(text: &str) -> Vec<(usize, &str)> {
    let is_word = |c: char| c.is_alphanumeric() || c == '#';
    let keywords = KEYWORDS.split(' ').flat_map(|keyword| text.match_indices(keyword));
    let keywords = keywords.filter(|(at, keyword)| {
        !text[..*at].ends_with(is_word) && !text[at + keyword.len()..].starts_with(is_word)
    });
    text.match_indices(['"', '\'', '<', '>', '(', ')', '[', ']']).chain(keywords).collect()
}

#[test]
fn the_error_is_in_the_damaged_markup() {
    let files = ["library.dtd", "shelf.xml", "modules/text.mod", "modules/entities.ent"];
    let texts = files.map(|name| fs::read_to_string(sample(name)).unwrap());
    let (mut refused, mut wrong) = (0, Vec::new());
    for text in texts.iter().map(String::as_str).chain([MORE]) {
        // With the switch on, damage in its section is seen.
        let text = text.replace("\"IGNORE\"", "\"INCLUDE\"");
        let line = |at: usize| text[..at].split('\n').count() as u64;
        for piece in markup(&text) {
            for (at, token) in tokens(&text[piece.clone()]) {
                let (before, after) =
                    (&text[..piece.start + at], &text[piece.start + at + token.len()..]);
                for damage in [String::new(), token.repeat(2), format!("{token} {token}")] {
                    let damaged = format!("{before}{damage}{after}");
                    let Some(error) = Reader::from_text(&damaged).into_iter().find_map(Result::err)
                    else {
                        continue;
                    };
                    refused += 1;
                    let lines = line(piece.start)..=line(piece.end);
                    let is_placed = lines.contains(&error.location().unwrap().line());
                    // The end of a section or a DOCTYPE is missed where it began.
                    let is_unclosed = text[piece.clone()].starts_with(']')
                        && error.message().contains("not closed");
                    // A value is judged where it is used, so there the entity must be named.
                    let entity = text[piece.clone()]
                        .strip_prefix("<!ENTITY % ")
                        .and_then(|rest| rest.split(' ').next());
                    let is_named = entity
                        .is_some_and(|name| format!("{error:#}").contains(&format!("%{name};")));
                    if !(is_placed || is_unclosed || is_named) {
                        wrong.push(format!("{}‹{damage}›: {error:?}", &before[piece.start..]));
                    }
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(refused > 500, "{refused}");
}

#[test]
fn any_damage_gets_the_same_message_however_the_input_is_cut() {
    let scraps = "é|表|”|\u{A0}|\"|'|<|>|<!|<?|<![|]]>|[|(|)|#|%|&|;|--|?|*|,|=| |\n|%empty;|&#|SYSTEM|PUBLIC|ID";
    let scraps: Vec<_> = scraps.split('|').chain(["|", ""]).collect();
    let heads = ["", "<?xml version='1.0' encoding='UTF-8'?>\n<!DOCTYPE a PUBLIC 'b' 'c' [\n"];
    let (pieces, mut random) = (markup(MORE), fastrand::Rng::with_seed(1));
    let mut refused = 0;
    for _ in 0..2000 {
        let piece = &MORE[random.choice(&pieces).unwrap().start..];
        let whole = random.choice(heads).unwrap().chars().chain(piece.chars());
        let mut text: Vec<char> = whole.take(random.usize(1..200)).collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..=text.len());
            text.splice(
                at..text.len().min(at + random.usize(..3)),
                random.choice(&scraps).unwrap().chars(),
            );
        }
        refused += usize::from(read(String::from_iter(text)).error.is_some());
    }
    assert!(refused > 1000, "{refused}");
}

#[test]
fn a_long_declaration_is_explained_without_a_trial_for_each_of_its_parts() {
    let definitions = " b CDATA '<!c > d'".repeat(10_000);
    let text = format!("<!ATTLIST a{definitions} e CDATA 'f>");
    let error = Reader::from_text(&text).next_event().unwrap_err();
    assert_eq!(error.location().unwrap().column(), (text.len() - "f>".len()) as u64);
}
