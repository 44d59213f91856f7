//! Entities in memory, resolvers in turn, and the ready-made resolver with files.

use std::io;
use std::sync::Arc;

use dtdstream::{
    FileResolver, LoadPolicy, MemoryResolver, Options, PolicyResolver, Reader, Request, Resolver,
    Source,
};

use super::{assert_fails, elements, including, load};
use crate::support::folder;

#[test]
fn memory_is_searched_by_target_then_as_written_then_by_public_id() {
    let memory = MemoryResolver::new()
        .entity("mem:/dtd/a.mod", "")
        .entity("a.mod", Vec::new())
        .public_entity(" -//P//DTD \n P//EN", "./p.mod", b"");
    let (near, far) = (Source::from_uri("mem:/dtd/main.dtd"), Source::from_path("x/main.dtd"));
    let found = |request: Request<'_>| {
        memory.resolve(&request).unwrap().map(|found| found.source().as_str().to_owned())
    };
    let public = |id| Request::new(id).with_public_id("-//P//DTD P//EN");
    assert_eq!(found(public("a.mod").with_base(&near)).unwrap(), "mem:/dtd/a.mod");
    assert_eq!(found(public("a.mod").with_base(&far)).unwrap(), "a.mod");
    assert_eq!(found(public("b.mod")).unwrap(), "p.mod");
    assert_eq!(found(Request::new("b.mod")), None);
}

#[test]
fn embedded_modules_find_each_other() {
    let memory = MemoryResolver::new()
        .entity("dtd/main.dtd", including("../shared/m.mod"))
        .entity("shared/m.mod", "<!ELEMENT found ANY>");
    assert_eq!(load("dtd/main.dtd", memory).unwrap(), "found");
}

#[test]
fn the_next_resolver_is_asked_only_for_what_is_passed_by() {
    let one = |id, text: &'static str| MemoryResolver::new().entity(id, text);
    let second: Arc<dyn Resolver> =
        Arc::new(one("a", "<!ELEMENT late ANY>").entity("b", "<!ELEMENT b ANY>"));
    let both = Arc::new(one("a", "<!ELEMENT a ANY>").or(Arc::clone(&second)));
    assert_eq!(load("a", Arc::clone(&both)).unwrap(), "a");
    assert_eq!(load("b", Arc::clone(&both)).unwrap(), "b");
    assert_fails(load("c", both), &["\"c\"", "passed it by"]);
    let failing = |_: &Request<'_>| Err(io::Error::other("worn out"));
    assert_fails(load("b", failing.or(second)), &["worn out"]);
}

#[test]
fn a_uri_needs_a_resolver() {
    assert_fails(Reader::from_uri("mem:/a", Options::new()), &["mem:/a", "no resolver"]);
}

#[test]
fn the_policy_decides_which_files_are_loaded() {
    let files = folder(&[("in/a.dtd", &including("../m.mod")), ("m.mod", "<!ELEMENT m ANY>")]);
    let read = |policy| {
        let options = Options::new().resolver(PolicyResolver::new(policy));
        elements(Reader::from_path(files.path().join("in/a.dtd"), options)?)
    };
    assert_eq!(read(LoadPolicy::new()).unwrap(), "m");
    assert_fails(read(LoadPolicy::new().allow_files(false)), &["m.mod", "allow_files"]);
    assert_fails(read(LoadPolicy::new().root(files.path().join("in")).unwrap()), &["outside"]);
}

#[test]
fn only_the_policy_resolver_refuses_an_unknown_scheme() {
    assert!(FileResolver::new().resolve(&Request::new("urn:x:a")).unwrap().is_none());
    assert_fails(load("urn:x:a", PolicyResolver::default()), &["urn:x:a", "--catalog"]);
}
