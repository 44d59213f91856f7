//! Reading a document's DOCTYPE: the DTD's parser, and what is done with its events.

use std::io;
use std::sync::Arc;

use super::cache::{DtdCache, Key, SubsetId};
use super::collector::Collector;
use super::internal::InternalSubset;
use super::shared::{Dtd, DtdText};
use crate::decl::doctype::Doctype;
use crate::decl::entity::EntityDecl;
use crate::entity::{Address, Entities, Opened, Role, Wanted};
use crate::error::Result;
use crate::event::Event;
use crate::machine::{Machine, Step};
use crate::parser::Parser;
use crate::settings::Settings;

/// How much of a kept text is fed at a time.
const PIECE: usize = 16 * 1024;

/// The DTDs that a document may use without reading them.
#[derive(Clone, Default)]
pub(crate) struct Sharing {
    /// Takes the place of the external subset.
    pub(crate) given: Option<Dtd>,
    pub(crate) cache: Option<Arc<DtdCache>>,
}

/// What a document is read with.
pub(crate) struct DocumentType {
    /// The head of the DOCTYPE, if there is one.
    pub(crate) doctype: Option<Doctype<'static>>,
    pub(crate) dtd: Dtd,
    /// The unparsed entities of an internal subset that is not part of `dtd`.
    pub(crate) own_unparsed: Vec<EntityDecl<'static>>,
    /// Whether `dtd` was read for another document, so that this one has not had its notices.
    pub(crate) is_shared: bool,
    /// Whether a reference to an undeclared entity is fatal (WFC: Entity Declared).
    pub(crate) entities_must_be_declared: bool,
}

impl DocumentType {
    /// For a document with no DOCTYPE, which may have been `given` a DTD.
    pub(crate) fn without_doctype(given: Option<Dtd>) -> Self {
        Self {
            doctype: None,
            own_unparsed: Vec::new(),
            is_shared: given.is_some(),
            entities_must_be_declared: given.is_none(),
            dtd: given.unwrap_or_else(Dtd::empty),
        }
    }
}

/// What has come of the external subset.
enum External {
    NotReached,
    /// It is read, or skipped, as one DTD with the internal subset.
    Joined,
    /// It is read as a DTD of its own, and kept under this key if it has one yet.
    Apart {
        key: Option<Key>,
        text: DtdText,
    },
    /// It had been read before.
    Shared(Dtd),
}

pub(crate) struct DoctypeReader {
    parser: Parser,
    settings: Settings,
    /// Whether the document says that it is.
    standalone: bool,
    sharing: Sharing,
    /// The DOCTYPE's name and ids, once they have been read.
    head: Option<Doctype<'static>>,
    collector: Collector,
    internal: InternalSubset,
    external: External,
    /// The bytes of a given DTD that is being read again, and how many of them have been fed.
    kept: Option<(Arc<[u8]>, usize)>,
}

impl DoctypeReader {
    /// Starts on the DOCTYPE at the position in `entities`.
    pub(crate) fn new(
        entities: Entities,
        settings: Settings,
        standalone: bool,
        sharing: Sharing,
    ) -> Self {
        // The parser must want an external subset, even if the DOCTYPE names none.
        let stand_in = sharing.given.as_ref().map(|_| {
            let base = entities.stack.top().source().clone();
            Arc::new(Address { public_id: None, system_id: "".into(), base, remote: false })
        });
        Self {
            parser: Parser::at_doctype(entities, &settings, standalone, stand_in),
            settings,
            standalone,
            sharing,
            head: None,
            collector: Collector::default(),
            internal: InternalSubset::default(),
            external: External::NotReached,
            kept: None,
        }
    }

