//! `dtd diff`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dtdstream::Schema;
use dtdstream::diff::{self, Change};

use crate::failure::{Failure, Outcome};
use crate::message::{Message, Messages};
use crate::output::{self, Format};
use crate::reading::ReadFlags;
use crate::terminal::Escaped;
use crate::{element, groups};

/// How many of the names in one paragraph are spelled out.
const MOST_NAMES: usize = 12;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd diff v1/book.dtd v2/book.dtd\n  dtd diff --from book --format json v1/book.dtd v2/book.dtd"
)]
pub(crate) struct Args {
    /// The DTD that documents were written for: a path, a URL, or `-` for standard input
    old: PathBuf,
    /// The DTD that is to take its place
    new: PathBuf,
    /// Count only documents with this root; may be repeated [default: any element]
    #[arg(long, value_name = "ELEMENT")]
    from: Vec<String>,
    /// A paragraph for each cause, or a JSON object for each change
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    if args.old == Path::new("-") && args.new == args.old {
        return Err(Failure::Usage("only one of OLD and NEW can be standard input".into()));
    }
    let old = element::document(&args.read, &args.old)?;
    let new = element::document(&args.read, &args.new)?;
    let (old, new) = (Schema::new(&old), Schema::new(&new));
    let roots = args.from.iter().map(|name| Ok(element::find(&old, name)?.name()));
    let changes = diff::compare_from(&old, &new, &roots.collect::<Outcome<Vec<_>>>()?)?;
    warn_of_ambiguity(&old, &new);
    let mut out = output::stdout();
    let written = match args.format {
        Format::Text => describe(&mut out, &changes),
        Format::Json => changes.iter().try_for_each(|it| output::json_line(&mut out, it)),
    };
    match written.and_then(|()| out.flush()) {
        // A closed pipe must not turn the verdict into a success.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ if changes.iter().any(Change::is_breaking) => Err(Failure::Reported),
        _ => Ok(()),
    }
}

/// A model that is not deterministic breaks no document, but many validators refuse it.
fn warn_of_ambiguity<'s>(old: &'s Schema<'s>, new: &'s Schema<'s>) {
    let first = |schema| Schema::elements(schema).find(|it| it.ambiguity().is_some());
    if let (None, Some(element)) = (first(old), first(new)) {
        let text = format!("the model of `{}` is not deterministic in the new DTD", element.name());
        Messages::default().print(&Message {
            is_warning: true,
            location: element.location(),
            help: Some("`dtd validate` now needs `--allow nondeterministic-model`".into()),
            ..Message::error(text)
        });
    }
}

fn describe(out: &mut impl Write, changes: &[Change]) -> io::Result<()> {
    for (_, changes) in
        groups::in_order(changes.iter().map(|it| ((it.is_breaking(), it.cause()), it)))
    {
        paragraph(out, &changes)?;
    }
    let breaking = changes.iter().filter(|it| it.is_breaking()).count();
    match changes.len() {
        0 => writeln!(out, "no changes"),
        1 => writeln!(out, "1 change, {breaking} breaking"),
        all => writeln!(out, "{all} changes, {breaking} breaking"),
    }
}

/// Tells of `changes` that have one cause. The one with the shortest example stands for all.
fn paragraph(out: &mut impl Write, changes: &[&Change]) -> io::Result<()> {
    let length = |change: &&&Change| change.example().map_or(usize::MAX, str::len);
    let Some(shown) = changes.iter().min_by_key(length) else { return Ok(()) };
    let verdict = if shown.is_breaking() { "breaking" } else { "compatible" };
    writeln!(out, "{verdict}: {}", Escaped(shown.cause()))?;
    let others = changes.iter().filter(|it| !std::ptr::eq(**it, *shown));
    let names = [shown].into_iter().chain(others).take(MOST_NAMES);
    let names: Vec<_> =
        names.filter_map(|it| it.element().or(it.entity()).or(it.notation())).collect();
    if !names.is_empty() {
        let more = changes.len() - names.len();
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        writeln!(out, "  for: {}{more}", Escaped(names.join(", ")))?;
    }
    for (version, place) in [("old", shown.old_location()), ("new", shown.new_location())] {
        place.into_iter().try_for_each(|place| writeln!(out, "  {version}: {place}"))?;
    }
    if let Some(example) = shown.example() {
        writeln!(out, "  no longer valid:")?;
        example.lines().try_for_each(|line| writeln!(out, "    {}", Escaped(line)))?;
    } else if shown.is_breaking() {
        writeln!(out, "  no small example was found")?;
    }
    writeln!(out)
}
