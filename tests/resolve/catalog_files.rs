//! Catalog files as XML: odd, broken and hostile ones.

use std::fs;

use dtdstream::{Catalog, Result, Source};

use super::{assert_fails, catalog};
use crate::support::folder;

/// Where the catalog in `bytes` maps the public id `P`.
fn mapped(bytes: impl AsRef<[u8]>) -> Result<Option<Source>> {
    let home = folder(&[]);
    fs::write(home.path().join("c.xml"), bytes).unwrap();
    Catalog::from_path(home.path().join("c.xml"))?.lookup(Some("P"), None)
}

#[test]
fn encodings_doctypes_and_entities_are_understood() {
    let plain = catalog("<!-- < --><?p?><public publicId='&#80;' uri='xx:/é&amp;'> &lt; </public>");
    let utf16 = format!("\u{FEFF}<?xml version='1.0' encoding='UTF-16'?>{plain}");
    let latin1 = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{plain}");
    let entities =
        "<!DOCTYPE catalog SYSTEM 'missing.dtd' [<!-- ]> --><!ENTITY % m SYSTEM 'missing'>
        <!ENTITY a 'xx:/&b;'><!ENTITY b 'é'><!ATTLIST group x CDATA '>'>%m;]>";
    let files: [Vec<u8>; 5] = [
        format!("\u{FEFF}{plain}").into(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        utf16.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        latin1.chars().map(|c| c as u8).collect(),
        (entities.to_owned() + &catalog("<public publicId='P' uri='&a;&amp;'/>")).into(),
    ];
    for bytes in files {
        assert_eq!(mapped(bytes).unwrap().unwrap().as_str(), "xx:/%C3%A9&");
    }
}

#[test]
fn encodings_have_the_meanings_that_iana_gives_them() {
    for (name, expected) in [("ISO-8859-1", "xx:/%C2%80"), ("windows-1252", "xx:/%E2%82%AC")] {
        let entries = catalog("<public publicId='P' uri='xx:/\u{80}'/>");
        let text = format!("<?xml version='1.0' encoding='{name}'?>{entries}");
        let bytes: Vec<_> = text.chars().map(|c| c as u8).collect();
        assert_eq!(mapped(bytes).unwrap().unwrap().as_str(), expected);
    }
}

#[test]
fn a_catalog_that_has_been_read_no_longer_needs_its_file() {
    let home = folder(&[("c.xml", &catalog("<public publicId='P' uri='xx:/p'/>"))]);
    let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap();
    home.close().unwrap();
    assert_eq!(catalog.lookup(Some("P"), None).unwrap().unwrap().as_str(), "xx:/p");
}

#[test]
fn a_file_that_is_not_a_catalog_is_named_with_the_cause() {
    let unclosed = catalog("").replace("</catalog>", "");
    let cases = [
        (String::new(), "no root element"),
        ("PUBLIC \"P\" \"p.dtd\"".into(), "is this XML"),
        ("<catalog/>".into(), "xmlns="),
        (unclosed, "ends inside"),
        (catalog("\n  <public"), "line 2, column 3"),
        (catalog("<group></public>"), "group"),
        (catalog("<public uri='a' uri='b'/>"), "duplicate"),
        (catalog("<public uri=a/>"), "line 1"),
        (catalog("<public uri='&u;'/>"), "`&u;`"),
        (catalog("&more;"), "&more;"),
        (catalog("<c:public/>"), "prefix `c`"),
        (catalog("").repeat(2), "second root"),
        ("<?xml version='1.0' encoding='x'?>".into(), "encoding `x`"),
    ];
    for (text, cause) in cases {
        assert_fails(mapped(text), &["c.xml", cause]);
    }
    assert_fails(mapped(b"<a b='\xFF'/>"), &["c.xml", "line 1, column 7", "not UTF-8"]);
    assert_fails(mapped(catalog("\n<!-- \u{1} -->")), &["line 2, column 6", "U+0001"]);
    let declaring = |name| format!("<?xml version='1.0' encoding='{name}'?>{}", catalog("é"));
    assert_fails(mapped(declaring("US-ASCII")), &["not US-ASCII"]);
    assert_fails(mapped(declaring("UTF-16")), &["declares the encoding UTF-16"]);
    let home = folder(&[]);
    assert_fails(Catalog::from_path(home.path().join("missing.xml")), &["missing.xml"]);
    assert_fails(Catalog::from_path(home.path()), &["not a regular file"]);
}

#[test]
fn a_hostile_catalog_is_refused() {
    let with_entities = |entities: String, value: &str| {
        format!("<!DOCTYPE catalog [{entities}]>{}", catalog(&format!("<public uri='{value}'/>")))
    };
    let large = "a".repeat(1 << 20);
    let laughs = (0..9).map(|n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)));
    let laughs = format!("<!ENTITY e0 '{large}'>{}", laughs.collect::<String>());
    let cases = [
        (catalog(&"<group>".repeat(100_000)), "deeper than the limit of 256"),
        (with_entities(laughs, "&e9;"), "longer than the limit"),
        (with_entities("<!ENTITY a '&a;'>".into(), "&a;"), "refers to itself"),
        (catalog(&format!("<group xml:base='{large}/'>{}", "<a/>".repeat(100))), "expands"),
        (" ".repeat(17 << 20), "larger than 16 MiB"),
    ];
    for (text, cause) in cases {
        assert_fails(mapped(text), &[cause]);
    }
}

#[cfg(unix)]
#[test]
fn links_do_not_make_one_catalog_into_many() {
    let text = catalog("<nextCatalog catalog='a/c.xml'/><nextCatalog catalog='b/c.xml'/>");
    let home = folder(&[("c.xml", &text)]);
    for link in ["a", "b"] {
        std::os::unix::fs::symlink(".", home.path().join(link)).unwrap();
    }
    let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap();
    assert_eq!(catalog.lookup(Some("P"), None).unwrap(), None);
}
