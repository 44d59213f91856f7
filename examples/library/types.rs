// Generated from a DTD by dtdstream. To change it, generate it again.

use dtdstream::xml::typed;

/// The name of a book.
///
/// The element `title`: `(#PCDATA | em | cite)*`.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Title {
    pub content: Vec<Inline>,
}

impl typed::Element for Title {
    const NAME: &str = "title";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            content: input.mixed()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.child(&self.content)
    }
}

/// A choice, as in `title`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
#[serde(rename_all = "snake_case")]
pub enum Inline {
    Text(String),
    Em(String),
    Cite(Cite),
}

impl typed::Particle for Inline {
    const FIRST: &[&str] = &["#PCDATA", "em", "cite"];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::Text),
            1 => input.variant(Self::Em),
            _ => input.variant(Self::Cite),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::Text(it) => output.text(it),
            Self::Em(it) => output.text_child("em", it),
            Self::Cite(it) => output.child(it),
        }
    }
}

/// A paragraph.
///
/// The element `para`: `(#PCDATA | em | cite)*`.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Para {
    pub id: Option<String>,
    pub xml_lang: Option<String>,
    pub content: Vec<Inline>,
}

impl typed::Element for Para {
    const NAME: &str = "para";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            id: input.optional_attribute("id")?,
            xml_lang: input.optional_attribute("xml:lang")?,
            content: input.mixed()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("id", &self.id)?;
        output.attribute("xml:lang", &self.xml_lang)?;
        output.child(&self.content)
    }
}

/// Stressed words.
///
/// The element `em`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Em {
    pub text: String,
}

impl typed::Element for Em {
    const NAME: &str = "em";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// A mention of another book in the library.
///
/// The element `cite`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Cite {
    pub book: Option<String>,
    pub text: String,
}

impl typed::Element for Cite {
    const NAME: &str = "cite";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            book: input.optional_attribute("book")?,
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("book", &self.book)?;
        output.text(&self.text)
    }
}

/// The element `review`: `(para+)`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Review {
    pub stars: ReviewStars,
    pub para: Vec<Para>,
}

impl typed::Element for Review {
    const NAME: &str = "review";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            stars: input.attribute("stars")?,
            para: input.child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("stars", &self.stars)?;
        output.child(&self.para)
    }
}

/// A value of the attribute `stars`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names)]
pub enum ReviewStars {
    #[serde(rename = "1")]
    V1,
    #[serde(rename = "2")]
    V2,
    #[serde(rename = "3")]
    V3,
    #[serde(rename = "4")]
    V4,
    #[serde(rename = "5")]
    V5,
}

impl ReviewStars {
    /// The value as it is written in XML.
    pub const fn as_str(self) -> &'static str {
        <Self as typed::Enumeration>::NAMES[self as usize]
    }
}

impl typed::Enumeration for ReviewStars {
    const ALL: &[Self] = &[Self::V1, Self::V2, Self::V3, Self::V4, Self::V5];
    const NAMES: &[&str] = &["1", "2", "3", "4", "5"];
}

impl std::fmt::Display for ReviewStars {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

impl std::str::FromStr for ReviewStars {
    type Err = dtdstream::Error;

    fn from_str(text: &str) -> dtdstream::Result<Self> {
        typed::parse(text)
    }
}

/// All that the library holds, and who has borrowed what.
///
/// The element `library`: `(book+, loan*)`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Library {
    pub book: Vec<Book>,
    pub loan: Vec<Loan>,
}

impl typed::Element for Library {
    const NAME: &str = "library";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        input.fixed_attribute("version", "1.0")?;
        Ok(Self {
            book: input.child()?,
            loan: input.optional_child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.fixed_attribute("version", "1.0")?;
        output.child(&self.book)?;
        output.child(&self.loan)
    }
}

/// One title, however many copies there are.
///
/// The element `book`: `(title, author+, summary?, cover?, review*)`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Book {
    pub code: String,
    pub binding: BookBinding,
    pub owner: String,
    pub title: Title,
    pub author: Vec<String>,
    pub summary: Option<Summary>,
    pub cover: Option<Cover>,
    pub review: Vec<Review>,
}

