//! From prefixes to namespaces. A DTD knows none, but its `xmlns` defaults show what it means.

use foldhash::HashMap;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use crate::error::{Error, ErrorKind, Result};
use crate::generate::options::Options;
use crate::generate::unique_names::UniqueNames;
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{Schema, SchemaElement};
use crate::text::chars;
use crate::text::printable::Short;

pub(in crate::generate) const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub(in crate::generate) const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";
const XMLNS: &str = "http://www.w3.org/2000/xmlns";

/// A namespace is named by the first of its prefixes here.
const WELL_KNOWN: &[(&str, &str)] = &[
    ("xml", XML),
    ("xsi", XSI),
    ("xlink", "http://www.w3.org/1999/xlink"),
    ("xi", "http://www.w3.org/2001/XInclude"),
    ("xhtml", "http://www.w3.org/1999/xhtml"),
    ("html", "http://www.w3.org/1999/xhtml"),
    ("svg", "http://www.w3.org/2000/svg"),
    ("mml", "http://www.w3.org/1998/Math/MathML"),
    ("xs", "http://www.w3.org/2001/XMLSchema"),
    ("xsd", "http://www.w3.org/2001/XMLSchema"),
    ("xsl", "http://www.w3.org/1999/XSL/Transform"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
];

/// A URI is hashed at each use, and written in each file.
const LONGEST_URI: usize = 2048;

/// An index into a grammar's namespaces.
pub(in crate::generate) type NamespaceId = usize;

pub(in crate::generate) struct Namespace {
    /// Empty for the names that are in no namespace.
    pub(in crate::generate) uri: String,
    /// No other namespace has it, and it is neither `a` nor `xs`, which schemas use.
    pub(in crate::generate) prefix: String,
}

pub(super) struct Namespaces<'s> {
    in_order: Vec<Namespace>,
    by_uri: HashMap<String, NamespaceId>,
    prefixes: UniqueNames,
    options: &'s Options,
    /// By prefix: the first URI that the DTD gives it, and whether it gives it another as well.
    declared: HashMap<&'s str, (&'s str, bool)>,
}

impl<'s> Namespaces<'s> {
    /// The namespace of the names that have none.
    pub(super) const NONE: NamespaceId = 0;

    pub(super) fn new(schema: &'s Schema<'_>, options: &'s Options) -> Result<Self> {
        options.namespaces.iter().try_for_each(|(prefix, uri)| check_given(prefix, uri))?;
        let mut declared = HashMap::default();
        for attribute in schema.elements().flat_map(|element| element.attributes()) {
            if let Some(prefix) = attribute.name().strip_prefix("xmlns:")
                && let Some(uri) = attribute.definition().default().value()
                && is_bindable(uri)
            {
                let (first, has_other) = declared.entry(prefix).or_insert((uri, false));
                *has_other |= *first != uri;
            }
        }
        let mut prefixes = UniqueNames::default();
        ["a", "xs", "xmlns"].into_iter().for_each(|prefix| prefixes.reserve(prefix));
        let mut namespaces =
            Self { in_order: Vec::new(), by_uri: HashMap::default(), prefixes, options, declared };
        namespaces.intern("", "local");
        namespaces.intern(XML, "xml");
        Ok(namespaces)
    }

    /// The namespace of `prefix` in the tags of `element`.
    pub(super) fn of_prefix(
        &mut self,
        prefix: &str,
        element: SchemaElement<'_>,
        warnings: &mut Warnings,
    ) -> NamespaceId {
        let given = self.options.namespaces.get(prefix).map(String::as_str);
        let own = || {
            let own = element.attribute(&format!("xmlns:{prefix}"))?;
            own.definition().default().value().filter(|uri| is_bindable(uri))
        };
        if let Some(uri) = (prefix == "xml").then_some(XML).or(given).or_else(own) {
            return self.intern(uri, prefix);
        }
        let shown = Short(prefix);
        if let Some(&(uri, has_other)) = self.declared.get(prefix) {
            if has_other {
                let message = format!(
                    "the DTD binds the prefix `{shown}` to several namespaces; where an element \
                     does not bind it, the schema takes \"{}\"",
                    Short(uri)
                );
                warnings.add(WarningKind::AmbiguousNamespace, message, element.location());
            }
            return self.intern(uri, prefix);
        }
        if let Some((_, uri)) = WELL_KNOWN.iter().find(|(known, _)| *known == prefix) {
            return self.intern(uri, prefix);
        }
        let uri = format!("urn:x-unbound:{}", utf8_percent_encode(prefix, NON_ALPHANUMERIC));
        let message = format!(
            "the DTD binds the prefix `{shown}` to no namespace, so the schema makes one up; name \
             the right one with `--namespace {shown}=URI` or `Options::namespace`"
        );
        warnings.add(WarningKind::UnboundPrefix, message, element.location());
        self.intern(&uri, prefix)
    }

    /// The namespace that an `xmlns` attribute with the value `uri` sets.
    pub(super) fn of_uri(&mut self, uri: &str) -> NamespaceId {
        let known = WELL_KNOWN.iter().find(|(_, known)| *known == uri);
        self.intern(uri, known.map_or("ns", |(prefix, _)| prefix))
    }

    pub(super) fn finish(self) -> Vec<Namespace> {
        self.in_order
    }

    fn intern(&mut self, uri: &str, prefix: &str) -> NamespaceId {
        if let Some(&id) = self.by_uri.get(uri) {
            return id;
        }
        self.by_uri.insert(uri.to_owned(), self.in_order.len());
        self.in_order.push(Namespace { uri: uri.to_owned(), prefix: self.prefixes.take(prefix) });
        self.in_order.len() - 1
    }
}

/// The prefix, if any, and the local part of a `QName` (Namespaces in XML, section 4).
pub(super) fn split(name: &str) -> Option<(Option<&str>, &str)> {
    let Some((prefix, local)) = name.split_once(':') else { return Some((None, name)) };
    (is_local_name(prefix) && is_local_name(local) && prefix != "xmlns")
        .then_some((Some(prefix), local))
}

fn is_local_name(name: &str) -> bool {
    chars::is_name(name) && !name.contains(':')
}

/// Whether `uri` may be the value of an `xmlns:` attribute, and can be written in a schema.
pub(super) fn is_bindable(uri: &str) -> bool {
    let is_unwritable = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    (1..=LONGEST_URI).contains(&uri.len())
        && ![XML, XMLNS].contains(&uri.trim_end_matches('/'))
        && !uri.contains(is_unwritable)
}

fn check_given(prefix: &str, uri: &str) -> Result<()> {
    let is_allowed = match prefix {
        "" => uri.is_empty() || is_bindable(uri),
        "xml" => uri == XML,
        _ => is_local_name(prefix) && prefix != "xmlns" && is_bindable(uri),
    };
    if is_allowed {
        return Ok(());
    }
    let message = format!("the prefix `{}` cannot be bound to \"{}\"", Short(prefix), Short(uri));
    Err(Error::new(ErrorKind::Unconvertible, message))
}
