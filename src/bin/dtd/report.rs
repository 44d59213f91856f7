//! Findings and fatal errors, in the formats of `check` and `validate`.

use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dtdstream::{Error, ErrorKind, Finding, FindingKind, Location, Severity};
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome};
use crate::message::{Message, Messages, one_line};
use crate::terminal::Escaped;
use crate::{output, progress};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ReportFormat {
    /// For people, on standard error
    #[default]
    Text,
    /// For editors, on standard output: `file:line:column: …`
    Short,
    /// For programs, on standard output: an object on each line
    Json,
}

pub(crate) fn kind_parser() -> impl TypedValueParser<Value = FindingKind> {
    PossibleValuesParser::new(FindingKind::ALL.iter().map(|kind| kind.name())).try_map(|name| {
        FindingKind::ALL
            .iter()
            .copied()
            .find(|kind| kind.name() == name)
            .ok_or("no finding has this name")
    })
}

/// `count` of the `noun`, in words.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) struct Report {
    format: ReportFormat,
    messages: Messages,
    /// Standard output, until writing to it fails.
    out: io::Result<io::BufWriter<io::Stdout>>,
}

impl Report {
    pub(crate) fn new(format: ReportFormat) -> Self {
        Self { format, messages: Messages::default(), out: Ok(output::stdout()) }
    }

    /// Tells of a finding. JSON also names the `argument` that led to it, if one is given.
    pub(crate) fn finding(&mut self, finding: &Finding, argument: Option<&Path>) {
        match self.format {
            ReportFormat::Json => self.json(finding, argument),
            _ => self.message(&Message::from(finding)),
        }
    }

    /// Tells of an error that stopped the reading of `file`.
    pub(crate) fn fatal(&mut self, error: &Error, file: &Path, argument: Option<&Path>) {
        match self.format {
            ReportFormat::Json => self.json(&fatal_json(error, file), argument),
            // An editor needs a place on every line.
            ReportFormat::Short if error.location().is_none() => {
                self.write(|out| {
                    write!(out, "{}:1:1: {}", Escaped(file.display()), one_line(&error.into()))
                });
            }
            _ => self.message(&Message::from(error)),
        }
    }

    /// Prints a line on standard error that is no finding, in every format.
    pub(crate) fn note(&mut self, text: &str) {
        self.flush();
        progress::clear();
        // There is nowhere left to tell of a failure to write here.
        let _ = writeln!(io::stderr(), "{}", Escaped(text));
    }

    /// The same, for people only.
    pub(crate) fn sum_up(&mut self, text: &str) {
        if self.format != ReportFormat::Json {
            self.note(text);
        }
    }

    /// Lets whoever reads standard output have what has been found so far.
    pub(crate) fn flush(&mut self) {
        if self.out.as_ref().is_ok_and(|out| !out.buffer().is_empty()) {
            self.write(Write::flush);
        }
    }

    /// Ends with the verdict, which is that the input has `failed` or not.
    pub(crate) fn finish(mut self, failed: bool) -> Outcome {
        self.flush();
        progress::clear();
        match self.out {
            // A closed pipe must not turn the verdict into a success.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ if failed => Err(Failure::Reported),
            _ => Ok(()),
        }
    }

    fn message(&mut self, message: &Message) {
        match self.format {
            ReportFormat::Short => self.write(|out| out.write_all(one_line(message).as_bytes())),
            _ => self.messages.print(message),
        }
    }

    fn json(&mut self, value: &impl serde::Serialize, argument: Option<&Path>) {
        let Some(argument) = argument else {
            return self.write(|out| output::json_line(out, value));
        };
        self.write(|out| {
            let mut object = serde_json::to_value(value)?;
            object["file"] = argument.to_string_lossy().into();
            output::json_line(out, &object)
        });
    }

    fn write(&mut self, write: impl FnOnce(&mut io::BufWriter<io::Stdout>) -> io::Result<()>) {
        progress::clear();
        if let Ok(out) = &mut self.out
            && let Err(error) = write(out)
        {
            self.out = Err(error);
        }
    }
}

impl From<&Finding> for Message {
    fn from(finding: &Finding) -> Self {
        let related = finding.related().map(|(at, what)| format!("{what} at {at}"));
        let chain = finding.chain().iter().map(|reference| format!("read through {reference}"));
        Self {
            excerpt: finding.excerpt().map(|(line, at)| (line.to_owned(), at)),
            is_warning: finding.severity() == Severity::Warning,
            name: Some(finding.kind().to_string()),
            location: finding.location().cloned(),
            notes: related.into_iter().chain(chain).collect(),
            help: finding.help().map(str::to_owned),
            ..Self::error(finding.message().to_owned())
        }
    }
}

/// A fatal error in the shape of a finding, with the references that led to it.
fn fatal_json(error: &Error, file: &Path) -> Value {
    let placed = |mut object: Value, at: &Location| {
        object["source"] = at.source().as_str().into();
        object["line"] = at.line().into();
        object["column"] = at.column().into();
        object
    };
    let chain = error.chain().iter().map(|it| placed(json!({ "name": it.name() }), it.location()));
    let object = json!({
        "severity": "error",
        "name": match error.kind() {
            ErrorKind::Limit(_) | ErrorKind::DroppedEntity | ErrorKind::AutomatonTooLarge => "limit",
            ErrorKind::Io | ErrorKind::Resolve => "unreadable",
            _ => "malformed",
        },
        "source": file.to_string_lossy(),
        "message": error.message(),
        "help": error.help(),
        "related": error.related().map(|(at, what)| placed(json!({ "message": what }), at)),
        "chain": chain.collect::<Value>(),
    });
    error.location().into_iter().fold(object, placed)
}