    /// The event that the last [`Step::Event`] announced.
    pub(crate) fn event(&self) -> Event<'_> {
        self.parser.event()
    }

    /// Compiles the DTD once it has been read, and gives back the entities in exchange for `spare`.
    pub(crate) fn finish(mut self: Box<Self>, spare: &mut Entities) -> DocumentType {
        let entities_must_be_declared = self.standalone || self.parser.is_self_contained();
        let is_shared = matches!(self.external, External::Shared(_));
        let (dtd, own_unparsed) = match self.external {
            External::Shared(dtd) => (dtd, self.internal.into_unparsed()),
            External::Apart { key, text } => {
                let dtd = Dtd::new(self.collector, &mut self.parser, text);
                // A default may have used an entity that only this document declares.
                let is_pure = !self.parser.defaults_use_entities()
                    || self.parser.entities().general.aside().is_empty();
                if let Some((cache, key)) = self.sharing.cache.zip(key).filter(|_| is_pure) {
                    cache.insert(key, dtd.clone());
                }
                (dtd, self.internal.into_unparsed())
            }
            _ => (Dtd::new(self.collector, &mut self.parser, DtdText::Declarations), Vec::new()),
        };
        std::mem::swap(spare, self.parser.entities_mut());
        DocumentType { doctype: self.head, dtd, own_unparsed, is_shared, entities_must_be_declared }
    }

    /// Takes the parser's event, and says whether the caller is to have it too.
    fn take_event(&mut self) -> bool {
        let event = self.parser.event();
        if let External::NotReached = self.external {
            self.internal.watch(&event, self.parser.entities().stack.top().source());
        }
        let is_notice = matches!(event, Event::Skipped(_) | Event::Warning(_));
        if let Event::DoctypeStart(doctype) = event {
            self.head = Some(doctype.into_owned());
        }
        self.collector.take(&mut self.parser, self.standalone);
        is_notice || self.settings.dtd_events
    }

    /// Decides how to get the external subset at `address`, which the parser has come to.
    fn reach_external_subset(&mut self, mut address: Arc<Address>) -> Result<()> {
        let switches = self.internal.switches().map(str::to_owned);
        self.external = External::Joined;
        if let Some(switches) = switches {
            self.parser.entities_mut().general.set_aside();
            let is_plain = switches.is_empty();
            let subset = match self.sharing.given.clone() {
                Some(given) if is_plain && self.share(&given) => return Ok(()),
                Some(_) => Some(SubsetId::Given),
                None => is_url(&address)
                    .then(|| SubsetId::Named(address.system_id.clone(), address.public_id.clone())),
            };
            let key = subset.map(|subset| Key { subset, switches });
            if key.as_ref().is_some_and(|key| self.share_cached(key)) {
                return Ok(());
            }
            let is_named = is_plain && self.sharing.given.is_none();
            let text =
                if is_named { DtdText::At(Arc::clone(&address)) } else { DtdText::Declarations };
            (self.external, self.collector) = (External::Apart { key, text }, Collector::default());
        }
        match self.sharing.given.as_ref().map(Dtd::text).transpose()? {
            Some(DtdText::Kept(bytes, source, encoding)) => {
                self.kept = Some((bytes, 0));
                let identity = source.as_str().to_owned();
                self.parser.answer(Ok(Some(Opened { source, identity, encoding })));
                return Ok(());
            }
            Some(DtdText::At(given)) => address = given,
            _ => {}
        }
        self.parser.entities_mut().redirect_request(address);
        Ok(())
    }

    fn share_cached(&mut self, key: &Key) -> bool {
        // Who wants the DTD's events must have it read.
        let cache = self.sharing.cache.as_ref().filter(|_| !self.settings.dtd_events);
        cache.and_then(|cache| cache.get(key)).is_some_and(|dtd| self.share(&dtd))
    }

    /// Uses `dtd` in place of reading the external subset, unless the internal one would change it.
    fn share(&mut self, dtd: &Dtd) -> bool {
        let general = &mut self.parser.entities_mut().general;
        if !dtd.is_unchanged_by(general.aside()) {
            return false;
        }
        general.adopt(Arc::clone(dtd.entities()));
        self.parser.pass_external_subset();
        self.external = External::Shared(dtd.clone());
        true
    }

    /// Feeds the parser from a kept text, if that is what it is reading.
    fn feed_kept(&mut self) -> bool {
        let is_in_subset = self.parser.entities().stack.top().role() == Role::ExternalSubset;
        let Some((bytes, fed)) = self.kept.as_mut().filter(|_| is_in_subset) else { return false };
        let piece = &bytes[*fed..bytes.len().min(*fed + PIECE)];
        *fed += piece.len();
        self.parser.feed(piece);
        true
    }
}

impl Machine for DoctypeReader {
    fn advance(&mut self) -> Result<Step> {
        let step = self.parser.advance()?;
        match step {
            Step::Event if !self.take_event() => {}
            Step::NeedInput if self.feed_kept() => {}
            Step::NeedEntity
                if matches!(self.external, External::NotReached)
                    && self.parser.entities().wants_external_subset() =>
            {
                let wanted = self.parser.wanted();
                wanted.map_or(Ok(()), |wanted| self.reach_external_subset(wanted.address))?;
            }
            _ => return Ok(step),
        }
        Ok(Step::Continue)
    }

    fn feed(&mut self, bytes: &[u8]) {
        self.parser.feed(bytes);
    }

    fn fail(&mut self, cause: io::Error) {
        self.parser.fail(cause);
    }

    fn wanted(&self) -> Option<Wanted> {
        self.parser.wanted()
    }

    fn answer(&mut self, answer: io::Result<Option<Opened>>) -> bool {
        if let (Ok(Some(opened)), External::Apart { key: unknown @ None, .. }) =
            (&answer, &mut self.external)
            && let Some(switches) = self.internal.switches()
        {
            let subset = SubsetId::Opened(opened.source.clone(), opened.identity.clone());
            let key = unknown.insert(Key { subset, switches: switches.to_owned() }).clone();
            if self.share_cached(&key) {
                return false;
            }
        }
        self.parser.answer(answer)
    }
}

/// Whether a local document names this by a URL on the web, which no base bears on.
fn is_url(address: &Address) -> bool {
    !address.remote && ["http://", "https://"].iter().any(|it| address.system_id.starts_with(it))
}
