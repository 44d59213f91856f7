//! Finding external entities. No test here reaches anything but the servers that it starts.

mod cache;
#[cfg(feature = "catalog")]
mod catalog_files;
#[cfg(feature = "catalog")]
mod catalog_loading;
#[cfg(feature = "catalog")]
mod catalog_order;
mod composing;
#[cfg(feature = "http")]
mod network;
#[cfg(feature = "http")]
mod policy;
#[cfg(feature = "cli")]
mod program;
#[cfg(feature = "http")]
mod responses;
#[cfg(feature = "http")]
mod server;
#[cfg(feature = "http")]
mod tls;

use std::io::Read;

use dtdstream::{Event, Options, Reader, Resolver, Result};

/// The names of the elements that `reader` finds, with spaces between them.
fn elements(mut reader: Reader<impl Read>) -> Result<String> {
    let mut names = Vec::new();
    while let Some(event) = reader.next_event()? {
        if let Event::Element(element) = event {
            names.push(element.name().to_owned());
        }
    }
    Ok(names.join(" "))
}

/// The [`elements`] of what `resolver` gives for `uri`.
fn load(uri: &str, resolver: impl Resolver + 'static) -> Result<String> {
    elements(Reader::from_uri(uri, Options::new().resolver(resolver))?)
}

/// A DTD that is one module.
fn including(system_id: &str) -> String {
    format!("<!ENTITY % m SYSTEM '{system_id}'>%m;")
}

#[cfg(feature = "catalog")]
fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

/// Checks that `outcome` is an error whose message and help hold all the `words`.
#[track_caller]
fn assert_fails<T: std::fmt::Debug>(outcome: Result<T>, words: &[&str]) {
    let told = format!("{:?}", outcome.unwrap_err());
    assert!(words.iter().all(|word| told.contains(word)), "{words:?} are not all in {told}");
}
