//! The events of well-formed documents.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use dtdstream::xml::{Event, Handler, Reader, Start};
use dtdstream::{Error, ErrorKind, Flow, Limit, Options, Request, Resource, Source};

use super::{Reading, brief, expanded, read, read_with};

#[test]
fn every_kind_of_markup_is_an_event() {
    let reading = read(
        "<?xml version='1.0' standalone='yes'?><!--a--> <!DOCTYPE r [<!--b-->]><?p  q ?>
        <r a = 'b\"'><e/>t&lt;&#x41;]<![CDATA[<&]]]><![CDATA[]]></r\n> <!--c-->",
    );
    let expected = [
        "xml 1.0 None true",
        "<!--a-->",
        "doctype r None None",
        "<?p q ?>",
        "<r a=\"b\\\"\">",
        "<e>",
        "</e>",
        "t",
        "<",
        "A",
        "]",
        "cdata <&]",
        "cdata ",
        "</r>",
        "<!--c-->",
    ];
    assert_eq!(reading.events.iter().map(brief).collect::<Vec<_>>(), expected);
}

#[test]
fn entities_defaults_and_types_apply_as_the_standard_says() {
    let long = "a-name-of-more-than-thirty-two-bytes";
    for (subset, content, expected) in [
        // Appendix D.
        ("<!ENTITY e '<b>&#38;#38;&amp;</b>'>", "<r>&e;</r>", "<r>|<b>|&|&|</b>|</r>".to_owned()),
        (
            "<!ENTITY e ''><!ENTITY f 'x&e;y'><!ENTITY f 'z'>",
            "<r>&e;&f;</r>",
            "<r>|x|y|</r>".into(),
        ),
        // The table in section 3.3.3.
        (
            "<!ENTITY d '&#13;'><!ENTITY a '&#10;'>",
            "<r c='&d;A&a; B' t='\n\nx'/>",
            "<r c=\" A  B\" t=\"  x\">|</r>".into(),
        ),
        (
            "<!ATTLIST r t NMTOKENS #IMPLIED>",
            "<r t=' &#13;A&#32; B\t'/>",
            "<r t=\"\\rA B\">|</r>".into(),
        ),
        (
            "<!ATTLIST r a CDATA '1' b CDATA #FIXED '2' c CDATA #IMPLIED><!ATTLIST r a CDATA '3' d ID ' e '>",
            "<r b='2'><r a=''/></r>",
            "<r b=\"2\" a~\"1\" d~\"e\">|<r a=\"\" b~\"2\" d~\"e\">|</r>|</r>".into(),
        ),
        (
            "<!ELEMENT r (m*)><!ELEMENT m (#PCDATA)><!ENTITY s ' '>",
            "<r>\n<m> </m>&s;&#32; x</r>",
            "<r>|space \"\\n\"|<m>| |</m>|space \" \"| | x|</r>".into(),
        ),
        (
            "",
            &format!("<{long}><{long}s/></{long}>"),
            format!("<{long}>|<{long}s>|</{long}s>|</{long}>"),
        ),
    ] {
        assert_eq!(
            read(format!("<!DOCTYPE r [{subset}]>{content}")).content(),
            expected,
            "{subset}"
        );
    }
}

#[test]
fn a_name_that_was_guessed_is_checked_against_the_text() {
    let tags = [
        "<ab x='1'/>",
        "<ab x='1'/>",
        "<abc xy='2'/>",
        "<a x ='3' xy='4'/>",
        "<b x=' 5 '/>",
        "<ab x=' 6 '/>",
    ];
    let text = format!(
        "<!DOCTYPE r [<!ATTLIST b x NMTOKEN #IMPLIED>]><r><s/>{}{}</r>",
        tags.join("<s/>"),
        " ".repeat(40)
    );
    let starts: Vec<_> =
        read(text).events.iter().map(brief).filter(|it| it.contains('=')).collect();
    let expected = [
        "<ab x=\"1\">",
        "<ab x=\"1\">",
        "<abc xy=\"2\">",
        "<a x=\"3\" xy=\"4\">",
        "<b x=\"5\">",
        "<ab x=\" 6 \">",
    ];
    assert_eq!(starts, expected);
}

#[test]
fn long_text_comes_in_bounded_pieces_that_join_up() {
    let text = "é]x]]".repeat(30_000);
    for document in [format!("<r>{text}</r>"), format!("<r><![CDATA[{text}]]></r>")] {
        let events = read(document).events;
        let pieces: Vec<_> = events
            .iter()
            .filter_map(|event| match event {
                Event::Text(piece) | Event::Cdata(piece) => Some(piece.text()),
                _ => None,
            })
            .collect();
        assert!(pieces.iter().all(|piece| piece.len() < 33_000));
        assert_eq!(pieces.concat(), text);
    }
}

