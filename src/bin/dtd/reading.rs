//! The flags of every command that reads, and opening a `FILE` with them.

mod loading;
mod watched;

use std::collections::HashSet;
use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::Arc;

use clap::ValueEnum;
use dtdstream::{
    Document, Encoding, Finding, FindingKind, InputForm, Limit, Options, PolicyResolver, Reader,
    Request, Resolver, Resource, Schema, Source,
};

use self::loading::LoadFlags;
use self::watched::{Hook, watched};
use crate::failure::{Failure, Outcome};
use crate::gzip::Unpacked;
use crate::message::{Message, Messages};
use crate::progress;

#[derive(Clone, Copy, Debug, ValueEnum)]
enum As {
    /// Tell from the first markup
    Auto,
    /// A DOCTYPE, with or without a document after it
    Document,
    /// Bare declarations, as in a .dtd file
    Subset,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadFlags {
    /// What kind of text FILE is
    #[arg(long = "as", value_name = "FORM", default_value = "auto")]
    form: As,
    /// Leave parameter-entity references as they are written
    #[arg(long)]
    no_expand: bool,
    /// Forget general entities once they are reported, to save memory
    #[arg(long)]
    no_general_entities: bool,
    /// The encoding of files that declare none [default: UTF-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// Repair faults that have only one meaning, with a warning for each
    #[arg(long)]
    lenient: bool,
    /// Load no external subset and no modules
    #[arg(long)]
    no_external: bool,
    #[command(flatten)]
    load: LoadFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits (BYTES may have a unit, as in 64K, 10MB or 1GiB)")]
struct LimitFlags {
    /// One declaration, tag, comment or instruction, expanded [default: 16 MiB]
    #[arg(long, value_name = "BYTES", value_parser = crate::size::bytes)]
    max_declaration: Option<u64>,
    /// Text replayed from entities, and defaults applied [default: 8 MiB + 100 x bytes read]
    #[arg(long, value_name = "BYTES", value_parser = crate::size::bytes)]
    max_expansion: Option<u64>,
    /// The entity table [default: 64 MiB + 4 x bytes read]
    #[arg(long, value_name = "BYTES", value_parser = crate::size::bytes)]
    max_entity_memory: Option<u64>,
    /// Entities inside entities [default: 64]
    #[arg(long, value_name = "N")]
    max_entity_depth: Option<u64>,
    /// Groups inside groups, and sections inside sections [default: 256]
    #[arg(long, value_name = "N")]
    max_nesting: Option<u64>,
    /// Distinct external entities [default: 10000]
    #[arg(long, value_name = "N")]
    max_external: Option<u64>,
}

impl LimitFlags {
    fn apply(&self, options: Options) -> Options {
        let limits = [
            (Limit::Declaration, self.max_declaration),
            (Limit::Expansion, self.max_expansion),
            (Limit::EntityMemory, self.max_entity_memory),
            (Limit::EntityDepth, self.max_entity_depth),
            (Limit::Nesting, self.max_nesting),
            (Limit::External, self.max_external),
        ];
        let given = limits.into_iter().filter_map(|(limit, allowed)| Some((limit, allowed?)));
        given.fold(options, |options, (limit, allowed)| options.limit(limit, allowed))
    }
}

impl ReadFlags {
    /// See [`Opener::document`].
    pub(crate) fn document(&self, file: &Path) -> Outcome<Document> {
        self.opener()?.document(file)
    }

    /// Whether nothing but `FILE` is to be read.
    pub(crate) fn loads_nothing(&self) -> bool {
        self.no_external
    }

    /// What opens whole documents with these flags.
    pub(crate) fn document_opener(&self) -> Outcome<Opener> {
        let unfit = [
            (self.no_expand, "--no-expand"),
            (self.no_general_entities, "--no-general-entities"),
            (matches!(self.form, As::Subset), "--as subset"),
        ];
        if let Some((_, flag)) = unfit.iter().find(|(is_given, _)| *is_given) {
            return Err(Failure::Usage(format!(
                "{flag} is for DTDs; a document is read whole, with its entities"
            )));
        }
        self.opener()
    }

    /// What opens files with these flags.
    pub(crate) fn opener(&self) -> Outcome<Opener> {
        self.opener_with(|| Ok(()))
    }

    /// The same, calling `before_read` before each read that may have to wait: any but a regular file's.
    pub(crate) fn opener_with(
        &self,
        before_read: impl Fn() -> io::Result<()> + Send + Sync + 'static,
    ) -> Outcome<Opener> {
        let before_read: Hook = Arc::new(before_read);
        let form = match self.form {
            As::Auto => InputForm::Auto,
            As::Document => InputForm::Document,
            As::Subset => InputForm::Subset,
        };
        let mut options = self.limits.apply(Options::new()).form(form).lenient(self.lenient);
        options = options
            .expand_parameter_entities(!self.no_expand)
            .keep_general_entities(!self.no_general_entities);
        if let Some(encoding) = self.encoding {
            options = options.encoding(encoding);
        }
        crate::source_lines::decode_with(&options);
        let resolver = Arc::new(self.load.resolver()?);
        if !self.no_external {
            let (resolver, hook) = (Arc::clone(&resolver), Arc::clone(&before_read));
            options = options.resolver(move |request: &Request<'_>| {
                // An entity that has a path is a regular file.
                let may_wait = |resource: &Resource| resource.source().as_path().is_none();
                Ok(resolver.resolve(request)?.map(|resource| {
                    let hook = Some(&hook).filter(|_| may_wait(&resource));
                    watched(resource, hook)
                }))
            });
        }
        Ok(Opener { options, resolver, before_read })
    }
}

pub(crate) struct Opener {
    options: Options,
    /// For a `FILE` that is a URL, which `--no-external` does not concern.
    resolver: Arc<PolicyResolver>,
    before_read: Hook,
}

impl Opener {
    /// Has documents record which parameter entity gave what.
    pub(crate) fn recording_origins(self) -> Self {
        Self { options: self.options.record_origins(true), ..self }
    }

