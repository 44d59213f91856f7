//! Work grows linearly with a document, however it is cut. Work is counted, not timed.

use std::io::{self, Read};

use super::Validator;
use crate::options::Options;
use crate::text::work;

/// Gives so many bytes at a time.
struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

#[test]
fn four_times_the_document_takes_four_times_the_work() {
    let subset = "<!ELEMENT r ANY><!ELEMENT s (r, s)><!ATTLIST r id ID #IMPLIED to IDREFS #IMPLIED>
        <!ENTITY e '<r/>'><!ENTITY t 'x'><!ENTITY % p ''>%p;";
    for (start, repeated, end) in [
        ("", "text ]", ""),
        ("", "<r id='a{}' to='b{}'>\n", ""),
        ("", "<s><s/>&e;&t;&u;</s>", ""),
        ("<![CDATA[", "]]", "]]>"),
        ("<r", " a{}='>'", "/>"),
        ("<r to='", "&t; &u;\n", "'/>"),
        ("<r", " ", "/>"),
        ("<r></r", " ", ">"),
        ("<", "r", "/>"),
        ("&", "u", ";"),
        ("&#", "0", "65;"),
    ] {
        let work = |count: usize, size: usize| {
            let middle: String =
                (0..count).map(|n| repeated.replace("{}", &n.to_string())).collect();
            let text = format!("<!DOCTYPE r [{subset}]><r>{start}{middle}{end}</r>");
            work::measure(|| {
                Validator::new(Options::new())
                    .validate(Pieces(text.as_bytes(), size))
                    .for_each(drop)
            })
        };
        for size in [1, 7, usize::MAX] {
            // A whole input must be several windows long before its work is steady.
            let count = if size == usize::MAX { 40_000 / repeated.len() } else { 500 };
            let (small, large) = (work(count, size), work(4 * count, size));
            assert!(
                large > small * 2 && large < small * 5,
                "{repeated} by {size}: {small}, then {large}"
            );
        }
    }
}
