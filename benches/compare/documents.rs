//! Large valid documents of the shapes that people stream. A size always gives the same text.

use std::path::{Path, PathBuf};
use std::{fs, io};

use fastrand::Rng;

use crate::generate::{text, words};

/// Makes the record that has an index.
type Record = fn(&mut Rng, usize) -> String;

/// Each shape's name, the internal subset that declares its `record`, and what makes one.
const SHAPES: [(&str, &str, Record); 4] = [
    (
        "articles",
        "<!ELEMENT record (title, author+, abstract?, keyword*)> <!ELEMENT title (#PCDATA)>
        <!ATTLIST record status (draft | final) #REQUIRED lang NMTOKEN 'en'>
        <!ELEMENT author (family, given?)> <!ATTLIST author role CDATA #IMPLIED>
        <!ELEMENT family (#PCDATA)> <!ELEMENT given (#PCDATA)> <!ELEMENT keyword (#PCDATA)>
        <!ELEMENT abstract (#PCDATA | i | sub)*> <!ELEMENT i (#PCDATA)> <!ELEMENT sub (#PCDATA)>",
        article,
    ),
    (
        "dictionary",
        "<!ELEMENT record (number, spelling*, sense+)> <!ELEMENT number (#PCDATA)>
        <!ELEMENT spelling (#PCDATA)> <!ELEMENT sense (kind, gloss+)> <!ELEMENT kind (#PCDATA)>
        <!ELEMENT gloss (#PCDATA)> <!ATTLIST gloss lang CDATA 'en'>
        <!ENTITY n 'noun, common'> <!ENTITY v 'verb, transitive'>",
        entry,
    ),
    (
        "table",
        "<!ELEMENT record EMPTY> <!ATTLIST record code NMTOKEN #REQUIRED name CDATA #REQUIRED
            alias CDATA #IMPLIED scope (local | global) 'local' count CDATA #REQUIRED>",
        row,
    ),
    (
        "links",
        "<!ELEMENT record (#PCDATA)> <!ATTLIST record id ID #REQUIRED see IDREFS #IMPLIED>",
        link,
    ),
];

/// Writes one file of each shape into `folder`, unless `bytes` is zero.
pub(crate) fn all(folder: &Path, bytes: usize) -> io::Result<Vec<PathBuf>> {
    let write = |(name, subset, record): (&str, &str, Record)| {
        let (path, records) = (folder.join(format!("{name}.xml")), text(record, bytes));
        let document =
            format!("<!DOCTYPE all [<!ELEMENT all (record*)> {subset}]>\n<all>\n{records}</all>\n");
        fs::write(&path, document).map(|()| path)
    };
    SHAPES.into_iter().filter(|_| bytes > 0).map(write).collect()
}

fn phrase(rng: &mut Rng, least: usize) -> String {
    words(rng, least).join(" ")
}

fn article(rng: &mut Rng, _: usize) -> String {
    let status = if rng.bool() { "draft" } else { "final" };
    let mut text = format!("<record status=\"{status}\">\n  <title>{}</title>\n", phrase(rng, 5));
    for name in words(rng, 2) {
        let role = if rng.bool() { " role=\"editor\"" } else { "" };
        let given = if rng.bool() { "\n    <given>Ana</given>" } else { "" };
        text += &format!("  <author{role}>\n    <family>{name}</family>{given}\n  </author>\n");
    }
    let sentences: String =
        (0..4).map(|_| format!("{} <i>{}</i> &amp; ", phrase(rng, 10), phrase(rng, 1))).collect();
    let keywords: String =
        words(rng, 2).iter().map(|it| format!("  <keyword>{it}</keyword>\n")).collect();
    text + &format!("  <abstract>{sentences}</abstract>\n{keywords}  <!-- checked -->\n</record>\n")
}

fn entry(rng: &mut Rng, index: usize) -> String {
    let spellings = "<spelling>言葉</spelling>\n".repeat(rng.usize(..3));
    let glosses: String = words(rng, 1).iter().map(|it| format!("<gloss>{it}</gloss>\n")).collect();
    let kind = if rng.bool() { "n" } else { "v" };
    format!(
        "<record>\n<number>{index}</number>\n{spellings}<sense>\n<kind>&{kind};</kind>\n{glosses}</sense>\n</record>\n"
    )
}

fn row(rng: &mut Rng, index: usize) -> String {
    let alias = if rng.bool() { format!(" alias=\"{}\"", phrase(rng, 1)) } else { String::new() };
    let (name, count) = (phrase(rng, 2), rng.u16(..));
    format!(
        "  <record code=\"c{index}\" name=\"{name}\"{alias} scope=\"global\" count=\"{count}\"/>\n"
    )
}

fn link(rng: &mut Rng, index: usize) -> String {
    let (far, near) = (rng.usize(..=index), index.saturating_sub(1));
    format!("<record id=\"r{index}\" see=\"r{far} r{near}\">{}</record>\n", phrase(rng, 4))
}
