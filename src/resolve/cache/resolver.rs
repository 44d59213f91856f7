//! The resolver that answers from the cache, and lets one thread at a time load an entity.

use std::collections::HashSet;
use std::fmt;
use std::io::{self, Cursor, Read};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::buffer::{Buffer, Failed, Meter};
use super::store::{Entry, Key, Store};
use crate::resolve::shared_bytes::SharedBytes;
use crate::resolve::{Request, Resolver, Resource};

/// Keeps in memory what another resolver gives, so that it is loaded once. Clones share the cache,
/// and threads that want one entity at the same time wait for one load.
///
/// An entity is read to its end before any of it is handed on. One that fails part of the way, or
/// does not fit, is handed on as it came and is not kept. The least recently used are dropped to
/// make room; nothing else expires, so a change to a file is not seen until [`clear`](Self::clear).
///
/// Requests share an entry when their ids, their [target](Request::target) and their
/// [remoteness](Request::is_remote) are the same. The wrapped resolver should go by those alone.
/// A [general entity](Request::is_general_entity) is kept for its own document only.
///
/// ```
/// use dtdstream::{CachingResolver, FileResolver, Options, Reader};
///
/// let options = Options::new().resolver(CachingResolver::new(FileResolver::new()));
/// for _ in 0..1000 {
///     let mut reader = Reader::from_path("examples/library/shelf.xml", options.clone())?;
///     while reader.next_event()?.is_some() {}
/// }
/// # Ok::<(), dtdstream::Error>(())
/// ```
pub struct CachingResolver<R>(Arc<Cache<R>>);

struct Cache<R> {
    /// Asked for what is not in the store.
    inner: R,
    /// The most bytes that the store keeps.
    capacity: usize,
    /// Counts the bytes in memory, whether or not they are in the store.
    meter: Meter,
    state: Mutex<State>,
    /// Signalled when a key leaves [`State::loading`].
    loaded: Condvar,
}

#[derive(Default)]
struct State {
    store: Store,
    /// What some thread is loading now.
    loading: HashSet<Key>,
}

impl<R: Resolver> CachingResolver<R> {
    /// A cache of up to 32 MiB around `inner`.
    pub fn new(inner: R) -> Self {
        Self::with_capacity(inner, 32 << 20)
    }

    /// A cache that keeps up to `bytes`. With the entities that are being loaded, and those that
    /// were dropped but are still being read, it holds up to twice that.
    pub fn with_capacity(inner: R, bytes: usize) -> Self {
        Self(Arc::new(Cache {
            inner,
            capacity: bytes,
            meter: Meter::new(bytes.saturating_mul(2)),
            state: Mutex::default(),
            loaded: Condvar::new(),
        }))
    }

    /// Drops all that is kept.
    pub fn clear(&self) {
        self.0.state().store = Store::default();
    }
}

impl<R: Resolver> Resolver for CachingResolver<R> {
    fn resolve(&self, request: &Request<'_>) -> io::Result<Option<Resource>> {
        let cache = &*self.0;
        let key = Key::of(request);
        let mut state = cache.state();
        loop {
            if let Some(entry) = state.store.get(&key, request.base()) {
                return Ok(Some(entry.open()));
            }
            if state.loading.insert(key.clone()) {
                break;
            }
            state = cache.loaded.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        drop(state);
        let _turn = Turn { cache, key: &key };
        Ok(cache.inner.resolve(request)?.map(|resource| cache.load(&key, request, resource)))
    }
}

impl<R> Cache<R> {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Reads `resource` into the store if it ends well and fits. Either way the caller gets all of
    /// its bytes, and then its error if it has one.
    fn load(&self, key: &Key, request: &Request<'_>, mut resource: Resource) -> Resource {
        let mut buffer = Buffer::new(&self.meter);
        match buffer.fill(&mut resource, self.capacity) {
            Ok(true) => {
                let entry = Entry::new(&resource, SharedBytes(Arc::new(buffer)));
                let opened = entry.open();
                self.state().store.insert(key, request.base(), entry, self.capacity);
                opened
            }
            Ok(false) => resource.map_stream(|rest| Cursor::new(buffer).chain(rest)),
            Err(error) => resource.map_stream(|_| Cursor::new(buffer).chain(Failed::new(error))),
        }
    }
}

/// One thread's turn to load an entity. It ends even if the wrapped resolver panics.
struct Turn<'a, R> {
    cache: &'a Cache<R>,
    key: &'a Key,
}

impl<R> Drop for Turn<'_, R> {
    fn drop(&mut self) {
        self.cache.state().loading.remove(self.key);
        self.cache.loaded.notify_all();
    }
}

impl<R> Clone for CachingResolver<R> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<R> fmt::Debug for CachingResolver<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CachingResolver")
            .field("capacity", &self.0.capacity)
            .finish_non_exhaustive()
    }
}