    /// Reads all of `file`, and tells of its warnings.
    pub(crate) fn document(&self, file: &Path) -> Outcome<Document> {
        let document = self.reader(file)?.into_document()?;
        progress::clear();
        let mut messages = Messages::default();
        // All of an entity's text is located at its reference, so it can repeat one warning there.
        let mut told = HashSet::new();
        let warnings = document.warnings().filter(|it| told.insert((it.kind(), it.location())));
        warnings.for_each(|warning| messages.print(&Message::from(warning)));
        if document.iter().next().is_none() {
            let is_wrong_file =
                |it: &&Finding| matches!(it.kind(), FindingKind::EmptyFile | FindingKind::WebPage);
            let findings = Schema::new(&document).check();
            findings.iter().filter(is_wrong_file).for_each(|it| messages.print(&Message::from(it)));
        }
        Ok(document)
    }

    /// A reader of `file`, which is a path, a URL or `-`.
    pub(crate) fn reader(&self, file: &Path) -> Outcome<Reader<Resource>> {
        Ok(Reader::from_resource(self.input(file)?, self.options.clone()))
    }

    /// The bytes of `file`, unpacked. Progress counts them as they are stored.
    pub(crate) fn input(&self, file: &Path) -> Outcome<Resource> {
        let (resource, may_wait) = self.resource(file)?;
        Ok(watched(resource, may_wait.then_some(&self.before_read)).map_stream(Unpacked::new))
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// `file` as it is stored, and whether reading it may have to wait.
    fn resource(&self, file: &Path) -> Outcome<(Resource, bool)> {
        if file == Path::new("-") {
            progress::expect(0);
            return Ok((Resource::new(Source::from_label("<stdin>"), io::stdin()), true));
        }
        let source = loading::named(file)?;
        let Some(path) = source.as_path() else { return Ok((self.fetch(source.as_str())?, true)) };
        let cannot_open = |cause: io::Error| {
            let message = format!("cannot open {source}: {cause}");
            dtdstream::Error::from(io::Error::new(cause.kind(), message))
        };
        let opened = File::open(path).map_err(cannot_open)?;
        let metadata = opened.metadata().ok();
        if metadata.as_ref().is_some_and(|metadata| metadata.is_dir()) {
            let why = "it is a folder; name the files in it";
            return Err(cannot_open(io::Error::new(io::ErrorKind::IsADirectory, why)).into());
        }
        let regular = metadata.filter(|metadata| metadata.is_file());
        progress::expect(regular.as_ref().map_or(0, |metadata| metadata.len()));
        Ok((Resource::new(source, opened), regular.is_none()))
    }

    fn fetch(&self, url: &str) -> Outcome<Resource> {
        let found = self.resolver.resolve(&Request::new(url));
        let found = found.and_then(|found| found.ok_or(io::ErrorKind::NotFound.into()));
        progress::expect(0);
        Ok(found.map_err(dtdstream::Error::from)?)
    }
}
