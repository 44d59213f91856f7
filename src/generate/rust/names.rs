//! Identifiers in Rust's style for XML names.
//!
//! They are ASCII, since other letters meet lints that only a whole crate can allow, and are the
//! same identifier in several spellings.

use foldhash::{HashMap, HashSet};
use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::text::boundary::Boundaries;

/// The most bytes in an identifier, so that the lines which hold one have few layouts.
const LONGEST: usize = 48;

/// What a type may not be called: the prelude of every edition, and what the file or its user needs.
const RESERVED_TYPES: &str = "AnyElement AsMut AsRef AsyncFn AsyncFnMut AsyncFnOnce Box Clone Copy \
    Debug Default DoubleEndedIterator Drop Eq Err ExactSizeIterator Extend Fn FnMut FnOnce From \
    FromIterator FromXml Future Hash Into IntoFuture IntoIterator Iterator None Ok Option Ord \
    PartialEq PartialOrd Result Self Send Sized Some String Sync ToOwned ToString ToXml TryFrom \
    TryInto Unpin Vec";

/// Those of every edition, and those kept for later ones.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return static struct trait true try type typeof unsafe unsized use virtual where while yield";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    UpperCamel,
    Snake,
}

/// Gives out each identifier once.
pub(super) struct Scope {
    case: Case,
    taken: HashSet<String>,
    /// The last number that was tried after the names that start so. Long names share a count, since
    /// a number cuts them, and each would otherwise try all the numbers of the others.
    numbers: HashMap<String, usize>,
}

impl Scope {
    pub(super) fn of_types() -> Self {
        Self::new(Case::UpperCamel, RESERVED_TYPES)
    }

    pub(super) fn of_variants() -> Self {
        Self::new(Case::UpperCamel, "Self")
    }

    pub(super) fn of_fields() -> Self {
        Self::new(Case::Snake, "")
    }

    fn new(case: Case, reserved: &str) -> Self {
        let taken = reserved.split_whitespace().map(String::from).collect();
        Self { case, taken, numbers: HashMap::default() }
    }

    /// An identifier for the words `wanted`. If that is taken it gets the word `suffix`, and if that
    /// is taken too, a number.
    pub(super) fn take(&mut self, wanted: &str, suffix: &str) -> String {
        let words = ascii_words(wanted);
        let mut name = self.identifier(&words, "");
        if self.taken.contains(&name) {
            name = self.identifier(&words, suffix);
        }
        let base = name.clone();
        while !self.taken.insert(name.clone()) {
            let start = base[..base.len().min(LONGEST - 10)].to_ascii_lowercase();
            let number = self.numbers.entry(start).or_insert(1);
            *number += 1;
            let number = number.to_string();
            name = self.identifier(&base, &number);
        }
        match name.as_str() {
            // These cannot be raw. No other name ends with an underscore.
            "crate" | "self" | "super" => name + "_",
            _ if KEYWORDS.split_whitespace().any(|keyword| keyword == name) => format!("r#{name}"),
            _ => name,
        }
    }

    /// `words` and `suffix` in this case. The words are cut to leave room for the suffix.
    fn identifier(&self, words: &str, suffix: &str) -> String {
        let mut snake = words.to_snake_case();
        if snake.starts_with(|c: char| c.is_ascii_digit()) {
            snake.insert(0, 'v');
        }
        let mut name = self.cased(&snake);
        name.truncate(LONGEST - suffix.len() - usize::from(!suffix.is_empty()));
        name.truncate(name.trim_end_matches('_').len());
        if !suffix.is_empty() {
            self.push_word(&mut name, suffix);
        }
        // `a-b-c` must not look like a constant.
        if name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase()) {
            name[1..].make_ascii_lowercase();
        }
        name
    }

    fn cased(&self, snake: &str) -> String {
        let mut name = String::new();
        snake.split('_').for_each(|word| self.push_word(&mut name, word));
        name
    }

    fn push_word(&self, name: &mut String, word: &str) {
        let is_digit = |c: char| c.is_ascii_digit();
        // `1.0` and `10` must differ.
        let parts_digits = name.ends_with(is_digit) && word.starts_with(is_digit);
        if parts_digits || (self.case == Case::Snake && !name.is_empty()) {
            name.push('_');
        }
        match self.case {
            Case::UpperCamel => name.push_str(&word.to_upper_camel_case()),
            Case::Snake => name.push_str(word),
        }
    }
}

/// The start of an XML name, which is as much as can matter to an identifier.
pub(super) fn start_of(name: &str) -> &str {
    &name[..name.boundary_before(4 * LONGEST)]
}

/// `name` in ASCII, with at least one letter or digit.
fn ascii_words(name: &str) -> String {
    let ascii = deunicode::deunicode_with_tofu(start_of(name), " ");
    match ascii.as_bytes() {
        [b'-', b'0'..=b'9', ..] => format!("minus {ascii}"),
        bytes if bytes.iter().any(u8::is_ascii_alphanumeric) => ascii,
        _ => {
            let spelled = start_of(name).chars().map(|c| match c {
                '-' => "dash ".into(),
                '.' => "dot ".into(),
                ':' => "colon ".into(),
                '_' => "underscore ".into(),
                _ => format!("u{:x} ", u32::from(c)),
            });
            spelled.collect()
        }
    }
}
