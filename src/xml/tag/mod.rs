//! `[40] STag`, `[42] ETag` and `[44] EmptyElemTag`

mod end;
mod gather;
mod guess;
mod mistakes;
mod parsed;
mod start;
mod values;

pub(super) use self::end::parse_end_tag;
pub(super) use self::gather::TagGatherer;
pub(super) use self::guess::{Context, NameKey};
pub(crate) use self::parsed::{Form, Tag, TagView, Written};
pub(super) use self::start::StartTagParser;
pub(super) use self::values::{ValueNormalizer, ValuesEnd};
