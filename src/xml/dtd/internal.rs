//! Watching an internal subset, to tell whether the external one can be shared.
//!
//! It can if the internal subset declares nothing but entities. Its general entities are then looked
//! up before the shared ones. Its parameter entities may change what the external subset means, so
//! they become part of the key under which that is kept.

use std::fmt::Write;

use crate::decl::entity::EntityDecl;
use crate::event::Event;
use crate::location::Source;

#[derive(Default)]
pub(super) struct InternalSubset {
    /// Whether it has more than entities, or anything that a check would report.
    does_more: bool,
    /// The parameter entities, written out.
    switches: String,
    /// The unparsed entities, whose notations the external subset should declare.
    unparsed: Vec<EntityDecl<'static>>,
}

impl InternalSubset {
    /// Takes an `event` that comes from the file `source`.
    pub(super) fn watch(&mut self, event: &Event<'_>, source: &Source) {
        match event {
            _ if self.does_more => {}
            Event::Entity(entity) if entity.is_parameter() => {
                // Writing to a string cannot fail.
                _ = write!(self.switches, "{entity}");
                // A system id means the same in all the files of one folder. So may an id that
                // the entity's text holds, but that is relative to where the text is used.
                if entity.system_id().is_some() {
                    _ = write!(self.switches, "{:?}", folder(source));
                }
                _ = write!(self.switches, "{}", source.is_remote());
            }
            Event::Entity(entity) if entity.notation().is_some() => {
                self.unparsed.push(entity.clone().into_owned());
            }
            Event::Element(_)
            | Event::Attlist(_)
            | Event::Notation(_)
            | Event::Unexpanded(_)
            | Event::Skipped(_)
            | Event::Warning(_) => *self = Self { does_more: true, ..Self::default() },
            _ => {}
        }
    }

    /// Its parameter entities, if it declares nothing but entities.
    pub(super) fn switches(&self) -> Option<&str> {
        (!self.does_more).then_some(&self.switches)
    }

    pub(super) fn into_unparsed(self) -> Vec<EntityDecl<'static>> {
        self.unparsed
    }
}

/// What a relative system id in `source` is resolved against.
fn folder(source: &Source) -> &std::ffi::OsStr {
    match source.as_path() {
        Some(path) => path.parent().unwrap_or(path).as_os_str(),
        None => source.as_str().as_ref(),
    }
}
