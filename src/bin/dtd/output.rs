//! Standard output, and the formats written to it.

use std::io::{self, BufWriter, Stdout, Write};

use clap::ValueEnum;
use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
}

/// Buffered standard output. Flush it, to learn whether the writing failed.
pub(crate) fn stdout() -> BufWriter<Stdout> {
    BufWriter::with_capacity(64 * 1024, io::stdout())
}

/// Standard output, for whole lines that are made in memory.
pub(crate) struct Batches {
    pub(crate) waiting: Vec<u8>,
    /// Why the writing has failed, once it has.
    failure: Option<io::ErrorKind>,
}

impl Batches {
    const FULL: usize = 64 * 1024;

    pub(crate) fn new() -> Self {
        // A pipe that holds one batch makes the two ends take turns. If it cannot grow, so be it.
        #[cfg(target_os = "linux")]
        let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), 4 * Self::FULL);
        Self { waiting: Vec::with_capacity(2 * Self::FULL), failure: None }
    }

    #[inline]
    pub(crate) fn flush_if_full(&mut self) -> io::Result<()> {
        if self.waiting.len() < Self::FULL { Ok(()) } else { self.flush() }
    }

    /// Writes what waits. After a failure, every call fails.
    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.failure.map_or(Ok(()), |kind| Err(io::Error::from(kind)))?;
        let written = io::stdout().write_all(&self.waiting);
        self.waiting.clear();
        written.inspect_err(|error| self.failure = Some(error.kind()))
    }
}

/// Writes `value` as one line of JSON.
pub(crate) fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    out.write_all(b"\n")
}
