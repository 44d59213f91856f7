use dtdstream::{
    DeclKind, Document, DocumentBuilder, ErrorKind, Event, FileResolver, Limit, Markup, Options,
    Reader, SectionKeyword, SkipReason, Subset, WarningKind,
};

use super::{outline, parse, parse_with};
use crate::support::{self, generate};

#[test]
fn a_doctype_with_no_resolver_gives_its_internal_subset_and_names_what_is_missing() {
    let document = parse("\n\n<!DOCTYPE book SYSTEM 'book.dtd' [ <!ELEMENT a ANY> <!--c--> ]>");
    assert_eq!(outline(document.children()), "a #c");
    assert_eq!((document.name(), document.system_id()), (Some("book"), Some("book.dtd")));
    assert!(!document.is_complete());
    let [skipped] = document.skipped().collect::<Vec<_>>()[..] else { panic!("{document:?}") };
    assert!(skipped.is_external_subset());
    assert_eq!(skipped.reason(), SkipReason::NotLoaded);
    let refusal = super::in_layout(&document, dtdstream::Layout::Flat).unwrap_err();
    assert!(refusal.message().contains("\"book.dtd\", was not loaded"), "{refusal}");
}

#[test]
fn sections_and_references_own_their_nodes_and_iteration_looks_through_them() {
    let modules = [
        ("m", "<![INCLUDE[<!ELEMENT b ANY><![IGNORE[ x ]]>]]>\n<?p?>"),
        ("dtd", "<!ELEMENT a EMPTY>%m;"),
    ];
    let text = "<!--pre--><!DOCTYPE a SYSTEM 'dtd' [<!ENTITY % m SYSTEM 'm'>%m;<!ELEMENT a ANY>]>";
    let document = parse_with(text, &modules, Options::new());
    let module = "%m[section[b section[]] ?p]";
    assert_eq!(outline(document.children()), format!("m {module} a a {module}"));
    assert_eq!(outline(document.iter()), "m b ?p a a b ?p");
    let subsets: Vec<_> = document.iter().map(|node| node.subset()).collect();
    assert_eq!(subsets, [[Subset::Internal; 4].as_slice(), &[Subset::External; 3]].concat());
    assert_eq!(document.iter().nth(2).unwrap().location().unwrap().to_string(), "m:2:1");
    assert_eq!((document.prolog().len(), document.comments().count()), (1, 0));
    assert!(document.is_complete());
}

#[test]
fn the_first_declaration_wins_in_every_look_up() {
    let document = parse(
        "<!ELEMENT x ANY><!ELEMENT x EMPTY><!ENTITY x '1'><!ENTITY % x '2'><!ENTITY x '3'>
         <!ENTITY % x '4'><!NOTATION x SYSTEM '5'><!NOTATION x SYSTEM '6'><!ATTLIST x>
         <!ATTLIST x a CDATA '7' a CDATA '8'><!ATTLIST y b ID #IMPLIED>
         <!ATTLIST x b CDATA #FIXED '9' a ID #IMPLIED>
         <!ENTITY late '%unknown;'><!ENTITY late 'overridden'>",
    );
    assert_eq!(document.element("x").unwrap().content().to_string(), "ANY");
    assert_eq!(document.general_entity("x").unwrap().replacement_text(), Some("1"));
    assert_eq!(document.parameter_entity("x").unwrap().replacement_text(), Some("2"));
    assert_eq!(document.notation("x").unwrap().system_id(), Some("5"));
    let merged: Vec<_> = document.attributes("x").map(|it| it.to_string()).collect();
    assert_eq!(merged, ["a CDATA \"7\"", "b CDATA #FIXED \"9\""]);
    assert_eq!(
        [document.default_value("x", "b"), document.default_value("y", "b")],
        [Some("9"), None]
    );
    assert!(document.element("y").is_none() && document.attribute("y", "a").is_none());
    assert!(document.general_entity("late").is_none());
    assert!(document.find(DeclKind::GeneralEntity, "late").is_some());
}

#[test]
fn what_is_unresolved_makes_a_document_incomplete() {
    let off = || Options::new().expand_parameter_entities(false);
    for (text, options, nodes) in [
        ("%a;", Options::new(), "%a[]"),
        ("<!ENTITY % a SYSTEM 'a'>%a;", Options::new(), "a %a[]"),
        ("<!ATTLIST a b CDATA '&c;'>", Options::new(), "unexpanded"),
        ("<![%a;[<!ELEMENT b ANY>]]>", Options::new(), "section[]"),
        ("<!ENTITY % a 'ANY'><!ELEMENT b %a;>", off(), "a unexpanded"),
    ] {
        let document = parse_with(text, &[], options);
        assert_eq!(outline(document.children()), nodes);
        assert!(!document.is_complete(), "{text}");
    }
}

