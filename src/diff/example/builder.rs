//! The smallest valid document that has an element in a given state.

use std::sync::OnceLock;

use super::class::{Class, Measure};
use super::duties::{Duties, Setting};
use super::grammar::{Grammar, Symbol};
use super::instance::{Blank, Instance};
use super::prefixes::Bindings;
use super::smallest::{Part, Smallest, measures};
use super::tree::Tree;
use crate::diff::values::Unparsed;
use crate::schema::{ElementId, Schema};

/// A larger document is too long to show, since each element or attribute takes at least 4 bytes.
const LARGEST: u32 = 8 << 10;

/// How many prefixes can get tables of their own, each of which is as large as the grammar.
const MOST_PREFIXES: usize = 16;

/// A sequence of children, each to be made as small as its class allows.
pub(in crate::diff) struct Children {
    pub(in crate::diff) parts: Vec<(ElementId, Class)>,
    pub(in crate::diff) measure: Measure,
}

/// The element that an example is about. What is not said of it is as small as can be.
#[derive(Clone, Copy)]
pub(in crate::diff) struct Subject<'a> {
    pub(in crate::diff) element: ElementId,
    pub(in crate::diff) setting: Option<Setting<'a>>,
    /// The contents to choose from.
    pub(in crate::diff) children: Option<&'a [Children]>,
    /// Text, a comment or a reference, to stand before its children.
    pub(in crate::diff) markup: &'a str,
    /// Names that must not be made up as IDs, with spaces between.
    pub(in crate::diff) reserved: &'a str,
    /// What the document must have besides.
    pub(in crate::diff) partners: Option<&'a Partners<'a>>,
    /// Whether the subject has one of the partners' attributes, and that is enough.
    pub(in crate::diff) is_own_partner: bool,
}

impl From<ElementId> for Subject<'_> {
    fn from(element: ElementId) -> Self {
        Self {
            element,
            setting: None,
            children: None,
            markup: "",
            reserved: "",
            partners: None,
            is_own_partner: false,
        }
    }
}

/// Attributes of which a document is to have one.
pub(in crate::diff) struct Partners<'a> {
    /// By element id.
    settings: Vec<Option<Setting<'a>>>,
    /// The tables in which those elements are of a class of their own.
    smallest: Smallest,
}

/// The outline of a valid document.
pub(in crate::diff) struct Plan<'a> {
    /// Its elements and attributes.
    pub(in crate::diff) size: u32,
    /// Which of the subject's `children` it has.
    pub(in crate::diff) choice: usize,
    /// The class of the subject's content.
    content: Class,
    /// The class of all around the subject.
    around: Class,
    /// The tables that it comes from.
    smallest: &'a Smallest,
}

pub(in crate::diff) struct Builder<'s> {
    /// By element id.
    names: Vec<&'s str>,
    /// By element id. An element that can have no valid tag has none.
    duties: Vec<Option<Duties<'s>>>,
    bindings: Bindings<'s>,
    roots: Vec<Symbol>,
    grammar: Grammar,
    smallest: Smallest,
    /// For a prefix, the tables in which only the roots that can bind it count.
    under_prefix: Vec<(&'s str, OnceLock<Smallest>)>,
}

impl<'s> Builder<'s> {
    /// Builds documents whose root is one of `roots`.
    pub(in crate::diff) fn new(
        schema: &'s Schema<'s>,
        roots: impl Iterator<Item = ElementId>,
    ) -> Self {
        let unparsed = Unparsed::new(schema.document());
        let duties: Vec<_> = schema.elements().map(|it| Duties::of(it, &unparsed)).collect();
        let roots: Vec<_> = roots.map(ElementId::index).filter(|&it| it < duties.len()).collect();
        let grammar = Grammar::new(schema);
        let smallest = Smallest::new(&grammar, &tags(&duties), &roots);
        let names = schema.elements().map(|it| it.name()).collect();
        let bindings = Bindings::new(schema);
        let prefixes = bindings.prefixes().into_iter().take(MOST_PREFIXES);
        let under_prefix = prefixes.map(|prefix| (prefix, OnceLock::new())).collect();
        Self { names, duties, bindings, roots, grammar, smallest, under_prefix }
    }

    /// How many rules the grammar has, which is the size of the content models.
    pub(in crate::diff) fn rules(&self) -> usize {
        self.grammar.rules.len()
    }

    /// The least size of `element` in each class. There is none if it cannot be satisfied.
    pub(in crate::diff) fn measures(&self, element: ElementId) -> impl Iterator<Item = Measure> {
        let declared = &self.smallest.inside[..self.names.len()];
        measures(declared.get(element.index()).copied().unwrap_or_default())
    }

