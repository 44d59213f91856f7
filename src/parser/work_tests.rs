//! Work grows linearly with the input, however the input is cut. Work is counted, not timed.

use super::Parser;
use crate::entity::Opened;
use crate::location::Source;
use crate::machine::{Machine, Step};
use crate::settings::Settings;
use crate::text::work;

/// The work to read `text` and its one `module`, `chunk` bytes at a time, and to locate every event.
fn work_to_read(text: &str, module: &str, chunk: usize) -> usize {
    let settings = Settings { lenient: true, ..Settings::default() };
    let mut parser = Parser::new(settings, Source::from_label("text"), None);
    let mut streams = vec![text.as_bytes().chunks(chunk)];
    work::measure(|| {
        loop {
            match parser.advance().unwrap() {
                Step::Event => drop(parser.event().location()),
                Step::NeedInput => {
                    let bytes = streams.last_mut().unwrap().next();
                    streams.pop_if(|_| bytes.is_none());
                    parser.feed(bytes.unwrap_or_default());
                }
                Step::NeedEntity => {
                    streams.push(module.as_bytes().chunks(chunk));
                    let source = Source::from_label("module");
                    parser.answer(Ok(Some(Opened {
                        source,
                        identity: String::new(),
                        encoding: None,
                    })));
                }
                Step::Continue => {}
                Step::Done => break,
            }
        }
    })
}

#[test]
fn four_times_the_input_takes_four_times_the_work() {
    let declared = "<!ENTITY % p 'a'><!ENTITY % late '&#37;p;'><!ENTITY g 'b'>";
    for (start, repeated, end) in [
        ("", "<!ELEMENT a (b)>", ""),
        ("", "<![INCLUDE[ %u; ]]>\n", ""),
        ("", " ", ""),
        ("<!--", "-x", "-->"),
        ("<!--", "-- ", "-->"),
        ("<?a ", "?", "?>"),
        ("%", "é", ";"),
        ("<!ELEMENT ", "a", " ANY>"),
        ("<!ELEMENT a (%", "a", ";)>"),
        ("<!ELEMENT a (", "%p;|%late;|", "b)>"),
        ("<!ELEMENT a (", "%u;\n|", "b)>"),
        ("<!ATTLIST a", " b CDATA ' &g;&u;'", ">"),
        ("<!ATTLIST a %p; CDATA '", "&u;\n", "'>"),
        ("<!ENTITY a '", "%p;%late;%u;&#33;>", "'>"),
        ("<!ENTITY %p; '", "%late;\n", "'>"),
        ("<![IGNORE[", "<![]]>]] ", "]]>"),
        ("<![", " ", "INCLUDE[]]>"),
    ] {
        let text = |count: usize| [declared, start, &repeated.repeat(count), end].concat();
        assert_linear(repeated, |count, chunk| work_to_read(&text(count), "", chunk));
    }
}

#[test]
fn so_does_a_module_inside_a_declaration() {
    for (declaration, start, repeated, end) in [
        ("<!ATTLIST a %m;>", "b CDATA '", "&u;\n", "'"),
        ("<!ENTITY a %m;>", "'", "%late;", "'"),
        ("<!ENTITY a '%m;'>", "", "%late;&#33;\n", ""),
        ("<!ELEMENT a (%m;)>", "", "%p;|\n", "b"),
    ] {
        let text = format!(
            "<!ENTITY % p 'a'><!ENTITY % late '&#37;p;'><!ENTITY % m SYSTEM 'm'>{declaration}"
        );
        let module = |count: usize| [start, &repeated.repeat(count), end].concat();
        assert_linear(declaration, |count, chunk| work_to_read(&text, &module(count), chunk));
    }
}

fn assert_linear(what: &str, work: impl Fn(usize, usize) -> usize) {
    for chunk in [1, 7, usize::MAX] {
        let (small, large) = (work(500, chunk), work(2000, chunk));
        assert!(large > small * 2 && large < small * 5, "{what} by {chunk}: {small}, then {large}");
    }
}
