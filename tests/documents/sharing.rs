//! One DTD for many documents: it is not read again, and no document sees another's declarations.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use dtdstream::validate::Validator;
use dtdstream::xml::{Dtd, Event, Reader};
use dtdstream::{FileResolver, FindingKind, Options, Request, Resource, Source};

use super::{Reading, brief};
use crate::support::folder;

const MAIN: &str = "<!ENTITY % switch 'IGNORE'><!ENTITY % module SYSTEM 'module'>%module;
    <!ELEMENT r ANY><!ENTITY e 'outer'><!ENTITY used 'u'><!ATTLIST r d CDATA '&used;'>
    <![%switch;[<!ATTLIST r s CDATA 'on'>]]>";

/// Options that serve [`MAIN`], and a count of how often it has been read as far as its module.
fn counting() -> (Options, impl Fn() -> usize) {
    let count = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&count);
    let options = Options::new().resolver(move |request: &Request<'_>| {
        let is_module = request.system_id() == "module";
        counter.fetch_add(usize::from(is_module), Ordering::Relaxed);
        Ok(Some(Resource::new(
            Source::from_label(request.system_id()),
            if is_module { "" } else { MAIN }.as_bytes(),
        )))
    });
    (options, move || count.swap(0, Ordering::Relaxed))
}

/// Each internal subset, the content that it gives, and whether the plain DTD serves for it.
const SUBSETS: [(&str, &str, bool); 7] = [
    ("", "<r d~\"u\">|outer|</r>", true),
    ("<!ENTITY own 'x'><!-- -->", "<r d~\"u\">|outer|</r>", true),
    ("<!ENTITY e 'inner'>", "<r d~\"u\">|inner|</r>", false),
    ("<!ENTITY used 'mine'>", "<r d~\"mine\">|outer|</r>", false),
    ("<!ENTITY % switch 'INCLUDE'>", "<r d~\"u\" s~\"on\">|outer|</r>", false),
    ("<!ATTLIST r d CDATA 'first'>", "<r d~\"first\">|outer|</r>", false),
    ("", "<r d~\"u\">|outer|</r>", true),
];

#[test]
fn a_given_dtd_is_read_again_only_if_the_internal_subset_could_change_it() {
    let (options, readings) = counting();
    let mut first =
        Reader::from_text_with_options("<!DOCTYPE r SYSTEM 'main'><r/>", options.clone());
    assert!(first.dtd().is_none());
    while first.next_event().unwrap().is_some() {}
    for dtd in
        [first.dtd().unwrap().clone(), Dtd::from_text_with_options(MAIN, options.clone()).unwrap()]
    {
        readings();
        for (subset, expected, is_shared) in SUBSETS {
            let text = format!("<!DOCTYPE r SYSTEM 'gone' [{subset}]><r>&e;</r>");
            let reader =
                Reader::from_text_with_options(&text, options.clone()).with_dtd(dtd.clone());
            assert_eq!(
                (Reading::of(reader).content().as_str(), readings()),
                (expected, usize::from(!is_shared)),
                "{subset}"
            );
        }
    }
}

#[test]
fn the_dtd_of_an_internal_subset_serves_other_documents() {
    let mut first = Reader::from_text("<!DOCTYPE r [<!ENTITY e 'x'><!ATTLIST r a CDATA '1'>]><r/>");
    let Some(Event::Doctype(doctype)) = first.next_event().unwrap() else { panic!("no DOCTYPE") };
    let content =
        |text| Reading::of(Reader::from_text(text).with_dtd(doctype.dtd().clone())).content();
    assert_eq!(content("<r>&e;</r>"), "<r a~\"1\">|x|</r>");
    assert_eq!(
        content("<!DOCTYPE r [<!ATTLIST r b CDATA '2'>]><r>&e;</r>"),
        "<r b~\"2\" a~\"1\">|x|</r>"
    );
}

#[test]
fn a_validator_compiles_each_dtd_once_and_keeps_documents_apart() {
    let (options, readings) = counting();
    let validator = Validator::new(options);
    let content = |subset: &str| {
        let text = format!("<!DOCTYPE r SYSTEM 'main' [{subset}]><r>&e;</r>");
        let (mut validation, mut briefs) = (validator.clone().validate_text(&text), Vec::new());
        while let Some(event) = validation.next_event().unwrap() {
            briefs.push(brief(&event));
        }
        assert_eq!(validation.take_findings().count(), 0);
        briefs[1..].join("|")
    };
    // A default has used this document's entity, so its DTD must not be kept.
    assert_eq!(content("<!ENTITY used 'first'>"), "<r d~\"first\">|outer|</r>");
    content("");
    assert_eq!(readings(), 2);
    for (subset, expected, is_shared) in SUBSETS {
        assert_eq!(
            (content(subset).as_str(), readings()),
            (expected, usize::from(!is_shared)),
            "{subset}"
        );
    }
    content("<!ENTITY % switch 'INCLUDE'>");
    assert_eq!(readings(), 0);
}

#[test]
fn the_cache_is_bounded() {
    let (options, readings) = counting();
    let validator = Validator::new(options);
    let validate =
        |n: usize| validator.validate_text(&format!("<!DOCTYPE r SYSTEM 'main{n}'><r/>")).count();
    assert_eq!((0..100).chain([99, 0]).map(validate).sum::<usize>(), 0);
    assert_eq!(readings(), 101);
}

#[test]
fn documents_in_two_folders_each_get_their_own_dtd_on_any_thread() {
    let document = "<!DOCTYPE r SYSTEM 'a.dtd'><r>text</r>";
    let home = folder(&[
        ("x/d.xml", document),
        ("x/a.dtd", "<!ELEMENT r (#PCDATA)>"),
        ("y/d.xml", document),
        ("y/a.dtd", "<!ELEMENT r EMPTY>"),
    ]);
    let validator = Validator::new(Options::new().resolver(FileResolver::new()));
    std::thread::scope(|scope| {
        for (name, expected) in
            [("x/d.xml", None), ("y/d.xml", Some(FindingKind::ContentInEmpty))].repeat(3)
        {
            let (validator, path) = (&validator, home.path().join(name));
            scope.spawn(move || {
                assert_eq!(
                    validator.validate_path(path).next().map(|it| it.unwrap().kind()),
                    expected
                )
            });
        }
    });
}

#[test]
fn a_dtd_that_is_given_too_late_is_an_error() {
    let dtd = Dtd::from_text("<!ELEMENT r ANY>").unwrap();
    for (events, is_in_time) in [(1, true), (2, false), (3, false)] {
        let mut reader = Reader::from_text("<!-- --><!DOCTYPE r []><r></r>");
        (0..events).for_each(|_| assert!(reader.next_event().unwrap().is_some()));
        assert_eq!(reader.with_dtd(dtd.clone()).next_event().is_ok(), is_in_time);
    }
}
