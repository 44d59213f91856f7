//! Times this crate beside the system's expat and libxml2. `docs/performance.md` tells how to run
//! it and how to read it.
//!
//! Each measurement is a process of its own, so that peak memory can be told apart.

mod generate;
mod jobs;
mod measure;
#[path = "../support/mod.rs"]
mod support;

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{Contender, Measurement};
use crate::support::{Outcome, setting};

fn main() -> Outcome {
    match &env::args().collect::<Vec<String>>()[1..] {
        [job, file, seconds] if jobs::NAMES.contains(&job.as_str()) => {
            jobs::run(job, Path::new(file), seconds.parse()?)
        }
        // `cargo test --benches` passes no `--bench`, and builds without optimisation.
        arguments if arguments.iter().any(|argument| argument == "--bench") => compare(),
        _ => Ok(()),
    }
}

fn compare() -> Outcome {
    let scratch = tempfile::tempdir()?;
    let mut files: Vec<PathBuf> =
        env::var_os("DTD_BENCH_FILES").map_or(Vec::new(), |list| env::split_paths(&list).collect());
    files.extend(generate::all(scratch.path(), setting("DTD_BENCH_MEGABYTES", 50)? * 1_000_000)?);

    let mut contenders: Vec<Contender> = Vec::new();
    match build_peers(scratch.path()) {
        Ok(peers) => {
            print!(
                "Peers: {}",
                String::from_utf8(Command::new(&peers).arg("version").output()?.stdout)?
            );
            contenders.extend(
                ["expat", "libxml2", "libxml2-tree"].map(|job| Contender::new(&peers, job)),
            );
        }
        Err(why) => println!(
            "No peers, which need cc, pkg-config, and expat's and libxml2's headers: {why}"
        ),
    }
    let this = env::current_exe()?;
    contenders.extend(jobs::NAMES.map(|job| Contender::new(&this, job)));

    let names: Vec<&str> = contenders.iter().map(|contender| contender.job).collect();
    println!("\nMilliseconds (peak MiB)\n\n| DTD | {} | faster peer / events |", names.join(" | "));
    println!("{}|", "|---".repeat(names.len() + 2));
    let rounds = setting("DTD_BENCH_ROUNDS", 3)?;
    files.iter().try_for_each(|file| row(file, &contenders, rounds))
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

/// The contenders take turns, and each keeps its best round.
fn row(file: &Path, contenders: &[Contender], rounds: usize) -> Outcome {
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
    let finished = || {
        contenders.iter().zip(&best).filter_map(|(contender, best)| Some((contender.job, (*best)?)))
    };
    let (_, events) =
        finished().find(|(job, _)| *job == "events").ok_or("the events job did not finish")?;
    if let Some((job, other)) = finished().find(|(_, other)| other.counts != events.counts) {
        return Err(format!(
            "{}: {job} counted {:?}, events {:?}",
            file.display(),
            other.counts,
            events.counts
        )
        .into());
    }
    let peers = finished().filter(|(job, _)| matches!(*job, "expat" | "libxml2"));
    let ratio = peers.map(|(_, peer)| peer.milliseconds / events.milliseconds).reduce(f64::min);
    let cells: Vec<String> =
        best.iter().map(|best| best.map_or("over 10 s".into(), |best| best.to_string())).collect();
    let name = file.file_name().unwrap_or_default().display();
    println!(
        "| {name} | {} | {} |",
        cells.join(" | "),
        ratio.map_or(String::new(), |ratio| format!("{ratio:.1}"))
    );
    Ok(())
}
