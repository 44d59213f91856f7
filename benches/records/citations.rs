// Generated from a DTD by dtdstream. To change it, generate it again.

use dtdstream::xml::typed;

/// A bibliography in the style of the large public dumps.
///
/// The element `citations`: `(citation*)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Citations {
    pub citation: Vec<Citation>,
}

impl typed::Element for Citations {
    const NAME: &str = "citations";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            citation: input.optional_child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.child(&self.citation)
    }
}

/// The element `citation`: `(number, title, journal, abstract?, author+, keyword*)`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Citation {
    pub status: CitationStatus,
    pub owner: Option<String>,
    pub number: String,
    pub title: String,
    pub journal: Journal,
    pub r#abstract: Option<String>,
    pub author: Vec<Author>,
    pub keyword: Vec<Keyword>,
}

impl typed::Element for Citation {
    const NAME: &str = "citation";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            status: input.attribute("status")?,
            owner: input.optional_attribute("owner")?,
            number: input.text_child("number")?,
            title: input.text_child("title")?,
            journal: input.child()?,
            r#abstract: input.optional_text_child("abstract")?,
            author: input.child()?,
            keyword: input.optional_child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("status", &self.status)?;
        output.attribute("owner", &self.owner)?;
        output.text_child("number", &self.number)?;
        output.text_child("title", &self.title)?;
        output.child(&self.journal)?;
        output.text_child("abstract", &self.r#abstract)?;
        output.child(&self.author)?;
        output.child(&self.keyword)
    }
}

/// A value of the attribute `status`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names)]
pub enum CitationStatus {
    Indexed,
    Pending,
    Withdrawn,
}

impl CitationStatus {
    /// The value as it is written in XML.
    pub const fn as_str(self) -> &'static str {
        <Self as typed::Enumeration>::NAMES[self as usize]
    }
}

impl typed::Enumeration for CitationStatus {
    const ALL: &[Self] = &[Self::Indexed, Self::Pending, Self::Withdrawn];
    const NAMES: &[&str] = &["indexed", "pending", "withdrawn"];
}

impl std::fmt::Display for CitationStatus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

impl std::str::FromStr for CitationStatus {
    type Err = dtdstream::Error;

    fn from_str(text: &str) -> dtdstream::Result<Self> {
        typed::parse(text)
    }
}

/// The element `journal`: `(name, volume?, year)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Journal {
    pub issn: String,
    pub name: String,
    pub volume: Option<String>,
    pub year: String,
}

impl typed::Element for Journal {
    const NAME: &str = "journal";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            issn: input.attribute("issn")?,
            name: input.text_child("name")?,
            volume: input.optional_text_child("volume")?,
            year: input.text_child("year")?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("issn", &self.issn)?;
        output.text_child("name", &self.name)?;
        output.text_child("volume", &self.volume)?;
        output.text_child("year", &self.year)
    }
}

/// The element `author`: `(family, given?, affiliation*)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Author {
    pub family: String,
    pub given: Option<String>,
    pub affiliation: Vec<String>,
}

impl typed::Element for Author {
    const NAME: &str = "author";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            family: input.text_child("family")?,
            given: input.optional_text_child("given")?,
            affiliation: input.optional_text_child("affiliation")?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text_child("family", &self.family)?;
        output.text_child("given", &self.given)?;
        output.text_child("affiliation", &self.affiliation)
    }
}

/// The element `keyword`: `(#PCDATA)`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Keyword {
    pub code: String,
    pub major: KeywordMajor,
    pub text: String,
}

impl typed::Element for Keyword {
    const NAME: &str = "keyword";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            code: input.attribute("code")?,
            major: input.attribute("major")?,
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("code", &self.code)?;
        output.attribute("major", &self.major)?;
        output.text(&self.text)
    }
}

/// A value of the attribute `major`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names)]
pub enum KeywordMajor {
    Yes,
    No,
}

impl KeywordMajor {
    /// The value as it is written in XML.
    pub const fn as_str(self) -> &'static str {
        <Self as typed::Enumeration>::NAMES[self as usize]
    }
}

impl typed::Enumeration for KeywordMajor {
    const ALL: &[Self] = &[Self::Yes, Self::No];
    const NAMES: &[&str] = &["yes", "no"];
}

impl std::fmt::Display for KeywordMajor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

impl std::str::FromStr for KeywordMajor {
    type Err = dtdstream::Error;

    fn from_str(text: &str) -> dtdstream::Result<Self> {
        typed::parse(text)
    }
}

/// The element `number`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Number {
    pub text: String,
}

impl typed::Element for Number {
    const NAME: &str = "number";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `title`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Title {
    pub text: String,
}

impl typed::Element for Title {
    const NAME: &str = "title";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `abstract`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Abstract {
    pub text: String,
}

impl typed::Element for Abstract {
    const NAME: &str = "abstract";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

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

/// The element `volume`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Volume {
    pub text: String,
}

impl typed::Element for Volume {
    const NAME: &str = "volume";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `year`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Year {
    pub text: String,
}

impl typed::Element for Year {
    const NAME: &str = "year";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `family`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Family {
    pub text: String,
}

impl typed::Element for Family {
    const NAME: &str = "family";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `given`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Given {
    pub text: String,
}

impl typed::Element for Given {
    const NAME: &str = "given";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `affiliation`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[allow(dead_code, missing_docs)]
pub struct Affiliation {
    pub text: String,
}

impl typed::Element for Affiliation {
    const NAME: &str = "affiliation";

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
    Citations(Citations),
    Citation(Citation),
    Journal(Journal),
    Author(Author),
    Keyword(Keyword),
    Number(Number),
    Title(Title),
    Abstract(Abstract),
    Name(Name),
    Volume(Volume),
    Year(Year),
    Family(Family),
    Given(Given),
    Affiliation(Affiliation),
}

impl typed::Particle for AnyElement {
    const FIRST: &[&str] = &[
        "citations",
        "citation",
        "journal",
        "author",
        "keyword",
        "number",
        "title",
        "abstract",
        "name",
        "volume",
        "year",
        "family",
        "given",
        "affiliation",
    ];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::Citations),
            1 => input.variant(Self::Citation),
            2 => input.variant(Self::Journal),
            3 => input.variant(Self::Author),
            4 => input.variant(Self::Keyword),
            5 => input.variant(Self::Number),
            6 => input.variant(Self::Title),
            7 => input.variant(Self::Abstract),
            8 => input.variant(Self::Name),
            9 => input.variant(Self::Volume),
            10 => input.variant(Self::Year),
            11 => input.variant(Self::Family),
            12 => input.variant(Self::Given),
            _ => input.variant(Self::Affiliation),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::Citations(it) => output.child(it),
            Self::Citation(it) => output.child(it),
            Self::Journal(it) => output.child(it),
            Self::Author(it) => output.child(it),
            Self::Keyword(it) => output.child(it),
            Self::Number(it) => output.child(it),
            Self::Title(it) => output.child(it),
            Self::Abstract(it) => output.child(it),
            Self::Name(it) => output.child(it),
            Self::Volume(it) => output.child(it),
            Self::Year(it) => output.child(it),
            Self::Family(it) => output.child(it),
            Self::Given(it) => output.child(it),
            Self::Affiliation(it) => output.child(it),
        }
    }
}

impl dtdstream::xml::FromXml for AnyElement {}
impl dtdstream::xml::ToXml for AnyElement {}
