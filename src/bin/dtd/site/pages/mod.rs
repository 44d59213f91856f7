//! One file for each kind of page.

mod attribute;
mod element;
mod lists;
mod parameter_entity;

use maud::{Markup, html};

use super::addresses::Kind;
use super::contents::Contents;
use super::layout::Page;
use super::links::{Links, label};

/// Every page of the site. Each is made when it is asked for.
pub(super) fn all<'a>(contents: &'a Contents<'a>) -> impl Iterator<Item = Page> {
    let lists = Kind::ALL.into_iter().filter(|&kind| contents.has(kind)).map(|kind| Page {
        path: kind.list().into(),
        section: kind,
        title: kind.plural().into(),
        body: lists::body(Links::from_top(contents), kind),
    });
    let links = Links::from_below(contents);
    let page = move |kind: Kind, name: &str, body: Markup| {
        let title = label(kind, name);
        let body = html! { p.kind { (kind.noun()) } h1.name { (title) } (body) };
        Some(Page { path: contents.addresses.get(kind, name)?.into(), section: kind, title, body })
    };
    let elements = (contents.elements.iter())
        .filter_map(move |&it| page(Kind::Element, it.name(), element::body(links, it)));
    let attributes = (contents.attributes.iter())
        .filter_map(move |(name, all)| page(Kind::Attribute, name, attribute::body(links, all)));
    let entities = contents.parameter_entities.iter().filter_map(move |(name, all)| {
        page(Kind::ParameterEntity, name, parameter_entity::body(links, all)?)
    });
    lists.chain(elements).chain(attributes).chain(entities)
}
