//! Random DTDs, and documents for them.

use fastrand::Rng;

const NAMES: [&str; 8] = ["type", "a-b", "a_b", "Self", "option", "größe", "text", "x.1"];
const SUFFIXES: [&str; 5] = ["", "", "?", "*", "+"];

/// Each definition, with a value for it.
const ATTRIBUTES: [(&str, &str); 8] = [
    ("type CDATA #IMPLIED", "a&#9;&lt;\""),
    ("content CDATA #REQUIRED", ""),
    ("text NMTOKENS #IMPLIED", " a  1 "),
    ("self NMTOKENS 'p q'", "r"),
    ("a-b (1 | 1.0 | Self) '1.0'", " Self"),
    ("a_b (yes | no) #REQUIRED", "no"),
    ("option CDATA #FIXED 'o'", "o"),
    ("größe CDATA 'é'", ""),
];

/// Stands for what types need not keep: a space and a comment between elements.
pub(crate) const FILLER: &str = "\n <!-- -->";

struct Particle {
    term: Term,
    suffix: &'static str,
}

enum Term {
    Element(usize),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
}

enum Content {
    Empty,
    Any,
    Mixed(Vec<usize>),
    Children(Particle),
}

/// The content of each of [`NAMES`], and its attributes as a range of [`ATTRIBUTES`].
pub(crate) struct Dtd(Vec<(Content, std::ops::Range<usize>)>);

impl Dtd {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        let elements = (0..NAMES.len()).map(|index| {
            let content = match rng.usize(..if index + 2 < NAMES.len() { 16 } else { 4 }) {
                0 => Content::Empty,
                1 | 2 => Content::Mixed(Vec::new()),
                3 => Content::Mixed(rng.choose_multiple(0..NAMES.len(), 3)),
                4 => Content::Any,
                _ => Content::Children(group(rng, index + 1, 2)),
            };
            (content, [0..0, 0..0, 0..4, 0..4, 2..8, 5..7][rng.usize(..6)].clone())
        });
        Self(elements.collect())
    }

    pub(crate) fn text(&self) -> String {
        let mut text = String::new();
        for (name, (content, attributes)) in NAMES.iter().zip(&self.0) {
            let model = match content {
                Content::Empty => "EMPTY".into(),
                Content::Any => "ANY".into(),
                Content::Mixed(names) => {
                    let names: String = names.iter().map(|&it| format!("|{}", NAMES[it])).collect();
                    format!("(#PCDATA{names})*")
                }
                Content::Children(particle) => particle.text(),
            };
            let list: Vec<_> = ATTRIBUTES[attributes.clone()].iter().map(|it| it.0).collect();
            text += &format!("<!ENTITY % {name} \"{}\">\n", list.join(" "));
            text += &format!("<!ELEMENT {name} {model}>\n<!ATTLIST {name} %{name};>\n");
        }
        text
    }

    /// A valid document, unless it `slips`: it may then lack an element, or have one too many.
    pub(crate) fn document(&self, rng: &mut Rng, slips: bool) -> String {
        let root = rng.usize(..NAMES.len() - 2);
        let mut author = Author { dtd: self, rng, slips, text: String::new() };
        author.element(root);
        author.text
    }
}

/// A group that can be satisfied with only the elements from `least` on, so that documents can end.
fn group(rng: &mut Rng, least: usize, depth: usize) -> Particle {
    let (is_choice, count) = (rng.bool(), rng.usize(1..4));
    let part = |index| {
        let suffix = SUFFIXES[rng.usize(..SUFFIXES.len())];
        let is_avoidable = matches!(suffix, "?" | "*") || (is_choice && index > 0);
        let least = if is_avoidable { 0 } else { least };
        match rng.usize(..3) {
            0 if depth > 0 => Particle { suffix, ..group(rng, least, depth - 1) },
            _ => Particle { term: Term::Element(rng.usize(least..NAMES.len())), suffix },
        }
    };

    let parts = (0..count).map(part).collect();
    let term = if is_choice { Term::Choice(parts) } else { Term::Sequence(parts) };
    Particle { term, suffix: SUFFIXES[rng.usize(..SUFFIXES.len())] }
}

impl Particle {
    fn text(&self) -> String {
        let joined = |parts: &[Self], connector| {
            format!("({})", parts.iter().map(Self::text).collect::<Vec<_>>().join(connector))
        };
        let term = match &self.term {
            Term::Element(index) => NAMES[*index].into(),
            Term::Sequence(parts) => joined(parts, ","),
            Term::Choice(parts) => joined(parts, "|"),
        };
        term + self.suffix
    }
}

struct Author<'a> {
    dtd: &'a Dtd,
    rng: &'a mut Rng,
    slips: bool,
    text: String,
}

impl Author<'_> {
    /// A number below `bound`, or 0 once the document is long enough.
    fn pick(&mut self, bound: usize) -> usize {
        if self.text.len() < 600 { self.rng.usize(..bound) } else { 0 }
    }

    fn element(&mut self, index: usize) {
        let (content, attributes) = &self.dtd.0[index];
        self.text += &format!("<{}", NAMES[index]);
        for (definition, value) in &ATTRIBUTES[attributes.clone()] {
            if definition.ends_with("#REQUIRED") || self.rng.bool() {
                self.text += &format!(" {}='{value}'", definition.split(' ').next().unwrap());
            }
        }
        self.text += ">";
        match content {
            Content::Empty => {}
            Content::Any => self.mixed(&Vec::from_iter(0..NAMES.len())),
            Content::Mixed(names) => self.mixed(names),
            Content::Children(particle) => self.particle(particle),
        }
        self.text += &format!("</{}>", NAMES[index]);
    }

    fn mixed(&mut self, names: &[usize]) {
        for _ in 0..self.pick(5) {
            match names.get(self.rng.usize(..names.len() + 2)) {
                Some(&index) => self.element(index),
                None => self.text += [" ", "é&amp;&#13;", "<![CDATA[<]]>"][self.rng.usize(..3)],
            }
        }
    }

    fn particle(&mut self, particle: &Particle) {
        let count = match particle.suffix {
            _ if self.slips && self.pick(6) == 1 => self.pick(3),
            "?" => self.pick(2),
            "*" => self.pick(3),
            "+" => self.pick(2) + 1,
            _ => 1,
        };
        for _ in 0..count {
            match &particle.term {
                Term::Element(index) => {
                    self.text += FILLER;
                    self.element(*index);
                }
                Term::Sequence(parts) => parts.iter().for_each(|part| self.particle(part)),
                Term::Choice(parts) => {
                    let part = self.pick(parts.len());
                    self.particle(&parts[part]);
                }
            }
        }
    }
}
