//! Times `dtd doc` and `dtd diff` as whole processes. `docs/performance.md` tells how to run it.

use std::env;
use std::error::Error;
use std::ffi::OsStr;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const SAMPLE: &str = "examples/library/library.dtd";

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo test --benches` passes no `--bench`, and builds without optimisation.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let [old, new] =
        ["DTD_BENCH_OLD", "DTD_BENCH_NEW"].map(|name| env::var_os(name).unwrap_or(SAMPLE.into()));
    let scratch = tempfile::tempdir()?;
    let (first, second) = (scratch.path().join("first"), scratch.path().join("second"));
    let doc = |folder| ["doc".as_ref(), &*new, "-o".as_ref(), folder];
    let rounds = env::var("DTD_BENCH_ROUNDS").map_or(Ok(3), |it| it.parse())?;

    let mut best = [Duration::MAX; 3];
    time(&doc(second.as_os_str()))?;
    for _ in 0..rounds {
        let times = [
            time(&doc(first.as_os_str()))?,
            time(&doc(second.as_os_str()))?,
            time(&["diff".as_ref(), &old, &new])?,
        ];
        std::fs::remove_dir_all(&first)?;
        best = std::array::from_fn(|job| best[job].min(times[job]));
    }
    for (job, time) in ["doc, in a new folder", "doc, over a site", "diff"].iter().zip(best) {
        println!("{job}: {} ms", time.as_millis());
    }
    Ok(())
}

fn time(arguments: &[&OsStr]) -> Result<Duration, Box<dyn Error>> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    let start = Instant::now();
    let output = command.args(arguments).stdout(Stdio::null()).output()?;
    // A breaking change fails too, but leaves no message.
    if !output.status.success() && !output.stderr.is_empty() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(start.elapsed())
}
