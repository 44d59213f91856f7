//! What is timed in Rust for a document. Each job counts elements, bytes of text and comments.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use dtdstream::validate::Validator;
use dtdstream::xml::{Event, Reader};
use dtdstream::{EntityTable, Options};
use quick_xml::XmlVersion;
use quick_xml::events::Event as Quick;

use crate::measure::{Clock, Counts, Job, timed};
use crate::support::Outcome;

pub(crate) const JOBS: [(&str, Job); 4] =
    [("quick-xml", quick_xml), ("read", read), ("expand", expand), ("validate", validate)];

#[inline(always)]
fn count(event: Event<'_>, counts: &mut Counts) {
    match event {
        Event::Start(start) => {
            counts[0] += 1;
            start.attributes().for_each(|it| _ = black_box((it.name(), it.value())));
        }
        Event::Text(text) | Event::Cdata(text) => counts[1] += text.text().len(),
        Event::Comment(_) => counts[2] += 1,
        _ => {}
    }
}

fn read(file: &Path, _: &mut Clock) -> Outcome<Counts> {
    let (mut reader, mut counts) = (Reader::from_path(file, Options::new())?, [0; 3]);
    while let Some(event) = reader.next_event()? {
        count(event, &mut counts);
    }
    Ok(counts)
}

/// The output is thrown away. It is counted in a second pass, by quick-xml.
fn expand(file: &Path, clock: &mut Clock) -> Outcome<Counts> {
    let open = || Reader::from_path(file, Options::new()).map(Reader::into_expanded);
    clock.set(timed(|| Ok(io::copy(&mut open()?, &mut io::sink()).map(drop)?))?);
    read_with_quick_xml(open()?)
}

/// Only findings are asked for. The events are counted in a second pass, which validates too.
fn validate(file: &Path, clock: &mut Clock) -> Outcome<Counts> {
    let start = || Validator::new(Options::new()).validate_path(file);
    clock.set(timed(|| start().next().map_or(Ok(()), |finding| Err(finding?.to_string().into())))?);
    let (mut validation, mut counts) = (start(), [0; 3]);
    while let Some(event) = validation.next_event()? {
        count(event, &mut counts);
    }
    Ok(counts)
}

fn quick_xml(file: &Path, _: &mut Clock) -> Outcome<Counts> {
    read_with_quick_xml(BufReader::with_capacity(1 << 16, File::open(file)?))
}

/// At quick-xml's defaults, with attributes parsed and text unescaped.
fn read_with_quick_xml(input: impl BufRead) -> Outcome<Counts> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(input), Vec::new());
    let (mut entities, mut counts, mut depth) = (EntityTable::default(), [0; 3], 0);
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer)?;
        depth += usize::from(matches!(event, Quick::Start(_)));
        match event {
            Quick::Start(tag) | Quick::Empty(tag) => {
                counts[0] += 1;
                for attribute in tag.attributes() {
                    let attribute = attribute?;
                    black_box((
                        attribute.key,
                        attribute.normalized_value(XmlVersion::Implicit1_0)?,
                    ));
                }
            }
            Quick::End(_) => depth -= 1,
            Quick::Text(text) if depth > 0 => counts[1] += text.xml10_content().len(),
            Quick::GeneralRef(name) => {
                counts[1] += match name.resolve_char_ref()? {
                    Some(c) => c.len_utf8(),
                    None => {
                        entities.expansion(&name)?.text().ok_or("an entity holds markup")?.len()
                    }
                };
            }
            Quick::Comment(_) => counts[2] += 1,
            Quick::DocType(doctype) => entities = EntityTable::from_doctype(&doctype)?,
            Quick::Eof => return Ok(counts),
            _ => {}
        }
    }
}
