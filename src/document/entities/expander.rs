//! The walk that expands entities, under the limits. Each entity is expanded once, after all that
//! it refers to.

use std::cell::OnceCell;
use std::sync::Arc;

use foldhash::HashMap;

use super::content;
use super::expansion::Expansion;
use super::tokens::{Token, Tokens};
use crate::document::markup::{DeclKind, Markup};
use crate::document::store::{Node, Subsets};
use crate::entity::{EntityId, EntityKind, RecursionGuard};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{Limit, Limits, REFERENCE_COST};
use crate::location::Location;
use crate::options::Options;
use crate::syntax::reference;
use crate::text::printable::Short;

/// The expansion of one entity.
pub(in crate::document) fn expand(
    subsets: &Subsets,
    kind: EntityKind,
    name: &str,
    options: &Options,
) -> Result<Expansion> {
    let mut expander = Expander::new(subsets, kind, options, |_| None);
    expander.expand(name)?;
    expander.finish()[name].expansion().cloned()
}

/// What came of expanding an entity.
#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Expanded {
        expansion: Expansion,
        /// How deep its entities nest, itself included.
        depth: usize,
    },
    /// The entities that refer to it share the obstacle.
    Blocked(Arc<Obstacle>),
}

impl Verdict {
    pub(super) fn expanded(&self) -> Option<&Expansion> {
        match self {
            Self::Expanded { expansion, .. } => Some(expansion),
            Self::Blocked(_) => None,
        }
    }

    pub(super) fn expansion(&self) -> Result<&Expansion> {
        match self {
            Self::Expanded { expansion, .. } => Ok(expansion),
            Self::Blocked(it) => Err(Error::new(it.kind, &it.message).at(it.location.clone())),
        }
    }
}

/// Why an entity has no expansion: the parts of an [`Error`], which cannot be cloned.
#[derive(Debug)]
pub(super) struct Obstacle {
    kind: ErrorKind,
    message: String,
    location: Option<Location>,
}

/// By the entity's name.
pub(super) type Verdicts = HashMap<Box<str>, Verdict>;

/// The five predefined entities.
pub(super) fn predefined() -> Verdicts {
    let verdict = |name: &str| {
        let xml = format!("&#{};", u32::from(reference::predefined(name)?));
        let expansion = Expansion::new(xml, EntityKind::General);
        Some((name.into(), Verdict::Expanded { expansion, depth: 1 }))
    };
    reference::PREDEFINED.into_iter().filter_map(verdict).collect()
}

/// An entity whose references are being followed.
struct Pending<'a> {
    name: &'a str,
    declaration: Node<'a>,
    replacement_text: &'a str,
    /// What comes after the last reference that was followed.
    unseen: Tokens<'a>,
}

/// The entities that wait for others, outermost first.
#[derive(Default)]
struct PendingStack<'a> {
    stack: Vec<(Pending<'a>, EntityId)>,
    guard: RecursionGuard,
    /// A document's entities have no ids, so they are numbered as they are met.
    ids: HashMap<&'a str, EntityId>,
}

impl<'a> PendingStack<'a> {
    fn push(&mut self, entity: Pending<'a>, kind: EntityKind) -> Result<()> {
        let unused = self.ids.len() as EntityId;
        let id = *self.ids.entry(entity.name).or_insert(unused);
        // The guard does not know the other members of the cycle.
        self.guard.enter(id, kind, entity.name).map_err(|_| self.cycle(&entity, kind))?;
        self.stack.push((entity, id));
        Ok(())
    }

