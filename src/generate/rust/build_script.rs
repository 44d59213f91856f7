//! Generating from a `build.rs`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, fs, io};

use super::file::rust;
use crate::document::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::generate::options::Options;
use crate::options::Options as ReadOptions;
use crate::resolve::Request;
use crate::schema::Schema;
use crate::text::printable::Printable;
use crate::xml::unread::unread;

/// For a `build.rs`: reads the DTD at `path` with the options `reading`, and writes its
/// [Rust types](rust) into `OUT_DIR`. Returns the path of the file, which is named after the DTD's
/// with the extension `rs` unless there is a [`file_name`](Options::file_name).
///
/// It tells Cargo every file that the DTD read, so that the script runs again when one changes, and
/// passes on the [warnings](crate::generate::Output::warnings).
///
/// ```no_run
/// use dtdstream::{FileResolver, Options, generate};
///
/// let reading = Options::new().resolver(FileResolver::new());
/// generate::build_rust("dtd/library.dtd", reading, &generate::Options::new())?;
/// // In the crate: mod library { include!(concat!(env!("OUT_DIR"), "/library.rs")); }
/// # Ok::<(), dtdstream::Error>(())
/// ```
///
/// # Errors
///
/// If there is no `OUT_DIR`, any part of the DTD is not read, [`rust`] fails, or the file cannot be
/// written. An earlier file then stays as it was.
pub fn build_rust(
    path: impl AsRef<Path>,
    reading: ReadOptions,
    options: &Options,
) -> Result<PathBuf> {
    let path = path.as_ref();
    let outside = || Error::new(ErrorKind::Io, "`OUT_DIR` is not set: call this from a `build.rs`");
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or_else(outside)?);
    let (document, files) = read(path, reading)?;
    if let Some(skipped) = document.skipped().next() {
        return Err(unread(skipped));
    }
    let output = rust(&Schema::new(&document), options)?;
    // Cargo takes each line for an instruction, so what a DTD names must stay on one.
    for file in files {
        println!("cargo::rerun-if-changed={}", Printable(&file.to_string_lossy()));
    }
    for warning in output.warnings() {
        println!("cargo::warning={}", Printable(&warning.to_string()));
    }
    let named_after_dtd = path.with_extension("rs").file_name().unwrap_or_default().to_owned();
    let target = folder.join(options.file_name.as_ref().map_or(named_after_dtd, Into::into));
    replace(&target, output.text()).map_err(|cause| {
        Error::io(ErrorKind::Io, format_args!("cannot write {}", target.display()), cause)
    })?;
    Ok(target)
}

/// The DTD, and each local file that it was read from.
fn read(path: &Path, mut reading: ReadOptions) -> Result<(Document, BTreeSet<PathBuf>)> {
    let files = Arc::new(Mutex::new(BTreeSet::from([path.to_owned()])));
    if let Some(resolver) = reading.resolver.take() {
        let files = files.clone();
        reading = reading.resolver(move |request: &Request<'_>| {
            let resource = resolver.resolve(request)?;
            let file = resource.as_ref().and_then(|it| it.source().as_path());
            files.lock().unwrap_or_else(PoisonError::into_inner).extend(file.map(Path::to_owned));
            Ok(resource)
        });
    }
    let document = Document::from_path(path, reading.record_origins(true))?;
    let files = files.lock().unwrap_or_else(PoisonError::into_inner).clone();
    Ok((document, files))
}

fn replace(target: &Path, text: &str) -> io::Result<()> {
    let mut unfinished = target.as_os_str().to_owned();
    unfinished.push(".part");
    fs::write(&unfinished, text)?;
    fs::rename(&unfinished, target)
}