#[test]
fn what_comes_from_an_entity_is_placed_and_names_its_chain() {
    let text = "<!DOCTYPE r [<!ENTITY part SYSTEM 'part'><!ENTITY i '<i/>'>]>\n<r>&part;</r>";
    let events =
        read_with(text, &[("part", "<?xml encoding='UTF-8'?>\n<p>\n &i;</p>")], &Options::new())
            .events;
    let places: Vec<_> = events
        .iter()
        .filter_map(|event| match event {
            Event::Start(start) => {
                let chain: Vec<_> = start.chain().iter().map(ToString::to_string).collect();
                Some(format!("{} {chain:?}", start.location()))
            }
            _ => None,
        })
        .collect();
    let expected = [
        "main:2:1 []",
        "part:2:1 [\"&part; at main:2:4\"]",
        "part:3:2 [\"&i; at part:3:2\", \"&part; at main:2:4\"]",
    ];
    assert_eq!(places, expected);
}

#[test]
fn no_general_entity_is_opened_without_its_own_consent() {
    let text = "<!DOCTYPE r SYSTEM 'dtd' [<!ENTITY secret SYSTEM 'secret'>]><r>&secret;</r>";
    let asked = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&asked);
    let options = Options::new().resolver(move |request: &Request<'_>| {
        assert_eq!(request.is_general_entity(), request.system_id() == "secret");
        counter.fetch_add(usize::from(request.is_general_entity()), Ordering::Relaxed);
        let bytes: &[u8] = if request.is_general_entity() { b"42" } else { b"" };
        Ok(Some(Resource::new(Source::from_label(request.system_id()), bytes)))
    });
    for options in [Options::new(), Options::new().load_general_entities(true), options.clone()] {
        let reader = || Reader::from_text_with_options(text, options.clone());
        assert_eq!(Reading::of(reader()).content(), "<r>|skipped secret not-loaded|</r>");
        assert_eq!(expanded(reader()).unwrap_err().kind(), ErrorKind::Resolve);
    }
    assert_eq!(asked.load(Ordering::Relaxed), 0);
    let reader = Reader::from_text_with_options(text, options.load_general_entities(true));
    assert_eq!(
        (Reading::of(reader).content(), asked.load(Ordering::Relaxed)),
        ("<r>|42|</r>".into(), 1)
    );
}

#[test]
fn what_may_be_declared_elsewhere_is_skipped_and_what_follows_an_unread_entity_is_not_used() {
    let reading = read("<!DOCTYPE r SYSTEM 'gone'><r a='1&u;2'>&v;</r>");
    let briefs: Vec<_> = reading.events.iter().map(brief).collect();
    assert_eq!(
        briefs[..3],
        ["skipped [dtd] not-loaded", "doctype r None Some(\"gone\")", "skipped u undeclared"]
    );
    assert_eq!(reading.content(), "<r a=\"12\">|skipped v undeclared|</r>");
    // Section 5.1
    let rest = "<!DOCTYPE r [<!ENTITY a '1'><!ENTITY % p SYSTEM 'gone'>%p;<!ENTITY b '2'><!ATTLIST r c CDATA '3'>]><r>&a;&b;</r>";
    assert_eq!(read(rest).content(), "<r>|1|skipped b unresolved|</r>");
    assert_eq!(
        read(format!("<?xml version='1.0' standalone='yes'?>{rest}")).content(),
        "<r c~\"3\">|1|2|</r>"
    );
}

#[test]
fn the_events_of_the_dtd_come_on_request() {
    let reading = read_with(
        "<!DOCTYPE r SYSTEM 'd' [<!--c-->]><r/>",
        &[("d", "<!ELEMENT r ANY>")],
        &Options::new().dtd_events(true),
    );
    let briefs: Vec<_> = reading.events.iter().map(brief).collect();
    assert_eq!(
        briefs[1..6],
        [
            "dtd <!--c-->",
            "dtd start [dtd]",
            "dtd <!ELEMENT r ANY>",
            "dtd end [dtd]",
            "dtd end doctype"
        ]
    );
}

