//! The start and the end of an element.

use std::borrow::Cow;
use std::iter::FusedIterator;
use std::sync::Arc;
use std::{fmt, slice};

use super::spot::{Spot, spotted};
use crate::schema::compiled::AttributeId;
use crate::xml::content::Namespaces;
use crate::xml::tag::{TagView, Written};

/// The start of an element, with its attributes.
#[derive(Clone)]
pub struct Start<'a> {
    pub(super) parts: Parts<'a>,
    pub(super) spot: Spot<'a>,
}

#[derive(Clone)]
pub(super) enum Parts<'a> {
    /// The reader's own, and the namespaces in scope if it resolves them.
    Lent(TagView<'a>, Option<&'a Namespaces>),
    Owned(Box<OwnedTag>),
}

#[derive(Clone)]
pub(super) struct OwnedTag {
    name: OwnedName,
    /// Each with its value, and whether it was written.
    attributes: Vec<(OwnedName, Box<str>, bool)>,
    is_self_closing: bool,
}

/// A name and its namespace. That may be long, so it is shared and not copied.
type OwnedName = (Box<str>, Option<Arc<str>>);

/// The end of an element. A tag such as `<br/>` gives a [`Start`] and then this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct End<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) namespace: Option<Cow<'a, Arc<str>>>,
    pub(super) spot: Spot<'a>,
}

spotted!(Start, End);

/// `name` without the prefix that gave it its `namespace`.
fn local<'a>(name: &'a str, namespace: Option<&str>) -> &'a str {
    name.split_once(':').filter(|_| namespace.is_some()).map_or(name, |(_, local)| local)
}

impl Start<'_> {
    /// The element's name as it is written, prefix and all.
    #[inline]
    pub fn name(&self) -> &str {
        match &self.parts {
            Parts::Lent(tag, _) => tag.name(),
            Parts::Owned(tag) => &tag.name.0,
        }
    }

    /// The element's namespace, if [`Options::namespaces`](crate::Options::namespaces) is on and it
    /// has one.
    pub fn namespace(&self) -> Option<&str> {
        self.shared_namespace().map(|namespace| &**namespace)
    }

    /// The name without its prefix, if namespaces are resolved. Otherwise it is the whole name.
    pub fn local_name(&self) -> &str {
        local(self.name(), self.namespace())
    }

    /// The attributes that are written, in order, and then those that have their defaults.
    #[inline]
    pub fn attributes(&self) -> Attributes<'_> {
        Attributes(match &self.parts {
            &Parts::Lent(tag, namespaces) => Rest::Lent {
                tag,
                namespaces,
                written: tag.tag.written.iter(),
                defaults: tag.with_default().iter(),
            },
            Parts::Owned(tag) => Rest::Owned(tag.attributes.iter()),
        })
    }

    /// The value of the attribute `name`, written or defaulted.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes().find(|attribute| attribute.name == name).map(|attribute| attribute.value)
    }

    /// Whether it is written as `<br/>`. An [`End`] follows all the same.
    #[inline]
    pub fn is_self_closing(&self) -> bool {
        match &self.parts {
            Parts::Lent(tag, _) => tag.tag.is_self_closing,
            Parts::Owned(tag) => tag.is_self_closing,
        }
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> Start<'static> {
        let copy = |it: Attribute<'_>| {
            ((it.name.into(), it.namespace.cloned()), it.value.into(), it.is_written)
        };
        let tag = OwnedTag {
            name: (self.name().into(), self.shared_namespace().cloned()),
            attributes: self.attributes().map(copy).collect(),
            is_self_closing: self.is_self_closing(),
        };
        Start { parts: Parts::Owned(Box::new(tag)), spot: self.spot.into_owned() }
    }

    fn shared_namespace(&self) -> Option<&Arc<str>> {
        match &self.parts {
            Parts::Lent(tag, namespaces) => namespaces.as_ref()?.of_element(tag.name()),
            Parts::Owned(tag) => tag.name.1.as_ref(),
        }
    }
}

impl PartialEq for Start<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.name(), self.namespace()) == (other.name(), other.namespace())
            && self.attributes().eq(other.attributes())
    }
}

impl Eq for Start<'_> {}

impl fmt::Debug for Start<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Start")
            .field("name", &self.name())
            .field("namespace", &self.namespace())
            .field("attributes", &self.attributes())
            .field("spot", &self.spot)
            .finish()
    }
}

impl End<'_> {
    /// The element's name as it is written, prefix and all.
    #[inline]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// As [`Start::namespace`].
    pub fn namespace(&self) -> Option<&str> {
        self.namespace.as_deref().map(|namespace| &**namespace)
    }

    /// As [`Start::local_name`].
    pub fn local_name(&self) -> &str {
        local(self.name(), self.namespace())
    }

    /// Copies what is borrowed, so that this can outlive the reader.
    pub fn into_owned(self) -> End<'static> {
        End {
            name: self.name.into_owned().into(),
            namespace: self.namespace.map(|namespace| Cow::Owned(namespace.into_owned())),
            spot: self.spot.into_owned(),
        }
    }
}

/// One attribute of a [`Start`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute<'a> {
    name: &'a str,
    value: &'a str,
    namespace: Option<&'a Arc<str>>,
    is_written: bool,
}

impl<'a> Attribute<'a> {
    /// The name as it is written, prefix and all.
    #[inline]
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The value, with references expanded, and normalised for its declared type (section 3.3.3).
    #[inline]
    pub fn value(&self) -> &'a str {
        self.value
    }

    /// Whether the tag gives it. If not, this is the DTD's default.
    #[inline]
    pub fn is_written(&self) -> bool {
        self.is_written
    }

    /// The namespace of its prefix, if namespaces are resolved. `xmlns` and `xmlns:…` are in
    /// `http://www.w3.org/2000/xmlns/`.
    pub fn namespace(&self) -> Option<&'a str> {
        self.namespace.map(|namespace| &**namespace)
    }

    /// As [`Start::local_name`].
    pub fn local_name(&self) -> &'a str {
        local(self.name, self.namespace())
    }
}

/// The attributes of a [`Start`].
#[derive(Clone)]
pub struct Attributes<'a>(Rest<'a>);

/// Those that have not been given out yet.
#[derive(Clone)]
enum Rest<'a> {
    Lent {
        tag: TagView<'a>,
        namespaces: Option<&'a Namespaces>,
        written: slice::Iter<'a, Written>,
        /// Those that the tag gives are passed over.
        defaults: slice::Iter<'a, AttributeId>,
    },
    Owned(slice::Iter<'a, (OwnedName, Box<str>, bool)>),
}

impl<'a> Iterator for Attributes<'a> {
    type Item = Attribute<'a>;

    #[inline]
    fn next(&mut self) -> Option<Attribute<'a>> {
        match &mut self.0 {
            Rest::Lent { tag, namespaces, written, defaults } => {
                let (name, value, is_written) = match written.next() {
                    Some(written) => (tag.name_of(written), tag.value_of(written), true),
                    None => {
                        let &id = defaults.find(|&&id| !tag.gives(id))?;
                        (tag.dtd.attribute_name(id), tag.dtd.default_value(id), false)
                    }
                };
                let namespace = namespaces.and_then(|namespaces| namespaces.of_attribute(name));
                Some(Attribute { name, value, namespace, is_written })
            }
            Rest::Owned(rest) => rest.next().map(|((name, namespace), value, is_written)| {
                Attribute { name, value, namespace: namespace.as_ref(), is_written: *is_written }
            }),
        }
    }
}

impl FusedIterator for Attributes<'_> {}

impl fmt::Debug for Attributes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
