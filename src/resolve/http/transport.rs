//! Connections that tell a break from an end.
//!
//! ureq takes a reset, or TLS that stops without its closure alert, for the end of a body that has no
//! length. RFC 9112 calls such a body incomplete (sections 8 and 9.8).

use std::io::{self, ErrorKind};

use ureq::Error;
use ureq::unversioned::transport::{
    Buffers, ConnectionDetails, Connector, DefaultConnector, NextTimeout, Transport,
};

#[derive(Debug, Default)]
pub(super) struct StrictConnector(DefaultConnector);

impl Connector for StrictConnector {
    type Out = StrictTransport;

    fn connect(
        &self,
        details: &ConnectionDetails<'_>,
        chained: Option<()>,
    ) -> Result<Option<Self::Out>, Error> {
        Ok(self.0.connect(details, chained)?.map(StrictTransport))
    }
}

#[derive(Debug)]
pub(super) struct StrictTransport(Box<dyn Transport>);

impl Transport for StrictTransport {
    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, Error> {
        self.0.await_input(timeout).map_err(|error| match error {
            // The one kind of hang-up that ureq hands on.
            Error::Io(cause) if is_hang_up(&cause) => {
                Error::Io(io::Error::new(ErrorKind::BrokenPipe, cause))
            }
            other => other,
        })
    }

    fn buffers(&mut self) -> &mut dyn Buffers {
        self.0.buffers()
    }

    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), Error> {
        self.0.transmit_output(amount, timeout)
    }

    fn is_open(&mut self) -> bool {
        self.0.is_open()
    }

    fn is_tls(&self) -> bool {
        self.0.is_tls()
    }
}

/// Whether the other end went away too soon.
pub(super) fn is_hang_up(error: &io::Error) -> bool {
    use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
    matches!(error.kind(), BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof)
}
