//! Times this crate beside the system's expat and libxml2, and quick-xml. `docs/performance.md`
//! tells how to run it and how to read it.
//!
//! Each measurement is a process of its own, so that peak memory can be told apart.

mod document_jobs;
mod documents;
mod dtd_jobs;
mod generate;
mod measure;
#[path = "../support/mod.rs"]
mod support;

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{Contender, Job, Measurement};
use crate::support::{Outcome, setting};

/// One table of results.
struct Table {
    heading: &'static str,
    /// The jobs of `peers.c`.
    peers: &'static [&'static str],
    jobs: &'static [(&'static str, Job)],
    /// For each ratio: the fastest of these jobs' times, over that of this one.
    ratios: &'static [(&'static [&'static str], &'static str)],
}

const DTDS: Table = Table {
    heading: "DTD",
    peers: &["expat", "libxml2", "libxml2-tree"],
    jobs: &dtd_jobs::JOBS,
    ratios: &[(&["expat", "libxml2"], "events"), (&["expat"], "json")],
};

const DOCUMENTS: Table = Table {
    heading: "Document",
    peers: &["expat-read", "libxml2-validate"],
    jobs: &document_jobs::JOBS,
    ratios: &[
        (&["quick-xml"], "read"),
        (&["expat-read"], "validate"),
        (&["libxml2-validate"], "validate"),
    ],
};

fn main() -> Outcome {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let mut jobs = DTDS.jobs.iter().chain(DOCUMENTS.jobs);
    match (&arguments[..], jobs.find(|(name, _)| arguments.first().is_some_and(|it| it == name))) {
        ([_, file, seconds], Some(&(name, job))) => {
            measure::repeat(name, job, Path::new(file), seconds.parse()?)
        }
        // `cargo test --benches` passes no `--bench`, and builds without optimisation.
        _ if arguments.iter().any(|argument| argument == "--bench") => compare(),
        _ => Ok(()),
    }
}

fn compare() -> Outcome {
    let scratch = tempfile::tempdir()?;
    let mut files: Vec<PathBuf> =
        env::var_os("DTD_BENCH_FILES").map_or(Vec::new(), |list| env::split_paths(&list).collect());
    let bytes = setting("DTD_BENCH_MEGABYTES", 50)? * 1_000_000;
    files.extend(generate::all(scratch.path(), bytes)?);
    let peers = build_peers(scratch.path());
    match &peers {
        Ok(peers) => print!(
            "Peers: {}",
            String::from_utf8(Command::new(peers).arg("version").output()?.stdout)?
        ),
        Err(why) => println!(
            "No peers in C, which need cc, pkg-config, and expat's and libxml2's headers: {why}"
        ),
    }
    println!("\nMilliseconds (peak MiB)");
    DTDS.print(&files, peers.as_deref().ok())?;
    DOCUMENTS.print(&documents::all(scratch.path(), bytes)?, peers.as_deref().ok())
}

fn build_peers(folder: &Path) -> Outcome<PathBuf> {
    let flags =
        Command::new("pkg-config").args(["--cflags", "--libs", "expat", "libxml-2.0"]).output()?;
    if !flags.status.success() {
        return Err(String::from_utf8_lossy(&flags.stderr).into());
    }
    let (source, program) = (folder.join("peers.c"), folder.join("peers"));
    std::fs::write(&source, include_str!("peers.c"))?;
    let mut compiler = Command::new("cc");
    compiler
        .arg("-O2")
        .arg(source)
        .arg("-o")
        .arg(&program)
        .args(String::from_utf8(flags.stdout)?.split_whitespace());
    if compiler.status()?.success() { Ok(program) } else { Err("the compiler failed".into()) }
}

impl Table {
    fn print(&self, files: &[PathBuf], peers: Option<&Path>) -> Outcome {
        let (this, rounds) = (env::current_exe()?, setting("DTD_BENCH_ROUNDS", 3)?);
        let theirs = peers
            .into_iter()
            .flat_map(|peers| self.peers.iter().map(|job| Contender::new(peers, job)));
        let contenders: Vec<Contender> =
            theirs.chain(self.jobs.iter().map(|(job, _)| Contender::new(&this, job))).collect();
        let ratios =
            self.ratios.iter().map(|(over, under)| format!("{} / {under}", over.join(" or ")));
        let names: Vec<String> =
            contenders.iter().map(|it| it.job.to_owned()).chain(ratios).collect();
        println!(
            "\n| {} | {} |\n{}|",
            self.heading,
            names.join(" | "),
            "|---".repeat(names.len() + 1)
        );
        files.iter().try_for_each(|file| {
            self.print_row(file, &contenders, &best_of(rounds, file, &contenders)?)
        })
    }

    fn print_row(
        &self,
        file: &Path,
        contenders: &[Contender],
        best: &[Option<Measurement>],
    ) -> Outcome {
        let finished: Vec<_> =
            contenders.iter().zip(best).filter_map(|(it, best)| Some((it.job, (*best)?))).collect();
        if let Some([(job, one), (other_job, other)]) =
            finished.windows(2).find(|pair| pair[0].1.counts != pair[1].1.counts)
        {
            return Err(format!(
                "{}: {job} counted {:?}, {other_job} {:?}",
                file.display(),
                one.counts,
                other.counts
            )
            .into());
        }
        let fastest = |jobs: &[&str]| {
            finished
                .iter()
                .filter(|(job, _)| jobs.contains(job))
                .map(|(_, it)| it.milliseconds)
                .reduce(f64::min)
        };
        let ratios = self.ratios.iter().map(|&(over, under)| {
            fastest(over)
                .zip(fastest(&[under]))
                .map_or(String::new(), |(over, under)| format!("{:.1}", over / under))
        });
        let times = best.iter().map(|best| best.map_or("none".into(), |best| best.to_string()));
        let name = file.file_name().unwrap_or_default().display();
        println!("| {name} | {} |", times.chain(ratios).collect::<Vec<String>>().join(" | "));
        Ok(())
    }
}

/// The contenders take turns, and each keeps its best round. One that ran out of patience gets no more.
fn best_of(
    rounds: usize,
    file: &Path,
    contenders: &[Contender],
) -> Outcome<Vec<Option<Measurement>>> {
    let mut best: Vec<Option<Measurement>> =
        contenders.iter().map(|it| it.measure(file)).collect::<Outcome<_>>()?;
    for _ in 1..rounds {
        for (contender, best) in contenders.iter().zip(&mut best) {
            if let Some(best) = best {
                let again = contender.measure(file)?;
                *best =
                    again.filter(|again| again.milliseconds < best.milliseconds).unwrap_or(*best);
            }
        }
    }
    Ok(best)
}
