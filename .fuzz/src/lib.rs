//! Turns a fuzzer's bytes into a DTD or a document, its modules, and options.

use std::io::{self, Read};
use std::sync::Arc;

use dtdstream::{InputForm, Limit, Options, Reader, Request, Resource, Source};

/// Parts the input from its modules, whose system ids are `1`, `2` and so on.
const SEPARATOR: u8 = 0x0C;

/// Yields `size` bytes at a time.
pub struct Chunked {
    bytes: io::Cursor<Vec<u8>>,
    size: usize,
}

impl Read for Chunked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// A reader of the DTD that [`input`] gives.
pub fn reader(data: &[u8], size: usize) -> Reader<Chunked> {
    let (input, options) = input(data, size);
    Reader::with_options(input, options)
}

/// The input in `data`, which comes `size` bytes at a time, and the options that its last byte chooses.
pub fn input(data: &[u8], size: usize) -> (Chunked, Options) {
    let (&flags, data) = data.split_last().unwrap_or((&0, &[]));
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let files: Arc<[Vec<u8>]> = data.split(|&byte| byte == SEPARATOR).map(<[u8]>::to_vec).collect();
    let open = move |index: usize| {
        Some(Chunked { bytes: io::Cursor::new(files.get(index)?.clone()), size })
    };
    let input = open(0).expect("splitting gives at least one part");
    let options = Options::new()
        .lenient(flag(0))
        .namespaces(flag(1))
        .load_general_entities(!flag(3))
        .expand_parameter_entities(!flag(2))
        .keep_general_entities(!(flag(2) && flag(4)))
        .form(
            [InputForm::Auto, InputForm::Auto, InputForm::Document, InputForm::Subset]
                [usize::from(flags >> 6)],
        )
        .limit(Limit::Expansion, 20_000)
        .limit(Limit::Declaration, if flag(4) { 60 } else { 5000 })
        .limit(Limit::Nesting, if flag(5) { 3 } else { 256 })
        .resolver(move |request: &Request<'_>| {
            let stream = request.system_id().parse().ok().and_then(&open);
            Ok(stream.map(|stream| Resource::new(Source::from_label(request.system_id()), stream)))
        });
    (input, options)
}
