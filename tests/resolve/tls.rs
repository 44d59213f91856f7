//! Certificates, and secure connections that fail.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::thread;

use dtdstream::LoadPolicy;
use rcgen::{BasicConstraints, Certificate, CertificateParams, IsCa, KeyPair, date_time_ymd};

use super::assert_fails;
use super::network::{FOUND, fetch, open};
use super::server::{Server, begin, ok};

type Change = fn(&mut CertificateParams);

fn self_signed(host: &str, change: Change) -> (Certificate, KeyPair) {
    let mut parameters = CertificateParams::new([host.to_owned()]).unwrap();
    change(&mut parameters);
    let key = KeyPair::generate().unwrap();
    (parameters.self_signed(&key).unwrap(), key)
}

fn trusting(certificate: &Certificate) -> LoadPolicy {
    open().ca_certificates(certificate.pem().as_bytes()).unwrap()
}

#[test]
fn a_self_signed_certificate_is_advised_what_mends_it() {
    let (certificate, key) = self_signed("127.0.0.1", |_| {});
    let url = Server::presenting(&certificate, &key, |_, out| ok(out, FOUND)).url("/");
    assert_fails(fetch(&url, open()), &["self-signed", "--ca-file"]);
    assert_eq!(fetch(&url, trusting(&certificate)).unwrap(), "found");

    let (certificate, key) =
        self_signed("127.0.0.1", |it| it.is_ca = IsCa::Ca(BasicConstraints::Unconstrained));
    let url = Server::presenting(&certificate, &key, |_, out| ok(out, FOUND)).url("/");
    for policy in [open(), trusting(&certificate)] {
        assert_fails(fetch(&url, policy), &["self-signed", "CA:FALSE"]);
    }
}

#[test]
fn a_fault_that_no_authority_would_mend_is_not_advised_one() {
    let cases: [(&str, Change, &str); 4] = [
        ("shop.example", |_| {}, "name 127.0.0.1, only for shop.example"),
        ("127.0.0.1", |it| it.not_after = date_time_ymd(2000, 1, 1), "has expired"),
        ("127.0.0.1", |it| it.not_before = date_time_ymd(4000, 1, 1), "not valid yet"),
        (
            "127.0.0.1",
            |it| it.extended_key_usages = vec![rcgen::ExtendedKeyUsagePurpose::ClientAuth],
            "not meant for a server",
        ),
    ];
    for (host, change, cause) in cases {
        let (certificate, key) = self_signed(host, change);
        let url = Server::presenting(&certificate, &key, |_, out| ok(out, FOUND)).url("/");
        let told = format!("{:#}", fetch(&url, trusting(&certificate)).unwrap_err());
        assert!(told.contains(cause) && !told.contains("--ca-file"), "{told}");
    }
}

#[test]
fn a_damaged_authority_is_an_error_even_beside_a_sound_one() {
    let sound = self_signed("127.0.0.1", |_| {}).0.pem();
    let framed = |text| format!("-----BEGIN CERTIFICATE-----\n{text}\n-----END CERTIFICATE-----\n");
    let mut lines: Vec<_> = sound.lines().collect();
    let unended = lines[..3].join("\n");
    lines.remove(2);
    for damaged in
        [framed("anVuaw=="), framed("not Base64!"), framed(""), lines.join("\n"), unended]
    {
        for pem in [format!("{sound}{damaged}"), damaged] {
            let error = open().ca_certificates(pem.as_bytes()).unwrap_err();
            assert!(error.to_string().contains("damaged"), "{pem}: {error}");
        }
    }
    assert!(open().ca_certificates(format!("# Ours\n{sound}\n{sound}").as_bytes()).is_ok());
}

#[test]
fn a_body_that_has_no_length_needs_the_closure_alert() {
    let (certificate, key) = self_signed("127.0.0.1", |_| {});
    let server = Server::presenting(&certificate, &key, |_, out| {
        begin(out, "200 OK")?;
        out.write_all(FOUND.as_bytes())
    });
    assert_fails(fetch(&server.url("/"), trusting(&certificate)), &["cut off"]);
}

#[test]
fn a_server_that_speaks_plain_http_is_told_as_one() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("https://{}/", listener.local_addr().unwrap());
    thread::spawn(move || {
        let (mut socket, _) = listener.accept()?;
        socket.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n")?;
        socket.read_to_end(&mut Vec::new())
    });
    assert_fails(fetch(&url, open()), &["not TLS", "`http:`"]);
}
