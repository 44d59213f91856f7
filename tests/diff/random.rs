//! Small random DTDs, and random documents that follow them.

use dtdstream::{AttributeDefault, Content, Occurrence, Particle, Schema, SchemaElement, Term};
use fastrand::Rng;

pub(crate) const ELEMENTS: [&str; 4] = ["a", "b", "c", "d"];
const TYPES: [&str; 12] = [
    "CDATA", "ID", "ID", "IDREF", "IDREF", "IDREFS", "NMTOKEN", "NMTOKENS", "ENTITY", "ENTITIES",
    "(p | q)", "(q | 1)",
];
const DEFAULTS: [&str; 8] =
    ["#IMPLIED", "#IMPLIED", "#IMPLIED", "#REQUIRED", "#REQUIRED", "'p'", "'q'", "#FIXED 'q'"];
const VALUES: [&str; 9] = ["p", "q", "p", "q", "r", "1", "p q", " q", "?"];
const ENTITIES: [&str; 5] = [
    "<!ENTITY p SYSTEM 'p' NDATA n>",
    "<!ENTITY q SYSTEM 'q' NDATA n>",
    "<!ENTITY t 'q'>",
    "<!ENTITY t ' '>",
    "",
];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// A DTD has one declaration, or none, in each slot.
pub(crate) const SLOTS: usize = 3 * ELEMENTS.len() + 2;

pub(crate) fn declaration(rng: &mut Rng, slot: usize) -> String {
    let Some(name) = ELEMENTS.get(slot / 3) else { return pick(rng, &ENTITIES).into() };
    match (slot % 3, rng.u8(..12)) {
        (0, 0) => String::new(),
        (0, 1 | 2) => format!("<!ELEMENT {name} EMPTY>"),
        (0, 3) => format!("<!ELEMENT {name} ANY>"),
        (0, 4) => format!("<!ELEMENT {name} (#PCDATA)>"),
        (0, 5) => format!("<!ELEMENT {name} (#PCDATA | {})*>", pick(rng, &ELEMENTS)),
        (0, _) => format!("<!ELEMENT {name} ({})>", particle(rng, 2)),
        (_, ..5) => String::new(),
        (number, _) => {
            let kind = pick(rng, &TYPES);
            let default = pick(rng, if kind == "ID" { &DEFAULTS[..5] } else { &DEFAULTS });
            format!("<!ATTLIST {name} x{number} {kind} {default}>")
        }
    }
}

fn particle(rng: &mut Rng, depth: usize) -> String {
    let term = if depth == 0 || rng.u8(..3) == 0 {
        pick(rng, &ELEMENTS).into()
    } else {
        let parts = [particle(rng, depth - 1), particle(rng, depth - 1)];
        format!("({})", parts.join(pick(rng, &[", ", " | "])))
    };
    term + pick(rng, &["", "", "?", "*", "+"])
}

/// Writes a document that keeps to the content models. Its values are guesses, so it may not be valid.
pub(crate) struct Author<'a> {
    pub(crate) rng: &'a mut Rng,
    pub(crate) schema: &'a Schema<'a>,
    pub(crate) text: String,
}

impl Author<'_> {
    /// `None` if it goes on too long, or needs an undeclared element.
    pub(crate) fn element(&mut self, name: &str) -> Option<()> {
        let element = self.schema.element(name).filter(|_| self.text.len() < 150)?;
        self.start_tag(element);
        match element.content()? {
            Content::Empty => {}
            Content::Children(model) => {
                self.text += pick(self.rng, &["", "", "", " ", "&t;"]);
                self.particle(model)?;
            }
            _ => {
                let children: Vec<_> = element.children().map(|it| it.element().name()).collect();
                self.text += pick(self.rng, &["", "", "x", "&t;"]);
                while !children.is_empty() && self.rng.bool() {
                    let child = pick(self.rng, &children);
                    self.element(child)?;
                }
            }
        }
        self.text += &format!("</{name}>");
        Some(())
    }

    fn start_tag(&mut self, element: SchemaElement<'_>) {
        self.text += &format!("<{}", element.name());
        for definition in element.attributes().map(|it| it.definition()) {
            if definition.default() == AttributeDefault::Required || self.rng.bool() {
                let fitting = VALUES.into_iter().filter(|it| definition.check_value(it).is_ok());
                let values: Vec<_> = fitting.chain(["&t;"]).collect();
                self.text += &format!(" {}='{}'", definition.name(), pick(self.rng, &values));
            }
        }
        self.text.push('>');
    }

    fn particle(&mut self, particle: Particle<'_>) -> Option<()> {
        let times = match particle.occurrence() {
            Occurrence::Once => 1,
            Occurrence::Optional => self.rng.u8(0..2),
            Occurrence::ZeroOrMore => pick(self.rng, &[0, 0, 1, 2]),
            Occurrence::OneOrMore => pick(self.rng, &[1, 1, 2]),
        };
        (0..times).try_for_each(|_| match particle.term() {
            Term::Name(name) => self.element(name),
            Term::Sequence(mut parts) => parts.try_for_each(|part| self.particle(part)),
            Term::Choice(parts) => {
                let part = pick(self.rng, &parts.collect::<Vec<_>>());
                self.particle(part)
            }
        })
    }
}
