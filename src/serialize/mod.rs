//! `Serialize` for what we report, in the shapes that `docs/cli.md` gives.

mod change;
mod document;
mod event;
mod schema;

use std::fmt::Display;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::location::Location;

/// Something that is serialized as entries of a map, beside others.
trait Fields {
    fn fields<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error>;
}

/// Adds `source`, `line` and `column`, if they are known.
impl Fields for Option<Location> {
    fn fields<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let Some(location) = self else { return Ok(()) };
        map.serialize_entry("source", location.source().as_str())?;
        map.serialize_entry("line", &location.line())?;
        map.serialize_entry("column", &location.column())
    }
}

impl Serialize for Location {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(3))?;
        Some(self.clone()).fields(&mut map)?;
        map.end()
    }
}

/// Serializes as the string that it displays.
struct AsText<T>(T);

impl<T: Display> Serialize for AsText<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// Serializes as the sequence that it yields.
struct AsList<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for AsList<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}
