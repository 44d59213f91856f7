//! The general entities that a reading knows, and which of them a reference may name.
//!
//! They are in up to two tables. A document's internal subset can be [set aside], so that what its
//! external subset declares makes a table of its own, which other documents can share.
//!
//! [set aside]: GeneralEntities::set_aside

use std::mem;
use std::sync::Arc;

use super::address::Address;
use super::declared::{Class, DeclaredEntities, EntityId, Provenance, Verbatim};
use super::reference::Unread;
use crate::error::{Error, ErrorKind};
use crate::text::printable::Short;

/// Where a reference to a general entity stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    AttributeDefault,
    AttributeValue,
    Content,
}

impl Usage {
    /// What holds the reference, for a message.
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::AttributeDefault => "an attribute default",
            Self::AttributeValue => "an attribute value",
            Self::Content => "content",
        }
    }
}

/// What is remembered of the declaration of a general entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remembering {
    Nothing,
    /// All that a default can need: not where an external entity is.
    Text,
    Everything,
    /// Only that it is declared. Something that was not read may have declared it first (section
    /// 5.1).
    Name,
}

/// An entity's id here is twice its id in its table, plus one unless it was set aside.
pub(crate) struct GeneralEntities {
    remembering: Remembering,
    /// The entities that were set aside. They were declared first, so they bind.
    aside: DeclaredEntities,
    /// The others, while they are being declared.
    growing: DeclaredEntities,
    /// The others, once no more can come.
    frozen: Option<Arc<DeclaredEntities>>,
}

impl GeneralEntities {
    pub(super) fn new(remembering: Remembering) -> Self {
        Self { remembering, aside: Default::default(), growing: Default::default(), frozen: None }
    }

    #[inline(always)]
    pub(crate) fn are_remembered(&self) -> bool {
        self.remembering != Remembering::Nothing
    }

    /// Says what to remember of the declarations from now on.
    pub(crate) fn remember(&mut self, remembering: Remembering) {
        self.remembering = remembering;
    }

    /// Makes the entities declared so far ready to be looked up.
    pub(crate) fn index_waiting(&mut self) {
        self.growing.index_waiting();
    }

    /// Keeps the entities declared so far out of the table that will be frozen.
    pub(crate) fn set_aside(&mut self) {
        self.index_waiting();
        self.aside = mem::take(&mut self.growing);
    }

    /// The entities that were set aside.
    pub(crate) fn aside(&self) -> &DeclaredEntities {
        &self.aside
    }

    /// Ends the declarations, and gives their table to be shared.
    pub(crate) fn freeze(&mut self) -> Arc<DeclaredEntities> {
        self.index_waiting();
        Arc::clone(self.frozen.insert(Arc::new(mem::take(&mut self.growing))))
    }

    /// Takes a `table` that another reading has frozen, in place of reading its declarations.
    pub(crate) fn adopt(&mut self, table: Arc<DeclaredEntities>) {
        self.frozen = Some(table);
    }

    /// The entity `name`.
    #[inline]
    pub(crate) fn find(&self, name: &str) -> Option<EntityId> {
        if !self.aside.is_empty()
            && let Some(id) = self.aside.find(name)
        {
            return Some(2 * id);
        }
        self.others().find(name).map(|id| 2 * id + 1)
    }

    /// The entity `name` and its text, if that is character data and nothing else. Otherwise, and
    /// wherever the reference may be wrong, it must be followed in full.
    #[inline]
    pub(crate) fn character_data(&self, name: &str, standalone: bool) -> Option<(EntityId, &str)> {
        let id = self.find(name)?;
        let (table, index) = self.table_of(id);
        let is_allowed = !standalone || !table.provenance(index).external_markup;
        Some((id, table.verbatim_text(index, Verbatim::Content).filter(|_| is_allowed)?))
    }

    /// The replacement text of the entity `id`.
    #[inline]
    pub(crate) fn text(&self, id: EntityId) -> &str {
        let (table, index) = self.table_of(id);
        table.text(index)
    }

    pub(crate) fn class(&self, id: EntityId) -> Class {
        let (table, index) = self.table_of(id);
        table.class(index)
    }

    /// The name and the class of every entity.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, Class)> {
        self.aside.names().chain(self.others().names())
    }

    /// The table that holds the entity `id`, and its id there.
    #[inline]
    pub(super) fn table_of(&self, id: EntityId) -> (&DeclaredEntities, EntityId) {
        (if id.is_multiple_of(2) { &self.aside } else { self.others() }, id / 2)
    }

    /// Checks that references can be followed at all.
    pub(super) fn check_remembered(&self, name: &str) -> Result<(), Error> {
        if self.are_remembered() {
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
        let Some(id) = self.find(name) else { return Ok(Err(Unread::Undeclared)) };
        let (name, (table, index)) = (Short(name), self.table_of(id));
        // WFC: Entity Declared
        if standalone && table.provenance(index).external_markup {
            let place = match usage {
                Usage::AttributeDefault => "a parameter entity",
                _ => "the external subset or a parameter entity",
            };
            let message =
                format!("`&{name};` is declared in {place}, but the document is standalone");
            let help = "declare it directly in the internal subset, or remove `standalone=\"yes\"`";
            return Err(Error::new(ErrorKind::UndeclaredEntity, message).with_help(help));
        }
        let (what, help) = match (table.class(index), usage) {
            (Class::Internal, _) | (Class::External, Usage::Content) => return Ok(Ok(id)),
            (Class::Unresolved, _) => return Ok(Err(Unread::Unresolved)),
            // WFC: Parsed Entity
            (Class::Unparsed, Usage::Content) => {
                ("unparsed", "give its name as the value of an attribute of the type ENTITY")
            }
            // WFC: No External Entity References
            _ => ("external", "only an entity with a quoted value can stand here"),
        };
        let message = format!("{} cannot refer to the {what} entity `&{name};`", usage.noun());
        Err(Error::new(ErrorKind::ForbiddenReference, message).with_help(help))
    }

    /// Declares an entity, unless its name is taken. `address` is asked only if it is to be kept.
    #[inline(always)]
    pub(super) fn declare(
        &mut self,
        (name, class, text): (&str, Class, &str),
        provenance: Provenance,
        address: impl FnOnce() -> Option<Address>,
    ) {
        match self.remembering {
            Remembering::Name => self.declare_at_once(name, Class::Unresolved, provenance, None),
            Remembering::Everything if class == Class::External => {
                self.declare_at_once(name, class, provenance, address());
            }
            _ => self.growing.bind_later(name, text, class, provenance),
        }
    }

    /// An entity has no id to keep its address under while it waits to be indexed.
    #[cold]
    fn declare_at_once(
        &mut self,
        name: &str,
        class: Class,
        provenance: Provenance,
        address: Option<Address>,
    ) {
        self.index_waiting();
        if let Some((id, address)) = self.growing.bind(name, "", class, provenance).zip(address) {
            self.growing.set_address(id, address);
        }
    }

    /// The bytes of the table that is growing.
    #[inline]
    pub(super) fn growing_memory(&self) -> u64 {
        self.growing.memory()
    }

    /// The bytes of all the entities.
    pub(super) fn memory(&self) -> u64 {
        self.aside.memory() + self.others().memory()
    }

    #[inline]
    fn others(&self) -> &DeclaredEntities {
        self.frozen.as_deref().unwrap_or(&self.growing)
    }
}
