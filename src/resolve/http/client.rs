//! One request, to a host that the policy allows. Redirects are left to the caller.

use std::collections::HashMap;
use std::io;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use ureq::config::Config;
use ureq::http::{Response, Uri};
use ureq::tls::TlsConfig;
use ureq::unversioned::resolver::{DefaultResolver, ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::NextTimeout;
use ureq::{Agent, Body, Proxy};

use super::network::Network;
use super::transport::{StrictConnector, is_hang_up};
use super::{failures, hosts};
use crate::resolve::failure::about;

const USER_AGENT: &str = concat!(env!("CARGO_PKG_NAME"), "/", env!("CARGO_PKG_VERSION"));
const ACCEPT: &str =
    "application/xml-dtd, application/xml-external-parsed-entity, application/xml, */*;q=0.5";

pub(super) struct Client {
    pub(super) network: Network,
    /// One for each way out, made when it is first needed.
    agents: Mutex<HashMap<Option<Proxy>, Agent>>,
}

impl Client {
    pub(super) fn new(network: Network) -> Self {
        Self { network, agents: Mutex::default() }
    }

    /// The response to `url`, whose body too must have ended by `deadline`.
    pub(super) fn get(&self, url: &str, deadline: Instant) -> io::Result<Response<Body>> {
        let (uri, host) = self.network.admit(url)?;
        let proxy = self.network.proxies.choose(uri.scheme_str().unwrap_or_default(), &host)?;
        let agent = self.agent(proxy.clone());
        let call = || {
            let time_left = deadline.saturating_duration_since(Instant::now());
            agent.get(&uri).config().timeout_global(Some(time_left)).build().call()
        };
        let response = match call() {
            // A server may close a kept connection just as it is used again (RFC 9112, 9.3.1).
            Err(ureq::Error::Io(cause)) if is_hang_up(&cause) => call(),
            response => response,
        };
        response.map_err(|error| {
            let cause = self.network.explain(error);
            match proxy {
                Some(proxy) => about(
                    format_args!("through the proxy {}:{}", proxy.host(), proxy.port()),
                    cause,
                ),
                None => cause,
            }
        })
    }

    fn agent(&self, proxy: Option<Proxy>) -> Agent {
        let mut agents = self.agents.lock().unwrap_or_else(PoisonError::into_inner);
        agents.entry(proxy).or_insert_with_key(|proxy| self.new_agent(proxy.clone())).clone()
    }

    fn new_agent(&self, proxy: Option<Proxy>) -> Agent {
        let network = &self.network;
        // With a proxy, the only name that is looked up is the proxy's own.
        let any_address = network.allow_private || proxy.is_some();
        let wait = Some(network.timeout);
        let config = Config::builder()
            .proxy(proxy)
            .max_redirects(0)
            .http_status_as_error(false)
            .user_agent(USER_AGENT)
            .accept(ACCEPT)
            .tls_config(TlsConfig::builder().root_certs(network.roots.clone()).build())
            .timeout_resolve(wait)
            .timeout_connect(wait)
            .timeout_per_read(wait)
            .timeout_per_write(wait)
            .build();
        let (connector, names) = (StrictConnector::default(), DefaultResolver::default());
        if any_address {
            return Agent::with_parts(config, connector, names);
        }
        Agent::with_parts(config, connector, PublicOnly(names))
    }
}

/// Keeps only the public addresses of a name. ureq connects to the very addresses that this gives,
/// so a name cannot change its meaning between the check and the connection.
#[derive(Debug)]
struct PublicOnly<R>(R);

impl<R: Resolver> Resolver for PublicOnly<R> {
    fn resolve(
        &self,
        uri: &Uri,
        config: &Config,
        timeout: NextTimeout,
    ) -> Result<ResolvedSocketAddrs, ureq::Error> {
        let all = self.0.resolve(uri, config, timeout)?;
        let mut public = self.empty();
        all.iter().filter(|one| hosts::is_public(one.ip())).for_each(|&one| public.push(one));
        match all.first() {
            Some(first) if public.is_empty() => Err(failures::address_refused(first.ip()).into()),
            _ => Ok(public),
        }
    }
}

/// The public API cannot reach this without a real look-up.
#[cfg(test)]
mod tests {
    use std::net::{IpAddr, SocketAddr};

    use super::*;

    #[derive(Debug)]
    struct Answers(&'static [&'static str]);

    impl Resolver for Answers {
        fn resolve(
            &self,
            _: &Uri,
            _: &Config,
            _: NextTimeout,
        ) -> Result<ResolvedSocketAddrs, ureq::Error> {
            let mut all = self.empty();
            self.0.iter().for_each(|ip| all.push(SocketAddr::new(ip.parse().unwrap(), 80)));
            Ok(all)
        }
    }

    fn kept(answers: &'static [&'static str]) -> Result<Vec<IpAddr>, ureq::Error> {
        let (uri, config) = (Uri::from_static("http://shop.example/"), Config::default());
        let kept = PublicOnly(Answers(answers)).resolve(&uri, &config, NextTimeout::default())?;
        Ok(kept.iter().map(SocketAddr::ip).collect())
    }

    #[test]
    fn a_name_leads_only_to_its_public_addresses() {
        let mixed = kept(&["10.0.0.1", "11.0.0.1", "::1"]).unwrap();
        assert_eq!(mixed, [IpAddr::from([11, 0, 0, 1])]);
        let refusal = kept(&["10.0.0.1", "::ffff:127.0.0.1"]).unwrap_err().into_io();
        assert_eq!(refusal.kind(), io::ErrorKind::PermissionDenied);
        assert!(refusal.to_string().contains("10.0.0.1"), "{refusal}");
    }
}
