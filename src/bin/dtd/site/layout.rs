//! What is around every page.

use maud::{DOCTYPE, Markup, html};

use super::addresses::Kind;
use super::contents::Contents;
use super::prose::short;

/// A second guard, after escaping: only the site's own files can run. Some browsers do not count a
/// file on disk as `'self'`.
const POLICY: &str = "default-src 'none'; script-src 'self' file:; style-src 'self' file:; \
                      img-src data:; base-uri 'none'; form-action 'none'";

pub(super) struct Page {
    /// Its file, from the site's folder.
    pub(super) path: String,
    /// The list that it is, or is in.
    pub(super) section: Kind,
    pub(super) title: String,
    pub(super) body: Markup,
}

pub(super) fn frame(contents: &Contents<'_>, page: &Page) -> Markup {
    let up = if page.path.contains('/') { "../" } else { "" };
    let site = short(&contents.title);
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (page.title) " · " (site) }
                link rel="icon" href="data:,";
                link rel="stylesheet" href={ (up) "site.css" };
                script defer src={ (up) "names.js" } {}
                script defer src={ (up) "site.js" } {}
            }
            body data-up=(up) {
                a.skip href="#main" { "Skip to the content" }
                header {
                    a.site href={ (up) "index.html" } { (site) }
                    (search_box())
                    nav aria-label="Lists" {
                        @for kind in Kind::ALL.into_iter().filter(|&kind| contents.has(kind)) {
                            @let current = (kind == page.section).then_some("true");
                            a href={ (up) (kind.list()) } aria-current=[current] { (kind.plural()) }
                        }
                    }
                }
                main #main { (page.body) }
            }
        }
    }
}

/// It stays hidden unless the script runs.
fn search_box() -> Markup {
    html! {
        div #search role="search" hidden {
            input type="search" placeholder="Search names (press /)" aria-label="Search names"
                role="combobox" aria-controls="results" aria-expanded="false"
                aria-autocomplete="list" autocomplete="off" autocapitalize="off" spellcheck="false";
            div #results role="listbox" aria-label="Matching names" hidden {}
        }
    }
}
