//! The fields for an element's content, and a type for each distinct group in it.

use foldhash::{HashMap, HashSet};

use super::docs;
use super::model::{Model, Origins, Term};
use super::names::{Scope, start_of};
use super::types::{
    Child, Choice, Field, Holds, Item, Role, Shape, Struct, TypeId, Types, Variant,
};
use crate::decl::content::{Content, Mixed, Occurrence, Particle};
use crate::error::Result;
use crate::generate::warning::{WarningKind, Warnings};
use crate::schema::{Automaton, SchemaElement};
use crate::text::printable::Short;

/// How large the automaton of a model that is not deterministic may be, for each name in it.
const AUTOMATON_SIZE_PER_NAME: usize = 4096;

/// What makes two groups one type. The order of alternatives does not count.
#[derive(PartialEq, Eq, Hash)]
enum Key<'s> {
    Sequence(Vec<Child<'s>>),
    Choice(Vec<Child<'s>>),
}

/// The element whose content is being given types.
#[derive(Clone, Copy)]
struct Owner<'s> {
    name: &'s str,
    id: TypeId,
}

pub(super) struct Contents<'s> {
    /// By element name: what stands for it in a model.
    items: HashMap<&'s str, Item<'s>>,
    /// The names of the elements that `ANY` allows.
    declared: Vec<&'s str>,
    any: Option<TypeId>,
    groups: HashMap<Key<'s>, TypeId>,
}

impl<'s> Contents<'s> {
    /// The index of each of `elements` is the id of its type.
    pub(super) fn new(elements: &[SchemaElement<'s>]) -> Self {
        let items = elements.iter().enumerate().map(|(id, element)| {
            let is_string = element.attributes().len() == 0
                && matches!(element.content(), Some(Content::Mixed(it)) if it.names().next().is_none());
            let name = element.name();
            (name, if is_string { Item::TextElement(name) } else { Item::Type(id) })
        });
        let declared = elements.iter().filter(|it| it.is_declared()).map(|it| it.name()).collect();
        Self { items: items.collect(), declared, any: None, groups: HashMap::default() }
    }

    /// The fields for the content of `element`, whose type is `id`.
    pub(super) fn fields(
        &mut self,
        (element, id): (SchemaElement<'s>, TypeId),
        names: &mut Scope,
        types: &mut Types<'s>,
        warnings: &mut Warnings,
    ) -> Result<Vec<Field<'s>>> {
        let owner = Owner { name: element.name(), id };
        let (name, holds) = match element.content() {
            None | Some(Content::Empty) => return Ok(Vec::new()),
            Some(Content::Any) => ("content", Holds::Mixed(self.any(owner, types))),
            Some(Content::Mixed(mixed)) if mixed.names().next().is_none() => ("text", Holds::Text),
            Some(Content::Mixed(mixed)) => {
                ("content", Holds::Mixed(self.mixed(mixed, Origins::new(element), owner, types)))
            }
            Some(Content::Children(particle)) if element.ambiguity().is_some() => {
                ("content", self.ordered(element, particle, owner, types, warnings)?)
            }
            Some(Content::Children(particle)) => {
                match &Model::new(element, particle)?.into_members()[..] {
                    [group] if !matches!(group.term, Term::Name(_)) => {
                        ("content", Holds::Child(self.child(group, true, owner, types)))
                    }
                    members => return Ok(self.members(members, names, owner, types).0),
                }
            }
        };
        Ok(vec![Field { name: names.take(name, ""), docs: String::new(), holds }])
    }

    fn any(&mut self, owner: Owner<'s>, types: &mut Types<'s>) -> TypeId {
        if let Some(id) = self.any {
            return id;
        }
        let choice = self.choice_of_names(true, self.declared.iter().copied());
        let docs = "Text, or any one of the elements.".into();
        *self.any.insert(types.add(
            ("any content", "choice"),
            docs,
            Shape::Choice(choice),
            owner.id,
        ))
    }

    fn mixed(
        &mut self,
        mixed: Mixed<'s>,
        origins: Origins<'s>,
        owner: Owner<'s>,
        types: &mut Types<'s>,
    ) -> TypeId {
        // The group and `#PCDATA` come before the names.
        let end = mixed.names().count() + 2;
        let wanted = match (origins.of_run(2..end), origins.of_group(0..end)) {
            (_, Some(entity)) => entity.to_owned(),
            (Some(entity), None) if end > 3 => format!("text or {entity}"),
            _ => format!("{} content", start_of(owner.name)),
        };
        let choice = self.choice_of_names(true, mixed.names());
        self.shared_choice(choice, &wanted, owner, types)
    }

    /// A model that is not deterministic cannot be read into fields as its children come.
    fn ordered(
        &mut self,
        element: SchemaElement<'s>,
        particle: Particle<'s>,
        owner: Owner<'s>,
        types: &mut Types<'s>,
        warnings: &mut Warnings,
    ) -> Result<Holds<'s>> {
        let may_be_empty = Model::new(element, particle)?.may_be_empty();
        let names = Content::Children(particle).names();
        let limit = names.clone().count().saturating_mul(AUTOMATON_SIZE_PER_NAME);
        let choice = self.choice_of_names(false, names);
        let choice =
            self.shared_choice(choice, &format!("{} content", start_of(owner.name)), owner, types);
        if element.automaton_within(limit.min(Automaton::DEFAULT_LIMIT)).is_ok() {
            return Ok(Holds::Ordered { choice, model: particle.to_string(), may_be_empty });
        }
        let message = format!(
            "the model of `{}` is too far from deterministic, so its type takes the children in any order",
            Short(owner.name)
        );
        warnings.add(WarningKind::WiderModel, message, element.location());
        let occurrence = if may_be_empty { Occurrence::ZeroOrMore } else { Occurrence::OneOrMore };
        Ok(Holds::Child(Child { item: Item::Type(choice), occurrence }))
    }

