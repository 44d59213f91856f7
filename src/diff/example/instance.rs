//! A document in memory: filling in its attributes and IDs, and writing it.

use std::borrow::Cow;
use std::fmt::Write;

use foldhash::HashSet;

use super::duties::{Duties, Duty, Setting};
use super::prefixes::{Binding, Bindings};
use crate::decl::attlist::AttributeDefault;
use crate::text::printable::is_active;

/// The longest example, in bytes.
pub(in crate::diff) const LONGEST: usize = 32 << 10;

/// One element of a document, before its attributes are filled in.
pub(super) struct Blank<'a> {
    pub(super) name: &'a str,
    pub(super) depth: usize,
    pub(super) duties: &'a Duties<'a>,
    /// The attributes that the example is about.
    pub(super) settings: Vec<Setting<'a>>,
    /// Markup that stands before its children.
    pub(super) markup: &'a str,
}

impl<'a> Blank<'a> {
    fn is_free(&self, attribute: &str) -> bool {
        self.settings.iter().all(|setting| setting.name != attribute)
    }

    fn open_duties(&self) -> impl Iterator<Item = (&'a str, Duty<'a>)> {
        self.duties.list.iter().copied().filter(|(name, _)| self.is_free(name))
    }

    /// The names that it needs as IDs.
    fn references(&self) -> impl Iterator<Item = &'a str> {
        let fixed = self.open_duties().filter_map(|(_, duty)| match duty {
            Duty::FixedReference(names) => Some(names),
            _ => None,
        });
        let set = self.settings.iter().filter_map(Setting::references);
        set.chain(fixed).flat_map(str::split_ascii_whitespace)
    }
}

pub(in crate::diff) struct Element<'a> {
    pub(in crate::diff) name: &'a str,
    pub(in crate::diff) attributes: Vec<(&'a str, Cow<'a, str>)>,
    /// A part of the last attribute's value, and the entity reference to write for it.
    abbreviation: Option<(&'a str, &'a str)>,
    depth: usize,
    /// Markup that stands before its children.
    markup: &'a str,
}

/// The elements of a valid document, in the order of their start tags.
pub(in crate::diff) struct Instance<'a>(pub(in crate::diff) Vec<Element<'a>>);

