//! The page of all attributes of one name.

use std::cmp::Reverse;

use maud::{Markup, html};

use crate::groups;
use crate::site::addresses::Kind;
use crate::site::contents::Owners;
use crate::site::links::{Links, attribute_default};
use crate::site::prose::documentation;

/// A section for each way in which it is defined, the commonest first.
pub(super) fn body(links: Links<'_>, owners: &Owners<'_>) -> Markup {
    let mut definitions = groups::in_order(owners.iter().map(|it| (it.1.definition(), it)));
    definitions.sort_by_key(|(_, owners)| Reverse(owners.len()));
    html! {
        @for (definition, owners) in definitions {
            @let names: Vec<_> = owners.iter().map(|it| it.0.name()).collect();
            h2 { "On " (names.len()) @if names.len() == 1 { " element" } @else { " elements" } }
            dl {
                dt { "Type" } dd { (links.attribute_type(definition)) }
                dt { "Default" } dd { (attribute_default(definition)) }
                @if let [(_, only)] = owners[..] {
                    dt { "Declared in" } dd { (links.place(only.location())) }
                }
            }
            @let comments = owners.iter().filter_map(|it| Some((it.1.documentation()?, it.0.name())));
            @for (comment, elements) in groups::in_order(comments) {
                blockquote {
                    (documentation(Some(&comment)))
                    @if elements.len() < names.len() {
                        p.soft {
                            "On " (links.name(Kind::Element, elements[0]))
                            @if elements.len() > 1 { " and " (elements.len() - 1) " more" }
                        }
                    }
                }
            }
            (links.folded_list(Kind::Element, &names))
        }
    }
}
