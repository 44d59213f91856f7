use std::io;

use dtdstream::{
    Document, ErrorKind, FileResolver, Layout, Options, ParameterReference, Request, Resource,
    Source, WriteOptions,
};

use super::{in_layout, parse, parse_with, written};

const MODULES: [(&str, &str); 2] = [
    ("dtd", "<![%on;[<!ELEMENT a ANY>]]><![IGNORE[ x ]]><!ENTITY g '2'><!ATTLIST a x ID #IMPLIED>"),
    ("m", "<!ENTITY g '1'> <!--t--><!ATTLIST a x CDATA '&g;'>"),
];
const TEXT: &str =
    "<?p?><!DOCTYPE a SYSTEM 'dtd' [<!ENTITY % on 'INCLUDE'><!ENTITY % m SYSTEM 'm'>%m;]>";

#[test]
fn each_layout_writes_what_it_promises() {
    let document = parse_with(TEXT, &MODULES, Options::new());
    let own = "<!ENTITY % on \"INCLUDE\">\n<!ENTITY % m SYSTEM \"m\">\n";
    let module = "<!ENTITY g \"1\"> <!--t-->\n<!ATTLIST a x CDATA \"1\">\n";
    let (element, overridden) =
        ("<!ELEMENT a ANY>\n", "<!ENTITY g \"2\">\n<!ATTLIST a x ID #IMPLIED>\n");
    let sections = format!("<![INCLUDE[\n{element}]]>\n<![IGNORE[ x ]]>\n");
    for (layout, bare, expected) in [
        (Layout::AsWritten, false, format!("<?p?>\n<!DOCTYPE a SYSTEM \"dtd\" [\n{own}%m;\n]>\n")),
        (
            Layout::SelfContained,
            false,
            format!("<?p?>\n<!DOCTYPE a [\n{own}{module}{element}{overridden}]>\n"),
        ),
        (Layout::SelfContained, true, format!("{own}{module}{sections}{overridden}")),
        (Layout::Flat, true, format!("{module}{element}")),
    ] {
        let options = WriteOptions::new().layout(layout).bare(bare);
        assert_eq!(written(&document, options.clone()).unwrap(), expected);
        assert_eq!(
            written(&document, options.comments(false)).unwrap(),
            expected.replace(" <!--t-->", "")
        );
    }
    assert_eq!(parse("<!DOCTYPE a []>").to_string(), "<!DOCTYPE a>\n");
    assert_eq!(Document::new().to_string(), "");
}

#[test]
fn references_that_were_not_expanded_are_written_as_they_were() {
    let text =
        "<!ENTITY % a \"ANY\">\n<!ENTITY  % b '%a;'>\n%b;\n<!ELEMENT  e %a; >\n<![%a;[ %b; ]]>\n";
    let document = parse_with(text, &[], Options::new().expand_parameter_entities(false));
    assert_eq!(document.to_string(), text);
    assert_eq!(in_layout(&document, Layout::SelfContained).unwrap(), text);
    let mut made = Document::new();
    made.append(ParameterReference::new("a").unwrap());
    assert_eq!(made.to_string(), "%a;\n");
}

#[test]
fn a_keyword_is_written_out_if_its_entity_holds_a_bracket_too() {
    let document = parse("<!ENTITY % k 'INCLUDE['><![%k; <?p?> ]]>");
    assert_eq!(parse(&document.to_string()), document);
}

#[test]
fn a_layout_that_cannot_hold_the_document_is_refused() {
    let doctype = "<!DOCTYPE a SYSTEM 'dtd'>";
    for (module, layout, bare, cause) in [
        (Some(""), Layout::AsWritten, true, "cannot refer to the external subset"),
        (None, Layout::SelfContained, true, "was not loaded"),
        (Some("<!ELEMENT a %b;>"), Layout::SelfContained, false, "cannot stand here"),
        (Some("<![%b;[]]>"), Layout::SelfContained, false, "cannot stand here"),
        (Some("<!ATTLIST a b CDATA '&c;'>"), Layout::SelfContained, false, "cannot stand here"),
        (Some("<!ELEMENT a %b;>"), Layout::Flat, true, "`%b;` is not declared"),
        (Some("<!ENTITY % b SYSTEM 'b'>%b;"), Layout::Flat, true, "`%b;` was not loaded"),
    ] {
        let modules = Vec::from_iter(module.map(|module| ("dtd", module)));
        let document = parse_with(doctype, &modules, Options::new());
        let error = written(&document, WriteOptions::new().layout(layout).bare(bare)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unwritable);
        assert!(error.message().contains(cause) && error.location().is_some(), "{error}");
    }
}

#[test]
fn a_self_contained_doctype_keeps_what_was_not_loaded() {
    let document = parse("<!DOCTYPE a SYSTEM 's' [%b; <!ATTLIST a b CDATA '5% &c;'>]>");
    assert_eq!(parse(&in_layout(&document, Layout::SelfContained).unwrap()), document);
}

