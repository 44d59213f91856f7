//! What a general entity may be. The public API makes such requests only while reading a document.

use std::fs;
use std::io::{self, ErrorKind};

use tempfile::TempDir;

use super::*;
use crate::error::Error;
use crate::location::Source;
use crate::resolve::CachingResolver;

/// Folders away from the current one, with a document in `doc`.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        let home = Self(tempfile::tempdir().unwrap());
        for name in ["doc/one", "doc/text/two", "doc2/three", "lib/legal", "secret"] {
            home.write(name, name);
        }
        home
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn source(&self, name: &str) -> Source {
        Source::from_path(self.0.path().join(name))
    }

    /// The entity `id` of `doc/a.xml`, declared in `base`.
    fn entity(&self, resolver: &impl Resolver, base: &str, id: &str) -> io::Result<String> {
        entity(resolver, &self.source("doc/a.xml"), &self.source(base), id)
    }

    /// The part `id` of a DTD, declared in `base`.
    fn module(&self, resolver: &impl Resolver, base: &str, id: &str) -> String {
        text(resolver, Request::new(id).with_base(&self.source(base))).unwrap()
    }
}

fn text(resolver: &impl Resolver, request: Request<'_>) -> io::Result<String> {
    io::read_to_string(resolver.resolve(&request)?.unwrap())
}

fn entity(with: &impl Resolver, document: &Source, base: &Source, id: &str) -> io::Result<String> {
    text(with, Request::new(id).with_base(base).for_general_entity_in(document))
}

#[track_caller]
fn assert_refused(outcome: io::Result<String>, word: &str) {
    let refusal = outcome.unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::PermissionDenied, "{refusal}");
    let told = format!("{:#}", Error::from(refusal));
    assert!(told.contains(word), "{told}");
}

#[test]
fn an_entity_comes_from_under_the_documents_folder_or_the_current_one() {
    let (home, resolver) = (Home::new(), PolicyResolver::default());
    assert_eq!(home.entity(&resolver, "doc/a.xml", "text/two").unwrap(), "doc/text/two");
    assert_eq!(home.entity(&resolver, "lib/a.dtd", "../doc/one").unwrap(), "doc/one");
    let here = std::path::absolute("Cargo.toml").unwrap();
    assert!(home.entity(&resolver, "doc/a.xml", here.to_str().unwrap()).is_ok());
    assert_eq!(
        home.entity(&resolver, "doc/a.xml", "gone").unwrap_err().kind(),
        ErrorKind::NotFound
    );
    let secret = home.source("secret");
    for id in
        ["../secret", "%2e%2e/secret", "..\\secret", "../doc2/three", "../gone", secret.as_str()]
    {
        assert_refused(home.entity(&resolver, "doc/a.xml", id), "--root");
    }
    assert_refused(home.entity(&resolver, "lib/a.dtd", "legal"), "LoadPolicy::root");
    assert_eq!(home.module(&resolver, "doc/a.xml", "../secret"), "secret");
}

#[test]
fn a_document_with_no_folder_has_only_the_current_one() {
    let (home, resolver) = (Home::new(), PolicyResolver::default());
    let label = Source::from_label(home.source("doc/a.xml").as_str());
    for document in [label, Source::from_path("a.xml"), Source::from_uri("mem:/a.xml")] {
        let base = Source::from_label("<stdin>");
        assert!(entity(&resolver, &document, &base, "Cargo.toml").is_ok());
        assert_refused(entity(&resolver, &document, &home.source("doc/a.dtd"), "one"), "--root");
    }
}

#[cfg(unix)]
#[test]
fn links_do_not_lead_out_and_a_folder_may_be_named_in_any_way() {
    let (home, resolver) = (Home::new(), PolicyResolver::default());
    for (link, to) in [("doc/file", "../secret"), ("doc/up", ".."), ("alias", "doc")] {
        std::os::unix::fs::symlink(to, home.0.path().join(link)).unwrap();
    }
    for id in ["file", "up/secret"] {
        assert_refused(home.entity(&resolver, "doc/a.xml", id), "--root");
    }
    let url = Source::from_uri(format!("file://{}", home.source("doc/a.xml").as_str()));
    for document in [home.source("alias/a.xml"), url] {
        assert_eq!(entity(&resolver, &document, &document, "one").unwrap(), "doc/one");
    }
    let piped = Source::from_path("/dev/stdin");
    assert_refused(entity(&resolver, &piped, &piped, "absent"), "--root");
}

