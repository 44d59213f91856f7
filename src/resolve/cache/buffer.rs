//! Reading entities into memory, within one bound for all that are alive.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// How much is read between two looks at the bounds.
const STEP: u64 = 16 * 1024;

/// Counts the bytes in a cache's buffers. Without it, large modules inside each other would each
/// hold a whole capacity.
#[derive(Clone)]
pub(super) struct Meter {
    /// The bytes in all buffers.
    held: Arc<AtomicUsize>,
    /// Past this, no buffer grows.
    most: usize,
}

impl Meter {
    pub(super) fn new(most: usize) -> Self {
        Self { held: Arc::default(), most }
    }
}

/// Bytes that count on a [`Meter`] for as long as they live.
pub(super) struct Buffer {
    bytes: Vec<u8>,
    meter: Meter,
}

impl Buffer {
    pub(super) fn new(meter: &Meter) -> Self {
        Self { bytes: Vec::new(), meter: meter.clone() }
    }

    /// Reads until `stream` ends, or this holds more than `most`, or the meter is full. Tells
    /// whether it ended. What was read before an error stays.
    pub(super) fn fill(&mut self, stream: &mut impl Read, most: usize) -> io::Result<bool> {
        let mut ended = Ok(false);
        while matches!(ended, Ok(false))
            && self.bytes.len() <= most
            && self.meter.held.load(Relaxed) <= self.meter.most
        {
            let before = self.bytes.len();
            let read = stream.take(STEP).read_to_end(&mut self.bytes);
            self.meter.held.fetch_add(self.bytes.len() - before, Relaxed);
            ended = read.map(|length| (length as u64) < STEP);
        }
        self.bytes.shrink_to_fit();
        ended
    }
}

impl AsRef<[u8]> for Buffer {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.meter.held.fetch_sub(self.bytes.len(), Relaxed);
    }
}

/// A stream that gives an error again, and never seems to have ended well.
pub(super) struct Failed(io::Error);

impl Failed {
    pub(super) fn new(error: io::Error) -> Self {
        Self(error)
    }
}

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        // An `io::Error` cannot be cloned, so later reads get only its kind.
        let kind = self.0.kind();
        Err(std::mem::replace(&mut self.0, kind.into()))
    }
}
