//! Where the grammar stopped, and what it wanted there.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    /// An offset in the text. It is narrow so that a failure is returned in a register.
    at: u32,
    pub(crate) expected: Expected,
    /// Whether what is missing is the white space before the expected thing.
    pub(crate) wants_space: bool,
}

impl Failure {
    #[inline]
    pub(crate) fn new(at: usize, expected: Expected) -> Self {
        Self { at: at as u32, expected, wants_space: false }
    }

    pub(crate) fn at(self) -> usize {
        self.at as usize
    }
}

macro_rules! expectations {
    ($($name:ident $words:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Expected {
            $($name,)*
        }

        impl Expected {
            /// The words that follow "expected".
            pub(super) fn words(self) -> &'static str {
                match self {
                    $(Self::$name => $words,)*
                }
            }
        }
    };
}

expectations! {
    Markup "a declaration, a comment or a parameter-entity reference",
    InternalMarkup "a declaration, a comment, a parameter-entity reference or `]>`",
    Doctype "the DOCTYPE",
    DeclarationKeyword "`ELEMENT`, `ATTLIST`, `ENTITY` or `NOTATION`",
    Close "`>`",
    ClosingQuote "a closing quote",

    ElementName "an element name",
    Content "`EMPTY`, `ANY` or `(`",
    Particle "an element name or `(`",
    Connector "`,`, `|` or `)`",
    SameConnector "the same connector throughout the group",
    ShallowerGroup "fewer nested groups",
    MixedName "an element name",
    MixedConnector "`|` or `)`",
    MixedStar "`*`",

    AttributeName "an attribute name or `>`",
    AttributeType "an attribute type, such as `CDATA`",
    NotationList "`(` and the names of notations",
    Token "a name token",
    TokenConnector "`|` or `)`",
    Default "`#REQUIRED`, `#IMPLIED`, `#FIXED` or a quoted default",
    FixedValue "the fixed value, in quotes",
    ValueCharacter "a character of an attribute value",

    EntityName "an entity name",
    EntityDefinition "a quoted value, `SYSTEM` or `PUBLIC`",
    NotationKeyword "`NDATA` or `>`",
    NotationName "a notation name",
    ExternalId "`SYSTEM` or `PUBLIC`",
    PublicId "a public id in quotes",
    PublicIdCharacter "a character of a public id",
    SystemId "a system id in quotes",

    RootName "the name of the root element",
    DoctypeId "`SYSTEM`, `PUBLIC`, `[` or `>`",
    SubsetOrClose "`[` or `>`",
    SectionKeyword "`INCLUDE` or `IGNORE`",
    SectionBody "`[`",

    Reference "a reference",
    LegalCharacter "a reference to a legal character",

    Target "the target of a processing instruction",
    UnreservedTarget "a target other than `xml`",
    InstructionData "`?>` or the instruction's data",

    PseudoAttribute "`version`, `encoding` and `standalone`, in that order, or `?>`",
    Equals "`=`",
    QuotedValue "a value in quotes",
    Version "a version such as `1.0`",
    EncodingName "the name of an encoding, such as `UTF-8`",
    YesOrNo "`yes` or `no`",
}
