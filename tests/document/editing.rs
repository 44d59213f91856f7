use dtdstream::{
    AttlistDecl, AttributeDefault, AttributeSpec, AttributeType, Comment, ContentSpec, DeclKind,
    Document, ElementDecl, ErrorKind, Layout, Markup, NodeId, Options, Subset,
};
use fastrand::Rng;

use super::round_trip::Maker;
use super::{in_layout, outline, parse, parse_with};

fn element(name: &str) -> ElementDecl<'static> {
    ElementDecl::new(name, ContentSpec::empty()).unwrap()
}

fn attribute(name: &str, value: &str) -> AttributeSpec {
    AttributeSpec::new(name, AttributeType::Cdata, AttributeDefault::Value(value)).unwrap()
}

fn id_of(document: &Document, element: &str) -> NodeId {
    document.find(DeclKind::Element, element).unwrap().id()
}

#[test]
fn edits_land_where_they_are_asked_to_and_ids_outlive_them() {
    let mut document = parse("<!ELEMENT a ANY><![INCLUDE[<!ELEMENT b ANY>]]><!ELEMENT c ANY>");
    let [a, b, c] = ["a", "b", "c"].map(|name| id_of(&document, name));
    let section = document.children().nth(1).unwrap().id();
    document.insert_before(a, element("d")).unwrap();
    document.insert_after(b, element("e")).unwrap();
    document.insert_after(section, element("f")).unwrap();
    document.append_to(section, element("g")).unwrap();
    document.append(element("h"));
    assert_eq!(outline(document.children()), "d a section[b e g] f c h");
    assert_eq!(document.replace(c, element("i")).unwrap().id(), c);
    assert_eq!(document.remove(b).unwrap().declares(), Some((DeclKind::Element, "b")));
    document.retain(|node| node.markup().declares().is_none_or(|(_, name)| name != "e"));
    assert_eq!(outline(document.children()), "d a section[g] f i h");
    document.replace(section, element("j")).unwrap();
    assert_eq!(outline(document.children()), "d a j f i h");
}

#[test]
fn adding_a_duplicate_tells_the_caller() {
    let modules = [("dtd", "<!ELEMENT a ANY><!ATTLIST a x CDATA 'external'>")];
    let mut document = parse_with("<!DOCTYPE a SYSTEM 'dtd'>", &modules, Options::new());
    assert!(!document.append(element("b")).is_duplicate());
    assert!(document.append(element("a")).is_duplicate());
    assert_eq!(document.element("a"), Some(&element("a")), "the internal subset comes first");
    assert!(document.add_attribute("a", attribute("x", "internal")).unwrap().is_duplicate());
    assert!(!document.add_attribute("a", attribute("y", "")).unwrap().is_duplicate());
    assert_eq!(document.default_value("a", "x"), Some("internal"));
    assert_eq!(outline(document.children()), "b a a a a", "one list took both attributes");
    let twice = AttlistDecl::new("c", [attribute("x", ""), attribute("x", "")]).unwrap();
    assert!(document.append(twice).is_duplicate());
    let b = id_of(&document, "b");
    assert!(!document.replace(b, element("b")).unwrap().is_duplicate());
    assert!(document.replace(b, element("a")).unwrap().is_duplicate());
    assert!(in_layout(&document, Layout::AsWritten).is_ok());
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut document = parse("<!DOCTYPE a SYSTEM 's' [<!ELEMENT a ANY><!--c--><?p d?><?gone?>]>");
    let ids: Vec<_> = document.iter().map(|node| node.id()).collect();
    document.remove(ids[3]).unwrap();
    let before = document.clone();
    let refusals = [
        (document.remove(ids[3]).err(), ErrorKind::WrongNode),
        (document.replace(ids[3], element("b")).err(), ErrorKind::WrongNode),
        (document.insert_before(ids[3], element("b")).err(), ErrorKind::WrongNode),
        (document.append_to(ids[0], element("b")).err(), ErrorKind::WrongNode),
        (document.set_text(ids[0], "").err(), ErrorKind::WrongNode),
        (document.set_text(ids[1], "--").err(), ErrorKind::Syntax),
        (document.set_text(ids[2], "?>").err(), ErrorKind::Syntax),
        (document.add_attribute("a b", attribute("x", "")).err(), ErrorKind::Syntax),
        (document.set_name("1").err(), ErrorKind::Syntax),
        (document.set_ids(Some("p"), None).err(), ErrorKind::Syntax),
        (document.set_internal_subset("<![INCLUDE[]]>").err(), ErrorKind::Syntax),
        (document.set_internal_subset("<?a?>]><!--").err(), ErrorKind::Syntax),
        (document.set_internal_subset("]>").err(), ErrorKind::Syntax),
        (document.set_internal_subset("<!--").err(), ErrorKind::Unclosed),
        (Document::new().set_ids(None, Some("s")).err(), ErrorKind::MissingDoctype),
    ];
    for (index, (error, kind)) in refusals.into_iter().enumerate() {
        assert_eq!(error.map(|error| error.kind()), Some(kind), "case {index}");
    }
    assert_eq!(document, before);
}

