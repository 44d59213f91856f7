//! The types that an attribute's value can have.

use std::borrow::Cow;

use crate::error::{Error, ErrorKind, Result};
use crate::text::printable::Short;
use crate::text::words;

/// What an attribute is read into: a `String`, a `Vec<String>` of one or more tokens, an
/// [`Enumeration`], or an `Option` of one of those. Other types cannot implement it.
pub trait Value: Conversion {}

impl<T: Conversion> Value for T {}

/// The methods of [`Value`]. It is public only in name, so that they can change.
pub trait Conversion: Sized {
    #[doc(hidden)]
    fn from_text(text: &str) -> Result<Self>;

    /// `None` if the attribute is left out.
    #[doc(hidden)]
    fn to_text(&self) -> Result<Option<Cow<'_, str>>>;
}

/// The values of an enumerated attribute, or of a `NOTATION` one.
pub trait Enumeration: Copy + PartialEq + 'static {
    /// Every value.
    const ALL: &[Self];
    /// How each of them is written, in the same order.
    const NAMES: &[&str];
}

/// The value that is written as `text`.
///
/// # Errors
///
/// With [`ErrorKind::Mismatch`] if there is none.
pub fn parse<T: Enumeration>(text: &str) -> Result<T> {
    let found = T::NAMES.iter().zip(T::ALL).find(|(name, _)| **name == text);
    found.map(|(_, value)| *value).ok_or_else(|| unlisted(text, T::NAMES))
}

/// The tokens of a list such as an `IDREFS` value.
pub fn tokens(list: &str) -> Vec<String> {
    list.split(' ').filter(|token| !token.is_empty()).map(String::from).collect()
}

#[cold]
fn unlisted(text: &str, names: &[&str]) -> Error {
    let expected = words::list(names.iter().copied(), "or");
    Error::new(ErrorKind::Mismatch, format!("expected {expected}, found `{}`", Short(text)))
}

impl Conversion for String {
    #[inline]
    fn from_text(text: &str) -> Result<Self> {
        Ok(text.to_owned())
    }

    fn to_text(&self) -> Result<Option<Cow<'_, str>>> {
        Ok(Some(self.into()))
    }
}

impl Conversion for Vec<String> {
    fn from_text(text: &str) -> Result<Self> {
        let none = || Error::new(ErrorKind::Mismatch, "expected one or more tokens, found none");
        Some(tokens(text)).filter(|list| !list.is_empty()).ok_or_else(none)
    }

    fn to_text(&self) -> Result<Option<Cow<'_, str>>> {
        if let Some(token) = self.iter().find(|token| token.is_empty() || token.contains(' ')) {
            let message = format!("`{}` would not be read back as one token", Short(token));
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        Ok((!self.is_empty()).then(|| self.join(" ").into()))
    }
}

impl<T: Enumeration> Conversion for T {
    fn from_text(text: &str) -> Result<Self> {
        // The reader has left the spaces if it did not load the DTD (section 3.3.3).
        parse(text.trim_matches(' '))
    }

    fn to_text(&self) -> Result<Option<Cow<'_, str>>> {
        let found = T::ALL.iter().zip(T::NAMES).find(|(value, _)| *value == self);
        let unnamed = || Error::new(ErrorKind::Unwritable, "a value of an enumeration has no name");
        found.map(|(_, &name)| Some(name.into())).ok_or_else(unnamed)
    }
}

impl<T: Conversion> Conversion for Option<T> {
    fn from_text(text: &str) -> Result<Self> {
        T::from_text(text).map(Some)
    }

    fn to_text(&self) -> Result<Option<Cow<'_, str>>> {
        self.as_ref().map_or(Ok(None), T::to_text)
    }
}
