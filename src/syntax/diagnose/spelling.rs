//! Keywords that are nearly right or missing, and tokens that are run together.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected as E;
use crate::syntax::keywords::{ATTRIBUTE_TYPES, DECLARATIONS};
use crate::text::chars;

/// The keywords that may stand where something is `expected`.
fn keywords(expected: E) -> &'static [&'static str] {
    match expected {
        E::DeclarationKeyword => &["ELEMENT", "ATTLIST", "ENTITY", "NOTATION", "DOCTYPE"],
        E::Content => &["EMPTY", "ANY"],
        E::Particle => &["#PCDATA"],
        E::AttributeType => &ATTRIBUTE_TYPES,
        E::Default => &["#REQUIRED", "#IMPLIED", "#FIXED"],
        E::EntityDefinition | E::ExternalId | E::DoctypeId => &["SYSTEM", "PUBLIC"],
        E::Close => &["NDATA"],
        E::SectionKeyword => &["INCLUDE", "IGNORE"],
        E::PseudoAttribute => &["version", "encoding", "standalone"],
        E::YesOrNo => &["yes", "no"],
        _ => &[],
    }
}

/// `word` as it is compared: in capitals, without its `#`.
fn folded(word: &str) -> String {
    word.trim_start_matches('#').to_ascii_uppercase()
}

/// The keyword that the word at the failure is, or nearly is.
fn meant(scene: &Scene<'_>) -> Option<&'static str> {
    // `#CDATA` in a content model is a misunderstanding, which has a message of its own.
    let is_misnamed = scene.expected == E::Particle && scene.word == "#CDATA";
    let word = folded(Some(scene.word).filter(|word| word.len() < 40 && !is_misnamed)?);
    let is_declaration = scene.expected == E::DeclarationKeyword;
    let word = if is_declaration && word.starts_with("ATT") { "ATTLIST" } else { &word };
    let distances = keywords(scene.expected).iter().map(|&keyword| {
        let plain = folded(keyword);
        let is_doubled = word == plain.repeat(2);
        (if is_doubled { 0 } else { strsim::osa_distance(word, &plain) }, keyword)
    });
    let (_, nearest) = distances.min().filter(|&(distance, _)| distance * 4 <= word.len())?;
    (scene.word != nearest).then_some(nearest)
}

fn misspelled(scene: &Scene<'_>, keyword: &str) -> Diagnosis {
    let word = scene.word;
    let message = if word.eq_ignore_ascii_case(keyword) {
        format!(
            "`{word}` is in the wrong letter case: XML's keywords, unlike SGML's, are case-sensitive"
        )
    } else if folded(word) == folded(keyword) {
        format!("expected `{keyword}`, found `{word}`")
    } else {
        return scene.hint(format!("did you mean `{keyword}`?"));
    };
    scene.syntax(message).help(format!("write `{keyword}`"))
}

/// A keyword whose right spelling is all that the declaration needs.
pub(super) fn sure_keyword(scene: &Scene<'_>) -> Option<Diagnosis> {
    let keyword = meant(scene).filter(|keyword| scene.is_mended_by_writing(keyword))?;
    Some(misspelled(scene, keyword))
}

/// The same, in a declaration with more wrong in it, once other causes have been ruled out.
pub(super) fn likely_keyword(scene: &Scene<'_>) -> Option<Diagnosis> {
    Some(misspelled(scene, meant(scene)?))
}

/// A declaration that has no keyword, or that of another kind.
pub(super) fn declaration_keyword(scene: &Scene<'_>) -> Option<Diagnosis> {
    let written = scene.keyword();
    let fits = |keyword: &&&str| scene.is_mended("<!".len().."<!".len() + written.len(), keyword);
    if scene.expected == E::DeclarationKeyword {
        let after = scene.rest.trim_start_matches(chars::is_space);
        let word = chars::word(after);
        let is_spaced = word.starts_with("--")
            || after.starts_with('[')
            || keywords(scene.expected).contains(&folded(word).as_str());
        return Some(match DECLARATIONS.iter().find(fits) {
            _ if after.starts_with('!') => scene.hint("remove the spare `!`"),
            _ if written.is_empty() && is_spaced => scene.hint("remove the space after `<!`"),
            _ if matches!(word, "INCLUDE" | "IGNORE")
                || (after.starts_with('%') && after.contains('[')) =>
            {
                scene.hint("a conditional section starts with `<![`")
            }
            // An entity, a notation and a DOCTYPE all have ids.
            _ if after.contains("SYSTEM") || after.contains("PUBLIC") => {
                scene.hint("write `<!DOCTYPE`, `<!ENTITY` or `<!NOTATION`, whichever this is")
            }
            Some(keyword)
                if scene.rest[written.len()..].split_ascii_whitespace().nth(1).is_some() =>
            {
                scene.hint(format!("write `<!{keyword}`"))
            }
            _ => scene
                .hint("start a declaration with its keyword, or write a comment as `<!-- … -->`"),
        });
    }
    // A name alone is a whole ATTLIST, and a notation takes whatever ids an entity does.
    let is_judged = DECLARATIONS[..3].contains(&written) && scene.next() != Some('>');
    let other =
        DECLARATIONS[..3].iter().filter(|&&other| is_judged && other != written).find(fits)?;
    let or_quote = if written == "ENTITY" { "; an entity's value goes in quotes" } else { "" };
    Some(scene.hint(format!(
        "this has the form of an `<!{other}`: write that for `<!{written}`{or_quote}"
    )))
}

/// A keyword with a space in it, or with none between it and its neighbour.
pub(super) fn word_break(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (word, previous) = (scene.word, scene.previous_word());
    keywords(scene.expected).iter().find_map(|keyword| {
        let start = scene.previous().len().saturating_sub(keyword.len());
        if word.len() > keyword.len()
            && word.starts_with(keyword)
            && scene.is_mended_by_adding(scene.at + keyword.len(), " ")
        {
            Some(scene.hint(format!("put a space after `{keyword}`")))
        } else if previous.len() > keyword.len()
            && previous.ends_with(keyword)
            && scene.is_mended_by_adding(start, " ")
        {
            let diagnosis =
                scene.syntax(format!("`{keyword}` runs together with the name before it"));
            Some(diagnosis.moved_to(start).help("add a space here"))
        } else {
            let second = chars::word(scene.following());
            let is_split = !word.is_empty()
                && keyword.strip_prefix(word) == Some(second)
                && !second.is_empty();
            is_split.then(|| scene.hint(format!("write `{keyword}`, with no space")))
        }
    })
}

pub(super) fn missing_space(scene: &Scene<'_>) -> Option<Diagnosis> {
    let starts_token = |c: char| chars::is_name_start(c) || matches!(c, '(' | '"' | '\'' | '#');
    // After an attribute's type, a space would not make a `(` right.
    let is_second_type = scene.expected == E::Default && scene.next() == Some('(');
    (scene.wants_space && !is_second_type && scene.next().is_some_and(starts_token)).then(|| {
        scene
            .syntax(format!("expected white space before {}", scene.found()))
            .help("add a space here")
    })
}