#[test]
fn the_head_the_subset_and_texts_can_be_set() {
    let modules = [("dtd", "<!ELEMENT e ANY>")];
    let mut document = parse_with("<!DOCTYPE a SYSTEM 'dtd' [%old;]>", &modules, Options::new());
    document.set_internal_subset("<!--c--> <?p d?>\n %new;").unwrap();
    let skipped: Vec<_> =
        document.skipped().map(|it| (it.name(), it.location().unwrap().line())).collect();
    assert_eq!(skipped, [("new", 2)]);
    let nodes: Vec<_> = document.children().map(|it| (it.id(), it.location().unwrap())).collect();
    assert_eq!((nodes[1].1.line(), nodes[1].1.column()), (1, 10));
    document.set_text(nodes[0].0, "C").unwrap();
    document.set_text(nodes[1].0, "D").unwrap();
    document.remove(nodes[2].0).unwrap();
    assert!(document.is_complete() && document.skipped().len() == 0);
    document.set_ids(Some("p"), Some("moved")).unwrap();
    document.set_name("root").unwrap();
    assert_eq!(
        document.to_string(),
        "<!DOCTYPE root PUBLIC \"p\" \"moved\" [\n<!--C-->\n<?p D?>\n]>\n"
    );
    assert_eq!(document.internal_subset().unwrap(), "<!--C-->\n<?p D?>\n");
    assert!(document.element("e").is_some());
    document.set_ids(None, None).unwrap();
    assert!(document.element("e").is_none());
    let error = document.set_internal_subset("\n<!ELEMENT a (b>").unwrap_err();
    assert_eq!(error.location().unwrap().line(), 2);
}

#[test]
fn naming_a_bare_subset_makes_it_an_internal_one() {
    let mut document = parse("<!ELEMENT a ANY>");
    assert_eq!(document.internal_subset(), None);
    document.set_name("a").unwrap();
    assert_eq!(document.find(DeclKind::Element, "a").unwrap().subset(), Subset::Internal);
    assert_eq!(document, parse("<!DOCTYPE a [<!ELEMENT a ANY>]>"));
}

fn edit_at_random(document: &mut Document, maker: &mut Maker) {
    let ids: Vec<_> = document.nodes().map(|node| node.id()).collect();
    let Some(id) = maker.0.choice(ids) else {
        document.append(maker.markup());
        return;
    };
    match maker.0.u8(..12) {
        0 => drop(document.remove(id).unwrap()),
        1 => document.retain(|_| maker.0.u8(..8) > 0),
        2 => _ = document.replace(id, maker.markup()).unwrap(),
        3 => _ = document.insert_before(id, maker.markup()).unwrap(),
        4 => _ = document.insert_after(id, maker.markup()).unwrap(),
        5 => _ = document.append_to(id, maker.markup()),
        6 => _ = document.append(Comment::new("").unwrap()),
        7 | 8 => _ = maker.attribute().and_then(|it| document.add_attribute(maker.name(), it)),
        _ => _ = document.append(maker.markup()),
    }
}

