//! The flags of the commands that read whole documents.

use std::path::PathBuf;

use dtdstream::xml::Dtd;
use dtdstream::{Limit, Options};

use crate::failure::Outcome;
use crate::reading::{Opener, ReadFlags};

// A document is read whole, so these flags are refused with the reason, and not shown.
#[derive(clap::Args)]
#[command(mut_args = hide_if_unfit)]
pub(crate) struct DocumentFlags {
    /// Use this DTD in place of the external subset; the document then needs no DOCTYPE
    #[arg(long, value_name = "FILE")]
    dtd: Option<PathBuf>,
    /// The most elements inside elements [default: 100000]
    #[arg(long, value_name = "N")]
    max_depth: Option<u64>,
    #[command(flatten)]
    pub(crate) read: ReadFlags,
}

fn hide_if_unfit(flag: clap::Arg) -> clap::Arg {
    let is_unfit = matches!(flag.get_long(), Some("as" | "no-expand" | "no-general-entities"));
    flag.hide(is_unfit)
}

/// What documents are read with.
pub(crate) struct Documents {
    pub(crate) opener: Opener,
    pub(crate) options: Options,
    /// What `--dtd` gives.
    pub(crate) dtd: Option<Dtd>,
}

impl DocumentFlags {
    /// Reads the DTD that is given, if one is.
    pub(crate) fn prepare(&self) -> Outcome<Documents> {
        let opener = self.read.document_opener()?;
        let mut options = opener.options().clone().load_general_entities(true);
        if let Some(depth) = self.max_depth {
            options = options.limit(Limit::ElementDepth, depth);
        }
        let input = self.dtd.as_ref().map(|file| opener.input(file)).transpose()?;
        let dtd = input.map(|input| Dtd::from_resource(input, options.clone())).transpose()?;
        Ok(Documents { opener, options, dtd })
    }
}
