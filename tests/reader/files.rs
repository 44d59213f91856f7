use std::path::Path;

use dtdstream::{ErrorKind, FileResolver, Limit, Options, Reader, Request, Source};

use crate::support::{Reading, folder};

fn load(folder: &Path, id: &str, resolver: FileResolver) -> Reading {
    let options =
        Options::new().resolver(resolver).source(Source::from_path(folder.join("main.dtd")));
    Reading::of(Reader::from_text_with_options(&format!("<!ENTITY % m SYSTEM '{id}'>%m;"), options))
}

#[test]
fn a_file_is_found_however_its_id_is_spelled() {
    let folder = folder(&[("a #1/pièces jointes/100%.mod", "<?found?>")]);
    let base = folder.path().join("a #1");
    let absolute = base.join("pièces jointes/100%.mod").display().to_string().replace('\\', "/");
    let url_path =
        format!("/{}", absolute.trim_start_matches('/').replace('%', "%25").replace('#', "%23"));
    for id in [
        "pièces jointes/100%.mod",
        "pi%C3%A8ces%20jointes/100%25.mod",
        ".\\absent\\..\\pièces jointes\\100%.mod",
        "../a #1/pièces jointes/100%.mod",
        &absolute,
        &format!("file://{url_path}"),
        &format!("FILE://localhost{url_path}"),
        &format!("file:{url_path}"),
    ] {
        assert_eq!(load(&base, id, FileResolver::new()).briefs()[2], "<?found?>", "{id}");
    }
}

#[test]
fn an_id_is_relative_to_where_it_was_declared() {
    let folder = folder(&[
        ("main.dtd", "<!ENTITY % list SYSTEM 'sub/list.ent'>%list;%target;"),
        ("sub/list.ent", "<!ENTITY % target SYSTEM 't.mod'>"),
        ("sub/t.mod", "<?right?>"),
        ("t.mod", "<?wrong?>"),
    ]);
    let read = |options| {
        Reading::of(Reader::from_path(folder.path().join("main.dtd"), options).unwrap()).briefs()
    };
    assert!(read(Options::new().resolver(FileResolver::new())).contains(&"<?right?>".into()));
    assert_eq!(read(Options::new())[1..], ["skipped list not-loaded", "skipped target undeclared"]);
}

#[test]
fn ids_resolve_against_a_uri_as_rfc_3986_says() {
    let base = Source::from_uri("http://a/b/c/d;p?q");
    for (id, expected) in [
        ("g", "http://a/b/c/g"),
        ("../../../g", "http://a/g"),
        ("//g/h", "http://g/h"),
        ("/é x#s", "http://a/%C3%A9%20x"),
        ("HTTPS://B/./g", "https://b/g"),
    ] {
        assert_eq!(Request::new(id).with_base(&base).target().unwrap().as_uri(), Some(expected));
    }
}

#[test]
fn a_file_that_cannot_be_read_is_an_error_that_names_it() {
    let folder = folder(&[("sub/a.mod", "")]);
    for (id, says) in [
        ("absent.mod", "absent.mod: there is no such file"),
        ("sub", "not a regular file"),
        ("file://host/a", "another host"),
    ] {
        let error = load(folder.path(), id, FileResolver::new()).error.unwrap();
        assert!(error.kind() == ErrorKind::Resolve && error.message().contains(says), "{error:?}");
    }
    let error = Reader::from_path(folder.path().join("absent.dtd"), Options::new()).unwrap_err();
    assert_eq!(error.io_error().unwrap().kind(), std::io::ErrorKind::NotFound);
    assert_eq!(
        load(folder.path(), "urn:x:y", FileResolver::new()).briefs()[1],
        "skipped m not-loaded"
    );
}

#[test]
fn an_id_that_windows_would_take_to_the_network_is_refused_everywhere() {
    for id in [
        r"\\host\share\a.mod",
        r"/\host/share/a.mod",
        r"%5C%5Chost\share\a.mod",
        r"\\?\UNC\host\share\a.mod",
        r"\\.\pipe\a",
        r"\??\UNC\host\share\a.mod",
        "/x/../%3F%3F/UNC/host/share/a.mod",
        "file:////host/share/a.mod",
        r"file:\\host\share\a.mod",
    ] {
        let error = Request::new(id).target().unwrap_err();
        assert!(error.to_string().contains("another host"), "{id}: {error}");
    }
}

#[test]
fn a_drive_letter_is_no_scheme() {
    let target = Request::new(r"C:\dtd\.\old\..\a.mod").target().unwrap();
    assert_eq!(target.as_path(), Some(Path::new("C:/dtd/a.mod")));
}

#[test]
fn a_root_confines_the_resolver_and_hides_what_is_outside() {
    let folder = folder(&[("site/in.mod", "<?in?>"), ("site-2/out.mod", ""), ("out.mod", "")]);
    let site = folder.path().join("site");
    let mut outside = vec![
        "../out.mod",
        "../absent.mod",
        "%2E%2E/out.mod",
        "../site-2/out.mod",
        "x/../../out.mod",
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../out.mod", site.join("link.mod")).unwrap();
        std::os::unix::fs::symlink("..", site.join("up")).unwrap();
        outside.extend(["link.mod", "up/out.mod", "up/absent.mod"]);
    }
    let resolver = FileResolver::within(&site).unwrap();
    assert_eq!(load(&site, "../site/in.mod", resolver.clone()).briefs()[2], "<?in?>");
    for id in outside {
        assert!(
            load(&site, id, resolver.clone()).error.unwrap().message().contains("outside"),
            "{id}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_dtd_reached_through_a_link_finds_its_neighbours() {
    let folder = folder(&[("real/dtd/main.dtd", ""), ("real/common.mod", "<?found?>")]);
    std::os::unix::fs::symlink("real/dtd", folder.path().join("link")).unwrap();
    assert_eq!(
        load(&folder.path().join("link"), "../common.mod", FileResolver::new()).briefs()[2],
        "<?found?>"
    );
}

#[test]
fn two_spellings_of_a_file_are_one_entity() {
    let main = "<!ENTITY % a SYSTEM 'm.mod'><!ENTITY % b SYSTEM 'x/../%6D.mod'>%a;%b;";
    let folder = folder(&[("main.dtd", main), ("m.mod", "")]);
    let options = Options::new().resolver(FileResolver::new()).limit(Limit::External, 1);
    assert_eq!(
        Reading::of(Reader::from_path(folder.path().join("main.dtd"), options).unwrap())
            .briefs()
            .len(),
        6
    );
}
