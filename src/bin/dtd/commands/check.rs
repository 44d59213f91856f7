//! `dtd check`

use std::path::PathBuf;

use dtdstream::{FindingKind, Schema, Severity};

use crate::failure::{Failure, Outcome};
use crate::reading::ReadFlags;
use crate::report::{Report, ReportFormat, counted, kind_parser};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd check book.dtd article.dtd\n  dtd check --deny-warnings --allow undeclared-element book.dtd\n  dtd check --format json book.dtd"
)]
pub(crate) struct Args {
    /// DTDs or documents with a DOCTYPE: a path, a URL, or `-` for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// How to report findings
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
    /// Fail on warnings as well as errors
    #[arg(long)]
    deny_warnings: bool,
    /// Silence one kind of finding; may be repeated
    #[arg(long, value_name = "NAME", value_parser = kind_parser())]
    allow: Vec<FindingKind>,
    #[command(flatten)]
    read: ReadFlags,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let opener = args.read.opener()?;
    let mut report = Report::new(args.format);
    let (mut errors, mut warnings, mut has_document) = (0, 0, false);
    for file in &args.files {
        match opener.reader(file).and_then(|reader| Ok(reader.into_document()?)) {
            Ok(document) => {
                has_document |= document.doctype().is_some();
                let findings = Schema::new(&document).check();
                for finding in findings.iter().filter(|it| !args.allow.contains(&it.kind())) {
                    *(if finding.severity() == Severity::Error {
                        &mut errors
                    } else {
                        &mut warnings
                    }) += 1;
                    report.finding(finding, None);
                }
            }
            Err(Failure::Input(error)) => {
                errors += 1;
                report.fatal(&error, file, None);
            }
            Err(failure) => return Err(failure),
        }
    }
    let counts =
        [(errors, "error"), (warnings, "warning")].into_iter().filter(|&(count, _)| count > 0);
    let counts: Vec<_> = counts.map(|(count, noun)| counted(count, noun)).collect();
    if !counts.is_empty() {
        report.sum_up(&counts.join(", "));
    }
    if has_document {
        report
            .sum_up("only the DTD was checked; to check a document against it, use `dtd validate`");
    }
    report.finish(errors > 0 || (args.deny_warnings && warnings > 0))
}