    fn top(&mut self) -> Option<&mut Pending<'a>> {
        self.stack.last_mut().map(|(entity, _)| entity)
    }

    fn pop(&mut self) -> Option<Pending<'a>> {
        let (entity, id) = self.stack.pop()?;
        self.guard.leave(id);
        Some(entity)
    }

    /// The error for an `entity` that is on the stack already.
    fn cycle(&self, entity: &Pending<'_>, kind: EntityKind) -> Error {
        const SHOWN: usize = 8;
        let names = self.stack.iter().map(|(pending, _)| pending.name);
        let others = names.skip_while(|&name| name != entity.name).skip(1);
        let mut message = format!("the entity {} refers to itself", written(kind, entity.name));
        for (index, name) in others.take(SHOWN + 1).enumerate() {
            message += if index == 0 { " through " } else { ", " };
            message += &if index < SHOWN { written(kind, name) } else { "…".into() };
        }
        Error::new(ErrorKind::RecursiveEntity, message).at(entity.declaration.location())
    }
}

fn written(kind: EntityKind, name: &str) -> String {
    format!("`{}{};`", kind.sign(), Short(name))
}

/// Keeps count against the limits.
struct Meter<'a> {
    subsets: &'a Subsets,
    limits: Limits,
    /// The size of the entity declarations, which stands for the bytes read in the limits'
    /// formulas. It is added up only if what is allowed at the start does not suffice.
    declared: OnceCell<u64>,
    /// What counts against [`Limit::Expansion`].
    replayed: u64,
    /// What counts against [`Limit::EntityMemory`].
    held: u64,
}

impl Meter<'_> {
    fn replay(&mut self, bytes: usize) -> Result<()> {
        self.replayed += bytes as u64 + REFERENCE_COST;
        self.check(Limit::Expansion, self.replayed)
    }

    fn hold(&mut self, bytes: usize) -> Result<()> {
        self.held += bytes as u64;
        self.check(Limit::EntityMemory, self.held)
    }

    fn check(&self, limit: Limit, used: u64) -> Result<()> {
        if used <= self.limits.allowed(limit, 0) {
            return Ok(());
        }
        let size = |node: Node<'_>| match node.markup() {
            Markup::Entity(entity) => entity.text.len() as u64,
            _ => 0,
        };
        let declared = self.declared.get_or_init(|| self.subsets.leaves().map(size).sum());
        let allowed = self.limits.allowed(limit, *declared);
        if used > allowed { Err(Error::limit(limit, allowed)) } else { Ok(()) }
    }
}

/// Expands the entities of one kind.
pub(super) struct Expander<'a, F> {
    subsets: &'a Subsets,
    kind: EntityKind,
    /// Says why a declaration may not be used, if it may not.
    barred: F,
    meter: Meter<'a>,
    verdicts: Verdicts,
}

impl<'a, F: Fn(Node<'a>) -> Option<&'static str>> Expander<'a, F> {
    pub(super) fn new(
        subsets: &'a Subsets,
        kind: EntityKind,
        options: &Options,
        barred: F,
    ) -> Self {
        let limits = options.settings.limits;
        let meter = Meter { subsets, limits, declared: OnceCell::new(), replayed: 0, held: 0 };
        let verdicts = if kind == EntityKind::General { predefined() } else { Verdicts::default() };
        Self { subsets, kind, barred, meter, verdicts }
    }

    /// Comes to a verdict on `name`, and on every entity that it needs.
    pub(super) fn expand(&mut self, name: &'a str) -> Result<()> {
        let (mut pending, mut wanted) = (PendingStack::default(), Some(name));
        loop {
            if let Some(name) = wanted.filter(|name| !self.verdicts.contains_key(*name)) {
                match self.open(name, pending.top().map(|user| user.declaration)) {
                    Ok(entity) => pending.push(entity, self.kind)?,
                    Err(blocked) => _ = self.verdicts.insert(name.into(), blocked),
                }
            }
            let Some(entity) = pending.top() else { return Ok(()) };
            wanted = entity.unseen.find_map(|token| match token {
                Token::Reference(name, _) => Some(name),
                _ => None,
            });
            if wanted.is_none()
                && let Some(entity) = pending.pop()
            {
                let verdict =
                    self.join(&entity).map_err(|it| it.at(entity.declaration.location()))?;
                self.verdicts.insert(entity.name.into(), verdict);
            }
        }
    }

