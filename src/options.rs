//! How to read.

use std::fmt;
use std::sync::Arc;

use crate::input::encoding::Encoding;
use crate::limits::Limit;
use crate::location::Source;
use crate::resolve::Resolver;
use crate::settings::{InputForm, Settings};

/// How to read a DTD or a document. The defaults are strict, keep every limit, and load nothing.
///
/// ```
/// use dtdstream::{FileResolver, Limit, Options};
///
/// let options = Options::new().resolver(FileResolver::new()).limit(Limit::Declaration, 1 << 20);
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) settings: Settings,
    pub(crate) resolver: Option<Arc<dyn Resolver>>,
    pub(crate) source: Option<Source>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Loads the external subset and external parameter entities through `resolver`. Clones of
    /// these options share it.
    pub fn resolver(self, resolver: impl Resolver + 'static) -> Self {
        Self { resolver: Some(Arc::new(resolver)), ..self }
    }

    /// Names the input in locations, and makes it the base for relative system ids. By default that
    /// is the path or URI that was opened, or else the label `<input>`.
    pub fn source(self, source: Source) -> Self {
        Self { source: Some(source), ..self }
    }

    /// Says whether the input is a document or a bare subset. By default it is told from the text.
    pub fn form(mut self, form: InputForm) -> Self {
        self.settings.form = form;
        self
    }

    /// With `false`, parameter-entity references stay as written: one between declarations is
    /// [`Skipped`](crate::Event::Skipped), and a declaration that holds one is
    /// [`Unexpanded`](crate::Event::Unexpanded).
    pub fn expand_parameter_entities(mut self, expand: bool) -> Self {
        self.settings.expand = expand;
        self
    }

    /// With `false`, general entities are reported and then forgotten, so that any number of them
    /// takes no memory. An attribute default that needs one is then an error.
    pub fn keep_general_entities(mut self, keep: bool) -> Self {
        self.settings.keep_general = keep;
        self
    }

    /// With `true`, the resolver is also asked for the external general entities that a document's
    /// content refers to. That puts files into the document, so it is a consent of its own: give it
    /// only with a resolver that is confined to what the document's author may see.
    pub fn load_general_entities(mut self, load: bool) -> Self {
        self.settings.load_general = load;
        self
    }

    /// With `true`, an [`xml::Reader`](crate::xml::Reader) resolves and checks namespaces, after it
    /// has applied defaults. A DTD knows none, so by default a name is just a name.
    pub fn namespaces(mut self, resolve: bool) -> Self {
        self.settings.namespaces = resolve;
        self
    }

    /// With `true`, an [`xml::Reader`](crate::xml::Reader) reports what the DTD declares, as
    /// [`xml::Event::Dtd`](crate::xml::Event::Dtd).
    pub fn dtd_events(mut self, report: bool) -> Self {
        self.settings.dtd_events = report;
        self
    }

    /// With `true`, faults that have only one meaning are repaired, each with a
    /// [`Warning`](crate::Warning). [`WarningKind`](crate::WarningKind) lists them.
    pub fn lenient(mut self, lenient: bool) -> Self {
        self.settings.lenient = lenient;
        self
    }

    /// With `true`, a [`Document`](crate::Document) that is read records which parameter entity
    /// gave what. See [`particle_origins`](crate::SchemaElement::particle_origins),
    /// [`attribute_origins`](crate::SchemaElement::attribute_origins) and
    /// [`parameter_entity_uses`](crate::Document::parameter_entity_uses). Events do not carry the
    /// record, so a [`DocumentBuilder`](crate::DocumentBuilder) does not get it.
    pub fn record_origins(mut self, record: bool) -> Self {
        self.settings.record_origins = record;
        self
    }

    /// The encoding of entities that have no byte-order mark and declare none. By default, UTF-8.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.settings.fallback = Some(encoding);
        self
    }

    /// Replaces the whole formula of `limit` with one number.
    pub fn limit(mut self, limit: Limit, allowed: u64) -> Self {
        self.settings.limits.set(limit, allowed);
        self
    }

    /// The name of an input that was `opened` under that one, or is a nameless stream.
    pub(crate) fn source_or(&self, opened: Option<Source>) -> Source {
        self.source.clone().or(opened).unwrap_or_else(|| Source::from_label("<input>"))
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("settings", &self.settings)
            .field("has_resolver", &self.resolver.is_some())
            .field("source", &self.source)
            .finish()
    }
}
