//! Tables from names to the declarations that bind them. Each is built when it is first asked, and
//! follows every edit from then on.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::bindings::{Bindings, Declares};
use super::node::{Nodes, Visit};
use super::order::Key;
use super::sorted::{Ranked, Sorted};
use super::tree::{Subset, Tree};
use crate::decl::attlist::{AttlistDecl, AttributeDef};
use crate::document::markup::{DeclKind, Markup};

/// An element with no more definitions than this is searched without a table.
const FEW: usize = 12;

#[derive(Clone, Default)]
pub(super) struct Index {
    declarations: OnceLock<Bindings<Key>>,
    attlists: OnceLock<AttlistsByElement>,
}

impl Index {
    /// The first declaration of that kind and name.
    pub(super) fn find(&self, tree: &Tree, kind: DeclKind, name: &str) -> Option<Key> {
        let declarations = self.declarations.get_or_init(|| {
            let nodes = leaves(tree).filter(|node| node.markup().is_declaration());
            let mut declarations = Bindings::with_capacity(nodes.clone().count());
            nodes.for_each(|node| declarations.add(tree, node.key()));
            declarations
        });
        declarations.first(tree, Some((kind, name)))
    }

    /// The lists of `element`, if it has any attribute.
    pub(super) fn attlists(&self, tree: &Tree, element: &str) -> Option<&Attlists> {
        let all = self.attlists.get_or_init(|| {
            let mut all = AttlistsByElement::default();
            leaves(tree).for_each(|node| all.add(tree, node.key(), 0));
            all
        });
        all.number(tree, element).map(|number| &all.elements[number])
    }

    /// Takes in a new node.
    pub(super) fn add(&mut self, tree: &Tree, key: Key) {
        if let Some(declarations) = self.declarations_of(tree, key) {
            declarations.add(tree, key);
        }
        self.add_rows(tree, key, 0);
    }

    /// Takes in the definitions of an attribute list, from `first_row` on.
    pub(super) fn add_rows(&mut self, tree: &Tree, key: Key, first_row: usize) {
        if let Some(attlists) = self.attlists.get_mut() {
            attlists.add(tree, key, first_row);
        }
    }

    /// Forgets a node that is about to be removed or replaced.
    pub(super) fn remove(&mut self, tree: &Tree, key: Key) {
        if let Some(declarations) = self.declarations_of(tree, key) {
            declarations.remove(tree, key);
        }
        if let Some(attlists) = self.attlists.get_mut() {
            attlists.remove(tree, key);
        }
    }

    /// The table of declarations, if it has been built and `key` belongs in it.
    fn declarations_of(&mut self, tree: &Tree, key: Key) -> Option<&mut Bindings<Key>> {
        self.declarations.get_mut().filter(|_| tree.markup(key).is_some_and(Markup::is_declaration))
    }
}

fn leaves(tree: &Tree) -> Nodes<'_> {
    Nodes::between(tree, Key::START, Key::START, Visit::Leaves)
}

fn attlist(tree: &Tree, key: Key) -> Option<&AttlistDecl<'static>> {
    match tree.markup(key)? {
        Markup::Attlist(list) => Some(list),
        _ => None,
    }
}

impl Declares for Key {
    /// `None` for an unexpanded declaration that gives no name, which no look-up asks for.
    type Name<'a> = Option<(DeclKind, &'a str)>;

    fn name(self, tree: &Tree) -> Self::Name<'_> {
        tree.markup(self)?.declares()
    }
}

/// Where an attribute definition is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct RowKey {
    pub(super) list: Key,
    pub(super) row: u32,
}

impl RowKey {
    /// The rows of `list`, from `first_row` on.
    fn all(tree: &Tree, list: Key, first_row: usize) -> impl Iterator<Item = Self> + Clone + use<> {
        let rows = attlist(tree, list).map_or(0, |list| list.rows.len());
        (first_row as u32..rows as u32).map(move |row| Self { list, row })
    }

    pub(super) fn definition(self, tree: &Tree) -> Option<AttributeDef<'_>> {
        let list = attlist(tree, self.list)?;
        Some(AttributeDef { text: &list.text, row: list.rows.get(self.row as usize)? })
    }
}

impl Ranked for RowKey {
    fn rank(self, tree: &Tree) -> (u64, u32) {
        (tree.rank(self.list), self.row)
    }
}

impl Declares for RowKey {
    type Name<'a> = &'a str;

    fn name(self, tree: &Tree) -> &str {
        self.definition(tree).map_or("", |definition| definition.name())
    }
}

#[derive(Clone, Default)]
struct AttlistsByElement {
    hasher: RandomState,
    /// Indexes of `elements`, hashed by the element's name. A hash table is often half empty, so it
    /// holds no more than that.
    table: HashTable<u32>,
    /// In no order. None is empty.
    elements: Vec<Attlists>,
}

impl AttlistsByElement {
    fn number(&self, tree: &Tree, element: &str) -> Option<usize> {
        let is_it = |&number: &u32| self.elements[number as usize].element(tree) == element;
        self.table.find(self.hasher.hash_one(element), is_it).map(|&number| number as usize)
    }

