//! OASIS XML Catalogs 1.1: reading catalog files, looking ids up, and loading what they give.

mod entries;
mod environment;
mod ids;
mod list;
mod mapper;
mod parse;
mod resolver;
mod rewrite;
mod trust;
mod uri_entry;
mod xml;

pub use self::list::Catalog;
pub(crate) use self::mapper::Mapper;
pub use self::resolver::CatalogResolver;