#[test]
fn namespaces_are_resolved_after_defaults_and_end_with_their_elements() {
    let text = "<!DOCTYPE r [<!ATTLIST r xmlns:p CDATA 'urn:p'>]>
        <r xmlns='urn:d'><p:a p:b='' c='' xml:lang='en' xmlns:p='urn:q'/><p:a><e xmlns=''/></p:a></r>";
    let name =
        |namespace: Option<&str>, local| format!("{}#{local}", namespace.unwrap_or_default());
    let mut names = Vec::new();
    for event in &read_with(text, &[], &Options::new().namespaces(true)).events {
        match event {
            Event::Start(start) => {
                names.push(name(start.namespace(), start.local_name()));
                let attributes = start.attributes().filter(|it| !it.name().starts_with("xmlns"));
                names.extend(attributes.map(|it| name(it.namespace(), it.local_name())));
            }
            Event::End(end) => names.push(format!("/{}", name(end.namespace(), end.local_name()))),
            _ => {}
        }
    }
    let expected = "urn:d#r urn:q#a urn:q#b #c http://www.w3.org/XML/1998/namespace#lang /urn:q#a urn:p#a #e /#e /urn:p#a /urn:d#r";
    assert_eq!(names.join(" "), expected);
    for wrong in [
        "<p:a/>",
        "<a p:b=''/>",
        "<a:b:c xmlns:a='u'/>",
        "<:a/>",
        "<a xmlns:p=''/>",
        "<a xmlns:xml='u'/>",
        "<xmlns:a/>",
        "<a xmlns='http://www.w3.org/2000/xmlns/'/>",
        "<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>",
        "<r><a xmlns:p='u'/><p:a/></r>",
    ] {
        assert!(read(wrong).error.is_none());
        let error = read_with(wrong, &[], &Options::new().namespaces(true)).error;
        assert_eq!(error.map(|it| it.kind()), Some(ErrorKind::Namespace), "{wrong}");
    }
}

#[test]
fn a_handler_can_stop_and_the_reader_go_on() {
    struct Names(Vec<String>);
    impl Handler for Names {
        type Error = Error;
        fn start(&mut self, start: Start<'_>) -> Result<Flow, Error> {
            self.0.push(start.name().into());
            Ok(if start.name() == "b" { Flow::Stop } else { Flow::Continue })
        }
    }
    let (mut reader, mut names) = (Reader::from_text("<a><b/><c/></a>"), Names(Vec::new()));
    assert_eq!((reader.drive(&mut names).unwrap(), names.0.len()), (Flow::Stop, 2));
    assert_eq!((reader.drive(&mut names).unwrap(), names.0.len()), (Flow::Continue, 3));
}

#[test]
fn each_limit_holds_in_content() {
    let many = |text: &str| text.repeat(40);
    for (limit, subset, content) in [
        (Limit::ElementDepth, "", many("<r>") + &many("</r>")),
        (Limit::Declaration, "", format!("<r a='{}'/>", many("x"))),
        (Limit::Declaration, "", format!("<r></r{}>", many(" "))),
        (Limit::Declaration, "", format!("<r>&#{}65;</r>", many("0"))),
        (Limit::Declaration, "<!ENTITY e '0123456789'>", "<r a='&e;&e;&e;&e;'/>".into()),
        (Limit::Expansion, "<!ENTITY e 'x'>", "<r>&e;&e;</r>".into()),
        (Limit::Expansion, "<!ATTLIST e a CDATA 'x'>", format!("<r>{}</r>", many("<e/>"))),
    ] {
        let text = format!("<!DOCTYPE r [{subset}]>{content}");
        assert!(read(&text).error.is_none());
        let error = read_with(&text, &[], &Options::new().limit(limit, 39)).error;
        assert_eq!(error.map(|it| it.kind()), Some(ErrorKind::Limit(limit)), "{text}");
    }
}

#[test]
fn padding_saves_up_only_so_much_expansion() {
    // What is read would pay for 300 MiB. Of that, the DTD and the content can each save up 64.
    let (padding, entity) = ("<!-- padding -->".repeat(1 << 17), "x".repeat(1 << 20));
    let text =
        format!("<!DOCTYPE r [<!ENTITY e '{entity}'>]><r>{padding}{}</r>", "&e;".repeat(150));
    let kind = |options: Options| {
        let mut reader = Reader::from_text_with_options(&text, options);
        std::iter::from_fn(|| reader.next_event().map(|it| it.map(drop)).transpose())
            .find_map(Result::err)
            .map(|it| it.kind())
    };
    assert_eq!(kind(Options::new()), Some(ErrorKind::Limit(Limit::Expansion)));
    assert_eq!(kind(Options::new().limit(Limit::Expansion, 200 << 20)), None);
}
