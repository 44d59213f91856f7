//! The flags that say where entities may come from.

use std::fs;
use std::io;
use std::net::Ipv6Addr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use dtdstream::{Catalog, LoadPolicy, PolicyResolver, Request, Source};

use crate::failure::{Failure, Outcome};
use crate::message::{Message, Messages};

#[derive(clap::Args)]
#[command(next_help_heading = "Loading")]
pub(super) struct LoadFlags {
    /// Load only files under this folder, and those that a catalog gives
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// Look ids up in this XML catalog first; may be repeated [default: XML_CATALOG_FILES or the
    /// system catalog, for what is not a local file]
    #[arg(long, value_name = "FILE")]
    catalog: Vec<PathBuf>,
    /// Read catalogs as prefer="system" where they do not say
    #[arg(long)]
    prefer_system: bool,
    /// Fetch http: and https: addresses
    #[arg(long)]
    allow_network: bool,
    /// Fetch only from this domain and those under it; may be repeated
    #[arg(long, value_name = "DOMAIN", requires = "allow_network", value_parser = domain)]
    allow_domain: Vec<String>,
    /// Fetch from loopback, private and link-local addresses too
    #[arg(long, requires = "allow_network")]
    allow_private: bool,
    /// Trust the certificates in this PEM file, in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    ca_file: Option<PathBuf>,
    /// The longest wait for a server [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The longest time for one download [default: 300]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    max_download_time: Option<Duration>,
    /// The size of one download, decompressed [default: 64 MiB]
    #[arg(long, value_name = "BYTES", value_parser = crate::size::bytes)]
    max_download: Option<u64>,
}

impl LoadFlags {
    pub(super) fn resolver(&self) -> Outcome<PolicyResolver> {
        let resolver = PolicyResolver::new(self.policy()?);
        if self.catalog.is_empty() {
            let catalog = Catalog::from_env().on_unreadable(|error| {
                Messages::default().print(&Message { is_warning: true, ..Message::from(error) });
            });
            return Ok(resolver.fallback_catalog(catalog.prefer_system(self.prefer_system)));
        }
        let mut paths = Vec::new();
        for name in &self.catalog {
            let on_the_web = || {
                let why =
                    format!("cannot read the catalog {}: it is not a local file", name.display());
                Failure::Input(io::Error::other(why).into())
            };
            paths.push(named(name)?.as_path().ok_or_else(on_the_web)?.to_owned());
        }
        Ok(resolver.catalog(Catalog::from_paths(paths)?.prefer_system(self.prefer_system)))
    }

    fn policy(&self) -> Outcome<LoadPolicy> {
        let mut policy = LoadPolicy::new()
            .allow_http(self.allow_network)
            .allow_https(self.allow_network)
            .allow_private(self.allow_private);
        policy = self.allow_domain.iter().fold(policy, |policy, name| policy.allow_domain(name));
        policy = self.timeout.into_iter().fold(policy, LoadPolicy::timeout);
        policy = self.max_download_time.into_iter().fold(policy, LoadPolicy::max_download_time);
        policy = self.max_download.into_iter().fold(policy, LoadPolicy::max_download);
        if let Some(root) = &self.root {
            policy = policy.root(root).map_err(|cause| wrong("--root", root, &cause))?;
        }
        if let Some(file) = &self.ca_file {
            let trusting = fs::read(file).and_then(|pem| policy.ca_certificates(&pem));
            policy = trusting.map_err(|cause| wrong("--ca-file", file, &cause))?;
        }
        Ok(policy)
    }
}

/// What an argument names: a path as it stands, unless it starts as a URL does.
pub(super) fn named(argument: &Path) -> Outcome<Source> {
    let is_url = |text: &&str| {
        text.starts_with("file:/")
            || text.split_once("://").is_some_and(|(scheme, _)| {
                scheme.len() > 1 && scheme.bytes().all(|byte| byte.is_ascii_alphabetic())
            })
    };
    let Some(url) = argument.to_str().filter(is_url) else {
        return Ok(Source::from_path(argument));
    };
    let target =
        Request::new(url).target().map_err(|cause| wrong("cannot use", argument, &cause))?;
    // A server is asked for the address as it was typed, not for its normal form.
    Ok(if target.as_path().is_some() { target } else { Source::from_uri(url) })
}

fn wrong(what: &str, argument: &Path, cause: &io::Error) -> Failure {
    Failure::Usage(format!("{what} {}: {cause}", argument.display()))
}

fn domain(text: &str) -> Result<String, &'static str> {
    let is_name = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._".contains(&byte))
        && text.bytes().any(|byte| byte != b'.');
    if is_name || text.trim_matches(['[', ']']).parse::<Ipv6Addr>().is_ok() {
        return Ok(text.to_owned());
    }
    Err("expected a host in ASCII, such as `w3.org`, with no scheme, port or `*`")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}