    /// A variant for text if the choice `has_text`, and one for each distinct name.
    fn choice_of_names(&self, has_text: bool, names: impl Iterator<Item = &'s str>) -> Choice<'s> {
        let mut seen = HashSet::default();
        let elements = names.filter(|name| seen.insert(*name)).map(|it| (it, it, self.items[it]));
        let text = has_text.then_some(("text", "#PCDATA", Item::Text));
        let mut scope = Scope::of_variants();
        let variants = text.into_iter().chain(elements).map(|(wanted, first, item)| Variant {
            name: scope.take(wanted, "element"),
            child: Child { item, occurrence: Occurrence::Once },
            first: vec![first],
        });
        Choice { variants: variants.collect() }
    }

    /// A field for each member of a sequence, and what each holds.
    fn members(
        &mut self,
        members: &[Model<'s>],
        names: &mut Scope,
        owner: Owner<'s>,
        types: &mut Types<'s>,
    ) -> (Vec<Field<'s>>, Vec<Child<'s>>) {
        let (mut fields, mut children) = (Vec::new(), Vec::new());
        for member in members {
            let child = self.child(member, false, owner, types);
            let name = names.take(&label(member), "");
            fields.push(Field { name, docs: String::new(), holds: Holds::Child(child) });
            children.push(child);
        }
        (fields, children)
    }

    /// What holds `model`, which `is_whole` if it is all of its owner's content.
    fn child(
        &mut self,
        model: &Model<'s>,
        is_whole: bool,
        owner: Owner<'s>,
        types: &mut Types<'s>,
    ) -> Child<'s> {
        let wanted = |kind: &str| match model.entity {
            None if is_whole => format!("{} content", start_of(owner.name)),
            _ => own_name(model).unwrap_or_else(|| format!("{} {kind}", start_of(owner.name))),
        };
        let item = match &model.term {
            Term::Name(name) => self.items[name],
            Term::Choice(alternatives) => {
                let (mut names, mut variants) = (Scope::of_variants(), Vec::new());
                for it in alternatives {
                    let name = names.take(&label(it), "element");
                    let child = self.child(it, false, owner, types);
                    variants.push(Variant { name, child, first: it.first() });
                }
                Item::Type(self.shared_choice(Choice { variants }, &wanted("choice"), owner, types))
            }
            Term::Sequence(members) => {
                let (fields, key) = self.members(members, &mut Scope::of_fields(), owner, types);
                Item::Type(*self.groups.entry(Key::Sequence(key)).or_insert_with(|| {
                    let shape = Struct { fields, ..Struct::new(Role::Sequence(model.first())) };
                    let docs = format!("A sequence, as in {}.", docs::code(start_of(owner.name)));
                    types.add((&wanted("sequence"), "group"), docs, Shape::Struct(shape), owner.id)
                }))
            }
        };
        Child { item, occurrence: model.occurrence }
    }

    fn shared_choice(
        &mut self,
        choice: Choice<'s>,
        wanted: &str,
        owner: Owner<'s>,
        types: &mut Types<'s>,
    ) -> TypeId {
        let mut key: Vec<_> = choice.variants.iter().map(|variant| variant.child).collect();
        key.sort_by_key(|child| child.item);
        *self.groups.entry(Key::Choice(key)).or_insert_with(|| {
            let docs = format!("A choice, as in {}.", docs::code(start_of(owner.name)));
            types.add((wanted, "group"), docs, Shape::Choice(choice), owner.id)
        })
    }
}

/// The words for a field or a variant that holds `model`.
fn label(model: &Model<'_>) -> String {
    own_name(model).unwrap_or_else(|| {
        let kind = if matches!(model.term, Term::Choice(_)) { "choice" } else { "sequence" };
        format!("{} {kind}", start_of(model.first()[0]))
    })
}

/// The name that the DTD has for `model`, or else its elements' names if they are few and short.
fn own_name(model: &Model<'_>) -> Option<String> {
    let (parts, conjunction) = match (&model.term, model.entity) {
        (&Term::Name(name), _) | (_, Some(name)) => return Some(start_of(name).to_owned()),
        (Term::Sequence(parts), None) => (parts, " and "),
        (Term::Choice(parts), None) => (parts, " or "),
    };
    let names = parts.iter().map(|part| match part.term {
        Term::Name(name) if parts.len() <= 3 => Some(start_of(name)),
        _ => None,
    });
    Some(names.collect::<Option<Vec<_>>>()?.join(conjunction)).filter(|words| words.len() <= 40)
}
