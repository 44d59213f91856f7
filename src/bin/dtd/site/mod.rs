//! The static site of `dtd doc`. All HTML comes from `maud`, which escapes what it is given.
//!
//! | Module | Its job |
//! |---|---|
//! | `addresses`, `links` | A portable file for each name, and links to those files |
//! | `contents` | The schema, with the cross-references that pages need |
//! | `prose`, `diagram`, `layout` | The parts of a page |
//! | `pages/`, `search` | Each kind of page, and the index that the script searches |
//! | `folder` | Putting the files in place, all or none |

mod addresses;
mod contents;
mod diagram;
mod folder;
mod layout;
mod links;
mod pages;
mod prose;
mod search;

use std::io;
use std::path::Path;

use dtdstream::{Schema, Source};

use self::contents::Contents;
use self::folder::Draft;

/// Writes the site of `schema`, which was read from `source`, into `folder`.
pub(crate) fn write(schema: &Schema<'_>, source: &Source, folder: &Path) -> io::Result<()> {
    let contents = Contents::new(schema, source);
    let mut draft = Draft::new(folder)?;
    draft.add("site.css", include_str!("site.css"))?;
    draft.add("site.js", include_str!("site.js"))?;
    draft.add("names.js", &search::index(&contents))?;
    for page in pages::all(&contents) {
        draft.add(&page.path, &layout::frame(&contents, &page).into_string())?;
    }
    draft.publish()
}
