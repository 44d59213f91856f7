//! `dtd events`

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dtdstream::{Event, Reader};

use crate::failure::Outcome;
use crate::json_events::JsonEvents;
use crate::message::Messages;
use crate::output::{Batches, Format};
use crate::progress;
use crate::reading::ReadFlags;
use crate::terminal::Escaped;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd events book.dtd\n  dtd events --format json --no-external page.xml"
)]
pub(crate) struct Args {
    /// A DTD or a document with a DOCTYPE: a path, a URL, or `-` for standard input
    file: PathBuf,
    /// A line of text or a JSON object for each event
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let out = Arc::new(Mutex::new(Batches::new()));
    let shared = Arc::clone(&out);
    // The events so far are shown before a wait for more input. If no one is listening any more,
    // that stops the reading, and the last flush tells why.
    let opener = args.read.opener_with(move || lock(&shared).flush())?;
    let outcome = copy(opener.reader(&args.file)?, args, &out);
    progress::clear();
    lock(&out).flush()?;
    outcome
}

fn copy(mut reader: Reader<impl Read>, args: &Args, out: &Mutex<Batches>) -> Outcome {
    let (mut messages, mut is_empty) = (Messages::default(), true);
    let mut json = JsonEvents::default();
    let shares_terminal = io::stdout().is_terminal();
    while let Some(event) = reader.next_event()? {
        let out = &mut *lock(out);
        if shares_terminal {
            progress::clear();
        }
        match args.format {
            Format::Json => json.push(&event, &mut out.waiting),
            Format::Text => text_line(&mut out.waiting, &event)?,
        }
        out.flush_if_full()?;
        if shares_terminal && matches!(event, Event::Warning(_) | Event::DoctypeEnd(_)) {
            out.flush()?;
        }
        is_empty = false;
        messages.tell(&event);
    }
    if is_empty {
        messages.tell_of_empty(&args.file);
    }
    Ok(())
}

fn text_line(out: &mut impl Write, event: &Event<'_>) -> io::Result<()> {
    if let Some(location) = event.location() {
        write!(out, "{location}: ")?;
    }
    let mut line = |text: std::fmt::Arguments<'_>| writeln!(out, "{}", Escaped(text));
    match event {
        Event::DoctypeStart(doctype) => line(format_args!("{doctype}")),
        Event::DoctypeEnd(_) => line(format_args!("end of the DOCTYPE")),
        Event::Element(element) => line(format_args!("{element}")),
        Event::Attlist(attlist) => line(format_args!("{attlist}")),
        Event::Entity(entity) => line(format_args!("{entity}")),
        Event::Notation(notation) => line(format_args!("{notation}")),
        Event::Comment(comment) => line(format_args!("<!--{}-->", comment.text())),
        Event::ProcessingInstruction(instruction) => line(format_args!("{instruction}")),
        Event::ConditionalStart(section) => match (section.reference(), section.keyword()) {
            (Some(_), Some(keyword)) => line(format_args!("{section} {keyword}")),
            _ => line(format_args!("{section}")),
        },
        Event::ConditionalEnd(_) => line(format_args!("]]>")),
        Event::Ignored(text) => line(format_args!("ignored: {text}")),
        Event::Unexpanded(text) => line(format_args!("unexpanded: {text}")),
        Event::EntityStart(entity) if entity.is_external_subset() => {
            line(format_args!("start of the external subset"))
        }
        Event::EntityEnd(entity) if entity.is_external_subset() => {
            line(format_args!("end of the external subset"))
        }
        Event::EntityStart(entity) => line(format_args!("start of %{};", entity.name())),
        Event::EntityEnd(entity) => line(format_args!("end of %{};", entity.name())),
        Event::Skipped(skipped) => line(format_args!("skipped: {skipped}")),
        Event::Warning(warning) => line(format_args!("warning: {warning}")),
        other => line(format_args!("{other:?}")),
    }
}

fn lock<W>(out: &Mutex<W>) -> MutexGuard<'_, W> {
    out.lock().unwrap_or_else(PoisonError::into_inner)
}
