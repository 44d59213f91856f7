//! Declaring entities, following references to them, and leaving them again.

use std::io;
use std::sync::Arc;

use super::address::{Address, Opened, Wanted};
use super::budget::Budget;
use super::chain::Trace;
use super::declared::{Class, DeclaredEntities, EntityId, Provenance};
use super::frame::{Frame, Origin, Role};
use super::general::{GeneralEntities, Remembering, Usage};
use super::recursion::RecursionGuard;
use super::reference::{EntityKind, EntityReference, Unread};
use super::small_files::SmallFiles;
use super::stack::Stack;
use crate::error::{EXTERNAL_SUBSET, Error, ErrorKind};
use crate::input::encoding::Encoding;
use crate::input::hints::Hints;
use crate::input::window::Window;
use crate::limits::REFERENCE_COST;
use crate::location::Source;
use crate::settings::Settings;
use crate::text::printable::Short;

/// The bytes of an external entity's ids that a reference is not charged for.
const FREE_ID: usize = 1024;

/// A DTD with this many parameter entities is likely to have thousands.
const MANY: EntityId = 100;

/// What came of a reference.
pub(crate) enum Followed {
    /// The entity is now the top frame. If that [is external](Frame::is_external_entity), it may start with a
    /// text declaration.
    Entered,
    /// The entity is external. Ask a resolver for [`Entities::wanted`], and pass on its
    /// [answer](Entities::answer).
    Wanted,
    Skipped(EntityReference, Unread),
}

/// An entity declaration that a grammar has read.
pub(crate) trait EntityDeclaration {
    /// The entity's name, its class and its replacement text, which is empty unless it is internal.
    fn binding<'a>(&'a self, stack: &'a Stack) -> (&'a str, Class, &'a str);

    /// Where the entity is, if it is external.
    fn address(&self, stack: &Stack) -> Option<Address>;
}

/// An entity that is about to get a frame.
struct Destination {
    /// `None` for the external subset.
    entity: Option<EntityId>,
    role: Role,
    /// For [`Frame::outer_constructs`].
    outer_constructs: usize,
    /// Where the reference stands.
    at: Trace,
}

/// All that a grammar reads from. Hot paths use the first four parts side by side, which is why
/// they are fields; each guards its own state.
pub(crate) struct Entities {
    pub(crate) stack: Stack,
    pub(crate) budget: Budget,
    pub(crate) parameters: DeclaredEntities,
    pub(crate) general: GeneralEntities,
    /// By [`EntityKind`].
    guards: [RecursionGuard; 2],
    small_files: SmallFiles,
    /// The external entity that a resolver is being asked for.
    wanted: Option<(Arc<Address>, Destination)>,
    /// How to decode an external entity whose resolver does not say.
    hints: Hints,
}

impl Entities {
    /// Starts on the input `source`, whose `encoding` may be known from outside.
    pub(crate) fn new(settings: &Settings, source: Source, encoding: Option<Encoding>) -> Self {
        let hints =
            Hints { transport: None, fallback: settings.fallback, lenient: settings.lenient };
        let window = Window::on_stream(String::new(), Hints { transport: encoding, ..hints });
        Self {
            stack: Stack::new(source, window),
            budget: Budget::new(settings.limits),
            parameters: DeclaredEntities::default(),
            general: GeneralEntities::new(if settings.keep_general {
                Remembering::Text
            } else {
                Remembering::Nothing
            }),
            guards: Default::default(),
            small_files: SmallFiles::default(),
            wanted: None,
            hints,
        }
    }

    /// Declares an entity, unless its name is taken. Its name and its replacement text may lie in a
    /// window, so they are asked of `declaration` with the stack on loan.
    #[inline(always)]
    pub(crate) fn declare(
        &mut self,
        kind: EntityKind,
        declaration: &impl EntityDeclaration,
        provenance: Provenance,
    ) {
        let (name, class, text) = declaration.binding(&self.stack);
        if kind == EntityKind::General {
            let address = || declaration.address(&self.stack);
            return self.general.declare((name, class, text), provenance, address);
        }
        let Some(id) = self.parameters.bind(name, text, class, provenance) else { return };
        if id == MANY {
            self.parameters.expect_many();
        }
        if class == Class::External
            && let Some(address) = declaration.address(&self.stack)
        {
            self.parameters.set_address(id, address);
        }
    }

    /// Checks the size of the tables, after a declaration.
    #[inline(always)]
    pub(crate) fn check_memory(&mut self) -> Result<(), Error> {
        if self.budget.plainly_holds(self.parameters.memory() + self.general.growing_memory()) {
            return Ok(());
        }
        // Repeats that are still in the table do not count.
        self.general.index_waiting();
        self.budget
            .check_memory(self.parameters.memory() + self.general.growing_memory(), &self.stack)
    }

