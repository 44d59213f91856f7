//! The resolver for web addresses, which follows redirects and judges the status.

use std::fmt;
use std::io;
use std::sync::Arc;
use std::time::Instant;

use ureq::http::{Response, StatusCode, header};

use super::client::Client;
use super::{body, failures};
use crate::location::Source;
use crate::resolve::failure::{about, failure};
use crate::resolve::{LoadPolicy, Request, Resolver, Resource, address};
use crate::text::printable::Short;

/// Fetches `http:` and `https:` entities as far as a [`LoadPolicy`] allows, and passes others by.
///
/// The policy is applied again at every redirect, and the final URL is the entity's source. The
/// body streams. A status that is not success, a body that is cut off and an HTML page are errors.
/// Clones share their connections.
///
/// ```no_run
/// use dtdstream::{HttpResolver, Options, LoadPolicy, Reader};
///
/// let resolver = HttpResolver::new(LoadPolicy::new().allow_https(true).allow_domain("shop.example"));
/// let reader = Reader::from_uri("https://shop.example/a.dtd", Options::new().resolver(resolver))?;
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone)]
pub struct HttpResolver(Arc<Client>);

impl HttpResolver {
    /// A resolver that keeps to `policy`, which must allow HTTP or HTTPS for it to fetch anything.
    /// It sets nothing up until its first request.
    pub fn new(policy: LoadPolicy) -> Self {
        Self(Arc::new(Client::new(policy.network)))
    }

    /// Fetches `url`, which is moved on by each redirect.
    fn follow(&self, request: &Request<'_>, url: &mut Source) -> io::Result<Resource> {
        let network = &self.0.network;
        let deadline = Instant::now() + network.max_download_time;
        for _ in 0..=network.max_redirects {
            let response = self.0.get(url.as_str(), deadline)?;
            if !matches!(response.status().as_u16(), 301..=303 | 307 | 308) {
                check_status(response.status())?;
                let normal = address::join(None, url.as_str())?;
                let resource = body::open(request, url.clone(), response, network)?;
                return Ok(resource.with_identity(normal.as_str()));
            }
            *url = redirection(url, &response)?;
        }
        let why = format!("there are more redirects than the limit of {}", network.max_redirects);
        Err(io::Error::other(why))
    }
}

impl Resolver for HttpResolver {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        if !is_web(&request.target()?) {
            return Ok(None);
        }
        request.refuse_empty_id()?;
        let first = request.url_as_written()?;
        let mut last = first.clone();
        self.follow(request, &mut last).map(Some).map_err(|cause| {
            if first == last {
                return request.failed(&first, cause);
            }
            let (first, last) = (Short(first.as_str()), Short(last.as_str()));
            about(format_args!("{first}, redirected to {last}"), cause)
        })
    }
}

fn is_web(target: &Source) -> bool {
    matches!(target.as_uri().and_then(address::scheme), Some("http" | "https"))
}

fn redirection(from: &Source, response: &Response<ureq::Body>) -> io::Result<Source> {
    let Some(location) = response.headers().get(header::LOCATION) else {
        let why = format!("the server answered {}, and gave no location", response.status());
        return Err(io::Error::new(io::ErrorKind::InvalidData, why));
    };
    address::join_as_written(from.as_uri(), location.as_bytes()).ok().filter(is_web).ok_or_else(
        || {
            let location = String::from_utf8_lossy(location.as_bytes());
            let why =
                format!("it redirects to \"{}\", which is not a web address", Short(&location));
            io::Error::new(io::ErrorKind::PermissionDenied, why)
        },
    )
}

/// Only these two statuses come with the whole of what was asked for.
fn check_status(status: StatusCode) -> io::Result<()> {
    let kind = match status.as_u16() {
        200 | 203 => return Ok(()),
        401 | 403 | 407 => io::ErrorKind::PermissionDenied,
        404 | 410 => io::ErrorKind::NotFound,
        _ => io::ErrorKind::Other,
    };
    Err(failure(kind, format!("the server answered {status}"), failures::USE_A_COPY))
}

impl fmt::Debug for HttpResolver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("HttpResolver").field(&self.0.network).finish()
    }
}
