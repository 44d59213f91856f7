//! The [`Resolver`] trait, and the resolvers that are made of a closure or of other resolvers.

use std::io;
use std::sync::Arc;

use super::{Request, Resource};

/// Opens external entities. A reader that has no resolver loads nothing.
///
/// A closure is a resolver:
///
/// ```
/// use dtdstream::{Options, Reader, Request, Resource, Source};
///
/// let options = Options::new().resolver(|request: &Request<'_>| {
///     let text: &[u8] = b"<!ELEMENT note (#PCDATA)>";
///     let known = request.system_id() == "note.dtd";
///     Ok(known.then(|| Resource::new(Source::from_label("note.dtd"), text)))
/// });
/// let reader = Reader::with_options(&b"<!DOCTYPE note SYSTEM 'note.dtd'>"[..], options);
/// assert_eq!(reader.into_iter().count(), 5);
/// ```
pub trait Resolver: Send + Sync {
    /// Opens the entity, or returns `None` to pass it by, which makes it a
    /// [`Skipped`](crate::Event::Skipped) event.
    ///
    /// # Errors
    ///
    /// An error ends the reading, with [`ErrorKind::Resolve`](crate::ErrorKind::Resolve).
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>>;

    /// A resolver that asks `next` for what this one passes by. An error is final.
    ///
    /// ```
    /// use dtdstream::{FileResolver, MemoryResolver, Resolver};
    ///
    /// let embedded = MemoryResolver::new().entity("note.dtd", "<!ELEMENT note (#PCDATA)>");
    /// let resolver = embedded.or(FileResolver::new());
    /// ```
    fn or<R: Resolver>(self, next: R) -> OrResolver<Self, R>
    where
        Self: Sized,
    {
        OrResolver { first: self, next }
    }
}

impl<F: Fn(&Request<'_>) -> io::Result<Option<Resource>> + Send + Sync> Resolver for F {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        self(request)
    }
}

/// Two resolvers, asked in turn. [`Resolver::or`] makes one.
#[derive(Clone, Debug)]
pub struct OrResolver<A, B> {
    first: A,
    next: B,
}

impl<A: Resolver, B: Resolver> Resolver for OrResolver<A, B> {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        match self.first.resolve(request)? {
            None => self.next.resolve(request),
            found => Ok(found),
        }
    }
}

impl<R: Resolver + ?Sized> Resolver for Arc<R> {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        (**self).resolve(request)
    }
}
