//! What may be loaded.

use std::io;
use std::path::Path;
#[cfg(feature = "http")]
use std::{net::IpAddr, time::Duration};

use super::FileResolver;
#[cfg(feature = "http")]
use super::{
    address,
    http::hosts::{self, Host},
    http::network::Network,
    http::proxy::Proxies,
    http::tls,
};

/// As good as for ever, and safe to add to any instant.
#[cfg(feature = "http")]
const LONGEST: Duration = Duration::from_secs(365 * 24 * 60 * 60);

/// What a [`PolicyResolver`](crate::PolicyResolver) may load. By default that is any local file
/// for a DTD, and nothing from the network. A [general entity](crate::Request::is_general_entity)
/// must be under its document's folder or the current one, unless a catalog gives it.
///
/// The settings for the network come with the `http` feature.
///
/// ```
/// use dtdstream::{LoadPolicy, PolicyResolver};
///
/// let resolver = PolicyResolver::new(LoadPolicy::new().root("examples")?);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct LoadPolicy {
    pub(crate) refuse_files: bool,
    /// Opens files, under the root if there is one.
    pub(crate) files: FileResolver,
    #[cfg(feature = "http")]
    pub(super) network: Network,
}

impl LoadPolicy {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// With `false`, the only local files that are loaded are those that a catalog gives.
    pub fn allow_files(mut self, allow: bool) -> Self {
        self.refuse_files = !allow;
        self
    }

    /// Loads only the files under `root`, whatever `..` and symbolic links say, and those that a
    /// catalog gives. For general entities it replaces the document's folder and the current one.
    ///
    /// # Errors
    ///
    /// If `root` is not an existing folder.
    pub fn root(mut self, root: impl AsRef<Path>) -> io::Result<Self> {
        self.files = FileResolver::within(root)?;
        Ok(self)
    }
}

#[cfg(feature = "http")]
impl LoadPolicy {
    /// With `true`, `http:` addresses are fetched.
    pub fn allow_http(mut self, allow: bool) -> Self {
        self.network.allow_http = allow;
        self
    }

    /// With `true`, `https:` addresses are fetched.
    pub fn allow_https(mut self, allow: bool) -> Self {
        self.network.allow_https = allow;
        self
    }

    /// Adds to the list of allowed domains. Until the first call, all are allowed.
    ///
    /// `w3.org` allows `w3.org` and `www.w3.org`, but not `notw3.org`. An IP address allows itself.
    /// What is neither a name in ASCII nor an address allows nothing.
    pub fn allow_domain(mut self, domain: &str) -> Self {
        let host = Host::parse(domain.trim_start_matches('.'));
        self.network.allowed_domains.get_or_insert_default().extend(host);
        self
    }

    /// With `true`, loopback, private, link-local and other addresses that are not on the public
    /// Internet may be connected to.
    ///
    /// Otherwise they are refused after the name is looked up, so no name can lead to one. Behind a
    /// proxy, which may itself have such an address, only the URL's host can be judged.
    pub fn allow_private(mut self, allow: bool) -> Self {
        self.network.allow_private = allow;
        self
    }

    /// The longest wait for a name to be looked up, a connection, or more bytes. 30 s by default.
    pub fn timeout(mut self, time: Duration) -> Self {
        self.network.timeout = time.min(LONGEST);
        self
    }

    /// The longest time for one entity, from the first request through every redirect to the end of
    /// the body. 300 s by default. The body streams, so this includes the time that you take over its
    /// events.
    pub fn max_download_time(mut self, time: Duration) -> Self {
        self.network.max_download_time = time.min(LONGEST);
        self
    }

    /// The most bytes in one response, after decompression. 64 MiB by default.
    pub fn max_download(mut self, bytes: u64) -> Self {
        self.network.max_download = bytes;
        self
    }

    /// The most redirects for one entity. 10 by default.
    pub fn max_redirects(mut self, redirects: u32) -> Self {
        self.network.max_redirects = redirects;
        self
    }

    /// Sends every request through the HTTP proxy at `url`, whatever the environment says. By
    /// default `http_proxy`, `https_proxy`, `all_proxy` and `no_proxy` decide.
    ///
    /// # Errors
    ///
    /// If `url` is not the address of an HTTP or HTTPS proxy.
    pub fn proxy(mut self, url: &str) -> io::Result<Self> {
        self.network.proxies = Proxies::only(url)?;
        Ok(self)
    }

    /// Uses no proxy, whatever the environment says.
    pub fn no_proxy(mut self) -> Self {
        self.network.proxies = Proxies::None;
        self
    }

    /// Trusts the certificates in `pem`, such as a private authority's, in place of the built-in
    /// Mozilla roots.
    ///
    /// # Errors
    ///
    /// If `pem` is malformed, or holds no certificate or a damaged one.
    pub fn ca_certificates(mut self, pem: &[u8]) -> io::Result<Self> {
        self.network.roots = tls::authorities(pem)?;
        Ok(self)
    }

    /// Whether `url` may be fetched, as far as its text can tell. Nothing is looked up.
    ///
    /// ```
    /// let policy = dtdstream::LoadPolicy::new().allow_https(true).allow_domain("w3.org");
    /// assert!(policy.allows_url("https://www.w3.org/a.dtd"));
    /// assert!(!policy.allows_url("https://notw3.org/a.dtd"));
    /// ```
    pub fn allows_url(&self, url: &str) -> bool {
        address::join(None, url).and_then(|url| self.network.admit(url.as_str())).is_ok()
    }

    /// Whether a host that has this address may be connected to.
    pub fn allows_address(&self, address: IpAddr) -> bool {
        self.network.allow_private || hosts::is_public(address)
    }
}
