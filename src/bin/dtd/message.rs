//! Errors and warnings on standard error, with the source line and a caret.

use std::io::{self, Write};
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;
use anstream::{AutoStream, ColorChoice};
use dtdstream::{Error, Event, Location, Warning};

use crate::progress;
use crate::source_lines::SourceLines;
use crate::terminal::Escaped;

/// The characters of a source line that are shown on each side of the caret.
const BEFORE: usize = 60;
const AFTER: usize = 40;
/// After this many messages, each gets one line.
const IN_FULL: usize = 200;
/// Help no longer than this stands beside the caret.
const LABEL: usize = 40;

#[derive(Default)]
pub(crate) struct Message {
    pub(crate) is_warning: bool,
    /// The stable name of a warning or a finding.
    pub(crate) name: Option<String>,
    pub(crate) text: String,
    pub(crate) location: Option<Location>,
    /// The source line and the location's offset in it, if the file need not be read for them.
    pub(crate) excerpt: Option<(String, usize)>,
    pub(crate) notes: Vec<String>,
    pub(crate) help: Option<String>,
}

impl Message {
    pub(crate) fn error(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<&Error> for Message {
    fn from(error: &Error) -> Self {
        let related = error.related().map(|(location, what)| format!("{what} at {location}"));
        let chain = error.chain().iter().map(|reference| format!("read through {reference}"));
        Self {
            location: error.location().cloned(),
            excerpt: error.excerpt().map(|(line, at)| (line.to_owned(), at)),
            notes: related.into_iter().chain(chain).collect(),
            help: error.help().map(str::to_owned),
            ..Self::error(error.message().to_owned())
        }
    }
}

impl From<&Warning<'_>> for Message {
    fn from(warning: &Warning<'_>) -> Self {
        Self {
            is_warning: true,
            name: Some(warning.kind().to_string()),
            location: warning.location(),
            ..Self::error(warning.message().to_owned())
        }
    }
}

/// Prints messages.
#[derive(Default)]
pub(crate) struct Messages {
    lines: SourceLines,
    /// How many messages have been printed.
    printed: usize,
    /// Where a DOCTYPE like a web page's stands, while nothing has come after it.
    page: Option<Location>,
}

impl Messages {
    /// Prints what a person should be told of `event`, if anything.
    #[inline(always)]
    pub(crate) fn tell(&mut self, event: &Event<'_>) {
        if self.page.is_some() || matches!(event, Event::Warning(_) | Event::DoctypeStart(_)) {
            self.tell_slowly(event);
        }
    }

    #[cold]
    fn tell_slowly(&mut self, event: &Event<'_>) {
        match (event, self.page.take()) {
            (Event::Warning(warning), _) => self.print(&Message::from(warning)),
            (Event::DoctypeStart(doctype), _) if doctype.name().eq_ignore_ascii_case("html") => {
                self.page = doctype.location()
            }
            (Event::DoctypeEnd(_), location @ Some(_)) => self.print(&Message {
                is_warning: true,
                location,
                ..Message::error("this DOCTYPE has no DTD; the file looks like an HTML page".into())
            }),
            _ => {}
        }
    }

    /// Tells of a `file` that gave no event at all.
    pub(crate) fn tell_of_empty(&mut self, file: &Path) {
        let name = if file == Path::new("-") { Path::new("<stdin>") } else { file };
        self.print(&Message {
            is_warning: true,
            ..Message::error(format!("{} is empty", name.display()))
        });
    }

    /// The colours are dropped unless standard error is a terminal and `NO_COLOR` is unset.
    pub(crate) fn print(&mut self, message: &Message) {
        self.printed += 1;
        progress::clear();
        // There is nowhere left to tell of a failure to write here.
        let _ = if self.printed > IN_FULL {
            io::stderr().write_all(one_line(message).as_bytes())
        } else if AutoStream::choice(&io::stderr()) == ColorChoice::Never {
            // Stripped here, a message is one write and not one for each colour.
            io::stderr().write_all(format!("{}\n\n", strip_str(&self.render(message))).as_bytes())
        } else {
            writeln!(anstream::stderr(), "{}\n", self.render(message))
        };
    }

    fn render(&mut self, message: &Message) -> String {
        let escaped = |text: &str| Escaped(text).to_string();
        let level = if message.is_warning { Level::WARNING } else { Level::ERROR };
        let title = level.primary_title(escaped(&message.text));
        let mut group = Group::with_title(match &message.name {
            Some(name) => title.id(name),
            None => title,
        });
        let mut help = message.help.as_deref().map(escaped);
        if let Some(location) = &message.location {
            let line = location.line() as usize;
            let origin = Origin::path(location.source().to_string()).line(line);
            group = group.element(origin.char_column(location.column() as usize));
            let excerpt = message.excerpt.clone().or_else(|| self.lines.get(location));
            if let Some((text, at)) = excerpt.map(|(line, at)| trim(&line, at)) {
                let label = help.take_if(|help| help.len() <= LABEL);
                let caret = AnnotationKind::Primary.span(at..at).label(label);
                group = group.element(Snippet::source(text).line_start(line).annotation(caret));
            }
        }
        let notes = message.notes.iter().map(|note| Level::NOTE.message(escaped(note)));
        let group = group.elements(notes).elements(help.map(|help| Level::HELP.message(help)));
        let text = Renderer::styled().term_width(1000).render(&[group]);
        // The renderer would count the column in the trimmed line, so the place is given apart. That
        // leaves the snippet an empty header of its own.
        let is_empty_header = |line: &&str| strip_str(line).to_string().trim() == ":::";
        text.lines().filter(|line| !is_empty_header(line)).collect::<Vec<_>>().join("\n")
    }
}

pub(crate) fn one_line(message: &Message) -> String {
    let place = message.location.as_ref().map(|at| format!("{at}: ")).unwrap_or_default();
    let level = if message.is_warning { "warning" } else { "error" };
    let name = message.name.as_ref().map(|name| format!("[{name}]")).unwrap_or_default();
    let parts = [&message.text].into_iter().chain(&message.notes).chain(&message.help);
    format!(
        "{place}{level}{name}: {}\n",
        Escaped(parts.map(String::as_str).collect::<Vec<&str>>().join("; "))
    )
}

/// The part of `line` near the offset `at`, escaped, and the offset in that.
fn trim(line: &str, at: usize) -> (String, usize) {
    let (before, after) = line.split_at(at);
    let start = before.char_indices().nth_back(BEFORE).map_or(0, |(start, _)| start);
    let end = after.char_indices().nth(AFTER).map_or(after.len(), |(end, _)| end);
    let shown = |text: &str| Escaped(text.replace('\t', "    ")).to_string();
    let ellipsis = |cut: bool| if cut { "..." } else { "" };
    let before = format!("{}{}", ellipsis(start > 0), shown(&before[start..]));
    (format!("{before}{}{}", shown(&after[..end]), ellipsis(end < after.len())), before.len())
}
