// Generated from a DTD by dtdstream. To change it, generate it again.

use dtdstream::xml::typed;

/// The element `list`: `(item | note)*`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct List {
    pub content: Vec<ListContent>,
}

impl typed::Element for List {
    const NAME: &str = "list";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            content: input.optional_child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.child(&self.content)
    }
}

/// A choice, as in `list`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
pub enum ListContent {
    Item(Item),
    Note(Note),
}

impl typed::Particle for ListContent {
    const FIRST: &[&str] = &["item", "note"];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::Item),
            _ => input.variant(Self::Note),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::Item(it) => output.child(it),
            Self::Note(it) => output.child(it),
        }
    }
}

impl dtdstream::xml::FromXml for ListContent {}
impl dtdstream::xml::ToXml for ListContent {}

/// The element `item`: `(name, tag*, list?)`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Item {
    pub code: String,
    pub size: ItemSize,
    pub see: Vec<String>,
    pub name: String,
    pub tag: Vec<String>,
    pub list: Option<List>,
}

impl typed::Element for Item {
    const NAME: &str = "item";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        input.fixed_attribute("kind", "plain")?;
        Ok(Self {
            code: input.attribute("code")?,
            size: input.attribute_or("size", "small")?,
            see: input.optional_attribute("see")?,
            name: input.text_child("name")?,
            tag: input.optional_text_child("tag")?,
            list: input.optional_child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.fixed_attribute("kind", "plain")?;
        output.attribute("code", &self.code)?;
        output.attribute("size", &self.size)?;
        output.attribute("see", &self.see)?;
        output.text_child("name", &self.name)?;
        output.text_child("tag", &self.tag)?;
        output.child(&self.list)
    }
}

/// A value of the attribute `size`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names)]
pub enum ItemSize {
    Small,
    V2x,
}

impl ItemSize {
    /// The value as it is written in XML.
    pub const fn as_str(self) -> &'static str {
        <Self as typed::Enumeration>::NAMES[self as usize]
    }
}

impl typed::Enumeration for ItemSize {
    const ALL: &[Self] = &[Self::Small, Self::V2x];
    const NAMES: &[&str] = &["small", "2x"];
}

impl std::fmt::Display for ItemSize {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

impl std::str::FromStr for ItemSize {
    type Err = dtdstream::Error;

    fn from_str(text: &str) -> dtdstream::Result<Self> {
        typed::parse(text)
    }
}

/// The element `note`: `(#PCDATA | name | note)*`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Note {
    pub by: Vec<String>,
    pub content: Vec<NoteContent>,
}

impl Default for Note {
    fn default() -> Self {
        Self {
            by: typed::tokens("me you"),
            content: Default::default(),
        }
    }
}

impl typed::Element for Note {
    const NAME: &str = "note";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            by: input.attribute_or("by", "me you")?,
            content: input.mixed()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.list_attribute("by", &self.by)?;
        output.child(&self.content)
    }
}

/// A choice, as in `note`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
pub enum NoteContent {
    Text(String),
    Name(String),
    Note(Note),
}

impl typed::Particle for NoteContent {
    const FIRST: &[&str] = &["#PCDATA", "name", "note"];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::Text),
            1 => input.variant(Self::Name),
            _ => input.variant(Self::Note),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::Text(it) => output.text(it),
            Self::Name(it) => output.text_child("name", it),
            Self::Note(it) => output.child(it),
        }
    }
}

/// The element `pair`: `((name, tag) | (name, name, tag?))`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Pair {
    pub content: Vec<PairContent>,
}

impl typed::Element for Pair {
    const NAME: &str = "pair";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            content: input.children_in_order("((name,tag)|(name,name,tag?))")?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.child(&self.content)
    }
}

/// A choice, as in `pair`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
pub enum PairContent {
    Name(String),
    Tag(String),
}

impl typed::Particle for PairContent {
    const FIRST: &[&str] = &["name", "tag"];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::Name),
            _ => input.variant(Self::Tag),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::Name(it) => output.text_child("name", it),
            Self::Tag(it) => output.text_child("tag", it),
        }
    }
}

impl dtdstream::xml::FromXml for PairContent {}
impl dtdstream::xml::ToXml for PairContent {}

/// The element `name`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Name {
    pub text: String,
}

impl typed::Element for Name {
    const NAME: &str = "name";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `tag`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Tag {
    pub text: String,
}

impl typed::Element for Tag {
    const NAME: &str = "tag";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// Any one of the elements.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
pub enum AnyElement {
    List(List),
    Item(Item),
    Note(Note),
    Pair(Pair),
    Name(Name),
    Tag(Tag),
}

impl typed::Particle for AnyElement {
    const FIRST: &[&str] = &["list", "item", "note", "pair", "name", "tag"];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::List),
            1 => input.variant(Self::Item),
            2 => input.variant(Self::Note),
            3 => input.variant(Self::Pair),
            4 => input.variant(Self::Name),
            _ => input.variant(Self::Tag),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::List(it) => output.child(it),
            Self::Item(it) => output.child(it),
            Self::Note(it) => output.child(it),
            Self::Pair(it) => output.child(it),
            Self::Name(it) => output.child(it),
            Self::Tag(it) => output.child(it),
        }
    }
}

impl dtdstream::xml::FromXml for AnyElement {}
impl dtdstream::xml::ToXml for AnyElement {}
