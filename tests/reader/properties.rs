use dtdstream::{Event, Limit, Options, Reader};

use super::encodings::utf16;
use crate::support::{Chunked, Reading, generate, read, read_with};

#[test]
fn chunking_encoding_and_line_ends_change_no_event_and_no_place() {
    for seed in 0..60 {
        let text = generate::dtd(seed);
        let original = read(format!("\n{text}"));
        assert!(original.error.is_none(), "{text}: {original:?}");
        let declared = |label| format!("<?xml encoding='{label}'?>\n{text}");
        for saved in [
            format!("\r\n{}\r\n\r\n", text.replace('\n', "\r\n")).into_bytes(),
            format!("\u{FEFF}\r{}", text.replace('\n', "\r")).into_bytes(),
            utf16(&format!("\u{FEFF}\n{text}").replace('\n', "\r\n"), seed % 2 == 0),
            utf16(&declared("UTF-16"), seed % 2 == 1),
            encoding_rs::GB18030.encode(&declared("GB18030")).0.into_owned(),
        ] {
            assert_eq!(read(saved).transcript(), original.transcript(), "seed {seed}");
        }
    }
}

#[test]
fn a_dtd_cut_into_parameter_entities_reads_as_the_uncut_one() {
    for seed in 0..300 {
        let (uncut, cut) = generate::cut_into_entities(seed);
        let mut reading = read(&cut);
        assert!(reading.error.is_none(), "{cut}: {:?}", reading.error);
        reading.events.retain(|event| match event {
            Event::Entity(entity) => !entity.name().starts_with("cut"),
            _ => !matches!(event, Event::EntityStart(_) | Event::EntityEnd(_) | Event::Warning(_)),
        });
        assert_eq!(reading.events, Reading::of(Reader::from_text(&uncut)).events, "{cut}");
    }
}

#[test]
fn every_declaration_reads_back_from_its_display() {
    for seed in 0..300 {
        let original =
            Reading::of(Reader::from_text(&generate::tokenised(seed).concat().join(" ")));
        assert_eq!(
            Reading::of(Reader::from_text(&original.briefs().concat())).events,
            original.events,
            "seed {seed}"
        );
    }
}

#[test]
fn a_truncated_dtd_gives_the_events_before_the_cut() {
    for seed in 0..20 {
        let text = generate::cut_into_entities(seed).1 + &generate::dtd(seed);
        let whole = Reading::of(Reader::from_text(&text)).events;
        for length in (0..text.len()).step_by(3) {
            let reading = Reading::of(Reader::new(Chunked::new(&text.as_bytes()[..length], 64)));
            assert!(whole.starts_with(&reading.events), "seed {seed}, {length} bytes");
            assert!(reading.error.is_none_or(|error| error.location().is_some()));
        }
    }
}

#[test]
fn a_mutated_dtd_gets_one_verdict_at_every_chunk_size() {
    let pieces: Vec<_> = "% ; & # < > ' \" ( ) [ ] ]]> <![ <!-- -- ? | %m; %cut1; %cut2; &a; \u{1A} é \r <!DOCTYPE a SYSTEM 'm'[".split(' ').collect();
    let mut refused = 0;
    for seed in 0..1500 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut mutated = |text: String| {
            let mut bytes = text.into_bytes();
            for _ in 0..rng.usize(0..3) {
                let start = rng.usize(..bytes.len());
                let end = bytes.len().min(start + rng.usize(0..3));
                bytes.splice(start..end, rng.choice(&pieces).unwrap().bytes());
            }
            bytes
        };
        let module = mutated(generate::dtd(seed));
        let main =
            mutated(format!("<!ENTITY % m SYSTEM 'm'>{}%m;", generate::cut_into_entities(seed).1));
        let options = Options::new().lenient(rng.bool()).expand_parameter_entities(rng.u8(..8) > 0);
        let options =
            if rng.bool() { options.limit(Limit::Declaration, rng.u64(20..200)) } else { options };
        refused += usize::from(read_with(main, &[("m", module)], &options).error.is_some());
    }
    assert!(
        (300..1450).contains(&refused),
        "{refused} refused: the mutations should leave some readable"
    );
}
