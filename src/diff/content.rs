//! Comparing what an element may hold.

use foldhash::HashSet;

use super::change::{About, Change, ChangeKind, Verdict, listing};
use super::example::{Children, Subject};
use super::product::{Model, Strangers, refused};
use super::versions::Versions;
use crate::decl::content::Content;
use crate::error::Result;
use crate::schema::{ElementId, SchemaElement};
use crate::text::printable::Short;

/// What a child counts for in the budget, since it is hashed and sorted. `ANY` has every element.
const CHILD_COST: usize = 8;

/// What may stand between an element's children (`VC: Element Valid`).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Filler {
    Nothing,
    /// White space, comments and instructions.
    Space,
    Text,
}

impl Filler {
    pub(super) fn of(element: SchemaElement<'_>) -> Self {
        match element.content() {
            Some(Content::Any | Content::Mixed(_)) => Self::Text,
            Some(Content::Children(_)) => Self::Space,
            Some(Content::Empty) | None => Self::Nothing,
        }
    }
}

/// Content that one version takes and the other refuses.
enum Surplus<'s> {
    Text,
    Comment,
    /// Children that the other never takes: their names, and sequences with one of them.
    Strangers(Vec<&'s str>, Vec<Children>),
    /// Sequences of children that the other takes in another order or number.
    Order(Vec<Children>),
}

pub(super) fn compare<'s>(
    versions: &Versions<'s>,
    old: SchemaElement<'s>,
    new: SchemaElement<'s>,
) -> Result<Vec<Change>> {
    if old.content() == new.content() {
        return Ok(Vec::new());
    }
    let change = |kind, cause, verdict| {
        let places = [old.location(), new.location()];
        Change::new(kind, About::Element(old.name().into()), cause, places, verdict)
    };
    let model = |version, element| -> Result<Model<'_>> {
        Ok(Model { version, element, automaton: versions.budget.automaton(element)? })
    };
    let (old, new) = (model(&versions.old, old)?, model(&versions.new, new)?);
    let mut changes = Vec::new();
    for surplus in surpluses(versions, &old, &new)? {
        let (cause, subject) = narrowing(&surplus, &old, &new);
        changes.push(change(ChangeKind::ContentNarrowed, cause, versions.verdict(&subject)));
    }
    for surplus in surpluses(versions, &new, &old)? {
        let cause = match surplus {
            Surplus::Text => "text is now allowed".into(),
            Surplus::Comment => "the element need no longer be `EMPTY`".into(),
            Surplus::Strangers(names, _) => format!("{} now allowed", with_verb(&names)),
            Surplus::Order(_) => "the children may now come in other orders or numbers".into(),
        };
        changes.push(change(ChangeKind::ContentWidened, cause, Verdict::Compatible));
    }
    Ok(changes)
}

fn surpluses<'a>(
    versions: &Versions<'_>,
    taker: &Model<'a>,
    refuser: &Model<'_>,
) -> Result<Vec<Surplus<'a>>> {
    let taken: Vec<_> = taker.element.children().map(|it| it.element()).collect();
    let known: HashSet<ElementId> =
        refuser.element.children().map(|it| it.element().id()).collect();
    versions.budget.spend(CHILD_COST * (taken.len() + known.len()), taker.element)?;
    let is_stranger =
        |child| taker.version.counterpart(child).is_none_or(|it| !known.contains(&it.id()));
    let search = |strangers| refused(taker, refuser, is_stranger, strangers, &versions.budget);
    let is_satisfiable = |id| taker.version.documents.measures(id).next().is_some();

    let mut surpluses = Vec::new();
    let strangers = taken.iter().filter(|it| is_stranger(it.id()) && is_satisfiable(it.id()));
    let mut names: Vec<_> = strangers.map(SchemaElement::name).collect();
    names.sort_unstable();
    let sequences = if names.is_empty() { Vec::new() } else { search(Strangers::With)? };
    surpluses.extend((!sequences.is_empty()).then_some(Surplus::Strangers(names, sequences)));
    let sequences = search(Strangers::Without)?;
    surpluses.extend((!sequences.is_empty()).then_some(Surplus::Order(sequences)));
    match (Filler::of(taker.element), Filler::of(refuser.element)) {
        (Filler::Text, Filler::Space | Filler::Nothing) => surpluses.push(Surplus::Text),
        (Filler::Space, Filler::Nothing) if taker.automaton.may_end(taker.automaton.start()) => {
            surpluses.push(Surplus::Comment);
        }
        _ => {}
    }
    Ok(surpluses)
}

/// The cause, and what an example must have.
fn narrowing<'a>(
    surplus: &'a Surplus<'_>,
    old: &Model<'_>,
    new: &Model<'_>,
) -> (String, Subject<'a>) {
    let plain = Subject::from(old.element.id());
    match surplus {
        Surplus::Text => ("text is no longer allowed".into(), Subject { markup: "text", ..plain }),
        Surplus::Comment => {
            ("the element must now be `EMPTY`".into(), Subject { markup: "<!-- -->", ..plain })
        }
        Surplus::Strangers(names, sequences) => {
            let subject = Subject { children: Some(sequences), ..plain };
            (format!("{} no longer allowed", with_verb(names)), subject)
        }
        Surplus::Order(sequences) => {
            let subject = Subject { children: Some(sequences), ..plain };
            let choice = old.version.documents.plan(&subject).map_or(0, |plan| plan.choice);
            (first_refusal(&sequences[choice], old, new), subject)
        }
    }
}

/// Tells where the `new` model stops accepting these `children`.
fn first_refusal(children: &Children, old: &Model<'_>, new: &Model<'_>) -> String {
    let (mut state, mut place) = (new.automaton.start(), "first".to_owned());
    let mut refused = None;
    for child in children.parts.iter().filter_map(|it| old.version.counterpart(it.0)) {
        let Some(next) = new.automaton.step(state, child.id()) else {
            refused = Some(Short(child.name()));
            break;
        };
        (state, place) = (next, format!("after `{}`", Short(child.name())));
    }
    let mut expected = new.automaton.expected(state);
    let only = expected.next().filter(|_| expected.len() == 0 && !new.automaton.may_end(state));
    match (only, refused) {
        (Some(only), _) => {
            format!(
                "`{}` must now come {place}",
                Short(new.version.schema.element_by_id(only).name())
            )
        }
        (None, Some(child)) => format!("`{child}` can no longer come {place}"),
        (None, None) if children.parts.is_empty() => "a child is now required".into(),
        (None, None) => format!("the content can no longer end {place}"),
    }
}

fn with_verb(names: &[&str]) -> String {
    format!("{} {}", listing(names), if names.len() == 1 { "is" } else { "are" })
}
