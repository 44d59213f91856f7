//! What a response's fields and its end mean for its body.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::sync::mpsc;
use std::thread;

use dtdstream::{HttpResolver, Options, Reader, Request, Resolver, Result};

use super::network::{FOUND, fetch, gzip, open};
use super::server::{Server, respond};
use super::{assert_fails, elements};

fn served(fields: &str, body: &[u8]) -> String {
    let (head, body) = (format!("200 OK\n{fields}"), body.to_vec());
    Server::http(move |_, out| respond(out, &head, &body)).url("/")
}

#[test]
fn gzip_is_known_by_any_of_its_names() {
    let once = gzip(FOUND.as_bytes());
    let twice = gzip(&once);
    let cases = [
        ("x-gzip", &once),
        ("GZIP", &once),
        ("identity, X-Gzip,", &once),
        ("identity\nContent-Encoding: gzip", &once),
        ("gzip, gzip", &twice),
    ];
    for (coding, body) in cases {
        let field = format!("Content-Encoding: {coding}");
        assert_eq!(fetch(&served(&field, body), open()).unwrap(), "found", "{coding}");
        assert_fails(fetch(&served(&field, &body[..body.len() - 4]), open()), &["cut off"]);
        assert_fails(fetch(&served(&field, body), open().max_download(19)), &["--max-download"]);
    }
    assert_fails(fetch(&served("Content-Encoding: GZIP, br", &once), open()), &["`br`"]);
    let thrice = served("Content-Encoding: gzip, gzip, gzip", &gzip(&twice));
    assert_fails(fetch(&thrice, open()), &["3 times"]);
}

#[test]
fn only_the_charset_parameter_gives_the_charset() {
    let (latin1, utf8) = (&b"<!ELEMENT \xE9 ANY>"[..], "<!ELEMENT é ANY>".as_bytes());
    let cases = [
        (r#"a="; charset=latin1""#, utf8),
        (r#"a="\"; charset=latin1""#, utf8),
        ("x-charset=latin1", utf8),
        (r#"charset="""#, utf8),
        (r#"a=";charset=utf-8;"; charset=latin1"#, latin1),
        (r#"a="\\";; charset="lat\in1""#, latin1),
    ];
    for (parameters, body) in cases {
        let url = served(&format!("Content-Type: text/xml; {parameters}"), body);
        assert_eq!(fetch(&url, open()).unwrap(), "é", "{parameters}");
    }
}

#[test]
fn a_web_page_is_told_by_its_content() {
    let text = |kind: &str, body: &str| -> Result<String> {
        let url = served(&format!("Content-Type: {kind}"), body.as_bytes());
        let resource = HttpResolver::new(open()).resolve(&Request::new(&url))?;
        Ok(std::io::read_to_string(resource.unwrap())?)
    };
    let xhtml = "<html lang='en' xmlns='http://www.w3.org/1999/xhtml'/>";
    let xml = [
        ("text/html", FOUND),
        ("text/html", "\n%module;"),
        ("text/html", "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'xhtml11.dtd'><html/>"),
        ("text/html", "<!DOCTYPE html [<!ELEMENT html ANY>]><html/>"),
        ("text/html", xhtml),
        ("text/html", &format!("<!DOCTYPE html>\n{xhtml}")),
        ("application/xml", "<html><body/></html>"),
    ];
    for (kind, body) in xml {
        assert_eq!(text(kind, body).unwrap(), body);
    }
    let pages = [
        ("text/html", "<!doctype html>\n<html lang=en><title>Log in</title>"),
        ("text/html", "404 page not found"),
        ("text/plain", "\u{FEFF}<HTML><BODY>"),
        ("application/xml-dtd", "<!DOCTYPE html><title>"),
    ];
    for (kind, body) in pages {
        assert_fails(text(kind, body), &["HTML page"]);
    }
}

#[test]
fn a_reset_is_not_the_end_of_a_body_that_has_no_length() {
    for is_reset in [false, true] {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/", listener.local_addr().unwrap());
        let (hang_up, told) = mpsc::channel();
        thread::spawn(move || {
            let (mut socket, _) = listener.accept().unwrap();
            // Closing with part of the request unread resets the connection.
            let wanted = if is_reset { &b"GET"[..] } else { b"\r\n\r\n" };
            let (mut request, mut byte) = (Vec::new(), [0]);
            while !request.ends_with(wanted) {
                socket.read_exact(&mut byte).unwrap();
                request.extend(byte);
            }
            socket.write_all(format!("HTTP/1.1 200 OK\r\n\r\n{FOUND}").as_bytes()).unwrap();
            told.recv()
        });
        let reader = Reader::from_uri(&url, Options::new().resolver(HttpResolver::new(open())));
        hang_up.send(()).unwrap();
        match elements(reader.unwrap()) {
            outcome if is_reset => assert_fails(outcome, &["cut off"]),
            outcome => assert_eq!(outcome.unwrap(), "found"),
        }
    }
}
