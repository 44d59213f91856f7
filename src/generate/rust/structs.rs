//! Writing the struct of an element, a sequence or a set of attributes.

use super::code::{Code, READ_PARAMETER, WRITE_PARAMETER, literal};
use super::model::is_optional;
use super::types::{Attribute, Child, Field, Holds, Item, Role, Shape, Struct, Types, Value};
use crate::decl::attlist::AttributeDefault;

/// `struct_lit_width`
const WIDEST_LITERAL: usize = 18;

/// An expression that rustfmt may have to break.
enum Expression {
    Plain(String),
    Call(String, Vec<String>),
    /// A method of `input` or `output`.
    Method(&'static str, Vec<String>),
}

pub(super) fn write(
    code: &mut Code,
    name: &str,
    shape: &Struct<'_>,
    has_default: bool,
    types: &Types<'_>,
) {
    let derives_default = has_default && shape.fields.iter().all(|it| default(it, types).is_none());
    let default_trait = if derives_default { " Default," } else { "" };
    code.derive(&format!("Debug, Clone,{default_trait} PartialEq, Eq"));
    if shape.fields.is_empty() {
        // A unit struct would be `null` to serde, and so the same as no element at all.
        code.line(format_args!("pub struct {name} {{}}"));
    } else {
        code.block(format_args!("pub struct {name}"), |code| {
            for field in &shape.fields {
                code.docs(&field.docs);
                code.pair(&format!("pub {}:", field.name), &(spell(field, types) + ","));
            }
        });
    }
    if has_default && !derives_default {
        write_default(code, name, shape, types);
    }
    let (head, suffix) = match shape.role {
        Role::Element(_) => ("impl typed::Element for", "_inside"),
        Role::Sequence(_) => ("impl typed::Particle for", ""),
        Role::AttributeSet => ("impl", ""),
    };
    code.item(format_args!("{head} {name}"), |code| {
        match &shape.role {
            Role::Element(element) => code.constant("NAME: &str", &literal(element)),
            Role::Sequence(first) => {
                code.array(
                    "FIRST: &[&str]",
                    &first.iter().map(|it| literal(it)).collect::<Vec<_>>(),
                );
            }
            Role::AttributeSet => {}
        }
        if !matches!(shape.role, Role::AttributeSet) {
            code.line("");
        }
        write_reading(code, suffix, shape, types);
        write_writing(code, suffix, shape, types);
    });
}

fn spell(field: &Field<'_>, types: &Types<'_>) -> String {
    match field.holds {
        Holds::Attribute(Attribute { value, default, .. }) => {
            let name = match value {
                Value::Tokens => return "Vec<String>".into(),
                Value::Text | Value::Token => "String",
                Value::Enumeration(id, _) => &types[id].name,
            };
            if default == AttributeDefault::Implied {
                format!("Option<{name}>")
            } else {
                name.into()
            }
        }
        Holds::AttributeSet(id) => types[id].name.clone(),
        Holds::Child(child) => types.spell(child),
        Holds::Text => "String".into(),
        Holds::Mixed(choice) | Holds::Ordered { choice, .. } => {
            format!("Vec<{}>", types[choice].name)
        }
    }
}

/// The default of `field`, unless that is `Default::default()`.
fn default(field: &Field<'_>, types: &Types<'_>) -> Option<Expression> {
    let Holds::Attribute(attribute) = &field.holds else { return None };
    let text = attribute.default.value().filter(|text| !text.is_empty())?;
    Some(match attribute.value {
        Value::Text | Value::Token => Expression::Call("String::from".into(), vec![literal(text)]),
        Value::Tokens => Expression::Call("typed::tokens".into(), vec![literal(text)]),
        Value::Enumeration(id, index) => {
            let Shape::Enumeration(values) = &types[id].shape else { return None };
            Expression::Plain(format!("{}::{}", types[id].name, values[index?].0))
        }
    })
}

fn write_default(code: &mut Code, name: &str, shape: &Struct<'_>, types: &Types<'_>) {
    let value = |field: &Field<'_>| {
        default(field, types).unwrap_or_else(|| Expression::Plain("Default::default()".into()))
    };
    code.item(format_args!("impl Default for {name}"), |code| {
        code.block("fn default() -> Self", |code| {
            write_literal(code, ("", ""), &shape.fields, value, "");
        });
    });
}

fn write_reading(code: &mut Code, suffix: &str, shape: &Struct<'_>, types: &Types<'_>) {
    let input = if shape.fields.is_empty() && shape.fixed.is_empty() { "_" } else { "input" };
    let head = format!("fn read{suffix}({input}: {READ_PARAMETER}) -> dtdstream::Result<Self>");
    code.block(head, |code| {
        for (name, value) in &shape.fixed {
            code.method("input", "fixed_attribute", &[literal(name), literal(value)], "?;");
        }
        write_literal(code, ("Ok(", ")"), &shape.fields, |field| reading(field, types), "?");
    });
}

