//! Random well-formed documents, from a seed, with the content that each must give.

use fastrand::Rng;

const NAMES: [&str; 6] = ["a", "ab", "x:y", "größe", "_1", "a-name-of-more-than-thirty-two-bytes"];
const CHARACTERS: [char; 14] =
    ['a', 'b', ' ', 'é', 'ÿ', '\n', '\t', '\r', '<', '&', '>', ']', '"', '\''];

pub(crate) struct Document {
    /// It has no XML declaration, and only characters of Latin-1.
    pub(crate) text: String,
    /// Each element, attribute and character, as [`flatten`] gives them.
    pub(crate) content: String,
}

pub(crate) fn document(seed: u64) -> Document {
    let mut maker = Maker {
        rng: Rng::with_seed(seed),
        subset: String::new(),
        entities: 0,
        content: String::new(),
    };
    let root = maker.element(3);
    let text =
        format!("<!DOCTYPE a [<!ATTLIST ab given CDATA 'by default'>{}]>\n{root}\n", maker.subset);
    Document { text, content: maker.content }
}

/// The content of `events`, however its text is cut and whichever of it was in CDATA sections.
pub(crate) fn flatten(events: &[dtdstream::xml::Event<'_>]) -> String {
    use dtdstream::xml::Event;
    let parts = events.iter().map(|event| match event {
        Event::Start(start) => {
            let attributes: String =
                start.attributes().map(|it| format!("({}={})", it.name(), it.value())).collect();
            format!("{{{}{attributes}", start.name())
        }
        Event::End(_) => "}".into(),
        Event::Text(text) | Event::Cdata(text) => text.text().into(),
        _ => String::new(),
    });
    parts.collect()
}

struct Maker {
    rng: Rng,
    subset: String,
    entities: usize,
    content: String,
}

impl Maker {
    fn element(&mut self, depth: usize) -> String {
        let name = NAMES[self.rng.usize(..NAMES.len())];
        self.content += &format!("{{{name}");
        let mut tag = format!("<{name}");
        for attribute in &NAMES[..self.rng.usize(..4)] {
            self.content += &format!("({attribute}=");
            let value = self.characters("<&\"\n\t\r");
            let value = self.perhaps_in_entity(value);
            tag += &format!("{}{attribute}=\"{value}\"", [" ", "\n  "][self.rng.usize(..2)]);
            self.content += ")";
        }
        if name == "ab" {
            self.content += "(given=by default)";
        }
        let inside: String =
            (0..self.rng.usize(..2 * depth + 1)).map(|_| self.node(depth)).collect();
        self.content += "}";
        if inside.is_empty() && self.rng.bool() {
            tag + "/>"
        } else {
            format!("{tag}>{inside}</{name}>")
        }
    }

    fn node(&mut self, depth: usize) -> String {
        let node = match self.rng.u8(..7) {
            0..3 => self.element(depth - 1),
            3 => "<!-- <a> & --><?p <a> &?>".into(),
            4 => {
                self.content += "<&]]";
                "<![CDATA[<&]]]]>".into()
            }
            _ => self.characters("<&>\r"),
        };
        self.perhaps_in_entity(node)
    }

    /// Some characters, with references for the `special` ones.
    fn characters(&mut self, special: &str) -> String {
        let mut written = String::new();
        for _ in 0..self.rng.usize(..20) {
            let c = CHARACTERS[self.rng.usize(..CHARACTERS.len())];
            self.content.push(c);
            match c {
                '<' if self.rng.bool() => written += "&lt;",
                _ if special.contains(c) || self.rng.u8(..9) == 0 => {
                    written += &format!("&#{};", u32::from(c))
                }
                _ => written.push(c),
            }
        }
        written
    }

    fn perhaps_in_entity(&mut self, text: String) -> String {
        if self.rng.u8(..4) > 0 {
            return text;
        }
        self.entities += 1;
        let value = text.replace('&', "&#38;").replace('"', "&#34;");
        self.subset += &format!("\n<!ENTITY e{} \"{value}\">", self.entities);
        format!("&e{};", self.entities)
    }
}
