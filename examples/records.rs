//! Prints each book of a gzipped library, however large, as a line of JSON.
//!
//! ```sh
//! gzip -c examples/library/shelf.xml > target/shelf.xml.gz
//! cargo run --example records target/shelf.xml.gz
//! ```

use std::fs::File;
use std::io::{self, BufWriter, Write};

use dtdstream::{FileResolver, Options, Source, xml};
use flate2::read::MultiGzDecoder;

/// From `dtd convert --to rust --serde examples/library/shelf.xml`.
#[allow(unreachable_pub)]
mod library {
    include!("library/types.rs");
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: records FILE.gz")?;
    let unpacked = MultiGzDecoder::new(File::open(&path)?);
    // The DTD is for its entities. Without any, the reader would need no options.
    let options = Options::new().resolver(FileResolver::new());
    let dtd = xml::Dtd::from_path("examples/library/library.dtd", options.clone())?;
    let options = options.source(Source::from_path(path));
    let mut reader = xml::Reader::with_options(unpacked, options).with_dtd(dtd);

    let mut out = BufWriter::new(io::stdout().lock());
    for book in reader.records::<library::Book>() {
        writeln!(out, "{}", serde_json::to_string(&book?)?)?;
    }
    Ok(out.flush()?)
}
