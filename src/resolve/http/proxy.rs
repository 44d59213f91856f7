//! Choosing the proxy for a request.
//!
//! ureq's own reading of the environment takes one proxy for both schemes, and its `no_proxy` does
//! not cover subdomains. This follows the custom of curl and others.

use std::net::IpAddr;
use std::{env, io};

use ureq::{Proxy, ProxyProtocol};

use super::hosts::Host;
use crate::resolve::failure::about;

#[derive(Clone, Debug)]
pub(crate) enum Proxies {
    Environment,
    None,
    Only(Proxy),
}

impl Proxies {
    pub(crate) fn only(url: &str) -> io::Result<Self> {
        parse(url).map(Self::Only)
    }

    pub(super) fn choose(&self, scheme: &str, host: &Host) -> io::Result<Option<Proxy>> {
        match self {
            Self::Environment => from_env(scheme, host),
            Self::None => Ok(None),
            Self::Only(proxy) => Ok(Some(proxy.clone())),
        }
    }
}

/// The error leaves `url` out, because it may hold a password.
fn parse(url: &str) -> io::Result<Proxy> {
    let is_http =
        |proxy: &Proxy| matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https);
    Proxy::new(url).ok().filter(is_http).ok_or_else(|| {
        io::Error::new(io::ErrorKind::InvalidInput, "it is not the URL of an HTTP or HTTPS proxy")
    })
}

fn from_env(scheme: &str, host: &Host) -> io::Result<Option<Proxy>> {
    let exempt = variable("no_proxy").unwrap_or_default().1;
    if exempt.split([',', ' ']).any(|pattern| covers(pattern, host)) {
        return Ok(None);
    }
    let chosen = variable(&format!("{scheme}_proxy")).or_else(|| variable("all_proxy"));
    chosen.map(|(name, url)| parse(&url).map_err(|cause| about(name, cause))).transpose()
}

/// The name and value of a variable, spelled in small letters or else in capitals.
fn variable(name: &str) -> Option<(String, String)> {
    // Under CGI, `HTTP_PROXY` comes from a header of the request.
    let is_safe = |name: &String| name != "HTTP_PROXY" || env::var_os("REQUEST_METHOD").is_none();
    [name.to_owned(), name.to_ascii_uppercase()].into_iter().filter(is_safe).find_map(|name| {
        let value = env::var(&name).ok().filter(|value| !value.is_empty())?;
        Some((name, value))
    })
}

/// Whether an item of `no_proxy` covers `host`. It is `*`, a domain, an address or a block.
fn covers(pattern: &str, host: &Host) -> bool {
    if let (Some((block, bits)), Host::Address(address)) = (pattern.split_once('/'), host) {
        let shared_bits = match (block.parse(), address) {
            (Ok(IpAddr::V4(block)), IpAddr::V4(address)) => {
                (block.to_bits() ^ address.to_bits()).leading_zeros()
            }
            (Ok(IpAddr::V6(block)), IpAddr::V6(address)) => {
                (block.to_bits() ^ address.to_bits()).leading_zeros()
            }
            _ => return false,
        };
        return bits.parse().is_ok_and(|bits: u32| shared_bits >= bits);
    }
    let domain = Host::parse(pattern.trim_start_matches(['*', '.']));
    pattern == "*" || domain.is_some_and(|domain| host.is_within(&domain))
}
