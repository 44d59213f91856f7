//! The compiled DTD that documents are read with.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use super::collector::Collector;
use crate::document::{Document, Layout, Markup, WriteOptions};
use crate::driver::{Driver, open_path};
use crate::entity::{Address, DeclaredEntities, Remembering};
use crate::error::Result;
use crate::input::encoding::Encoding;
use crate::location::{Location, Source};
use crate::options::Options;
use crate::parser::Parser;
use crate::resolve::Resource;
use crate::schema::compiled::{AttributeId, Compiled};
use crate::schema::{Finding, Schema};
use crate::settings::{InputForm, Settings};
use crate::text::chars;

/// A DTD that has been read and compiled, for any number of documents and threads. It is cheap to
/// clone.
///
/// Make one from a file, or take the one that a document was read with from
/// [`Reader::dtd`](crate::xml::Reader::dtd). Give it to the next with
/// [`Reader::with_dtd`](crate::xml::Reader::with_dtd).
///
/// ```
/// use dtdstream::xml;
///
/// let dtd = xml::Dtd::from_text("<!ENTITY eacute '&#233;'>")?;
/// for text in ["<p>caf&eacute;</p>", "<p>th&eacute;</p>"] {
///     let expanded = xml::Reader::from_text(text).with_dtd(dtd.clone()).into_expanded();
///     assert!(std::io::read_to_string(expanded)?.contains("é</p>"));
/// }
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct Dtd(Arc<Parts>);

struct Parts {
    compiled: Compiled,
    /// The general ones.
    entities: Arc<DeclaredEntities>,
    /// The declarations, for checks and for messages.
    document: Document,
    text: DtdText,
    /// Whether any default refers to an entity, which an internal subset could declare otherwise.
    defaults_use_entities: bool,
    /// What a check of the declarations finds, once a validator has asked.
    findings: OnceLock<Vec<Finding>>,
    /// By [`AttributeId`], once a message has needed one.
    attribute_locations: OnceLock<Vec<Option<Location>>>,
    /// The elements that have a declaration which could not be expanded, once a message has asked.
    unexpanded: OnceLock<HashSet<Box<str>>>,
}

/// How to read a DTD again, after an internal subset that may change what it means.
#[derive(Clone)]
pub(super) enum DtdText {
    /// A resolver gave it as the external subset at this address.
    At(Arc<Address>),
    /// The bytes of its first file, with that file's name, and its encoding if that was known.
    Kept(Arc<[u8]>, Source, Option<Encoding>),
    /// It is no one external entity, so its declarations must be written out.
    Declarations,
}

impl Dtd {
    /// Reads a `.dtd` file. Its modules are loaded only if `options` has a resolver.
    ///
    /// # Errors
    ///
    /// If the file is not well-formed, passes a limit, or cannot be read.
    pub fn from_path(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        let (file, source) = open_path(path.as_ref())?;
        Self::read(file, options, Some(source), None)
    }

    /// Reads declarations from any stream or byte slice.
    ///
    /// # Errors
    ///
    /// As for [`from_path`](Self::from_path).
    pub fn from_reader(input: impl Read, options: Options) -> Result<Self> {
        Self::read(input, options, None, None)
    }

    /// Reads declarations from a string, with the default options: nothing else is loaded.
    ///
    /// # Errors
    ///
    /// As for [`from_path`](Self::from_path).
    pub fn from_text(text: &str) -> Result<Self> {
        Self::from_text_with_options(text, Options::new())
    }

    /// Reads declarations from a string.
    ///
    /// # Errors
    ///
    /// As for [`from_path`](Self::from_path).
    pub fn from_text_with_options(text: &str, options: Options) -> Result<Self> {
        Self::read(text.as_bytes(), options, None, Some(Encoding::UTF_8))
    }

    /// Reads what a [`Resolver`](crate::Resolver) has opened, with its source and its encoding.
    ///
    /// # Errors
    ///
    /// As for [`from_path`](Self::from_path).
    pub fn from_resource(resource: Resource, options: Options) -> Result<Self> {
        let (source, encoding) = (resource.source.clone(), resource.encoding);
        Self::read(resource, options, Some(source), encoding)
    }

    fn read(
        input: impl Read,
        options: Options,
        source: Option<Source>,
        encoding: Option<Encoding>,
    ) -> Result<Self> {
        let settings = Settings { form: InputForm::Subset, expand: true, ..options.settings };
        let source = options.source_or(source);
        let mut parser = Box::new(Parser::new(settings, source.clone(), encoding));
        parser.entities_mut().general.remember(Remembering::Everything);
        let (mut copy, mut collector) = (Vec::new(), Collector::default());
        let mut driver = Driver::new(Copying { input, copy: &mut copy }, options.resolver);
        while driver.advance(&mut *parser)? {
            collector.take(&mut parser, false);
        }
        drop(driver);
        Ok(Self::new(collector, &mut parser, DtdText::Kept(copy.into(), source, encoding)))
    }

