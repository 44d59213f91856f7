//! The authorities that are trusted, and what to say when a secure connection fails.

use std::io::{self, ErrorKind};

use rustls::{CertificateError, RootCertStore};
use ureq::tls::{PemItem, RootCerts, parse_pem};

use crate::resolve::failure::failure;
use crate::text::printable::Short;

const NAME_THE_AUTHORITY: &str = "if you trust the server, name the certificate of whoever signed \
                                  it with `--ca-file` (in Rust, `LoadPolicy::ca_certificates`)";
const ONLY_THE_OWNER: &str = "only the server's owner can mend that; meanwhile, map the address to a local copy with `--catalog`";
const CHECK_THE_CLOCK: &str =
    "check this computer's clock, or map the address to a local copy with `--catalog`";

/// The certificates in `pem`. Each is tried here, since ureq drops in silence any that it cannot use.
pub(crate) fn authorities(pem: &[u8]) -> io::Result<RootCerts> {
    let invalid = |why: String| io::Error::new(ErrorKind::InvalidData, why);
    let mut certificates = Vec::new();
    for item in parse_pem(pem) {
        let item = item.map_err(|_| {
            invalid(
                "it is damaged: expected Base64 between each BEGIN line and its END line".into(),
            )
        })?;
        let PemItem::Certificate(certificate) = item else { continue };
        if RootCertStore::empty().add(certificate.der().into()).is_err() {
            let number = certificates.len() + 1;
            return Err(invalid(format!("its certificate {number} is damaged, or is not X.509")));
        }
        certificates.push(certificate);
    }
    if certificates.is_empty() {
        return Err(invalid("it holds no PEM certificate".into()));
    }
    Ok(RootCerts::new_with_certs(&certificates))
}

/// `error` in the user's words.
pub(super) fn explain(error: &rustls::Error) -> io::Error {
    let (why, help) = match error {
        rustls::Error::InvalidCertificate(fault) => {
            let (why, help) = certificate_fault(fault);
            (format!("the server's certificate {why}"), help)
        }
        rustls::Error::InvalidMessage(_) => (
            "the server's answer is not TLS".into(),
            "check the port, and whether the address should start with `http:`",
        ),
        rustls::Error::AlertReceived(alert) => (
            format!("the server refused a secure connection, with the alert {alert:?}"),
            ONLY_THE_OWNER,
        ),
        other => (format!("the secure connection failed: {other}"), ONLY_THE_OWNER),
    };
    failure(ErrorKind::InvalidData, why, help)
}

/// What is wrong with a certificate, and what would help. Another authority helps only with the first.
fn certificate_fault(fault: &CertificateError) -> (String, &'static str) {
    use CertificateError as E;
    let (why, help) = match fault {
        // A bad signature is what an authority with the right name and another key gives.
        E::UnknownIssuer | E::BadSignature => {
            ("is self-signed, or signed by an authority that is not trusted", NAME_THE_AUTHORITY)
        }
        E::NotValidForNameContext { expected, presented } => {
            let why = wrong_name(&expected.to_str(), presented);
            return (why, "check the address: its host must be one that the certificate names");
        }
        E::Expired | E::ExpiredContext { .. } => ("has expired", CHECK_THE_CLOCK),
        E::NotValidYet | E::NotValidYetContext { .. } => ("is not valid yet", CHECK_THE_CLOCK),
        E::BadEncoding => ("is damaged", ONLY_THE_OWNER),
        E::InvalidPurpose | E::InvalidPurposeContext { .. } => {
            ("is not meant for a server", ONLY_THE_OWNER)
        }
        E::UnsupportedSignatureAlgorithmContext { .. }
        | E::UnsupportedSignatureAlgorithmForPublicKeyContext { .. } => {
            ("is signed by a method that is too weak, or unknown", ONLY_THE_OWNER)
        }
        // rustls gives the rarer faults only by the names that its verifier has for them.
        E::Other(other) => match other.to_string().as_str() {
            "CaUsedAsEndEntity" => (
                "is an authority's own, as a self-signed one often is, and cannot stand for a host",
                "the server needs one made with `basicConstraints=CA:FALSE`, which you can then \
                 trust with `--ca-file` (in Rust, `LoadPolicy::ca_certificates`)",
            ),
            "UnsupportedCertVersion" => ("is older than X.509 version 3", ONLY_THE_OWNER),
            name => return (format!("breaks a rule of X.509 ({name})"), ONLY_THE_OWNER),
        },
        other => return (format!("cannot be accepted ({other})"), ONLY_THE_OWNER),
    };
    (why.into(), help)
}

/// Each of `presented` is written as `DnsName("a.example")` or `IpAddress(::1)`.
fn wrong_name(expected: &str, presented: &[String]) -> String {
    let bare = presented.iter().map(|name| {
        name.split_once('(').map_or(name.as_str(), |(_, name)| name.trim_matches(['"', ')']))
    });
    let names = bare.collect::<Vec<_>>().join(", ");
    if names.is_empty() {
        return format!("is not valid for name {expected}: it has no subjectAltName");
    }
    format!("is not valid for name {expected}, only for {}", Short(&names))
}