#[test]
fn warnings_are_kept() {
    let document = parse("<!ENTITY % a '(b'><!ELEMENT c %a;)>");
    let kinds: Vec<_> = document.warnings().map(|warning| warning.kind()).collect();
    assert_eq!(kinds, [WarningKind::ImproperGroupNesting]);
}

#[test]
fn a_long_ignored_section_keeps_all_its_text() {
    let body = "<![ é ]]> ".repeat(20_000);
    let document = parse(&format!("<!ENTITY % k 'IGNORE'><![%k;[{body}]]>"));
    let Markup::Section(section) = document.nodes().last().unwrap().markup() else { panic!() };
    assert_eq!((section.keyword(), section.reference()), (Some(SectionKeyword::Ignore), Some("k")));
    assert!(section.ignored_text() == Some(&body));
}

#[test]
fn an_ignored_section_is_parsed_in_its_place_with_the_entities_before_it() {
    let document = parse(
        "<!ENTITY % m '(b)'><!ENTITY % m 'ANY'><!ENTITY g 'G'><!ENTITY % e SYSTEM 'e'>\n\
         <![IGNORE[<!ELEMENT a %m;>\n<!ATTLIST a b CDATA '&g;'>%e;%late;]]><!ENTITY % late ''>\n\
         <![IGNORE[ <!ELEMENT>]]>",
    );
    let mut sections = document.nodes().filter(|it| matches!(it.markup(), Markup::Section(_)));
    let options = support::serving(Options::new(), &[("e", "<!ELEMENT e ANY>")], 64);
    let parsed = sections.next().unwrap().parse_ignored(options).unwrap();
    assert_eq!(outline(parsed.children()), "a a %e[] %late[]");
    let element = parsed.element("a").unwrap();
    assert_eq!(element.content().to_string(), "(b)");
    assert_eq!(element.location().unwrap().to_string(), "<input>:2:11");
    assert_eq!(parsed.default_value("a", "b"), Some("G"));

    let error = sections.next().unwrap().parse_ignored(Options::new()).unwrap_err();
    assert_eq!((error.location().unwrap().line(), error.chain().len()), (4, 0));
    let error = document.iter().next().unwrap().parse_ignored(Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WrongNode);
}

#[test]
fn a_filter_may_drop_any_event() {
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let text = generate::cut_into_entities(seed).1 + &generate::dtd(seed);
        let (mut builder, mut elements) = (DocumentBuilder::new(), Vec::new());
        for event in Reader::from_text(&text).into_iter().filter(|_| rng.u8(..4) > 0) {
            if let Ok(Event::Element(element)) = &event {
                elements.push(element.clone());
            }
            builder.push(event.unwrap());
        }
        let document = builder.finish();
        assert!(document.elements().eq(&elements), "seed {seed}");
        let written = super::in_layout(&document, dtdstream::Layout::SelfContained).unwrap();
        assert!(parse(&written).elements().eq(&elements), "seed {seed}");
    }
}

#[test]
fn every_entry_point_gives_the_same_document_and_threads_can_share_it() {
    let (path, options) =
        (support::sample("library.dtd"), Options::new().resolver(FileResolver::new()));
    let document = Document::from_path(&path, options.clone()).unwrap();
    let mut builder = DocumentBuilder::new();
    Reader::from_path(&path, options.clone()).unwrap().drive(&mut builder).unwrap();
    assert_eq!(builder.finish(), document);
    let options = options.source(dtdstream::Source::from_path(&path));
    assert_eq!(
        Document::from_reader(std::fs::File::open(path).unwrap(), options).unwrap(),
        document
    );
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope
                .spawn(|| assert_eq!(document.default_value("book", "binding"), Some("paperback")));
        }
    });
}

#[test]
fn equality_ignores_locations_but_not_nesting() {
    assert_eq!(parse("<!ELEMENT a (b,c)>"), parse("\n <!ELEMENT  a ( b , c )>"));
    assert_ne!(parse("<![INCLUDE[<?a?>]]>"), parse("<![INCLUDE[]]><?a?>"));
    assert_ne!(parse("<!DOCTYPE a [<?a?>]>"), parse("<?a?>"));
    assert_ne!(parse("<![IGNORE[a]]>"), parse("<![IGNORE[b]]>"));
}

#[test]
fn nothing_recurses_on_deep_nesting() {
    let depth = 30_000;
    let model = format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    let text =
        format!("{}<!ELEMENT a {model}>{}", "<![INCLUDE[".repeat(depth), "]]>".repeat(depth));
    let options = || Options::new().limit(Limit::Nesting, u64::MAX);
    let document = parse_with(&text, &[], options());
    assert!(parse_with(&document.to_string(), &[], options()) == document.clone());
    assert!(format!("{document:?}").contains(&model));
    #[cfg(feature = "serde")]
    assert_eq!(serde_json::to_value(&document).unwrap()["nodes"][depth]["parent"], depth - 1);
}
