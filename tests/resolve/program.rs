//! The program's flags and variables for catalogs and the network.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use super::server::{Server, stall};
use super::{catalog, including};
use crate::support::folder;

const FOUND: &str = "<!ELEMENT found ANY>";

/// Runs `dtd events` in `home` with no variables but `variables`, and checks its exit status and
/// that it prints all the `words`.
#[track_caller]
fn check(home: &TempDir, variables: &[(&str, &str)], arguments: &str, status: i32, words: &[&str]) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    command.arg("events").args(arguments.split(' ')).current_dir(home).env_clear();
    // Windows has no sockets without it.
    command.envs(std::env::var_os("SystemRoot").map(|root| ("SystemRoot", root)));
    let output = command.env("XML_CATALOG_FILES", "").envs(variables.to_vec()).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{arguments}: {printed}");
    assert!(words.iter().all(|word| printed.contains(word)), "{arguments}: {printed}");
}

fn catalogued() -> TempDir {
    folder(&[
        ("in/local.xml", "<!DOCTYPE a PUBLIC 'P' 'edited.dtd'>"),
        ("in/absent.xml", "<!DOCTYPE a PUBLIC 'P' 'absent.dtd'>"),
        ("in/edited.dtd", "<!ELEMENT edited ANY>"),
        ("lib/a.dtd", &including("m.mod")),
        ("lib/m.mod", FOUND),
        ("c.xml", &catalog("<public publicId='P' uri='lib/a.dtd'/>")),
        ("my c.xml", &catalog("<nextCatalog catalog='c.xml'/>")),
        ("none.xml", &catalog("")),
    ])
}

#[test]
fn named_catalogs_come_first_and_must_be_readable() {
    let home = catalogued();
    check(&home, &[], "--catalog none.xml --catalog c.xml in/local.xml", 0, &["found"]);
    check(&home, &[], "--catalog c.xml --root in in/local.xml", 0, &["found"]);
    check(&home, &[], "--catalog c.xml --prefer-system in/local.xml", 0, &["edited ANY"]);
    let path = home.path().join("c.xml").display().to_string().replace(' ', "%20");
    let call = format!("--catalog file:/{} in/local.xml", path.trim_start_matches('/'));
    check(&home, &[], &call, 0, &["found"]);
    check(&home, &[], "--catalog http://localhost/c.xml in/local.xml", 1, &["not a local file"]);
    check(&home, &[], "--catalog gone.xml --no-external in/edited.dtd", 1, &["gone.xml"]);
    check(&home, &[("XML_CATALOG_FILES", "c.xml")], "--catalog none.xml in/absent.xml", 1, &[]);
}

#[test]
fn the_environments_catalogs_serve_only_what_is_not_a_local_file() {
    let home = catalogued();
    let listed = |files| [("XML_CATALOG_FILES", files)];
    let url = format!("none.xml  file://{}", home.path().join("c.xml").display());
    for files in ["c.xml", "my c.xml", "none.xml my%20c.xml", &url] {
        check(&home, &listed(files), "in/local.xml", 0, &["edited ANY"]);
        check(&home, &listed(files), "--root in in/absent.xml", 0, &["found"]);
    }
    check(&home, &listed(""), "in/absent.xml", 1, &["absent.dtd"]);
    check(&home, &listed("gone.xml"), "in/local.xml", 0, &["edited ANY"]);
    check(&home, &listed("gone.xml"), "in/absent.xml", 1, &["gone.xml", "XML_CATALOG_FILES"]);
    check(&home, &listed("none.xml:c.xml"), "in/absent.xml", 1, &["spaces between"]);
    check(&home, &listed("c.xml"), "--prefer-system in/absent.xml", 1, &["absent.dtd"]);
}

#[test]
fn an_unreadable_catalog_in_the_environment_is_passed_over_with_a_warning() {
    let home = catalogued();
    for bad in ["gone.xml", "lib", "lib/m.mod", "xx:/c.xml", "file://host/c.xml"] {
        for files in [format!("{bad} c.xml"), format!("c.xml {bad}")] {
            let words = ["found ANY", "warning", bad, "XML_CATALOG_FILES"];
            check(&home, &[("XML_CATALOG_FILES", &files)], "in/absent.xml", 0, &words);
        }
    }
}