    pub(super) fn finish(self) -> Verdicts {
        self.verdicts
    }

    /// Finds the text of `name`, to which the declaration `user` refers.
    fn open(&self, name: &'a str, user: Option<Node<'_>>) -> Result<Pending<'a>, Verdict> {
        let kind = DeclKind::entity(self.kind == EntityKind::Parameter);
        let Some(declaration) = self.subsets.find(kind, name) else {
            return Err(self.blocked(ErrorKind::UndeclaredEntity, name, "is not declared", user));
        };
        let why = match ((self.barred)(declaration), declaration.markup()) {
            (Some(why), _) => why,
            (None, Markup::Entity(entity)) => match entity.replacement_text() {
                Some(replacement_text) => {
                    if self.kind == EntityKind::General
                        && let Err(flaw) = content::check(replacement_text)
                    {
                        return Err(self.blocked(ErrorKind::Syntax, name, flaw, Some(declaration)));
                    }
                    let unseen = Tokens::new(replacement_text, self.kind);
                    return Ok(Pending { name, declaration, replacement_text, unseen });
                }
                None => "is external, so its text is not in the DTD",
            },
            (None, _) => "has no known text, because its declaration was not expanded",
        };
        Err(self.blocked(ErrorKind::Unexpandable, name, why, Some(declaration)))
    }

    /// Puts together an entity whose references all have a verdict.
    fn join(&mut self, entity: &Pending<'a>) -> Result<Verdict> {
        let (mut xml, mut depth) = (String::new(), 1);
        for token in Tokens::new(entity.replacement_text, self.kind) {
            match token {
                Token::Text(text) => self.append(&mut xml, text),
                Token::Reference(name, in_value) => {
                    let Verdict::Expanded { expansion, depth: inner } = &self.verdicts[name] else {
                        return Ok(self.verdicts[name].clone());
                    };
                    // WFC: No < in Attribute Values
                    if in_value && expansion.text().is_none() {
                        let (why, at) =
                            ("puts a `<` in an attribute value", Some(entity.declaration));
                        return Ok(self.blocked(ErrorKind::Syntax, entity.name, why, at));
                    }
                    self.meter.replay(expansion.xml().len())?;
                    depth = depth.max(inner + 1);
                    if in_value {
                        // A quote from an entity does not end the value, so it must not seem to.
                        xml.push_str(&expansion.xml().replace('"', "&#34;").replace('\'', "&#39;"));
                    } else {
                        self.append(&mut xml, expansion.xml());
                    }
                }
            }
            self.meter.check(Limit::Declaration, xml.len() as u64)?;
        }
        self.meter.check(Limit::EntityDepth, depth as u64)?;
        let expansion = Expansion::new(xml, self.kind);
        self.meter.hold(expansion.size())?;
        Ok(Verdict::Expanded { expansion, depth })
    }

    /// Appends `text` to `xml`. Each may hold a part of `]]>`, which is not allowed whole.
    fn append(&self, xml: &mut String, text: &str) {
        let completed = [("]]", ">"), ("]", "]>")].into_iter().find(|(end, start)| {
            self.kind == EntityKind::General && xml.ends_with(end) && text.starts_with(start)
        });
        match completed {
            Some((_, start)) => {
                xml.extend([&start[..start.len() - 1], "&#62;", &text[start.len()..]])
            }
            None => xml.push_str(text),
        }
    }

    fn blocked(&self, kind: ErrorKind, name: &str, why: &str, at: Option<Node<'_>>) -> Verdict {
        let message = format!("the entity {} {why}", written(self.kind, name));
        let location = at.and_then(|node| node.location());
        Verdict::Blocked(Arc::new(Obstacle { kind, message, location }))
    }
}
