//! Finding external entities: the [`Resolver`] trait; files, memory, HTTP and the cache.

pub(crate) mod address;
mod cache;
mod confinement;
pub(crate) mod failure;
pub(crate) mod file;
pub(crate) mod file_url;
#[cfg(feature = "http")]
mod http;
mod memory;
mod policy;
mod request;
mod resolver;
mod resource;
mod shared_bytes;

pub use self::cache::CachingResolver;
pub use self::file::FileResolver;
#[cfg(feature = "http")]
pub use self::http::HttpResolver;
pub use self::memory::MemoryResolver;
pub use self::policy::LoadPolicy;
pub use self::request::Request;
pub use self::resolver::{OrResolver, Resolver};
pub use self::resource::Resource;

#[cfg(all(doctest, feature = "catalog", feature = "http", feature = "tokio"))]
#[doc = include_str!("../../docs/resolving.md")]
struct ResolvingDocs;