#[test]
fn the_rest_of_the_policy_holds_and_a_root_replaces_both_folders() {
    let home = Home::new();
    let rooted = PolicyResolver::new(LoadPolicy::new().root(home.0.path().join("lib")).unwrap());
    assert_eq!(home.entity(&rooted, "doc/a.xml", "../lib/legal").unwrap(), "lib/legal");
    let here = std::path::absolute("Cargo.toml").unwrap();
    for id in ["one", here.to_str().unwrap()] {
        assert_refused(home.entity(&rooted, "doc/a.xml", id), "--root");
    }
    let no_files = PolicyResolver::new(LoadPolicy::new().allow_files(false));
    assert_refused(home.entity(&no_files, "doc/a.xml", "one"), "allow_files");
}

#[cfg(feature = "http")]
#[test]
fn the_network_stays_off() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/one", listener.local_addr().unwrap());
    let resolver = PolicyResolver::new(LoadPolicy::new().no_proxy());
    assert_refused(Home::new().entity(&resolver, "doc/a.xml", &url), "--allow-network");
}

#[test]
fn a_cache_keeps_apart_a_dtd_and_each_document() {
    let (home, cache) = (Home::new(), CachingResolver::new(PolicyResolver::default()));
    let (base, other) = (home.source("doc/a.xml"), home.source("doc2/a.xml"));
    assert_eq!(home.module(&cache, "doc/a.xml", "../doc2/three"), "doc2/three");
    assert_eq!(entity(&cache, &other, &base, "../doc2/three").unwrap(), "doc2/three");
    assert_refused(entity(&cache, &base, &base, "../doc2/three"), "--root");
}

#[cfg(feature = "catalog")]
#[test]
fn a_catalog_gives_entities_and_so_does_a_dtd_that_it_gives() {
    let home = Home::new();
    home.write(
        "c.xml",
        "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>
           <system systemId='xx:/dtd' uri='lib/a.dtd'/><system systemId='xx:/own' uri='doc/own.dtd'/>
           <system systemId='../moved' uri='lib/legal'/>
           <rewriteSystem systemIdStartString='xx:/lib/' rewritePrefix='lib/'/></catalog>",
    );
    home.write("lib/a.dtd", "<!ENTITY % m SYSTEM 'm.mod'><!ENTITY e SYSTEM 'legal'>");
    home.write("lib/m.mod", "<!ENTITY e SYSTEM '../doc2/three'>");
    for name in ["doc/own.dtd", "lib/slipped.mod"] {
        home.write(name, "<!ENTITY e SYSTEM '../secret'>");
    }
    for with_catalog in [PolicyResolver::catalog, PolicyResolver::fallback_catalog] {
        let catalog = Catalog::from_path(home.0.path().join("c.xml")).unwrap();
        let resolver = with_catalog(PolicyResolver::default(), catalog);
        let entity = |base, id| home.entity(&resolver, base, id);
        for id in ["../moved", "xx:/lib/legal"] {
            assert_eq!(entity("doc/a.xml", id).unwrap(), "lib/legal");
        }
        assert!(entity("doc/a.xml", "xx:/lib/../secret").is_err());
        assert_refused(entity("lib/a.dtd", "legal"), "--root");

        home.module(&resolver, "doc/a.xml", "xx:/dtd");
        home.module(&resolver, "doc/a.xml", "xx:/own");
        home.module(&resolver, "lib/a.dtd", "m.mod");
        home.module(&resolver, "lib/a.dtd", "slipped.mod");
        assert_eq!(entity("lib/a.dtd", "legal").unwrap(), "lib/legal");
        assert_eq!(entity("lib/m.mod", "../doc2/three").unwrap(), "doc2/three");
        for base in ["lib/a.dtd", "lib/slipped.mod", "doc/own.dtd"] {
            assert_refused(entity(base, "../secret"), "--root");
        }
    }
}
