//! The changes between two DTDs.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::AsText;
use crate::diff::Change;

impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("kind", self.kind().name())?;
        map.serialize_entry("breaking", &self.is_breaking())?;
        map.serialize_entry("element", &self.element())?;
        map.serialize_entry("attribute", &self.attribute())?;
        map.serialize_entry("entity", &self.entity())?;
        map.serialize_entry("notation", &self.notation())?;
        map.serialize_entry("message", &AsText(self))?;
        map.serialize_entry("old", &self.old_location())?;
        map.serialize_entry("new", &self.new_location())?;
        map.serialize_entry("example", &self.example())?;
        map.end()
    }
}