impl typed::Element for Book {
    const NAME: &str = "book";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            code: input.attribute("code")?,
            binding: input.attribute_or("binding", "paperback")?,
            owner: input.attribute_or("owner", "Town Library \u{2014} Main Branch")?,
            title: input.child()?,
            author: input.text_child("author")?,
            summary: input.optional_child()?,
            cover: input.optional_child()?,
            review: input.optional_child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("code", &self.code)?;
        output.attribute("binding", &self.binding)?;
        output.attribute("owner", &self.owner)?;
        output.child(&self.title)?;
        output.text_child("author", &self.author)?;
        output.child(&self.summary)?;
        output.child(&self.cover)?;
        output.child(&self.review)
    }
}

/// A value of the attribute `binding`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names)]
pub enum BookBinding {
    #[serde(rename = "hardback")]
    Hardback,
    #[serde(rename = "paperback")]
    Paperback,
}

impl BookBinding {
    /// The value as it is written in XML.
    pub const fn as_str(self) -> &'static str {
        <Self as typed::Enumeration>::NAMES[self as usize]
    }
}

impl typed::Enumeration for BookBinding {
    const ALL: &[Self] = &[Self::Hardback, Self::Paperback];
    const NAMES: &[&str] = &["hardback", "paperback"];
}

impl std::fmt::Display for BookBinding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

impl std::str::FromStr for BookBinding {
    type Err = dtdstream::Error;

    fn from_str(text: &str) -> dtdstream::Result<Self> {
        typed::parse(text)
    }
}

/// A name, as it is printed on the book.
///
/// The element `author`: `(#PCDATA)`.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Author {
    pub text: String,
}

impl typed::Element for Author {
    const NAME: &str = "author";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            text: input.text()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.text(&self.text)
    }
}

/// The element `summary`: `(para+)`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Summary {
    pub para: Vec<Para>,
}

impl typed::Element for Summary {
    const NAME: &str = "summary";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            para: input.child()?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.child(&self.para)
    }
}

/// A picture of the front of the book.
///
/// The element `cover`: `EMPTY`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Cover {
    pub image: String,
}

impl typed::Element for Cover {
    const NAME: &str = "cover";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            image: input.attribute("image")?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("image", &self.image)
    }
}

/// A copy that is out.
///
/// The element `loan`: `EMPTY`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
pub struct Loan {
    pub book: String,
    pub due: String,
}

impl typed::Element for Loan {
    const NAME: &str = "loan";

    fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        Ok(Self {
            book: input.attribute("book")?,
            due: input.attribute("due")?,
        })
    }

    fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        output.attribute("book", &self.book)?;
        output.attribute("due", &self.due)
    }
}

/// Any one of the elements.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[allow(dead_code, missing_docs)]
#[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
#[serde(rename_all = "snake_case")]
pub enum AnyElement {
    Title(Title),
    Para(Para),
    Em(Em),
    Cite(Cite),
    Review(Review),
    Library(Library),
    Book(Book),
    Author(Author),
    Summary(Summary),
    Cover(Cover),
    Loan(Loan),
}

impl typed::Particle for AnyElement {
    const FIRST: &[&str] = &[
        "title", "para", "em", "cite", "review", "library", "book", "author", "summary", "cover",
        "loan",
    ];

    fn read(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
        match input.choice() {
            0 => input.variant(Self::Title),
            1 => input.variant(Self::Para),
            2 => input.variant(Self::Em),
            3 => input.variant(Self::Cite),
            4 => input.variant(Self::Review),
            5 => input.variant(Self::Library),
            6 => input.variant(Self::Book),
            7 => input.variant(Self::Author),
            8 => input.variant(Self::Summary),
            9 => input.variant(Self::Cover),
            _ => input.variant(Self::Loan),
        }
    }

    fn write(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
        match self {
            Self::Title(it) => output.child(it),
            Self::Para(it) => output.child(it),
            Self::Em(it) => output.child(it),
            Self::Cite(it) => output.child(it),
            Self::Review(it) => output.child(it),
            Self::Library(it) => output.child(it),
            Self::Book(it) => output.child(it),
            Self::Author(it) => output.child(it),
            Self::Summary(it) => output.child(it),
            Self::Cover(it) => output.child(it),
            Self::Loan(it) => output.child(it),
        }
    }
}

impl dtdstream::xml::FromXml for AnyElement {}
impl dtdstream::xml::ToXml for AnyElement {}
