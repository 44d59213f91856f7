//! Names as links, and lists of them.

use dtdstream::{AttributeDef, AttributeDefault, AttributeType, Location};
use maud::{Markup, html};

use super::addresses::Kind;
use super::contents::{Contents, alphabetical, firsts};
use super::prose::{short, visible};

/// A list of more names is folded away at first.
const LONG_LIST: usize = 60;

/// Makes the links of one page.
#[derive(Clone, Copy)]
pub(super) struct Links<'a> {
    pub(super) contents: &'a Contents<'a>,
    /// The way from the page to the site's folder.
    pub(super) up: &'static str,
}

/// A name as a DTD refers to it.
pub(super) fn label(kind: Kind, name: &str) -> String {
    match kind {
        Kind::ParameterEntity => format!("%{};", short(name)),
        Kind::Entity => format!("&{};", short(name)),
        _ => short(name),
    }
}

impl<'a> Links<'a> {
    /// For a page in the site's own folder.
    pub(super) fn from_top(contents: &'a Contents<'a>) -> Self {
        Self { contents, up: "" }
    }

    /// For a page in a folder below it.
    pub(super) fn from_below(contents: &'a Contents<'a>) -> Self {
        Self { contents, up: "../" }
    }

    pub(super) fn href(self, kind: Kind, name: &str) -> Option<String> {
        Some(format!("{}{}", self.up, self.contents.addresses.get(kind, name)?))
    }

    pub(super) fn name(self, kind: Kind, name: &str) -> Markup {
        html! {
            @match self.href(kind, name) {
                Some(href) => a.name href=(href) { (label(kind, name)) },
                None => span.name.undeclared title="Not declared" { (label(kind, name)) },
            }
        }
    }

    /// Each name once, in alphabetical order and in columns.
    pub(super) fn list<'n>(self, kind: Kind, names: impl IntoIterator<Item = &'n str>) -> Markup {
        let mut names = firsts(names, |name| name);
        names.sort_by_cached_key(|name| alphabetical(name));
        html! { ul.names { @for name in names { li { (self.name(kind, name)) } } } }
    }

    /// The same, folded if it is long.
    pub(super) fn folded_list(self, kind: Kind, names: &[&str]) -> Markup {
        let names = firsts(names.iter().copied(), |name| name);
        folded(names.len(), kind, self.list(kind, names.iter().copied()))
    }

    pub(super) fn place(self, location: Option<Location>) -> Markup {
        html! {
            @if let Some(at) = location {
                code { (short(&self.contents.module(at.source()))) } ", line " (at.line())
            }
        }
    }

    pub(super) fn attribute_type(self, definition: AttributeDef<'_>) -> Markup {
        let kind = definition.attribute_type();
        html! {
            @if kind != AttributeType::Enumeration { code.keyword { (kind) } " " }
            @for (index, value) in definition.values().enumerate() {
                @if index > 0 { span.soft { " | " } }
                @if kind == AttributeType::Notation {
                    (self.name(Kind::Notation, value))
                } @else {
                    code { (short(value)) }
                }
            }
        }
    }
}

/// A `list` of `count` things, behind a summary if they are many.
pub(super) fn folded(count: usize, kind: Kind, list: Markup) -> Markup {
    html! {
        @if count > LONG_LIST {
            details { summary { (count) " " (kind.plural().to_lowercase()) } (list) }
        } @else {
            (list)
        }
    }
}

pub(super) fn attribute_default(definition: AttributeDef<'_>) -> Markup {
    html! {
        @match definition.default() {
            AttributeDefault::Required => strong.required { "required" },
            AttributeDefault::Implied => span.soft { "optional" },
            AttributeDefault::Fixed(value) => { "fixed " code { "\"" (visible(value)) "\"" } },
            AttributeDefault::Value(value) => code { "\"" (visible(value)) "\"" },
        }
    }
}