/// `Self { field: value, … }`, with `tail` after each value.
fn write_literal(
    code: &mut Code,
    (before, after): (&str, &str),
    fields: &[Field<'_>],
    value: impl Fn(&Field<'_>) -> Expression,
    tail: &str,
) {
    if fields.is_empty() {
        return code.line(format_args!("{before}Self {{}}{after}"));
    }
    if let [only] = fields
        && let inside = format!("{}: {}{tail}", only.name, on_one_line(&value(only)))
        && inside.len() <= WIDEST_LITERAL
    {
        return code.line(format_args!("{before}Self {{ {inside} }}{after}"));
    }
    let tail = format!("{tail},");
    code.indented(&format!("{before}Self {{"), &format!("}}{after}"), |code| {
        for field in fields {
            let name = &field.name;
            match value(field) {
                Expression::Plain(text) => code.pair(&format!("{name}:"), &(text + &tail)),
                Expression::Call(path, it) => code.field_call(name, &path, &it, &tail),
                Expression::Method(method, it) => {
                    code.method(&format!("{name}: input"), method, &it, &tail);
                }
            }
        }
    });
}

fn on_one_line(expression: &Expression) -> String {
    match expression {
        Expression::Plain(text) => text.clone(),
        Expression::Call(path, arguments) => format!("{path}({})", arguments.join(", ")),
        Expression::Method(method, arguments) => {
            format!("input.{method}({})", arguments.join(", "))
        }
    }
}

fn reading(field: &Field<'_>, types: &Types<'_>) -> Expression {
    let (method, arguments) = match &field.holds {
        &Holds::Attribute(Attribute { name, default, .. }) => match default.value() {
            Some(value) => ("attribute_or", vec![name, value]),
            None if default == AttributeDefault::Implied => ("optional_attribute", vec![name]),
            None => ("attribute", vec![name]),
        },
        &Holds::AttributeSet(id) => {
            return Expression::Call(format!("{}::read", types[id].name), vec!["input".into()]);
        }
        &Holds::Child(Child { item, occurrence }) => match (item, is_optional(occurrence)) {
            (Item::TextElement(name), true) => ("optional_text_child", vec![name]),
            (Item::TextElement(name), false) => ("text_child", vec![name]),
            (_, true) => ("optional_child", vec![]),
            (_, false) => ("child", vec![]),
        },
        Holds::Text => ("text", vec![]),
        Holds::Mixed(_) => ("mixed", vec![]),
        Holds::Ordered { model, .. } => ("children_in_order", vec![model.as_str()]),
    };
    Expression::Method(method, arguments.into_iter().map(literal).collect())
}

fn write_writing(code: &mut Code, suffix: &str, shape: &Struct<'_>, types: &Types<'_>) {
    let fixed = shape.fixed.iter().map(|(name, value)| {
        Expression::Method("fixed_attribute", vec![literal(name), literal(value)])
    });
    let steps: Vec<_> = fixed.chain(shape.fields.iter().map(|it| writing(it, types))).collect();
    let output = if steps.is_empty() { "_" } else { "output" };
    let head =
        format!("fn write{suffix}(&self, {output}: {WRITE_PARAMETER}) -> dtdstream::Result<()>");
    code.item(head, |code| {
        for (index, step) in steps.iter().enumerate() {
            let tail = if index + 1 < steps.len() { "?;" } else { "" };
            match step {
                Expression::Plain(text) => code.line(format_args!("{text}{tail}")),
                Expression::Call(path, arguments) => code.call(path, arguments, tail),
                Expression::Method(method, it) => code.method("output", method, it, tail),
            }
        }
        if steps.is_empty() {
            code.line("Ok(())");
        }
    });
}

fn writing(field: &Field<'_>, types: &Types<'_>) -> Expression {
    let value = format!("&self.{}", field.name);
    match field.holds {
        Holds::Attribute(Attribute { name, value: sort, default }) => {
            let is_needed_list = sort == Value::Tokens && default != AttributeDefault::Implied;
            let method = if is_needed_list { "list_attribute" } else { "attribute" };
            Expression::Method(method, vec![literal(name), value])
        }
        Holds::AttributeSet(id) => {
            Expression::Call(format!("{}::write", types[id].name), vec![value, "output".into()])
        }
        Holds::Child(Child { item: Item::TextElement(name), .. }) => {
            Expression::Method("text_child", vec![literal(name), value])
        }
        Holds::Text => Expression::Method("text", vec![value]),
        Holds::Child(_) | Holds::Mixed(_) | Holds::Ordered { .. } => {
            Expression::Method("child", vec![value])
        }
    }
}
