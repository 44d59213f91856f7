//! A document gives the same events however it is cut, and expands to a fixed point.
#![no_main]

use std::io::read_to_string;

use dtdstream::xml::Reader;

fn events(data: &[u8], size: usize) -> Vec<String> {
    let (input, options) = dtdstream_fuzz::input(data, size);
    Reader::with_options(input, options).into_iter().map(|item| format!("{item:?}")).collect()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let size = 1 + data.len() % 5;
    assert_eq!(events(data, size), events(data, usize::MAX));
    let (input, options) = dtdstream_fuzz::input(data, usize::MAX);
    if let Ok(once) = read_to_string(Reader::with_options(input, options).into_expanded()) {
        let twice = read_to_string(Reader::from_text(&once).into_expanded());
        assert_eq!(twice.unwrap_or_else(|error| panic!("{error} in {once}")), once);
    }
});