    /// Follows a reference to a parameter entity, inside `outer_constructs` open sections.
    pub(crate) fn follow_parameter(
        &mut self,
        reference: EntityReference,
        role: Role,
        outer_constructs: usize,
    ) -> Result<Followed, Error> {
        self.budget.charge(REFERENCE_COST, &self.stack).map_err(|it| reference.at.blame(it))?;
        match self.parameters.find(reference.name()) {
            None => Ok(Followed::Skipped(reference, Unread::Undeclared)),
            Some(id) if self.parameters.class(id) == Class::Unresolved => {
                Ok(Followed::Skipped(reference, Unread::Unresolved))
            }
            Some(id) => self.follow(id, role, outer_constructs, reference.at),
        }
    }

    /// Follows a reference in content, inside `outer_constructs` open elements. In a `standalone`
    /// document, entities from external markup are out of bounds.
    pub(crate) fn follow_general(
        &mut self,
        reference: EntityReference,
        standalone: bool,
        outer_constructs: usize,
    ) -> Result<Followed, Error> {
        let blame = |error: Error| reference.at.blame(error);
        self.budget.charge(REFERENCE_COST, &self.stack).map_err(blame)?;
        match self.general.lookup(reference.name(), Usage::Content, standalone).map_err(blame)? {
            Ok(id) => self.follow(id, Role::Content, outer_constructs, reference.at),
            Err(why) => Ok(Followed::Skipped(reference, why)),
        }
    }

    /// Ends the DTD's part of a document. The content gets a budget of its own, so that it does not
    /// matter whether the DTD was read for this document or for an earlier one.
    pub(crate) fn begin_content(&mut self) {
        self.budget.restart(self.general.memory());
        self.parameters = DeclaredEntities::default();
    }

    /// Asks for the external subset, which the DOCTYPE `at` that place names.
    pub(crate) fn want_external_subset(
        &mut self,
        address: Arc<Address>,
        at: Trace,
    ) -> Result<(), Error> {
        self.budget.check_depth(0).map_err(|error| at.blame(error))?;
        let role = Role::ExternalSubset;
        self.wanted = Some((address, Destination { entity: None, role, outer_constructs: 0, at }));
        Ok(())
    }

    /// The external entity that is awaited.
    pub(crate) fn wanted(&self) -> Option<Wanted> {
        let (address, to) = self.wanted.as_ref()?;
        let document = (to.role == Role::Content).then(|| self.stack.at(0).source().clone());
        Some(Wanted { address: Arc::clone(address), document })
    }

    /// Whether what is awaited is the external subset.
    pub(crate) fn wants_external_subset(&self) -> bool {
        self.wanted.as_ref().is_some_and(|(_, to)| to.role == Role::ExternalSubset)
    }

    /// Asks for the entity at `address` in place of the one that is awaited.
    pub(crate) fn redirect_request(&mut self, address: Arc<Address>) {
        if let Some((wanted, _)) = &mut self.wanted {
            *wanted = address;
        }
    }

    /// Stops waiting for the external subset.
    pub(crate) fn withdraw_request(&mut self) {
        self.wanted = None;
    }

    /// Takes a resolver's answer: the wanted entity is open, or was passed by, or failed to open.
    /// Returns `None` if nothing was wanted.
    pub(crate) fn answer(
        &mut self,
        answer: io::Result<Option<Opened>>,
    ) -> Result<Option<(Followed, Role)>, Error> {
        let Some((address, to)) = self.wanted.take() else { return Ok(None) };
        let role = to.role;
        let short = Short(&address.system_id);
        let what = format_args!("cannot load \"{short}\"");
        let opened =
            answer.map_err(|cause| to.at.blame(Error::io(ErrorKind::Resolve, what, cause)))?;
        let Some(Opened { source, identity, encoding }) = opened else {
            // `follow` has entered it, and no frame will leave it.
            if let Some(id) = to.entity {
                self.guards[role.kind() as usize].leave(id);
            }
            let reference = EntityReference::new(self.name(role, to.entity), to.at);
            return Ok(Some((Followed::Skipped(reference, Unread::NotLoaded), role)));
        };
        let reopened = self.budget.count_opening(identity).map_err(|error| to.at.blame(error))?;
        let hints = Hints { transport: encoding, ..self.hints };
        let window = Window::on_stream(self.stack.buffer(), hints);
        self.push(window, Origin::External { source, reopened }, to);
        Ok(Some((Followed::Entered, role)))
    }

