//! The vocabulary of a DTD: its declarations, and how each is written.
//!
//! A declaration is text plus spans into it. In an event both are borrowed from the reader;
//! `into_owned` copies them. `Display` writes DTD syntax that reads back equal, and equality
//! ignores locations and spacing.

/// Gives a type that has a `place` the methods `location` and `into_owned`. The fields in the
/// first list are `Cow`s; those in the second borrow nothing.
macro_rules! located {
    ($name:ident, [$($borrowed:ident),*], [$($plain:ident),*]) => {
        impl $name<'_> {
            /// Where this starts, or `None` if it was made in code. Text from an internal entity
            /// is located at its reference.
            pub fn location(&self) -> Option<$crate::location::Location> {
                self.place.get()
            }

            /// Copies what is borrowed, so that this can outlive the reader.
            pub fn into_owned(self) -> $name<'static> {
                $name {
                    $($borrowed: std::borrow::Cow::Owned(self.$borrowed.into_owned()),)*
                    $($plain: self.$plain,)*
                    place: self.place.into_owned(),
                }
            }
        }
    };
}
pub(crate) use located;

/// Implements `Debug` as the type's name around its DTD syntax.
macro_rules! debug_as_written {
    ($($name:ident),*) => {$(
        impl std::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.to_string()).finish()
            }
        }
    )*};
}

/// Implements `Hash` by DTD syntax, which equal values share whatever their spacing was.
macro_rules! hash_as_written {
    ($($name:ty),*) => {$(
        impl std::hash::Hash for $name {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.to_string().hash(state);
            }
        }
    )*};
}

hash_as_written!(
    attlist::AttlistDecl<'_>,
    attlist::AttributeDef<'_>,
    content::Content<'_>,
    content::Mixed<'_>,
    content::Particle<'_>,
    doctype::Doctype<'_>,
    element::ElementDecl<'_>,
    entity::EntityDecl<'_>,
    misc::Comment<'_>,
    misc::ProcessingInstruction<'_>,
    notation::NotationDecl<'_>
);

pub(crate) mod attlist;
pub(crate) mod content;
pub(crate) mod doctype;
pub(crate) mod element;
pub(crate) mod entity;
pub(crate) mod external_id;
pub(crate) mod literal;
pub(crate) mod misc;
pub(crate) mod notation;
pub(crate) mod reference_map;
pub(crate) mod span;
