//! A document's findings do not depend on how it is cut, on whether its events are taken, or on
//! whether its DTD was compiled before. One that is valid can be expanded.
#![no_main]

use std::io::{Read, read_to_string};

use dtdstream::validate::{Validation, Validator};
use dtdstream::xml::Reader;
use dtdstream::{Finding, Result};
use dtdstream_fuzz::input;

fn lines(items: impl IntoIterator<Item = Result<Finding>>) -> Vec<String> {
    let line = |item: Result<Finding>| item.map_or_else(|it| it.to_string(), |it| it.to_string());
    items.into_iter().map(line).collect()
}

fn with_events(mut validation: Validation<impl Read>) -> Vec<String> {
    let (mut items, mut step) = (Vec::new(), Ok(true));
    while let Ok(true) = step {
        step = validation.next_event().map(|event| event.is_some());
        items.extend(validation.take_findings().map(Ok));
    }
    lines(items.into_iter().chain(step.err().map(Err)))
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let whole = || input(data, usize::MAX);
    let validator = Validator::new(whole().1);
    let found = lines(validator.validate(whole().0));
    assert_eq!(with_events(validator.validate(whole().0)), found);

    let (pieces, options) = input(data, 1 + data.len() % 5);
    assert_eq!(lines(Validator::new(options).validate(pieces)), found);

    if found.is_empty() {
        let expanded = Reader::with_options(whole().0, whole().1).into_expanded();
        read_to_string(expanded).expect("it is valid");
    }
});
