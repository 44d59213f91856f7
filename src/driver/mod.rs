//! Feeding a state machine from streams and a resolver: all of a reader's I/O.

#[cfg(feature = "tokio")]
mod asynchronous;
mod blocking;
#[cfg(feature = "tokio")]
mod offload;
mod opening;
mod streams;

#[cfg(feature = "tokio")]
pub(crate) use self::asynchronous::AsyncDriver;
pub(crate) use self::blocking::Driver;
#[cfg(feature = "tokio")]
pub use self::offload::AsyncResource;
#[cfg(feature = "tokio")]
pub(crate) use self::offload::{open_path_async, open_uri_async};
pub(crate) use self::opening::{open_path, open_uri};