    /// Compiles what `collector` has taken from `parser`, and freezes that parser's entities.
    pub(super) fn new(collector: Collector, parser: &mut Parser, text: DtdText) -> Self {
        let entities = parser.entities_mut().general.freeze();
        Self::of(collector.finish(), entities, text, parser.defaults_use_entities())
    }

    /// Stands for the DTD of a document that has none.
    pub(crate) fn empty() -> Self {
        Self::of(Document::new(), Arc::default(), DtdText::Declarations, false)
    }

    fn of(
        document: Document,
        entities: Arc<DeclaredEntities>,
        text: DtdText,
        defaults_use_entities: bool,
    ) -> Self {
        Self(Arc::new(Parts {
            compiled: Compiled::new(&document),
            entities,
            document,
            text,
            defaults_use_entities,
            findings: OnceLock::new(),
            attribute_locations: OnceLock::new(),
            unexpanded: OnceLock::new(),
        }))
    }

    #[inline(always)]
    pub(crate) fn compiled(&self) -> &Compiled {
        &self.0.compiled
    }

    pub(crate) fn document(&self) -> &Document {
        &self.0.document
    }

    /// What a check of the declarations finds.
    pub(crate) fn findings(&self) -> &[Finding] {
        self.0.findings.get_or_init(|| Schema::new(self.document()).check())
    }

    /// Where the attribute `id` is defined.
    pub(crate) fn attribute_location(&self, id: AttributeId) -> Option<Location> {
        let locations = self.0.attribute_locations.get_or_init(|| {
            let schema = Schema::new(self.document());
            let elements = schema.elements().chain(schema.undeclared());
            elements.flat_map(|element| element.attributes()).map(|it| it.location()).collect()
        });
        locations[id as usize].clone()
    }

    /// Whether a declaration or an attribute list of `element` was lost to an undeclared entity.
    /// What that would have declared is then no mistake of a document's.
    pub(crate) fn leaves_unexpanded(&self, element: &str) -> bool {
        let subject = |markup: &Markup| {
            let Markup::Unexpanded(raw) = markup else { return None };
            let rest =
                ["<!ELEMENT", "<!ATTLIST"].iter().find_map(|it| raw.text().strip_prefix(it))?;
            Some(chars::word(rest.trim_start_matches(chars::is_space)).into())
        };
        let all = || self.document().iter().filter_map(|node| subject(node.markup())).collect();
        self.0.unexpanded.get_or_init(all).contains(element)
    }

    pub(crate) fn entities(&self) -> &Arc<DeclaredEntities> {
        &self.0.entities
    }

    /// Whether it would mean the same if the general entities `earlier` were declared before it.
    pub(super) fn is_unchanged_by(&self, earlier: &DeclaredEntities) -> bool {
        let is_new = |(name, _)| self.0.entities.find(name).is_none();
        !self.0.defaults_use_entities
            || earlier.is_empty()
            || (self.document().skipped().len() == 0 && earlier.names().all(is_new))
    }

    /// How to read it again. That is never [`DtdText::Declarations`], which are written out here.
    pub(super) fn text(&self) -> Result<DtdText> {
        let DtdText::Declarations = self.0.text else { return Ok(self.0.text.clone()) };
        let (mut bytes, source) = (Vec::new(), Source::from_label("<given DTD>"));
        let options =
            WriteOptions::new().layout(Layout::Flat).bare(true).destination(source.clone());
        self.document().write_to(&mut bytes, &options)?;
        Ok(DtdText::Kept(bytes.into(), source, Some(Encoding::UTF_8)))
    }

    /// Roughly the bytes that it takes.
    pub(super) fn weight(&self) -> usize {
        // The document holds each entity a second time, in a node.
        self.0.compiled.weight() + 4 * self.0.entities.memory() as usize
    }
}

impl fmt::Debug for Dtd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let elements = self.compiled().declared_names().count();
        f.debug_struct("Dtd").field("elements", &elements).finish_non_exhaustive()
    }
}

/// Keeps a copy of what is read.
struct Copying<'a, R> {
    input: R,
    copy: &'a mut Vec<u8>,
}

impl<R: Read> Read for Copying<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.copy.extend_from_slice(&buffer[..length]);
        Ok(length)
    }
}
