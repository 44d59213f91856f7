//! What the benchmarks share.

use std::env;
use std::error::Error;

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The number in the environment variable `name`.
pub(crate) fn setting(name: &str, default: usize) -> Outcome<usize> {
    env::var(name).map_or(Ok(default), |value| {
        value.parse().map_err(|error| format!("{name}: {error}").into())
    })
}

/// The most memory that this process has held, where the system tells.
pub(crate) fn peak_kib() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}