    /// `settings` has an entry for each element. This takes as long as making the builder.
    pub(in crate::diff) fn partners<'a>(&self, settings: Vec<Option<Setting<'a>>>) -> Partners<'a> {
        let tags = tags(&self.duties).into_iter().zip(&settings).map(|(tag, setting)| {
            let class = if setting.is_some() { Class::HAS_PARTNER } else { Class::PLAIN };
            Some(tag?.and(Measure { size: 0, class }))
        });
        let smallest = Smallest::new(&self.grammar, &tags.collect::<Vec<_>>(), &self.roots);
        Partners { settings, smallest }
    }

    /// The smallest valid document with the `subject` in it, if there is any.
    pub(in crate::diff) fn plan<'a>(&'a self, subject: &Subject<'a>) -> Option<Plan<'a>> {
        self.plan_in(subject.partners.map_or(&self.smallest, |it| &it.smallest), subject)
    }

    fn plan_in<'a>(&self, smallest: &'a Smallest, subject: &Subject<'_>) -> Option<Plan<'a>> {
        let element = subject.element.index();
        let tag = self.duties.get(element)?.as_ref()?.measure(subject.setting);
        let contents: Vec<_> = match subject.children {
            Some(children) => children.iter().map(|it| it.measure).collect(),
            None => measures(smallest.inside[self.grammar.contents[element]]).collect(),
        };
        let needs_partner = subject.partners.is_some() && !subject.is_own_partner;
        let plans = contents.into_iter().enumerate().flat_map(|(choice, content)| {
            measures(smallest.outside[element]).filter_map(move |around| {
                let Measure { size, class } = tag.and(content).and(around);
                let plan =
                    Plan { size, choice, content: content.class, around: around.class, smallest };
                (class.is_valid() && (class.has_partner() || !needs_partner)).then_some(plan)
            })
        });
        plans.min_by_key(|plan| plan.size)
    }

    /// The document that was planned, unless it is too large or its IDs do not work out. If it has
    /// a prefix that it cannot bind, one with a root that can is better, though larger.
    pub(in crate::diff) fn build<'a>(
        &'a self,
        subject: &Subject<'a>,
        plan: &Plan<'_>,
    ) -> Option<Instance<'a>> {
        let (instance, unbound) = self.build_as_planned(subject, plan)?;
        let mut prefixes = self.under_prefix.iter().filter(|it| unbound.contains(&it.0));
        let bound =
            prefixes.next().filter(|_| subject.partners.is_none()).and_then(|(prefix, tables)| {
                let binds = |&root: &Symbol| self.bindings.get(self.names[root], prefix).is_some();
                let smallest = tables.get_or_init(|| {
                    let roots: Vec<_> = self.roots.iter().copied().filter(binds).collect();
                    Smallest::new(&self.grammar, &tags(&self.duties), &roots)
                });
                self.build_as_planned(subject, &self.plan_in(smallest, subject)?)
            });
        Some(bound.map_or(instance, |it| it.0))
    }

    /// The document, and the prefixes that it leaves unbound.
    fn build_as_planned<'a>(
        &'a self,
        subject: &Subject<'a>,
        plan: &Plan<'_>,
    ) -> Option<(Instance<'a>, Vec<&'a str>)> {
        let tree = (plan.size <= LARGEST).then(|| self.tree(subject, plan))??;
        let blanks = tree.elements.iter().map(|&(element, depth)| {
            let (name, duties) = (self.names[element], self.duties[element].as_ref()?);
            Some(Blank { name, depth, duties, settings: Vec::new(), markup: "" })
        });
        let mut blanks: Vec<_> = blanks.collect::<Option<_>>()?;
        blanks[tree.subject].markup = subject.markup;
        blanks[tree.subject].settings.extend(subject.setting);
        if let Some(partners) = subject.partners {
            let mut places = (0..blanks.len()).filter(|&at| {
                (at == tree.subject) == subject.is_own_partner
                    && partners.settings[tree.elements[at].0].is_some()
            });
            let at = places.next()?;
            blanks[at].settings.extend(partners.settings[tree.elements[at].0]);
        }
        let mut instance = Instance::new(&blanks, subject.reserved)?;
        let unbound = instance.bind_prefixes(&blanks, &self.bindings);
        Some((instance, unbound))
    }

    fn tree(&self, subject: &Subject<'_>, plan: &Plan<'_>) -> Option<Tree> {
        let element = subject.element.index();
        let content: Vec<Part> = match subject.children {
            Some(children) => {
                children[plan.choice].parts.iter().map(|&(id, class)| (id.index(), class)).collect()
            }
            None => vec![(self.grammar.contents[element], plan.content)],
        };
        Tree::new(&self.grammar, plan.smallest, element, &content, plan.around)
    }
}

/// By element id: the measure of its smallest tag, if it has one.
fn tags(duties: &[Option<Duties<'_>>]) -> Vec<Option<Measure>> {
    duties.iter().map(|it| Some(it.as_ref()?.measure(None))).collect()
}