impl<'a> Instance<'a> {
    /// Makes up no ID that is among the names in `reserved`. `None` if the references that are fixed
    /// name more IDs than these elements can have.
    pub(super) fn new(blanks: &[Blank<'a>], reserved: &'a str) -> Option<Self> {
        let set_ids = || blanks.iter().flat_map(|it| it.settings.iter().filter_map(Setting::id));
        let mut taken: HashSet<&str> = set_ids().collect();
        let wanted = blanks.iter().flat_map(Blank::references).filter(|name| taken.insert(name));
        let mut wanted: Vec<Cow<'a, str>> = wanted.take(blanks.len() + 1).map(Cow::from).collect();
        taken.extend(reserved.split_ascii_whitespace());
        let mut fresh = (1..).map(|n| format!("id{n}")).filter(|id| !taken.contains(&**id));

        let refers = blanks.iter().flat_map(Blank::open_duties).any(|it| it.1 == Duty::Reference);
        let mut target = set_ids().next().map(Cow::from).or(wanted.first().cloned());
        if refers && target.is_none() {
            target = fresh.next().map(Cow::from);
            wanted.extend(target.clone());
        }
        let ids = share_out(blanks, wanted)?;

        let elements = blanks.iter().zip(ids).map(|(blank, id)| {
            let mut attributes: Vec<_> = blank.duties.id.zip(id).into_iter().collect();
            let given = attributes.first().map(|it| it.0);
            for (name, duty) in blank.open_duties().filter(|it| Some(it.0) != given) {
                let value = match duty {
                    Duty::Value(value) => Some(value.into()),
                    Duty::Id => fresh.next().map(Cow::from),
                    Duty::Reference => target.clone(),
                    Duty::FixedReference(_) => None,
                };
                attributes.extend(value.map(|value| (name, value)));
            }
            let set = blank.settings.iter().filter_map(|it| Some((it.name, it.value?.into())));
            attributes.extend(set);
            let Blank { name, depth, markup, .. } = *blank;
            let abbreviation = blank.settings.last().and_then(|it| it.abbreviation);
            Element { name, attributes, abbreviation, depth, markup }
        });
        Some(Self(elements.collect()))
    }

    /// Binds each prefix that no default does, on the outermost element that has an attribute for it.
    /// Returns those for which there is no such element.
    pub(super) fn bind_prefixes(
        &mut self,
        blanks: &[Blank<'a>],
        bindings: &'a Bindings<'a>,
    ) -> Vec<&'a str> {
        let (mut open, mut written, mut unbound) = (Vec::new(), HashSet::default(), Vec::new());
        for (index, blank) in blanks.iter().enumerate() {
            open.truncate(blank.depth);
            open.push(index);
            let attributes = self.0[index].attributes.iter().map(|it| it.0);
            let prefixes =
                attributes.chain([blank.name]).filter_map(|it| Some(it.split_once(':')?.0));
            for prefix in prefixes.collect::<Vec<_>>() {
                let ways = open
                    .iter()
                    .filter_map(|&at| Some((at, bindings.get(blanks[at].name, prefix)?)));
                let way = ways.min_by_key(|(_, binding)| !matches!(binding, Binding::Always));
                unbound.extend(way.is_none().then_some(prefix));
                if let Some((at, Binding::IfWritten(attribute, namespace))) = way
                    && blanks[at].is_free(attribute)
                    && written.insert((at, attribute))
                {
                    self.0[at].attributes.insert(0, (attribute, namespace.into()));
                }
            }
        }
        unbound
    }

    /// The text, with an element on each line, unless it is longer than [`LONGEST`].
    pub(in crate::diff) fn write(&self) -> Option<String> {
        let (mut text, mut open) = (String::new(), Vec::new());
        for (index, element) in self.0.iter().enumerate() {
            let Element { name, depth, markup, .. } = *element;
            write!(text, "{}<{name}", "  ".repeat(depth)).ok()?;
            for (count, (name, value)) in (1..).zip(&element.attributes) {
                let abbreviation =
                    element.abbreviation.filter(|_| count == element.attributes.len());
                write!(text, " {name}={}", literal(value, abbreviation)).ok()?;
                (text.len() <= LONGEST).then_some(())?;
            }
            let next_depth = self.0.get(index + 1).map_or(0, |next| next.depth);
            if next_depth > depth {
                open.push(name);
                writeln!(text, ">{markup}").ok()?;
            } else if markup.is_empty() {
                text.push_str("/>\n");
            } else {
                writeln!(text, ">{markup}</{name}>").ok()?;
            }
            while open.len() > next_depth {
                let name = open.pop()?;
                writeln!(text, "{}</{name}>", "  ".repeat(open.len())).ok()?;
            }
            (text.len() <= LONGEST).then_some(())?;
        }
        text.pop();
        Some(text)
    }
}

/// `[10] AttValue` for `value`, with a reference in place of one part of it.
fn literal(value: &str, abbreviation: Option<(&str, &str)>) -> String {
    // An example is shown to people, who could not see or copy such characters.
    let visible = |c: char| match c != '\0' && is_active(c) {
        true => format!("&#{};", u32::from(c)),
        false => c.into(),
    };
    let quoted = |value: &str| -> String {
        AttributeDefault::Value(value).to_string().chars().map(visible).collect()
    };
    match abbreviation {
        // No value holds U+0000, so it can keep the place while the rest is escaped.
        Some((part, reference)) => quoted(&value.replacen(part, "\0", 1)).replace('\0', reference),
        None => quoted(value),
    }
}

/// Gives each `wanted` ID to an element, first to those that must have one anyway.
fn share_out<'a>(
    blanks: &[Blank<'a>],
    wanted: Vec<Cow<'a, str>>,
) -> Option<Vec<Option<Cow<'a, str>>>> {
    let can_hold = |blank: &Blank<'_>| blank.duties.id.is_some_and(|id| blank.is_free(id));
    let mut holders: Vec<_> = (0..blanks.len()).filter(|&at| can_hold(&blanks[at])).collect();
    holders.sort_by_cached_key(|&at| blanks[at].open_duties().all(|it| it.1 != Duty::Id));
    let (mut holders, mut ids) = (holders.into_iter(), vec![None; blanks.len()]);
    for id in wanted {
        ids[holders.next()?] = Some(id);
    }
    Some(ids)
}
