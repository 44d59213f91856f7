//! Entities on the web.

mod body;
mod client;
mod failures;
pub(super) mod hosts;
pub(super) mod network;
pub(super) mod proxy;
mod resolver;

pub use self::resolver::HttpResolver;
