//! Namespaces in XML 1.0: the bindings in scope, and the constraints on names.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::error::{Error, ErrorKind};
use crate::syntax::diagnose::Diagnosis;
use crate::text::chars;
use crate::text::printable::Short;
use crate::xml::tag::TagView;

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

struct Binding {
    /// The depth of the element that declares it.
    depth: usize,
    /// Empty for the default namespace.
    prefix: Box<str>,
    /// What the prefix stood for outside that element.
    shadowed: Option<Arc<str>>,
}

pub(crate) struct Namespaces {
    /// What each prefix stands for now. Equal names are one allocation, so an address tells them apart.
    in_scope: HashMap<Box<str>, Arc<str>>,
    /// Outermost first.
    bindings: Vec<Binding>,
    /// Each namespace name that a binding holds, and how many do.
    names: HashMap<Arc<str>, usize>,
}

impl Namespaces {
    pub(super) fn new() -> Self {
        let mut namespaces =
            Self { in_scope: HashMap::default(), bindings: Vec::new(), names: HashMap::default() };
        namespaces.bind("xml", XML, 0);
        namespaces.bind("xmlns", XMLNS, 0);
        namespaces
    }

    /// The namespace of the element `name`.
    pub(crate) fn of_element(&self, name: &str) -> Option<&Arc<str>> {
        let prefix = name.split_once(':').map_or("", |(prefix, _)| prefix);
        self.in_scope.get(prefix).filter(|namespace| !namespace.is_empty())
    }

    /// The namespace of the attribute `name`. The default one does not apply.
    pub(crate) fn of_attribute(&self, name: &str) -> Option<&Arc<str>> {
        let prefix = name.split_once(':').map(|(prefix, _)| prefix);
        self.in_scope.get(prefix.or((name == "xmlns").then_some(name))?)
    }

    /// Drops the bindings of the elements deeper than `depth`, which have ended.
    pub(super) fn return_to(&mut self, depth: usize) {
        while let Some(binding) = self.bindings.pop_if(|binding| binding.depth > depth) {
            let dropped = match binding.shadowed {
                Some(outer) => self.in_scope.insert(binding.prefix, outer),
                None => self.in_scope.remove(&binding.prefix),
            };
            if let Some(name) = dropped
                && let Some(count) = self.names.get_mut(&name)
            {
                *count -= 1;
                if *count == 0 {
                    self.names.remove(&name);
                }
            }
        }
    }

    /// Takes the declarations in `tag`, whose element is at `depth`, and checks its names.
    pub(super) fn enter(&mut self, tag: TagView<'_>, depth: usize) -> Result<(), Diagnosis> {
        self.return_to(depth - 1);
        for (name, value, at) in tag.attributes() {
            let prefix = match split(name, at)? {
                ("", "xmlns") => "",
                ("xmlns", prefix) => prefix,
                _ => continue,
            };
            check_declaration(prefix, value).map_err(|message| fault(at, message))?;
            self.bind(prefix, value, depth);
        }
        match split(tag.name(), 1)? {
            ("", _) => {}
            ("xmlns", _) => {
                return Err(fault(1, "an element cannot have the prefix `xmlns`".into()));
            }
            (prefix, _) => _ = self.require(prefix, 1)?,
        }
        // NSC: Attributes Unique. A set is made only for a tag with two prefixed attributes.
        let (mut first, mut others) = (None, HashSet::default());
        for (name, _, at) in tag.attributes() {
            let Some((prefix, local)) = name.split_once(':') else { continue };
            let expanded = (self.require(prefix, at)?.as_ptr(), local);
            if first.is_some_and(|first| first == expanded || !others.insert(expanded)) {
                let message = format!(
                    "`{}` repeats an attribute: both prefixes name one namespace",
                    Short(name)
                );
                return Err(fault(at, message));
            }
            first.get_or_insert(expanded);
        }
        Ok(())
    }

    /// NSC: Prefix Declared
    fn require(&self, prefix: &str, at: usize) -> Result<&Arc<str>, Diagnosis> {
        self.in_scope.get(prefix).ok_or_else(|| {
            let prefix = Short(prefix);
            fault(at, format!("the prefix `{prefix}` is not declared"))
                .help(format!("add `xmlns:{prefix}=\"…\"` to this element or to one around it"))
        })
    }

    fn bind(&mut self, prefix: &str, name: &str, depth: usize) {
        let name = self
            .names
            .get_key_value(name)
            .map_or_else(|| name.into(), |(name, _)| Arc::clone(name));
        *self.names.entry(Arc::clone(&name)).or_default() += 1;
        let shadowed = self.in_scope.insert(prefix.into(), name);
        self.bindings.push(Binding { depth, prefix: prefix.into(), shadowed });
    }
}

/// The prefix, which may be empty, and the local part of the `[7] QName` that stands `at` an offset.
fn split(name: &str, at: usize) -> Result<(&str, &str), Diagnosis> {
    match name.split_once(':') {
        None => Ok(("", name)),
        Some((prefix, local))
            if !prefix.is_empty() && !local.contains(':') && chars::name_starts(local, 0) =>
        {
            Ok((prefix, local))
        }
        Some(_) => Err(fault(at, format!("`{}` is not a prefix, one `:` and a name", Short(name)))),
    }
}

/// NSC: Reserved Prefixes and Namespace Names, NSC: No Prefix Undeclaring
fn check_declaration(prefix: &str, name: &str) -> Result<(), String> {
    match (prefix, name) {
        ("xml", XML) | ("", "") => Ok(()),
        ("xml" | "xmlns", _) => Err(format!("the prefix `{prefix}` cannot be given a namespace")),
        (_, XML | XMLNS) => Err(format!("the namespace \"{name}\" is reserved")),
        (_, "") => {
            Err(format!("the prefix `{}` needs a namespace that is not empty", Short(prefix)))
        }
        _ => Ok(()),
    }
}

fn fault(at: usize, message: String) -> Diagnosis {
    Diagnosis::new(at, Error::new(ErrorKind::Namespace, message))
}
