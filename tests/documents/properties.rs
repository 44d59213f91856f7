//! What holds for every document.

use dtdstream::xml::Reader;
use fastrand::Rng;

use super::random::{document, flatten};
use super::{expanded, read};

#[test]
fn the_content_is_the_same_at_every_chunk_size_and_however_it_is_saved() {
    for seed in 0..120 {
        let made = document(seed);
        let declared = |name: &str| format!("<?xml version='1.0' encoding='{name}'?>{}", made.text);
        let marked = format!("\u{FEFF}{}", made.text);
        let saved: [Vec<u8>; 7] = [
            made.text.clone().into(),
            marked.replace('\n', "\r\n").into(),
            made.text.replace('\n', "\r").into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            declared("UTF-16BE").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            declared("ISO-8859-1").chars().map(|c| c as u8).collect(),
            declared("windows-1252").chars().map(|c| c as u8).collect(),
        ];
        for (way, bytes) in saved.iter().enumerate() {
            let reading = read(bytes);
            assert!(reading.error.is_none(), "{seed}, {way}: {:?}", reading.error);
            assert_eq!(flatten(&reading.events), made.content, "{seed}, {way}");
        }
    }
}

#[test]
fn expanding_keeps_the_content_and_doing_it_twice_changes_nothing() {
    for seed in 0..300 {
        let made = document(seed);
        let once = expanded(Reader::from_text(&made.text)).unwrap();
        assert_eq!(
            flatten(&super::Reading::of(Reader::from_text(&once)).events),
            made.content,
            "{seed}"
        );
        assert_eq!(expanded(Reader::from_text(&once)).unwrap(), once, "{seed}");
        assert!(!once.contains("DOCTYPE"));
    }
}

#[test]
fn a_damaged_document_gets_the_same_answer_at_every_chunk_size() {
    let mut refused = 0;
    for seed in 0..600 {
        let (mut bytes, mut rng) = (document(seed).text.into_bytes(), Rng::with_seed(seed));
        let at = rng.usize(bytes.len() / 2..bytes.len());
        match rng.u8(..3) {
            0 => bytes.truncate(at),
            1 => _ = bytes.remove(at),
            _ => bytes.insert(at, *rng.choice(b"<>&;\"'/=]!?- \xFF\x01").unwrap()),
        }
        refused += usize::from(read(bytes).error.is_some_and(|error| error.location().is_some()));
    }
    assert!(refused > 300, "{refused}");
}