    /// Takes in the definitions from `first_row` on, if `key` holds a list.
    fn add(&mut self, tree: &Tree, key: Key, first_row: usize) {
        let Some(list) = attlist(tree, key).filter(|list| !list.rows.is_empty()) else { return };
        let Self { hasher, table, elements } = self;
        let name = |&number: &u32| elements[number as usize].element(tree);
        let hash = hasher.hash_one(list.element());
        let entry =
            table.entry(hash, |it| name(it) == list.element(), |it| hasher.hash_one(name(it)));
        let number = *entry.or_insert(elements.len() as u32).get() as usize;
        if number == elements.len() {
            elements.push(Attlists(Lists::One(key)));
        }
        elements[number].add(tree, key, first_row);
    }

    fn remove(&mut self, tree: &Tree, key: Key) {
        let Some(element) = attlist(tree, key).map(AttlistDecl::element) else { return };
        let Some(number) = self.number(tree, element) else { return };
        if self.elements[number].remove(tree, key) {
            return;
        }
        if let Ok(entry) =
            self.table.find_entry(self.hasher.hash_one(element), |&it| it as usize == number)
        {
            entry.remove();
        }
        self.elements.swap_remove(number);
        let Some(moved) = self.elements.get(number) else { return };
        let (hash, last) = (self.hasher.hash_one(moved.element(tree)), self.elements.len());
        if let Some(entry) = self.table.find_mut(hash, |&it| it as usize == last) {
            *entry = number as u32;
        }
    }
}

/// The attribute lists of one element that define something. There is at least one.
#[derive(Clone)]
pub(super) struct Attlists(Lists);

#[derive(Clone)]
enum Lists {
    /// One list with few definitions. That is the usual case, and takes a third of the room.
    One(Key),
    Many(Box<Many>),
}

#[derive(Clone)]
struct Many {
    lists: Sorted<Key>,
    /// `None` if there are few definitions.
    by_name: OnceLock<Option<Box<Bindings<RowKey>>>>,
}

impl Attlists {
    /// Every definition, in order, repeats included.
    pub(super) fn rows(&self, tree: &Tree) -> impl Iterator<Item = RowKey> + Clone {
        self.lists().flat_map(|list| RowKey::all(tree, list, 0))
    }

    /// The first definition of `name`.
    pub(super) fn first(&self, tree: &Tree, name: &str) -> Option<RowKey> {
        if let Lists::Many(many) = &self.0
            && let Some(by_name) = many.by_name.get_or_init(|| self.tabulate(tree))
        {
            return by_name.first(tree, name);
        }
        self.rows(tree).find(|row| row.name(tree) == name)
    }

    /// The last list that is in `subset` or before it.
    pub(super) fn last_up_to(&self, tree: &Tree, subset: Subset) -> Option<Key> {
        let is_up_to = |list| tree.subset(list) <= subset;
        match &self.0 {
            &Lists::One(list) => is_up_to(list).then_some(list),
            Lists::Many(many) => many.lists.last_while(is_up_to),
        }
    }

    fn lists(&self) -> impl Iterator<Item = Key> + Clone {
        let (one, many) = match &self.0 {
            &Lists::One(list) => (Some(list), None),
            Lists::Many(many) => (None, Some(&many.lists)),
        };
        one.into_iter().chain(many.into_iter().flat_map(Sorted::iter))
    }

    fn element<'a>(&self, tree: &'a Tree) -> &'a str {
        self.lists().next().and_then(|key| attlist(tree, key)).map_or("", AttlistDecl::element)
    }

    fn tabulate(&self, tree: &Tree) -> Option<Box<Bindings<RowKey>>> {
        let count = self.rows(tree).count();
        (count > FEW).then(|| {
            let mut by_name = Box::new(Bindings::with_capacity(count));
            self.rows(tree).for_each(|row| by_name.add(tree, row));
            by_name
        })
    }

    fn add(&mut self, tree: &Tree, list: Key, first_row: usize) {
        if let Lists::One(one) = self.0
            && (one != list || RowKey::all(tree, list, FEW).next().is_some())
        {
            let mut lists = Sorted::new();
            lists.insert(tree, one);
            self.0 = Lists::Many(Box::new(Many { lists, by_name: OnceLock::new() }));
        }
        let Lists::Many(many) = &mut self.0 else { return };
        many.lists.insert(tree, list);
        if let Some(Some(by_name)) = many.by_name.get_mut() {
            RowKey::all(tree, list, first_row).for_each(|row| by_name.add(tree, row));
        } else {
            // They may no longer be few.
            many.by_name.take();
        }
    }

    /// Takes out `list`, and says whether any other is left.
    fn remove(&mut self, tree: &Tree, list: Key) -> bool {
        let many = match &mut self.0 {
            Lists::One(one) => return *one != list,
            Lists::Many(many) => many,
        };
        many.lists.remove(tree, list);
        if let Some(Some(by_name)) = many.by_name.get_mut() {
            RowKey::all(tree, list, 0).for_each(|row| by_name.remove(tree, row));
        }
        many.lists.first().is_some()
    }
}