#[test]
fn a_rebased_id_names_the_same_thing() {
    let path = |path: &str| Source::from_path(path);
    for (from, id, to, expected) in [
        (path("a/m.ent"), "x.png", path("out.dtd"), "a/x.png"),
        (path("a/m.ent"), "./x.png", path("a/out.dtd"), "./x.png"),
        (path("a/b/m.ent"), ".././x%20y#f", path("a/c/d/out.dtd"), "../../x%20y#f"),
        (path("m.ent"), "x", path("a/../b/out.dtd"), "../x"),
        (path("5% #é'\"/m.ent"), "x", path("out.dtd"), "5%25%20%23%C3%A9%27%22/x"),
        (path("a/m.ent"), "../ab:c", path("out.dtd"), "./ab:c"),
        (path("a/m.ent"), "/x", path("out.dtd"), "/x"),
        (path("a/m.ent"), "urn:x", path("out.dtd"), "urn:x"),
        (
            Source::from_uri("http://example.org/a/m"),
            "../x y",
            path("out.dtd"),
            "http://example.org/x%20y",
        ),
    ] {
        let module = format!("<!ENTITY e SYSTEM '{id}'><!NOTATION n SYSTEM '{id}'>");
        let source = from.clone();
        let options = Options::new().resolver(move |_: &Request<'_>| {
            Ok(Some(Resource::new(source.clone(), io::Cursor::new(module.clone()))))
        });
        let text = b"<!DOCTYPE a SYSTEM 'm'>".as_slice();
        let document = Document::from_reader(text, options.source(to)).unwrap();
        let back = parse(&in_layout(&document, Layout::SelfContained).unwrap());
        assert_eq!(back.general_entity("e").unwrap().system_id(), Some(expected), "from {from}");
        let for_notation = if id.starts_with('.') { expected } else { id };
        assert_eq!(back.notation("n").unwrap().system_id(), Some(for_notation));
    }
}

#[test]
fn a_failure_of_the_output_is_reported() {
    let error = parse("<!ELEMENT a ANY>").write_to(&mut [0; 4][..], &WriteOptions::new());
    assert_eq!(error.unwrap_err().io_error().unwrap().kind(), io::ErrorKind::WriteZero);
}

/// The system id that the entity `name` has once `document` is written and read back.
fn written_id(document: &Document, name: &str, options: WriteOptions) -> String {
    let back = parse(&written(document, options).unwrap());
    back.general_entity(name).unwrap().system_id().unwrap().into()
}

#[test]
fn ids_stay_relative_to_where_the_document_was_read_whatever_is_edited() {
    let edits: [fn(&mut Document); 3] = [
        |it| it.set_name("library").unwrap(),
        |it| {
            let from_module = it.notation("png").unwrap().clone();
            it.insert_before(it.children().next().unwrap().id(), from_module).unwrap();
        },
        |it| {
            let from_module = it.general_entity("blank-cover").unwrap().clone();
            it.retain(|_| false);
            it.append(from_module);
        },
    ];
    for (index, edit) in edits.into_iter().enumerate() {
        let options = Options::new().resolver(FileResolver::new());
        let mut document = Document::from_path("examples/library/library.dtd", options).unwrap();
        edit(&mut document);
        let id = written_id(&document, "blank-cover", WriteOptions::new().layout(Layout::Flat));
        assert_eq!(id, "modules/blank.png", "case {index}");
    }
}

#[test]
fn ids_in_a_subset_that_was_set_from_text_are_relative_to_the_document() {
    let options = Options::new().source(Source::from_path("books/a.xml"));
    let mut document = parse_with("<!DOCTYPE a>", &[], options);
    document.set_internal_subset("<!ENTITY e SYSTEM 'e.xml'>").unwrap();
    for layout in [Layout::AsWritten, Layout::SelfContained, Layout::Flat] {
        let in_place = WriteOptions::new().layout(layout);
        let moved = in_place.clone().destination(Source::from_path("out/a.xml"));
        assert_eq!(written_id(&document, "e", in_place), "e.xml", "{layout:?}");
        assert_eq!(written_id(&document, "e", moved), "../books/e.xml", "{layout:?}");
    }
}

#[test]
fn a_declaration_moved_out_of_a_module_names_the_same_file_as_written() {
    let options = Options::new().resolver(FileResolver::new());
    let library = Document::from_path("examples/library/library.dtd", options).unwrap();
    let options = Options::new().source(Source::from_path("examples/own.dtd"));
    let mut own = parse_with("<!ELEMENT a ANY>", &[], options);
    own.append(library.general_entity("blank-cover").unwrap().clone());
    assert_eq!(written_id(&own, "blank-cover", WriteOptions::new()), "library/modules/blank.png");
}

#[test]
fn an_undeclared_entity_in_a_default_is_refused_once_nothing_could_declare_it() {
    let list = "<!ATTLIST a b CDATA '&c;'>";
    let mut by_id = parse(&format!("<!DOCTYPE a SYSTEM 's' [{list}]>"));
    let mut by_reference = parse(&format!("<!DOCTYPE a [%p; {list}]>"));
    for document in [&by_id, &by_reference] {
        assert_eq!(&parse(&in_layout(document, Layout::AsWritten).unwrap()), document);
    }
    by_id.set_ids(None, None).unwrap();
    by_reference.remove(by_reference.children().next().unwrap().id()).unwrap();
    for document in [by_id, by_reference] {
        let error = in_layout(&document, Layout::AsWritten).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unwritable);
    }
}