#[test]
fn look_ups_agree_with_a_search_after_any_edit() {
    let module = "<!ATTLIST a a0 ID #IMPLIED><![INCLUDE[<!ELEMENT a ANY><![INCLUDE[<?p?>]]>]]>";
    let text = "<!DOCTYPE a SYSTEM 'm' [<!ENTITY % m SYSTEM 'm'>%m;]>";
    for seed in 0..100 {
        let mut maker = Maker(Rng::with_seed(seed));
        let mut document = parse_with(text, &[("m", module)], Options::new());
        for _ in 0..60 {
            edit_at_random(&mut document, &mut maker);
            let name = maker.name();
            for kind in [DeclKind::Element, DeclKind::GeneralEntity, DeclKind::Notation] {
                let first = document.iter().find(|it| it.markup().declares() == Some((kind, name)));
                assert_eq!(document.find(kind, name).map(|it| it.id()), first.map(|it| it.id()));
            }
            let lists = document.attlists().filter(|list| list.element() == name);
            let mut merged: Vec<_> = lists.flat_map(|list| list.attributes()).collect();
            let mut seen = std::collections::HashSet::new();
            merged.retain(|attribute| seen.insert(attribute.name()));
            assert_eq!(document.attributes(name).collect::<Vec<_>>(), merged, "seed {seed}");
            let held: usize = document.nodes().map(|node| node.children().count()).sum();
            assert_eq!(held + document.children().count(), document.nodes().count());
        }
        let back = parse(&in_layout(&document, Layout::SelfContained).unwrap());
        let markup =
            |it: &Document| it.iter().map(|it| it.markup().clone()).collect::<Vec<Markup>>();
        assert_eq!(markup(&back), markup(&document), "seed {seed}");
    }
}

#[test]
fn an_edit_that_a_reference_would_hide_is_an_error_as_written_and_is_displayed() {
    let modules = [("dtd", "<!ELEMENT e ANY>"), ("m", "<![INCLUDE[<!ELEMENT a ANY><!--c-->]]>")];
    let text = "<!DOCTYPE a SYSTEM 'dtd' [<!ENTITY % m SYSTEM 'm'>%m;]>";
    let edits: [fn(&mut Document); 9] = [
        |it| _ = it.remove(id_of(it, "a")),
        |it| _ = it.remove(id_of(it, "e")),
        |it| _ = it.replace(id_of(it, "a"), element("b")),
        |it| _ = it.insert_after(id_of(it, "a"), element("b")),
        |it| _ = it.insert_after(id_of(it, "e"), element("b")),
        |it| _ = it.set_text(it.iter().nth(2).unwrap().id(), "d"),
        |it| it.retain(|node| !matches!(node.markup(), Markup::Comment(_))),
        |it| it.retain(|node| node.subset() == Subset::Internal),
        |it| it.retain(|node| !matches!(node.markup(), Markup::Entity(_))),
    ];
    for (index, edit) in edits.into_iter().enumerate() {
        let mut document = parse_with(text, &modules, Options::new());
        assert!(in_layout(&document, Layout::AsWritten).is_ok());
        edit(&mut document);
        let error = in_layout(&document, Layout::AsWritten).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unwritable, "case {index}");
        assert_eq!(outline(parse(&document.to_string()).iter()), outline(document.iter()));
    }
}

#[test]
fn one_list_can_grow_very_long() {
    let mut document = parse("<!ATTLIST a first CDATA ''>");
    for index in 0..50_000 {
        let added = document.add_attribute("a", attribute(&format!("a{index}"), "v")).unwrap();
        assert!(!added.is_duplicate());
    }
    assert!(document.add_attribute("a", attribute("a49999", "w")).unwrap().is_duplicate());
    assert_eq!(document.default_value("a", "a49999"), Some("v"));
    assert_eq!((document.attlists().count(), document.attributes("a").count()), (1, 50_001));
}
