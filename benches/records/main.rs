//! Times generated types beside quick-xml with serde, and measures their memory on a long stream.
//! `docs/types.md` tells how to run it.

mod by_hand;
mod document;
#[path = "../support/mod.rs"]
mod support;

#[allow(unreachable_pub)]
mod generated {
    include!("citations.rs");
}

use std::fs::File;
use std::hint::black_box;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use dtdstream::xml;

use crate::support::{Outcome, peak_kib, setting};

/// What both readers must agree on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Tally {
    records: usize,
    children: usize,
    title_bytes: usize,
}

impl Tally {
    fn add(&mut self, children: usize, title: &str) {
        self.records += 1;
        self.children += children;
        self.title_bytes += title.len();
    }
}

fn main() -> Outcome {
    // `cargo test --benches` passes no `--bench`, and builds without optimisation.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let megabytes = setting("DTD_BENCH_MEGABYTES", 50)?.max(1);
    // This comes first, since a peak never falls.
    let records = typed(document::of(megabytes * 20))?.records;
    let peak = peak_kib().map_or("unknown".into(), |kib| format!("{:.1} MiB", kib as f64 / 1024.0));
    println!("{records} records in a stream of {} MB: peak memory {peak}", megabytes * 20);

    let mut file = tempfile::NamedTempFile::new()?;
    let bytes = io::copy(&mut document::of(megabytes), &mut file)?;
    let readers: [fn(&Path) -> Outcome<Tally>; 2] =
        [|file| typed(File::open(file)?), by_hand::read];
    let (mut best, mut tallies) = ([f64::INFINITY; 2], [Tally::default(); 2]);
    for _ in 0..setting("DTD_BENCH_ROUNDS", 3)?.max(1) {
        for (index, read) in readers.iter().enumerate() {
            let start = Instant::now();
            tallies[index] = read(file.path())?;
            best[index] = best[index].min(start.elapsed().as_secs_f64());
        }
    }
    if tallies[0] != tallies[1] {
        return Err(format!("the readers disagree: {tallies:?}").into());
    }
    let [ours, theirs] = best.map(|seconds| bytes as f64 / 1e6 / seconds);
    println!("generated types: {ours:.0} MB/s\nquick-xml with serde: {theirs:.0} MB/s");
    println!("ratio: {:.1}", ours / theirs);
    Ok(())
}

fn typed(input: impl Read) -> Outcome<Tally> {
    let mut tally = Tally::default();
    for citation in xml::Reader::new(input).records::<generated::Citation>() {
        let it = black_box(citation?);
        tally.add(it.author.len() + it.keyword.len(), &it.title);
    }
    Ok(tally)
}
