//! The driver for tokio's [`AsyncRead`].
//!
//! All that is in progress lives in the driver and none in a future, so a future can be dropped at
//! any point.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, ReadBuf};

use super::offload::{AsyncResource, Job};
use super::opening::resolve_entity;
use super::streams::{CHUNK, Stream, Streams};
use crate::entity::Opened;
use crate::error::Result;
use crate::machine::{Machine, Step};
use crate::resolve::Resolver;

/// The steps after which other tasks get a turn, for input that is always ready.
const STEPS_IN_A_TURN: u32 = 1024;
/// The bytes of input that count as one step.
const BYTES_IN_A_STEP: usize = 256;

pub(crate) struct AsyncDriver<R> {
    input: R,
    resolver: Option<Arc<dyn Resolver>>,
    streams: Streams<AsyncResource>,
    /// The resolver's answer, while it is awaited.
    opening: Option<Job<Option<(Opened, Stream)>>>,
    /// What a read fills.
    buffer: Vec<u8>,
    /// Since other tasks were last given a turn.
    steps: u32,
}

impl<R> AsyncDriver<R> {
    pub(crate) fn into_input(self) -> R {
        self.input
    }
}

impl<R: AsyncRead + Unpin> AsyncDriver<R> {
    pub(crate) fn new(input: R, resolver: Option<Arc<dyn Resolver>>) -> Self {
        let (streams, buffer) = (Streams::new(), vec![0; CHUNK]);
        Self { input, resolver, streams, opening: None, buffer, steps: 0 }
    }

    /// Meets the needs of `machine` until it has an event, or says `false` at its end.
    pub(crate) fn poll_advance(
        &mut self,
        machine: &mut impl Machine,
        context: &mut Context<'_>,
    ) -> Poll<Result<bool>> {
        while self.steps < STEPS_IN_A_TURN {
            self.steps += 1;
            match machine.advance()? {
                Step::Event => return Poll::Ready(Ok(true)),
                Step::Continue => {}
                Step::NeedInput => ready!(self.poll_read(machine, context)),
                Step::NeedEntity => ready!(self.poll_open(machine, context)),
                Step::Done => return Poll::Ready(Ok(false)),
            }
        }
        self.steps = 0;
        context.waker().wake_by_ref();
        Poll::Pending
    }

    fn poll_read(&mut self, machine: &mut impl Machine, context: &mut Context<'_>) -> Poll<()> {
        let mut buffer = ReadBuf::new(&mut self.buffer);
        let read = ready!(match self.streams.innermost() {
            Some(stream) => Pin::new(stream).poll_read(context, &mut buffer),
            None => Pin::new(&mut self.input).poll_read(context, &mut buffer),
        });
        self.steps += (buffer.filled().len() / BYTES_IN_A_STEP) as u32;
        self.streams.deliver(machine, read.map(|()| buffer.filled()));
        Poll::Ready(())
    }

    fn poll_open(&mut self, machine: &mut impl Machine, context: &mut Context<'_>) -> Poll<()> {
        let answer = match (&self.resolver, machine.wanted()) {
            (Some(resolver), Some(wanted)) => {
                let job = self.opening.get_or_insert_with(|| {
                    let resolver = Arc::clone(resolver);
                    Job::spawn(move || resolve_entity(&*resolver, &wanted))
                });
                ready!(job.poll(context))
            }
            _ => Ok(None),
        };
        self.opening = None;
        self.streams.enter(machine, answer, AsyncResource::new);
        Poll::Ready(())
    }
}
