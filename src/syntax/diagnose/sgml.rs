//! Syntax that SGML has and XML dropped. HTML's DTDs up to 4.01, and DocBook's SGML editions, are
//! full of it.

use super::diagnosis::Diagnosis;
use super::other_formats::{FETCH_AGAIN, is_html};
use super::scene::Scene;
use crate::error::ErrorKind;
use crate::syntax::failure::Expected as E;
use crate::syntax::keywords::ATTRIBUTE_TYPES;
use crate::text::chars;

fn sgml(scene: &Scene<'_>, what: &str, mend: &str) -> Diagnosis {
    scene.error(ErrorKind::Sgml, format!("{what} is SGML, not XML")).help(mend)
}

pub(super) fn comment(scene: &Scene<'_>) -> Option<Diagnosis> {
    let in_declaration = scene.before.starts_with("<!") && scene.before.len() > 2;
    (in_declaration && scene.rest.starts_with("--") && scene.expected != E::Reference).then(|| {
        sgml(scene, "a `-- comment --` inside a declaration", "move it out, into `<!-- … -->`")
    })
}

/// Whether `text` starts with two tag-omission flags, such as `- O`.
fn omits_tags(text: &str) -> bool {
    let flags = text.split(|c| chars::is_space(c) || c == '(').filter(|flag| !flag.is_empty());
    let is_flag = |flag: &&str| matches!(*flag, "-" | "O" | "o");
    flags.take(2).filter(is_flag).count() == 2 || matches!(chars::word(text), "-O" | "-o" | "O-")
}

pub(super) fn in_element(scene: &Scene<'_>) -> Option<Diagnosis> {
    let next = scene.next()?;
    let is_exception = ["+(", "-("].iter().any(|start| scene.rest.starts_with(start))
        || (next == '(' && scene.before.ends_with('+'));
    let (what, mend) = match (scene.expected, scene.word.to_ascii_uppercase().as_str()) {
        (E::ElementName, _) if next == '(' => (
            "a group of element names in one declaration",
            "write one declaration for each element",
        ),
        (E::Content, _) if omits_tags(scene.rest) => {
            ("tag omission, such as `- O`,", "remove the two flags: in XML every tag is written")
        }
        (E::Content, "CDATA" | "RCDATA")
            if scene.following().starts_with(['#', '"', '\'', ')']) =>
        {
            return None;
        }
        (E::Content, "CDATA") => ("the declared content `CDATA`", "write `(#PCDATA)`"),
        (E::Content, "RCDATA") => ("the declared content `RCDATA`", "write `(#PCDATA)`"),
        (E::Connector | E::MixedConnector, _) if next == '&' => {
            ("the `&` connector", "use `,` for a fixed order, or `(a | b)*` for any order")
        }
        (E::Close, _) if is_exception && scene.before.starts_with("<!ELEMENT") => (
            "an inclusion or exclusion, `+(…)` or `-(…)`,",
            "write the elements into the content models",
        ),
        _ => return None,
    };
    Some(sgml(scene, what, mend))
}

const REMOVE: &str = "remove it; XML has nothing like it";

/// Keywords by where they stand: what they are, and how to mend them.
const KEYWORDS: [(E, &[&str], &str, &str); 10] = [
    (
        E::DeclarationKeyword,
        &["SHORTREF", "USEMAP", "SGML", "LINKTYPE", "LINK", "USELINK", "IDLINK"],
        "the declaration",
        REMOVE,
    ),
    (E::ElementName, &["#NOTATION", "#ALL", "#IMPLICIT"], "an attribute list for", REMOVE),
    (E::AttributeType, &["NUMBER", "NAME", "NUTOKEN"], "the attribute type", "use `NMTOKEN`"),
    (E::AttributeType, &["NUMBERS", "NAMES", "NUTOKENS"], "the attribute type", "use `NMTOKENS`"),
    (E::Default, &["#CURRENT", "#CONREF"], "the default", "use `#IMPLIED`"),
    (E::EntityName, &["#DEFAULT"], "the entity", REMOVE),
    (
        E::EntityDefinition,
        &["CDATA", "SDATA", "PI", "STARTTAG", "ENDTAG", "MS", "MD"],
        "an entity of type",
        "remove the keyword, and keep the quoted value",
    ),
    (
        E::Close,
        &["CDATA", "SDATA", "SUBDOC"],
        "an external entity of type",
        "use `NDATA` and a notation, or nothing",
    ),
    (
        E::SectionKeyword,
        &["TEMP", "CDATA", "RCDATA"],
        "in a DTD, the section keyword",
        "use `INCLUDE` or `IGNORE`",
    ),
    (E::SectionBody, &["INCLUDE", "IGNORE", "TEMP"], "the second section keyword", "keep one"),
];

pub(super) fn elsewhere(scene: &Scene<'_>) -> Option<Diagnosis> {
    let in_entity = scene.before.starts_with("<!ENTITY");
    let expected = Some(scene.expected).filter(|&expected| expected != E::Close || in_entity)?;
    let has_word = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(scene.word));
    // As in `first name CDATA`, where the word is part of a name.
    let is_keyword =
        expected != E::AttributeType || !ATTRIBUTE_TYPES.contains(&chars::word(scene.following()));
    if let Some((.., what, mend)) =
        KEYWORDS.iter().find(|(at, words, ..)| *at == expected && is_keyword && has_word(words))
    {
        return Some(sgml(scene, &format!("{what} `{}`", scene.word), mend));
    }
    let (what, mend) = match (expected, scene.next()?) {
        (E::DeclarationKeyword, '>') => ("the empty comment `<!>`", "remove it"),
        (E::Close, '[') if scene.before.contains("NDATA") => ("a list of data attributes", REMOVE),
        (E::SystemId, '>' | '[') if is_html(scene.before) => {
            ("the DOCTYPE of this HTML page", FETCH_AGAIN)
        }
        (E::SystemId, '>' | '[') => {
            ("an external id with no system id", "add the file's name or URL, in quotes")
        }
        (E::SectionKeyword, '[') => (
            "a section with no keyword",
            "write `INCLUDE` or `IGNORE` here; if one follows, remove this `[`",
        ),
        _ => return None,
    };
    Some(sgml(scene, what, mend))
}
