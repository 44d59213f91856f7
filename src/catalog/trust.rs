//! The files that a catalog has led to, which may in turn name files that the policy would refuse.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::Read;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::decoded_text::DecodedText;
use crate::location::Source;
use crate::options::Options;
use crate::resolve::Request;

/// The most modules that are followed back to a catalog. Modules may name each other in a ring.
const LONGEST_WAY: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Trust(Mutex<Files>);

#[derive(Debug, Default)]
struct Files {
    /// Those opened on the catalog's word alone. One that the next resolver opens, such as a file
    /// under its root, may be anyone's and is never among them.
    trusted: HashSet<Source>,
    /// How each part of a catalogued DTD was reached, whoever opened it. None of this is checked
    /// until a general entity needs it, since checking reads the files again.
    origins: HashMap<Source, Origin>,
}

#[derive(Clone, Debug)]
enum Origin {
    Catalog,
    /// The last request that led to the file.
    Module {
        base: Source,
        system_id: Box<str>,
    },
}

impl Trust {
    pub(super) fn grant(&self, file: Source) {
        self.files().trusted.insert(file);
    }

    /// Notes that the catalog gave `file` as part of a DTD.
    pub(super) fn note_mapped(&self, file: &Source) {
        self.files().origins.insert(file.clone(), Origin::Catalog);
    }

    /// Notes that `request`, which the catalog does not list, led to `file`.
    pub(super) fn note_module(&self, request: &Request<'_>, file: &Source) {
        let origins = &mut self.files().origins;
        if let Some(base) = request.base().filter(|base| origins.contains_key(base))
            && !matches!(origins.get(file), Some(Origin::Catalog))
        {
            let origin =
                Origin::Module { base: base.clone(), system_id: request.system_id().into() };
            origins.insert(file.clone(), origin);
        }
    }

    /// Whether `request` is written out in a file that is trusted. `is_out_of_reach` tells whether
    /// the document of a general entity could not itself have named a file.
    ///
    /// The base alone proves nothing: a document can put a declaration of its own into a trusted
    /// DTD, by way of a parameter entity that the DTD refers to.
    pub(super) fn vouches_for(
        &self,
        request: &Request<'_>,
        is_out_of_reach: impl Fn(&Source) -> bool,
    ) -> bool {
        let Some(base) = request.base().filter(|_| !request.is_remote()) else { return false };
        let is_trusted = self.files().trusted.contains(base);
        (is_trusted || request.is_general_entity() && self.leads_back(base, is_out_of_reach))
            && has_literal(base, request.system_id())
    }

    /// Whether `file` would be trusted if the DTD had been confined as general entities are.
    fn leads_back(&self, file: &Source, is_out_of_reach: impl Fn(&Source) -> bool) -> bool {
        let mut file = file.clone();
        for _ in 0..LONGEST_WAY {
            let origin = self.files().origins.get(&file).cloned();
            match origin.filter(|_| is_out_of_reach(&file)) {
                Some(Origin::Catalog) => return true,
                Some(Origin::Module { base, system_id }) if has_literal(&base, &system_id) => {
                    file = base;
                }
                _ => break,
            }
        }
        false
    }

    fn files(&self) -> MutexGuard<'_, Files> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Whether `id` stands between quotes in `file`.
fn has_literal(file: &Source, id: &str) -> bool {
    let Some(Ok(file)) = file.as_path().map(File::open) else { return false };
    // The text before a fault still counts.
    let mut text = String::new();
    _ = DecodedText::new(file, &Options::new().lenient(true)).read_to_string(&mut text);
    ['"', '\''].iter().any(|quote| text.contains(&format!("{quote}{id}{quote}")))
}
