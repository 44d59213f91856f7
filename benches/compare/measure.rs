//! Running one contender on one file.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Outcome, peak_kib};

/// How long a contender repeats its job. A slower job runs once.
const SECONDS: &str = "0.3";

/// The exit status of a peer that cannot read a file.
const GAVE_UP: i32 = 3;

/// Three things that every contender counts, and must agree on.
pub(crate) type Counts = [usize; 3];

/// Opens a file, works through it, and drops all that it made.
pub(crate) type Job = fn(&Path, &mut Clock) -> Outcome<Counts>;

/// Lets a job that counts in a second pass say how long the first took.
#[derive(Default)]
pub(crate) struct Clock(Option<Duration>);

impl Clock {
    pub(crate) fn set(&mut self, taken: Duration) {
        self.0 = Some(taken);
    }
}

pub(crate) fn timed(work: impl FnOnce() -> Outcome) -> Outcome<Duration> {
    let start = Instant::now();
    work().map(|()| start.elapsed())
}

/// Repeats `job` for `seconds`, and prints the line that `peers.c` describes.
pub(crate) fn repeat(name: &str, job: Job, file: &Path, seconds: f64) -> Outcome {
    let (began, mut best) = (Instant::now(), Duration::MAX);
    let [first, second, third] = loop {
        let (start, mut clock) = (Instant::now(), Clock::default());
        let counts = job(file, &mut clock)?;
        best = best.min(clock.0.unwrap_or_else(|| start.elapsed()));
        if began.elapsed().as_secs_f64() >= seconds {
            break counts;
        }
    };
    // The memory of the `json` job is another process's.
    let peak = peak_kib().filter(|_| name != "json").unwrap_or(0);
    println!("{} {peak} {first} {second} {third}", best.as_secs_f64() * 1e3);
    Ok(())
}

#[derive(Clone, Copy)]
pub(crate) struct Measurement {
    pub(crate) milliseconds: f64,
    /// Zero if it is not known.
    peak_kib: f64,
    pub(crate) counts: Counts,
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals =
            if self.milliseconds < 10.0 { 2 } else { usize::from(self.milliseconds < 100.0) };
        write!(f, "{:.decimals$}", self.milliseconds)?;
        if self.peak_kib > 0.0 { write!(f, " ({:.0})", self.peak_kib / 1024.0) } else { Ok(()) }
    }
}

pub(crate) struct Contender {
    program: PathBuf,
    pub(crate) job: &'static str,
}

impl Contender {
    pub(crate) fn new(program: &Path, job: &'static str) -> Self {
        Self { program: program.into(), job }
    }

    /// `None` if it ran out of patience, or gave up.
    pub(crate) fn measure(&self, file: &Path) -> Outcome<Option<Measurement>> {
        let mut command = Command::new(&self.program);
        command.arg(self.job).arg(file).arg(SECONDS).env("XML_CATALOG_FILES", "");
        let output = command.stderr(Stdio::inherit()).output()?;
        if is_alarm(output.status) || output.status.code() == Some(GAVE_UP) {
            return Ok(None);
        }
        match String::from_utf8(output.stdout)?.split_whitespace().collect::<Vec<&str>>()[..] {
            [time, peak, first, second, third] if output.status.success() => {
                Ok(Some(Measurement {
                    milliseconds: time.parse()?,
                    peak_kib: peak.parse()?,
                    counts: [first.parse()?, second.parse()?, third.parse()?],
                }))
            }
            _ => {
                Err(format!("{} failed on {}: {}", self.job, file.display(), output.status).into())
            }
        }
    }
}

#[cfg(unix)]
fn is_alarm(status: std::process::ExitStatus) -> bool {
    const SIGALRM: i32 = 14;
    std::os::unix::process::ExitStatusExt::signal(&status) == Some(SIGALRM)
}

#[cfg(not(unix))]
fn is_alarm(_: std::process::ExitStatus) -> bool {
    false
}
