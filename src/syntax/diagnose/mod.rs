//! From a [`Failure`] to a message that names the cause.
//!
//! Each rule recognises one kind of mistake from the text around the failure. The first rule that
//! does gives the message; otherwise it is "expected … found …". Where two mistakes look alike, a
//! rule tries its repair on a copy of the markup, and speaks only if the grammar accepts that.

mod attributes;
mod characters;
mod delimiters;
mod diagnosis;
mod elements;
mod ids;
mod names;
mod other_formats;
mod quotes;
mod references;
mod scene;
mod sgml;
mod spare;
mod spelling;
mod stray;
mod unclosed;

pub(crate) use self::diagnosis::Diagnosis;
pub(crate) use self::other_formats::{FETCH_AGAIN, is_web_page};
use self::scene::Scene;
use super::failure::{Expected, Failure};
use crate::error::ErrorKind;
use crate::text::chars;
use crate::text::printable::Short;

type Rule = fn(&Scene<'_>) -> Option<Diagnosis>;

const RULES: &[Rule] = &[
    // After a slip with a quote, text is read as markup, and would mislead every other rule.
    quotes::unclosed,
    quotes::unopened,
    spare::doubled,
    quotes::in_value,
    characters::lookalike,
    // Between declarations.
    other_formats::named,
    stray::opener,
    stray::document,
    stray::remainder,
    stray::scrap,
    // Causes that are certain, or whose repair has been tried.
    delimiters::wrong_closer,
    sgml::comment,
    unclosed::group,
    unclosed::declaration,
    references::malformed,
    elements::unopened_group,
    names::missing,
    ids::public_for_system,
    sgml::in_element,
    sgml::elsewhere,
    attributes::unfinished,
    spelling::sure_keyword,
    spelling::word_break,
    delimiters::instruction,
    delimiters::foreign_comment,
    ids::keyword,
    // Causes that are likely.
    elements::mixed_content,
    names::bad_start,
    ids::character,
    names::bad_character,
    spelling::missing_space,
    attributes::default,
    attributes::attribute_type,
    names::with_space,
    spelling::likely_keyword,
    spelling::declaration_keyword,
    elements::groups,
    attributes::unknown_type,
    spare::needless,
    quotes::absent,
    references::general_for_parameter,
];

/// Explains why `text` failed to parse.
#[cold]
pub(crate) fn diagnose(text: &str, failure: Failure) -> Diagnosis {
    let scene = Scene::new(text, failure);
    RULES.iter().find_map(|rule| rule(&scene)).unwrap_or_else(|| scene.expected_and_found())
}

/// Whether `failure` is only because `text` stops too soon.
pub(crate) fn is_cut_short(text: &str, failure: Failure) -> bool {
    let rest = &text[failure.at()..];
    let sign = usize::from(rest.starts_with(['#', '%', '?']));
    failure.expected == Expected::ClosingQuote || chars::name_chars_end(rest, sign) == rest.len()
}

/// Explains markup that is still open at the end of `text`, which is the end of `container`.
#[cold]
pub(crate) fn ran_out(text: &str, failure: Failure, container: &str) -> Diagnosis {
    let scene = Scene::new(text, failure);
    quotes::unclosed(&scene).unwrap_or_else(|| unclosed::at_end(&scene, container))
}

/// A parameter-entity reference that stands just before a failure.
#[derive(Clone, Copy)]
pub(crate) struct Preceding<'a> {
    pub(crate) written: &'a str,
    pub(crate) is_empty: bool,
    /// Whether no white space is written after it.
    pub(crate) touches: bool,
}

/// As [`diagnose`], for a failure whose cause may be in how `reference` expands.
#[cold]
pub(crate) fn diagnose_after(text: &str, failure: Failure, reference: Preceding<'_>) -> Diagnosis {
    let diagnosis = diagnose(text, failure);
    let (written, rest) = (Short(reference.written), &text[failure.at()..]);
    let padded = format!("`{written}` is expanded with a space on each side");
    let next = if failure.expected == Expected::MixedStar { rest.trim_start() } else { rest };
    let has_other_cause =
        diagnosis.at != failure.at() || quotes::unopened(&Scene::new(text, failure)).is_some();
    match next.chars().next() {
        Some('[') if reference.is_empty && failure.expected == Expected::SectionKeyword => {
            diagnosis.help(format!(
                "`{written}` expands to nothing; its value must be `INCLUDE` or `IGNORE`"
            ))
        }
        _ if has_other_cause || diagnosis.error.kind() != ErrorKind::Syntax => diagnosis,
        Some(')' | '|' | ',' | '>') if reference.is_empty => {
            diagnosis.help(format!("`{written}` expands to nothing"))
        }
        Some(c @ ('?' | '*' | '+')) if reference.touches => diagnosis
            .help(format!("{padded}; put the `{c}` in the entity, or write `({written}){c}`")),
        Some(c) if reference.touches && chars::is_name_char(c) => diagnosis
            .help(format!("{padded}; to build a name from parts, join them in an entity's value")),
        _ if matches!(
            failure.expected,
            Expected::AttributeType | Expected::Default | Expected::FixedValue
        ) =>
        {
            let help = diagnosis.error.help().map(|help| format!("{help}; ")).unwrap_or_default();
            diagnosis.help(format!("{help}the text before this comes from `{written}`"))
        }
        _ => diagnosis,
    }
}
