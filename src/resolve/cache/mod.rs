//! Remembering what another resolver has loaded.

mod buffer;
mod resolver;
mod store;

pub use self::resolver::CachingResolver;
