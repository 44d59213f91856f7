//! The choices that change what a state machine does.

use crate::input::encoding::Encoding;
use crate::limits::Limits;

/// What kind of text the input is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputForm {
    /// Whichever the first markup that is not a comment or an instruction shows.
    #[default]
    Auto,
    /// A DOCTYPE, with or without a document after it.
    Document,
    /// Bare declarations, as in a `.dtd` file.
    Subset,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) form: InputForm,
    /// Whether parameter entities are expanded.
    pub(crate) expand: bool,
    /// Whether general entities are remembered.
    pub(crate) keep_general: bool,
    pub(crate) lenient: bool,
    /// Whether a document is told which parameter entity gave what.
    pub(crate) record_origins: bool,
    /// The encoding of an entity that shows and declares none.
    pub(crate) fallback: Option<Encoding>,
    pub(crate) limits: Limits,
    /// Whether external entities are read into a document's content.
    pub(crate) load_general: bool,
    /// Whether a document's namespaces are resolved and checked.
    pub(crate) namespaces: bool,
    /// Whether a document's reader reports the events of its DTD.
    pub(crate) dtd_events: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            form: InputForm::Auto,
            expand: true,
            keep_general: true,
            lenient: false,
            record_origins: false,
            fallback: None,
            limits: Limits::default(),
            load_general: false,
            namespaces: false,
            dtd_events: false,
        }
    }
}
