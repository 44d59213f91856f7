//! Loading through a catalog: what comes first, and what a catalog lets past the policy.

use std::fs;

use dtdstream::{
    CachingResolver, Catalog, CatalogResolver, FileResolver, LoadPolicy, MemoryResolver, Options,
    PolicyResolver, Reader, Resolver, Result, Source,
};
use tempfile::TempDir;

use super::{assert_fails, catalog, elements, including, load};
use crate::support::folder;

fn library() -> (TempDir, Catalog) {
    let entries = "<public publicId='DTD' uri='lib/dtd/a.dtd'/><public publicId='GONE' uri='gone.dtd'/>
        <public publicId='UPLOAD' uri='in/upload.dtd'/><public publicId='MIRROR' uri='mem:/mirror'/>
        <public publicId='N' uri='lib/common/n.mod'/>
        <system systemId='mem:/web/m.mod' uri='lib/common/n.mod'/><nextCatalog catalog='broken.xml'/>";
    let home = folder(&[
        ("c.xml", &catalog(entries)),
        ("broken.xml", "<"),
        (
            "lib/dtd/a.dtd",
            &("<!ENTITY % hook ''>%hook;".to_owned() + &including("../common/m.mod")),
        ),
        ("lib/common/m.mod", "<!ENTITY % n PUBLIC 'N' \"elsewhere.mod\">%n;"),
        ("lib/common/n.mod", "<!ELEMENT stock ANY>"),
        ("lib/dtd/secret", "<!ELEMENT secret ANY>"),
        ("in/edited.dtd", "<!ELEMENT edited ANY>"),
        ("in/upload.dtd", &including("../lib/dtd/secret")),
    ]);
    let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap();
    (home, catalog)
}

/// Reads a document in the folder `in` whose DOCTYPE goes on with `rest`.
fn read(
    home: &TempDir,
    rest: &str,
    resolver: &(impl Resolver + Clone + 'static),
) -> Result<String> {
    let source = Source::from_path(home.path().join("in/a.xml"));
    let options = Options::new().source(source).resolver(resolver.clone());
    elements(Reader::from_text_with_options(&format!("<!DOCTYPE a {rest}>"), options))
}

#[test]
fn a_fallback_catalog_never_replaces_a_local_file() {
    let (home, catalog) = library();
    let first = PolicyResolver::default().catalog(catalog.clone());
    let fallback = PolicyResolver::default().fallback_catalog(catalog);
    assert_eq!(read(&home, "PUBLIC 'DTD' 'edited.dtd'", &first).unwrap(), "stock");
    assert_eq!(read(&home, "PUBLIC 'DTD' 'edited.dtd'", &fallback).unwrap(), "edited");
    for id in ["missing.dtd", "", "urn:x:a", "edited.dtd/a"] {
        assert_eq!(read(&home, &format!("PUBLIC 'DTD' '{id}'"), &fallback).unwrap(), "stock");
    }
}

#[test]
fn a_catalog_lets_a_dtd_and_its_own_modules_past_the_policy_and_nothing_else() {
    let (home, catalog) = library();
    let rooted = PolicyResolver::new(LoadPolicy::new().root(home.path().join("in")).unwrap());
    let no_files = PolicyResolver::new(LoadPolicy::new().allow_files(false));
    let resolvers = [
        rooted.clone().catalog(catalog.clone()),
        rooted.fallback_catalog(catalog.clone()),
        no_files.fallback_catalog(catalog),
    ];
    for resolver in resolvers.map(CachingResolver::new) {
        assert_eq!(read(&home, "PUBLIC 'DTD' 'a.dtd'", &resolver).unwrap(), "stock");
        let injected = "PUBLIC 'DTD' 'a.dtd' [<!ENTITY % hook
            '<!ENTITY &#37; s SYSTEM \"secret\">&#37;s;'>]";
        for attempt in [injected, "SYSTEM '../lib/dtd/secret'", "SYSTEM '../lib/common/m.mod'"] {
            assert_fails(read(&home, attempt, &resolver), &["allowed"]);
        }
    }
}

#[test]
fn a_file_under_the_root_is_not_trusted_for_being_in_a_catalog() {
    let (home, catalog) = library();
    let files = FileResolver::within(home.path().join("in")).unwrap();
    let outcome = read(&home, "PUBLIC 'UPLOAD' 'a'", &CatalogResolver::new(catalog, files));
    assert_fails(outcome, &["secret", "outside the allowed root", "--root"]);
}

#[test]
fn a_remote_dtd_reaches_files_through_the_catalog_and_uris_go_to_the_next_resolver() {
    let web = MemoryResolver::new()
        .entity("mem:/web/by-uri", including("m.mod"))
        .entity("mem:/web/by-public-id", "<!ENTITY % d PUBLIC 'DTD' 'a'>%d;")
        .entity("mem:/web/mirrored", "<!ENTITY % d PUBLIC 'MIRROR' 'a'>%d;")
        .entity("mem:/mirror", "<!ELEMENT mirror ANY>");
    let (_home, catalog) = library();
    let resolver = CatalogResolver::new(catalog, web.or(FileResolver::new()));
    for (name, expected) in [("by-uri", "stock"), ("by-public-id", "stock"), ("mirrored", "mirror")]
    {
        assert_eq!(load(&format!("mem:/web/{name}"), resolver.clone()).unwrap(), expected);
    }
}

