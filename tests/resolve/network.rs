//! HTTP and HTTPS, against servers on loopback.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use dtdstream::{CachingResolver, LoadPolicy, Options, PolicyResolver, Reader, Result};

use super::server::{Server, begin, ok, redirect, respond, stall, unnameable};
use super::{assert_fails, elements, including, load};
use crate::support::{Reading, folder};

pub(crate) const FOUND: &str = "<!ELEMENT found ANY>";

pub(crate) fn open() -> LoadPolicy {
    LoadPolicy::new().allow_http(true).allow_https(true).allow_private(true).no_proxy()
}

pub(crate) fn fetch(url: &str, policy: LoadPolicy) -> Result<String> {
    load(url, PolicyResolver::new(policy))
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_final_url_is_the_base_and_requests_name_us() {
    let server = Server::http(|path, out| match path {
        "/old.dtd" => redirect(out, "v2/a.dtd#top"),
        "/v2/a.dtd" => ok(out, &including("./m é\r\nX: y")),
        _ => ok(out, FOUND),
    });
    assert_eq!(fetch(&server.url("/old.dtd"), open()).unwrap(), "found");
    let last = &server.requests()[2];
    assert!(last.starts_with("GET /v2/m%20%C3%A9%0AX:%20y HTTP/1.1\r\n"), "{last}");
    assert!(last.contains(concat!("dtdstream/", env!("CARGO_PKG_VERSION"))), "{last}");
}

#[test]
fn what_the_policy_refuses_is_never_asked_for() {
    let server = Server::of(FOUND);
    let url = server.url("/a.dtd");
    let cases = [
        (LoadPolicy::new().no_proxy(), "--allow-network"),
        (open().allow_http(false), "allow_http"),
        (open().allow_private(false), "--allow-private"),
        (open().allow_domain("localhost"), "--allow-domain 127.0.0.1"),
    ];
    for (policy, help) in cases {
        assert_fails(fetch(&url, policy), &[&url, help]);
    }
    assert_fails(fetch(&url.replace("//", "//me:word@"), open()), &["password"]);
    assert_eq!(server.requests(), [""; 0]);
}

#[test]
fn the_domains_are_checked_again_at_a_redirect() {
    let other = Server::of(FOUND);
    let there = format!("http://localhost:{}/a.dtd", other.port);
    let to = there.clone();
    let url = Server::http(move |_, out| redirect(out, &to)).url("/");
    let policy = open().allow_domain("127.0.0.1");
    assert_fails(fetch(&url, policy.clone()), &[&url, &there, "not an allowed domain"]);
    assert_eq!(other.requests(), [""; 0]);
    assert_eq!(fetch(&url, policy.allow_domain("localhost")).unwrap(), "found");
}

#[test]
fn redirects_are_capped() {
    let server = Server::http(|path, out| match path {
        "/xxx" => ok(out, FOUND),
        _ => redirect(out, &format!("{path}x")),
    });
    assert_eq!(fetch(&server.url("/"), open().max_redirects(3)).unwrap(), "found");
    assert_fails(fetch(&server.url("/"), open().max_redirects(2)), &["more redirects"]);
}

#[test]
fn one_time_limit_covers_every_redirect() {
    let server = Server::http(|path, out| {
        thread::sleep(Duration::from_millis(100));
        if path == "/xxxxxxxx" { ok(out, FOUND) } else { redirect(out, &format!("{path}x")) }
    });
    let policy = open().max_download_time(Duration::from_millis(500));
    assert_fails(fetch(&server.url("/"), policy), &["--max-download-time"]);
}

#[test]
fn a_redirects_target_is_asked_for_as_it_is_written() {
    let cases: [(&[u8], &str); 10] = [
        (b"/a?f[]=a", "/a?f[]=a"),
        (b"b[1]/a", "/d/b[1]/a"),
        (b"/%7e%2f?s=%7e%2f%41", "/%7e%2f?s=%7e%2f%41"),
        (b"/caf\xE9?\xE9", "/caf%E9?%E9"),
        ("/é a".as_bytes(), "/%C3%A9%20a"),
        (b"/100%?%zz%2", "/100%?%zz%2"),
        (b"/a?{x|y}^\\", "/a?{x|y}^\\"),
        (b"?u=http://a/../b#top", "/d/old?u=http://a/../b"),
        (b"../x/./a//b", "/x/a//b"),
        (b"\\x\\a", "/x/a"),
    ];
    for (location, expected) in cases {
        let server = Server::http(move |path, out| match path {
            "/d/old" => out
                .write_all(&[b"HTTP/1.0 302 Found\r\nLocation: ", location, b"\r\n\r\n"].concat()),
            "/m" => ok(out, FOUND),
            _ => ok(out, &including("/m")),
        });
        assert_eq!(fetch(&server.url("/d/old"), open()).unwrap(), "found");
        assert_eq!(server.requests()[1].split(' ').nth(1), Some(expected));
    }
}

#[test]
fn a_system_id_is_asked_for_as_it_is_written_but_for_the_escapes_of_xml() {
    let server = Server::http(|path, out| match path {
        "/%7e/a?f[]=%2f" => ok(out, &including("m%2e?g[]=%7e|")),
        "/%7e/m%2e?g[]=%7e%7C" => ok(out, FOUND),
        _ => respond(out, "404 Not Found", b""),
    });
    assert_eq!(fetch(&server.url("/%7e/a?f[]=%2f"), open()).unwrap(), "found");
}

#[test]
fn an_empty_id_does_not_fetch_its_base_again() {
    let server = Server::of(&including(""));
    assert_fails(fetch(&server.url("/a.dtd"), open()), &["system id is empty"]);
    assert_eq!(server.requests().len(), 1);
}

#[test]
fn nothing_from_the_network_names_a_local_file() {
    let files = folder(&[("secret", FOUND)]);
    let file = format!("file://{}", files.path().join("secret").display());
    let server = Server::http(move |path, out| match path {
        "/redirect" => redirect(out, &file),
        "/module" => ok(out, &including(&file)),
        _ => ok(out, &format!("<!ENTITY % id \"'{file}'\">")),
    });
    assert_fails(fetch(&server.url("/redirect"), open()), &["not a web address"]);
    assert_fails(fetch(&server.url("/module"), open()), &["may not name a local file"]);
    let local = including(&server.url("/id")) + "<!ENTITY % s SYSTEM %id;>%s;";
    let options = Options::new().resolver(PolicyResolver::new(open()));
    assert_fails(elements(Reader::from_text_with_options(&local, options)), &["may not name"]);
}

#[test]
fn a_bad_response_gives_the_url_and_the_cause() {
    let packed = gzip(FOUND.as_bytes());
    let cases: [(&str, &[u8], &str); 13] = [
        ("403 Forbidden", b"", "403 Forbidden"),
        ("404 Not Found", FOUND.as_bytes(), "404 Not Found"),
        ("503 Service Unavailable", b"", "503"),
        ("204 No Content", b"", "204"),
        ("206 Partial Content", FOUND.as_bytes(), "206"),
        ("301 Moved Permanently", b"", "no location"),
        ("200 OK\nContent-Type: Text/HTML; charset=utf-8", b"Please log in", "HTML page"),
        ("200 OK", b"\n<!DOCTYPE html><title>", "HTML page"),
        ("200 OK\nContent-Length: 99", FOUND.as_bytes(), "cut off"),
        ("200 OK\nTransfer-Encoding: chunked", b"5\r\n<?p?>\r\n", "cut off"),
        ("200 OK\nContent-Encoding: gzip", &packed[..packed.len() - 4], "cut off"),
        ("200 OK\nContent-Encoding: br", b"", "`br`"),
        ("200 OK\nContent-Type: text/xml; charset=runes", FOUND.as_bytes(), "`runes`"),
    ];
    for (head, body, cause) in cases {
        let body = body.to_vec();
        let url = Server::http(move |_, out| begin(out, head).and_then(|()| out.write_all(&body)));
        let url = url.url("/a.dtd");
        assert_fails(fetch(&url, open()), &[&url, cause]);
    }
}

#[test]
fn a_mark_outranks_the_charset_which_outranks_the_declaration() {
    let cases: [(&str, &[u8]); 5] = [
        ("text/xml; charset=iso-8859-1", b"\xEF\xBB\xBF<!ELEMENT \xC3\xA9 ANY>"),
        ("text/xml; charset=runes", b"\xEF\xBB\xBF<!ELEMENT \xC3\xA9 ANY>"),
        (
            "application/xml-dtd;a=b; Charset=\"ISO-8859-1\"",
            b"<?xml encoding='UTF-8'?><!ELEMENT \xE9 ANY>",
        ),
        ("text/xml", b"<?xml encoding='ISO-8859-1'?><!ELEMENT \xE9 ANY>"),
        ("text/xml", b"<!ELEMENT \xC3\xA9 ANY>"),
    ];
    for (kind, body) in cases {
        let head = format!("200 OK\nContent-Type: {kind}");
        let server = Server::http(move |_, out| respond(out, &head, body));
        assert_eq!(fetch(&server.url("/"), open()).unwrap(), "é", "{kind}");
    }
}

#[test]
fn a_slow_body_streams_until_a_time_limit_ends_it() {
    let server = Server::http(|path, out| {
        begin(out, "200 OK")?;
        out.write_all(FOUND.as_bytes())?;
        if path == "/stall" {
            return stall(out);
        }
        loop {
            thread::sleep(Duration::from_millis(10));
            out.write_all(b" ")?;
        }
    });
    let short = Duration::from_secs(1);
    let cases = [
        ("/stall", open().timeout(short).max_download_time(Duration::MAX), "--timeout"),
        ("/drip", open().max_download_time(short), "--max-download-time"),
    ];
    for (path, policy, flag) in cases {
        let options = Options::new().resolver(PolicyResolver::new(policy));
        let reading = Reading::of(Reader::from_uri(&server.url(path), options).unwrap());
        assert_eq!(reading.events.len(), 1);
        assert_fails(reading.error.map_or(Ok(()), Err), &[&server.url(path), flag]);
    }
}

#[test]
fn bytes_are_capped_after_decompression() {
    let server = Server::http(|path, out| match path {
        "/endless" => {
            begin(out, "200 OK")?;
            loop {
                out.write_all(&[b' '; 4096])?;
            }
        }
        _ => respond(
            out,
            "200 OK\nContent-Encoding: gzip",
            &gzip(format!("{FOUND:60000}").as_bytes()),
        ),
    });
    assert_eq!(fetch(&server.url("/packed"), open().max_download(60_000)).unwrap(), "found");
    for url in ["/packed", "/endless"].map(|path| server.url(path)) {
        assert_fails(fetch(&url, open().max_download(59_999)), &[&url, "59999", "--max-download"]);
    }
}

#[test]
fn a_certificate_must_be_trusted_and_for_the_host() {
    let trusting = |pem: &str| open().ca_certificates(pem.as_bytes()).unwrap();
    let (server, authority) = Server::https("127.0.0.1", FOUND);
    let (misnamed, other_authority) = Server::https("localhost", FOUND);
    let url = server.url("/a.dtd");
    assert_fails(fetch(&url, open()), &[&url, "certificate", "--ca-file"]);
    assert_fails(fetch(&url, trusting(&other_authority)), &["certificate"]);
    assert_fails(fetch(&misnamed.url("/"), trusting(&other_authority)), &["not valid for name"]);
    assert_eq!((server.requests().len(), misnamed.requests().len()), (0, 0));
    assert_eq!(fetch(&url, trusting(&authority)).unwrap(), "found");
}

#[test]
fn a_cache_asks_the_server_until_it_has_a_whole_answer() {
    let failed = AtomicBool::new(false);
    let server = Server::http(move |_, out| match failed.swap(true, SeqCst) {
        false => begin(out, "200 OK\nContent-Length: 99").and_then(|()| out.write_all(b"<?p?>")),
        true => ok(out, FOUND),
    });
    let cache = CachingResolver::new(PolicyResolver::new(open()));
    assert_fails(load(&server.url("/"), cache.clone()), &["cut off"]);
    for _ in 0..5 {
        assert_eq!(load(&server.url("/"), cache.clone()).unwrap(), "found");
    }
    assert_eq!(server.requests().len(), 2);
}

#[test]
fn a_connection_that_closes_unanswered_is_tried_once_more() {
    let server = Server::http(|_, _| Ok(()));
    assert_fails(fetch(&server.url("/"), open()), &["cut off"]);
    assert_eq!(server.requests().len(), 2);
}

#[test]
fn a_failure_at_a_proxy_names_it_without_its_password() {
    let proxy = Server::http(|_, out| respond(out, "403 Forbidden", b""));
    let policy = open().proxy(&proxy.url("").replace("//", "//me:secret@")).unwrap();
    let told = fetch(&Server::of(FOUND).url("/"), policy).unwrap_err().to_string();
    assert!(told.contains(&format!("the proxy 127.0.0.1:{}", proxy.port)), "{told}");
    assert!(told.contains("403") && !told.contains("secret"), "{told}");
}

#[test]
fn the_time_limit_ends_a_body_that_never_pauses_and_never_grows() {
    let nothing = gzip(b"").repeat(1000);
    let server = Server::http(move |_, out| {
        begin(out, "200 OK\nContent-Encoding: gzip")?;
        loop {
            out.write_all(&nothing)?;
        }
    });
    let policy = open().max_download_time(Duration::from_millis(200));
    assert_fails(fetch(&server.url("/"), policy), &["limit of 200ms"]);
}

#[test]
fn a_proxy_may_be_private_though_the_host_may_not() {
    let proxy = Server::proxy(FOUND);
    let policy = open().allow_private(false).proxy(&proxy.url("")).unwrap();
    assert_fails(fetch(&proxy.url("/a.dtd"), policy.clone()), &["--allow-private"]);
    assert_eq!(fetch(&format!("http://{}/a.dtd", unnameable()), policy).unwrap(), "found");
    assert!(proxy.requests()[0].starts_with(&format!("CONNECT {}:80 ", unnameable())));
}

#[cfg(feature = "tokio")]
#[tokio::test]
async fn the_async_reader_fetches_a_dtd_and_its_modules() {
    let module = Server::of(FOUND).url("/m.mod");
    let url = Server::of(&including(&module)).url("/a.dtd");
    let options = Options::new().resolver(PolicyResolver::new(open()));
    let reader = dtdstream::AsyncReader::from_uri(&url, options).await.unwrap();
    assert!(reader.into_document().await.unwrap().element("found").is_some());
}
