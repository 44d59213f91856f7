//! `dtd show`

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use dtdstream::{ChildElement, Content, Schema, SchemaElement};

use crate::element;
use crate::failure::Outcome;
use crate::output::{self, Format};
use crate::reading::ReadFlags;
use crate::terminal::Escaped;

/// Lines are broken at spaces to fit this many characters.
const WIDTH: usize = 80;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd show book.dtd chapter\n  dtd show --format json book.dtd chapter"
)]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// The element's name
    element: String,
    /// A description or one JSON object
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let document = element::document(&args.read, &args.file)?;
    let schema = Schema::new(&document);
    let element = element::find(&schema, &args.element)?;
    let mut out = output::stdout();
    match args.format {
        Format::Json => output::json_line(&mut out, &element)?,
        Format::Text => describe(&mut out, element)?,
    }
    Ok(out.flush()?)
}

fn describe(out: &mut impl Write, element: SchemaElement<'_>) -> io::Result<()> {
    let place = element.location().map(|at| format!(", declared at {at}")).unwrap_or_default();
    writeln!(out, "{}{place}", Escaped(element.name()))?;
    documentation(out, "  ", element.documentation())?;
    if let Some(content) = element.content() {
        section(out, "Content", [format!("{content:#}")])?;
        if let Content::Children(_) = content {
            let counted =
                |it: ChildElement<'_>| format!("{}[{}]", it.element().name(), element::bounds(it));
            section(out, "Children", element.children().map(counted))?;
        }
    }
    if element.attributes().len() > 0 {
        writeln!(out, "\nAttributes:")?;
    }
    for attribute in element.attributes() {
        writeln!(out, "  {}", Escaped(attribute.definition()))?;
        documentation(out, "      ", attribute.documentation())?;
    }
    section(out, "Parents", element.parents().map(|parent| parent.name()))
}

fn documentation(out: &mut impl Write, indent: &str, text: Option<String>) -> io::Result<()> {
    text.unwrap_or_default().lines().try_for_each(|line| {
        let indent = if line.is_empty() { "" } else { indent };
        writeln!(out, "{indent}{}", Escaped(line.replace('\t', "    ")))
    })
}

/// Writes the `items` under a title, with commas between them, in lines that fit.
fn section(
    out: &mut impl Write,
    title: &str,
    items: impl IntoIterator<Item: Display>,
) -> io::Result<()> {
    let items: Vec<_> = items.into_iter().map(|item| Escaped(item).to_string()).collect();
    let text = if items.is_empty() { "(none)".to_owned() } else { items.join(", ") };
    write!(out, "\n{title}:")?;
    let mut column = WIDTH;
    for word in text.split(' ') {
        let width = 1 + word.chars().count();
        if column + width > WIDTH {
            write!(out, "\n ")?;
            column = 1;
        }
        write!(out, " {word}")?;
        column += width;
    }
    writeln!(out)
}