    /// The error for a stream that failed while the top frame was being fed.
    #[cold]
    pub(crate) fn read_error(&self, cause: io::Error) -> Error {
        let top = self.stack.top();
        let what = format!("cannot read {}", top.source());
        top.trace(top.window.text.len()).blame(Error::io(ErrorKind::Io, what, cause))
    }

    /// Takes the top frame, which has been read to its end, off the stack. The input stays, and
    /// gives `None`.
    pub(crate) fn leave(&mut self) -> Result<Option<Frame>, Error> {
        let Some(frame) = self.stack.pop() else { return Ok(None) };
        if let Some(id) = frame.entity {
            let kind = frame.role.kind();
            self.guards[kind as usize].leave(id);
            if let Origin::External { source, reopened: true } = &frame.origin
                && let Some(text) = frame.window.small_whole()
            {
                self.small_files.insert(kind, id, source, text);
            }
        }
        if let Err(error) = self.budget.count_closing(&frame, &self.stack) {
            return Err(frame.chain.innermost().iter().fold(error, |error, at| at.blame(error)));
        }
        Ok(Some(frame))
    }

    /// As [`leave`](Self::leave), when nothing more is needed of the frame.
    pub(crate) fn leave_for_good(&mut self) -> Result<(), Error> {
        if let Some(frame) = self.leave()? {
            self.stack.recycle(frame);
        }
        Ok(())
    }

    /// The name of an entity that is read in `role`. The external subset has no id.
    pub(crate) fn name(&self, role: Role, entity: Option<EntityId>) -> &str {
        entity.map_or(EXTERNAL_SUBSET, |id| {
            let (table, id) = table_of(&self.parameters, &self.general, role.kind(), id);
            table.name(id)
        })
    }

    /// Enters or asks for the parsed entity `id`, whose reference has been charged for.
    fn follow(
        &mut self,
        id: EntityId,
        role: Role,
        outer_constructs: usize,
        at: Trace,
    ) -> Result<Followed, Error> {
        let (kind, blame) = (role.kind(), |error: Error| at.blame(error));
        let (table, index) = table_of(&self.parameters, &self.general, kind, id);
        self.guards[kind as usize].enter(id, kind, table.name(index)).map_err(blame)?;
        self.budget.check_depth(self.stack.depth()).map_err(blame)?;
        let (text, origin) = if let Some((source, text)) = self.small_files.get(kind, id) {
            (text, Origin::External { source: source.clone(), reopened: true })
        } else if let Some(address) = table.address(index) {
            // The resolver works through the ids at every reference.
            let ids = address.length().saturating_sub(FREE_ID);
            self.budget.charge(ids as u64, &self.stack).map_err(blame)?;
            let to = Destination { entity: Some(id), role, outer_constructs, at };
            self.wanted = Some((Arc::clone(address), to));
            return Ok(Followed::Wanted);
        } else {
            self.budget.charge(table.text(index).len() as u64, &self.stack).map_err(blame)?;
            (table.text(index), Origin::Internal { reference: at.location.clone() })
        };
        let mut buffer = self.stack.buffer();
        buffer.push_str(text);
        let to = Destination { entity: Some(id), role, outer_constructs, at };
        self.push(Window::over(buffer), origin, to);
        Ok(Followed::Entered)
    }

    fn push(&mut self, window: Window, origin: Origin, to: Destination) {
        let Destination { entity, role, outer_constructs, at } = to;
        let (external, remote) = match &origin {
            Origin::External { source, .. } => (true, source.is_remote()),
            Origin::Internal { .. } => {
                let declared_remotely = entity.is_some_and(|id| {
                    let (table, id) = table_of(&self.parameters, &self.general, role.kind(), id);
                    table.provenance(id).remote
                });
                (self.stack.top().external, self.stack.top().remote || declared_remotely)
            }
        };
        let chain = at.through(role.kind().sign(), self.name(role, entity)).chain;
        let serial = self.stack.next_serial();
        self.stack.push(Frame {
            window,
            origin,
            role,
            entity,
            chain,
            serial,
            outer_constructs,
            external,
            remote,
        });
    }
}

/// The table that holds the entity `id`, and its id there.
fn table_of<'a>(
    parameters: &'a DeclaredEntities,
    general: &'a GeneralEntities,
    kind: EntityKind,
    id: EntityId,
) -> (&'a DeclaredEntities, EntityId) {
    match kind {
        EntityKind::Parameter => (parameters, id),
        EntityKind::General => general.table_of(id),
    }
}
