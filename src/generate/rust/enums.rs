//! Writing the enum of a choice, or of an attribute's values.

use super::code::{Code, READ_PARAMETER, WRITE_PARAMETER, literal};
use super::types::{Choice, Item, Types, Variant};
use crate::decl::content::Occurrence;

/// A longer name is not written again in an arm, which then always fits a line.
const LONGEST_IN_ARM: usize = 48;

pub(super) fn write_choice(code: &mut Code, name: &str, choice: &Choice<'_>, types: &Types<'_>) {
    let variants = &choice.variants;
    code.derive("Debug, Clone, PartialEq, Eq");
    code.line("#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]");
    code.serde_attribute("rename_all", "snake_case");
    code.block(format_args!("pub enum {name}"), |code| {
        variants.iter().for_each(|it| code.call(&it.name, &[types.spell(it.child)], ","));
    });
    code.item(format_args!("impl typed::Particle for {name}"), |code| {
        let first = variants.iter().flat_map(|variant| &variant.first);
        code.array("FIRST: &[&str]", &first.map(|it| literal(it)).collect::<Vec<_>>());
        write_reading(code, variants);
        write_writing(code, variants);
    });
    if variants.iter().all(|variant| is_one_element(variant, types)) {
        code.line("");
        code.line(format_args!("impl dtdstream::xml::FromXml for {name} {{}}"));
        code.line(format_args!("impl dtdstream::xml::ToXml for {name} {{}}"));
    }
}

fn is_one_element(variant: &Variant<'_>, types: &Types<'_>) -> bool {
    variant.child.occurrence == Occurrence::Once
        && match variant.child.item {
            Item::Type(id) | Item::Boxed(id) => types.is_element(id),
            Item::TextElement(_) => true,
            Item::Text => false,
        }
}

/// Each variant with the index in `FIRST` of the first name that it can start with.
fn indexed<'a, 's>(variants: &'a [Variant<'s>]) -> impl Iterator<Item = (usize, &'a Variant<'s>)> {
    variants.iter().scan(0, |next, variant| {
        *next += variant.first.len();
        Some((*next - variant.first.len(), variant))
    })
}

fn write_reading(code: &mut Code, variants: &[Variant<'_>]) {
    let body = |variant: &Variant<'_>| format!("input.variant(Self::{})", variant.name);
    let head = format!("fn read(input: {READ_PARAMETER}) -> dtdstream::Result<Self>");
    code.item(head, |code| match variants {
        [only] => code.line(body(only)),
        _ => code.block("match input.choice()", |code| {
            for (place, (index, variant)) in indexed(variants).enumerate() {
                let pattern = match variant.first.len() {
                    _ if place + 1 == variants.len() => "_".to_owned(),
                    1 => index.to_string(),
                    count => format!("{index}..={}", index + count - 1),
                };
                code.arm(&pattern, &body(variant));
            }
        }),
    });
}

fn write_writing(code: &mut Code, variants: &[Variant<'_>]) {
    let head = format!("fn write(&self, output: {WRITE_PARAMETER}) -> dtdstream::Result<()>");
    code.item(head, |code| {
        code.block("match self", |code| {
            for (index, variant) in indexed(variants) {
                let body = match variant.child.item {
                    Item::Text => "output.text(it)".to_owned(),
                    Item::Type(_) | Item::Boxed(_) => "output.child(it)".to_owned(),
                    Item::TextElement(name) => match literal(name) {
                        name if name.len() <= LONGEST_IN_ARM => {
                            format!("output.text_child({name}, it)")
                        }
                        _ => format!("output.text_child(Self::FIRST[{index}], it)"),
                    },
                };
                code.arm(&format!("Self::{}(it)", variant.name), &body);
            }
        });
    });
}

/// `values` has the name of each variant, and what it stands for.
pub(super) fn write_enumeration(code: &mut Code, name: &str, values: &[(String, &str)]) {
    code.derive("Debug, Clone, Copy, PartialEq, Eq, Hash");
    code.line("#[allow(clippy::enum_variant_names)]");
    code.block(format_args!("pub enum {name}"), |code| {
        for (variant, value) in values {
            code.serde_attribute("rename", value);
            code.line(format_args!("{variant},"));
        }
    });
    code.item(format_args!("impl {name}"), |code| {
        code.docs("The value as it is written in XML.");
        code.block("pub const fn as_str(self) -> &'static str", |code| {
            code.line("<Self as typed::Enumeration>::NAMES[self as usize]");
        });
    });
    code.item(format_args!("impl typed::Enumeration for {name}"), |code| {
        let (all, names): (Vec<_>, Vec<_>) =
            values.iter().map(|(it, value)| (format!("Self::{it}"), literal(value))).unzip();
        code.array("ALL: &[Self]", &all);
        code.array("NAMES: &[&str]", &names);
    });
    code.item(format_args!("impl std::fmt::Display for {name}"), |code| {
        let head = "fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result";
        code.block(head, |code| code.line("f.pad(self.as_str())"));
    });
    code.item(format_args!("impl std::str::FromStr for {name}"), |code| {
        code.line("type Err = dtdstream::Error;");
        code.item("fn from_str(text: &str) -> dtdstream::Result<Self>", |code| {
            code.line("typed::parse(text)");
        });
    });
}
