//! The entries of one catalog file, and what they say to a pair of ids.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::ids::{self, Ids};
use super::rewrite::rewrite;
use super::uri_entry::UriEntry;
use crate::location::Source;
use crate::resolve::address::fold_public_id;

/// The entries that concern external identifiers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    System,
    RewriteSystem,
    SystemSuffix,
    DelegateSystem,
    Public,
    DelegatePublic,
    NextCatalog,
}

struct Entry {
    /// The id that it matches, or the start or the end of one.
    part: String,
    /// The address that it gives: an entity, a prefix or a catalog.
    target: Source,
    /// `None` if no `prefer` attribute covers it.
    prefer_public: Option<bool>,
}

/// Each field with no comment holds the entries of the [`Kind`] that it is named for, as written.
#[derive(Default)]
pub(super) struct Entries {
    system: HashMap<String, Source>,
    rewrite_system: Vec<Entry>,
    system_suffix: Vec<Entry>,
    delegate_system: Vec<Entry>,
    public: HashMap<String, Vec<Entry>>,
    delegate_public: Vec<Entry>,
    next_catalog: Vec<Source>,
    /// The entries that are not for system ids, each with what it matches.
    for_uris: Vec<(&'static UriEntry, String)>,
    /// What was wrong with the first entry that could not be used.
    pub(super) passed_over: Option<String>,
}

pub(super) enum Verdict {
    Found(Source),
    /// Ask these catalogs, and no others.
    Delegate(Vec<Source>),
    /// Ask these before the catalogs that remain.
    Next(Vec<Source>),
}

impl Entries {
    pub(super) fn add(
        &mut self,
        kind: Kind,
        id: &str,
        target: Source,
        prefer_public: Option<bool>,
    ) {
        let is_public = matches!(kind, Kind::Public | Kind::DelegatePublic);
        let part = if is_public { fold_public_id(id) } else { ids::system(id) };
        let list = match kind {
            Kind::System => {
                self.system.entry(part).or_insert(target);
                return;
            }
            Kind::Public => self.public.entry(part.clone()).or_default(),
            Kind::NextCatalog => return self.next_catalog.push(target),
            Kind::RewriteSystem => &mut self.rewrite_system,
            Kind::SystemSuffix => &mut self.system_suffix,
            Kind::DelegateSystem => &mut self.delegate_system,
            Kind::DelegatePublic => &mut self.delegate_public,
        };
        list.push(Entry { part, target, prefer_public });
    }

    pub(super) fn add_for_uris(&mut self, kind: &'static UriEntry, part: &str) {
        self.for_uris.push((kind, ids::system(part)));
    }

    /// The kind of the first entry that would match `id` if that were a URI.
    pub(super) fn uri_entry_for(&self, id: &str) -> Option<&'static UriEntry> {
        self.for_uris.iter().find(|(kind, part)| (kind.matches)(id, part)).map(|&(kind, _)| kind)
    }

    /// Steps 2 to 8 of section 7.1.2. Delegating by one id drops the other from `ids`.
    pub(super) fn consult(&self, ids: &mut Ids, prefer_public: bool) -> Verdict {
        if let Some(id) = &ids.system {
            if let Some(target) = self.map_system(id) {
                return Verdict::Found(target);
            }
            let delegates = matches(&self.delegate_system, |entry| id.starts_with(&entry.part));
            if !delegates.is_empty() {
                ids.public = None;
                return delegate(&delegates);
            }
        }
        if let Some(id) = &ids.public {
            let applies = |entry: &Entry| {
                ids.system.is_none() || entry.prefer_public.unwrap_or(prefer_public)
            };
            if let Some(entry) = self.public.get(id).into_iter().flatten().find(|it| applies(it)) {
                return Verdict::Found(entry.target.clone());
            }
            let delegates = matches(&self.delegate_public, |entry| {
                applies(entry) && id.starts_with(&entry.part)
            });
            if !delegates.is_empty() {
                ids.system = None;
                return delegate(&delegates);
            }
        }
        Verdict::Next(self.next_catalog.clone())
    }

    fn map_system(&self, id: &str) -> Option<Source> {
        let rewritten = || {
            let entry =
                *matches(&self.rewrite_system, |entry| id.starts_with(&entry.part)).first()?;
            rewrite(&entry.target, &id[entry.part.len()..])
        };
        let by_suffix = || {
            let entry = *matches(&self.system_suffix, |entry| id.ends_with(&entry.part)).first()?;
            Some(entry.target.clone())
        };
        self.system.get(id).cloned().or_else(rewritten).or_else(by_suffix)
    }
}

/// The entries that pass `test`: the longest first, and otherwise as they were written.
fn matches(entries: &[Entry], test: impl Fn(&Entry) -> bool) -> Vec<&Entry> {
    let mut found: Vec<_> = entries.iter().filter(|entry| test(entry)).collect();
    found.sort_by_key(|entry| Reverse(entry.part.len()));
    found
}

fn delegate(entries: &[&Entry]) -> Verdict {
    Verdict::Delegate(entries.iter().map(|entry| entry.target.clone()).collect())
}
