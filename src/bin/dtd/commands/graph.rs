//! `dtd graph`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use dtdstream::{ChildElement, Content, Schema, SchemaElement};

use crate::element;
use crate::failure::Outcome;
use crate::output;
use crate::reading::ReadFlags;
use crate::terminal;

/// The node through which `ANY` leads to every element, so that edges are not quadratic. No
/// element can have this name.
const ANY: &str = "(any)";

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd graph book.dtd | dot -Tsvg > book.svg\n  dtd graph --from chapter --depth 2 book.dtd"
)]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// Draw only this element and what can stand inside it
    #[arg(long, value_name = "ELEMENT")]
    from: Option<String>,
    /// Go at most this many steps from ELEMENT, or else from the likely roots
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let document = element::document(&args.read, &args.file)?;
    let schema = Schema::new(&document);
    let starts: Vec<_> = match (&args.from, args.depth) {
        (Some(name), _) => vec![element::find(&schema, name)?],
        (None, Some(_)) => schema.roots().collect(),
        (None, None) => schema.elements().collect(),
    };
    let depth = args.depth.unwrap_or(usize::MAX);
    if io::stdout().is_terminal() {
        // U+061C is both a name character and a direction mark.
        let mut bytes = Vec::new();
        draw(&mut bytes, &schema, &starts, depth)?;
        return Ok(terminal::show(&bytes)?);
    }
    let mut out = output::stdout();
    draw(&mut out, &schema, &starts, depth)?;
    Ok(out.flush()?)
}

/// A name holds no quote and no backslash, so between quotes it is a DOT id as it stands.
fn draw(
    out: &mut impl Write,
    schema: &Schema<'_>,
    starts: &[SchemaElement<'_>],
    most: usize,
) -> io::Result<()> {
    writeln!(out, "digraph dtd {{\n  rankdir=LR;\n  node [shape=box];")?;
    let mut has_any = false;
    let mut is_used = vec![false; schema.elements().len() + schema.undeclared().len()];
    let reached = schema.reachable(starts.iter().map(SchemaElement::id));
    for (element, depth) in reached.take_while(|&(_, depth)| depth <= most) {
        let name = element.name();
        writeln!(out, "  \"{name}\";")?;
        if depth == most {
            continue;
        } else if element.content() == Some(Content::Any) {
            has_any = true;
            writeln!(out, "  \"{name}\" -> \"{ANY}\" [label=\"*\"];")?;
            continue;
        }
        for child in element.children() {
            is_used[child.element().id().index()] = true;
            writeln!(out, "  \"{name}\" -> \"{}\"{};", child.element().name(), label(child))?;
        }
    }
    for element in schema.undeclared().filter(|element| is_used[element.id().index()]) {
        writeln!(out, "  \"{}\" [style=dashed];", element.name())?;
    }
    if has_any {
        writeln!(out, "  \"{ANY}\" [shape=ellipse];")?;
        for element in schema.elements() {
            writeln!(out, "  \"{ANY}\" -> \"{}\" [style=dotted];", element.name())?;
        }
    }
    writeln!(out, "}}")
}

fn label(child: ChildElement<'_>) -> String {
    let text = match (child.min(), child.max()) {
        (1, Some(1)) => return String::new(),
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        _ => element::bounds(child),
    };
    format!(" [label=\"{text}\"]")
}
