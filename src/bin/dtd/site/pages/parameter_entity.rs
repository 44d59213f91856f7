//! The page of a parameter entity.

use dtdstream::{EntityDecl, Markup as Declaration};
use maud::{Markup, html};

use super::lists::external_id;
use crate::site::addresses::Kind;
use crate::site::links::Links;
use crate::site::prose::preformatted;

/// Of the `declarations`, the first binds.
pub(super) fn body(links: Links<'_>, declarations: &[&EntityDecl<'_>]) -> Option<Markup> {
    let (entity, overridden) = declarations.split_first()?;
    let reach = links.contents.reach.get(entity.name());
    Some(html! {
        p.place { "Declared in " (links.place(entity.location())) }
        h2 { "Value" } (value(entity))
        @if let Some(parts) = links.contents.parts.get(entity.name()) {
            h3 { "Made of" } (links.folded_list(Kind::ParameterEntity, parts))
        }
        @if !overridden.is_empty() {
            h2 { "Overrides" }
            @for later in overridden { p.place { (links.place(later.location())) } (value(later)) }
        }
        (uses(links, entity.name()))
        @if let Some(elements) = reach {
            h2 { "Elements that it shapes, directly or through other entities" }
            (links.folded_list(Kind::Element, elements))
        }
    })
}

fn value(entity: &EntityDecl<'_>) -> Markup {
    html! {
        @match entity.replacement_text().map(str::trim) {
            Some("") => p { "Empty." },
            Some(text) => (preformatted(&tidy(text))),
            None => p { (external_id(entity.public_id(), entity.system_id())) },
        }
    }
}

/// Replacement text is pieced together from many indentations, so none of them is kept. A line that
/// goes on with a content model joins the one before.
fn tidy(text: &str) -> String {
    let mut tidy = String::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let goes_on =
            tidy.ends_with(['|', ',', '(']) || line.starts_with(['|', ',', ')', '#', '(']);
        tidy.extend([
            if tidy.is_empty() {
                ""
            } else if goes_on {
                " "
            } else {
                "\n"
            },
            line,
        ]);
    }
    tidy
}

fn uses(links: Links<'_>, name: &str) -> Markup {
    let (mut models, mut lists, mut others) = (Vec::new(), Vec::new(), Vec::new());
    let (mut parameters, mut entities) = (Vec::new(), Vec::new());
    for node in links.contents.schema.document().parameter_entity_uses(name) {
        match node.markup() {
            Declaration::Element(element) => models.push(element.name()),
            Declaration::Attlist(list) => lists.push(list.element()),
            Declaration::Entity(it) if it.is_parameter() => parameters.push(it.name()),
            Declaration::Entity(it) => entities.push(it.name()),
            Declaration::Section(_) => others.push(("Switches the section in ", node.location())),
            _ => others.push(("Is read in ", node.location())),
        }
    }
    let groups = [
        ("In the declarations of", Kind::Element, models),
        ("In the attribute lists of", Kind::Element, lists),
        ("In the parameter entities", Kind::ParameterEntity, parameters),
        ("In the entities", Kind::Entity, entities),
    ];
    html! {
        h2 { "Used" }
        @for (title, kind, names) in groups.iter().filter(|it| !it.2.is_empty()) {
            h3 { (title) } (links.folded_list(*kind, names))
        }
        @if !others.is_empty() {
            ul { @for (what, place) in others { li { (what) (links.place(place)) } } }
        } @else if groups.iter().all(|it| it.2.is_empty()) {
            p { "Nothing that was read refers to it." }
        }
    }
}
