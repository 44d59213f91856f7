//! `dtd validate`

use std::collections::HashSet;
use std::io;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use dtdstream::validate::Validator;
use dtdstream::{Error, Finding, FindingKind, Severity};

use crate::document_flags::{DocumentFlags, Documents};
use crate::failure::{Failure, Outcome};
use crate::file_list::listed_files;
use crate::in_order::in_order;
use crate::progress;
use crate::reading::Opener;
use crate::report::{Report, ReportFormat, counted, kind_parser};

/// The most errors of DTDs that are remembered, so as not to be printed again.
const MOST_REMEMBERED: usize = 10_000;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dtd validate book.xml\n  dtd validate --dtd article.dtd *.xml\n  find . -name '*.xml.gz' | dtd validate --files-from - --format short"
)]
pub(crate) struct Args {
    /// Documents: a path, a URL, or `-` for standard input
    #[arg(value_name = "FILE", required_unless_present = "files_from")]
    files: Vec<PathBuf>,
    /// Also validate the files that this one lists, one on each line; `-` is standard input
    #[arg(long, value_name = "LIST")]
    files_from: Option<PathBuf>,
    /// How to report findings
    #[arg(long, value_enum, default_value_t)]
    format: ReportFormat,
    /// Silence one kind of finding; may be repeated
    #[arg(long, value_name = "NAME", value_parser = kind_parser(), hide_possible_values = true)]
    allow: Vec<FindingKind>,
    /// Leave a file after this many findings; 0 for all
    #[arg(long, value_name = "N", default_value_t = 100)]
    max_errors: usize,
    /// How many files to validate at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<u16>>,
    #[command(flatten)]
    document: DocumentFlags,
}

/// What the work on one file gives out.
enum News {
    Finding(Box<Finding>),
    Fatal(Error),
    /// It has had as many findings as are wanted.
    Left,
    /// The last thing: whether it is valid.
    Verdict(bool),
}

pub(crate) fn run(args: &Args) -> Outcome {
    let Documents { opener, options, dtd } = args.document.prepare()?;
    let mut validator = args.allow.iter().copied().fold(Validator::new(options), Validator::allow);
    if let Some(dtd) = dtd {
        validator = validator.with_dtd(dtd);
    }
    let mut list_error = None;
    let listed = args.files_from.as_deref().map(listed_files).transpose()?.into_iter().flatten();
    let listed = listed.map_while(|line| line.map_err(|error| list_error = Some(error)).ok());
    let total = args.files_from.is_none().then_some(args.files.len());
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let jobs =
        args.jobs.map_or_else(cores, |jobs| jobs.get().into()).min(total.unwrap_or(usize::MAX));
    let mut printer = Printer::new(args, total);
    let work = |file: PathBuf, give: &mut dyn FnMut((Arc<Path>, News))| {
        let file = Arc::<Path>::from(file);
        validate(&file, &opener, &validator, args.max_errors, |news| {
            give((Arc::clone(&file), news))
        });
    };
    let files = args.files.iter().cloned().chain(listed);
    in_order(jobs, files, work, |(file, news)| printer.take(&file, news)).map_err(Error::from)?;
    let outcome = printer.finish();
    list_error.map_or(outcome, |error| Err(error.into()))
}

/// Validates `file` until it has had `most` findings, if that is not 0. Those about its DTD are
/// counted apart, since they may have been printed before.
fn validate(
    file: &Path,
    opener: &Opener,
    validator: &Validator,
    most: usize,
    mut give: impl FnMut(News),
) {
    let most = if most == 0 { usize::MAX } else { most };
    let input = opener.input(file).map_err(|failure| match failure {
        Failure::Input(error) => error,
        Failure::Usage(why) => io::Error::other(why).into(),
        _ => io::Error::other("cannot open the file").into(),
    });
    let (validation, unopened) = match input {
        Ok(input) => (Some(validator.validate_resource(input)), None),
        Err(error) => (None, Some(Err(error))),
    };
    let (mut is_valid, mut own, mut about_dtd) = (true, 0, 0);
    for item in validation.into_iter().flatten().chain(unopened) {
        let Ok(finding) = item.map_err(|error| give(News::Fatal(error))) else {
            is_valid = false;
            break;
        };
        is_valid &= finding.severity() != Severity::Error;
        let count = if finding.is_about_dtd() { &mut about_dtd } else { &mut own };
        *count += 1;
        if *count <= most {
            give(News::Finding(Box::new(finding)));
        }
        // Warnings alone do not settle the verdict, so the reading goes on past them.
        if own >= most && !is_valid {
            give(News::Left);
            break;
        }
    }
    give(News::Verdict(is_valid));
}

struct Printer {
    report: Report,
    max_errors: usize,
    /// The errors of DTDs that have been printed.
    printed: HashSet<String>,
    /// How many files there are, if that is known.
    total: Option<usize>,
    valid: usize,
    invalid: usize,
}

impl Printer {
    fn new(args: &Args, total: Option<usize>) -> Self {
        let (report, printed) = (Report::new(args.format), HashSet::new());
        Self { report, max_errors: args.max_errors, printed, total, valid: 0, invalid: 0 }
    }

    fn take(&mut self, file: &Path, news: News) {
        match news {
            News::Finding(finding) if self.is_repeat(&finding, file) => {}
            News::Finding(finding) => self.report.finding(&finding, Some(file)),
            News::Fatal(error) => self.report.fatal(&error, file, Some(file)),
            News::Left => self.report.note(&format!(
                "note: {} was left after {}; `--max-errors 0` reports all",
                file.display(),
                counted(self.max_errors, "finding")
            )),
            News::Verdict(is_valid) => {
                *(if is_valid { &mut self.valid } else { &mut self.invalid }) += 1;
                self.report.flush();
                progress::count_files(self.valid + self.invalid, self.total);
            }
        }
    }

    /// Whether `finding` is an error of a DTD outside `file` that has been printed before.
    fn is_repeat(&mut self, finding: &Finding, file: &Path) -> bool {
        let is_own = |source: &dtdstream::Source| {
            source.as_path().is_none_or(|path| path == file) && source.as_uri().is_none()
        };
        if !finding.is_about_dtd() || finding.location().is_none_or(|at| is_own(at.source())) {
            return false;
        }
        if self.printed.len() == MOST_REMEMBERED {
            self.printed.clear();
        }
        !self.printed.insert(finding.to_string())
    }

    fn finish(mut self) -> Outcome {
        let Self { valid, invalid, .. } = self;
        self.report.sum_up(&format!(
            "{}: {valid} valid, {invalid} invalid",
            counted(valid + invalid, "file")
        ));
        self.report.finish(invalid > 0)
    }
}
