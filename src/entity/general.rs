//! The general entities that a reading knows, and which of them a reference may name.

use super::declared::{Class, DeclaredEntities, EntityId, Provenance};
use super::reference::Unread;
use crate::error::{Error, ErrorKind};
use crate::text::printable::Short;

/// Where a reference to a general entity stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    AttributeDefault,
}

impl Usage {
    /// What holds the reference, for a message.
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::AttributeDefault => "an attribute default",
        }
    }
}

pub(crate) struct GeneralEntities {
    declared: DeclaredEntities,
    /// Whether declarations are remembered at all.
    kept: bool,
}

impl GeneralEntities {
    pub(super) fn new(kept: bool) -> Self {
        Self { declared: DeclaredEntities::default(), kept }
    }

    pub(crate) fn are_kept(&self) -> bool {
        self.kept
    }

    /// Makes the entities declared so far ready to be looked up.
    pub(crate) fn prepare(&mut self) {
        self.declared.index_waiting();
    }

    /// The table that holds the entity `id`, and its id there.
    #[inline]
    pub(super) fn table_of(&self, id: EntityId) -> (&DeclaredEntities, EntityId) {
        (&self.declared, id)
    }

    /// Checks that references can be followed at all.
    pub(super) fn check_kept(&self, name: &str) -> Result<(), Error> {
        if self.kept {
            return Ok(());
        }
        let name = Short(name);
        let message =
            format!("this default needs `&{name};`, and general entities are not being kept");
        let help =
            "read without `--no-general-entities` (in Rust, `Options::keep_general_entities`)";
        Err(Error::new(ErrorKind::DroppedEntity, message).with_help(help))
    }

    /// The entity that a reference to `name` stands for, or why that is not known. In a
    /// `standalone` document, external markup does not count.
    pub(super) fn lookup(
        &self,
        name: &str,
        usage: Usage,
        standalone: bool,
    ) -> Result<Result<EntityId, Unread>, Error> {
        let Some(id) = self.declared.find(name) else { return Ok(Err(Unread::Undeclared)) };
        let name = Short(name);
        // WFC: Entity Declared
        if standalone && self.declared.provenance(id).external_markup {
            let message = format!(
                "`&{name};` is declared in a parameter entity, but the document is standalone"
            );
            let help = "declare it directly in the internal subset, or remove `standalone=\"yes\"`";
            return Err(Error::new(ErrorKind::UndeclaredEntity, message).with_help(help));
        }
        match self.declared.class(id) {
            Class::Internal => Ok(Ok(id)),
            Class::Unresolved => Ok(Err(Unread::Unresolved)),
            // WFC: No External Entity References, WFC: Parsed Entity
            Class::External | Class::Unparsed => {
                let message =
                    format!("{} cannot refer to the external entity `&{name};`", usage.noun());
                Err(Error::new(ErrorKind::ForbiddenReference, message)
                    .with_help("only an entity with a quoted value can stand here"))
            }
        }
    }

    #[inline(always)]
    pub(super) fn declare(&mut self, name: &str, text: &str, class: Class, provenance: Provenance) {
        self.declared.bind_later(name, text, class, provenance);
    }

    #[inline]
    pub(super) fn memory(&self) -> u64 {
        self.declared.memory()
    }
}