#[test]
fn a_url_is_asked_for_as_it_is_typed() {
    let server = Server::of(FOUND);
    let call = server.url("/%7e?f[]=%2f --allow-network --allow-private");
    check(&folder(&[]), &[], &call, 0, &["found"]);
    assert!(server.requests()[0].starts_with("GET /%7e?f[]=%2f "), "{:?}", server.requests());
}

#[test]
fn a_url_is_fetched_only_as_far_as_the_flags_allow() {
    let server = Server::of(FOUND);
    let url = server.url("/a.dtd");
    let home = folder(&[
        ("a.xml", &format!("<!DOCTYPE a SYSTEM '{url}'>")),
        ("c.xml", &catalog(&format!("<system systemId='{url}' uri='copy.dtd'/>"))),
        ("copy.dtd", "<!ELEMENT copy ANY>"),
    ]);
    let run = |flags: &str, status, words: &[&str]| {
        for file in ["a.xml", &url] {
            check(&home, &[], format!("{file} {flags}").trim(), status, words);
        }
    };
    let open = "--allow-network --allow-private";
    run("", 1, &[&url, "--catalog", "--allow-network"]);
    run("--allow-network", 1, &[&url, "--allow-private"]);
    run(&format!("{open} --allow-domain localhost"), 1, &["--allow-domain 127.0.0.1"]);
    run("--catalog c.xml", 0, &["copy ANY"]);
    assert_eq!(server.requests(), [""; 0]);
    run(&format!("{open} --allow-domain localhost --allow-domain 127.0.0.1"), 0, &["found"]);
    run(&format!("{open} --max-download 5"), 1, &["limit of 5 bytes"]);
    check(&home, &[], &format!("{url} {open} --no-external"), 0, &["found"]);
}

#[test]
fn a_wrong_flag_is_a_wrong_call() {
    let home = folder(&[("a.dtd", FOUND)]);
    let calls = [
        ("--allow-private", "--allow-network"),
        ("--allow-domain localhost", "--allow-network"),
        ("--allow-network --allow-domain http://localhost", "no scheme"),
        ("--timeout 0", "above 0"),
        ("--ca-file a.dtd", "no PEM certificate"),
        ("--root gone", "gone"),
    ];
    for (flags, word) in calls {
        check(&home, &[], &format!("a.dtd {flags}"), 2, &[word]);
    }
}

#[test]
fn time_limits_and_a_private_authority_can_be_given() {
    let home = folder(&[]);
    let silent = Server::http(|_, out| stall(out)).url("/ --allow-network --allow-private");
    check(&home, &[], &format!("{silent} --timeout 0.1"), 1, &["within 100ms"]);
    check(&home, &[], &format!("{silent} --max-download-time 0.1"), 1, &["limit of 100ms"]);
    let (server, authority) = Server::https("127.0.0.1", FOUND);
    fs::write(home.path().join("ca.pem"), authority).unwrap();
    let call = server.url("/ --allow-network --allow-private");
    check(&home, &[], &call, 1, &["--ca-file"]);
    check(&home, &[], &format!("{call} --ca-file ca.pem"), 0, &["found"]);
}

#[test]
fn the_environment_chooses_the_proxy() {
    let (home, proxy) = (folder(&[]), Server::proxy("<!ELEMENT proxied ANY>").url(""));
    let call = Server::of(FOUND).url("/ --allow-network --allow-private");
    let cases = [
        ("http_proxy", ("no_proxy", "localhost, 127.0.1.0/24"), "proxied"),
        ("HTTP_PROXY", ("http_proxy", ""), "proxied"),
        ("all_proxy", ("no_proxy", ""), "proxied"),
        ("https_proxy", ("no_proxy", ""), "found"),
        ("http_proxy", ("no_proxy", "localhost, 127.0.0.1"), "found"),
        ("http_proxy", ("NO_PROXY", "127.0.0.0/8"), "found"),
        ("http_proxy", ("no_proxy", "*"), "found"),
        ("HTTP_PROXY", ("REQUEST_METHOD", "GET"), "found"),
    ];
    for (name, other, expected) in cases {
        check(&home, &[other, (name, &proxy)], &call, 0, &[expected]);
    }
    let socks = proxy.replace("http", "socks5");
    check(&home, &[("all_proxy", &socks)], &call, 1, &["all_proxy", "HTTP or HTTPS proxy"]);
}
