//! What entities expand to is kept only up to a bound, by every route.

use dtdstream::{
    Doctype, Document, DocumentBuilder, EntityTable, ErrorKind, Limit, Options, Reader, Result,
};

use super::parse;

#[track_caller]
fn assert_refused<T>(result: Result<T>) {
    let error = result.err().expect("it was accepted");
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
    assert!(error.message().contains("memory"), "{error}");
}

fn count_borrowed(mut reader: Reader<&[u8]>) -> usize {
    std::iter::from_fn(|| reader.next_event().unwrap().map(|_| ())).count()
}

/// A little text that replays `thousands` of instructions.
fn instructions(thousands: usize) -> String {
    format!("<!ENTITY % a '{}'>{}", "<?a?>".repeat(1000), "%a;".repeat(thousands))
}

#[test]
fn every_route_into_a_document_is_bounded() {
    let text = instructions(200);
    assert_refused(text.parse::<Document>());
    assert_refused(Reader::from_text(&text).drive(&mut DocumentBuilder::new()));
    assert_refused(EntityTable::from_doctype(&format!("a [{text}]")));
    assert_refused(
        Document::from(Doctype::new("a", None, None).unwrap()).set_internal_subset(&text),
    );
    let ignored = parse(&format!("<![IGNORE[{text}]]>"));
    assert_refused(ignored.nodes().next().unwrap().parse_ignored(Options::new()));

    let (mut reader, mut builder) = (Reader::from_text(&text), DocumentBuilder::new());
    let mut push_next = || reader.next_event().map(|event| event.map(|it| builder.push(it)));
    assert_refused(std::iter::from_fn(|| push_next().transpose()).collect::<Result<()>>());
    assert!(reader.next_event().unwrap().is_none());
}

#[test]
fn copies_of_events_are_bounded_more_loosely_and_borrowed_ones_not_at_all() {
    assert!(Reader::from_text(&instructions(200)).into_iter().all(|event| event.is_ok()));
    let text = instructions(1100);
    assert_refused(Reader::from_text(&text).into_iter().try_for_each(|event| event.map(drop)));
    assert_eq!(count_borrowed(Reader::from_text(&text)), 1 + 1100 * 1002);
}

#[test]
fn what_is_replayed_inside_declarations_counts_by_its_size() {
    for (entity, user, times) in [
        (format!("% m '{}a'", "a|".repeat(1000)), "<!ELEMENT e (%m;)>", 2000),
        (format!("% m '({}a'", "a|".repeat(1000)), "<!ELEMENT e %m;)>", 2000),
        (format!("% m \"{}\"", "a ID '' ".repeat(500)), "<!ATTLIST e %m;>", 1500),
        (format!("% m '{}'", "&#37;u;".repeat(500)), "<!ELEMENT e (%m;)>", 200),
        (format!("g '{}'", "&u;".repeat(500)), "<!ATTLIST e a CDATA '&g;'>", 200),
    ] {
        let text = format!("<!ENTITY {entity}>{}", user.repeat(times));
        assert!(count_borrowed(Reader::from_text(&text)) > times);
        assert_refused(text.parse::<Document>());
    }
}

#[test]
fn the_bound_follows_the_limit_and_spares_text_that_is_read_once() {
    let with = |allowed| Options::new().limit(Limit::Expansion, allowed);
    let replayed = Document::from_reader(instructions(200).as_bytes(), with(2 << 20)).unwrap();
    assert_eq!(replayed.iter().count(), 1 + 200_000);
    let written = Document::from_reader("<?a?>".repeat(200_000).as_bytes(), with(0)).unwrap();
    assert_eq!(written.iter().count(), 200_000);
}
