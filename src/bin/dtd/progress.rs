//! Showing how far a long read has got, when standard error is a terminal.

use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// A read that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

/// There is one standard error, so there is one of these.
static PROGRESS: LazyLock<Mutex<Progress>> = LazyLock::new(Mutex::default);

#[derive(Default)]
struct Progress {
    /// When the reading began, if progress is to be shown.
    started: Option<Instant>,
    /// The bytes read so far.
    read: u64,
    /// The sum of the sizes that are known.
    total: u64,
    /// Once one of several files is done: how many are, and how many there are if that is known.
    files: Option<(usize, Option<usize>)>,
    bar: Option<ProgressBar>,
}

fn progress() -> MutexGuard<'static, Progress> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Expects `size` more bytes.
pub(crate) fn expect(size: u64) {
    let mut progress = progress();
    progress.total += size;
    if progress.started.is_none() && io::stderr().is_terminal() {
        progress.started = Some(Instant::now());
    }
}

/// Says that `done` files are finished, of a `total` that may not be known.
pub(crate) fn count_files(done: usize, total: Option<usize>) {
    progress().files = Some((done, total));
}

/// Takes the bar off the screen, so that something can be printed. It comes back if the reading
/// goes on in silence.
pub(crate) fn clear() {
    let mut progress = progress();
    progress.started = progress.started.map(|_| Instant::now());
    if let Some(bar) = progress.bar.take() {
        bar.finish_and_clear();
    }
}

/// Counts `bytes` as read.
pub(crate) fn advance(bytes: usize) {
    let mut progress = progress();
    progress.read += bytes as u64;
    if progress.started.is_none_or(|started| started.elapsed() < PATIENCE) {
        return;
    }
    let Progress { read, total, files, ref mut bar, .. } = *progress;
    let bar = bar.get_or_insert_with(|| ProgressBar::new(total).with_position(read));
    let (template, at, length) = match files {
        Some((done, Some(all))) => ("{wide_bar} {pos} of {len} files", done as u64, all as u64),
        Some((done, None)) => ("{spinner} {pos} files", done as u64, 0),
        None if read <= total => ("{wide_bar} {bytes} of {total_bytes}", read, total),
        None => ("{spinner} {bytes} read", read, total),
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    bar.update(|state| {
        state.set_len(length);
        state.set_pos(at);
    });
}
