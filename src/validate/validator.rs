//! What documents are validated with.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::validation::Validation;
use crate::error::Result;
use crate::options::Options;
use crate::resolve::Resource;
use crate::schema::FindingKind;
use crate::xml::dtd::{DtdCache, Sharing};
use crate::xml::{Dtd, Reader};

/// Validates documents against their DTDs, on any number of threads.
///
/// It keeps the external subsets that it has compiled, up to 64 of them or about 256 MiB, and its
/// clones share them. So a DTD is read once for all the documents that name it, as long as their
/// internal subsets declare only entities. A DTD that changes on disk is not read again.
///
/// ```
/// use dtdstream::validate::Validator;
/// use dtdstream::{FileResolver, Options};
///
/// let validator = Validator::new(Options::new().resolver(FileResolver::within("examples/library")?));
/// for finding in validator.validate_path("examples/library/shelf.xml") {
///     eprintln!("{}", finding?);
/// #   panic!("the sample is valid");
/// }
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct Validator {
    options: Options,
    sharing: Sharing,
    /// The kinds of finding that are not reported.
    allowed: Arc<[FindingKind]>,
}

impl Validator {
    /// Reads with `options`. A DTD outside the document needs a resolver, and an external entity in
    /// its content also needs [`Options::load_general_entities`].
    pub fn new(options: Options) -> Self {
        Self {
            options,
            sharing: Sharing { given: None, cache: Some(Arc::default()) },
            allowed: Arc::default(),
        }
    }

    /// Uses `dtd` in place of every document's external subset, as [`Reader::with_dtd`] does. In a
    /// document with no DOCTYPE, any declared element may be the root.
    #[must_use]
    pub fn with_dtd(self, dtd: Dtd) -> Self {
        // What was compiled from another given DTD must not be found.
        Self {
            sharing: Sharing { given: Some(dtd), cache: Some(Arc::new(DtdCache::default())) },
            ..self
        }
    }

    /// Leaves out the findings of one `kind`. A DTD whose only errors are of such kinds is valid.
    #[must_use]
    pub fn allow(self, kind: FindingKind) -> Self {
        Self { allowed: self.allowed.iter().copied().chain([kind]).collect(), ..self }
    }

    /// Validates any stream or byte slice.
    pub fn validate<R: Read>(&self, input: R) -> Validation<R> {
        self.start(Ok(Reader::with_options(input, self.options.clone())))
    }

    /// Validates a string. It is already decoded, so an encoding that it declares is ignored.
    pub fn validate_text<'a>(&self, text: &'a str) -> Validation<&'a [u8]> {
        self.start(Ok(Reader::from_text_with_options(text, self.options.clone())))
    }

    /// Validates a file. If it cannot be opened, that is the validation's one item.
    pub fn validate_path(&self, path: impl AsRef<Path>) -> Validation<File> {
        self.start(Reader::from_path(path, self.options.clone()))
    }

    /// Validates a stream that has a source of its own, which names it in findings and is the base
    /// for its system ids.
    pub fn validate_resource(&self, resource: Resource) -> Validation<Resource> {
        self.start(Ok(Reader::from_resource(resource, self.options.clone())))
    }

    fn start<R: Read>(&self, reader: Result<Reader<R>>) -> Validation<R> {
        Validation::new(
            reader.map(|reader| reader.sharing(self.sharing.clone())),
            Arc::clone(&self.allowed),
        )
    }
}

impl fmt::Debug for Validator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Validator")
            .field("options", &self.options)
            .field("dtd", &self.sharing.given)
            .field("allowed", &self.allowed)
            .finish_non_exhaustive()
    }
}
