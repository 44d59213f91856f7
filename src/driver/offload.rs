//! Blocking work, kept off the runtime's own threads.

use std::future::poll_fn;
use std::io::{self, Read};
use std::path::PathBuf;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use std::{fmt, mem, panic};

use tokio::io::{AsyncRead, ReadBuf};
use tokio::runtime::Handle;
use tokio::task::JoinHandle;

use super::opening::{open_path, open_uri};
use super::streams::{CHUNK, Stream};
use crate::error::Result;
use crate::resolve::{Resolver, Resource};

/// Work that goes on whether or not anyone waits for it. `None` if there was no runtime.
pub(super) struct Job<T>(Option<JoinHandle<io::Result<T>>>);

impl<T: Send + 'static> Job<T> {
    pub(super) fn spawn(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> Self {
        Self(Handle::try_current().ok().map(|runtime| runtime.spawn_blocking(work)))
    }

    /// A panic in the work goes on here, as it would with the blocking reader.
    pub(super) fn poll(&mut self, context: &mut Context<'_>) -> Poll<io::Result<T>> {
        let stopped = || Err(io::Error::other("no tokio runtime is running"));
        let Some(handle) = &mut self.0 else { return Poll::Ready(stopped()) };
        let joined = ready!(Pin::new(handle).poll(context));
        self.0 = None;
        Poll::Ready(joined.unwrap_or_else(|error| match error.try_into_panic() {
            Ok(payload) => panic::resume_unwind(payload),
            Err(_) => stopped(),
        }))
    }
}

/// Does `work` as a [`Job`], and waits for it.
async fn offload<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let mut job = Job::spawn(move || work().map_err(io::Error::from));
    Ok(poll_fn(|context| job.poll(context)).await?)
}

pub(crate) async fn open_path_async(path: PathBuf) -> Result<Resource> {
    let (file, source) = offload(move || open_path(&path)).await?;
    Ok(Resource::new(source, file))
}

pub(crate) async fn open_uri_async(
    resolver: Option<Arc<dyn Resolver>>,
    uri: String,
) -> Result<Resource> {
    offload(move || open_uri(resolver.as_deref(), &uri)).await
}

/// A file or [`Resource`] that is read on tokio's threads for blocking work: the
/// input of an [`AsyncReader`](crate::AsyncReader) that has opened its own.
pub struct AsyncResource(State);

enum State {
    Idle(Chunk),
    Reading(Job<Chunk>),
    Failed,
}

/// A stream, and the bytes last read from it.
struct Chunk {
    stream: Stream,
    bytes: Vec<u8>,
    /// How many of them have been given out.
    taken: usize,
}

impl Chunk {
    fn refill(mut self) -> io::Result<Self> {
        self.bytes.resize(CHUNK, 0);
        let length = loop {
            match self.stream.read(&mut self.bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        self.bytes.truncate(length);
        Ok(Self { taken: 0, ..self })
    }

    fn give(mut self, buffer: &mut ReadBuf<'_>) -> Self {
        let rest = &self.bytes[self.taken..];
        let length = rest.len().min(buffer.remaining());
        buffer.put_slice(&rest[..length]);
        self.taken += length;
        self
    }
}

impl AsyncResource {
    pub(crate) fn new(stream: Stream) -> Self {
        Self(State::Idle(Chunk { stream, bytes: Vec::new(), taken: 0 }))
    }
}

impl AsyncRead for AsyncResource {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let chunk = loop {
            match mem::replace(&mut self.0, State::Failed) {
                State::Idle(chunk) if chunk.taken < chunk.bytes.len() => break chunk,
                State::Idle(chunk) => self.0 = State::Reading(Job::spawn(|| chunk.refill())),
                State::Reading(mut job) => {
                    if let Poll::Ready(chunk) = job.poll(context) {
                        break chunk?;
                    }
                    self.0 = State::Reading(job);
                    return Poll::Pending;
                }
                State::Failed => return Poll::Ready(Err(io::Error::other("it failed before"))),
            }
        };
        self.0 = State::Idle(chunk.give(buffer));
        Poll::Ready(Ok(()))
    }
}

impl fmt::Debug for AsyncResource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncResource").finish_non_exhaustive()
    }
}
