//! `dtd doc`. What needs a browser is in `.ci/site`.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::Path;

use tempfile::tempdir;

use super::run;

/// The text of each file under `folder`, by its path from there.
fn files(folder: &Path) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            let inside = files(&entry.path()).into_iter();
            found.extend(inside.map(|(file, text)| (format!("{name}/{file}"), text)));
        } else {
            found.insert(name, fs::read_to_string(entry.path()).unwrap());
        }
    }
    found
}

/// The exit status and the messages.
fn write(dtd: &str, folder: &Path) -> (i32, String) {
    let (status, _, messages) = run(&format!("doc - -o {}", folder.display()), dtd);
    (status, messages)
}

/// The files of a site, all of whose links have been followed.
#[track_caller]
fn site(dtd: &str) -> BTreeMap<String, String> {
    let folder = tempdir().unwrap();
    assert_eq!(write(dtd, &folder.path().join("new/site")), (0, String::new()));
    let site = files(&folder.path().join("new/site"));
    for (file, text) in site.iter().filter(|it| it.0.ends_with(".html")) {
        let links = text.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        for link in links.filter(|link| *link != "data:,") {
            let (path, anchor) = link.split_once('#').unwrap_or((link, "main"));
            let path = if file.contains('/') { path.strip_prefix("../") } else { Some(path) };
            let target = &site[path.filter(|it| !it.is_empty()).unwrap_or(file)];
            let has_anchor = target.contains(&format!("id=\"{anchor}\""));
            assert!(has_anchor || link.ends_with(".css"), "{file}: {link}");
        }
    }
    site
}

/// What a reader sees of a page, with single spaces.
fn words(page: &str) -> String {
    let texts = page.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
    texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_pages_tell_what_the_dtd_says() {
    let site = site(
        "<!ENTITY % stress 'em'> <!ENTITY % inline '%stress;'> <!ENTITY % inline 'late'>
         <!ENTITY % ids 'id ID #REQUIRED'> <!ELEMENT em (#PCDATA | undeclared)*>
         <!-- A short
              message. -->
         <!ELEMENT note (%inline;, em*)>
         <!ATTLIST note %ids; tone (dry | warm) 'dry'>
         <!NOTATION png SYSTEM 'image/png'> <!ENTITY dash '&#x2014;'>",
    );
    let expected = [
        ("index.html", "Root note A short message. All elements 2 em note"),
        ("elements/note.html", "line 5 A short message. Content ( em , em *)"),
        ("elements/note.html", "id ID required %ids; tone dry | warm &quot;dry&quot;"),
        ("elements/note.html", "&lt;note id=&quot;id1&quot;&gt; &lt;em/&gt; &lt;/note&gt;"),
        ("elements/note.html", "May contain em 1..*"),
        ("elements/em.html", "May be contained in note"),
        ("attributes/tone.html", "On 1 element Type dry | warm"),
        ("parameter-entities/inline.html", "Value em Made of %stress; Overrides"),
        ("parameter-entities/inline.html", "In the declarations of note"),
        ("parameter-entities/ids.html", "In the attribute lists of note"),
        ("entities.html", "&amp;dash; — U+2014"),
        ("notations.html", "png SYSTEM &quot;image/png&quot;"),
    ];
    for (page, text) in expected {
        assert!(words(&site[page]).contains(text), "{text}\n{}", words(&site[page]));
    }
}

#[test]
fn every_name_gets_a_file_that_any_system_can_hold() {
    let long = "x".repeat(300);
    let names = format!("a A a:b a-b a. con nul.x com1 é e\u{301} 名前 {long}1 {long}2");
    let site = site(&names.split(' ').map(|it| format!("<!ELEMENT {it} ANY>")).collect::<String>());
    let pages: HashSet<_> = site.keys().filter_map(|it| it.strip_prefix("elements/")).collect();
    assert_eq!(pages.len(), names.split(' ').count());
    for page in pages {
        let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "~-_.".contains(c);
        let is_device = ["con", "nul", "com1"].contains(&page.split('.').next().unwrap());
        assert!(page.chars().all(is_plain) && page.len() < 120 && !is_device, "{page}");
    }
}

#[test]
fn text_from_the_dtd_is_never_markup() {
    let site = site(
        "<!-- <blink> --> <!ELEMENT a ANY> <!-- <blink> --> <!ATTLIST a b CDATA '&lt;blink>'>
         <!ENTITY c '<blink/>'> <!ENTITY % d '<blink>'> <!NOTATION e SYSTEM '\"><blink>'>",
    );
    let pages = || site.iter().filter(|it| it.0.ends_with(".html")).map(|it| it.1);
    assert!(pages().all(|page| !page.contains("<blink")));
    assert_eq!(pages().filter(|page| page.contains("&lt;blink")).count(), 6);
}

#[test]
fn a_large_choice_is_one_box_and_a_deep_model_has_no_diagram() {
    let names: Vec<_> = (0..200).map(|n| format!("e{n}")).collect();
    let (wide, deep) = (names.join("|"), format!("{}wide{}", "(".repeat(200), ")*".repeat(200)));
    let site = site(&format!("<!ELEMENT wide ({wide})> <!ELEMENT deep {deep}>"));
    assert_eq!(site["elements/wide.html"].matches("<text").count(), 1);
    assert!(!site["elements/deep.html"].contains("<svg"));
}

#[test]
fn a_second_run_replaces_its_own_files_and_no_others() {
    let (folder, fresh) = (tempdir().unwrap(), tempdir().unwrap());
    let (site, new) = (folder.path().join("site"), "<!ELEMENT new ANY>");
    write("<!ELEMENT old ANY> <!ATTLIST old x CDATA ''>", &site);
    let mine = ["site/notes.txt", "site/elements/mine.html", "outside.html"];
    mine.iter().for_each(|file| fs::write(folder.path().join(file), "mine").unwrap());
    let list = fs::read_to_string(site.join(".dtd-doc")).unwrap();
    fs::write(site.join(".dtd-doc"), list + "../outside.html\n").unwrap();
    assert_eq!((write(new, &site).0, write(new, &fresh.path().join("site")).0), (0, 0));

    let mut expected = files(fresh.path());
    expected.extend(mine.map(|file| (file.into(), "mine".into())));
    assert_eq!(files(folder.path()), expected);
}

#[test]
fn a_failed_run_leaves_the_folder_as_it_was() {
    let folder = tempdir().unwrap();
    write("<!ELEMENT a ANY>", folder.path());
    fs::write(folder.path().join("elements/b.html"), "mine").unwrap();
    let before = files(folder.path());
    for (dtd, cause) in
        [("<!ELEMENT a>", "error"), ("<!ELEMENT b ANY>", "b.html was not written by")]
    {
        let (status, messages) = write(dtd, folder.path());
        assert!(status == 1 && messages.contains(cause), "{messages}");
        assert_eq!(files(folder.path()), before);
    }
}
