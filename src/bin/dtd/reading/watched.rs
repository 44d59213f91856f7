//! What happens around each read of an input.

use std::io::{self, Read};
use std::sync::Arc;

use dtdstream::Resource;

use crate::progress;

pub(super) type Hook = Arc<dyn Fn() -> io::Result<()> + Send + Sync>;

/// `resource`, with its bytes counted as progress, and any hook called `before_read`.
pub(super) fn watched(resource: Resource, before_read: Option<&Hook>) -> Resource {
    resource.map_stream(|stream| Watched { stream, before_read: before_read.cloned() })
}

struct Watched<R> {
    stream: R,
    before_read: Option<Hook>,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.before_read.as_ref().map_or(Ok(()), |hook| hook())?;
        self.stream.read(buffer).inspect(|&bytes| progress::advance(bytes))
    }
}
