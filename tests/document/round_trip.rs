//! Whatever is made or read is written so that it reads back equal.

use dtdstream::{
    AttlistDecl, AttributeDefault, AttributeSpec, AttributeType, Comment, ConditionalSection,
    ContentSpec, Doctype, Document, ElementDecl, EntityDecl, Layout, Markup, NotationDecl,
    Occurrence, Options, ParticleSpec, ProcessingInstruction, Result,
};
use fastrand::Rng;

use super::{in_layout, parse, parse_with};
use crate::support::generate;

/// Hands the constructors awkward arguments, some of which they must refuse.
pub(crate) struct Maker(pub(crate) Rng);

impl Maker {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    pub(crate) fn name(&mut self) -> &'static str {
        self.pick(&["a", "b", "größe", "x:y", "EMPTY", "lt", "xml", "a", "b", "1"])
    }

    fn text(&mut self) -> String {
        let pieces = [
            "a", " ", "  ", "%", "%a;", "&", "&a;", "&#38;", "&#", ";", "'", "\"", "\r", "\n",
            "\t", "<", ">", "-", "?", "]", "]]>", "<![", "#", "é", "\u{85}", "\u{FEFF}",
            "\u{2028}",
        ];
        (0..self.0.usize(..5)).map(|_| self.pick(&pieces)).collect()
    }

    fn id(&mut self) -> Option<String> {
        self.0.bool().then(|| self.text())
    }

    fn particle(&mut self, depth: usize) -> Result<ParticleSpec> {
        use Occurrence::{Once, OneOrMore, Optional, ZeroOrMore};
        let particle = if depth == 0 || self.0.bool() {
            ParticleSpec::name(self.name())?
        } else {
            let parts = (0..self.0.usize(1..4)).map(|_| self.particle(depth - 1));
            let parts = parts.collect::<Result<Vec<_>>>()?;
            if self.0.bool() {
                ParticleSpec::choice(parts)?
            } else {
                ParticleSpec::sequence(parts)?
            }
        };
        Ok(particle.occurring(self.pick(&[Once, Optional, ZeroOrMore, OneOrMore])))
    }

    fn content(&mut self) -> Result<ContentSpec> {
        Ok(match self.0.u8(..7) {
            0 => ContentSpec::empty(),
            1 => ContentSpec::any(),
            2 => ContentSpec::text(),
            3 => ContentSpec::mixed((0..self.0.usize(..3)).map(|_| self.name()))?,
            _ => self.particle(3)?.into(),
        })
    }

    pub(crate) fn attribute(&mut self) -> Result<AttributeSpec> {
        use AttributeDefault::{Fixed, Implied, Required, Value};
        let (name, value) = (format!("{}{}", self.name(), self.0.u8(..4)), self.text());
        let default = self.pick(&[Required, Implied, Fixed(&value), Value(&value)]);
        match self.0.u8(..4) {
            0 => AttributeSpec::enumeration(&name, [self.name(), self.name()], default),
            1 => AttributeSpec::notation(&name, [self.name()], default),
            2 => AttributeSpec::new(&name, AttributeType::Nmtokens, default),
            _ => AttributeSpec::new(&name, AttributeType::Cdata, default),
        }
    }

    fn attempt(&mut self) -> Result<Markup> {
        let (name, text, public, system) = (self.name(), self.text(), self.id(), self.id());
        let (public, system) = (public.as_deref(), system.as_deref());
        Ok(match self.0.u8(..13) {
            0 | 1 => ElementDecl::new(name, self.content()?)?.into(),
            2..=4 => {
                AttlistDecl::new(name, (0..self.0.u8(..9)).flat_map(|_| self.attribute()))?.into()
            }
            5 => EntityDecl::internal(name, &text)?.into(),
            6 => EntityDecl::internal_parameter(name, &text)?.into(),
            7 => EntityDecl::external_parameter(name, public, &text)?.into(),
            8 => EntityDecl::unparsed(name, public, &text, self.name())?.into(),
            9 => NotationDecl::new(name, public, system)?.into(),
            10 => Comment::new(&text)?.into(),
            11 => ProcessingInstruction::new(name, &text)?.into(),
            _ if self.0.bool() => ConditionalSection::included().into(),
            _ => ConditionalSection::ignored(&text)?.into(),
        })
    }

    pub(crate) fn markup(&mut self) -> Markup {
        std::iter::repeat_with(|| self.attempt()).find_map(Result::ok).unwrap()
    }
}

#[track_caller]
fn assert_reads_back(document: &Document, options: Options) {
    let text = in_layout(document, Layout::AsWritten).unwrap();
    assert_eq!(text, document.to_string());
    assert_eq!(&parse_with(&text, &[], options), document, "{text}");
}

#[test]
fn any_document_made_through_the_constructors_reads_back_equal() {
    for seed in 0..2000 {
        let mut maker = Maker(Rng::with_seed(seed));
        let doctype = Doctype::new(maker.name(), maker.id().as_deref(), maker.id().as_deref());
        let mut document = doctype.map_or_else(|_| Document::new(), Document::from);
        for _ in 0..maker.0.usize(..10) {
            let markup = maker.markup();
            if document.doctype().is_none() || !matches!(markup, Markup::Section(_)) {
                let id = document.append(markup).id();
                // Only a section that is included takes it.
                let _ = document.append_to(id, maker.markup());
            }
        }
        assert_reads_back(&document, Options::new());
    }
}

#[test]
fn any_document_read_from_text_reads_back_equal() {
    for seed in 0..500 {
        let (uncut, cut) = generate::cut_into_entities(seed);
        for text in [generate::dtd(seed), format!("<!DOCTYPE a [{uncut}]>"), cut] {
            for expand in [true, false] {
                let options = || Options::new().expand_parameter_entities(expand);
                assert_reads_back(&parse_with(&text, &[], options()), options());
            }
        }
    }
}

#[test]
fn text_read_with_expansion_off_means_the_same_when_it_is_written_back() {
    for seed in 0..300 {
        let text = generate::cut_into_entities(seed).1;
        let unexpanded = parse_with(&text, &[], Options::new().expand_parameter_entities(false));
        assert_eq!(parse(&unexpanded.to_string()), parse(&text), "seed {seed}");
    }
}

#[test]
fn the_other_layouts_keep_what_is_declared() {
    for seed in 0..300 {
        let mut document = parse(&(generate::cut_into_entities(seed).1 + &generate::dtd(seed)));
        if seed % 2 == 0 {
            document.set_name("root").unwrap();
        }
        let whole = parse(&in_layout(&document, Layout::SelfContained).unwrap());
        assert!(whole.iter().map(|it| it.markup()).eq(document.iter().map(|it| it.markup())));

        let flat = parse(&in_layout(&document, Layout::Flat).unwrap());
        for (_, name) in document.iter().filter_map(|node| node.markup().declares()) {
            assert_eq!(flat.element(name), document.element(name));
            assert_eq!(flat.notation(name), document.notation(name));
            assert_eq!(flat.general_entity(name), document.general_entity(name));
            assert_eq!(flat.parameter_entity(name), None);
            let lists = flat.attlists().filter(|list| list.element() == name);
            assert!(lists.flat_map(|list| list.attributes()).eq(document.attributes(name)));
            assert!(flat.elements().filter(|element| element.name() == name).count() <= 1);
        }
    }
}
