//! The part of a load policy that concerns the network, and judging a URL by it.

use std::io;
use std::time::Duration;

use ureq::Timeout;
use ureq::http::Uri;
use ureq::tls::RootCerts;

use super::failures;
use super::hosts::Host;
use super::proxy::Proxies;

/// Each field is set by a method of [`LoadPolicy`](crate::LoadPolicy), which describes it.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub(crate) allow_http: bool,
    pub(crate) allow_https: bool,
    /// `None` allows any.
    pub(crate) allowed_domains: Option<Vec<Host>>,
    pub(crate) allow_private: bool,
    /// The longest single wait.
    pub(crate) timeout: Duration,
    pub(crate) max_download_time: Duration,
    /// In bytes, after decompression.
    pub(crate) max_download: u64,
    pub(crate) max_redirects: u32,
    pub(crate) proxies: Proxies,
    /// The authorities whose certificates are trusted.
    pub(crate) roots: RootCerts,
}

impl Default for Network {
    fn default() -> Self {
        Self {
            allow_http: false,
            allow_https: false,
            allowed_domains: None,
            allow_private: false,
            timeout: Duration::from_secs(30),
            max_download_time: Duration::from_secs(300),
            max_download: 64 << 20,
            max_redirects: 10,
            proxies: Proxies::Environment,
            roots: RootCerts::WebPki,
        }
    }
}

impl Network {
    /// Judges `url` by its text. What is judged is the very [`Uri`] that the client is given.
    pub(crate) fn admit(&self, url: &str) -> io::Result<(Uri, Host)> {
        let invalid = |why: &str| io::Error::new(io::ErrorKind::InvalidInput, why);
        let (scheme, allowed) = match url.split_once(':') {
            Some(("http", _)) => ("http", self.allow_http),
            Some(("https", _)) => ("https", self.allow_https),
            _ => return Err(invalid("it is not a web address")),
        };
        if !allowed {
            return Err(failures::scheme_refused(scheme, self.allow_http || self.allow_https));
        }
        let uri = url.parse::<Uri>().map_err(|_| invalid("it is not a valid URL"))?;
        let authority = uri.authority().ok_or_else(|| invalid("it has no host"))?;
        if authority.as_str().contains('@') {
            return Err(invalid("a URL may not hold a user name or a password"));
        }
        if authority.as_str() != authority.host() && authority.port_u16().is_none() {
            return Err(invalid("its port is not valid"));
        }
        let host = Host::parse(authority.host()).ok_or_else(|| {
            invalid("its host is neither a name in ASCII nor an address in the usual form")
        })?;
        if self
            .allowed_domains
            .as_ref()
            .is_some_and(|all| !all.iter().any(|one| host.is_within(one)))
        {
            return Err(failures::domain_refused(&host));
        }
        if !self.allow_private && host.is_plainly_private() {
            return Err(failures::address_refused(&host));
        }
        Ok((uri, host))
    }

    /// The client's `error` in the user's words, with the limit that it passed.
    pub(super) fn explain(&self, error: ureq::Error) -> io::Error {
        match error {
            ureq::Error::Timeout(Timeout::Global) => failures::too_slow(self.max_download_time),
            ureq::Error::Timeout(_) => failures::silent(self.timeout),
            other => failures::explain(other),
        }
    }
}
