//! The grammar's keywords, for those who must tell one from other text.

/// What may follow the `<!` of a `[29] markupdecl`.
pub(crate) const DECLARATIONS: [&str; 4] = ["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"];

/// The words of `[54] AttType`.
pub(super) const ATTRIBUTE_TYPES: [&str; 9] =
    ["CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS", "NOTATION"];
