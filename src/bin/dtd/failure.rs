//! How a command fails, and the exit status for each way.

use std::io;
use std::process::ExitCode;

use crate::message::{Message, Messages};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

pub(crate) enum Failure {
    /// A fault in the input, a limit, or a failed load.
    Input(dtdstream::Error),
    /// The result could not be written.
    Output(io::Error),
    /// The call was wrong.
    Usage(String),
    /// A fault in the input, of which the user has been told.
    Reported,
}

impl Failure {
    /// For an error from one of the library's writers, which may be about the output or the input.
    pub(crate) fn of_writer(error: dtdstream::Error) -> Self {
        match error.kind() {
            dtdstream::ErrorKind::Io => Self::Output(error.into()),
            _ => Self::Input(error),
        }
    }

    /// Tells the user, and gives the exit status.
    pub(crate) fn report(self) -> ExitCode {
        let (message, status) = match self {
            // Whoever reads the pipe has had enough, as `head` does.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Reported => return ExitCode::FAILURE,
            Self::Output(error) => (Message::error(format!("cannot write the output: {error}")), 1),
            Self::Input(error) => (Message::from(&error), 1),
            Self::Usage(text) => (Message::error(text), 2),
        };
        Messages::default().print(&message);
        ExitCode::from(status)
    }
}

impl From<dtdstream::Error> for Failure {
    fn from(error: dtdstream::Error) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
