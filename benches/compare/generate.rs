//! Large DTDs of the shapes that people stream. A size always gives the same text.

use std::path::{Path, PathBuf};
use std::{fs, io};

use fastrand::Rng;

const WORDS: [&str; 24] = [
    "invoice", "party", "address", "street", "line", "amount", "tax", "unit", "price", "remark",
    "code", "order", "shipment", "carrier", "weight", "period", "start", "end", "contact", "role",
    "account", "bank", "país", "id",
];
const DEFINITIONS: [&str; 6] = [
    "CDATA #IMPLIED",
    "CDATA #REQUIRED",
    "IDREF #IMPLIED",
    "NMTOKENS #IMPLIED",
    "CDATA '0'",
    "(yes | no | unknown) 'no'",
];
const MODULES: usize = 50;

/// Writes one file of each shape into `folder`, unless `bytes` is zero.
pub(crate) fn all(folder: &Path, bytes: usize) -> io::Result<Vec<PathBuf>> {
    let utf16 = |text: String| {
        "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
    };
    let files: [(&str, Vec<u8>); 4] = [
        ("flat", text(flat, bytes).into()),
        ("modular", text(modular, bytes).into()),
        ("entities", text(entity, bytes).into()),
        ("flat-utf-16", utf16(text(flat, bytes / 2))),
    ];
    let write = |(name, content): (&str, Vec<u8>)| {
        let path = folder.join(format!("{name}.dtd"));
        fs::write(&path, content).map(|()| path)
    };
    files.into_iter().filter(|_| bytes > 0).map(write).collect()
}

pub(crate) fn text(unit: fn(&mut Rng, usize) -> String, bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(7), String::new());
    for index in 0.. {
        if text.len() >= bytes {
            break;
        }
        text += &unit(&mut rng, index);
    }
    text
}

/// Between `least` and twice as many different words.
pub(crate) fn words(rng: &mut Rng, least: usize) -> Vec<&'static str> {
    let count = rng.usize(least..=least * 2);
    rng.choose_multiple(WORDS, count)
}

/// The names of some of the first thousand elements.
fn names(rng: &mut Rng, least: usize) -> Vec<String> {
    let (first, count) = (rng.usize(MODULES..900), rng.usize(least..=least * 2));
    (0..count).map(|step| name(first + step * 7)).collect()
}

fn name(index: usize) -> String {
    format!("{}-{index}", WORDS[index % WORDS.len()])
}

fn definitions(rng: &mut Rng, prefix: &str) -> String {
    let chosen = words(rng, 3).into_iter();
    chosen
        .map(|word| format!("\n  {prefix}{word} {}", DEFINITIONS[rng.usize(..DEFINITIONS.len())]))
        .collect()
}

fn flat(rng: &mut Rng, index: usize) -> String {
    let model = match rng.u8(..8) {
        0 => "EMPTY".into(),
        1..=3 => format!("(#PCDATA | {})*", names(rng, 4).join(" | ")),
        _ => format!("({}?, ({})*)", name(0), names(rng, 4).join(" | ")),
    };
    let (name, comment) = (name(index), words(rng, 8).join(" "));
    format!(
        "<!-- {comment} -->\n<!ELEMENT {name} {model}>\n<!ATTLIST {name}{}>\n",
        definitions(rng, "")
    )
}

fn modular(rng: &mut Rng, index: usize) -> String {
    if index < MODULES {
        let switch = if index % 10 == 9 { "IGNORE" } else { "INCLUDE" };
        let (mix, common) = (names(rng, 6).join(" | "), definitions(rng, "common-"));
        return format!(
            "<!ENTITY % use{index} '{switch}'>\n<!ENTITY % mix{index} '{mix}'>\n<!ENTITY % common{index} \"{common}\">\n"
        );
    }
    let (name, module, comment) = (name(index), rng.usize(..MODULES), words(rng, 8).join(" "));
    format!(
        "<![ %use{module}; [\n<!-- {comment} -->\n<!ELEMENT {name} (%mix{module};)*>\n<!ATTLIST {name}{} %common{module};>\n]]>\n",
        definitions(rng, "")
    )
}

fn entity(rng: &mut Rng, index: usize) -> String {
    let value = if rng.u8(..4) == 0 {
        format!("&#{};", rng.u32(0x4E00..0x9FFF))
    } else {
        words(rng, 3).join(" ")
    };
    format!("<!ENTITY {} \"{value}\">\n", name(index))
}
