//! Entities on the web.

mod body;
mod client;
mod failures;
mod fields;
pub(super) mod hosts;
pub(super) mod network;
pub(super) mod proxy;
mod resolver;
pub(super) mod tls;
mod transport;
mod web_page;

pub use self::resolver::HttpResolver;
