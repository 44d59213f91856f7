//! What to say when something cannot be fetched.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::time::Duration;

use super::tls;
use super::transport::is_hang_up;
use crate::resolve::failure::failure;

pub(super) const USE_A_COPY: &str = "check the address, or map it to a local copy with `--catalog`";

pub(super) fn scheme_refused(scheme: &str, other_is_allowed: bool) -> io::Error {
    if other_is_allowed {
        let help = format!("allow it with `LoadPolicy::allow_{scheme}`");
        return failure(ErrorKind::PermissionDenied, format!("`{scheme}:` is not allowed"), help);
    }
    let help = format!(
        "map it to a local copy with `--catalog`, or fetch it with `--allow-network` \
         (in Rust, a `Catalog` or `LoadPolicy::allow_{scheme}`)"
    );
    failure(ErrorKind::PermissionDenied, "the network is off", help)
}

pub(super) fn domain_refused(host: impl Display) -> io::Error {
    let help = format!(
        "if you trust it, add `--allow-domain {host}` (in Rust, `LoadPolicy::allow_domain`)"
    );
    failure(ErrorKind::PermissionDenied, format!("{host} is not an allowed domain"), help)
}

pub(super) fn address_refused(address: impl Display) -> io::Error {
    let why = format!("{address} is a loopback, private or otherwise special address");
    let help =
        "if you trust this input, add `--allow-private` (in Rust, `LoadPolicy::allow_private`)";
    failure(ErrorKind::PermissionDenied, why, help)
}

/// The client's `error` in the user's words.
pub(super) fn explain(error: ureq::Error) -> io::Error {
    use ureq::Error as E;
    match error {
        E::Io(cause) | E::Decompress(_, cause) if is_hang_up(&cause) => {
            io::Error::new(ErrorKind::UnexpectedEof, "the response was cut off before its end")
        }
        E::Rustls(fault) => tls::explain(&fault),
        E::Io(cause) => {
            let fault = cause.get_ref().and_then(|inner| inner.downcast_ref());
            fault.map(tls::explain).unwrap_or(cause)
        }
        other => other.into_io(),
    }
}

pub(super) fn too_slow(most: Duration) -> io::Error {
    let why = format!("it took longer than the limit of {most:?}");
    failure(ErrorKind::TimedOut, why, raise("max-download-time"))
}

pub(super) fn silent(wait: Duration) -> io::Error {
    let why = format!("the server did not answer within {wait:?}");
    failure(ErrorKind::TimedOut, why, raise("timeout"))
}

pub(super) fn too_large(most: u64) -> io::Error {
    let why = format!("the response is longer than the limit of {most} bytes");
    failure(ErrorKind::FileTooLarge, why, raise("max-download"))
}

fn raise(flag: &str) -> String {
    let method = flag.replace('-', "_");
    format!(
        "if you trust the server, raise the limit with `--{flag}` (in Rust, `LoadPolicy::{method}`)"
    )
}
