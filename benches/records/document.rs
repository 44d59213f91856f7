//! A bibliography of any size, made as it is read.

use std::io::{self, Cursor, Read};

use fastrand::Rng;

const WORDS: [&str; 16] = [
    "protein",
    "of",
    "the",
    "response",
    "in",
    "cells",
    "clinical",
    "analysis",
    "and",
    "patients",
    "with",
    "expression",
    "model",
    "for",
    "évaluation",
    "study",
];

/// The records of about a megabyte, which are repeated.
struct Repeated {
    records: Cursor<String>,
    /// How many more times.
    left: usize,
}

pub(crate) fn of(megabytes: usize) -> impl Read {
    let (mut rng, mut records) = (Rng::with_seed(7), String::new());
    while records.len() < 1_000_000 {
        records += &citation(&mut rng);
    }
    let repeated = Repeated { records: Cursor::new(records), left: megabytes.saturating_sub(1) };
    let head = concat!("<!DOCTYPE citations [", include_str!("citations.dtd"), "]>\n<citations>\n");
    head.as_bytes().chain(repeated).chain(&b"</citations>\n"[..])
}

impl Read for Repeated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.left > 0 && self.records.position() == self.records.get_ref().len() as u64 {
            self.left -= 1;
            self.records.set_position(0);
        }
        self.records.read(buffer)
    }
}

/// Between `least` and twice as many.
fn words(rng: &mut Rng, least: usize) -> String {
    let words = (0..rng.usize(least..=least * 2)).map(|_| WORDS[rng.usize(..WORDS.len())]);
    words.collect::<Vec<_>>().join(" ")
}

fn citation(rng: &mut Rng) -> String {
    let mut text = format!(
        "<citation status=\"{}\" owner=\"library\">\n  <number>{}</number>\n  <title>{}</title>\n  \
         <journal issn=\"{}-{}\">\n    <name>{} &amp; {}</name>\n    <volume>{}</volume>\n    \
         <year>{}</year>\n  </journal>\n",
        ["indexed", "pending", "withdrawn"][rng.usize(..3)],
        rng.u32(..),
        words(rng, 8),
        rng.u16(1000..10_000),
        rng.u16(1000..10_000),
        words(rng, 2),
        words(rng, 1),
        rng.u8(..),
        rng.u16(1950..2030),
    );
    if rng.bool() {
        text += &format!("  <abstract>{}</abstract>\n", words(rng, 100));
    }
    for _ in 0..rng.usize(1..8) {
        let (family, given) = (words(rng, 1), words(rng, 1));
        text += &format!("  <author>\n    <family>{family}</family>\n    <given>{given}</given>\n");
        if rng.bool() {
            text += &format!("    <affiliation>{}</affiliation>\n", words(rng, 6));
        }
        text += "  </author>\n";
    }
    for _ in 0..rng.usize(..12) {
        let (code, major, words) = (rng.u16(..), ["yes", "no"][rng.usize(..2)], words(rng, 1));
        text += &format!("  <keyword code=\"D{code}\" major=\"{major}\">{words}</keyword>\n");
    }
    text + "</citation>\n"
}
