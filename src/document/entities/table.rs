//! A DTD's general entities, for a parser that reads the document and not its DOCTYPE.

use super::expander::{Expander, Verdicts, predefined};
use super::expansion::Expansion;
use crate::document::assembler;
use crate::document::markup::{DeclKind, Markup};
use crate::document::prolog::Prolog;
use crate::document::store::{Node, Subset, Subsets};
use crate::entity::EntityKind;
use crate::error::{Error, ErrorKind, Result};
use crate::options::Options;
use crate::reader::Reader;
use crate::settings::InputForm;
use crate::text::chars;
use crate::text::printable::Short;

/// The general entities that a document may use, fully expanded, with the five predefined ones.
///
/// It keeps to section 5.1 of XML 1.0: unless the document is standalone, it leaves out what is
/// declared after a parameter entity that was not read, since that could have overridden it.
///
/// ```
/// let entities = dtdstream::EntityTable::from_doctype("d [<!ENTITY n 'noun &amp; &v;'><!ENTITY v 'verb'>]")?;
/// assert_eq!(entities.text("n"), Some("noun & verb"));
/// assert_eq!(entities.xml("n"), Some("noun &amp; verb"));
/// # Ok::<(), dtdstream::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct EntityTable(Verdicts);

/// The five predefined entities, which are all that a document without a DOCTYPE has.
impl Default for EntityTable {
    fn default() -> Self {
        Self(predefined())
    }
}

impl EntityTable {
    /// The entities of a DOCTYPE, read with the default options: nothing else is loaded.
    ///
    /// `text` is the whole DOCTYPE, or what stands between its `<!DOCTYPE` and its `>`, which is
    /// what quick-xml's `DocType` event holds.
    ///
    /// # Errors
    ///
    /// If the DOCTYPE is not well-formed, an entity refers to itself, or a limit is passed.
    pub fn from_doctype(text: &str) -> Result<Self> {
        Self::from_doctype_with_options(text, Options::new())
    }

    /// The entities of a DOCTYPE. With a resolver, those of its external subset are among them.
    ///
    /// # Errors
    ///
    /// As for [`from_doctype`](Self::from_doctype), and if the resolver fails.
    pub fn from_doctype_with_options(text: &str, options: Options) -> Result<Self> {
        let is_whole = text.trim_start_matches(chars::is_space).starts_with('<');
        let whole = if is_whole { text } else { &format!("<!DOCTYPE {text}>") };
        let reader =
            Reader::from_text_with_options(whole, options.clone().form(InputForm::Document));
        let (prolog, subsets) = assembler::read(reader)?;
        Self::new(&prolog, &subsets, &options)
    }

    pub(in crate::document) fn new(
        prolog: &Prolog,
        subsets: &Subsets,
        options: &Options,
    ) -> Result<Self> {
        let standalone = prolog.doctype().is_some_and(|doctype| doctype.is_standalone());
        let first_unread = first_unread(subsets);
        let barred = |node: Node<'_>| match standalone {
            // WFC: Entity Declared
            true => (node.subset() == Subset::External || node.parent().is_some())
                .then_some("is declared outside the internal subset of a standalone document"),
            false => first_unread
                .is_some_and(|unread| unread.precedes(node))
                .then_some("is declared after a parameter entity that was not read"),
        };
        let mut expander = Expander::new(subsets, EntityKind::General, options, barred);
        for node in subsets.leaves() {
            if let Some((DeclKind::GeneralEntity, name)) = node.markup().declares() {
                expander.expand(name)?;
            }
        }
        Ok(Self(expander.finish()))
    }

    /// [`Expansion::text`]: the characters that `name` stands for, unless it holds markup.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.found(name)?.text()
    }

    /// [`Expansion::xml`]: what `name` stands for, to be parsed again.
    pub fn xml(&self, name: &str) -> Option<&str> {
        self.found(name).map(Expansion::xml)
    }

    /// The expansion of `name`, or why there is none.
    ///
    /// # Errors
    ///
    /// If the entity, or one that it needs, is undeclared, external, not well-formed, or left out
    /// by section 5.1.
    pub fn expansion(&self, name: &str) -> Result<&Expansion> {
        let undeclared = || {
            let message = format!("the entity `&{};` is not declared", Short(name));
            Error::new(ErrorKind::UndeclaredEntity, message)
        };
        self.0.get(name).ok_or_else(undeclared)?.expansion()
    }

    /// The entities that have an expansion, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Expansion)> + Clone {
        self.0.iter().filter_map(|(name, verdict)| Some((&**name, verdict.expanded()?)))
    }

    fn found(&self, name: &str) -> Option<&Expansion> {
        self.0.get(name)?.expanded()
    }
}

/// The first node with a reference to a parameter entity that was not read.
fn first_unread(subsets: &Subsets) -> Option<Node<'_>> {
    subsets.nodes().find(|&node| match node.markup() {
        // Defaults are read only once all the parameter entities around them have been.
        Markup::Unexpanded(_) => subsets.skipped_in(node).all(|skipped| skipped.is_parameter()),
        other => other.is_unresolved(),
    })
}
