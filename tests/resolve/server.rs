//! Servers on loopback, which write whatever a test tells them to.

use std::io::{self, Read, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::thread;

use rustls::pki_types::PrivateKeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

/// A host that only a proxy can serve: its label is too long for DNS, so it is never looked up.
pub(crate) fn unnameable() -> String {
    format!("{}.invalid", "x".repeat(70))
}

pub(crate) trait Duplex: Read + Write {}
impl<T: Read + Write> Duplex for T {}

/// Answers the request for a path.
pub(crate) trait Site:
    Fn(&str, &mut dyn Duplex) -> io::Result<()> + Send + Sync + 'static
{
}
impl<F: Fn(&str, &mut dyn Duplex) -> io::Result<()> + Send + Sync + 'static> Site for F {}

pub(crate) struct Server {
    scheme: &'static str,
    pub(crate) port: u16,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    pub(crate) fn http(
        site: impl Fn(&str, &mut dyn Duplex) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::start(None, site)
    }

    /// Gives `text` for any path.
    pub(crate) fn of(text: &str) -> Self {
        let text = text.to_owned();
        Self::http(move |_, out| ok(out, &text))
    }

    /// Gives `text` over TLS. Also returns the private authority that signed for `host`, in PEM.
    pub(crate) fn https(host: &str, text: &'static str) -> (Self, String) {
        let mut authority = rcgen::CertificateParams::default();
        authority.is_ca = rcgen::IsCa::Ca(rcgen::BasicConstraints::Unconstrained);
        authority.distinguished_name.push(rcgen::DnType::CommonName, "a private authority");
        let [authority_key, key] = [(); 2].map(|()| rcgen::KeyPair::generate().unwrap());
        let authority = rcgen::CertifiedIssuer::self_signed(authority, authority_key).unwrap();
        let leaf = rcgen::CertificateParams::new([host.to_owned()]).unwrap();
        let leaf = leaf.signed_by(&key, &authority).unwrap();
        (Self::presenting(&leaf, &key, move |_, out| ok(out, text)), authority.pem())
    }

    /// Serves over TLS with `certificate`. It hangs up without a closure alert.
    pub(crate) fn presenting(
        certificate: &rcgen::Certificate,
        key: &rcgen::KeyPair,
        site: impl Fn(&str, &mut dyn Duplex) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let key = PrivateKeyDer::Pkcs8(key.serialize_der().into());
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![certificate.der().clone()], key);
        Self::start(Some(Arc::new(config.unwrap())), site)
    }

    /// A proxy that forwards nothing, and itself gives `text` inside each tunnel.
    pub(crate) fn proxy(text: &'static str) -> Self {
        Self::http(move |_, tunnel| {
            tunnel.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
            head(tunnel)?;
            ok(tunnel, text)
        })
    }

    fn start(tls: Option<Arc<ServerConfig>>, site: impl Site) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let scheme = if tls.is_some() { "https" } else { "http" };
        let port = listener.local_addr().unwrap().port();
        let (requests, site) = (Arc::<Mutex<Vec<String>>>::default(), Arc::new(site));
        let log = Arc::clone(&requests);
        thread::spawn(move || {
            for socket in listener.incoming().flatten() {
                let (tls, site, log) = (tls.clone(), Arc::clone(&site), Arc::clone(&log));
                thread::spawn(move || {
                    let mut stream: Box<dyn Duplex> = match tls.map(ServerConnection::new) {
                        Some(tls) => Box::new(StreamOwned::new(tls.unwrap(), socket)),
                        None => Box::new(socket),
                    };
                    let head = head(&mut *stream)?;
                    log.lock().unwrap().push(head.clone());
                    site(head.split(' ').nth(1).unwrap(), &mut *stream)?;
                    stream.flush()
                });
            }
        });
        Self { scheme, port, requests }
    }

    pub(crate) fn url(&self, path: &str) -> String {
        format!("{}://127.0.0.1:{}{path}", self.scheme, self.port)
    }

    /// The heads of the requests so far.
    pub(crate) fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

fn head(stream: &mut dyn Duplex) -> io::Result<String> {
    let (mut head, mut byte) = (String::new(), [0]);
    while !head.ends_with("\r\n\r\n") {
        stream.read_exact(&mut byte)?;
        head.push(byte[0].into());
    }
    Ok(head)
}

/// Writes a head. `rest` is the status and any fields, on lines.
pub(crate) fn begin(out: &mut dyn Duplex, rest: &str) -> io::Result<()> {
    let rest = rest.replace('\n', "\r\n");
    out.write_all(format!("HTTP/1.1 {rest}\r\nConnection: close\r\n\r\n").as_bytes())
}

pub(crate) fn respond(out: &mut dyn Duplex, rest: &str, body: &[u8]) -> io::Result<()> {
    begin(out, &format!("{rest}\nContent-Length: {}", body.len()))?;
    out.write_all(body)
}

pub(crate) fn ok(out: &mut dyn Duplex, text: &str) -> io::Result<()> {
    respond(out, "200 OK", text.as_bytes())
}

pub(crate) fn redirect(out: &mut dyn Duplex, to: &str) -> io::Result<()> {
    respond(out, &format!("302 Found\nLocation: {to}"), b"moved")
}

/// Says nothing more until the client hangs up.
pub(crate) fn stall(out: &mut dyn Duplex) -> io::Result<()> {
    out.read(&mut [0]).map(drop)
}
