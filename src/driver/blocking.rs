//! The driver for [`Read`].

use std::io::Read;
use std::sync::Arc;

use super::opening::resolve_entity;
use super::streams::{CHUNK, Stream, Streams};
use crate::error::Result;
use crate::machine::{Machine, Step};
use crate::resolve::Resolver;

pub(crate) struct Driver<R> {
    input: R,
    resolver: Option<Arc<dyn Resolver>>,
    streams: Streams<Stream>,
    /// What a read fills.
    buffer: Vec<u8>,
}

impl<R> Driver<R> {
    pub(crate) fn into_input(self) -> R {
        self.input
    }
}

impl<R: Read> Driver<R> {
    pub(crate) fn new(input: R, resolver: Option<Arc<dyn Resolver>>) -> Self {
        Self { input, resolver, streams: Streams::new(), buffer: vec![0; CHUNK] }
    }

    /// Meets the needs of `machine` until it has an event, or says `false` at its end.
    #[inline(always)]
    pub(crate) fn advance(&mut self, machine: &mut impl Machine) -> Result<bool> {
        loop {
            match machine.advance()? {
                Step::Event => return Ok(true),
                Step::Continue => {}
                Step::NeedInput => self.read(machine),
                Step::NeedEntity => self.open(machine),
                Step::Done => return Ok(false),
            }
        }
    }

    #[inline(never)]
    fn read(&mut self, machine: &mut impl Machine) {
        let length = match self.streams.innermost() {
            Some(stream) => stream.read(&mut self.buffer),
            None => self.input.read(&mut self.buffer),
        };
        self.streams.deliver(machine, length.map(|length| &self.buffer[..length]));
    }

    #[inline(never)]
    fn open(&mut self, machine: &mut impl Machine) {
        let answer = match (&self.resolver, machine.wanted()) {
            (Some(resolver), Some(wanted)) => resolve_entity(&**resolver, &wanted),
            _ => Ok(None),
        };
        self.streams.enter(machine, answer, |stream| stream);
    }
}