#[test]
fn a_failure_tells_of_the_catalogs_part_in_it() {
    let (home, catalog) = library();
    let resolver = PolicyResolver::default().catalog(catalog);
    assert_fails(read(&home, "PUBLIC 'GONE' 'edited.dtd'", &resolver), &["catalog", "gone.dtd"]);
    assert_fails(read(&home, "SYSTEM 'urn:x:a'", &resolver), &["broken.xml", "--catalog"]);
    assert_eq!(read(&home, "SYSTEM 'edited.dtd'", &resolver).unwrap(), "edited");
}

#[test]
fn a_failure_tells_of_an_entry_that_was_passed_over() {
    let cases = [
        ("<system systemID='xx:/a' uri='a'/>", "it has no `systemId`"),
        ("<rewriteSystem systemIdStartString='xx:' uri='a'/>", "it has no `rewritePrefix`"),
        ("<System systemId='xx:/a' uri='a'/>", "no such kind of entry"),
        ("<system systemId='xx:/a' uri='file://host/a'/>", "another host"),
    ];
    for (entry, cause) in cases {
        let home = folder(&[("c.xml", &catalog(&format!("<uri name='u' uri='u'/>\n{entry}")))]);
        let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap();
        let outcome = read(&home, "SYSTEM 'xx:/a'", &PolicyResolver::default().catalog(catalog));
        assert_fails(outcome, &["line 2", "c.xml", cause]);
    }
}

#[test]
fn a_relative_id_is_looked_up_as_the_file_url_that_it_comes_to() {
    let entries = "<systemSuffix systemIdSuffix='/in/a é%25.dtd' uri='stock.dtd'/>
        <delegateSystem systemIdStartString='file:///' catalog='files.xml'/>";
    let home = folder(&[
        ("c.xml", &catalog(entries)),
        ("files.xml", &catalog("<systemSuffix systemIdSuffix='/b.dtd' uri='stock.dtd'/>")),
        ("stock.dtd", "<!ELEMENT stock ANY>"),
    ]);
    let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap();
    let resolver = PolicyResolver::default().fallback_catalog(catalog);
    for id in ["a é%25.dtd", "../in/a%20%C3%A9%25.dtd", "b.dtd"] {
        assert_eq!(read(&home, &format!("SYSTEM '{id}'"), &resolver).unwrap(), "stock");
    }
}

#[test]
fn a_catalogued_dtd_in_any_encoding_finds_its_modules_outside_the_root() {
    let (home, catalog) = library();
    let text = format!("<?xml encoding='ISO-8859-1'?>{}", including("é.mod"));
    let bytes: Vec<_> = text.chars().map(|c| c as u8).collect();
    fs::write(home.path().join("lib/dtd/a.dtd"), bytes).unwrap();
    fs::write(home.path().join("lib/dtd/é.mod"), "<!ELEMENT accented ANY>").unwrap();
    let policy = LoadPolicy::new().root(home.path().join("in")).unwrap();
    let resolver = PolicyResolver::new(policy).catalog(catalog);
    assert_eq!(read(&home, "PUBLIC 'DTD' 'a'", &resolver).unwrap(), "accented");
}

#[test]
fn a_failure_gives_the_address_once() {
    let error = read(&folder(&[]), "SYSTEM 'xx:/a'", &PolicyResolver::default()).unwrap_err();
    assert_eq!(error.message().matches("xx:/a").count(), 1, "{error}");
}

#[test]
fn a_failure_tells_of_an_entry_that_matches_but_is_for_uris() {
    let cases = [
        ("<uri name='xx:/d/a' uri='a'/>", "`uri`", "<system systemId"),
        (
            "<rewriteURI uriStartString='xx:/d' rewritePrefix='.'/>",
            "`rewriteURI`",
            "<rewriteSystem",
        ),
        ("<uriSuffix uriSuffix='/a' uri='a'/>", "`uriSuffix`", "<systemSuffix"),
        ("<delegateURI uriStartString='xx:/d' catalog='a'/>", "`delegateURI`", "<delegateSystem"),
    ];
    for (entry, written, advised) in cases {
        let home = folder(&[("c.xml", &catalog(entry))]);
        let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap();
        let resolver = PolicyResolver::default().catalog(catalog);
        assert_fails(read(&home, "SYSTEM 'xx:/d/a'", &resolver), &["c.xml", written, advised]);
        let other = read(&home, "SYSTEM 'xx:/other'", &resolver).unwrap_err();
        assert!(!other.message().contains("c.xml"), "{other}");
    }
}

#[test]
fn an_id_that_is_empty_or_has_a_fragment_is_told_as_such() {
    let (home, _) = library();
    let cases = [
        ("PUBLIC 'P' ''", "map the public id"),
        ("SYSTEM ' '", "system id is empty"),
        ("SYSTEM 'edited.dtd#top'", "fragment"),
    ];
    for (id, cause) in cases {
        assert_fails(read(&home, id, &PolicyResolver::default()), &[cause]);
    }
}
