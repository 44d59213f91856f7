//! Edits take work in proportion to their number. Work is counted, not timed.

use super::{AttributeSpec, ConditionalSection, ContentSpec, DeclKind, Document, Markup, NodeId};
use crate::decl::attlist::AttlistDecl;
use crate::decl::element::ElementDecl;
use crate::text::work;

const EDITS: usize = 100_000;

/// Runs `edits` at two sizes. Ten times as many would take a hundred times the work if each took
/// linear time; this leaves room only for a logarithm.
#[track_caller]
fn assert_proportional(edits: impl Fn(usize)) {
    let [few, many] = [EDITS / 10, EDITS].map(|count| work::measure(|| edits(count)));
    assert!(few >= EDITS / 10 && many < 16 * few, "{few} and then {many}");
}

fn element(name: &str) -> Markup {
    ElementDecl::new(name, ContentSpec::empty()).unwrap().into()
}

#[test]
fn inserts_at_one_place_alternate_with_look_ups() {
    assert_proportional(|count| {
        let mut document = Document::new();
        let anchor = document.append(element("anchor")).id();
        for number in 0..count {
            let name = format!("e{number}");
            let added = match number % 2 {
                0 => document.insert_before(anchor, element(&name)),
                _ => document.insert_after(anchor, element(&name)),
            };
            assert_eq!(document.find(DeclKind::Element, &name).unwrap().id(), added.unwrap().id());
        }
        assert_eq!(document.iter().nth(count / 2).unwrap().id(), anchor);
    });
}

#[test]
fn each_removal_from_the_front_lets_the_next_declaration_bind() {
    assert_proportional(|count| {
        let mut document: Document = "%lost;<!ELEMENT a ANY>".repeat(count / 2).parse().unwrap();
        let ids: Vec<NodeId> = document.nodes().map(|node| node.id()).collect();
        for (gone, pair) in ids.chunks(2).enumerate() {
            assert_eq!(document.find(DeclKind::Element, "a").unwrap().id(), pair[1]);
            assert_eq!(document.skipped().len(), count / 2 - gone);
            pair.iter().for_each(|&id| _ = document.remove(id).unwrap());
        }
    });
}

#[test]
fn lists_for_one_attribute_come_and_go_anywhere() {
    let attribute: AttributeSpec = "b CDATA #IMPLIED".parse().unwrap();
    let list = AttlistDecl::new("a", [attribute]).unwrap();
    assert_proportional(|count| {
        let (mut document, mut rng) = (Document::new(), fastrand::Rng::with_seed(1));
        let mut ids = vec![document.append(list.clone()).id()];
        for _ in 0..count / 2 {
            ids.push(
                document.insert_before(ids[rng.usize(..ids.len())], list.clone()).unwrap().id(),
            );
        }
        rng.shuffle(&mut ids);
        for id in ids {
            let first = document.iter().next().unwrap();
            let Markup::Attlist(first) = first.markup() else { panic!("{first:?}") };
            assert!(std::ptr::eq(document.attribute("a", "b").unwrap().row, &first.rows[0]));
            document.remove(id).unwrap();
        }
        assert!(document.attribute("a", "b").is_none());
    });
}

#[test]
fn sections_are_added_and_removed_at_any_depth() {
    assert_proportional(|count| {
        let mut document = Document::new();
        let mut ids = vec![document.append(ConditionalSection::included()).id()];
        for depth in 0..count / 2 {
            ids.push(document.append_to(ids[depth], ConditionalSection::included()).unwrap().id());
        }
        assert_eq!(document.nodes().count(), ids.len());
        ids.into_iter().rev().for_each(|id| _ = document.remove(id).unwrap());
        assert_eq!(document, Document::new());
    });
}
